// SPDX-License-Identifier: GPL-2.0
/* IEEE 1451.4 Mixed Mode Interface: the mmi class, and the life of a port. */

#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../mmi.h"

#define MAX_PORTS 1024

static DEFINE_IDA(port_ida);
static dev_t first_devt;

static int port_uevent(__uevent_const struct device *dev, struct kobj_uevent_env *env)
{
	const struct w1_mmi_port *port = to_mmi_port(dev);
	const char *status = mmi_status_name(READ_ONCE(port->status));

	if (add_uevent_var(env, "MMI_PORT=%s", dev_name(dev)) ||
	    add_uevent_var(env, "MMI_CLASS=%d", port->config.interface_class) ||
	    add_uevent_var(env, "MMI_STATUS=%s", status) ||
	    add_uevent_var(env, "MMI_NODES=%u", READ_ONCE(port->node_count)) ||
	    add_uevent_var(env, "MMI_GENERATION=%u", atomic_read(&port->generation)))
		return -ENOMEM;
	return *port->config.label ? add_uevent_var(env, "MMI_LABEL=%s", port->config.label) : 0;
}

static int port_suspend(struct device *dev)
{
	struct w1_mmi_port *port = to_mmi_port(dev);

	mutex_lock(&port->lock);
	mmi_mode_to_analog(port);
	mutex_unlock(&port->lock);
	return 0;
}

/* The detect input was not watched meanwhile. */
static int port_resume(struct device *dev)
{
	struct w1_mmi_port *port = to_mmi_port(dev);

	if (mmi_hotplug_method(port) != MMI_HOTPLUG_NONE)
		w1_mmi_port_notify(port);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(port_pm_ops, port_suspend, port_resume);

static void port_release(struct device *dev)
{
	struct w1_mmi_port *port = to_mmi_port(dev);

	if (port->master)
		put_device(&port->master->dev);
	fwnode_handle_put(port->config.fwnode);
	kfree_const(port->config.label);
	kfree(port);
}

static const struct device_type port_type = {
	.name = "port",
	.groups = mmi_port_groups,
	.uevent = port_uevent,
	.release = port_release,
	.pm = pm_sleep_ptr(&port_pm_ops),
};

/* Ends the operation under way, leaves the line in analog mode and refuses all that follows. */
static void port_kill(struct w1_mmi_port *port)
{
	atomic_inc(&port->lockers);
	mutex_lock(&port->lock);
	WRITE_ONCE(port->dead, true);
	WRITE_ONCE(port->locked, true);
	mmi_mode_to_analog(port);
	mutex_unlock(&port->lock);
}

static int class_shutdown(struct device *dev)
{
	if (dev->type == &port_type)
		port_kill(to_mmi_port(dev));
	return 0;
}

static struct class mmi_class = {
	.name = "mmi",
	.shutdown_pre = class_shutdown,
};

/* Returns NULL, or a port whose device the caller puts. A newline may follow the name. */
struct w1_mmi_port *mmi_port_get_by_name(const char *name)
{
	struct device *dev = class_find_device_by_name(&mmi_class, name);

	if (dev && dev->type == &port_type)
		return to_mmi_port(dev);
	put_device(dev);
	return NULL;
}

static bool config_is_valid(const struct w1_mmi_config *config)
{
	if (!config->ops->reset || !config->ops->touch_bit)
		return false;
	if (config->interface_class == W1_MMI_CLASS_1)
		return config->ops->set_supply;
	return config->interface_class == W1_MMI_CLASS_2;
}

static void port_init(struct w1_mmi_port *port, struct device *parent,
		      const struct w1_mmi_config *config)
{
	port->config = *config;
	port->config.label = kstrdup_const(config->label ?: "", GFP_KERNEL);
	port->config.line = config->line ?: &port->own_line;
	init_rwsem(&port->holders);
	mutex_init(&port->scan_lock);
	mutex_init(&port->turn_lock);
	mutex_init(&port->lock);
	w1_mmi_line_init(&port->own_line);
	mutex_init(&port->cache_lock);
	INIT_LIST_HEAD(&port->nodes);
	mmi_mode_init(port);
	mmi_hotplug_init(port);

	device_initialize(&port->dev);
	port->dev.class = &mmi_class;
	port->dev.type = &port_type;
	port->dev.parent = parent;
	fwnode_handle_get(config->fwnode);
	port->dev.of_node = to_of_node(config->fwnode);
	cdev_init(&port->cdev, &mmi_raw_fops);
	port->cdev.owner = THIS_MODULE;
}

static int port_add(struct w1_mmi_port *port, int id)
{
	int err;

	port->dev.devt = first_devt + id;
	err = port->config.label ? dev_set_name(&port->dev, "mmi%d", id) : -ENOMEM;
	if (!err)
		err = mmi_master_add(port);
	if (err)
		return err;

	err = cdev_device_add(&port->cdev, &port->dev);
	if (err)
		mmi_master_remove(port);
	return err;
}

struct w1_mmi_port *w1_mmi_port_register(struct device *parent, const struct w1_mmi_config *config)
{
	struct w1_mmi_port *port;
	int id, err;

	if (!config_is_valid(config))
		return ERR_PTR(-EINVAL);

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);
	port_init(port, parent, config);

	id = ida_alloc_max(&port_ida, MAX_PORTS - 1, GFP_KERNEL);
	err = id < 0 ? id : port_add(port, id);
	if (err) {
		if (id >= 0)
			ida_free(&port_ida, id);
		put_device(&port->dev);
		return ERR_PTR(err);
	}

	mmi_hotplug_start(port);
	return port;
}
EXPORT_SYMBOL_GPL(w1_mmi_port_register);

