// SPDX-License-Identifier: MIT
/* A document as a technician's data sheet. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

#define LABEL_WIDTH 32
#define LONG_LABEL_WIDTH 63 /* for the names of IEEE 1451.2 */
#define VALUE_WIDTH 38

static void put_indented(const char *label, int depth, int width)
{
	printf("%*s", 2 * depth, "");
	put_column(stdout, label, 2 * depth < width ? (size_t)(width - 2 * depth) : 0);
}

static void put_label(const char *label, int depth)
{
	put_indented(label, depth, LABEL_WIDTH);
}

char *format_identity(const struct teds_document *document, char text[IDENTITY_SIZE])
{
	const struct teds_basic *basic = teds_document_basic(document);
	char manufacturer[IDENTITY_SIZE / 3];
	char model[IDENTITY_SIZE / 3];
	char version[24] = "";

	if (!basic) {
		snprintf(text, IDENTITY_SIZE, "%s TEDS",
			 teds_standard_name(teds_document_standard(document)));
		return text;
	}
	snprintf(manufacturer, sizeof(manufacturer), "Manufacturer %" PRIu32,
		 basic->manufacturer_id);
	snprintf(model, sizeof(model), "%" PRIu32, basic->model);
	if (teds_document_manufacturer(document))
		teds_text_escape(teds_document_manufacturer(document), manufacturer,
				 sizeof(manufacturer));
	if (teds_document_model_name(document))
		teds_text_escape(teds_document_model_name(document), model, sizeof(model));
	if (basic->version_letter != ' ')
		snprintf(version, sizeof(version), " %c%" PRIu32, basic->version_letter,
			 basic->version_number);
	else if (basic->version_number)
		snprintf(version, sizeof(version), ", version %" PRIu32, basic->version_number);
	snprintf(text, IDENTITY_SIZE, "%s, model %s%s, serial %" PRIu32, manufacturer, model,
		 version, basic->serial);
	return text;
}

const char *transducer_title(const struct teds_document *document)
{
	const struct teds_section *section = NULL;
	const char *title = NULL;

	while (document && (section = teds_document_next_section(document, section))) {
		const struct teds_template *template = teds_section_template(section);

		/* A maker may put a template of its own, such as a name, before the IEEE one. */
		if (template ? !teds_template_manufacturer_id(template) :
			       teds_section_kind(section) == TEDS_SECTION_BLOCK)
			return teds_section_title(section);
		if (template && !title)
			title = teds_section_title(section);
	}
	return title;
}

void show_identity(FILE *stream, const struct teds_document *document)
{
	char text[IDENTITY_SIZE];

	fputs(format_identity(document, text), stream);
}

static void show_basic(const struct teds_document *document, const struct teds_basic *basic)
{
	const char *manufacturer = teds_document_manufacturer(document);
	const char *model = teds_document_model_name(document);

	put_label("Manufacturer", 0);
	put_escaped(stdout, manufacturer ? manufacturer : "unknown");
	printf(" (ID %" PRIu32 ")\n", basic->manufacturer_id);
	put_label("Model", 0);
	if (model)
		put_escaped(stdout, model);
	printf(model ? " (%" PRIu32 ")" : "%" PRIu32, basic->model);
	/* Makers of the time printed all three as one name. */
	if (teds_document_standard(document) == TEDS_STANDARD_1451_4_LEGACY)
		printf("%c%02" PRIu32 "\n", basic->version_letter, basic->version_number);
	else
		printf(", version %.*s%" PRIu32 "\n", basic->version_letter != ' ',
		       &basic->version_letter, basic->version_number);
	put_label("Serial number", 0);
	printf("%" PRIu32 "\n", basic->serial);
}

static void show_summary(const struct teds_document *document)
{
	const struct teds_field *date = teds_document_find(document, "CalDate", NULL);
	enum teds_standard standard = teds_document_standard(document);
	char text[TEDS_DATE_TEXT_SIZE];
	int64_t due;

	if (standard != TEDS_STANDARD_1451_4) {
		put_label("Standard", 0);
		printf("%s%s\n", teds_standard_name(standard),
		       standard == TEDS_STANDARD_1451_4_LEGACY ? " (legacy)" : "");
	}
	if (teds_document_basic(document))
		show_basic(document, teds_document_basic(document));
	for (size_t i = 0; teds_document_node(document, i); i++) {
		uint64_t urn = teds_document_node(document, i);
		enum teds_chip chip = teds_chip_of_urn(urn);

		put_label("Node", 0);
		printf("%s%s%s\n", teds_urn_format(urn, text), chip ? ", " : "",
		       teds_chip_name(chip));
	}
	if (teds_document_calibration_due(document, &due)) {
		put_label("Calibration due", 0);
		printf("%s%s\n", teds_date_format(due, text),
		       due < teds_date_today() ? " (overdue)" : "");
	} else if (date && teds_field_type(date) == TEDS_VALUE_DATE &&
		   !teds_document_calibration_date(document, &due)) {
		put_label("Calibrated", 0);
		puts("not stated: the date is a placeholder");
	}
}

