// SPDX-License-Identifier: GPL-2.0
/* IEEE 1451.4 Mixed Mode Interface ports on the 1-Wire masters of other drivers. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/w1.h>
#include <linux/workqueue.h>

#include "../w1_mmi_connector.h"

#define MAX_NAMED_MASTERS 16
#define MAX_BLOCK 64 /* half of what a DS2490 can buffer */
#define FIND_BUS_INTERVAL HZ
#define NEW_MASTER_DELAY (HZ / 20)

static char *masters[MAX_NAMED_MASTERS];
static int master_count;
module_param_array(masters, charp, &master_count, 0444);
MODULE_PARM_DESC(masters, "Make Class 2 ports of these masters: \"all\", or w1_bus_masterN,...");

static unsigned int poll_ms = W1_MMI_POLL_MS;
module_param(poll_ms, uint, 0444);
MODULE_PARM_DESC(poll_ms, "How often those ports look for a plug; 0 for never, as owfs needs");

/* One from the firmware lasts as long as its device, one from @masters as long as its master. */
struct attachment {
	struct w1_mmi_connector connector;
	struct list_head entry;
	const char *master_name;
};

static DEFINE_MUTEX(attachments_lock);
static LIST_HEAD(attachments);
static __bus_const struct bus_type *w1_bus;

static void attach_masters(struct work_struct *work);
static DECLARE_DELAYED_WORK(attach_work, attach_masters);

static struct w1_master *to_master(void *data)
{
	const struct w1_mmi_connector *connector = data;

	return connector->config.master;
}

/* A short looks like presence to most masters, and empty to a DS2482. Slots tell it from both. */
static enum w1_mmi_reset attached_reset(void *data)
{
	struct w1_master *master = to_master(data);
	u8 levels;

	/* A block, because a failed transfer would pass for a slot that reads 0. */
	if (w1_reset_bus(master))
		return w1_read_block(master, &levels, 1) && !levels ? W1_MMI_RESET_SHORT :
								      W1_MMI_RESET_EMPTY;
	if (!w1_touch_bit(master, 1))
		return W1_MMI_RESET_SHORT;
	return w1_reset_bus(master) ? W1_MMI_RESET_EMPTY : W1_MMI_RESET_PRESENCE;
}

static bool attached_touch_bit(void *data, bool bit, enum w1_mmi_speed speed)
{
	return w1_touch_bit(to_master(data), bit);
}

static void attached_read(void *data, u8 *bytes, size_t count)
{
	size_t done;

	/* A transfer that fails leaves the bytes alone, and must read as a silent line does. */
	memset(bytes, 0xff, count);
	for (done = 0; done < count; done += MAX_BLOCK)
		w1_read_block(to_master(data), bytes + done,
			      min_t(size_t, count - done, MAX_BLOCK));
}

static void attached_write(void *data, const u8 *bytes, size_t count, unsigned int pullup_ms)
{
	struct w1_master *master = to_master(data);
	size_t done;

	/* For a master without a strong pull-up the w1 core would only sleep, as the port does. */
	if (master->enable_pullup && master->bus_master->set_pullup)
		w1_next_pullup(master, pullup_ms);

	if (count == 1) {
		w1_write_8(master, *bytes);
		return;
	}
	for (done = 0; done < count; done += MAX_BLOCK)
		w1_write_block(master, bytes + done, min_t(size_t, count - done, MAX_BLOCK));
}

static u8 attached_triplet(void *data, bool turn)
{
	return w1_triplet(to_master(data), turn);
}

/* A search's callback has no argument of ours. */
static DEFINE_MUTEX(search_lock);
static bool search_found;

static void note_found(struct w1_master *master, u64 rom)
{
	search_found = true;
}

/* Unlike a reset that nothing answers, this does not make a DS2490's driver write to the log. */
static bool attached_is_empty(void *data)
{
	struct w1_master *master = to_master(data);
	bool empty;

	if (!master->bus_master->search || !mutex_trylock(&search_lock))
		return false;
	search_found = false;
	master->bus_master->search(master->bus_master->data, master, W1_SEARCH, note_found);
	empty = !search_found;
	mutex_unlock(&search_lock);
	return empty;
}

