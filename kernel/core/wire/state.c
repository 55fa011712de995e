// SPDX-License-Identifier: GPL-2.0
/* What every layer may ask or tell of a port's state. */

#include "../mmi.h"

struct workqueue_struct *mmi_workqueue;

const char *mmi_status_name(enum mmi_status status)
{
	static const char *const names[] = {
		[MMI_STATUS_PENDING] = "pending", [MMI_STATUS_OK] = "ok",
		[MMI_STATUS_EMPTY] = "empty",	  [MMI_STATUS_SHORT] = "short",
		[MMI_STATUS_ERROR] = "error",
	};

	return names[status];
}

/* Returns whether that is a change, which the caller announces. */
bool mmi_port_set_status(struct w1_mmi_port *port, enum mmi_status status)
{
	lockdep_assert_held(&port->lock);
	if (port->status == status)
		return false;

	if (status == MMI_STATUS_SHORT)
		mmi_count(port, MMI_SHORTS);
	WRITE_ONCE(port->status, status);
	return true;
}

void mmi_port_announce(struct w1_mmi_port *port, const char *reason)
{
	char event[sizeof("MMI_EVENT=release")];
	char *envp[2] = { event, NULL };

	if (READ_ONCE(port->dead))
		return;

	snprintf(event, sizeof(event), "MMI_EVENT=%s", reason);
	atomic_inc(&port->generation);
	sysfs_notify(&port->dev.kobj, NULL, "status");
	kobject_uevent_env(&port->dev.kobj, KOBJ_CHANGE, envp);
}

bool mmi_lease_has_run_out(struct w1_mmi_port *port)
{
	return port->mode == MMI_LEASED && !hrtimer_is_queued(&port->lease_timer);
}

/* Whether the operation that holds @lock should stop, so that the line can return to analog. */
bool mmi_mode_recalled(struct w1_mmi_port *port)
{
	if (!mmi_port_is_class_1(port))
		return false;
	if (atomic_read(&port->lockers))
		return true;

	/* A scan could have borrowed the line itself, so only locking stops it. */
	return !port->scanning && (atomic_read(&port->releasers) || mmi_lease_has_run_out(port));
}

/* Needs any of the port's three locks. */
struct mmi_node *mmi_node_find(struct w1_mmi_port *port, u64 rom)
{
	struct mmi_node *node;

	list_for_each_entry(node, &port->nodes, entry) {
		if (node->rom == rom && !node->gone)
			return node;
	}
	return NULL;
}

enum mmi_hotplug mmi_hotplug_method(const struct w1_mmi_port *port)
{
	if (port->config.ops->detect)
		return MMI_HOTPLUG_DETECT;
	return READ_ONCE(port->config.poll_ms) && !mmi_port_is_class_1(port) ? MMI_HOTPLUG_POLL :
									       MMI_HOTPLUG_NONE;
}

/* A pulse or a switch before a guest's copy has ended would destroy its row. */
void mmi_guest_await_copy(const struct w1_mmi_port *port)
{
	mmi_sleep_us(max_t(s64, ktime_us_delta(port->guest.copy_end, ktime_get()), 0));
}

void mmi_master_update_slaves(struct w1_mmi_port *port, unsigned long delay)
{
	if (!mmi_port_is_attached(port))
		mod_delayed_work(mmi_workqueue, &port->slaves_work, delay);
}
