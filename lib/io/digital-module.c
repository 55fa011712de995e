// SPDX-License-Identifier: MIT
/* Checking the blocks of one module against each other, for IEEE 1451.0 and IEEE 1451.2. */
#include <math.h>

#include "base/text.h"
#include "dot0/dot0.h"
#include "digital/correction.h"
#include "dot2/dot2.h"

#define NOT_GIVEN SIZE_MAX
#define WRITABLE_KEYS (1 << 2 | 1 << 6)

struct module {
	struct teds_document *const *documents;
	size_t count;
	const struct block_standard *standard;
	size_t meta; /* an index, like every place below */
	size_t channels; /* how many Channel TEDS are given */
	double channel_count; /* how many the Meta-TEDS states */
	teds_finding_handler *handler;
	void *user_data;
	size_t findings;
};

static void report(struct module *module, size_t place, const char *format, ...) PRINTF_LIKE(3, 4);

static void report(struct module *module, size_t place, const char *format, ...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(message, sizeof(message), format, arguments);
	va_end(arguments);
	module->findings++;
	if (module->handler)
		module->handler(place, message, module->user_data);
}

static enum teds_kind kind_at(const struct module *module, size_t place)
{
	const struct teds_document *document = module->documents[place];

	return document && document->standard == module->standard->id ? document->kind :
									TEDS_KIND_NONE;
}

/* A damaged block keeps its place, but says nothing. */
static const struct teds_field *fields_at(const struct module *module, size_t place)
{
	return place == NOT_GIVEN || module->documents[place]->fault ?
		       NULL :
		       block_fields(module->documents[place]);
}

static size_t count_before(const struct module *module, enum teds_kind kind, size_t end)
{
	size_t count = 0;

	for (size_t place = 0; place < end; place++)
		count += kind_at(module, place) == kind;
	return count;
}

/* Block @number, from 1, of its kind. */
static size_t place_of(const struct module *module, enum teds_kind kind, double number)
{
	for (size_t place = 0; place < module->count; place++) {
		if (kind_at(module, place) == kind && --number == 0)
			return place;
	}
	return NOT_GIVEN;
}

static double channel_value(const struct module *module, double channel, unsigned int id)
{
	return block_number(fields_at(module, place_of(module, TEDS_KIND_CHANNEL, channel)), id);
}

/* The number of the channel that a block belongs to; 0 for none. */
static size_t owner_of(const struct module *module, size_t place)
{
	enum teds_kind kind = kind_at(module, place);

	if (count_before(module, kind, module->count) == module->channels)
		return count_before(module, kind, place + 1);
	return count_before(module, TEDS_KIND_CHANNEL, place);
}

/* The Meta-TEDS states the worst case of its channels, or with @exact false at least that. */
static void check_worst_case(struct module *module, unsigned int meta_id, unsigned int channel_id,
			     bool exact)
{
	const struct teds_field *field = block_find(fields_at(module, module->meta), meta_id);
	double stated = block_number(field, meta_id);
	double worst = (double)NAN;

	for (size_t place = 0; place < module->count; place++) {
		if (kind_at(module, place) != TEDS_KIND_CHANNEL)
			continue;
		worst = fmax(worst, block_number(fields_at(module, place), channel_id));
		exact &= !module->documents[place]->fault;
	}
	if (stated < worst ||
	    (stated > worst && exact && (double)module->channels == module->channel_count))
		report(module, module->meta, "%s is %g, but the worst of the channels has %g",
		       field->info->tag, stated, worst);
}

static void check_meta(struct module *module)
{
	static const uint8_t worst_cases[][3] = {
		{ DOT2_WORST_MODEL_LENGTH, DOT2_MODEL_LENGTH, true },
		{ DOT2_WORST_REPETITIONS, DOT2_REPETITIONS, true },
		{ DOT2_WORST_UPDATE_TIME, DOT2_UPDATE_TIME, true },
		{ DOT2_GLOBAL_WRITE_SETUP, DOT2_WRITE_SETUP, false },
		{ DOT2_GLOBAL_READ_SETUP, DOT2_READ_SETUP, false },
		{ DOT2_WORST_SAMPLING_PERIOD, DOT2_SAMPLING_PERIOD, true },
		{ DOT2_WORST_WARM_UP, DOT2_WARM_UP, true },
	};

	if ((double)module->channels > module->channel_count)
		report(module, module->meta,
		       "it states %g channels, but %zu Channel TEDS are given",
		       module->channel_count, module->channels);
	if (module->standard == &dot0_standard)
		check_worst_case(module, DOT0_TEST_TIME, DOT0_CHANNEL_TEST_TIME, false);
	for (size_t i = 0; module->standard == &dot2_standard && i < ARRAY_SIZE(worst_cases); i++)
		check_worst_case(module, worst_cases[i][0], worst_cases[i][1], worst_cases[i][2]);
}

