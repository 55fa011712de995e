/* SPDX-License-Identifier: GPL-2.0 */
/*
 * IEEE 1451.4 Mixed Mode Interface (MMI): how a bus master registers a port.
 *
 * Levels are logical. "Low" is the level of a reset pulse and "high" the idle level, whatever
 * voltages the port's class gives them.
 */
#ifndef W1_MMI_H
#define W1_MMI_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>

struct device;
struct fwnode_handle;
struct w1_master;
struct w1_mmi_port;

enum w1_mmi_class {
	W1_MMI_CLASS_1 = 1, /* data and signal take turns on one wire */
	W1_MMI_CLASS_2 = 2, /* data has a wire of its own */
};

enum w1_mmi_supply {
	W1_MMI_SUPPLY_OFF, /* the break between the other two */
	W1_MMI_SUPPLY_ANALOG,
	W1_MMI_SUPPLY_DIGITAL,
};

enum w1_mmi_speed {
	W1_MMI_STANDARD,
	W1_MMI_OVERDRIVE,
};

enum w1_mmi_reset {
	W1_MMI_RESET_PRESENCE, /* at least one node answered */
	W1_MMI_RESET_EMPTY,
	W1_MMI_RESET_SHORT, /* the line stays low */
	W1_MMI_RESET_STRETCHED, /* the pulse came out too long; the core repeats it */
	W1_MMI_RESET_DRAINED, /* likewise, and so long that chips may have lost their power */
	W1_MMI_RESET_SLOW, /* the line rises too slowly for any slot */
};

/* What a step of a search reports: the two levels read, and the bit written. As w1_triplet(). */
#define W1_MMI_NO_ZERO BIT(0)
#define W1_MMI_NO_ONE BIT(1)
#define W1_MMI_TOOK_ONE BIT(2)

/* What a master measured in its last reset. */
struct w1_mmi_cable {
	u32 rise_ns;
	bool too_slow_for_overdrive;
};

/* A data line that several ports share. Its driver calls w1_mmi_line_init(). */
struct w1_mmi_line {
	struct mutex lock; /* held from &w1_mmi_ops.select to the end of a transaction */

	/* The core's */
	unsigned long netlink_until;
	struct mutex analog_queue;
	struct mutex class_2_queue;
	atomic_t booked;
	wait_queue_head_t vacancy;
};

void w1_mmi_line_init(struct w1_mmi_line *line);

/**
 * struct w1_mmi_ops - what the hardware of a port can do
 * @reset: Send a reset pulse at standard speed, which also ends overdrive in every node.
 * @idle_reset: Optional. A cheaper @reset for a line that was last found empty. It may stretch
 *	the pulse, or be unable to tell: any result but %W1_MMI_RESET_EMPTY is followed by @reset.
 * @touch_bit: Run one slot. A 0 is a write-zero slot and returns 0; a 1 is a write-one or read
 *	slot and returns the level sampled. Overdrive is entered with Overdrive Match ROM only,
 *	so there is no overdrive reset.
 * @read: Optional, for masters that do many slots at once. Standard speed.
 * @write: Optional, likewise. If @pullup_ms is not 0, @count is 1, and a master that can pulls up
 *	strongly for so long afterwards. It need not wait for that: the core does.
 * @triplet: Optional, likewise. One step of a search, which takes @turn at a fork.
 * @is_empty: Optional, on Class 2. Whether a search of the master's own finds nothing. It takes
 *	the master's locks itself.
 * @cable: Optional, for masters that watch the line rise.
 * @set_pullup: Optional. Switch the strong pull-up. No slot runs while it is on.
 * @set_supply: Class 1 only, and required there. The core passes through
 *	%W1_MMI_SUPPLY_OFF on every change and does all the waiting.
 * @select: Optional. Connect a shared data line to this port, and wait until it is usable.
 *	Called with &w1_mmi_line.lock held, before any slot.
 * @detect: Optional. Return 1 if something is plugged in, 0 if not, or a negative errno.
 *
 * Every operation may sleep. But for @is_empty and @detect, which can come at any time, they are
 * serialised per port, and on Class 1 no reset or slot runs unless the supply is digital.
 */
struct w1_mmi_ops {
	enum w1_mmi_reset (*reset)(void *data);
	enum w1_mmi_reset (*idle_reset)(void *data);
	bool (*touch_bit)(void *data, bool bit, enum w1_mmi_speed speed);
	void (*read)(void *data, u8 *bytes, size_t count);
	void (*write)(void *data, const u8 *bytes, size_t count, unsigned int pullup_ms);
	u8 (*triplet)(void *data, bool turn);
	bool (*is_empty)(void *data);
	struct w1_mmi_cable (*cable)(void *data);
	void (*set_pullup)(void *data, bool on);
	void (*set_supply)(void *data, enum w1_mmi_supply supply);
	void (*select)(void *data);
	int (*detect)(void *data);
};

/**
 * struct w1_mmi_config - a port; copied at registration
 * @ops: The hardware.
 * @data: Passed to every operation.
 * @fwnode: Optional firmware node of the port.
 * @label: Optional name of the connector.
 * @interface_class: Class 1 or 2.
 * @break_us: Time with neither supply connected.
 * @digital_settle_us: Time from connecting the logic supply to the first reset.
 * @analog_settle_us: Time from connecting the analog supply until the switch is reported done.
 * @debounce_ms: Time from the last w1_mmi_port_notify() to the scan.
 * @poll_ms: How often to look for a plug: at the line on Class 2, at &w1_mmi_ops.detect on
 *	Class 1. 0 for never.
 * @overdrive: Use overdrive speed with the chips that have it.
 * @line: Optional. The same for all ports that share a data line.
 * @master: Optional. Another driver's w1 master, which @ops drive. Its reset may claim presence
 *	on an empty line. Without it the port registers a w1 master of its own.
 */
struct w1_mmi_config {
	const struct w1_mmi_ops *ops;
	void *data;
	struct fwnode_handle *fwnode;
	const char *label;
	enum w1_mmi_class interface_class;
	u32 break_us;
	u32 digital_settle_us;
	u32 analog_settle_us;
	u32 debounce_ms;
	u32 poll_ms;
	bool overdrive;
	struct w1_mmi_line *line;
	struct w1_master *master;
};

/* The default and the limit of the binding's poll-interval-ms. */
#define W1_MMI_POLL_MS 250
#define W1_MMI_MAX_POLL_MS 3600000

/* Returns an ERR_PTR() on failure. @parent may be NULL. The first scan runs in the background. */
struct w1_mmi_port *w1_mmi_port_register(struct device *parent, const struct w1_mmi_config *config);

/* Leaves Class 1 in analog mode. No operation is called after it returns. */
void w1_mmi_port_unregister(struct w1_mmi_port *port);

/* Something was plugged or unplugged: scan after the debounce time. Callable from any context. */
void w1_mmi_port_notify(struct w1_mmi_port *port);

/*
 * Wait until the first scan and every w1_mmi_port_notify() so far have been dealt with: scanned
 * and announced, or postponed by a locked port. Hold no lock that an operation takes.
 */
void w1_mmi_port_sync(struct w1_mmi_port *port);

/* The port's class device, whose name is "mmiN". */
struct device *w1_mmi_port_device(struct w1_mmi_port *port);

#endif
