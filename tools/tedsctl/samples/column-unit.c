// SPDX-License-Identifier: MIT
/* The unit of a column, as instruments write it: "AI 1 [mV]", "U/mV", "u_mV", "(mV)", "Volts". */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "samples/table.h"

#define UNIT_SIZE 64

/* The spellings of displays. No sensor gives megavolts, so the case of "MV" means nothing. */
static const char *usual_spelling(const char *unit)
{
	static const char *const spellings[][2] = {
		{ "V", " v volt volts voltage vdc vac vrms " },
		{ "mV", " mv mvolt mvolts millivolt millivolts mvdc mvac mvrms " },
		{ "µV", " uv uvolt uvolts microvolt microvolts " },
		{ "A", " amp amps ampere amperes " },
		{ "mA", " ma madc milliamp milliamps milliampere milliamperes " },
		{ "Ohm", " ohm ohms " },
		{ "kOhm", " kohm kohms " },
		{ "mV/V", " mv/v " },
	};
	char word[UNIT_SIZE + 2];

	snprintf(word, sizeof(word), " %s ", unit);
	for (size_t i = 0; i < ARRAY_SIZE(spellings) && !strchr(unit, ' '); i++) {
		if (strcasestr(spellings[i][1], word))
			return spellings[i][0];
	}
	return unit;
}

static bool converts(const char *from, const char *to, struct teds_conversion *conversion)
{
	return *from && teds_unit_conversion(usual_spelling(from), to, conversion, NULL) == TEDS_OK;
}

/* One letter is as likely the name of a channel. */
static bool is_electrical(const char *unit)
{
	struct teds_conversion unused;

	return strcmp(unit, "A") != 0 && strcasecmp(unit, "voltage") != 0 &&
	       (converts(unit, "V", &unused) || converts(unit, "A", &unused) ||
		converts(unit, "Ohm", &unused) || strcasestr(unit, "V/V"));
}

static const char *wanted_unit(const struct table *table, size_t index)
{
	return table->units[index].wanted;
}

/* Copy what the next brackets in @text hold. Returns the rest, or NULL if there are none. */
static const char *next_bracket(const char *text, char unit[UNIT_SIZE])
{
	const char *open = strpbrk(text, "[(");
	const char *close = open ? strchr(open, *open == '[' ? ']' : ')') : NULL;

	if (!close)
		return NULL;
	open += 1 + strspn(open + 1, " ");
	snprintf(unit, UNIT_SIZE, "%.*s", (int)(close - open), open);
	for (size_t length = strlen(unit); length && unit[length - 1] == ' ';)
		unit[--length] = '\0';
	return close + 1;
}

bool is_unit_cell(const struct table *table, size_t index, const char *cell)
{
	struct teds_conversion unused;

	return *cell == '(' || *cell == '[' ||
	       (strcasecmp(cell, "voltage") != 0 &&
		(converts(cell, wanted_unit(table, index), &unused) || is_electrical(cell)));
}

bool is_unit_label(const char *label)
{
	return strcasestr(label, "unit") && !strcasestr(label, "horizontal") &&
	       !strcasestr(label, "time") && strncasecmp(label, "x", 1) != 0;
}

/* A unit that is @stated, and not just the end of a name, stops the run if it cannot be right. */
static bool try_unit(struct table *table, size_t index, const struct held_line *line,
		     const char *unit, bool stated)
{
	const char *wanted = wanted_unit(table, index);
	struct teds_conversion conversion;

	if (converts(unit, wanted, &conversion)) {
		table->units[index].conversion = conversion;
		return true;
	}
	if (!is_electrical(unit))
		return false;
	table->input->line = line->number;
	if (stated && !line->remark)
		input_fail(
			table->input,
			"the column is in %s, but the TEDS takes %s: convert it, or correct its unit with --input-unit",
			unit, wanted);
	else if (unit[1])
		print_warning("%s: line %" PRIu64
			      ": the column seems to be in %s, but is read as %s",
			      table->input->name, line->number, unit, wanted);
	return true;
}

bool take_unit(struct table *table, size_t index, const struct held_line *line, const char *cell,
	       bool is_name)
{
	char unit[UNIT_SIZE] = "";

	if (!*wanted_unit(table, index))
		return false;
	for (const char *rest = cell; (rest = next_bracket(rest, unit));) {
		if (try_unit(table, index, line, unit, true))
			return true;
	}
	if (!is_name && try_unit(table, index, line, cell, true))
		return true;
	/* "500 mV" is a setting of the instrument. */
	is_name = is_name && !strchr("0123456789+-.", *cell);
	for (const char *end = cell; is_name && *end; end += *end != '\0') {
		/* The last letter of "Probe K" is no unit. */
		bool letter = !end[1] && (end == cell || end[-1] == ' ');

		if (!letter && strcasecmp(end, "voltage") != 0 &&
		    try_unit(table, index, line, end, false))
			return true;
		end += strcspn(end, " _/");
	}
	if (*unit && !line->remark)
		print_warning("%s: line %" PRIu64
			      ": the column is read as %s, to which \"%s\" does not convert; "
			      "--input-unit names its unit",
			      table->input->name, line->number, wanted_unit(table, index), unit);
	return false;
}
