/* SPDX-License-Identifier: MIT */
/* A spreadsheet's text as rows of cells, whole in memory. */
#pragma once

#include <teds/bench.h>

#include "base/arena.h"
#include "base/error.h"

struct sheet_row {
	const char *text;
	char **cells;
	size_t count; /* without the empty ones at the end */
	size_t line;
};

/* The rows from the heading on, without the empty ones. */
struct sheet {
	struct sheet_row *rows;
	size_t count;
	bool decimal_comma;
};

/* @next has no cells if there is none. */
typedef bool heading_test(const struct sheet_row *row, const struct sheet_row *next, void *data);

/* The heading decides the delimiter. Without one, the sheet has no rows. */
enum teds_status sheet_read(struct sheet *sheet, struct arena *arena, const void *bytes,
			    size_t size, heading_test *is_heading, void *data,
			    struct teds_error *error);

static inline const char *sheet_cell(const struct sheet_row *row, size_t index)
{
	return index < row->count ? row->cells[index] : "";
}

/* Whether @cell is one number and nothing else, be its comma in doubt or not. */
bool cell_is_number(const char *cell);

/* Whether @row holds units, and no number. */
bool row_is_units(const struct sheet_row *row);

/* Read "1,234" and "1.234" as the sheet's other numbers ask: rewrite @cell, or refuse it. */
enum teds_status sheet_settle_number(const struct sheet *sheet, char *cell,
				     struct teds_error *error);

/* Fails, with the place, for a @row that has cells beyond the first @count. */
enum teds_status row_check_width(const struct sheet_row *row, size_t count,
				 struct teds_error *error);

#define HEADING_UNIT_SIZE 64

/* From "Force [kN]", "Force (kN)", "Force / kN", "Force in kN" or "kN"; "" if it has none. */
void heading_unit(const char *heading, char unit[HEADING_UNIT_SIZE]);

/* In a heading that is all capitals, "MV" is no megavolt. */
static inline void mend_capital_milli(char *unit)
{
	if (unit[0] == 'M' && (unit[1] == 'V' || unit[1] == 'A'))
		unit[0] = 'm';
}

static inline enum teds_status refuse_without_bench(struct teds_error *error)
{
	return error_set(error, TEDS_ERR_UNSUPPORTED, "this build needs EXTRAS=1 for tables");
}
