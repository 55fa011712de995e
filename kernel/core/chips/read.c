// SPDX-License-Identifier: GPL-2.0
/*
 * Verified reads. Read Memory has no CRC, so a range is read in several passes, which vote on
 * each page. A pass that agrees with a page's candidate adds to its lead, one that does not
 * takes a vote away, and a candidate without votes is replaced.
 *
 * Two passes settle a page on a quiet line. That is too few at one flipped bit in a thousand,
 * where the same bit of 1024 flips twice once in a thousand reads. So any error makes the line
 * distrusted for a while, and it then takes five.
 *
 * A chip that missed its address leaves the line idle, which reads as FF. That is far likelier
 * than any one flipped bit, so such a silent pass has half a vote.
 */

#include <linux/string.h>

#include "../mmi.h"

#define FULL_VOTE 2
#define HALF_VOTE 1
#define QUIET_LEAD (2 * FULL_VOTE)
#define NOISY_LEAD (5 * FULL_VOTE)
#define MAX_PASSES 64

struct ballot {
	struct mmi_node *node;
	const struct mmi_read *read;
	u8 *candidate;
	unsigned int length;
	unsigned int needed_lead;
	unsigned int passes;
	bool used_overdrive;
	bool saw_uniform;
	bool silent; /* the last pass, as are the rest */
	bool disputed;
	u8 sample[MMI_MAX_READ];
	u8 lead[MMI_MAX_READ / MMI_PAGE_SIZE];
};

static bool is_uniform(const u8 *bytes, unsigned int count)
{
	return !memchr_inv(bytes, 0xff, count) || !memchr_inv(bytes, 0x00, count);
}

bool mmi_page_is_blank(const u8 *page)
{
	return is_uniform(page, MMI_PAGE_SIZE);
}

/*
 * Wiring too slow for overdrive fails the same way every time, which voting cannot see. So a
 * node's first use of it is checked against a pass at standard speed, and so are uniform bytes.
 */
static enum w1_mmi_speed pass_speed(const struct ballot *ballot)
{
	if (ballot->saw_uniform)
		return W1_MMI_STANDARD;
	if (ballot->passes == 1 && mmi_wire_may_overdrive(ballot->node))
		return W1_MMI_OVERDRIVE;
	return mmi_wire_best_speed(ballot->node);
}

static unsigned int block_size(const struct ballot *ballot, unsigned int offset)
{
	return min_t(unsigned int, MMI_PAGE_SIZE, ballot->length - offset);
}

/* Reads from @start to @end, which the first pass may bring forward to a blank page. */
static int take_sample(struct ballot *ballot, unsigned int start, unsigned int *end)
{
	const u16 address = ballot->read->address + start;
	const u8 request[] = { ballot->read->command, address & 0xff, address >> 8 };
	enum w1_mmi_speed speed = pass_speed(ballot);
	struct mmi_node *node = ballot->node;
	unsigned int offset;
	int err;

	err = mmi_wire_select(node, speed);
	if (err)
		return err;
	mmi_wire_write(node->port, request, 1 + node->chip->address_bytes);

	for (offset = start; offset < *end; offset += MMI_PAGE_SIZE) {
		mmi_wire_read(node->port, ballot->sample + offset, block_size(ballot, offset));
		if (ballot->read->until_blank && !ballot->passes &&
		    mmi_page_is_blank(ballot->sample + offset)) {
			ballot->length = offset + MMI_PAGE_SIZE;
			*end = ballot->length;
		}
	}

	ballot->passes++;
	ballot->used_overdrive |= speed == W1_MMI_OVERDRIVE;
	ballot->saw_uniform |= is_uniform(ballot->sample + start, *end - start);
	ballot->silent = !memchr_inv(ballot->sample + start, 0xff, *end - start);
	return 0;
}

static void vote(struct ballot *ballot, unsigned int offset)
{
	const unsigned int weight = ballot->silent ? HALF_VOTE : FULL_VOTE;
	const unsigned int size = block_size(ballot, offset);
	struct w1_mmi_port *port = ballot->node->port;
	u8 *lead = &ballot->lead[offset / MMI_PAGE_SIZE];

	if (*lead && !memcmp(ballot->candidate + offset, ballot->sample + offset, size)) {
		*lead += weight;
		port->distrust -= min(port->distrust, size);
		return;
	}

	if (*lead) {
		ballot->disputed = true;
		if (--*lead)
			return;
	}
	memcpy(ballot->candidate + offset, ballot->sample + offset, size);
	*lead = weight;
}

/* The span of the pages that are not settled yet; false if there are none. */
static bool find_open_span(const struct ballot *ballot, unsigned int *start, unsigned int *end)
{
	unsigned int offset;

	*end = 0;
	for (offset = 0; offset < ballot->length; offset += MMI_PAGE_SIZE) {
		if (ballot->lead[offset / MMI_PAGE_SIZE] >= ballot->needed_lead)
			continue;
		if (!*end)
			*start = offset;
		*end = offset + block_size(ballot, offset);
	}
	return *end;
}

static int run_pass(struct ballot *ballot, unsigned int start, unsigned int end)
{
	struct mmi_node *node = ballot->node;
	unsigned int offset;
	int err;

	err = take_sample(ballot, start, &end);
	if (err)
		return err;

	ballot->disputed = false;
	for (offset = start; offset < end; offset += MMI_PAGE_SIZE)
		vote(ballot, offset);

	if (ballot->disputed) {
		err = ballot->silent ? mmi_search_confirm(node->port, node->rom) : 0;
		if (!err)
			mmi_wire_note_error(node->port, MMI_READ_ERRORS, ballot->used_overdrive);
	} else if (ballot->passes == 2 && ballot->used_overdrive && !ballot->saw_uniform) {
		node->overdrive_proven = true;
	}

	if (node->port->distrust)
		ballot->needed_lead = NOISY_LEAD;
	return err;
}

/* Returns the number of bytes read, or an error. */
int mmi_read_verified(struct mmi_node *node, const struct mmi_read *read, u8 *bytes)
{
	struct ballot ballot = {
		.node = node,
		.read = read,
		.length = read->length,
		.needed_lead = read->careful ? NOISY_LEAD : QUIET_LEAD,
	};
	unsigned int start, end;
	int err;

	ballot.candidate = bytes;
	while (find_open_span(&ballot, &start, &end)) {
		if (ballot.passes == MAX_PASSES)
			return -EBADMSG;
		err = run_pass(&ballot, start, end);
		if (err)
			return err;
	}

	/* Blank memory and an absent chip read alike. */
	err = ballot.silent ? mmi_search_confirm(node->port, node->rom) : 0;
	return err ?: ballot.length;
}
