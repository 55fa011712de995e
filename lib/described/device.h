/* SPDX-License-Identifier: MIT */
/* Running a description on the node that it describes. */
#pragma once

#include "descriptions/description.h"
#include "port/node.h"

/* The way to one node. */
struct raw_link {
	/* One transaction of /dev/mmiN. TEDS_ERR_NOISE if the reply is not as expected. */
	enum teds_status (*transact)(const struct raw_link *link, const struct buffer *request,
				     unsigned int wait_ms, uint8_t *reply, size_t reply_size,
				     struct teds_error *error);
	void *owner;
	uint64_t urn;
};

struct teds_device {
	struct raw_link link; /* its owner is the port */
	const struct description *description;
	struct arena arena; /* for a description from a configuration page */
	uint64_t parts_set_up; /* a bit for each */
};

static inline uint8_t urn_family(uint64_t urn)
{
	return (uint8_t)urn;
}

/* raw.c */
struct raw_link raw_link_to(struct teds_port *port, uint64_t urn);

/* sequence-run.c */

/* Each bit of @byte shifted into a reflected CRC, as 1-Wire has them. */
#define CRC8_POLYNOMIAL 0x8c
#define CRC16_POLYNOMIAL 0xa001
#define CRC16_RESIDUE 0xb001
uint16_t wire_crc(uint16_t polynomial, uint16_t crc, uint8_t byte);

/* Run until every check passes. {Dx} sends a byte of @data, and {dx} must read the same back. */
enum teds_status sequence_write(const struct raw_link *link, const struct sequence *sequence,
				uint32_t address, const uint8_t *data, struct teds_error *error);

/*
 * Run until every check passes and, unless a CRC covers the result or it is @changing, until
 * several runs agree. @size is that of {R}, or the span of {dx}.
 */
enum teds_status sequence_read(const struct raw_link *link, const struct sequence *sequence,
			       uint32_t address, uint8_t *data, size_t size, bool changing,
			       struct teds_error *error);

/* config-page.c */

enum teds_status config_page_read(const struct raw_link *link, struct arena *arena,
				  const struct description **description, struct teds_error *error);

/* How the page of the first bank at @offset is protected. */
enum teds_status config_page_protection(const struct raw_link *link,
					const struct description *description, size_t offset,
					enum bank_access *access, struct teds_error *error);

/* operations.c: the operations of Table E.3. */

enum teds_status bank_read(const struct raw_link *link, const struct bank *bank, size_t offset,
			   uint8_t *data, size_t size, struct teds_error *error);

/* Change bytes within one run of the write sequence, and read them back. */
enum teds_status bank_write(const struct raw_link *link, const struct bank *bank, size_t offset,
			    const uint8_t *data, size_t size, struct teds_error *error);
enum teds_status switch_read(const struct raw_link *link, const struct switch_reading *reading,
			     bool *on, struct teds_error *error);
enum teds_status switch_set(const struct raw_link *link, const struct switch_channel *channel,
			    bool on, struct teds_error *error);
enum teds_status thermometer_read(const struct raw_link *link,
				  const struct thermometer *thermometer, double *celsius,
				  struct teds_error *error);

/* device.c */

/* Whether there is a description for the node, or it has one of its own. */
bool node_is_described(const struct teds_port *port, uint64_t urn);

/* For such a node. Reading a configuration page needs the port acquired. */
enum teds_status device_init(struct teds_device *device, struct teds_port *port, uint64_t urn,
			     struct teds_error *error);

/* Find a part, and run its Setup unless that is done. */
enum teds_status device_use(struct teds_device *device, enum teds_part kind, size_t index,
			    const struct part **part, struct teds_error *error);

/* After a failure, name the node in @error's message, unless it is there. Returns @status. */
enum teds_status device_result(const struct teds_device *device, enum teds_status status,
			       struct teds_error *error);

/* node-described.c: for a chip that the driver has no code for. */
enum teds_status node_use_description(struct node *node, struct teds_error *error);

/* node-list.c */

/* The nodes that the driver lists. Only on an acquired port is a configuration page read. */
enum teds_status node_list_load(struct teds_port *port, struct node_list *list,
				struct teds_error *error);
void node_list_release(struct node_list *list);
