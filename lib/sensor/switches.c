// SPDX-License-Identifier: MIT
/* Switch nodes: the DS2406, which the driver knows, and described chips. */
#include "sensor/switches.h"

#include <teds/document.h>

#include "described/device.h"
#include "document/context.h"
#include "port/plug-record.h"
#include "base/bits.h"
#include "base/error.h"

#define FAMILY_DS2406 0x12
#define DS2406_SWITCHES 2
#define LATCHES_MS 200U

#define RECORD_KIND "switches"

/* The words of a node's record, each with the node's first switch in bit 0. */
enum {
	RECORD_TOUCHED,
	RECORD_SET,
	RECORD_KNOWN,
	RECORD_ONES,
	RECORD_ACTIVE_KNOWN,
	RECORD_ACTIVE_ONES,
	RECORD_WORDS,
};

static unsigned int count_switches(const struct teds_port *port, uint64_t urn)
{
	const struct description *description;
	unsigned int count = 0;

	if (urn_family(urn) == FAMILY_DS2406)
		return DS2406_SWITCHES;
	description = description_find(port->context, urn_family(urn));
	while (description && description_part(description, TEDS_PART_SWITCH, count))
		count++;
	return count;
}

static unsigned int add_node(struct switches *switches, uint64_t urn, unsigned int first)
{
	unsigned int count = count_switches(switches->port, urn);
	uint64_t mask = bits_all_ones(count) << first;

	if (count)
		switches->nodes[switches->count++] = (struct switch_node){ urn, first, mask };
	else if (!teds_chip_of_urn(urn) && !node_is_described(switches->port, urn))
		switches->has_stranger = true;
	switches->present |= mask;
	return count;
}

void switches_find(struct teds_port *port, const struct teds_document *document, size_t width,
		   struct switches *switches)
{
	unsigned int first = 0;

	*switches = (struct switches){ .port = port };
	width = MIN_OF(width, TEDS_MAX_REGISTER_BITS);
	for (size_t i = 0; first < width && teds_document_node(document, i); i++)
		first += add_node(switches, teds_document_node(document, i), first);
}

struct switch_memory switches_recall(const struct switches *switches)
{
	uint64_t all[RECORD_WORDS] = { 0 };

	for (size_t i = 0; i < switches->count; i++) {
		const struct switch_node *node = &switches->nodes[i];
		uint64_t words[RECORD_WORDS];
		enum teds_status status = plug_record_load(switches->port, node->urn, RECORD_KIND,
							   words, RECORD_WORDS);

		if (status && status != TEDS_ERR_NOT_FOUND)
			words[RECORD_TOUCHED] = UINT64_MAX;
		for (size_t word = 0; word < RECORD_WORDS; word++)
			all[word] |= words[word] << node->first & node->mask;
	}
	return (struct switch_memory){
		.touched = all[RECORD_TOUCHED],
		.set = all[RECORD_SET],
		.bits = { all[RECORD_KNOWN], all[RECORD_ONES] & all[RECORD_KNOWN] },
		.last_active = { all[RECORD_ACTIVE_KNOWN],
				 all[RECORD_ACTIVE_ONES] & all[RECORD_ACTIVE_KNOWN] },
	};
}

enum teds_status switches_remember(const struct switches *switches,
				   const struct switch_memory *memory, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < switches->count; i++) {
		const struct switch_node *node = &switches->nodes[i];
		uint64_t words[RECORD_WORDS] = {
			[RECORD_TOUCHED] = memory->touched,
			[RECORD_SET] = memory->set,
			[RECORD_KNOWN] = memory->bits.known,
			[RECORD_ONES] = memory->bits.ones,
			[RECORD_ACTIVE_KNOWN] = memory->last_active.known,
			[RECORD_ACTIVE_ONES] = memory->last_active.ones,
		};

		for (size_t word = 0; word < RECORD_WORDS; word++)
			words[word] = (words[word] & node->mask) >> node->first;
		status = plug_record_save(switches->port, node->urn, RECORD_KIND, words,
					  RECORD_WORDS, error);
	}
	sysfs_announce(switches->port);
	return status;
}

/*
 * The two exchange_*() set the switches of one node that @wanted knows, and give all of its
 * @latches as they were before.
 */
