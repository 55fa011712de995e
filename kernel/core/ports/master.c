// SPDX-License-Identifier: GPL-2.0
/*
 * A port's place in the w1 core: the master that it registers, or the one that it is attached to.
 * The core hands out no pointer to a master or to its bus, so both are found through the driver
 * model.
 */

#include <linux/platform_device.h>
#include <linux/poison.h>
#include <linux/rcupdate.h>
#include <linux/sched.h>

#include "../../w1_mmi_connector.h"
#include "../mmi.h"

/* w1_remove_master_device() walks the core's list without its lock. */
static DEFINE_MUTEX(masters_lock);

struct w1_master *w1_mmi_to_master(struct device *dev)
{
	return str_has_prefix(dev_name(dev), W1_MMI_MASTER_PREFIX) ? dev_to_w1_master(dev) : NULL;
}
EXPORT_SYMBOL_GPL(w1_mmi_to_master);

bool w1_mmi_master_is_ours(const struct w1_master *master)
{
	return master->bus_master->search == mmi_slaves_search;
}
EXPORT_SYMBOL_GPL(w1_mmi_master_is_ours);

/* The core lists a master last when it adds one, and unlists it first when it removes one. */
bool w1_mmi_master_is_live(const struct w1_master *master)
{
	const struct list_head *next = READ_ONCE(master->w1_master_entry.next);

	return next && next != LIST_POISON1;
}
EXPORT_SYMBOL_GPL(w1_mmi_master_is_live);

__bus_const struct bus_type *w1_mmi_find_w1_bus(void)
{
	__bus_const struct bus_type *bus = NULL;
	struct kset *all_devices = platform_bus.kobj.kset;
	struct kobject *kobj;

	spin_lock(&all_devices->list_lock);
	list_for_each_entry_reverse(kobj, &all_devices->list, entry) {
		const struct device *dev = kobj_to_dev(kobj);

		if (dev->bus && !strcmp(dev->bus->name, "w1")) {
			bus = dev->bus;
			break;
		}
	}
	spin_unlock(&all_devices->list_lock);
	return bus;
}
EXPORT_SYMBOL_GPL(w1_mmi_find_w1_bus);

static int is_master_of(struct device *dev, const void *port)
{
	const struct w1_master *master = w1_mmi_to_master(dev);

	return master && master->bus_master->data == port;
}

/* The thread is stopped only after its master is unlisted, and freed a grace period later. */
static void wake_search_thread(struct w1_master *master)
{
	rcu_read_lock();
	if (w1_mmi_master_is_live(master))
		wake_up_process(master->thread);
	rcu_read_unlock();
}

static void slaves_work(struct work_struct *work)
{
	wake_search_thread(container_of(work, struct w1_mmi_port, slaves_work.work)->master);
}

static int register_master(struct w1_mmi_port *port)
{
	struct device *dev;
	int err;

	INIT_DELAYED_WORK(&port->slaves_work, slaves_work);
	port->bus_master.data = port;
	port->bus_master.search = mmi_slaves_search;
	mmi_guest_init(port);
	err = w1_add_master_device(&port->bus_master);
	if (err)
		return err;

	dev = bus_find_device(w1_mmi_find_w1_bus(), NULL, port, is_master_of);
	if (!dev) {
		w1_remove_master_device(&port->bus_master);
		return -ENODEV;
	}
	port->master = dev_to_w1_master(dev);

	/* Slave names are global, so one that lingered here could not appear on another port. */
	WRITE_ONCE(port->master->slave_ttl, 1);
	return 0;
}

/* Not under the master's mutex, which may never be free again; see turn.c. */
static int exchange_search_count(struct w1_master *master, int count)
{
	count = xchg(&master->search_count, count);
	wake_search_thread(master);
	return count;
}

/* The port keeps a reference to its master until it is freed. */
int mmi_master_add(struct w1_mmi_port *port)
{
	int err;

	if (mmi_port_is_attached(port)) {
		port->master = port->config.master;
		get_device(&port->master->dev);

		/* Its searches cannot be gated, and would pulse next to the analog signal. */
		if (mmi_port_is_class_1(port))
			port->saved_search_count = exchange_search_count(port->master, 0);
		return 0;
	}

	mutex_lock(&masters_lock);
	err = register_master(port);
	mutex_unlock(&masters_lock);
	return err;
}

void mmi_master_remove(struct w1_mmi_port *port)
{
	if (mmi_port_is_attached(port)) {
		if (mmi_port_is_class_1(port))
			exchange_search_count(port->master, port->saved_search_count);
		return;
	}

	mutex_lock(&masters_lock);
	w1_remove_master_device(&port->bus_master);
	mutex_unlock(&masters_lock);
	cancel_delayed_work_sync(&port->slaves_work);
}
