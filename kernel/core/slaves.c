// SPDX-License-Identifier: GPL-2.0
/*
 * The w1 core's view of a port. Its searches never reach the wire: they are told what the last
 * scan found. Slave names are global, so a chip that has moved is held back until the master that
 * it came from has dropped it.
 */

#include <linux/spinlock.h>

#include "mmi.h"

#define RETRY_DELAY (HZ / 2)

/* A slave being added. The core retakes its master's mutex meanwhile, so a mutex will not do. */
struct claim {
	struct list_head entry;
	u64 rom;
};

static DEFINE_SPINLOCK(claims_lock);
static LIST_HEAD(claims);

static bool stake(struct claim *claim)
{
	const struct claim *other;
	bool first = true;

	spin_lock(&claims_lock);
	list_for_each_entry(other, &claims, entry)
		first &= other->rom != claim->rom;
	list_add(&claim->entry, &claims);
	spin_unlock(&claims_lock);
	return first;
}

static void withdraw(struct claim *claim)
{
	spin_lock(&claims_lock);
	list_del(&claim->entry);
	spin_unlock(&claims_lock);
}

static bool offer(struct w1_master *master, u64 rom, w1_slave_found_callback found)
{
	struct claim claim = { .rom = rom };
	char name[MMI_URN_SIZE];
	struct device *slave;
	bool allowed;

	mmi_format_urn(name, rom);
	allowed = stake(&claim);
	slave = bus_find_device_by_name(master->dev.bus, NULL, name);
	if (slave)
		allowed = slave->parent == &master->dev;
	put_device(slave);

	if (allowed)
		found(master, rom);
	withdraw(&claim);
	return allowed;
}

void mmi_slaves_search(void *data, struct w1_master *master, u8 command,
		       w1_slave_found_callback found)
{
	struct w1_mmi_port *port = data;
	struct mmi_rom_set set = {};
	struct mmi_node *node;
	unsigned int i;

	if (command != W1_SEARCH)
		return;

	mutex_lock(&port->cache_lock);
	list_for_each_entry(node, &port->nodes, entry) {
		if (!node->gone && set.count < MMI_MAX_NODES)
			set.roms[set.count++] = node->rom;
	}
	mutex_unlock(&port->cache_lock);

	for (i = 0; i < set.count; i++) {
		if (!offer(master, set.roms[i], found))
			mmi_master_update_slaves(port, RETRY_DELAY);
	}
}
