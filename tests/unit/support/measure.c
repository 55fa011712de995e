// SPDX-License-Identifier: MIT
/* Making documents and scalers for the tests of measuring. */
#include "measure.h"

#include <stdarg.h>
#include <stdio.h>

static struct teds_measure_options *shared_options;
static struct teds_scaler *scalers[64];
static size_t scaler_count;
static unsigned int template_count;

static void set_up(void)
{
	shared_options = teds_measure_options_new();
	ck_assert_ptr_nonnull(shared_options);
}

static void tear_down(void)
{
	while (scaler_count)
		teds_scaler_free(scalers[--scaler_count]);
	teds_measure_options_free(shared_options);
	template_count = 0;
}

void add_measure_fixture(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
}

struct teds_measure_options *options(void)
{
	return shared_options;
}

void use_unit(const char *unit)
{
	assert_ok(teds_measure_options_set_unit(options(), unit, &error));
}

enum teds_status try_scaler(const struct teds_document *document)
{
	ck_assert_uint_lt(scaler_count, ARRAY_SIZE(scalers));
	return teds_scaler_new(document, options(), &scalers[scaler_count++], &error);
}

struct teds_scaler *scaler_of(const struct teds_document *document)
{
	assert_ok(try_scaler(document));
	return scalers[scaler_count - 1];
}

double convert(const struct teds_scaler *scaler, double value)
{
	size_t outside = teds_scaler_convert(scaler, &value, &value, 1);

	if (outside != (isnan(value) ? 1 : 0))
		ck_abort_msg("%g was counted %zu times", value, outside);
	return value;
}

struct teds_document *with(struct teds_document *document, ...)
{
	va_list assignments;

	va_start(assignments, document);
	for (const char *word; (word = va_arg(assignments, const char *));) {
		int length = (int)strcspn(word, "=");
		char path[128];

		snprintf(path, sizeof(path), "%.*s", length, word);
		assert_ok(teds_document_set(document, path, word + length + 1, &document, &error));
		keep(document);
	}
	va_end(assignments);
	return document;
}

struct teds_document *document_from_tdl(const char *properties)
{
	char text[4096];
	uint8_t *sealed;
	size_t size;

	snprintf(text, sizeof(text),
		 "Template 17, 8, %u, \"Test\"\nTDL_Version_Number 2\n%s\nEndTemplate\n",
		 ++template_count, properties);
	assert_ok(teds_tdl_seal("test.tdl", text, strlen(text), &sealed, &size, &error));
	assert_ok(teds_context_add_tdl(context, "test.tdl", sealed, size, &error));
	free(sealed);
	snprintf(text, sizeof(text), "17/%u", template_count);
	return make_document(text, NULL);
}

struct teds_document *force_sensor(const char *more)
{
	char templates[32];

	snprintf(templates, sizeof(templates), "30 %s", more);
	return make_document(templates, "Physical measurand=N", "MinPhysVal=100", "MaxPhysVal=300",
			     NULL);
}

struct teds_document *legacy_accelerometer(void)
{
	struct teds_document *document;
	struct packer packer = { 0 };

	pack_bits(&packer, 23, 12);
	pack_bits(&packer, 333, 16);
	pack_bits(&packer, 1, 5 + 6);
	pack_bits(&packer, 1234, 25);
	/* Selector 0 and template 24, then code 0 in every field. */
	pack_bits(&packer, 24 << 2, 2 + 8 + 16 + 16 + 8 + 1 + 12);
	pack_bits(&packer, 0, 12 + 9 + 7 + 7 + 9 + 5 + 2 + 11);
	pack_bits(&packer, 7, 3);
	assert_ok(teds_decode(context, packer.bytes, packed_size(&packer), TEDS_FORM_STREAM,
			      &document, &error));
	return keep(document);
}

void check_close(double actual, double expected, double tolerance, int line)
{
	if (!(fabs(actual - expected) <= tolerance))
		ck_abort_msg("line %d: got %.12g, expected %.12g within %g", line, actual, expected,
			     tolerance);
}
