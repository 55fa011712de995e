// SPDX-License-Identifier: GPL-2.0
/*
 * The port's turn on its line. Anyone can hold the w1 master's locks or a shared line for as long
 * as they like, so the port waits for those without @lock and takes that last. Whoever holds @lock
 * is thus at work, and stops when recalled, and @lock is all that the return to analog needs.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/jiffies.h>

#include "../mmi.h"

/* Longer than a thermometer's conversion, the longest pause within an operation of owfs. */
#define NETLINK_TURN (2 * HZ)
#define OVERDUE (3 * HZ)
#define PATIENCE (5 * HZ)
#define RETRY_US 2000

#define FULLY_BOOKED 1024
#define SCAN_US 100000 /* of a one-page TEDS */
#define TOLERATED_GAP_US 10000 /* between two scans, for which the line may lie idle */

void w1_mmi_line_init(struct w1_mmi_line *line)
{
	*line = (struct w1_mmi_line){};
	mutex_init(&line->lock);
	mutex_init(&line->analog_queue);
	mutex_init(&line->class_2_queue);
	init_waitqueue_head(&line->vacancy);
}
EXPORT_SYMBOL_GPL(w1_mmi_line_init);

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

/*
 * A port that is yet to be switched does its waiting for a shared line here, with its signal. The
 * longer it will take to settle, the less it books, so that just enough ports settle at a time to
 * keep the line busy.
 */
static int book_line(struct w1_mmi_port *port)
{
	const u32 settle_us = port->config.digital_settle_us;
	const u32 at_a_time = 1 + (settle_us + SCAN_US - TOLERATED_GAP_US) / SCAN_US;
	struct w1_mmi_line *line = port->config.line;
	int err;

	if (READ_ONCE(port->mode) != MMI_ANALOG)
		return 0;
	if (mutex_lock_killable(&line->analog_queue))
		return -EINTR;

	err = wait_event_killable(line->vacancy, atomic_read(&line->booked) < FULLY_BOOKED);
	if (!err) {
		port->booking = DIV_ROUND_UP(FULLY_BOOKED, at_a_time);
		atomic_add(port->booking, &line->booked);
	}
	mutex_unlock(&line->analog_queue);
	return err ? -EINTR : 0;
}

static void end_booking(struct w1_mmi_port *port)
{
	if (!port->booking)
		return;
	atomic_sub(port->booking, &port->config.line->booked);
	port->booking = 0;
	wake_up(&port->config.line->vacancy);
}

/* Waiting costs Class 2 no signal, so no more than one of them is in line before a Class 1 port. */
static void lock_line(struct w1_mmi_port *port)
{
	struct w1_mmi_line *line = port->config.line;

	if (mmi_port_is_class_1(port)) {
		mutex_lock(&line->lock);
		return;
	}
	mutex_lock(&line->class_2_queue);
	mutex_lock(&line->lock);
	mutex_unlock(&line->class_2_queue);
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

	err = book_line(port) ?: make_digital(port, claim);
	if (err) {
		end_booking(port);
		unlock_master(port);
		return err;
	}

	lock_line(port);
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
	end_booking(port);
	unlock_master(port);
	mmi_mode_give_back(port);
}
