// SPDX-License-Identifier: MIT
/* The correction that an IEEE 1451.0 Calibration TEDS describes. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "dot0/dot0.h"
#include "digital/correction.h"

#define contradiction(error, ...) error_set(error, TEDS_ERR_DAMAGED, __VA_ARGS__)

static double number_or(const struct teds_field *first, unsigned int id, double absent)
{
	return block_find(first, id) ? block_number(first, id) : absent;
}

static void read_source(const struct teds_field *first, struct correction_input *input)
{
	input->channel = block_number(first, DOT0_INPUT_CHANNEL);
	input->side = number_or(first, DOT0_INPUT_KEY, SIDE_TRANSDUCER);
}

/* No public text places the coefficients, so each likely place is tried. */
static enum teds_status read_linear(const struct teds_field *first, struct arena *arena,
				    struct correction *correction, struct teds_error *error)
{
	static const double everywhere[] = { (double)-INFINITY, (double)INFINITY };
	static const double origin = 0;
	const struct teds_field *linear = block_members(first, DOT0_LINEAR);
	const struct teds_field *holder = linear;
	const struct number_list *line;

	if (!block_find(holder, DOT0_COEFFICIENTS))
		holder = block_members(block_find(linear, DOT0_CELL_BLOCK) ? linear : first,
				       DOT0_CELL_BLOCK);
	line = block_list(holder, DOT0_COEFFICIENTS);
	if (line->count != 2)
		return contradiction(
			error, "LinOnly needs a CoefSet of 2, intercept and slope, not of %zu",
			line->count);
	correction->input_count = 1;
	correction->inputs = arena_alloc(arena, sizeof(*correction->inputs));
	correction->coefficients = arena_copy(arena, line->numbers, 2 * sizeof(double));
	if (!correction->inputs || !correction->coefficients)
		return error_no_memory(error);
	*correction->inputs = (struct correction_input){
		.degree = 1, .segments = 1, .boundaries = everywhere, .offsets = &origin
	};
	read_source(linear, correction->inputs);
	correction->cells = 1;
	correction->terms = 2;
	return TEDS_OK;
}

static enum teds_status read_input(const struct teds_field *first, struct arena *arena,
				   struct correction_input *input, struct teds_error *error)
{
	const struct teds_field *table =
		block_find(first, DOT0_SEGMENTS) ? block_members(first, DOT0_SEGMENTS) : first;
	const struct number_list *low = block_list(table, DOT0_LOW_BOUNDARIES);
	const struct number_list *offsets = block_list(first, DOT0_OFFSETS);
	double degree = block_number(first, DOT0_DEGREE);
	double *numbers;

	if (!(degree <= UINT8_MAX) || !low->count || !block_find(table, DOT0_HIGH_BOUNDARY))
		return error_set(error, TEDS_ERR_UNSPECIFIED,
				 "it needs a Degree, a LoBndry and a HiBndry");
	if (block_find(first, DOT0_OFFSETS) && offsets->count != low->count)
		return contradiction(error, "OTable has %zu offsets for %zu segments",
				     offsets->count, low->count);
	numbers = arena_array(arena, 2 * low->count + 1, sizeof(double));
	if (!numbers)
		return error_no_memory(error);
	memcpy(numbers, low->numbers, low->count * sizeof(double));
	numbers[low->count] = block_number(table, DOT0_HIGH_BOUNDARY);
	memcpy(numbers + low->count + 1, offsets->numbers, offsets->count * sizeof(double));
	*input = (struct correction_input){ .degree = (size_t)degree,
					    .segments = low->count,
					    .boundaries = numbers,
					    .offsets = numbers + low->count + 1 };
	read_source(first, input);
	return TEDS_OK;
}

/* The place of each input is the number of lower Elements. */
static enum teds_status read_inputs(const struct teds_field *first, struct arena *arena,
				    struct correction *correction, struct teds_error *error)
{
	const struct teds_field *blocks[CORRECTION_MOST_INPUTS];
	double elements[CORRECTION_MOST_INPUTS];
	size_t count = 0;

	for (; (first = block_find(first, DOT0_INPUT_BLOCK)); first = first->next, count++) {
		if (count == CORRECTION_MOST_INPUTS)
			return error_set(error, TEDS_ERR_LIMIT, "more inputs than the limit of %d",
					 CORRECTION_MOST_INPUTS);
		blocks[count] = first->children.first;
		elements[count] = number_or(blocks[count], DOT0_ELEMENT, (double)count);
	}
	correction->input_count = count;
	correction->inputs = arena_array(arena, count, sizeof(*correction->inputs));
	if (!correction->inputs)
		return error_no_memory(error);
	for (size_t i = 0; i < count; i++) {
		enum teds_status status;
		size_t place = 0;
		size_t above = 0;

		for (size_t j = 0; j < count; j++) {
			place += elements[j] < elements[i];
			above += elements[j] > elements[i];
		}
		status = place + above + 1 == count ?
				 read_input(blocks[i], arena, &correction->inputs[place], error) :
				 contradiction(error, "another input has the same Element");
		if (status) {
			error_prefix(error, "XdcrBlk#%zu", i + 1);
			return status;
		}
	}
	return TEDS_OK;
}

