// SPDX-License-Identifier: MIT
/* The operations on an interface (Table 33) that leave its line alone. */
#include "tblock/call.h"
#include "base/text.h"

const char *const mmi_mode_names[] = {
	[TEDS_MODE_ANALOG] = "Analog",
	[TEDS_MODE_DIGITAL] = "Digital",
	[TEDS_MODE_BOTH] = "Analog+Digital",
};

void put_flags(struct call *call, struct tree *parent, const char *key, unsigned int flags,
	       unsigned int shown)
{
	struct tree *object = tree_add(call->builder, parent, key, TREE_OBJECT);

	for (unsigned int bit = 0; shown >> bit; bit++)
		put_flag(call->builder, object, status_flag_names[bit], flags >> bit & 1);
}

/* Those that it does not name stay as they are. */
static enum teds_status take_flags(struct call *call, enum argument argument, unsigned int known,
				   unsigned int *result)
{
	unsigned int flags = *result;

	for (const struct tree *given = call->arguments[argument]->first; given;
	     given = given->next) {
		unsigned int bit = 0;

		while (known >> bit && !text_same(given->key, status_flag_names[bit]))
			bit++;
		if (!(known >> bit))
			return error_set(call->error, TEDS_ERR_INVALID, "%s has no flag '%.80s'",
					 argument_rules[argument].name, given->key);
		if (given->type != TREE_BOOLEAN)
			return call_refuse(call, argument);
		flags = (flags & ~(1U << bit)) | (unsigned int)given->integer << bit;
	}
	*result = flags;
	return TEDS_OK;
}

static unsigned int status_of(const struct interface *interface)
{
	bool busy = interface->busy || port_number(interface->port, "lease_ms");

	return interface->flags | (busy ? STATUS_BUSY : 0);
}

static const char *class_of(const struct interface *interface)
{
	return interface->port->interface_class == 1 ? "Class1" : "Class2";
}

void put_mode(struct call *call, struct tree *parent, const char *key, const struct teds_port *port)
{
	enum teds_mode mode;
	bool is_gone = teds_port_get_mode(port, &mode, NULL);

	tree_add_text(call->builder, parent, key, is_gone ? NULL : mmi_mode_names[mode]);
}

static void put_nodes(struct call *call, struct tree *list, const struct xdcr *xdcr)
{
	const struct xdcr_node *nodes = (const void *)xdcr->nodes.data;
	char urn[TEDS_URN_TEXT_SIZE];

	for (size_t i = 0; i < xdcr->nodes.size / sizeof(*nodes); i++) {
		struct tree *node = tree_add(call->builder, list, NULL, TREE_OBJECT);

		put_text(call->builder, node, "URN", teds_urn_format(nodes[i].urn, urn));
		put_text(call->builder, node, "Chip", *nodes[i].chip ? nodes[i].chip : NULL);
		put_flag(call->builder, node, "Active", !xdcr->left && *nodes[i].chip);
	}
}

static bool is_on(const struct xdcr *xdcr, const struct interface *interface)
{
	return xdcr->interface == interface && !xdcr->purged;
}

static void put_xdcrs(struct call *call, struct tree *parent, const struct interface *interface,
		      const char *key, bool with_properties)
{
	struct tree_builder *builder = call->builder;
	struct tree *list = tree_add(builder, parent, key, TREE_ARRAY);

	for (const struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		struct tree *object;

		if (!is_on(xdcr, interface))
			continue;
		object = tree_add(builder, list, NULL, TREE_OBJECT);
		put_basic_id(builder, object, xdcr->properties);
		tree_add_integer(builder, object, "XdcrChannelID", xdcr->id);
		put_flag(builder, object, "Active", !xdcr->left);
		put_text(builder, object, "Fault", xdcr->fault.code ? xdcr->fault.message : NULL);
		put_nodes(call, tree_add(builder, object, "NodeList", TREE_ARRAY), xdcr);
		put_teds(builder, object, xdcr_properties(xdcr));
		if (with_properties)
			put_property_list(builder, object, "PropertyList", xdcr_properties(xdcr));
	}
}

void put_interface(struct call *call, struct tree *list, const struct interface *interface)
{
	struct tree_builder *builder = call->builder;
	struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);

	tree_add_integer(builder, object, "MMIID", interface->id);
	put_text(builder, object, "Name", interface->name);
	put_text(builder, object, "Label", interface->port->label);
	put_text(builder, object, "MMIClass", class_of(interface));
	put_mode(call, object, "Mode", interface->port);
	put_flag(builder, object, "Locked", port_number(interface->port, "locked"));
	put_flags(call, object, "Status", status_of(interface), EVERY_FLAG);
	put_flags(call, object, "EventMask", interface->mask, EVERY_EVENT);
	put_xdcrs(call, object, interface, "MMXdcrList", false);
}

enum teds_status op_interfaces(struct call *call)
{
	struct tree *list = tree_add(call->builder, call->reply, call->key, TREE_ARRAY);

	for (const struct interface *each = call->block->interfaces; each; each = each->next) {
		if (each->port)
			tree_add_integer(call->builder, list, NULL, each->id);
	}
	return TEDS_OK;
}

enum teds_status op_status(struct call *call)
{
	put_flags(call, call->reply, call->key, status_of(call->interface), EVERY_FLAG);
	return TEDS_OK;
}

enum teds_status op_set_status(struct call *call)
{
	enum teds_status status = take_flags(call, ARG_STATUS, EVERY_FLAG, &call->interface->flags);

	call->interface->flags &= ~(unsigned int)STATUS_BUSY;
	interface_update_request(call->interface);
	return status;
}

enum teds_status op_mask(struct call *call)
{
	put_flags(call, call->reply, call->key, call->interface->mask, EVERY_EVENT);
	return TEDS_OK;
}

enum teds_status op_set_mask(struct call *call)
{
	enum teds_status status = take_flags(call, ARG_MASK, EVERY_EVENT, &call->interface->mask);

	call->interface->mask &= call->interface->possible;
	interface_update_request(call->interface);
	return status;
}

enum teds_status op_mode(struct call *call)
{
	put_mode(call, call->reply, call->key, call->interface->port);
	return TEDS_OK;
}

enum teds_status op_class(struct call *call)
{
	put_text(call->builder, call->reply, call->key, class_of(call->interface));
	return TEDS_OK;
}

enum teds_status op_xdcrs(struct call *call)
{
	put_xdcrs(call, call->reply, call->interface, call->key, true);
	return TEDS_OK;
}

enum teds_status op_nodes(struct call *call)
{
	struct tree *list = tree_add(call->builder, call->reply, call->key, TREE_ARRAY);

	for (const struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		if (is_on(xdcr, call->interface))
			put_nodes(call, list, xdcr);
	}
	return TEDS_OK;
}
