// SPDX-License-Identifier: MIT
/* The operations that describe a public transducer (Table 38). */
#include <string.h>

#include "tblock/call.h"

bool public_is_vector(const struct public_xdcr *public)
{
	return membership_makes_vector(&public->members[0]->membership, public->count);
}

static bool all_are(const struct public_xdcr *public, const char *kind)
{
	for (size_t i = 0; i < public->count; i++) {
		if (!strstr(xdcr_type(public->members[i]), kind))
			return false;
	}
	return true;
}

static const char *interpretation_of(const struct public_xdcr *public)
{
	if (all_are(public, "_Sensor"))
		return "PI_SENSOR";
	return all_are(public, "_Actuator") ? "PI_ACTUATOR" : "PI_USER_DEFINED";
}

static void put_members(struct call *call, struct tree *parent, const char *key,
			const struct public_xdcr *public)
{
	struct tree *list = tree_add(call->builder, parent, key, TREE_ARRAY);

	for (size_t i = 0; i < public->count; i++)
		tree_add_integer(call->builder, list, NULL, public->members[i]->id);
}

static struct tree *put_public(struct call *call, struct tree *list,
			       const struct public_xdcr *public)
{
	struct tree_builder *builder = call->builder;
	struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);
	bool is_vector = public_is_vector(public), active = true;

	for (size_t i = 0; i < public->count; i++)
		active &= !public->members[i]->left;
	tree_add_integer(builder, object, "PublicXdcrID", public->id);
	put_flag(builder, object, "Active", active);
	put_text(builder, object, "Type", is_vector ? "VECTOR" : "SCALAR");
	tree_add_integer(builder, object, "Dimension", (int64_t) public->count);
	put_text(builder, object, "CoordinateSystem",
		 is_vector ? public->members[0]->membership.coordinate_system : NULL);
	put_text(builder, object, "ParameterInterpretation", interpretation_of(public));
	put_members(call, object, "AssociatedXdcrChannels", public);
	return object;
}

void put_publics(struct call *call, struct tree *parent, const char *key, bool with_names)
{
	struct tree *list = tree_add(call->builder, parent, key, TREE_ARRAY);
	struct public_xdcr public;

	for (const struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		struct tree *object;

		model_public(call->block, xdcr->public_id, &public);
		if (!public.count || public.members[0] != xdcr)
			continue;
		object = put_public(call, list, &public);
		if (with_names)
			put_parameter_names(call, object, &public);
	}
}

enum teds_status op_publics(struct call *call)
{
	put_publics(call, call->reply, call->key, false);
	return TEDS_OK;
}

enum teds_status op_public_element(struct call *call)
{
	put_again(call->builder, call->reply, call->key,
		  tree_get(put_public(call, NULL, &call->public), call->key));
	return TEDS_OK;
}

enum teds_status op_public_channels(struct call *call)
{
	put_members(call, call->reply, call->key, &call->public);
	return TEDS_OK;
}
