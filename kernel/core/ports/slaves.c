// SPDX-License-Identifier: GPL-2.0
/*
 * The w1 core's view of a port. Its searches never reach the wire: they are told what the last
 * scan found. Slave names are global, so a chip that has moved is held back until the master that
 * it came from has dropped it.
 *
 * The core runs the searches of netlink clients through the same call, with two faults of its own
 * to steer round: it drops the slaves that a search does not name, and to add one it unlocks and
 * locks its mutex, which there it does not hold.
 */

#include <linux/spinlock.h>

#include "../mmi.h"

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

static bool offer(struct w1_master *master, u64 rom, w1_slave_found_callback found, bool may_add)
{
	struct claim claim = { .rom = rom };
	char name[MMI_URN_SIZE];
	struct device *slave;
	bool allowed;

	mmi_format_urn(name, rom);
	allowed = stake(&claim) && may_add;
	slave = bus_find_device_by_name(master->dev.bus, NULL, name);
	if (slave)
		allowed = slave->parent == &master->dev;
	put_device(slave);

	if (allowed)
		found(master, rom);
	withdraw(&claim);
	return allowed;
}

static void name_nodes(struct w1_mmi_port *port, struct w1_master *master,
		       w1_slave_found_callback found, bool may_add)
{
	struct mmi_rom_set set = {};
	struct mmi_node *node;
	unsigned int i;

	mutex_lock(&port->cache_lock);
	list_for_each_entry(node, &port->nodes, entry) {
		if (!node->gone && set.count < MMI_MAX_NODES)
			set.roms[set.count++] = node->rom;
	}
	mutex_unlock(&port->cache_lock);

	for (i = 0; i < set.count; i++) {
		if (!offer(master, set.roms[i], found, may_add))
			mmi_master_update_slaves(port, RETRY_DELAY);
	}
}

/* Makes up for the search that the slaves are about to miss. */
static void keep_slaves(struct w1_master *master)
{
	struct w1_slave *slave;

	mutex_lock(&master->list_mutex);
	list_for_each_entry(slave, &master->slist, w1_slave_entry)
		slave->ttl++;
	mutex_unlock(&master->list_mutex);
}

static void search_for_netlink(struct w1_mmi_port *port, struct w1_master *master,
			       w1_slave_found_callback found)
{
	bool has_mutex;

	/* The client is between two operations, and may be keeping every poll away. */
	mmi_turn_give_netlink(port, false);
	if (!mmi_port_is_class_1(port))
		mmi_scan(port, false);

	/* Only a try, in case the core has been mended and holds it already. */
	has_mutex = mutex_trylock(&master->mutex);
	name_nodes(port, master, found, has_mutex);
	if (has_mutex)
		mutex_unlock(&master->mutex);
}

void mmi_slaves_search(void *data, struct w1_master *master, u8 command,
		       w1_slave_found_callback found)
{
	struct w1_mmi_port *port = data;

	if (!mmi_guest_is_netlink(master))
		name_nodes(port, master, found, true);
	else if (command == W1_SEARCH && READ_ONCE(port->netlink))
		search_for_netlink(port, master, found);
	else
		keep_slaves(master);
}