static enum teds_status exchange_ds2406(struct teds_port *port, uint64_t urn, struct pattern wanted,
					uint64_t *latches, struct teds_error *error)
{
	enum teds_status status = port_renew(port, 2 * LATCHES_MS, error);
	char digit[2] = "";
	int number;

	if (status)
		return status;
	number = sysfs_read_number(port, urn, "latches", latches);
	if (!number && wanted.known) {
		digit[0] = (char)('0' + ((*latches & ~wanted.known) | wanted.ones));
		number = sysfs_write_text(port, urn, "latches", digit);
	}
	return number ? port_failure(port, urn, number, "use the switches", error) : TEDS_OK;
}

static enum teds_status exchange_described(struct teds_port *port, uint64_t urn,
					   struct pattern wanted, uint64_t *latches,
					   struct teds_error *error)
{
	struct teds_device device;
	enum teds_status status = device_init(&device, port, urn, error);
	unsigned int count = count_switches(port, urn);

	for (unsigned int i = 0; !status && i < count; i++) {
		const struct part *part;
		bool on = false;

		status = device_use(&device, TEDS_PART_SWITCH, i, &part, error);
		if (!status)
			status =
				switch_read(&device.link,
					    &part->channel.readings[TEDS_SWITCH_LATCH], &on, error);
		*latches |= (uint64_t)on << i;
		if (!status && wanted.known >> i & 1)
			status = switch_set(&device.link, &part->channel, wanted.ones >> i & 1,
					    error);
	}
	return device_result(&device, status, error);
}

static enum teds_status exchange(const struct switches *switches, struct pattern wanted,
				 struct pattern *latches, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	*latches = (struct pattern){ .known = switches->present };
	for (size_t i = 0; !status && i < switches->count; i++) {
		const struct switch_node *node = &switches->nodes[i];
		const struct pattern own = { (wanted.known & node->mask) >> node->first,
					     (wanted.ones & node->mask) >> node->first };
		uint64_t found = 0;

		if (!HAVE_EXTRAS || urn_family(node->urn) == FAMILY_DS2406)
			status = exchange_ds2406(switches->port, node->urn, own, &found, error);
		else
			status = exchange_described(switches->port, node->urn, own, &found, error);
		latches->ones |= found << node->first & node->mask;
	}
	return status;
}

enum teds_status switches_read(const struct switches *switches, struct pattern *latches,
			       struct teds_error *error)
{
	return exchange(switches, (struct pattern){ 0 }, latches, error);
}

enum teds_status switches_set(const struct switches *switches, struct switch_memory memory,
			      struct pattern bits, struct teds_error *error)
{
	enum teds_status status;
	struct pattern before;

	memory.touched |= bits.known;
	memory.bits = pattern_within(memory.bits, ~bits.known);
	status = switches_remember(switches, &memory, error);
	if (!status)
		status = exchange(switches, bits, &before, error);
	if (status)
		return status;
	memory.set |= bits.known;
	memory.bits = pattern_assign(memory.bits, bits);
	return switches_remember(switches, &memory, error);
}

static bool is_given(const struct teds_context *context, const struct description *description)
{
	const struct description *given = context->descriptions;

	while (given && given != description)
		given = given->next;
	return given;
}

/* The function register has a DS2406's latches in the driver's order, which @channel may not. */
static enum teds_status set_past_driver(const struct teds_device *device,
					const struct switch_channel *channel, bool on,
					struct teds_error *error)
{
	struct switches switches = { .port = device->link.owner };
	struct switch_memory memory;
	enum teds_status status;

	add_node(&switches, device->link.urn, 0);
	memory = switches_recall(&switches);
	memory.touched = switches.present;
	memory.bits = (struct pattern){ 0 };
	status = switches_remember(&switches, &memory, error);
	return status ? status : switch_set(&device->link, channel, on, error);
}

enum teds_status switches_set_one(const struct teds_device *device, size_t index, bool on,
				  struct teds_error *error)
{
	const struct part *part = description_part(device->description, TEDS_PART_SWITCH, index);
	const struct pattern bit = { UINT64_C(1) << index, (uint64_t)on << index };
	struct switches switches = { .port = device->link.owner };
	uint64_t urn = device->link.urn;

	if (urn_family(urn) == FAMILY_DS2406 &&
	    is_given(switches.port->context, device->description))
		return set_past_driver(device, &part->channel, on, error);
	if (index >= add_node(&switches, urn, 0))
		return error_set(error, TEDS_ERR_NOT_FOUND, "the chip has no such switch");
	return switches_set(&switches, switches_recall(&switches), bit, error);
}
