// SPDX-License-Identifier: GPL-2.0
/* Noticing plugs and unplugs: the detect input and polling. */

#include "../mmi.h"

/* A search keeps a CPU busy for 14 ms a node, so most polls only listen for a presence pulse. */
#define POLLS_PER_SEARCH 8

/* A master's own search does not see a short. */
#define EMPTY_POLLS_PER_RESET 32

/* A detect input that is missing or unreadable must not hide a transducer. */
static bool is_occupied(const struct w1_mmi_port *port)
{
	return !port->config.ops->detect || port->config.ops->detect(port->config.data);
}

/* Marks the scan as due when the port is unlocked; false if it has been unlocked meanwhile. */
static bool postpone(struct w1_mmi_port *port)
{
	bool locked;

	mutex_lock(&port->lock);
	locked = port->locked;
	/* What was plugged in has only now been given its supply. */
	if (locked)
		atomic64_set(&port->analog_since, ktime_get());
	if (locked && mmi_port_set_status(port, MMI_STATUS_PENDING))
		mmi_port_announce(port, "status");
	mutex_unlock(&port->lock);
	return locked;
}

/* The scan after a plug or an unplug. */
void mmi_hotplug_scan(struct w1_mmi_port *port)
{
	if (!is_occupied(port))
		mmi_scan_forget(port, NULL);
	else if (mmi_scan(port, true) == -EBUSY && !postpone(port))
		w1_mmi_port_notify(port);
}

static void scan_work(struct work_struct *work)
{
	mmi_hotplug_scan(container_of(work, struct w1_mmi_port, scan_work.work));
}

/* What a look at the line gives if nothing has changed since the last scan. */
static int expected_look(const struct w1_mmi_port *port)
{
	if (port->status == MMI_STATUS_SHORT)
		return -ECOMM;
	if (port->status == MMI_STATUS_ERROR && port->last_reset == W1_MMI_RESET_SLOW)
		return -ETIME;
	return port->status == MMI_STATUS_EMPTY && list_empty(&port->nodes) ? -ENODEV : 0;
}

static bool is_still_empty(struct w1_mmi_port *port)
{
	return port->config.ops->is_empty && READ_ONCE(port->status) == MMI_STATUS_EMPTY &&
	       !READ_ONCE(port->node_count) && port->polls % EMPTY_POLLS_PER_RESET &&
	       port->config.ops->is_empty(port->config.data);
}

static bool line_has_news(struct w1_mmi_port *port)
{
	int err, expected;

	port->polls++;
	if (is_still_empty(port) || mmi_turn_is_netlinks(port) ||
	    mmi_turn_begin(port, MMI_IF_DIGITAL))
		return false;
	expected = expected_look(port);
	err = expected == -ENODEV && mmi_wire_stays_empty(port) ? -ENODEV : mmi_search_anyone(port);
	mmi_turn_end(port);
	mutex_unlock(&port->lock);

	return err != expected || (!err && port->polls % POLLS_PER_SEARCH == 0);
}

static void queue_poll(struct w1_mmi_port *port)
{
	const u32 ms = READ_ONCE(port->config.poll_ms);

	if (ms && mmi_hotplug_method(port) != MMI_HOTPLUG_NONE)
		queue_delayed_work(mmi_workqueue, &port->poll_work, msecs_to_jiffies(ms));
}

static void poll_work(struct work_struct *work)
{
	struct w1_mmi_port *port = container_of(work, struct w1_mmi_port, poll_work.work);
	const bool occupied = is_occupied(port);

	if (occupied != port->was_occupied)
		w1_mmi_port_notify(port);
	else if (occupied && !mmi_port_is_class_1(port) && line_has_news(port))
		mmi_scan(port, false);
	port->was_occupied = occupied;
	queue_poll(port);
}

/* A poll that was under way has ended on return. */
void mmi_hotplug_set_poll(struct w1_mmi_port *port, u32 ms)
{
	WRITE_ONCE(port->config.poll_ms, ms);
	cancel_delayed_work_sync(&port->poll_work);
	queue_poll(port);
}

void w1_mmi_port_notify(struct w1_mmi_port *port)
{
	mod_delayed_work(mmi_workqueue, &port->scan_work,
			 msecs_to_jiffies(port->config.debounce_ms));
}
EXPORT_SYMBOL_GPL(w1_mmi_port_notify);

void w1_mmi_port_sync(struct w1_mmi_port *port)
{
	flush_delayed_work(&port->scan_work);
}
EXPORT_SYMBOL_GPL(w1_mmi_port_sync);

void mmi_hotplug_init(struct w1_mmi_port *port)
{
	INIT_DELAYED_WORK(&port->scan_work, scan_work);
	INIT_DELAYED_WORK(&port->poll_work, poll_work);
}

void mmi_hotplug_start(struct w1_mmi_port *port)
{
	port->was_occupied = is_occupied(port);
	queue_delayed_work(mmi_workqueue, &port->scan_work, 0);
	queue_poll(port);
}

void mmi_hotplug_stop(struct w1_mmi_port *port)
{
	cancel_delayed_work_sync(&port->poll_work);
	cancel_delayed_work_sync(&port->scan_work);
}
