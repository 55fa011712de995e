// SPDX-License-Identifier: GPL-2.0
/* The DS2406: two switches, and EPROM that only a 12 V pulse could program. */

#include <linux/bitfield.h>

#include "../mmi.h"

#define WRITE_STATUS 0x55
#define READ_STATUS 0xaa

/* The one status byte that is RAM. A latch is 0 while its switch conducts. */
#define LATCH_ADDRESS 7
#define LATCH_BITS GENMASK(6, 5)
#define SEARCH_CONDITION_DEFAULT GENMASK(4, 0)

static int try_read_latches(struct mmi_node *node)
{
	u8 frame[] = { READ_STATUS, LATCH_ADDRESS, 0, 0 };
	u8 *status = &frame[sizeof(frame) - 1];
	int err;

	err = mmi_wire_select(node, W1_MMI_STANDARD);
	if (err)
		return err;

	mmi_wire_write(node->port, frame, sizeof(frame) - 1);
	mmi_wire_read(node->port, status, 1);
	if (!mmi_wire_crc16_matches(node->port, frame, sizeof(frame)))
		return -EBADMSG;
	return FIELD_GET(LATCH_BITS, *status) ^ MMI_ALL_LATCHES;
}

int mmi_ds2406_read_latches(struct mmi_node *node)
{
	unsigned int attempts = MMI_ATTEMPTS;
	int ret;

	do {
		ret = try_read_latches(node);
	} while (mmi_should_retry(node, MMI_READ_ERRORS, &attempts, &ret));
	return ret;
}

static int try_write_latches(struct mmi_node *node, u8 latches)
{
	const u8 status =
		FIELD_PREP(LATCH_BITS, latches ^ MMI_ALL_LATCHES) | SEARCH_CONDITION_DEFAULT;
	const u8 frame[] = { WRITE_STATUS, LATCH_ADDRESS, 0, status };
	const u8 commit = 0xff;
	int ret;

	ret = mmi_wire_select(node, W1_MMI_STANDARD);
	if (ret)
		return ret;

	mmi_wire_write(node->port, frame, sizeof(frame));
	if (!mmi_wire_crc16_matches(node->port, frame, sizeof(frame)))
		return -EBADMSG;

	/* For RAM, eight slots take the place of the programming pulse. */
	mmi_wire_write(node->port, &commit, 1);

	ret = mmi_ds2406_read_latches(node);
	if (ret < 0)
		return ret;
	return ret == latches ? 0 : -EBADMSG;
}

int mmi_ds2406_write_latches(struct mmi_node *node, u8 latches)
{
	unsigned int attempts = MMI_ATTEMPTS;
	int ret;

	do {
		ret = try_write_latches(node, latches);
	} while (mmi_should_retry(node, MMI_WRITE_ERRORS, &attempts, &ret));
	return ret;
}

const struct mmi_chip mmi_ds2406 = {
	.name = "DS2406",
	.family = 0x12,
	.pages = 4,
	.address_bytes = 2,
};
