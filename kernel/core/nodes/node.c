// SPDX-License-Identifier: GPL-2.0
/*
 * Nodes are class devices of our own rather than w1 slaves. The w1 core sends no remove event,
 * addresses a lone slave with Skip ROM, and allows one driver for each family.
 */

#include <linux/bitfield.h>
#include <linux/slab.h>

#include "../mmi.h"

#define ROM_SERIAL GENMASK_ULL(55, 8)

/* As the w1 core names a slave. */
void mmi_format_urn(char *urn, u64 rom)
{
	snprintf(urn, MMI_URN_SIZE, "%02x-%012llx", (u8)rom, FIELD_GET(ROM_SERIAL, rom));
}

static int node_uevent(__uevent_const struct device *dev, struct kobj_uevent_env *env)
{
	const struct mmi_node *node = to_mmi_node(dev);
	int err;

	err = add_uevent_var(env, "MMI_PORT=%s", dev_name(&node->port->dev));
	if (!err)
		err = add_uevent_var(env, "MMI_URN=%s", node->urn);
	return err ?: add_uevent_var(env, "MMI_CHIP=%s", node->chip->name);
}

static void node_release(struct device *dev)
{
	struct mmi_node *node = to_mmi_node(dev);

	put_device(&node->port->dev);
	kfree(node);
}

static const struct device_type node_type = {
	.name = "node",
	.uevent = node_uevent,
	.release = node_release,
};

/* The device is initialised but not added; put_device() frees it. */
struct mmi_node *mmi_node_alloc(struct w1_mmi_port *port, u64 rom)
{
	const struct mmi_chip *chip = mmi_chip_find((u8)rom);
	struct mmi_node *node;

	node = kzalloc(struct_size(node, memory, chip->pages * MMI_PAGE_SIZE), GFP_KERNEL);
	if (!node)
		return NULL;

	node->port = port;
	node->chip = chip;
	node->rom = rom;
	mutex_init(&node->queue);
	mmi_format_urn(node->urn, rom);
	mmi_node_init_attributes(node);

	device_initialize(&node->dev);
	node->dev.class = port->dev.class;
	node->dev.type = &node_type;
	node->dev.parent = get_device(&port->dev);
	device_set_pm_not_required(&node->dev);
	if (dev_set_name(&node->dev, "%s:%s", dev_name(&port->dev), node->urn)) {
		put_device(&node->dev);
		return NULL;
	}
	return node;
}

struct twin_query {
	const struct w1_mmi_port *port;
	u64 rom;
};

static int is_stale_twin(struct device *dev, const void *data)
{
	const struct twin_query *query = data;
	const struct mmi_node *node;

	if (dev->type != &node_type)
		return false;

	node = to_mmi_node(dev);
	return node->rom == query->rom && node->port != query->port &&
	       mmi_hotplug_method(node->port) == MMI_HOTPLUG_NONE;
}

/* The same chip on another port that cannot notice its leaving. The caller puts the device. */
struct mmi_node *mmi_node_find_stale_twin(struct w1_mmi_port *port, u64 rom)
{
	const struct twin_query query = { port, rom };
	struct device *dev = class_find_device(port->dev.class, NULL, &query, is_stale_twin);

	return dev ? to_mmi_node(dev) : NULL;
}

static int begin(struct mmi_node *node, enum mmi_claim claim)
{
	struct w1_mmi_port *port = node->port;
	int err;

	if (mutex_lock_killable(&node->queue))
		return -EINTR;

	err = READ_ONCE(node->gone) ? -ENODEV : mmi_turn_begin(port, claim);
	if (!err && node->gone) {
		mmi_turn_end(port);
		mutex_unlock(&port->lock);
		err = -ENODEV;
	}
	if (err)
		mutex_unlock(&node->queue);
	return err;
}

/* Takes the wire, if the port is digital. */
int mmi_node_begin(struct mmi_node *node)
{
	return begin(node, MMI_IF_DIGITAL);
}

/* Takes from an operation's result what it shows about the line and the node. */
static bool update_status(struct mmi_node *node, int result)
{
	struct w1_mmi_port *port = node->port;
	enum mmi_status status = port->status;
	const bool absent = result == -ENODEV;
	bool changed;

	if (result == -ECOMM)
		return mmi_port_set_status(port, MMI_STATUS_SHORT);
	if (result == -ETIME)
		return mmi_port_set_status(port, MMI_STATUS_ERROR);
	if (result < 0 && !absent)
		return false;

	if (absent && port->last_reset == W1_MMI_RESET_EMPTY)
		status = MMI_STATUS_EMPTY;
	else if (status == MMI_STATUS_EMPTY || status == MMI_STATUS_SHORT)
		status = MMI_STATUS_OK;

	/* It may be rewritten elsewhere before it comes back. */
	if (absent)
		mmi_cache_drop(node);

	changed = node->absent != absent;
	mutex_lock(&port->cache_lock);
	node->absent = absent;
	mutex_unlock(&port->cache_lock);
	return mmi_port_set_status(port, status) || changed;
}

/* Announces what an operation has changed and drops the locks. Returns @result. */
int mmi_node_end(struct mmi_node *node, int result)
{
	struct w1_mmi_port *port = node->port;
	const bool status_changed = update_status(node, result);
	struct mmi_node *other;
	bool written = false;

	mmi_turn_end(port);

	list_for_each_entry(other, &port->nodes, entry) {
		written |= other->changed;
		other->changed = false;
	}
	if (written || status_changed)
		mmi_port_announce(port, written ? "write" : "status");

	mutex_unlock(&port->lock);
	mutex_unlock(&node->queue);
	return result;
}

int mmi_node_check(struct mmi_node *node)
{
	return begin(node, MMI_BORROW) ?:
		       mmi_node_end(node, mmi_search_confirm(node->port, node->rom));
}
