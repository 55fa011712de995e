// SPDX-License-Identifier: GPL-2.0
/*
 * Guests on a port's own master: the kernel's slave drivers, and netlink clients such as owfs. A
 * guest that is not admitted finds the line empty. The port follows the commands of the others,
 * to learn when they program a memory.
 */

#include <linux/cred.h>
#include <linux/sched.h>

#include "../mmi.h"

#define ROM_SLOTS 64
#define COPY_KEY_SLOTS 24
#define COPY_MS 20

/* The core runs a message in the master's thread, and keeps it in @priv meanwhile. */
bool mmi_guest_is_netlink(const struct w1_master *master)
{
	return current == READ_ONCE(master->thread) && master->priv;
}

static bool is_admitted(const struct w1_mmi_port *port, bool resets)
{
	if (READ_ONCE(port->mode) == MMI_ANALOG || READ_ONCE(port->dead) || !port->master)
		return false;

	/* The core lets any user send these, and does not say who did. */
	if (mmi_guest_is_netlink(port->master))
		return READ_ONCE(port->netlink);

	/* Any user may read the slaves' files, and so keep the port from its line. */
	if (mmi_turn_is_overdue(port) && !uid_eq(current_fsuid(), GLOBAL_ROOT_UID))
		return !resets && current == READ_ONCE(port->guest.task);
	return true;
}

/* A guest has the line a slot at a time, so that it cannot hold up the return to analog. */
static bool enter(struct w1_mmi_port *port, bool resets)
{
	if (!is_admitted(port, resets))
		return false;

	mutex_lock(&port->config.line->lock);
	mutex_lock(&port->lock);
	if (port->mode == MMI_ANALOG || port->dead) {
		mutex_unlock(&port->lock);
		mutex_unlock(&port->config.line->lock);
		return false;
	}

	if (mmi_guest_is_netlink(port->master))
		mmi_turn_give_netlink(port, true);
	mmi_wire_connect(port);
	return true;
}

static void leave(struct w1_mmi_port *port)
{
	mutex_unlock(&port->lock);
	mutex_unlock(&port->config.line->lock);
}

static unsigned int slots_after_rom_command(u8 command)
{
	if (command == W1_SEARCH || command == W1_ALARM_SEARCH)
		return 3 * ROM_SLOTS;
	return command == W1_MATCH_ROM || command == W1_READ_ROM ? ROM_SLOTS : 0;
}

/* Class 1 reads them afresh when it is asked to, or is told to return to analog. */
static void drop_caches(struct w1_mmi_port *port)
{
	struct mmi_node *node;

	list_for_each_entry(node, &port->nodes, entry)
		mmi_cache_drop(node);
	port->guest.wrote = true;
	if (!mmi_port_is_class_1(port))
		w1_mmi_port_notify(port);
}

static void follow(struct w1_mmi_port *port, bool bit)
{
	struct mmi_guest *guest = &port->guest;

	guest->last_byte = guest->last_byte >> 1 | bit << 7;
	if (++guest->slots == BITS_PER_BYTE) {
		guest->command_end = 2 * BITS_PER_BYTE + slots_after_rom_command(guest->last_byte);
	} else if (guest->slots == guest->command_end) {
		guest->copies = guest->last_byte == MMI_COPY_SCRATCHPAD ||
				guest->last_byte == MMI_COPY_AND_LOCK;
		if (guest->copies)
			drop_caches(port);
	} else if (guest->copies && guest->slots <= guest->command_end + COPY_KEY_SLOTS) {
		guest->copy_end = ktime_add_ms(ktime_get(), COPY_MS);
	}
}

static u8 guest_reset_bus(void *data)
{
	struct w1_mmi_port *port = data;
	int err;

	if (!enter(port, true))
		return 1;
	WRITE_ONCE(port->guest.task, current);
	port->guest.slots = 0;
	port->guest.copies = false;
	err = mmi_wire_reset_once(port);
	leave(port);
	return err ? 1 : 0;
}

static u8 guest_touch_bit(void *data, u8 bit)
{
	struct w1_mmi_port *port = data;
	bool level;

	if (!enter(port, false))
		return bit;
	level = mmi_wire_touch(port, bit);
	follow(port, bit);
	leave(port);
	return level;
}

/* Called with the time before a write, and with 0 after it. */
static u8 guest_set_pullup(void *data, int ms)
{
	struct w1_mmi_port *port = data;

	if (!ms && port->guest.pullup_ms && enter(port, false)) {
		mutex_unlock(&port->lock);
		mmi_wire_power(port, port->guest.pullup_ms);
		mutex_unlock(&port->config.line->lock);
	}
	port->guest.pullup_ms = ms;
	return 0;
}

void mmi_guest_init(struct w1_mmi_port *port)
{
	port->bus_master.reset_bus = guest_reset_bus;
	port->bus_master.touch_bit = guest_touch_bit;
	port->bus_master.set_pullup = guest_set_pullup;
}
