// SPDX-License-Identifier: GPL-2.0
/* The polarity of a Class 1 port: who may switch it to digital, and for how long. */

#include "../mmi.h"

static void switch_supply(struct w1_mmi_port *port, enum w1_mmi_supply supply, u32 settle_us)
{
	const struct w1_mmi_config *config = &port->config;

	config->ops->set_supply(config->data, W1_MMI_SUPPLY_OFF);
	mmi_sleep_us(config->break_us);
	config->ops->set_supply(config->data, supply);
	mmi_sleep_us(settle_us);
}

/* The only place that switches to digital. */
static int to_digital(struct w1_mmi_port *port, enum mmi_mode mode)
{
	const bool was_analog = port->mode == MMI_ANALOG;

	lockdep_assert_held(&port->lock);
	if (port->dead)
		return -ENODEV;
	if (port->locked || atomic_read(&port->lockers))
		return -EBUSY;

	WRITE_ONCE(port->mode, mode);
	if (!was_analog)
		return 0;

	atomic64_set(&port->analog_since, KTIME_MAX);
	switch_supply(port, W1_MMI_SUPPLY_DIGITAL, port->config.digital_settle_us);
	sysfs_notify(&port->dev.kobj, NULL, "mode");
	return 0;
}

void mmi_mode_to_analog(struct w1_mmi_port *port)
{
	lockdep_assert_held(&port->lock);
	if (!mmi_port_is_class_1(port) || port->mode == MMI_ANALOG)
		return;

	hrtimer_cancel(&port->lease_timer);
	mmi_guest_await_copy(port);
	switch_supply(port, W1_MMI_SUPPLY_ANALOG, port->config.analog_settle_us);
	atomic64_set(&port->analog_since, ktime_get());
	WRITE_ONCE(port->mode, MMI_ANALOG);
	sysfs_notify(&port->dev.kobj, NULL, "mode");

	if (port->guest.wrote)
		mmi_port_announce(port, "write");
	port->guest.wrote = false;
}

/* Makes the port digital until mmi_mode_give_back(), unless it is called back before. */
int mmi_mode_borrow(struct w1_mmi_port *port)
{
	return port->mode == MMI_ANALOG ? to_digital(port, MMI_BORROWED) : 0;
}

void mmi_mode_give_back(struct w1_mmi_port *port)
{
	if (port->mode == MMI_BORROWED)
		mmi_mode_to_analog(port);
}

static enum hrtimer_restart lease_timer_fired(struct hrtimer *timer)
{
	struct w1_mmi_port *port = container_of(timer, struct w1_mmi_port, lease_timer);

	queue_work(mmi_workqueue, &port->lease_work);
	return HRTIMER_NORESTART;
}

static void end_expired_lease(struct work_struct *work)
{
	struct w1_mmi_port *port = container_of(work, struct w1_mmi_port, lease_work);

	mutex_lock(&port->lock);
	if (mmi_lease_has_run_out(port))
		mmi_mode_to_analog(port);
	mutex_unlock(&port->lock);
}

void mmi_mode_init(struct w1_mmi_port *port)
{
	hrtimer_setup(&port->lease_timer, lease_timer_fired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	INIT_WORK(&port->lease_work, end_expired_lease);

	port->mode = mmi_port_is_class_1(port) ? MMI_ANALOG : MMI_DIGITAL;
	if (port->mode == MMI_ANALOG)
		port->config.ops->set_supply(port->config.data, W1_MMI_SUPPLY_ANALOG);
	atomic64_set(&port->analog_since, ktime_get());
}

/*
 * The last chance to read what a guest has written. The line is about to be cut under any guest, so
 * the master's locks do not matter; if even the line is taken, the caches stay empty.
 */
static void read_what_guest_wrote(struct w1_mmi_port *port)
{
	struct mmi_node *node;

	if (!port->guest.wrote || !mutex_trylock(&port->config.line->lock))
		return;
	mmi_guest_await_copy(port);
	mmi_wire_connect(port);
	list_for_each_entry(node, &port->nodes, entry)
		mmi_cache_renew(node);
	mutex_unlock(&port->config.line->lock);
}

static void release(struct w1_mmi_port *port)
{
	atomic_inc(&port->releasers);
	mutex_lock(&port->lock);
	atomic_dec(&port->releasers);
	read_what_guest_wrote(port);
	mmi_mode_to_analog(port);
	mutex_unlock(&port->lock);
}

int mmi_mode_set(struct w1_mmi_port *port, bool digital)
{
	int err;

	if (!mmi_port_is_class_1(port))
		return 0;
	if (!digital) {
		release(port);
		return 0;
	}

	if (mutex_lock_killable(&port->lock))
		return -EINTR;
	err = to_digital(port, MMI_DIGITAL);
	mutex_unlock(&port->lock);
	return err;
}

int mmi_mode_lease(struct w1_mmi_port *port, unsigned int ms)
{
	int err = 0;

	if (!ms) {
		if (READ_ONCE(port->mode) == MMI_LEASED)
			release(port);
		return 0;
	}

	if (mutex_lock_killable(&port->lock))
		return -EINTR;
	if (port->mode != MMI_DIGITAL) {
		err = to_digital(port, MMI_LEASED);
		if (!err)
			hrtimer_start(&port->lease_timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
	}
	mutex_unlock(&port->lock);
	return err;
}

/* Takes @lock. An operation under way stops for one who is @locking the port. */
static void begin_lock_change(struct w1_mmi_port *port, bool locking)
{
	atomic_add(locking, &port->lockers);
	mutex_lock(&port->lock);
	atomic_sub(locking, &port->lockers);
}

/* Gives @lock back, and returns whether a scan that was postponed is now due. */
static bool end_lock_change(struct w1_mmi_port *port)
{
	const bool locked = port->lock_written || port->holds;
	const bool scan_due = port->locked && !locked && port->status == MMI_STATUS_PENDING;

	WRITE_ONCE(port->locked, locked);
	if (locked)
		mmi_mode_to_analog(port);
	mutex_unlock(&port->lock);
	return scan_due;
}

/* Returns whether a scan is now due. */
bool mmi_mode_set_locked(struct w1_mmi_port *port, bool locked)
{
	begin_lock_change(port, locked);
	port->lock_written = locked;
	return end_lock_change(port);
}

int mmi_mode_hold(struct w1_mmi_port *port)
{
	begin_lock_change(port, true);
	if (port->dead) {
		mutex_unlock(&port->lock);
		return -ENODEV;
	}
	WRITE_ONCE(port->holds, port->holds + 1);
	end_lock_change(port);
	return 0;
}

/* Returns whether that was the last. */
bool mmi_mode_end_hold(struct w1_mmi_port *port, bool *scan_due)
{
	bool last;

	begin_lock_change(port, false);
	WRITE_ONCE(port->holds, port->holds - 1);
	last = !port->holds;
	*scan_due = end_lock_change(port);
	return last;
}