/* A sensitivity in the unit that calibration sheets use; "" if the field is none. */
static void format_sheet_value(const struct teds_field *field, char *text, size_t size)
{
	double number;

	text[0] = '\0';
	if (strcmp(teds_field_tag(field), "Sens@Ref") != 0 &&
	    strcmp(teds_field_tag(field), "Sens") != 0)
		return;
	if (!teds_field_number(field, "mV/ga", &number, NULL))
		snprintf(text, size, " = %.*g mV/g", number < 1e4 ? 4 : 5, number);
	else if (!teds_field_number(field, "mV/lbf", &number, NULL))
		snprintf(text, size, " = %.*g mV/lbf", number < 1e4 ? 4 : 5, number);
	else if (!teds_field_number(field, "V/Pa", &number, NULL) && number > 0)
		snprintf(text, size, " = %.2f dB re 1 V/Pa", 20 * log10(number));
}

bool has_register_mask(const struct teds_field *field)
{
	const char *sub = teds_field_sub(field);

	return *sub && !sub[strspn(sub, "01xX, ")];
}

bool is_control_constant(const struct teds_field *field)
{
	return teds_field_is_constant(field) && *teds_field_sub(field) && !has_register_mask(field);
}

static bool is_worth_showing(const struct teds_field *field)
{
	if (teds_field_kind(field) == TEDS_FIELD_PADDING)
		return false;
	if (teds_section_kind(teds_field_section(field)) == TEDS_SECTION_END)
		return *teds_field_text(field);
	return !is_control_constant(field);
}

static bool show_value(const struct teds_field *field)
{
	char *value = teds_field_format(field, TEDS_STYLE_DISPLAY);
	const char *tag = teds_field_tag(field);
	const char *sub = teds_field_sub(field);
	char sheet[48];
	size_t columns;

	if (!value)
		return false;
	format_sheet_value(field, sheet, sizeof(sheet));
	columns = put_escaped(stdout, value) + put_escaped(stdout, sheet);
	if (teds_field_is_unverified(field))
		columns += put_escaped(stdout, " (unverified)");
	if (has_register_mask(field) && teds_field_in_force(field))
		columns += put_escaped(stdout, " (in force)");
	if (*teds_field_description(field) && strcmp(tag, teds_field_description(field)) != 0) {
		printf("%*s", columns < VALUE_WIDTH ? (int)(VALUE_WIDTH - columns) : 2, "");
		put_escaped(stdout, tag);
		if (*sub)
			printf("[%s]", sub);
	}
	putchar('\n');
	free(value);
	return true;
}

static bool show_fields(const struct teds_field *field, int depth, int width)
{
	for (size_t index = 0; field; field = teds_field_next(field), index++) {
		const char *description = teds_field_description(field);

		if (!is_worth_showing(field))
			continue;
		if (teds_field_kind(field) == TEDS_FIELD_ROW) {
			printf("%*s[%zu]\n", 2 * depth, "", index);
		} else {
			put_indented(*description ? description : teds_field_tag(field), depth,
				     width);
			if (!show_value(field))
				return false;
		}
		if (!show_fields(teds_field_first_child(field), depth + 1, width))
			return false;
	}
	return true;
}

void show_section_title(const struct teds_section *section)
{
	const struct teds_template *template = teds_section_template(section);

	if (template) {
		fputs("Template ", stdout);
		show_template_name(template);
		fputs(": ", stdout);
	}
	put_escaped(stdout, teds_section_title(section));
	putchar('\n');
}

size_t show_template_name(const struct teds_template *template)
{
	uint32_t manufacturer_id = teds_template_manufacturer_id(template);
	int length = manufacturer_id ? printf("%" PRIu32 "/", manufacturer_id) : 0;

	length += printf("%" PRIu32, teds_template_id(template));
	return (size_t)length;
}

enum exit_status show_text(const struct teds_document *document)
{
	int width = teds_document_standard(document) == TEDS_STANDARD_1451_2 ? LONG_LABEL_WIDTH :
									       LABEL_WIDTH;
	const struct teds_section *section = NULL;

	show_summary(document);
	while ((section = teds_document_next_section(document, section))) {
		const struct teds_field *first = teds_section_first_field(section);
		enum teds_section_kind kind = teds_section_kind(section);

		if (kind == TEDS_SECTION_BASIC ||
		    (kind == TEDS_SECTION_END &&
		     (!is_worth_showing(first) || (teds_field_type(first) != TEDS_VALUE_TEXT &&
						   teds_document_fault(document)))))
			continue;
		putchar('\n');
		if (kind != TEDS_SECTION_END)
			show_section_title(section);
		if (!show_fields(first, kind != TEDS_SECTION_END, width))
			return print_failure("out of memory");
	}
	if (teds_document_fault(document))
		puts(teds_document_kind(document) ?
			     "\nThis TEDS is damaged." :
			     "\nThe rest of this TEDS could not be decoded.");
	return EXIT_DONE;
}