static const struct w1_mmi_ops attached_ops = {
	.reset = attached_reset,
	.touch_bit = attached_touch_bit,
	.read = attached_read,
	.write = attached_write,
	.triplet = attached_triplet,
	.is_empty = attached_is_empty,
};

static struct attachment *find_attachment(const char *master_name)
{
	struct attachment *attachment;

	list_for_each_entry(attachment, &attachments, entry) {
		if (!strcmp(attachment->master_name, master_name))
			return attachment;
	}
	return NULL;
}

static bool is_named_by_parameter(const char *master_name)
{
	int i;

	for (i = 0; i < master_count; i++) {
		if (!strcmp(masters[i], "all") || !strcmp(masters[i], master_name))
			return true;
	}
	return false;
}

static struct attachment *add_class_2_attachment(const char *master_name)
{
	struct attachment *attachment = kzalloc(sizeof(*attachment), GFP_KERNEL);

	if (!attachment)
		return NULL;
	attachment->master_name = master_name;
	attachment->connector.config.interface_class = W1_MMI_CLASS_2;
	attachment->connector.config.poll_ms = min_t(u32, poll_ms, W1_MMI_MAX_POLL_MS);
	list_add_tail(&attachment->entry, &attachments);
	return attachment;
}

static void detach(struct attachment *attachment)
{
	if (attachment->connector.port)
		w1_mmi_connector_unregister(&attachment->connector);
	if (!attachment->connector.dev) {
		list_del(&attachment->entry);
		kfree(attachment);
	}
}

static void attach(struct w1_master *master)
{
	const char *name = dev_name(&master->dev);
	struct attachment *attachment = find_attachment(name);
	int err;

	if (!attachment && is_named_by_parameter(name))
		attachment = add_class_2_attachment(name);
	if (!attachment || attachment->connector.port)
		return;

	attachment->connector.ops = attached_ops;
	attachment->connector.config.master = master;
	err = w1_mmi_connector_register(&attachment->connector);
	if (err) {
		dev_err(&master->dev, "cannot make a port of it: %pe\n", ERR_PTR(err));
		detach(attachment);
	}
}

static int visit_w1_device(struct device *dev, void *unused)
{
	struct w1_master *master = w1_mmi_to_master(dev);

	if (!master)
		return 0;

	/* If it is live under the lock, the notice of its removal is still to come. */
	mutex_lock(&attachments_lock);
	if (!w1_mmi_master_is_live(master))
		queue_delayed_work(system_freezable_wq, &attach_work, NEW_MASTER_DELAY);
	else if (!w1_mmi_master_is_ours(master))
		attach(master);
	mutex_unlock(&attachments_lock);
	return 0;
}

/* The core deletes a master's device before its driver lets go of the hardware. */
static int w1_bus_event(struct notifier_block *block, unsigned long action, void *dev)
{
	const struct w1_master *master = w1_mmi_to_master(dev);
	struct attachment *attachment;

	if (!master || w1_mmi_master_is_ours(master))
		return NOTIFY_DONE;

	if (action == BUS_NOTIFY_ADD_DEVICE) {
		queue_delayed_work(system_freezable_wq, &attach_work, NEW_MASTER_DELAY);
	} else if (action == BUS_NOTIFY_DEL_DEVICE) {
		mutex_lock(&attachments_lock);
		attachment = find_attachment(dev_name(dev));
		if (attachment)
			detach(attachment);
		mutex_unlock(&attachments_lock);
	}
	return NOTIFY_OK;
}

static struct notifier_block w1_bus_notifier = {
	.notifier_call = w1_bus_event,
};

static void attach_masters(struct work_struct *work)
{
	if (!w1_bus) {
		__bus_const struct bus_type *bus = w1_mmi_find_w1_bus();

		if (!bus || bus_register_notifier(bus, &w1_bus_notifier)) {
			queue_delayed_work(system_freezable_wq, &attach_work, FIND_BUS_INTERVAL);
			return;
		}
		w1_bus = bus;
	}
	bus_for_each_dev(w1_bus, NULL, NULL, visit_w1_device);
}

