// SPDX-License-Identifier: GPL-2.0
/* Keeping a port's list of nodes in step with what is plugged in. */

#include "../mmi.h"

struct scan {
	struct w1_mmi_port *port;
	bool refresh;
	bool changed;
	struct mmi_rom_set found;
};

static int add_node(struct scan *scan, u64 rom)
{
	struct w1_mmi_port *port = scan->port;
	struct mmi_node *node;
	int err;

	node = mmi_node_alloc(port, rom);
	if (!node)
		return -ENOMEM;

	/* A new transducer brings a new cable. */
	WRITE_ONCE(port->overdrive_failed, false);
	err = mmi_cache_fill(node);
	if (err) {
		put_device(&node->dev);
		return err;
	}

	mutex_lock(&port->cache_lock);
	list_add_tail(&node->entry, &port->nodes);
	mutex_unlock(&port->cache_lock);
	return 0;
}

static int review_node(struct scan *scan, struct mmi_node *node)
{
	const bool was_usable = !node->absent && mmi_cache_length(node) >= 0;
	int err = 0;

	if (!mmi_rom_set_has(&scan->found, node->rom))
		err = mmi_search_confirm(scan->port, node->rom);
	if (!err)
		err = scan->refresh ? mmi_cache_refresh(node) : mmi_cache_fill(node);

	mutex_lock(&scan->port->cache_lock);
	if (!err || err == -ENODEV) {
		node->absent = err;
		node->gone = err;
	}
	mutex_unlock(&scan->port->cache_lock);

	scan->changed |= node->changed || (!err && !was_usable);
	node->changed = false;
	return node->gone ? 0 : err;
}

/* All the work on the wire. One bad node does not hide the others; the first error is returned. */
static int survey(struct scan *scan)
{
	struct w1_mmi_port *port = scan->port;
	struct mmi_node *node;
	int err, first_err;
	unsigned int i;

	first_err = mmi_search(port, &scan->found);
	if (first_err == -ECOMM || first_err == -EBUSY || first_err == -ETIMEDOUT ||
	    first_err == -ETIME)
		return first_err;
	if (first_err == -ENODEV) {
		scan->found.count = 0;
		first_err = 0;
	}

	list_for_each_entry(node, &port->nodes, entry) {
		err = node->gone ? 0 : review_node(scan, node);
		first_err = first_err ?: err;
	}
	for (i = 0; i < scan->found.count; i++) {
		const u64 rom = scan->found.roms[i];

		err = mmi_node_find(port, rom) ? 0 : add_node(scan, rom);
		first_err = first_err ?: err;
	}
	return first_err;
}

static enum mmi_status status_after(const struct w1_mmi_port *port, int err)
{
	const struct mmi_node *node;

	if (err == -EBUSY)
		return MMI_STATUS_PENDING;
	if (err)
		return err == -ECOMM ? MMI_STATUS_SHORT : MMI_STATUS_ERROR;

	list_for_each_entry(node, &port->nodes, entry) {
		if (!node->gone)
			return MMI_STATUS_OK;
	}
	return MMI_STATUS_EMPTY;
}

static int survey_with_line(struct scan *scan)
{
	struct w1_mmi_port *port = scan->port;
	int err;

	err = mmi_turn_begin(port, MMI_BORROW);
	if (err)
		return err;
	port->scanning = true;

	/* A node that left in the middle, as when contacts bounce, is worth a second look. */
	err = survey(scan);
	if (err == -ENODEV)
		err = survey(scan);
	if (!err)
		port->guest.wrote = false;

	port->scanning = false;
	mmi_turn_end(port);

	scan->changed |= mmi_port_set_status(port, status_after(port, err));
	mutex_unlock(&port->lock);
	return err == -EBUSY ? err : 0;
}

static void unlink_node(struct mmi_node *node)
{
	struct w1_mmi_port *port = node->port;

	mutex_lock(&port->lock);
	mutex_lock(&port->cache_lock);
	list_del(&node->entry);
	mutex_unlock(&port->cache_lock);
	mutex_unlock(&port->lock);

	if (device_is_registered(&node->dev))
		device_del(&node->dev);
	put_device(&node->dev);
}

/* Brings sysfs in line with the list, where new nodes are last, then announces the whole. */
static void publish(struct w1_mmi_port *port, bool changed)
{
	struct mmi_node *node, *next;
	unsigned int count = 0;

	lockdep_assert_held(&port->scan_lock);
	list_for_each_entry_safe(node, next, &port->nodes, entry) {
		const bool added = device_is_registered(&node->dev);

		changed |= node->gone || !added;
		if (node->gone || (!added && device_add(&node->dev)))
			unlink_node(node);
		else
			count++;
	}
	WRITE_ONCE(port->node_count, count);

	if (changed) {
		mmi_master_update_slaves(port, 0);
		mmi_port_announce(port, "scan");
	}
}

/* Drops @only, or every node, without touching the line. */
void mmi_scan_forget(struct w1_mmi_port *port, const struct mmi_node *only)
{
	struct mmi_node *node;
	bool changed = false;

	mutex_lock(&port->scan_lock);
	mutex_lock(&port->lock);
	mutex_lock(&port->cache_lock);
	list_for_each_entry(node, &port->nodes, entry)
		node->gone |= !only || node == only;
	mutex_unlock(&port->cache_lock);

	if (!only || (port->status == MMI_STATUS_OK && status_after(port, 0) == MMI_STATUS_EMPTY))
		changed = mmi_port_set_status(port, MMI_STATUS_EMPTY);
	mutex_unlock(&port->lock);

	publish(port, changed);
	mutex_unlock(&port->scan_lock);
}

static void forget_stale_twins(const struct scan *scan)
{
	struct mmi_node *twin;
	unsigned int i;

	for (i = 0; i < scan->found.count; i++) {
		twin = mmi_node_find_stale_twin(scan->port, scan->found.roms[i]);
		if (twin) {
			mmi_scan_forget(twin->port, twin);
			put_device(&twin->dev);
		}
	}
}

/* Fails only if the line cannot be had; what the scan finds is in the port's status. */
int mmi_scan(struct w1_mmi_port *port, bool refresh)
{
	struct scan scan = { .port = port, .refresh = refresh };
	int err;

	mutex_lock(&port->scan_lock);
	err = survey_with_line(&scan);
	publish(port, scan.changed);
	mutex_unlock(&port->scan_lock);

	forget_stale_twins(&scan);
	return err;
}
