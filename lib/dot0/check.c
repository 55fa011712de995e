// SPDX-License-Identifier: MIT
/* Warnings of fields of an IEEE 1451.0 TEDS that contradict each other. */
#include <math.h>
#include <string.h>

#include "dot0/dot0.h"
#include "digital/correction.h"

#define PRE_TRIGGER_MODE 0x04
#define MODEL_COUNT 8

struct channel_set {
	uint8_t bits[(UINT16_MAX + 1) / 8];
};

static void check_group(struct teds_document *document, const struct teds_field *group,
			const struct channel_set *proxies, double channel_count)
{
	static const uint8_t control_roles[] = { 0, 4, 4, 2, 3, 2, 2, 0, 2, 2 };
	static const uint8_t vector_roles[] = { 0, 3, 3, 3, 3, 2, 3, 2 };
	const struct teds_field *first = group->children.first;
	const struct teds_field *members = block_find(first, DOT0_MEMBERS);
	const struct number_list *list = block_list(first, DOT0_MEMBERS);
	bool is_control = block_field_of(group)->row.id == DOT0_CONTROL_GROUP;
	double type = block_number(first, DOT0_GROUP_TYPE);
	double location = block_number(first, DOT0_LOCATION_KIND);

	if (type < (double)(is_control ? sizeof(control_roles) : sizeof(vector_roles)))
		block_check_members(document, members,
				    (is_control ? control_roles : vector_roles)[(size_t)type]);
	if (!isnan(location) && (location >= 2) != !!members)
		block_warn(document, group, "it has members if, and only if, LocEnum is 2 or 3");
	for (size_t i = 0; i < list->count; i++) {
		unsigned int channel = (unsigned int)list->numbers[i];

		if (channel > channel_count && !(proxies->bits[channel / 8] >> channel % 8 & 1)) {
			block_warn(document, members, "there is no channel %u: MaxChan is %g",
				   channel, channel_count);
			break;
		}
	}
}

static void check_meta(struct teds_document *document, const struct teds_field *first)
{
	double channel_count = block_number(first, DOT0_MAX_CHAN);
	struct channel_set proxies;

	memset(&proxies, 0, sizeof(proxies));
	for (const struct teds_field *proxy = block_find(first, DOT0_PROXY); proxy;
	     proxy = block_find(proxy->next, DOT0_PROXY)) {
		double number = block_number(proxy->children.first, DOT0_PROXY_NUMBER);

		if (number <= UINT16_MAX)
			proxies.bits[(size_t)number / 8] |= (uint8_t)(1U << (size_t)number % 8);
	}
	for (const struct teds_field *field = first; field; field = field->next) {
		if (field != first && field->info->kind == TEDS_FIELD_GROUP)
			check_group(document, field, &proxies, channel_count);
	}
}

static void need(struct teds_document *document, bool condition, unsigned int type,
		 const char *reason)
{
	if (condition && !block_find(block_fields(document), type))
		block_warn(document, NULL, "%s is missing, which %s needs",
			   block_schema_by_id(document->schema, NULL, type)->info.tag, reason);
}

static void check_sampling(struct teds_document *document, const struct teds_field *first,
			   bool is_actuator)
{
	const struct teds_field *modes = block_find(first, DOT0_SAMPLING_MODES);
	const struct teds_field *usual = block_find(first, DOT0_DEFAULT_MODE);
	uint64_t supported = modes ? teds_field_integer(modes) : UINT64_MAX;
	uint64_t bit = usual ? teds_field_integer(usual) : 0;

	if (usual && (bit & (bit - 1) || !(bit & supported)))
		block_warn(document, usual, "it must be exactly one of the bits of SampMode");
	if (modes && is_actuator && supported & PRE_TRIGGER_MODE)
		block_warn(document, modes, "only a sensor can run with a pre-trigger");
}

static void check_channel(struct teds_document *document, const struct teds_field *first)
{
	static const uint8_t lengths[MODEL_COUNT + 1][2] = { { 0, 8 },	 { 4, 4 }, { 8, 8 },
							     { 0, 8 },	 { 0, 8 }, { 9, 255 },
							     { 9, 255 }, { 8, 8 }, { 0, 255 } };
	const struct teds_field *sample = block_members(first, DOT0_SAMPLE);
	double model = block_number(sample, DOT0_DATA_MODEL);
	double type = block_number(first, DOT0_CHANNEL_TYPE);
	double source = block_number(first, DOT0_TIME_SOURCE);
	bool is_actuator = type == CHANNEL_TYPE_ACTUATOR;
	/* The last entry is for a model that is reserved or missing. */
	const uint8_t *length = lengths[(size_t)fmin(model, MODEL_COUNT)];

	block_check_limits(document, DOT0_LOW_LIMIT);
	block_check_data_model(document, sample, DOT0_DATA_MODEL, length[0], length[1]);
	check_sampling(document, block_members(first, DOT0_SAMPLING), is_actuator);
	need(document, source == 1, DOT0_INCOMING_DELAY, "its TimeSrc");
	need(document, source == 2, DOT0_OUTGOING_DELAY, "its TimeSrc");
	need(document, is_actuator, DOT0_END_OF_SET, "an actuator");
	need(document, is_actuator, DOT0_ACTUATOR_HALT, "an actuator");
	need(document, type == CHANNEL_TYPE_EVENT_SENSOR, DOT0_EDGE_REPORT, "an event sensor");
	if (!isnan(type) && !is_actuator && block_number(first, DOT0_END_OF_SET) > 0)
		block_warn(
			document, block_find(first, DOT0_END_OF_SET),
			"a sensor has no use for it; some firmware stores DataXmit as this type");
}

void dot0_check(struct teds_document *document)
{
	const struct teds_field *first = block_fields(document);

	if (document->kind == TEDS_KIND_META)
		check_meta(document, first);
	if (document->kind == TEDS_KIND_CHANNEL)
		check_channel(document, first);
	if (document->kind == TEDS_KIND_CALIBRATION) {
		block_check_limits(document, DOT0_LOW_LIMIT);
		correction_review(document, false);
	}
}