static void check_input(struct module *module, size_t place, double owner,
			const struct correction_input *input)
{
	const struct block_standard *standard = module->standard;
	double type = channel_value(module, input->channel, standard->channel_type);
	double repetitions = channel_value(module, input->channel, DOT2_REPETITIONS);
	double own_repetitions = channel_value(module, owner, DOT2_REPETITIONS);
	bool takes_result = (input->side == SIDE_NCAP) != (type == CHANNEL_TYPE_ACTUATOR);

	if (input->channel < 1 || input->channel > module->channel_count)
		report(module, place,
		       "the correction takes channel %g, which the module does not have",
		       input->channel);
	if (standard != &dot2_standard || isnan(type) || owner == 0)
		return;
	if (takes_result && type != DOT2_GENERAL_TRANSDUCER &&
	    (input->channel >= owner ||
	     channel_value(module, input->channel, standard->calibration_key) == 0))
		report(module, place,
		       "the correction of channel %g takes the result of channel %g, whose key allows that only with a lower number and a correction",
		       owner, input->channel);
	if (own_repetitions > 0 && repetitions > 0 && repetitions != own_repetitions)
		report(module, place,
		       "the correction takes channel %g with %g repetitions, but its own has %g",
		       input->channel, repetitions, own_repetitions);
}

static void check_room(struct module *module, size_t place, double room)
{
	size_t size = module->documents[place]->stream.count / 8;

	if ((double)size > room)
		report(module, place, "its %zu bytes do not fit the Writable TEDS Length of %g",
		       size, room);
}

static void check_calibration(struct module *module, size_t place)
{
	double owner = (double)owner_of(module, place);
	double key = channel_value(module, owner, module->standard->calibration_key);
	struct correction correction;
	struct arena arena = { 0 };
	struct teds_error error;

	if (!isnan(key) && !block_is_among(key, module->standard->keys_with_calibration))
		report(module, place,
		       "the calibration key of channel %g says that it has no Calibration TEDS",
		       owner);
	if (!correction_read(module->documents[place], &arena, &correction, &error)) {
		for (size_t i = 0; i < correction.input_count; i++)
			check_input(module, place, owner, &correction.inputs[i]);
	}
	arena_release(&arena);
	if (module->standard == &dot2_standard && block_is_among(key, WRITABLE_KEYS))
		check_room(module, place, channel_value(module, owner, DOT2_CHANNEL_ROOM));
}

/* A Calibration TEDS is missed only where the files seem meant to be the whole module. */
static void check_channel(struct module *module, size_t place)
{
	size_t number = count_before(module, TEDS_KIND_CHANNEL, place + 1);
	double key = block_number(fields_at(module, place), module->standard->calibration_key);

	if ((double)module->channels != module->channel_count ||
	    !block_is_among(key, module->standard->keys_with_calibration))
		return;
	for (size_t other = 0; other < module->count; other++) {
		if (kind_at(module, other) == TEDS_KIND_CALIBRATION &&
		    owner_of(module, other) == number)
			return;
	}
	report(module, place,
	       "the calibration key of channel %zu promises a Calibration TEDS, but none is given after it",
	       number);
}

static void check_group_names(struct module *module, size_t place)
{
	const struct teds_field *meta = fields_at(module, module->meta);
	size_t groups = block_count(meta, DOT2_GROUPING);

	for (const struct teds_field *language = fields_at(module, place); meta && language;
	     language = language->next) {
		size_t names = block_count(language->children.first, DOT2_GROUP_NAME);

		if (names && names != groups) {
			report(module, place, "it names %zu groups, but the Meta-TEDS has %zu",
			       names, groups);
			return;
		}
	}
}

static void check_block(struct module *module, size_t place)
{
	enum teds_kind kind = kind_at(module, place);
	double owner = (double)owner_of(module, place);

	if (!kind || !fields_at(module, place))
		return;
	if (kind == TEDS_KIND_META)
		check_meta(module);
	if (kind == TEDS_KIND_CHANNEL)
		check_channel(module, place);
	if (kind == TEDS_KIND_CALIBRATION)
		check_calibration(module, place);
	if (kind == TEDS_KIND_META_IDENTIFICATION)
		check_group_names(module, place);
	if (kind == TEDS_KIND_END_USER)
		check_room(module, place,
			   owner > 0 ?
				   channel_value(module, owner, DOT2_CHANNEL_ROOM) :
				   block_number(fields_at(module, module->meta), DOT2_MODULE_ROOM));
}

static void check_standard(struct module *module, const struct block_standard *standard)
{
	module->standard = standard;
	/* A second Meta-TEDS means a second module, and nothing says which block is whose. */
	if (count_before(module, TEDS_KIND_META, module->count) > 1)
		return;
	module->meta = place_of(module, TEDS_KIND_META, 1);
	module->channels = count_before(module, TEDS_KIND_CHANNEL, module->count);
	module->channel_count =
		block_number(fields_at(module, module->meta), standard->channel_count);
	for (size_t place = 0; place < module->count; place++) {
		if (kind_at(module, place))
			check_block(module, place);
	}
}

size_t teds_module_check(struct teds_document *const *documents, size_t count,
			 teds_finding_handler *handler, void *user_data)
{
	struct module module = {
		.documents = documents, .count = count, .handler = handler, .user_data = user_data
	};

	if (HAVE_EXTRAS) {
		check_standard(&module, &dot0_standard);
		check_standard(&module, &dot2_standard);
	}
	return module.findings;
}
