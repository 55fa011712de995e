// SPDX-License-Identifier: MIT
/* Making the TEDS of a batch's row, and finding every fault of every row. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bench/batch.h"
#include "bench/job.h"
#include "dot4/codec.h"
#include "dot4/precision.h"

/* The assignments of one row. */
struct cells {
	struct arena arena;
	struct teds_assignment assignments[TEDS_MAX_TABLE_COLUMNS];
	size_t count;
};

static bool holds_real(const struct teds_field *field)
{
	const struct tdl_node *node = field_command(field);

	return node && node->command == TDL_PROPERTY &&
	       (node->codec.type == TDL_CONRES || node->codec.type == TDL_CONRELRES ||
		node->codec.type == TDL_SINGLE);
}

/* An empty cell adds nothing. */
static enum teds_status add_cell(const struct teds_batch *batch, const struct sheet_row *row,
				 size_t index, struct cells *cells, struct teds_error *error)
{
	const struct batch_column *column = &batch->columns[index];
	const char *cell = sheet_cell(row, index);
	bool takes_unit;
	size_t size;
	char *value;

	if (!*cell && index == batch->serial_column)
		return error_set(error, TEDS_ERR_UNSPECIFIED, "the serial is missing");
	if (*cell && !*batch->sheet.rows->cells[index])
		return error_set(error, TEDS_ERR_SYNTAX, "\"%.60s\" has no heading", cell);
	if (!*cell || !column->field)
		return TEDS_OK;
	takes_unit = *column->unit && cell_is_number(cell) &&
		     column->field->value.type != TEDS_VALUE_TEXT;
	size = strlen(cell) + 1 + strlen(column->unit) + 1;
	value = arena_alloc(&cells->arena, size);
	if (!value)
		return error_no_memory(error);
	text_print(value, size, "%s%s%s", cell, takes_unit ? " " : "",
		   takes_unit ? column->unit : "");
	if (holds_real(column->field) && sheet_settle_number(&batch->sheet, value, error))
		return TEDS_ERR_AMBIGUOUS;
	cells->assignments[cells->count++] = (struct teds_assignment){ column->path, value };
	return TEDS_OK;
}

enum teds_status teds_batch_make(const struct teds_batch *batch, size_t index,
				 struct teds_document **document, struct teds_error *error)
{
	struct cells cells = { .count = 0 };
	enum teds_status status;

	*document = NULL;
	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	if (index >= batch->count)
		return error_set(error, TEDS_ERR_NOT_FOUND, "the batch has no row %zu", index);
	status = row_check_width(batch->rows[index].source, batch->width, error);
	for (size_t i = 0; i < batch->width && !status; i++)
		status = add_cell(batch, batch->rows[index].source, i, &cells, error);
	if (!status)
		status = teds_document_set_many(batch->base, cells.assignments, cells.count,
						document, error);
	arena_release(&cells.arena);
	return status;
}

/* Take the cells one by one, each on top of the sound ones before it. */
static enum teds_status find_faults(struct teds_batch *batch, struct batch_row *row)
{
	struct cells cells = { .count = 0 };
	enum teds_status status = TEDS_OK;
	struct teds_error fault;

	if (row_check_width(row->source, batch->width, &fault)) {
		batch_report(batch, &fault, row->source->line, 0);
		return TEDS_OK;
	}
	for (size_t i = 0; i < batch->width && status != TEDS_ERR_NO_MEMORY; i++) {
		struct teds_document *document = NULL;
		size_t sound = cells.count;

		status = add_cell(batch, row->source, i, &cells, &fault);
		if (cells.count > sound)
			status = teds_document_set_many(batch->base, cells.assignments, cells.count,
							&document, &fault);
		if (document && i == batch->serial_column)
			row->serial = document->basic.serial;
		teds_document_free(document);
		if (status) {
			cells.count = sound;
			batch_report(batch, &fault, row->source->line, i + 1);
		}
	}
	arena_release(&cells.arena);
	return status == TEDS_ERR_NO_MEMORY ? status : TEDS_OK;
}

/* NaN unless the TEDS is one straight line. */
static double sensitivity_of(const struct teds_document *document)
{
	struct teds_conversion line = { NO_VALUE, 0 };
	struct teds_scaler *scaler;

	if (!teds_scaler_new(document, NULL, &scaler, NULL))
		teds_scaler_linear(scaler, &line);
	teds_scaler_free(scaler);
	return fabs(1 / line.scale);
}

static void warn_of_row(struct teds_batch *batch, const struct sheet_row *row,
			const struct teds_document *document)
{
	double factor = sensitivity_of(document) / sensitivity_of(batch->base);
	struct teds_error warning;

	for (size_t i = 0; i < batch->width; i++) {
		const struct teds_field *field = batch->columns[i].field;

		if (!field || *sheet_cell(row, i) || field->info->access == TEDS_ACCESS_USR)
			continue;
		error_format(&warning, TEDS_OK, "the cell is empty, so %s stays as in the base",
			     batch->columns[i].path);
		batch_report(batch, &warning, row->line, i + 1);
	}
	for (size_t i = 0; i < document->warnings.count; i++) {
		if (!strstr(document->warnings.messages[i], STORED_AS))
			continue;
		error_format(&warning, TEDS_OK, "%s", document->warnings.messages[i]);
		batch_report(batch, &warning, row->line, 0);
	}
	if (factor > SLIP_FACTOR || factor < 1 / SLIP_FACTOR) {
		error_format(&warning, TEDS_OK,
			     "the sensitivity is %.4g times that of the base; a number without a "
			     "unit is in the field's own",
			     factor);
		batch_report(batch, &warning, row->line, 0);
	}
}

static enum teds_status check_row(struct teds_batch *batch, size_t index, enum teds_chip chip)
{
	struct batch_row *row = &batch->rows[index];
	size_t faults = batch->faults;
	struct teds_document *document;
	struct teds_error fault;
	enum teds_status status = teds_batch_make(batch, index, &document, &fault);
	uint8_t *data = NULL;
	size_t size;

	if (status == TEDS_ERR_NO_MEMORY || (status && find_faults(batch, row)))
		return TEDS_ERR_NO_MEMORY;
	if (!status) {
		row->serial = document->basic.serial;
		warn_of_row(batch, row->source, document);
		status = teds_encode(document, chip ? TEDS_FORM_AUTO : TEDS_FORM_TED, chip, 0,
				     &data, &size, &fault);
	}
	free(data);
	teds_document_free(document);
	if (status && batch->faults == faults)
		batch_report(batch, &fault, row->source->line, 0);
	return status == TEDS_ERR_NO_MEMORY ? status : TEDS_OK;
}

static void check_serial(struct teds_batch *batch, const struct batch_row *row)
{
	const struct batch_row *other = batch->rows;
	struct teds_error fault;

	while (other->serial != row->serial)
		other++;
	if (other == row || row->serial == NO_SERIAL)
		return;
	error_format(&fault, TEDS_ERR_INVALID, "serial %" PRIu32 " is a duplicate of line %zu",
		     row->serial, other->source->line);
	batch_report(batch, &fault, row->source->line, batch->serial_column + 1);
}

enum teds_status teds_batch_check(struct teds_batch *batch, enum teds_chip chip,
				  struct teds_error *error)
{
	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	batch->faults = 0;
	for (size_t i = 0; i < batch->count; i++) {
		if (check_row(batch, i, chip))
			return error_no_memory(error);
		check_serial(batch, &batch->rows[i]);
	}
	batch->has_warned = true;
	if (!batch->faults)
		batch->fitting |= 1U << chip;
	return batch_verdict(batch, error);
}
