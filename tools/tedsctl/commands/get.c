// SPDX-License-Identifier: MIT
/* tedsctl get: print one value, for a script. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "arguments/sensors.h"

static enum exit_status print_value(const struct teds_field *field, const char *unit)
{
	struct teds_error error;
	double number;
	char *text;

	if (teds_field_kind(field) == TEDS_FIELD_GROUP && teds_field_type(field) == TEDS_VALUE_NONE)
		return print_failure("%s is a container: name a field in it",
				     teds_field_tag(field));
	if (unit || teds_field_type(field) == TEDS_VALUE_NONE) {
		if (teds_field_number(field, unit, &number, &error))
			return print_error(NULL, &error);
		printf("%.12g\n", number);
		return EXIT_DONE;
	}
	text = teds_field_format(field, TEDS_STYLE_BARE);
	if (!text)
		return print_failure("out of memory");
	put_escaped(stdout, text);
	putchar('\n');
	free(text);
	return EXIT_DONE;
}

/* What a document tells without a field for it; NULL for any other @name. */
static const char *derived_value(const struct teds_document *document, const char *name,
				 char date[TEDS_DATE_TEXT_SIZE])
{
	int64_t due;

	if (strcasecmp(name, "manufacturer") == 0)
		return teds_document_manufacturer(document);
	if (strcasecmp(name, "model_name") == 0)
		return teds_document_model_name(document);
	if (strcasecmp(name, "standard") == 0)
		return teds_standard_name(teds_document_standard(document));
	if (strcasecmp(name, "kind") == 0)
		return teds_kind_name(teds_document_kind(document));
	if (strcasecmp(name, "udid") == 0)
		return teds_document_udid(document);
	if (strcasecmp(name, "calibration_due") == 0 &&
	    teds_document_calibration_due(document, &due))
		return teds_date_format(due, date);
	return NULL;
}

/* A property that stands several times is an array (7.4.13): a line for each. */
static enum exit_status print_values(const struct teds_document *document, const char *path,
				     const char *unit)
{
	const struct teds_field *field;
	enum exit_status status = EXIT_DONE;
	char date[TEDS_DATE_TEXT_SIZE];
	struct teds_error error;
	const char *derived;
	size_t count = 0;

	if (!teds_document_get(document, path, &field, &error))
		return print_value(field, unit);
	derived = unit ? NULL : derived_value(document, path, date);
	if (derived) {
		put_escaped(stdout, derived);
		putchar('\n');
		return EXIT_DONE;
	}
	for (field = NULL; error.code == TEDS_ERR_AMBIGUOUS && !status &&
			   (field = teds_document_find(document, path, field));) {
		if (teds_field_in_force(field) || strchr(path, '[')) {
			status = print_value(field, unit);
			count++;
		}
	}
	return count ? status : print_error(NULL, &error);
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *source = invocation->operand_count > 1 ? invocation->operands[0] : NULL;
	struct teds_document *document;
	enum exit_status status = source_load(invocation, source, &document);
	enum exit_status printed =
		document ?
			print_values(document, invocation->operands[invocation->operand_count - 1],
				     option_value(invocation, "unit")) :
			status;

	teds_document_free(document);
	/* Damage comes first: it may be why the field is not there. */
	return status ? status : printed;
}

static const struct command_option options[] = {
	{ "unit", 'u', "UNIT", "convert to UNIT, such as mV/g" },
	{ "allow-incomplete", 0, NULL, "use the complete templates before an unknown one" },
	{ 0 },
};

const struct command get_command = {
	.name = "get",
	.operands = "[SOURCE] TAG",
	.summary = "print one value",
	.min_operands = 1,
	.max_operands = 2,
	.options = options,
	.shared_options = source_options,
	.run = run,
};
