// SPDX-License-Identifier: MIT
/* Fields of an IEEE 1451.2 block that contradict each other, and its correction. */
#include <math.h>

#include "base/error.h"
#include "digital/correction.h"
#include "dot2/dot2.h"

static void check_groupings(struct teds_document *document, const struct teds_field *first)
{
	static const uint8_t roles[] = { 0, 3, 3, 3, 3, 2, 3, 4, 4, 2, 3 };
	double channel_count = block_number(first, DOT2_CHANNEL_COUNT);

	for (; (first = block_find(first, DOT2_GROUPING)); first = first->next) {
		const struct teds_field *members =
			block_find(first->children.first, DOT2_GROUP_MEMBERS);
		const struct number_list *list = members->value.list;
		size_t type = (size_t)block_number(first->children.first, DOT2_GROUP_TYPE);

		block_check_members(document, members, type < sizeof(roles) ? roles[type] : 0);
		for (size_t i = 0; i < list->count; i++) {
			if (list->numbers[i] > channel_count || (!type && list->numbers[i] == 0))
				block_warn(document, members,
					   "there is no channel %g: the module has 1 to %g",
					   list->numbers[i], channel_count);
		}
	}
}

static void check_channel(struct teds_document *document, const struct teds_field *first)
{
	double model = block_number(first, DOT2_DATA_MODEL);
	unsigned int float_size = model == 1 ? sizeof(float) : model == 2 ? sizeof(double) : 0;

	block_check_limits(document, DOT2_LOWER_LIMIT);
	block_check_data_model(document, first, DOT2_DATA_MODEL, float_size,
			       float_size ? float_size : UINT8_MAX);
	if (block_number(first, DOT2_CHANNEL_TYPE) == CHANNEL_TYPE_EVENT_SENSOR &&
	    !isnan(block_number(first, DOT2_UPDATE_TIME)))
		block_warn(document, block_find(first, DOT2_UPDATE_TIME),
			   "an event sequence sensor has none");
}

static void check_languages(struct teds_document *document, const struct teds_field *first)
{
	const double *listed = block_list(first, DOT2_LANGUAGE_CODES)->numbers;

	for (; (first = block_find(first, DOT2_LANGUAGE_BLOCK)); first = first->next, listed++) {
		double language = block_number(
			block_members(first->children.first, DOT2_STRING_SPECIFICATION),
			DOT2_LANGUAGE);

		if (language != *listed)
			block_warn(document, first, "its language is %g, but the list has %g",
				   language, *listed);
	}
}

void dot2_check(struct teds_document *document)
{
	const struct teds_field *first = block_fields(document);

	if (document->kind == TEDS_KIND_META)
		check_groupings(document, first);
	if (document->kind == TEDS_KIND_CHANNEL)
		check_channel(document, first);
	if (document->kind == TEDS_KIND_CALIBRATION)
		correction_review(document, true);
	if (KIND_BIT(document->kind) & DOT2_TEXT_KINDS)
		check_languages(document, first);
}

static const double *copy_list(const struct teds_field *first, unsigned int id, struct arena *arena)
{
	const struct number_list *list = block_list(first, id);

	return arena_copy(arena, list->numbers, list->count * sizeof(double));
}

/* The decoder has seen to it that every list has its length. */
enum teds_status dot2_read_correction(const struct teds_document *document, struct arena *arena,
				      struct correction *correction, struct teds_error *error)
{
	const struct teds_field *first = block_fields(document);
	const double *boundaries = copy_list(first, DOT2_BOUNDARIES, arena);
	const double *offsets = copy_list(first, DOT2_OFFSETS, arena);
	size_t count = block_list(first, DOT2_INPUT_CHANNELS)->count;

	*correction = (struct correction){
		.input_count = count,
		.inputs = arena_array(arena, count, sizeof(*correction->inputs)),
		.cells = 1,
		.terms = 1,
		.coefficients = copy_list(first, DOT2_COEFFICIENTS, arena),
		.to_si = { .scale = 1 },
	};
	if (!boundaries || !offsets || !correction->inputs || !correction->coefficients)
		return error_no_memory(error);
	for (size_t i = 0; i < count; i++) {
		struct correction_input *input = &correction->inputs[i];

		*input = (struct correction_input){
			.channel = block_list(first, DOT2_INPUT_CHANNELS)->numbers[i],
			.side = block_list(first, DOT2_INPUT_KEYS)->numbers[i],
			.degree = (size_t)block_list(first, DOT2_DEGREES)->numbers[i],
			.segments = (size_t)block_list(first, DOT2_SEGMENTS)->numbers[i],
			.boundaries = boundaries,
			.offsets = offsets,
		};
		if (!input->segments)
			return error_set(error, TEDS_ERR_DAMAGED, "input %zu has no segments",
					 i + 1);
		boundaries += input->segments + 1;
		offsets += input->segments;
		correction->cells *= input->segments;
		correction->terms *= input->degree + 1;
	}
	return TEDS_OK;
}
