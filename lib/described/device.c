// SPDX-License-Identifier: MIT
/* A node together with its description: finding one, and setting its parts up. */
#include "described/device.h"

#include "port/plug-record.h"
#include "base/error.h"
#include "base/text.h"

bool node_is_described(const struct teds_port *port, uint64_t urn)
{
	return HAVE_EXTRAS && (urn_family(urn) == FAMILY_GENERIC_MEMORY ||
			       description_find(port->context, urn_family(urn)));
}

enum teds_status device_result(const struct teds_device *device, enum teds_status status,
			       struct teds_error *error)
{
	const struct teds_port *port = device->link.owner;
	char name[DEVICE_NAME_SIZE];

	if (status && error && !text_starts_with(error->message, port->name))
		error_prefix(error, "%s", port_device_name(port, device->link.urn, name));
	return status;
}

enum teds_status device_init(struct teds_device *device, struct teds_port *port, uint64_t urn,
			     struct teds_error *error)
{
	*device = (struct teds_device){
		.link = raw_link_to(port, urn),
		.description = description_find(port->context, urn_family(urn)),
	};
	if (device->description)
		return TEDS_OK;
	return device_result(
		device,
		config_page_read(&device->link, &device->arena, &device->description, error),
		error);
}

/* A Setup with a strong pull-up programs EEPROM, which wears: it runs once for each plug. */
static enum teds_status set_up(struct teds_device *device, const struct sequence *setup,
			       uint64_t part_bit, struct teds_error *error)
{
	bool lasts = sequence_span(setup, TOKEN_POWER);
	enum teds_status status;
	uint64_t done = 0;

	if (lasts)
		plug_record_load(device->link.owner, device->link.urn, "setup", &done, 1);
	if (done & part_bit)
		return TEDS_OK;
	status = sequence_write(&device->link, setup, 0, NULL, error);
	done |= part_bit;
	if (lasts && !status)
		plug_record_save(device->link.owner, device->link.urn, "setup", &done, 1, NULL);
	return status;
}

enum teds_status device_use(struct teds_device *device, enum teds_part kind, size_t index,
			    const struct part **part, struct teds_error *error)
{
	static const char *const names[] = { "memory bank", "switch", "thermometer" };
	enum teds_status status = TEDS_OK;
	uint64_t bit = 1;

	*part = description_part(device->description, kind, index);
	if (!*part)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "the chip has no such %s; 'tedsctl chip' shows its parts",
				 names[kind]);
	for (const struct part *other = device->description->parts; other != *part;
	     other = other->next)
		bit <<= 1;
	if ((*part)->setup.count && !(device->parts_set_up & bit))
		status = set_up(device, &(*part)->setup, bit, error);
	if (!status)
		device->parts_set_up |= bit;
	return status;
}