static void attach_now(void)
{
	mod_delayed_work(system_freezable_wq, &attach_work, 0);
	flush_delayed_work(&attach_work);
}

static void remove_attachment(void *data)
{
	struct attachment *attachment = data;

	mutex_lock(&attachments_lock);
	list_del(&attachment->entry);
	detach(attachment);
	mutex_unlock(&attachments_lock);
}

/* The firmware knows more about a master than the module parameter does, so it wins. */
static int claim_master_name(struct attachment *attachment)
{
	struct attachment *rival;
	int err = 0;

	mutex_lock(&attachments_lock);
	rival = find_attachment(attachment->master_name);
	if (rival && rival->connector.dev)
		err = -EBUSY;
	else if (rival)
		detach(rival);
	if (!err)
		list_add_tail(&attachment->entry, &attachments);
	mutex_unlock(&attachments_lock);
	return err;
}

static int mmi_attach_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct attachment *attachment;
	int err;

	attachment = devm_kzalloc(dev, sizeof(*attachment), GFP_KERNEL);
	if (!attachment)
		return -ENOMEM;

	if (device_property_read_string(dev, "w1-master-name", &attachment->master_name) ||
	    !str_has_prefix(attachment->master_name, W1_MMI_MASTER_PREFIX))
		return dev_err_probe(dev, -EINVAL, "w1-master-name must be w1_bus_masterN\n");

	err = w1_mmi_connector_parse(&attachment->connector, dev, dev_fwnode(dev));
	if (err)
		return err;

	err = claim_master_name(attachment);
	if (err)
		return dev_err_probe(dev, err, "w1-master-name: %s has a port already\n",
				     attachment->master_name);

	err = devm_add_action_or_reset(dev, remove_attachment, attachment);
	if (!err)
		attach_now();
	return err;
}

static const struct of_device_id mmi_attach_of_match[] = {
	{ .compatible = "w1-mmi-attach" },
	{},
};
MODULE_DEVICE_TABLE(of, mmi_attach_of_match);

static struct platform_driver mmi_attach_driver = {
	.driver.name = "w1-mmi-attach",
	.driver.of_match_table = mmi_attach_of_match,
	.probe = mmi_attach_probe,
};

static int __init mmi_attach_init(void)
{
	int i, err;

	for (i = 0; i < master_count; i++) {
		if (strcmp(masters[i], "all") &&
		    !str_has_prefix(masters[i], W1_MMI_MASTER_PREFIX)) {
			pr_err(KBUILD_MODNAME
			       ": masters: \"%s\" is not \"all\" or w1_bus_masterN\n",
			       masters[i]);
			return -EINVAL;
		}
	}

	err = platform_driver_register(&mmi_attach_driver);
	if (!err && master_count)
		attach_now();
	return err;
}
module_init(mmi_attach_init);

static void __exit mmi_attach_exit(void)
{
	struct attachment *attachment, *next;

	platform_driver_unregister(&mmi_attach_driver);

	/* Ports must go while removals are still noticed, and no new one may come. */
	mutex_lock(&attachments_lock);
	master_count = 0;
	list_for_each_entry_safe(attachment, next, &attachments, entry)
		detach(attachment);
	mutex_unlock(&attachments_lock);

	/* The work registers the notifier, and the notifier queues the work. */
	cancel_delayed_work_sync(&attach_work);
	if (w1_bus)
		bus_unregister_notifier(w1_bus, &w1_bus_notifier);
	cancel_delayed_work_sync(&attach_work);
}
module_exit(mmi_attach_exit);

MODULE_ALIAS("platform:w1-mmi-attach");
MODULE_AUTHOR("The libteds authors");
MODULE_DESCRIPTION("IEEE 1451.4 Mixed Mode Interface ports on other 1-Wire masters");
MODULE_LICENSE("GPL");