void w1_mmi_port_unregister(struct w1_mmi_port *port)
{
	port_kill(port);
	mmi_hold_drain(port);
	mmi_scan_forget(port, NULL);

	/* Only when sysfs and power management have let go can nothing queue more work. */
	cdev_device_del(&port->cdev, &port->dev);
	mmi_hotplug_stop(port);
	cancel_work_sync(&port->lease_work);

	mmi_master_remove(port);
	ida_free(&port_ida, MINOR(port->dev.devt));
	put_device(&port->dev);
}
EXPORT_SYMBOL_GPL(w1_mmi_port_unregister);

struct device *w1_mmi_port_device(struct w1_mmi_port *port)
{
	return &port->dev;
}
EXPORT_SYMBOL_GPL(w1_mmi_port_device);

static int __init mmi_init(void)
{
	int err;

	/* Scans sleep while their ports settle or queue, and must not hold up the others' work. */
	mmi_workqueue = alloc_workqueue("w1_mmi", WQ_UNBOUND | WQ_FREEZABLE, WQ_MAX_ACTIVE);
	if (!mmi_workqueue)
		return -ENOMEM;

	err = alloc_chrdev_region(&first_devt, 0, MAX_PORTS, "mmi");
	if (err)
		goto destroy_workqueue;

	err = class_register(&mmi_class);
	if (err)
		goto unregister_region;

	err = misc_register(&mmi_hold_device);
	if (err)
		goto unregister_class;
	return 0;

unregister_class:
	class_unregister(&mmi_class);
unregister_region:
	unregister_chrdev_region(first_devt, MAX_PORTS);
destroy_workqueue:
	destroy_workqueue(mmi_workqueue);
	return err;
}
module_init(mmi_init);

static void __exit mmi_exit(void)
{
	misc_deregister(&mmi_hold_device);
	class_unregister(&mmi_class);
	unregister_chrdev_region(first_devt, MAX_PORTS);
	destroy_workqueue(mmi_workqueue);
}
module_exit(mmi_exit);

MODULE_AUTHOR("The libteds authors");
MODULE_DESCRIPTION("IEEE 1451.4 Mixed Mode Interface ports and their memory chips");
MODULE_LICENSE("GPL");
