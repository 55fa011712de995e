// SPDX-License-Identifier: MIT
/* What every unit test shares. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "support.h"

struct teds_context *context;
struct teds_error error;

static struct teds_document *kept[4096];
static size_t kept_count;

void check_failure(enum teds_status status, enum teds_status expected, const char *part, int line)
{
	ck_assert_msg(status == expected, "line %d: got %s (%s), expected %s", line,
		      teds_status_name(status), status ? error.message : "",
		      teds_status_name(expected));
	ck_assert_msg(strstr(error.message, part), "line %d: '%s' lacks '%s'", line, error.message,
		      part);
}

struct teds_document *keep(struct teds_document *document)
{
	ck_assert_uint_lt(kept_count, sizeof(kept) / sizeof(kept[0]));
	kept[kept_count++] = document;
	return document;
}

struct teds_document *make_document(const char *templates, ...)
{
	struct teds_document *document;
	const char *names[8];
	size_t count = 0;
	va_list assignments;
	char text[256];
	char *rest;

	snprintf(text, sizeof(text), "%s", templates);
	for (char *name = strtok_r(text, " ", &rest); name && count < 8;
	     name = strtok_r(NULL, " ", &rest))
		names[count++] = name;
	assert_ok(teds_document_new(context, names, count, &document, &error));
	va_start(assignments, templates);
	for (const char *word; (word = va_arg(assignments, const char *));) {
		size_t length = strcspn(word, "=");

		snprintf(text, sizeof(text), "%.*s", (int)length, word);
		assert_ok(teds_document_set(keep(document), text, word + length + 1, &document,
					    &error));
	}
	va_end(assignments);
	return keep(document);
}

const struct teds_field *field_at(const struct teds_document *document, const char *path)
{
	const struct teds_field *field;

	assert_ok(teds_document_get(document, path, &field, &error));
	return field;
}

double number_at(const struct teds_document *document, const char *path)
{
	double number;

	assert_ok(teds_field_number(field_at(document, path), NULL, &number, &error));
	return number;
}

void pack_bits(struct packer *packer, uint64_t value, unsigned int width)
{
	if (packer->count + width > 8 * sizeof(packer->bytes))
		ck_abort_msg("the packer is full");
	for (unsigned int i = 0; i < width; i++, packer->count++) {
		if (i < 64 && (value >> i & 1))
			packer->bytes[packer->count / 8] |= (uint8_t)(1U << packer->count % 8);
	}
}

void pack_ascii(struct packer *packer, const char *text)
{
	for (; *text; text++)
		pack_bits(packer, (uint8_t)*text, 7);
}

void pack_basic(struct packer *packer, uint32_t manufacturer_id)
{
	pack_bits(packer, manufacturer_id, 14);
	pack_bits(packer, 1234, 15);
	pack_bits(packer, 2, 5);
	pack_bits(packer, 3, 6);
	pack_bits(packer, 56789, 24);
}

size_t packed_size(const struct packer *packer)
{
	return (packer->count + 7) / 8;
}

uint64_t next_random(uint64_t *state)
{
	*state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return *state ^ *state >> 33;
}

static void set_up(void)
{
	context = teds_context_new();
	ck_assert_ptr_nonnull(context);
}

static void tear_down(void)
{
	while (kept_count)
		teds_document_free(kept[--kept_count]);
	teds_context_free(context);
}

int main(void)
{
	Suite *suite = suite_create(program_invocation_short_name);
	TCase *tests = tcase_create("all");
	SRunner *runner;
	int failed;

	/* Only against hangs: no test measures time. */
	tcase_set_timeout(tests, 300);
	tcase_add_checked_fixture(tests, set_up, tear_down);
	add_tests(tests);
	suite_add_tcase(suite, tests);
	runner = srunner_create(suite);
	srunner_run_all(runner, CK_ENV);
	failed = srunner_ntests_failed(runner);
	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
