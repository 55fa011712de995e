// SPDX-License-Identifier: MIT
/* A data sheet. Its fields come through the generic API, so any template and standard will do. */
#include <stdlib.h>
#include <string.h>

#include "report/report.h"

void put_note(FILE *stream, const char *text)
{
	put_element(stream, "p class=\"note\"", HINTED(text));
}

static void put_pair(FILE *stream, const char *label, const char *value)
{
	fputs("<div>", stream);
	put_element(stream, "dt", label);
	put_element(stream, "dd", value);
	fputs("</div>\n", stream);
}

static const char *label_of(const struct teds_field *field)
{
	return *teds_field_description(field) ? teds_field_description(field) :
						teds_field_tag(field);
}

static bool is_container(const struct teds_field *field)
{
	return teds_field_kind(field) == TEDS_FIELD_ARRAY ||
	       teds_field_kind(field) == TEDS_FIELD_GROUP;
}

/* Padding and the wiring of the function register are of no use on a data sheet. */
static bool is_shown(const struct teds_field *field)
{
	return teds_field_kind(field) != TEDS_FIELD_PADDING && !is_control_constant(field);
}

static void put_value(FILE *stream, const struct teds_field *field)
{
	char *text = teds_field_format(field, TEDS_STYLE_DISPLAY);

	if (need_memory(stream, text ? TEDS_OK : TEDS_ERR_NO_MEMORY))
		return;
	put_markup(stream, teds_field_type(field) == TEDS_VALUE_NONE ? "not specified" : text);
	free(text);
	if (teds_field_is_unverified(field))
		fputs(" <b class=\"soon\">unverified</b>", stream);
	if (has_register_mask(field) && teds_field_in_force(field))
		fputs(" <b class=\"valid\">in force</b>", stream);
}

static void put_fields(FILE *stream, const struct teds_field *first);

/* Whether two rows have the same columns, which rows with a select in them need not. */
static bool same_columns(const struct teds_field *a, const struct teds_field *b)
{
	a = teds_field_first_child(a);
	b = teds_field_first_child(b);
	while (a && b && strcmp(teds_field_tag(a), teds_field_tag(b)) == 0) {
		a = teds_field_next(a);
		b = teds_field_next(b);
	}
	return !a && !b;
}

/* Recurses no deeper than TEDS_MAX_DEPTH. */
static void put_contents(FILE *stream, const struct teds_field *field);

static void put_row(FILE *stream, const struct teds_field *row, bool heading)
{
	fputs("<tr>", stream);
	for (const struct teds_field *cell = teds_field_first_child(row); cell;
	     cell = teds_field_next(cell)) {
		if (heading) {
			put_element(stream, "th", label_of(cell));
			continue;
		}
		fputs("<td>", stream);
		put_contents(stream, cell);
		fputs("</td>", stream);
	}
	fputs("</tr>\n", stream);
}

static void put_contents(FILE *stream, const struct teds_field *field)
{
	const struct teds_field *previous = NULL;

	if (teds_field_kind(field) == TEDS_FIELD_GROUP) {
		if (teds_field_type(field) != TEDS_VALUE_NONE)
			put_value(stream, field);
		put_fields(stream, teds_field_first_child(field));
		return;
	}
	if (!is_container(field)) {
		put_value(stream, field);
		return;
	}
	fputs("<table>", stream);
	for (const struct teds_field *row = teds_field_first_child(field); row;
	     previous = row, row = teds_field_next(row)) {
		if (!previous || !same_columns(previous, row))
			put_row(stream, row, true);
		put_row(stream, row, false);
	}
	fputs("</table>", stream);
}

static void put_fields(FILE *stream, const struct teds_field *first)
{
	fputs("<dl>", stream);
	for (const struct teds_field *field = first; field; field = teds_field_next(field)) {
		if (!is_shown(field))
			continue;
		fputs(is_container(field) ? "<div class=\"wide\"><dt>" : "<div><dt>", stream);
		put_markup(stream, label_of(field));
		if (*teds_field_sub(field)) {
			fputs(" [", stream);
			put_markup(stream, teds_field_sub(field));
			putc(']', stream);
		}
		fputs("</dt><dd>", stream);
		put_contents(stream, field);
		fputs("</dd></div>\n", stream);
	}
	fputs("</dl>\n", stream);
}

