// SPDX-License-Identifier: GPL-2.0
/* The table of chips, and the scratchpad protocol that all but the oldest EEPROM share. */

#include <linux/string.h>

#include "../mmi.h"

/* A command and an address; or an address and the offset and status byte, E/S. */
#define HEADER_SIZE 3

/* The data sheets give at most 10 ms, with no margin. */
#define PROGRAM_MS 13

/* E/S after a whole row has arrived intact: its last offset, and no flag. */
static u8 ending_offset(const struct mmi_node *node)
{
	return node->chip->row_size - 1;
}

static int write_scratchpad(struct mmi_node *node, u16 address, const u8 *row)
{
	u8 frame[HEADER_SIZE + MMI_PAGE_SIZE] = { MMI_WRITE_SCRATCHPAD, address, address >> 8 };
	const size_t length = HEADER_SIZE + node->chip->row_size;
	int err;

	err = mmi_wire_select(node, mmi_wire_best_speed(node));
	if (err)
		return err;

	memcpy(frame + HEADER_SIZE, row, node->chip->row_size);
	mmi_wire_write(node->port, frame, length);
	return mmi_wire_crc16_matches(node->port, frame, length) ? 0 : -EBADMSG;
}

static int stage_row(struct mmi_node *node, u16 address, const u8 *row)
{
	const u8 header[HEADER_SIZE] = { address, address >> 8, ending_offset(node) };
	const u8 command = MMI_READ_SCRATCHPAD;
	u8 reply[HEADER_SIZE + MMI_PAGE_SIZE];
	int err;

	err = write_scratchpad(node, address, row);
	if (!err)
		err = mmi_wire_select(node, mmi_wire_best_speed(node));
	if (err)
		return err;

	mmi_wire_write(node->port, &command, 1);
	mmi_wire_read(node->port, reply, HEADER_SIZE + node->chip->row_size);
	if (memcmp(reply, header, HEADER_SIZE) ||
	    memcmp(reply + HEADER_SIZE, row, node->chip->row_size))
		return -EBADMSG;
	return 0;
}

static int copy_row(struct mmi_node *node, u16 address)
{
	const u8 request[HEADER_SIZE] = { MMI_COPY_SCRATCHPAD, address, address >> 8 };
	u8 answer;
	int err;

	err = mmi_wire_select(node, mmi_wire_best_speed(node));
	if (err)
		return err;

	mmi_wire_write(node->port, request, sizeof(request));
	mmi_wire_write_and_power(node->port, ending_offset(node), node->chip->program_ms);

	/* Success is alternating bits, in either phase. */
	mmi_wire_read(node->port, &answer, 1);
	return answer == 0xaa || answer == 0x55 ? 0 : -EBADMSG;
}

static const struct mmi_chip ds28e04 = {
	.name = "DS28E04",
	.family = 0x1c,
	.pages = 16,
	.address_bytes = 2,
	.row_size = 32,
	.program_ms = PROGRAM_MS,
	.overdrive = true,
	.protection_address = 0x200,
	.pages_per_protection_byte = 1,
	.stage_row = stage_row,
	.copy_row = copy_row,
};

static const struct mmi_chip ds2433 = {
	.name = "DS2433",
	.family = 0x23,
	.pages = 16,
	.address_bytes = 2,
	.row_size = 32,
	.program_ms = PROGRAM_MS,
	.overdrive = true,
	.stage_row = stage_row,
	.copy_row = copy_row,
};

static const struct mmi_chip ds2431 = {
	.name = "DS2431",
	.family = 0x2d,
	.pages = 4,
	.address_bytes = 2,
	.row_size = 8,
	.program_ms = PROGRAM_MS,
	.overdrive = true,
	.protection_address = 0x80,
	.pages_per_protection_byte = 1,
	.stage_row = stage_row,
	.copy_row = copy_row,
};

static const struct mmi_chip ds28ec20 = {
	.name = "DS28EC20",
	.family = 0x43,
	.pages = 80,
	.address_bytes = 2,
	.row_size = 32,
	.program_ms = PROGRAM_MS,
	.overdrive = true,
	.protection_address = 0xa00,
	.pages_per_protection_byte = 8,
	.stage_row = stage_row,
	.copy_row = copy_row,
};

const struct mmi_chip *mmi_chip_find(u8 family)
{
	static const struct mmi_chip *const chips[] = {
		&mmi_ds2406, &mmi_ds2430a, &ds28e04, &ds2433, &ds2431, &ds28ec20,
	};
	static const struct mmi_chip unknown = { .name = "unknown" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		if (chips[i]->family == family)
			return chips[i];
	}
	return &unknown;
}
