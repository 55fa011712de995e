// SPDX-License-Identifier: MIT
/* A described chip as a program uses it: its banks, switches and thermometers. */
#include <stdlib.h>

#include "described/device.h"
#include "sensor/sensor.h"
#include "sensor/switches.h"
#include "base/error.h"

/* The node that @source names, or the port's only one that has a description. */
static enum teds_status pick_node(struct teds_port *port, const char *source, uint64_t *urn,
				  struct teds_error *error)
{
	uint64_t wanted = source ? source_urn(source) : 0;
	char first[TEDS_URN_TEXT_SIZE], second[TEDS_URN_TEXT_SIZE];
	struct node_list list;
	enum teds_status status = node_list_load(port, &list, error);

	*urn = 0;
	for (size_t i = 0; !status && i < list.count; i++) {
		uint64_t other = list.nodes[i].urn;

		if ((wanted && !urn_same(other, wanted)) || !node_is_described(port, other))
			continue;
		if (*urn)
			status = error_set(error, TEDS_ERR_AMBIGUOUS,
					   "%s: both %s and %s could be meant; name one",
					   port->name, teds_urn_format(*urn, first),
					   teds_urn_format(other, second));
		*urn = other;
	}
	node_list_release(&list);
	if (status || *urn)
		return status;
	return error_set(error, TEDS_ERR_NOT_FOUND, "%s: no chip there has a description; give one",
			 source ? source : port->name);
}

enum teds_status teds_device_open(struct teds_context *context, const char *source,
				  struct teds_device **device, struct teds_error *error)
{
	struct teds_port *port;
	enum teds_status status = source_open_port(context, source, &port, error);
	uint64_t urn = 0;

	*device = NULL;
	if (!status)
		status = pick_node(port, source, &urn, error);
	if (!status)
		status = port_take_turn(port, error);
	if (!status)
		*device = malloc(sizeof(**device));
	if (!*device) {
		teds_port_close(port);
		if (status)
			return status;
		return error_no_memory(error);
	}
	status = device_init(*device, port, urn, error);
	if (status) {
		teds_device_close(*device);
		*device = NULL;
	}
	return status;
}

void teds_device_close(struct teds_device *device)
{
	if (!device)
		return;
	teds_port_close(device->link.owner);
	arena_release(&device->arena);
	free(device);
}

uint64_t teds_device_urn(const struct teds_device *device)
{
	return device->link.urn;
}

const char *teds_device_title(const struct teds_device *device)
{
	return device->description->title;
}

const char *teds_device_part_title(const struct teds_device *device, enum teds_part kind,
				   size_t index)
{
	const struct part *part = description_part(device->description, kind, index);

	return part ? part->title : NULL;
}

size_t teds_device_bank_size(const struct teds_device *device, size_t bank)
{
	const struct part *part = description_part(device->description, TEDS_PART_BANK, bank);

	return part ? part->bank.size : 0;
}

enum teds_status teds_device_read_bank(struct teds_device *device, size_t bank, size_t offset,
				       void *data, size_t size, struct teds_error *error)
{
	const struct part *part;
	enum teds_status status = device_use(device, TEDS_PART_BANK, bank, &part, error);

	if (!status && (offset > part->bank.size || size > part->bank.size - offset))
		status = error_set(error, TEDS_ERR_RANGE, "the bank has only %zu bytes",
				   part->bank.size);
	if (!status)
		status = bank_read(&device->link, &part->bank, offset, data, size, error);
	return device_result(device, status, error);
}

enum teds_status teds_device_read_switch(struct teds_device *device, size_t index,
					 enum teds_switch_reading reading, bool *on,
					 struct teds_error *error)
{
	const struct part *part;
	enum teds_status status = device_use(device, TEDS_PART_SWITCH, index, &part, error);

	if (!status && (size_t)reading > TEDS_SWITCH_ACTIVITY)
		status = error_set(error, TEDS_ERR_INVALID, "no such kind of reading");
	if (!status)
		status = switch_read(&device->link, &part->channel.readings[reading], on, error);
	return device_result(device, status, error);
}

enum teds_status teds_device_set_switch(struct teds_device *device, size_t index, bool on,
					struct teds_error *error)
{
	const struct part *part;
	enum teds_status status = device_use(device, TEDS_PART_SWITCH, index, &part, error);

	if (!status)
		status = sequence_refuse_pulse(on ? &part->channel.enable : &part->channel.disable,
					       error);
	if (!status)
		status = switches_set_one(device, index, on, error);
	return device_result(device, status, error);
}

enum teds_status teds_device_read_temperature(struct teds_device *device, size_t index,
					      double *celsius, struct teds_error *error)
{
	const struct part *part;
	enum teds_status status = device_use(device, TEDS_PART_THERMOMETER, index, &part, error);

	if (!status)
		status = thermometer_read(&device->link, &part->thermometer, celsius, error);
	return device_result(device, status, error);
}
