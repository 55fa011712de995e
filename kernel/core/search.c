// SPDX-License-Identifier: GPL-2.0
/* Search ROM: listing the nodes of a port, and asking after one. */

#include "mmi.h"

#define ROM_BITS 64
#define NO_FORK (-1)
#define CONFIRM_ATTEMPTS 12

#define DS28E04_FAMILY 0x1c
#define DS28E04_STRAP_BITS GENMASK_ULL(14, 8)

bool mmi_rom_set_has(const struct mmi_rom_set *set, u64 rom)
{
	unsigned int i;

	for (i = 0; i < set->count; i++) {
		if (set->roms[i] == rom)
			return true;
	}
	return false;
}

static bool rom_is_valid(u64 rom)
{
	__le64 bytes;

	/* A line stuck low reads as zeros, and their CRC is right. */
	if (!rom)
		return false;

	/* Address pins override these bits, but the CRC was made with all of them set. */
	if ((u8)rom == DS28E04_FAMILY)
		rom |= DS28E04_STRAP_BITS;

	bytes = cpu_to_le64(rom);
	return !w1_calc_crc8((u8 *)&bytes, sizeof(bytes));
}

static int begin_search(struct w1_mmi_port *port)
{
	const u8 command = W1_SEARCH;
	int err;

	err = mmi_wire_reset(port);
	if (!err)
		mmi_wire_write(port, &command, 1);
	return err;
}

/*
 * Follows @rom as far as the bit @fork, turns to 1 there, and takes 0 at every later fork. On
 * return they are the ROM found and the last fork whose 1 side is still unexplored.
 */
static int find_next(struct w1_mmi_port *port, u64 *rom, int *fork)
{
	int bit, err, open_fork = NO_FORK;
	u64 found = 0;

	err = begin_search(port);
	if (err)
		return err;

	for (bit = 0; bit < ROM_BITS; bit++) {
		bool any_zero = !mmi_wire_touch(port, 1);
		bool any_one = !mmi_wire_touch(port, 1);
		bool turn = any_one;

		if (!any_zero && !any_one)
			return -EBADMSG;
		if (any_zero && any_one) {
			turn = bit < *fork ? (*rom >> bit) & 1 : bit == *fork;
			if (!turn)
				open_fork = bit;
		}
		mmi_wire_touch(port, turn);
		found |= (u64)turn << bit;
	}

	*rom = found;
	*fork = open_fork;
	return rom_is_valid(found) ? 0 : -EBADMSG;
}

/* One walk of the whole tree. Returns how many ROMs were news, or an error. */
static int walk(struct w1_mmi_port *port, struct mmi_rom_set *found)
{
	int err, news = 0, fork = NO_FORK;
	unsigned int step;
	u64 rom = 0;

	for (step = 0; step < MMI_MAX_NODES; step++) {
		if (mmi_mode_recalled(port))
			return -EBUSY;
		err = find_next(port, &rom, &fork);
		if (err)
			return err;

		if (!mmi_rom_set_has(found, rom)) {
			if (found->count == MMI_MAX_NODES)
				break;
			found->roms[found->count++] = rom;
			news += !mmi_node_find(port, rom);
		}
		if (fork == NO_FORK)
			return news;
	}
	return -E2BIG;
}

/* Noise can hide a fork, so this walks until a whole walk brings nothing new. */
int mmi_search(struct w1_mmi_port *port, struct mmi_rom_set *found)
{
	unsigned int attempt;
	int ret;

	found->count = 0;
	for (attempt = 0; attempt < MMI_ATTEMPTS; attempt++) {
		ret = walk(port, found);
		if (ret == -EBADMSG)
			mmi_wire_note_error(port, MMI_SEARCH_ERRORS, false);
		else if (ret <= 0)
			return ret;
	}
	return -EBADMSG;
}

static bool answers_along(struct w1_mmi_port *port, u64 rom)
{
	unsigned int bit;

	for (bit = 0; bit < ROM_BITS; bit++, rom >>= 1) {
		bool any_zero = !mmi_wire_touch(port, 1);
		bool any_one = !mmi_wire_touch(port, 1);

		if (!(rom & 1 ? any_one : any_zero))
			return false;
		mmi_wire_touch(port, rom & 1);
	}
	return true;
}

/* Match ROM has no answer, so a search along one ROM is the only proof that its chip is there. */
int mmi_search_confirm(struct w1_mmi_port *port, u64 rom)
{
	unsigned int attempt;
	int err;

	for (attempt = 0; attempt < CONFIRM_ATTEMPTS; attempt++) {
		err = begin_search(port);
		if (err)
			return err;
		if (!answers_along(port, rom))
			continue;
		if (attempt)
			mmi_wire_note_error(port, MMI_SEARCH_ERRORS, false);
		return 0;
	}
	return -ENODEV;
}

/**
 * mmi_should_retry() - decide on another attempt at a checked transaction
 * @node: Its node.
 * @counter: What a failure counts as.
 * @attempts_left: Counted down.
 * @ret: The last attempt's result, where -EBADMSG means that its check failed. That is replaced
 *	if the node turns out to be gone, and by -EIO when the last attempt at a write has failed.
 *
 * Return: true if noise spoilt the attempt and another is left.
 */
bool mmi_should_retry(struct mmi_node *node, enum mmi_counter counter, unsigned int *attempts_left,
		      int *ret)
{
	const bool in_overdrive = node->port->speed == W1_MMI_OVERDRIVE;

	if (*ret != -EBADMSG)
		return false;

	*ret = mmi_search_confirm(node->port, node->rom);
	if (*ret)
		return false;

	mmi_wire_note_error(node->port, counter, in_overdrive);
	*ret = counter == MMI_WRITE_ERRORS ? -EIO : -EBADMSG;
	return --*attempts_left;
}
