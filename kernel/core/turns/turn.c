// SPDX-License-Identifier: GPL-2.0
/*
 * The port's turn on its line. Anyone can hold the w1 master's locks or a shared line for as long
 * as they like, so the port waits for those without @lock and takes that last. Whoever holds @lock
 * is thus at work, and stops when recalled, and @lock is all that the return to analog needs.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "../mmi.h"

/* Longer than a thermometer's conversion, the longest pause within an operation of owfs. */
#define NETLINK_TURN (2 * HZ)
#define OVERDUE (3 * HZ)
#define PATIENCE (5 * HZ)
#define RETRY_US 2000

/* A netlink client holds no lock between its messages, so it gets a pause after each. */
void mmi_turn_give_netlink(struct w1_mmi_port *port, bool give)
{
	WRITE_ONCE(port->config.line->netlink_until, jiffies + (give ? NETLINK_TURN : 0));
}

bool mmi_turn_is_netlinks(const struct w1_mmi_port *port)
{
	const unsigned long until = READ_ONCE(port->config.line->netlink_until);
	const unsigned long now = jiffies;

	return time_in_range_open(now, until - NETLINK_TURN, until);
}

/* Whether the port has waited so long for the master that a queue of guests should give way. */
bool mmi_turn_is_overdue(const struct w1_mmi_port *port)
{
	return READ_ONCE(port->waiting) &&
	       time_after(jiffies, READ_ONCE(port->waiting_since) + OVERDUE);
}

/*
 * In older kernels some slave drivers take this in place of bus_mutex. A netlink search that finds
 * a new slave leaves it locked for good, so in the end the port does without.
 */
static void lock_master_mutex(struct w1_mmi_port *port)
{
	while (!mutex_trylock(&port->master->mutex)) {
		port->master_mutex_stuck |= time_after(jiffies, port->waiting_since + PATIENCE);
		if (port->master_mutex_stuck)
			return;
		mmi_sleep_us(RETRY_US);
	}
	port->master_mutex_stuck = false;
}

static void end_claim(struct w1_mmi_port *port)
{
	if (!port->master_mutex_stuck)
		mutex_unlock(&port->master->mutex);
	mutex_unlock(&port->turn_lock);
}

static int lock_master(struct w1_mmi_port *port)
{
	int err;

	if (mutex_lock_killable(&port->turn_lock))
		return -EINTR;

	WRITE_ONCE(port->waiting_since, jiffies);
	WRITE_ONCE(port->waiting, true);
	lock_master_mutex(port);
	err = mutex_lock_killable(&port->master->bus_mutex);
	WRITE_ONCE(port->waiting, false);
	if (err)
		end_claim(port);
	return err;
}

static void unlock_master(struct w1_mmi_port *port)
{
	mutex_unlock(&port->master->bus_mutex);
	end_claim(port);
}

/* What stands against a turn; -EAGAIN for what will pass. Only a hint without @lock. */
static int obstacle(struct w1_mmi_port *port, enum mmi_claim claim)
{
	const bool analog = READ_ONCE(port->mode) == MMI_ANALOG;

	if (READ_ONCE(port->dead))
		return -ENODEV;
	if (claim == MMI_BORROW ? analog && READ_ONCE(port->locked) : analog)
		return -EBUSY;
	return mmi_turn_is_netlinks(port) ? -EAGAIN : 0;
}

/* Settling takes long, so it comes before the line, which other ports may be waiting for. */
static int make_digital(struct w1_mmi_port *port, enum mmi_claim claim)
{
	int err;

	mutex_lock(&port->lock);
	err = obstacle(port, claim) ?: mmi_mode_borrow(port);
	mutex_unlock(&port->lock);
	return err;
}

static int try_to_begin(struct w1_mmi_port *port, enum mmi_claim claim)
{
	int err;

	err = obstacle(port, claim) ?: lock_master(port);
	if (err)
		return err;

	err = make_digital(port, claim);
	if (err) {
		unlock_master(port);
		return err;
	}

	mutex_lock(&port->config.line->lock);
	mutex_lock(&port->lock);
	err = obstacle(port, claim);
	if (!err && port->mode == MMI_ANALOG)
		err = -EAGAIN;
	if (!err && claim == MMI_IF_DIGITAL && mmi_mode_recalled(port))
		err = -EBUSY;
	if (err) {
		mmi_turn_end(port);
		mutex_unlock(&port->lock);
		return err;
	}

	mmi_guest_await_copy(port);
	mmi_wire_connect(port);
	return 0;
}

/* Takes the wire of a port that is digital or, for %MMI_BORROW, may be made so. */
int mmi_turn_begin(struct w1_mmi_port *port, enum mmi_claim claim)
{
	const unsigned long end = jiffies + PATIENCE;
	int err;

	while ((err = try_to_begin(port, claim)) == -EAGAIN) {
		if (time_after(jiffies, end))
			return -EBUSY;
		msleep(20);
	}
	return err;
}

/* Gives back the wire and a borrowed line, but leaves @lock to the caller. */
void mmi_turn_end(struct w1_mmi_port *port)
{
	mutex_unlock(&port->config.line->lock);
	unlock_master(port);
	mmi_mode_give_back(port);
}