static void put_sections(FILE *stream, const struct teds_document *document)
{
	const struct teds_section *section = NULL;

	while ((section = teds_document_next_section(document, section))) {
		const struct teds_field *first = teds_section_first_field(section);
		const char *text = first ? teds_field_text(first) : "";

		/* The heading holds the Basic TEDS. */
		if (teds_section_kind(section) == TEDS_SECTION_BASIC ||
		    (teds_section_kind(section) == TEDS_SECTION_END && text && !*text))
			continue;
		put_element(stream, "h3", teds_section_title(section));
		put_fields(stream, first);
	}
}

/* A calibration sheet gives an accelerometer's sensitivity in mV/g. */
static void put_customary_sensitivity(FILE *stream, const struct teds_setting *setting)
{
	struct teds_conversion conversion;
	char text[SETTING_TEXT_SIZE];

	if (strcmp(setting->unit, "V/(m/s²)") != 0 ||
	    teds_unit_conversion(setting->unit, "mV/g", &conversion, NULL))
		return;
	snprintf(text, sizeof(text), "%.5g mV/g", setting->number * conversion.scale);
	put_pair(stream, setting->label, text);
}

static void put_settings(FILE *stream, const struct teds_settings *settings, size_t channel)
{
	const struct teds_setting *setting;
	char text[SETTING_TEXT_SIZE];

	if (teds_settings_get(settings, 0)) {
		if (channel)
			fprintf(stream, "<h3>Settings of channel %zu</h3><dl>", channel);
		else
			fputs("<h3>Channel settings</h3><dl>", stream);
		for (size_t i = 0; (setting = teds_settings_get(settings, i)); i++) {
			put_pair(stream, setting->label, setting_text(setting, text));
			put_customary_sensitivity(stream, setting);
		}
		fputs("</dl>\n", stream);
	}
	for (size_t i = 0; teds_settings_warning(settings, i); i++)
		put_note(stream, teds_settings_warning(settings, i));
}

static void put_channels(const struct report *report, const struct teds_document *document)
{
	size_t count = teds_document_channel_count(document);

	for (size_t i = 1; i <= count; i++) {
		size_t channel = count > 1 ? i : 0;
		struct teds_settings *settings;
		struct teds_error error;

		teds_measure_options_set_channel(report->options, channel);
		if (need_memory(report->stream,
				teds_settings_new(document, report->options, &settings, &error))) {
			put_note(report->stream, error.message);
			return;
		}
		put_settings(report->stream, settings, channel);
		put_figures(report, document, settings);
		teds_settings_free(settings);
	}
}

static void put_summary(const struct report *report, const struct entry *entry)
{
	const struct teds_document *document = entry->document;
	char text[TEDS_DATE_TEXT_SIZE];
	FILE *stream = report->stream;

	fputs("<dl>", stream);
	put_pair(stream, "Read from", entry->source);
	if (document)
		put_pair(stream, "Standard", teds_standard_name(teds_document_standard(document)));
	if (entry->dates.has_due)
		put_pair(stream, "Calibration due", teds_date_format(entry->dates.due, text));
	fputs("<div><dt>Status</dt><dd>", stream);
	put_standing(report, entry);
	fputs("</dd></div></dl>\n", stream);
}

void put_sheet(const struct report *report, size_t index)
{
	const struct entry *entry = &report->entries[index];
	const struct teds_document *document = entry->document;
	FILE *stream = report->stream;

	fprintf(stream, "<section id=\"sheet-%zu\"><h2>%zu. ", index + 1, index + 1);
	put_transducer_name(stream, entry);
	fputs("</h2>\n", stream);
	put_summary(report, entry);
	if (document) {
		for (size_t i = 0; teds_document_warning(document, i); i++)
			put_note(stream, teds_document_warning(document, i));
		put_channels(report, document);
		put_sections(stream, document);
	} else {
		put_note(stream, entry->cause);
	}
	fputs("</section>\n", stream);
}
