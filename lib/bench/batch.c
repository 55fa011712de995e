// SPDX-License-Identifier: MIT
/* Reading a batch's table: which field each column sets. */
#include "bench/batch.h"

#include <string.h>

#include "base/text.h"
#include "document/path.h"
#include "dot4/dot4.h"

#define PATH_SIZE 160

void batch_report(struct teds_batch *batch, struct teds_error *finding, size_t line, size_t column)
{
	if (column)
		error_locate(finding, line, column);
	else if (!finding->line)
		error_prefix(finding, "line %zu", line);
	finding->line = (uint32_t)line;
	batch->faults += finding->code != TEDS_OK;
	if (batch->handler && (finding->code || !batch->has_warned))
		batch->handler(finding, batch->user_data);
}

enum teds_status batch_verdict(const struct teds_batch *batch, struct teds_error *error)
{
	if (!batch->faults)
		return TEDS_OK;
	return error_set(error, TEDS_ERR_INVALID, "the table has %zu fault%s", batch->faults,
			 batch->faults == 1 ? "" : "s");
}

/* The longest start of @heading that names a field, since paths have brackets too. Or all of it. */
static size_t find_path(const struct teds_document *base, const char *heading, char path[PATH_SIZE])
{
	for (size_t length = strnlen(heading, PATH_SIZE - 1); length; length--) {
		if (heading[length] && !strchr("[(/", heading[length]) &&
		    !text_starts_with(heading + length, " in "))
			continue;
		text_print(path, PATH_SIZE, "%.*s", (int)text_trimmed_length(heading, length),
			   heading);
		if (teds_document_find(base, path, NULL))
			return length;
	}
	text_print(path, PATH_SIZE, "%s", heading);
	return strlen(heading);
}

static bool is_serial(const struct teds_field *field)
{
	return field && field->section->kind == TEDS_SECTION_BASIC &&
	       strcmp(teds_field_tag(field), "serial") == 0;
}

static bool is_heading(const struct sheet_row *row, const struct sheet_row *next, void *data)
{
	struct teds_batch *batch = data;

	(void)next;
	for (batch->serial_column = 0; batch->serial_column < row->count; batch->serial_column++) {
		if (is_serial(teds_document_find(batch->base, row->cells[batch->serial_column],
						 NULL)))
			return true;
	}
	return false;
}

/* Whatever stands after the name is its unit, known or not, so that none is ever dropped. */
static const char *copy_unit(struct arena *arena, const char *text)
{
	size_t length;
	char *unit;

	text = text_skip_space(text);
	text += text_starts_with(text, "in ") ? strlen("in ") : *text == '/';
	text = text_skip_space(text);
	length = strlen(text);
	if (length >= 2 && strchr("[(", *text) && strchr("])", text[length - 1]))
		unit = arena_copy(arena, text + 1, length - 2);
	else
		unit = arena_string(arena, text);
	if (unit)
		mend_capital_milli(unit);
	return unit && strcmp(unit, "-") == 0 ? "" : unit;
}

static enum teds_status read_column(struct teds_batch *batch, size_t index, const char *unit,
				    struct teds_error *fault)
{
	const char *heading = batch->sheet.rows->cells[index];
	struct batch_column *column = &batch->columns[index];
	char path[PATH_SIZE];
	const char *rest = heading + find_path(batch->base, heading, path);
	enum teds_status status;

	if (!*heading || *heading == '#')
		return TEDS_OK;
	column->path = arena_string(&batch->arena, path);
	column->unit = copy_unit(&batch->arena, *rest ? rest : unit);
	if (!column->path || !column->unit)
		return error_no_memory(fault);
	status = document_get_in_any_state(batch->base, path, &column->field, fault);
	if (status == TEDS_ERR_NOT_FOUND)
		error_prefix(fault, "a heading is a tag, or starts with # for remarks");
	for (size_t i = 0; !status && i < index; i++) {
		if (batch->columns[i].field == column->field)
			status = error_set(fault, TEDS_ERR_INVALID, "column %zu sets %s already",
					   i + 1, path);
	}
	return status;
}

static enum teds_status read_table(struct teds_batch *batch, struct teds_error *error)
{
	const struct sheet_row *heading = batch->sheet.rows;
	const char *below = sheet_cell(heading + 1, batch->serial_column);
	bool has_units = !below[strspn(below, "[(-)]")] && row_is_units(heading + 1);
	struct teds_error fault;

	batch->width = heading->count;
	batch->columns = arena_array(&batch->arena, batch->width, sizeof(*batch->columns));
	batch->rows = arena_array(&batch->arena, batch->sheet.count, sizeof(*batch->rows));
	if (!batch->columns || !batch->rows)
		return error_no_memory(error);
	for (size_t i = 0; i < batch->width; i++) {
		if (!read_column(batch, i, has_units ? sheet_cell(heading + 1, i) : "", &fault))
			continue;
		if (fault.code == TEDS_ERR_NO_MEMORY)
			return error_no_memory(error);
		batch_report(batch, &fault, heading->line, i + 1);
	}
	for (size_t i = has_units ? 2 : 1; i < batch->sheet.count; i++) {
		const struct sheet_row *row = &batch->sheet.rows[i];

		if (!text_starts_with(row->text, "# "))
			batch->rows[batch->count++] = (struct batch_row){ row, NO_SERIAL };
	}
	if (!batch->count)
		return error_set(error, TEDS_ERR_INVALID, "no rows follow the heading in line %zu",
				 heading->line);
	return batch_verdict(batch, error);
}

enum teds_status teds_batch_new(const struct teds_document *base, const void *table, size_t size,
				teds_batch_handler *handler, void *user_data,
				struct teds_batch **batch, struct teds_error *error)
{
	struct arena arena = { 0 };
	struct teds_batch *made;
	enum teds_status status;

	*batch = NULL;
	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	if (base->standard != TEDS_STANDARD_1451_4 || !base->has_basic)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the base of a batch is an IEEE 1451.4 TEDS with a serial number");
	if (dot4_check_whole(base, error))
		return base->fault->code;
	made = arena_alloc(&arena, sizeof(*made));
	if (!made)
		return error_no_memory(error);
	*made = (struct teds_batch){
		.arena = arena, .base = base, .handler = handler, .user_data = user_data
	};
	status = sheet_read(&made->sheet, &made->arena, table, size, is_heading, made, error);
	if (!status && !made->sheet.count)
		status = error_set(error, TEDS_ERR_NOT_FOUND, "no column is headed \"serial\"");
	if (!status)
		status = read_table(made, error);
	if (status)
		teds_batch_free(made);
	else
		*batch = made;
	return status;
}

void teds_batch_free(struct teds_batch *batch)
{
	struct arena arena;

	if (!HAVE_EXTRAS || !batch)
		return;
	arena = batch->arena;
	arena_release(&arena);
}

size_t teds_batch_count(const struct teds_batch *batch)
{
	return batch->count;
}

size_t teds_batch_line(const struct teds_batch *batch, size_t index)
{
	return index < batch->count ? batch->rows[index].source->line : 0;
}
