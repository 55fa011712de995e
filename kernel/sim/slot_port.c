// SPDX-License-Identifier: GPL-2.0
/* The master of a slot-level port: no pins and no time on the wire, so it is fast. */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/string.h>

#include "port.h"
#include "request.h"

static enum w1_mmi_reset slot_reset(void *data)
{
	enum w1_mmi_reset result;
	unsigned long flags;

	raw_spin_lock_irqsave(&sim_lock, flags);
	result = sim_line_reset(data, W1_MMI_STANDARD);
	raw_spin_unlock_irqrestore(&sim_lock, flags);
	return result;
}

static bool slot_touch_bit(void *data, bool bit, enum w1_mmi_speed speed)
{
	unsigned long flags;
	bool level;

	raw_spin_lock_irqsave(&sim_lock, flags);
	level = sim_line_slot(data, bit, speed);
	raw_spin_unlock_irqrestore(&sim_lock, flags);
	return level;
}

static void slot_set_pullup(void *data, bool on)
{
	raw_spin_lock_irq(&sim_lock);
	sim_line_set_pullup(data, on);
	raw_spin_unlock_irq(&sim_lock);
}

static void slot_set_supply(void *data, enum w1_mmi_supply supply)
{
	struct sim_line *line = data;

	raw_spin_lock_irq(&sim_lock);
	if (supply != line->supply && supply != W1_MMI_SUPPLY_OFF &&
	    line->supply != W1_MMI_SUPPLY_OFF)
		line->counts.switches_without_break++;
	sim_line_set_supply(line, supply);
	raw_spin_unlock_irq(&sim_lock);
}

static int slot_detect(void *data)
{
	struct sim_line *line = data;

	return !list_empty(&line->chips);
}

#define LINE_OPS .reset = slot_reset, .touch_bit = slot_touch_bit, .set_pullup = slot_set_pullup

static const struct w1_mmi_ops class_2_ops = { LINE_OPS };

static const struct w1_mmi_ops class_1_ops = { LINE_OPS, .set_supply = slot_set_supply };

static const struct w1_mmi_ops class_1_detect_ops = {
	LINE_OPS,
	.set_supply = slot_set_supply,
	.detect = slot_detect,
};

/* The options are the binding's properties, with its defaults, but no contact bounces. */
static int configure(struct sim_request *request, struct w1_mmi_config *config)
{
	u32 interface_class = 0;
	int err;

	*config = (struct w1_mmi_config){
		.label = sim_option(request, "string:label"),
		.overdrive = sim_option(request, "flag:overdrive"),
		.break_us = 100,
		.digital_settle_us = 5000,
		.poll_ms = W1_MMI_POLL_MS,
	};
	err = sim_option_u32(request, "u32:interface-class", &interface_class);
	err = err ?: sim_option_u32(request, "u32:break-time-us", &config->break_us);
	err = err ?: sim_option_u32(request, "u32:digital-settle-us", &config->digital_settle_us);
	err = err ?: sim_option_u32(request, "u32:analog-settle-us", &config->analog_settle_us);
	err = err ?: sim_option_u32(request, "u32:debounce-delay-ms", &config->debounce_ms);
	err = err ?: sim_option_u32(request, "u32:poll-interval-ms", &config->poll_ms);
	if (err)
		return err;

	config->interface_class = interface_class;
	if (interface_class == W1_MMI_CLASS_2) {
		config->ops = &class_2_ops;
	} else if (interface_class == W1_MMI_CLASS_1) {
		config->ops =
			sim_option(request, "pin:detect") ? &class_1_detect_ops : &class_1_ops;
		config->poll_ms = 0;
	} else {
		return sim_refuse(request, "the class must be 1 or 2");
	}
	return 0;
}

int sim_slot_port_add(struct sim_request *request)
{
	struct w1_mmi_config config;
	struct w1_mmi_port *mmi;
	struct sim_port *port;
	int err;

	err = configure(request, &config);
	if (err)
		return err;
	port = sim_port_new(config.ops->set_supply ? W1_MMI_SUPPLY_ANALOG : W1_MMI_SUPPLY_DIGITAL);
	if (!port)
		return -ENOMEM;

	config.data = &port->line;
	mmi = w1_mmi_port_register(NULL, &config);
	if (IS_ERR(mmi)) {
		sim_port_free(port);
		return PTR_ERR(mmi);
	}
	w1_mmi_port_sync(mmi);

	port->mmi = mmi;
	port->notices = config.ops->detect || config.poll_ms;
	strscpy(port->name, dev_name(w1_mmi_port_device(mmi)), sizeof(port->name));
	sim_print(request, "%s\n", port->name);
	return 0;
}
