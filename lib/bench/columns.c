// SPDX-License-Identifier: MIT
/* Which columns of a certificate hold what. Their units decide, and their names only rule out. */
#include <string.h>

#include "base/text.h"
#include "base/unit.h"
#include "bench/certificate.h"

#define NO_READINGS                                                                             \
	"uncert|unsicher|hyster|repeatab|reproducib|linearity|toleran|limit|residu|resolution|" \
	"std|standard dev|excit|supply|bias|ambient|room|distortion|thd"
#define DIFFERENCES "dev|error|diff|abweich"
#define DERIVED "mean|average|avg|mittel|fit|nominal|calculated|computed|theoret|ideal|expected"
#define EARLIER "as found|before|previous"
#define OF_THE_STANDARD "ref|standard"
#define OF_THE_SENSOR "indicat|display"
#define DESCENDING "down|desc|decr|unload|fall|return|abw\u00e4rts"

struct survey {
	const struct mapping *mapping;
	struct column *columns;
	size_t counts[QUANTITY_COUNT];
	size_t width;
	bool has_unit_row;
	size_t most_units; /* this and the next: of the row that came nearest to a heading */
	char nearest[TEDS_MESSAGE_SIZE / 3];
};

/* Whether a word of @name starts with one of @words, which are joined by "|". */
static bool mentions(const char *name, const char *words)
{
	for (size_t length; (length = strcspn(words, "|")); words += length + !!words[length]) {
		for (const char *at = name; *at; at++) {
			char word[16];

			if (to_lower(*at) != *words || (at > name && is_letter(at[-1])))
				continue;
			text_print(word, sizeof(word), "%.*s", (int)length, words);
			if (text_starts_with(at, word))
				return true;
		}
	}
	return false;
}

double column_show(const struct column *column, double value)
{
	if (column->level > 0)
		return 20 * log10(value / column->level);
	return value * column->shown.scale + column->shown.offset;
}

double column_take(const struct column *column, double shown)
{
	if (column->level > 0)
		return column->level * pow(10, shown / 20);
	return (shown - column->shown.offset) / column->shown.scale;
}

static bool is_in(struct column *column, const struct mapping *mapping, const char *unit)
{
	return !unit_conversion(mapping->units, unit, column->unit, &column->shown, NULL);
}

static enum quantity quantity_of(struct column *column, const struct mapping *mapping)
{
	char sensitivity[2 * HEADING_UNIT_SIZE];

	text_print(sensitivity, sizeof(sensitivity), "%s/(%s)", mapping->electrical_unit,
		   mapping->physical_unit);
	mend_capital_milli(column->unit);
	if (text_same(column->unit, "dB") && !text_starts_with(column->name, "sens")) {
		column->level = 1;
		return QUANTITY_DEVIATION;
	}
	if (strcmp(column->unit, "%") == 0 && strcmp(mapping->physical_unit, "%") != 0) {
		column->shown = (struct teds_conversion){ 100, -100 };
		return QUANTITY_DEVIATION;
	}
	if (mentions(column->name, DIFFERENCES))
		return QUANTITY_NONE;
	/* An amplifier has volts on both sides. */
	if (mentions(column->name, "out") && is_in(column, mapping, mapping->electrical_unit))
		return QUANTITY_ELECTRICAL;
	if (is_in(column, mapping, mapping->physical_unit))
		return QUANTITY_PHYSICAL;
	if (is_in(column, mapping, mapping->electrical_unit))
		return QUANTITY_ELECTRICAL;
	if (is_in(column, mapping, "Hz"))
		return QUANTITY_FREQUENCY;
	if (is_in(column, mapping, sensitivity) ||
	    unit_is_level(mapping->units, sensitivity, column->unit, &column->level))
		return QUANTITY_SENSITIVITY;
	return QUANTITY_NONE;
}

static void classify(struct column *column, const struct mapping *mapping)
{
	const char *slash = *column->unit ? text_skip_space(column->unit + 1) : "";
	struct column rest = *column;
	bool is_input;

	if (!*column->unit || mentions(column->name, NO_READINGS))
		return;
	column->quantity = quantity_of(column, mapping);
	/* "F/kN" is the symbol of a force and its unit, not farads. */
	if (!column->quantity && *slash == '/' && !strchr(column->name, '[')) {
		text_print(rest.unit, sizeof(rest.unit), "%s", text_skip_space(slash + 1));
		rest.quantity = quantity_of(&rest, mapping);
		if (rest.quantity)
			*column = rest;
	}
	is_input = column->quantity == QUANTITY_PHYSICAL || column->quantity == QUANTITY_FREQUENCY;
	column->is_fallback = mentions(column->name, DERIVED "|" EARLIER) ||
			      mentions(column->name, is_input ? OF_THE_SENSOR : OF_THE_STANDARD);
	column->descends = mentions(column->name, DESCENDING);
}

static void note_units(struct survey *survey, size_t line)
{
	char text[sizeof(survey->nearest)];
	size_t count = 0;

	text_print(text, sizeof(text), "line %zu has", line);
	for (size_t i = 0; i < survey->width; i++) {
		const char *unit = survey->columns[i].unit;
		size_t used = strlen(text);

		if (*unit)
			text_print(text + used, sizeof(text) - used, "%s \"%s\"",
				   count++ ? "," : "", unit);
	}
	if (count > survey->most_units) {
		survey->most_units = count;
		memcpy(survey->nearest, text, sizeof(text));
	}
}

