// SPDX-License-Identifier: GPL-2.0
/* Search ROM: listing the nodes of a port, and asking after one. */

#include <linux/string.h>

#include "../mmi.h"

#define ROM_BITS 64
#define NO_FORK (-1)
#define CONFIRM_ATTEMPTS 12
#define SILENT_ATTEMPTS 6

/* A confirmation may send the steps between the first and these in one block, and hear nothing. */
#define HEARD_BITS 7
#define SLOTS_PER_BIT 3
#define UNHEARD_BYTES ((ROM_BITS - 1 - HEARD_BITS) * SLOTS_PER_BIT / BITS_PER_BYTE)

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

static bool is_silent(u8 step)
{
	return (step & W1_MMI_NO_ZERO) && (step & W1_MMI_NO_ONE);
}

static int first_step(struct w1_mmi_port *port, bool turn)
{
	const u8 command = W1_SEARCH;

	mmi_wire_write(port, &command, 1);
	return mmi_wire_triplet(port, turn);
}

/*
 * Returns the first step of a new search, or an error. A DS2490 claims presence at every reset, so
 * behind another driver the sign of an empty line is that this step is silent again and again.
 */
static int begin_search(struct w1_mmi_port *port, bool turn)
{
	unsigned int attempt;
	int ret;

	for (attempt = 0; attempt < SILENT_ATTEMPTS; attempt++) {
		ret = mmi_wire_reset(port) ?: first_step(port, turn);
		if (ret < 0 || !is_silent(ret) || !mmi_port_is_attached(port))
			return ret;
	}
	WRITE_ONCE(port->last_reset, W1_MMI_RESET_EMPTY);
	port->distrust = 0;
	return -ENODEV;
}

/* One look at whether anything is on the line, with the errors of a reset. */
int mmi_search_anyone(struct w1_mmi_port *port)
{
	int err = mmi_wire_reset_once(port);

	if (!err && mmi_port_is_attached(port) && is_silent(first_step(port, false)))
		return -ENODEV;
	return err;
}

/*
 * Follows @rom as far as the bit @fork, turns to 1 there, and takes 0 at every later fork. On
 * return they are the ROM found and the last fork whose 1 side is still unexplored.
 */
static int find_next(struct w1_mmi_port *port, u64 *rom, int *fork)
{
	int bit, open_fork = NO_FORK;
	u64 found = 0;

	for (bit = 0; bit < ROM_BITS; bit++) {
		const bool turn = bit < *fork ? (*rom >> bit) & 1 : bit == *fork;
		const int step = bit ? mmi_wire_triplet(port, turn) : begin_search(port, turn);

		if (step < 0)
			return step;
		if (is_silent(step))
			return -EBADMSG;
		if (!step)
			open_fork = bit;
		if (step & W1_MMI_TOOK_ONE)
			found |= BIT_ULL(bit);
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
	int ret = 0;

	found->count = 0;
	for (attempt = 0; attempt < MMI_ATTEMPTS; attempt++) {
		const bool failed_before = ret == -EBADMSG;

		/* A walk that an unplug has cut short is no error of the line. */
		ret = walk(port, found);
		if (failed_before && ret != -ENODEV)
			mmi_wire_note_error(port, MMI_SEARCH_ERRORS, false);
		if (ret <= 0 && ret != -EBADMSG)
			return ret;
	}
	return -EBADMSG;
}

/* A chip that is not on the path drops out, so the last steps prove as much as all of them. */
static void steer_unheard(struct w1_mmi_port *port, u64 path)
{
	u8 slots[UNHEARD_BYTES];
	unsigned int slot;

	memset(slots, 0xff, sizeof(slots));
	for (slot = SLOTS_PER_BIT - 1; slot < sizeof(slots) * BITS_PER_BYTE;
	     slot += SLOTS_PER_BIT, path >>= 1) {
		if (!(path & 1))
			slots[slot / BITS_PER_BYTE] ^= BIT(slot % BITS_PER_BYTE);
	}
	mmi_wire_write(port, slots, sizeof(slots));
}

/* Returns -EBADMSG if the chip does not answer all the way. */
static int search_along(struct w1_mmi_port *port, u64 rom)
{
	unsigned int bit;

	for (bit = 0; bit < ROM_BITS; bit++) {
		bool turn;
		int step;

		if (bit == 1 && port->config.ops->write) {
			steer_unheard(port, rom >> bit);
			bit = ROM_BITS - HEARD_BITS;
		}
		turn = (rom >> bit) & 1;
		step = bit ? mmi_wire_triplet(port, turn) : begin_search(port, turn);
		if (step < 0)
			return step;
		if (step & (turn ? W1_MMI_NO_ONE : W1_MMI_NO_ZERO))
			return -EBADMSG;
	}
	return 0;
}

/* Match ROM has no answer, so a search along one ROM is the only proof that its chip is there. */
int mmi_search_confirm(struct w1_mmi_port *port, u64 rom)
{
	unsigned int attempt;
	int err;

	for (attempt = 0; attempt < CONFIRM_ATTEMPTS; attempt++) {
		err = search_along(port, rom);
		if (!err && attempt)
			mmi_wire_note_error(port, MMI_SEARCH_ERRORS, false);
		if (err != -EBADMSG)
			return err;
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
