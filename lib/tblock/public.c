// SPDX-License-Identifier: MIT
/* Sorting the channels into public transducers, whose IDs last through plugs and unplugs. */
#include "tblock/model.h"

void model_public(const struct teds_tblock *block, int64_t id, struct public_xdcr *public)
{
	public->id = id;
	public->count = 0;
	for (struct xdcr *xdcr = block->xdcrs; id && xdcr; xdcr = xdcr->next) {
		size_t at = public->count;

		if (xdcr->public_id != id || at == ARRAY_SIZE(public->members))
			continue;
		for (; at && public->members[at - 1]->membership.index > xdcr->membership.index;
		     at--)
		public->members[at] = public->members[at - 1];
		public->members[at] = xdcr;
		public->count++;
	}
}

/* It may take the place of a member that has gone: a cable has moved to another port. */
static bool join(struct teds_tblock *block, struct xdcr *xdcr, int64_t id)
{
	struct public_xdcr public;
	struct xdcr *rival = NULL;
	size_t others = 0;
	bool is_kin = false;

	model_public(block, id, &public);
	for (size_t i = 0; i < public.count; i++) {
		struct xdcr *other = public.members[i];

		others += other != xdcr;
		if (other == xdcr || !membership_is_shared(&other->membership, &xdcr->membership))
			continue;
		is_kin = true;
		if (other->membership.index == xdcr->membership.index)
			rival = other;
	}
	if (!is_kin || (rival ? !rival->left : others == ARRAY_SIZE(public.members)))
		return false;
	if (rival)
		rival->public_id = 0;
	xdcr->public_id = id;
	return true;
}

static void place(struct teds_tblock *block, struct xdcr *xdcr)
{
	bool has_company = false;

	if (xdcr->membership.grouping && join(block, xdcr, xdcr->public_id))
		return;
	for (const struct xdcr *other = block->xdcrs; other; other = other->next) {
		if (other == xdcr)
			continue;
		if (membership_is_shared(&other->membership, &xdcr->membership) &&
		    join(block, xdcr, other->public_id))
			return;
		has_company |= other->public_id == xdcr->public_id;
	}
	if (has_company || !xdcr->public_id)
		xdcr->public_id = ++block->last_public_id;
}

void model_regroup(struct teds_tblock *block)
{
	for (struct xdcr *xdcr = block->xdcrs; xdcr; xdcr = xdcr->next) {
		if (!xdcr->left)
			place(block, xdcr);
	}
}