static bool is_heading(const struct sheet_row *row, const struct sheet_row *next, void *data)
{
	struct survey *survey = data;
	const size_t *counts = survey->counts;

	survey->has_unit_row = row_is_units(next);
	survey->width = MAX_OF(row->count, survey->has_unit_row ? next->count : 0);
	memset(survey->counts, 0, sizeof(survey->counts));
	for (size_t i = 0; i < survey->width; i++) {
		struct column *column = &survey->columns[i];

		*column = (struct column){ .name = sheet_cell(row, i), .index = i };
		if (survey->has_unit_row)
			heading_unit(sheet_cell(next, i), column->unit);
		else if (cell_is_number(column->name))
			return false;
		/* "50 kN" is a value of the preamble. */
		if (!*column->unit && (!is_digit(*column->name) || strpbrk(column->name, "[(")))
			heading_unit(column->name, column->unit);
		classify(column, survey->mapping);
		survey->counts[column->quantity]++;
	}
	note_units(survey, row->line);
	return (counts[QUANTITY_PHYSICAL] && counts[QUANTITY_ELECTRICAL]) ||
	       (counts[QUANTITY_FREQUENCY] &&
		(counts[QUANTITY_SENSITIVITY] || counts[QUANTITY_DEVIATION]));
}

/* The columns of @quantity; fallbacks only if there is no other. Returns the count. */
static size_t gather(const struct survey *survey, enum quantity quantity,
		     const struct column *found[TEDS_MAX_TABLE_COLUMNS])
{
	size_t count = 0;

	for (int fallback = 0; fallback <= 1 && !count; fallback++) {
		for (size_t i = 0; i < survey->width; i++) {
			if (survey->columns[i].quantity == quantity &&
			    survey->columns[i].is_fallback == fallback)
				found[count++] = &survey->columns[i];
		}
	}
	return count;
}

static bool frequency_varies(const struct survey *survey, const struct certificate *certificate)
{
	const struct column *columns[TEDS_MAX_TABLE_COLUMNS];
	const char *first = NULL;

	if (!gather(survey, QUANTITY_FREQUENCY, columns))
		return false;
	for (size_t i = certificate->first_row; i < certificate->sheet.count; i++) {
		const char *cell = sheet_cell(&certificate->sheet.rows[i], columns[0]->index);

		if (!cell_is_number(cell))
			continue;
		if (first && strcmp(cell, first) != 0)
			return true;
		first = cell;
	}
	return false;
}

static void pair_up(struct reader *reader, struct certificate *certificate,
		    const struct survey *survey, enum quantity input, enum quantity output)
{
	const struct column *inputs[TEDS_MAX_TABLE_COLUMNS];
	const struct column *outputs[TEDS_MAX_TABLE_COLUMNS];
	size_t input_count = gather(survey, input, inputs);
	size_t count = gather(survey, output, outputs);

	if (!input_count || !count) {
		reader_fail(reader, TEDS_ERR_INVALID,
			    "the frequency varies, so a column of sensitivities or of deviations "
			    "in %% or dB is needed");
		return;
	}
	certificate->runs = reader_allocate(reader, count, sizeof(*certificate->runs));
	certificate->run_count = count;
	for (size_t i = 0; certificate->runs && i < count; i++)
		certificate->runs[i] =
			(struct run){ inputs[input_count == count ? i : 0], outputs[i] };
	if (input_count > 1 && input_count != count)
		reader_warn(reader,
			    "\"%.60s\" is taken as the reference, and \"%.60s\" is not used",
			    inputs[0]->name, inputs[1]->name);
}

void certificate_open(struct reader *reader, struct certificate *certificate,
		      const struct mapping *mapping, const void *table, size_t size)
{
	struct survey survey = {
		.mapping = mapping,
		.columns = reader_allocate(reader, TEDS_MAX_TABLE_COLUMNS, sizeof(struct column)),
		.nearest = "no heading names a unit",
	};
	const size_t *counts = survey.counts;

	if (!reader->status)
		reader->status = sheet_read(&certificate->sheet, reader->arena, table, size,
					    is_heading, &survey, reader->error);
	if (!certificate->sheet.count)
		reader_fail(
			reader, TEDS_ERR_UNIT,
			"%s, but this TEDS needs a column in a unit that converts to %s and one "
			"that converts to %s, headed like \"Output [%s]\"; or one in Hz with "
			"sensitivities, %% or dB",
			survey.nearest, mapping->physical_unit, mapping->electrical_unit,
			mapping->electrical_unit);
	if (reader->status)
		return;
	certificate->first_row = survey.has_unit_row ? 2 : 1;
	certificate->width = survey.width;
	if (counts[QUANTITY_FREQUENCY] && counts[QUANTITY_SENSITIVITY])
		pair_up(reader, certificate, &survey, QUANTITY_FREQUENCY, QUANTITY_SENSITIVITY);
	else if (counts[QUANTITY_PHYSICAL] && counts[QUANTITY_ELECTRICAL] &&
		 !frequency_varies(&survey, certificate))
		pair_up(reader, certificate, &survey, QUANTITY_PHYSICAL, QUANTITY_ELECTRICAL);
	else
		pair_up(reader, certificate, &survey, QUANTITY_FREQUENCY, QUANTITY_DEVIATION);
}
