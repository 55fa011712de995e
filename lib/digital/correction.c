// SPDX-License-Identifier: MIT
/* Checking a correction's segments, and evaluating it. */
#include "digital/correction.h"

#include <math.h>

#include "base/error.h"

static enum teds_status check_input(const struct correction_input *input, size_t number,
				    struct teds_error *error)
{
	if (input->side != SIDE_TRANSDUCER && input->side != SIDE_NCAP)
		return error_set(error, TEDS_ERR_DAMAGED,
				 "the key of input %zu is %g, but must be 0 or 1", number,
				 input->side);
	for (size_t i = 0; i < input->segments; i++) {
		if (input->boundaries[i] > input->boundaries[i + 1])
			return error_set(error, TEDS_ERR_DAMAGED,
					 "the boundaries of input %zu do not ascend: %g follows %g",
					 number, input->boundaries[i + 1], input->boundaries[i]);
		if (isnan(input->boundaries[i]) || isnan(input->boundaries[i + 1]) ||
		    !isfinite(input->offsets[i]))
			return error_set(error, TEDS_ERR_UNSPECIFIED,
					 "a boundary or an offset of input %zu is not specified",
					 number);
	}
	return TEDS_OK;
}

enum teds_status correction_read(const struct teds_document *document, struct arena *arena,
				 struct correction *correction, struct teds_error *error)
{
	enum teds_status status;

	*correction = (struct correction){ 0 };
	status = document->schema->standard->read_correction(document, arena, correction, error);
	for (size_t i = 0; !status && i < correction->input_count; i++)
		status = check_input(&correction->inputs[i], i + 1, error);
	for (size_t i = 0; !status && i < correction->cells * correction->terms; i++) {
		if (!isfinite(correction->coefficients[i]))
			status = error_set(error, TEDS_ERR_UNSPECIFIED,
					   "a coefficient of cell %zu is not a finite number",
					   i / correction->terms);
	}
	if (status && status != TEDS_ERR_NO_MEMORY)
		error_prefix(error, "the correction cannot be used");
	return status;
}

void correction_review(struct teds_document *document, bool strict)
{
	struct correction correction;
	struct arena arena = { 0 };
	struct teds_error error;
	enum teds_status status = correction_read(document, &arena, &correction, &error);

	if (status == TEDS_ERR_NO_MEMORY)
		document->out_of_memory = true;
	else if (status == TEDS_ERR_DAMAGED && strict)
		document_set_fault(document, &error);
	else if (status)
		document_warn(document, "%s", error.message);
	for (size_t i = 0; !status && i < correction.input_count; i++) {
		const struct correction_input *input = &correction.inputs[i];

		for (size_t segment = 0; segment < input->segments; segment++) {
			if (input->boundaries[segment] == input->boundaries[segment + 1])
				document_warn(
					document,
					"input %zu has an empty segment: two boundaries are %g",
					i + 1, input->boundaries[segment]);
		}
	}
	arena_release(&arena);
}

static double apply(enum operation operation, double value)
{
	switch (operation) {
	case OPERATION_RECIPROCAL:
		return 1 / value;
	case OPERATION_LOG10:
		return log10(value);
	case OPERATION_EXP10:
		return pow(10, value);
	case OPERATION_LOG:
		return log(value);
	case OPERATION_EXP:
		return exp(value);
	default:
		return value;
	}
}

/* The last segment whose lower boundary is not above @value. */
static size_t find_segment(const struct correction_input *input, double value)
{
	size_t low = 0;
	size_t high = input->segments;

	while (high - low > 1) {
		size_t middle = low + (high - low) / 2;

		if (input->boundaries[middle] <= value)
			low = middle;
		else
			high = middle;
	}
	return low;
}

/* Horner's rule, an input at a time. *@end moves down over the coefficients that are used. */
static double multinomial(const struct correction_input *input, const double *distances,
			  size_t count, const double **end)
{
	double sum = 0;

	/* Passing over constant inputs keeps the depth to the logarithm of the terms. */
	for (; count && !input->degree; count--, input++)
		distances++;
	if (!count)
		return *--*end;
	for (size_t power = 0; power <= input->degree; power++)
		sum = sum * *distances +
		      (count > 1 ? multinomial(input + 1, distances + 1, count - 1, end) : *--*end);
	return sum;
}

double correction_evaluate(const struct correction *correction, double *values)
{
	const double *end;
	size_t cell = 0;
	double sum;

	for (size_t i = 0; i < correction->input_count; i++) {
		const struct correction_input *input = &correction->inputs[i];
		double value = apply(correction->before, values[i]);
		size_t segment;

		if (!isfinite(values[i]) || !isfinite(value) || value < input->boundaries[0] ||
		    value >= input->boundaries[input->segments])
			return (double)NAN;
		segment = find_segment(input, value);
		values[i] = value - input->offsets[segment];
		cell = cell * input->segments + segment;
	}
	end = correction->coefficients + (cell + 1) * correction->terms;
	sum = multinomial(correction->inputs, values, correction->input_count, &end);
	return isfinite(sum) ? apply(correction->after, sum) : (double)NAN;
}