/* Counts are compared as doubles, which cannot overflow, before they size anything. */
static enum teds_status count_cells(const struct teds_field *first, struct correction *correction,
				    struct teds_error *error)
{
	double cells = 1;
	double terms = 1;

	for (size_t i = 0; i < correction->input_count; i++) {
		cells *= (double)correction->inputs[i].segments;
		terms *= (double)correction->inputs[i].degree + 1;
	}
	correction->cells = block_count(first, DOT0_CELL_BLOCK);
	if (cells != (double)correction->cells)
		return contradiction(error, "the segments make %g cells, but %zu have a CoefBlk",
				     cells, correction->cells);
	for (size_t i = 1; (first = block_find(first, DOT0_CELL_BLOCK)); first = first->next, i++) {
		correction->terms = block_list(first->children.first, DOT0_COEFFICIENTS)->count;
		if (terms != (double)correction->terms)
			return contradiction(
				error, "CoefBlk#%zu has %zu coefficients, but the degrees need %g",
				i, correction->terms, terms);
	}
	return TEDS_OK;
}

static enum teds_status read_cells(const struct teds_field *first, struct arena *arena,
				   struct correction *correction, struct teds_error *error)
{
	size_t size = correction->terms * sizeof(double);
	double *coefficients = arena_array(arena, correction->cells, size);
	bool *seen = arena_array(arena, correction->cells, sizeof(bool));

	if (!coefficients || !seen)
		return error_no_memory(error);
	for (size_t i = 0; (first = block_find(first, DOT0_CELL_BLOCK)); first = first->next, i++) {
		double cell = number_or(first->children.first, DOT0_CELL_NUMBER, (double)i);

		if (!(cell < (double)correction->cells) || seen[(size_t)cell])
			return contradiction(
				error, "CoefBlk#%zu: each CellNum from 0 to %zu must stand once",
				i + 1, correction->cells - 1);
		seen[(size_t)cell] = true;
		memcpy(coefficients + (size_t)cell * correction->terms,
		       block_list(first->children.first, DOT0_COEFFICIENTS)->numbers, size);
	}
	correction->coefficients = coefficients;
	return TEDS_OK;
}

static enum teds_status read_conversions(const struct teds_field *first,
					 struct correction *correction, struct teds_error *error)
{
	const struct teds_field *si = block_members(first, DOT0_SI_CONVERSION);
	double before = number_or(first, DOT0_INPUT_CONVERSION, OPERATION_NONE);
	double after = number_or(first, DOT0_OUTPUT_CONVERSION, OPERATION_NONE);

	if (!(before <= OPERATION_EXP && after <= OPERATION_EXP))
		return contradiction(error, "IConvert or OConvert has a reserved value");
	correction->before = (enum operation)before;
	correction->after = (enum operation)after;
	correction->to_si.scale = number_or(si, DOT0_SI_SLOPE, 1);
	correction->to_si.offset = number_or(si, DOT0_SI_INTERCEPT, 0);
	if (!isnormal(correction->to_si.scale) || !isfinite(correction->to_si.offset))
		return contradiction(error,
				     "SISlope and Intrcpt must be finite, and SISlope not 0");
	return TEDS_OK;
}

enum teds_status dot0_read_correction(const struct teds_document *document, struct arena *arena,
				      struct correction *correction, struct teds_error *error)
{
	const struct teds_field *first = block_fields(document);
	bool is_linear = block_find(first, DOT0_LINEAR);
	bool is_general = block_find(first, DOT0_INPUT_BLOCK);
	enum teds_status status = read_conversions(first, correction, error);

	if (status)
		return status;
	if (is_linear && is_general)
		return contradiction(error, "LinOnly and XdcrBlk are two methods: remove one");
	if (is_linear)
		return read_linear(first, arena, correction, error);
	if (!is_general)
		return error_set(error, TEDS_ERR_UNSPECIFIED, "it needs a LinOnly or an XdcrBlk");
	status = read_inputs(first, arena, correction, error);
	if (!status)
		status = count_cells(first, correction, error);
	return status ? status : read_cells(first, arena, correction, error);
}
