// SPDX-License-Identifier: GPL-2.0
/* Raw transactions. They have a character device because sysfs keeps no state for an open file. */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../../w1_mmi_uapi.h"
#include "../mmi.h"

struct request_header {
	__le64 rom;
	u8 steps[];
} __packed;

struct step {
	u8 code;
	__le16 argument;
	u8 data[];
} __packed;

struct raw_file {
	struct w1_mmi_port *port;
	struct mutex lock; /* the reply, against other users of this file */
	size_t reply_length;
	loff_t reply_position;
	u8 reply[W1_MMI_RAW_MAX_REPLY];
};

struct transaction {
	const u8 *steps;
	size_t length;
	bool reaches_all_nodes;
};

static size_t step_size(const struct step *step)
{
	if (step->code == W1_MMI_RAW_WRITE || step->code == W1_MMI_RAW_EXPECT)
		return sizeof(*step) + le16_to_cpu(step->argument);
	return sizeof(*step) + (step->code == W1_MMI_RAW_POWER);
}

static int check_steps(struct transaction *transaction)
{
	unsigned int reply = 0, wait_ms = 0;
	const struct step *step;
	size_t offset;

	for (offset = 0; offset < transaction->length; offset += step_size(step)) {
		const size_t left = transaction->length - offset;
		bool resets;

		step = (const struct step *)(transaction->steps + offset);
		if (left < sizeof(*step) || left < step_size(step))
			return -EINVAL;
		if (step->code < W1_MMI_RAW_SELECT || step->code > W1_MMI_RAW_POWER)
			return -EINVAL;

		resets = step->code == W1_MMI_RAW_SELECT || step->code == W1_MMI_RAW_RESET;
		if (resets ? step->argument != 0 : offset == 0)
			return -EINVAL;

		transaction->reaches_all_nodes |= step->code == W1_MMI_RAW_RESET;
		if (step->code == W1_MMI_RAW_READ)
			reply += le16_to_cpu(step->argument);
		if (step->code == W1_MMI_RAW_DELAY || step->code == W1_MMI_RAW_POWER)
			wait_ms += le16_to_cpu(step->argument);
	}
	return reply > W1_MMI_RAW_MAX_REPLY || wait_ms > W1_MMI_RAW_MAX_WAIT_MS ? -EMSGSIZE : 0;
}

static int expect(struct w1_mmi_port *port, const u8 *bytes, unsigned int count)
{
	u8 byte;

	while (count--) {
		mmi_wire_read(port, &byte, 1);
		if (byte != *bytes++)
			return -EBADMSG;
	}
	return 0;
}

static int run_step(struct raw_file *raw, struct mmi_node *node, const struct step *step)
{
	const unsigned int argument = le16_to_cpu(step->argument);

	switch ((enum w1_mmi_raw_step)step->code) {
	case W1_MMI_RAW_SELECT:
		return mmi_wire_select(node, W1_MMI_STANDARD);
	case W1_MMI_RAW_RESET:
		return mmi_wire_reset(raw->port);
	case W1_MMI_RAW_WRITE:
		mmi_wire_write(raw->port, step->data, argument);
		break;
	case W1_MMI_RAW_READ:
		mmi_wire_read(raw->port, raw->reply + raw->reply_length, argument);
		raw->reply_length += argument;
		break;
	case W1_MMI_RAW_EXPECT:
		return expect(raw->port, step->data, argument);
	case W1_MMI_RAW_DELAY:
		mmi_wire_rest(raw->port, argument);
		break;
	case W1_MMI_RAW_POWER:
		mmi_wire_write_and_power(raw->port, step->data[0], argument);
		break;
	}
	return 0;
}

static void refresh_caches(struct mmi_node *addressed, bool all)
{
	struct mmi_node *node;

	list_for_each_entry(node, &addressed->port->nodes, entry) {
		if (all || node == addressed)
			mmi_cache_renew(node);
	}
}

static int run_steps(struct raw_file *raw, struct mmi_node *node,
		     const struct transaction *transaction)
{
	const struct step *step;
	size_t offset;
	int err;

	err = mmi_search_confirm(raw->port, node->rom);
	if (err)
		return err;

	for (offset = 0; !err && offset < transaction->length; offset += step_size(step)) {
		step = (const struct step *)(transaction->steps + offset);
		raw->port->drained = false;
		err = run_step(raw, node, step);

		/* The chip may have forgotten the steps before. */
		if (!err && offset && raw->port->drained)
			err = -ETIMEDOUT;
	}

	/* A node that left on the way has answered FF. */
	err = mmi_search_confirm(raw->port, node->rom) ?: err;
	refresh_caches(node, transaction->reaches_all_nodes);
	return err;
}

static int run_request(struct raw_file *raw, const struct request_header *request, size_t size)
{
	struct transaction transaction = { request->steps, size - sizeof(*request) };
	struct mmi_node *node;
	int err;

	err = check_steps(&transaction);
	if (err)
		return err;

	mutex_lock(&raw->port->cache_lock);
	node = mmi_node_find(raw->port, le64_to_cpu(request->rom));
	if (node)
		get_device(&node->dev);
	mutex_unlock(&raw->port->cache_lock);
	if (!node)
		return -ENODEV;

	err = mmi_node_begin(node);
	if (!err)
		err = mmi_node_end(node, run_steps(raw, node, &transaction));
	put_device(&node->dev);
	return err;
}

static int submit(struct raw_file *raw, const char __user *buf, size_t count)
{
	struct request_header *request;
	int err;

	if (count > W1_MMI_RAW_MAX_REQUEST)
		return -EMSGSIZE;
	if (count <= sizeof(*request))
		return -EINVAL;

	request = memdup_user(buf, count);
	if (IS_ERR(request))
		return PTR_ERR(request);
	err = run_request(raw, request, count);
	kfree(request);
	return err;
}

static ssize_t raw_write(struct file *file, const char __user *buf, size_t count, loff_t *position)
{
	struct raw_file *raw = file->private_data;
	int err;

	if (mutex_lock_killable(&raw->lock))
		return -EINTR;
	raw->reply_length = 0;
	raw->reply_position = 0;
	err = submit(raw, buf, count);
	if (err)
		raw->reply_length = 0;
	mutex_unlock(&raw->lock);
	return err ?: count;
}

static ssize_t raw_read(struct file *file, char __user *buf, size_t count, loff_t *position)
{
	struct raw_file *raw = file->private_data;
	ssize_t ret;

	if (mutex_lock_killable(&raw->lock))
		return -EINTR;
	ret = simple_read_from_buffer(buf, count, &raw->reply_position, raw->reply,
				      raw->reply_length);
	mutex_unlock(&raw->lock);
	return ret;
}

/* The open cdev holds a reference to the port, which outlives its removal. */
static int raw_open(struct inode *inode, struct file *file)
{
	struct raw_file *raw;

	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;

	raw = kzalloc(sizeof(*raw), GFP_KERNEL);
	if (!raw)
		return -ENOMEM;

	raw->port = container_of(inode->i_cdev, struct w1_mmi_port, cdev);
	mutex_init(&raw->lock);
	file->private_data = raw;
	return stream_open(inode, file);
}

static int raw_release(struct inode *inode, struct file *file)
{
	kfree(file->private_data);
	return 0;
}

const struct file_operations mmi_raw_fops = {
	.owner = THIS_MODULE,
	.open = raw_open,
	.release = raw_release,
	.read = raw_read,
	.write = raw_write,
};
