// SPDX-License-Identifier: GPL-2.0
/* /dev/mmi-hold: locking ports for as long as a file is open, however its process ends. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../mmi.h"

#define MAX_NAME_LENGTH 15

struct holder {
	struct mutex lock; /* against threads that share the file */
	struct list_head holds;
};

struct hold {
	struct list_head entry;
	struct w1_mmi_port *port; /* with a reference, since it may be removed meanwhile */
};

static int add_hold(struct holder *holder, struct w1_mmi_port *port)
{
	struct hold *hold;
	int err;

	list_for_each_entry(hold, &holder->holds, entry) {
		if (hold->port == port)
			return 0;
	}

	hold = kmalloc(sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;
	err = mmi_mode_hold(port);
	if (err) {
		kfree(hold);
		return err;
	}

	get_device(&port->dev);
	hold->port = port;
	list_add_tail(&hold->entry, &holder->holds);
	return 0;
}

static void end_hold(struct w1_mmi_port *port)
{
	bool scan_due;

	down_read(&port->holders);
	if (!READ_ONCE(port->dead) && mmi_mode_end_hold(port, &scan_due)) {
		/* Not in this task: if it has been killed, it cannot wait for the line. */
		if (scan_due) {
			w1_mmi_port_notify(port);
			w1_mmi_port_sync(port);
		}
		mmi_port_announce(port, "release");
	}
	up_read(&port->holders);
}

/* For a dead port. After this, the end of a hold leaves it alone. */
void mmi_hold_drain(struct w1_mmi_port *port)
{
	down_write(&port->holders);
	up_write(&port->holders);
}

static ssize_t hold_write(struct file *file, const char __user *buffer, size_t size,
			  loff_t *position)
{
	struct holder *holder = file->private_data;
	char name[MAX_NAME_LENGTH + 1] = "";
	struct w1_mmi_port *port;
	int err;

	if (size > MAX_NAME_LENGTH)
		return -ENODEV;
	if (copy_from_user(name, buffer, size))
		return -EFAULT;
	port = mmi_port_get_by_name(name);
	if (!port)
		return -ENODEV;

	mutex_lock(&holder->lock);
	err = add_hold(holder, port);
	mutex_unlock(&holder->lock);
	put_device(&port->dev);
	return err ?: size;
}

static int hold_open(struct inode *inode, struct file *file)
{
	struct holder *holder = kmalloc(sizeof(*holder), GFP_KERNEL);

	if (!holder)
		return -ENOMEM;
	mutex_init(&holder->lock);
	INIT_LIST_HEAD(&holder->holds);
	file->private_data = holder;
	return stream_open(inode, file);
}

static int hold_release(struct inode *inode, struct file *file)
{
	struct holder *holder = file->private_data;
	struct hold *hold, *next;

	list_for_each_entry_safe(hold, next, &holder->holds, entry) {
		end_hold(hold->port);
		put_device(&hold->port->dev);
		kfree(hold);
	}
	kfree(holder);
	return 0;
}

static const struct file_operations hold_fops = {
	.owner = THIS_MODULE,
	.open = hold_open,
	.release = hold_release,
	.write = hold_write,
};

struct miscdevice mmi_hold_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "mmi-hold",
	.fops = &hold_fops,
	.mode = 0600,
};
