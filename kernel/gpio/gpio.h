/* SPDX-License-Identifier: GPL-2.0 */
/* Internals of w1_mmi_gpio. */
#ifndef MMI_GPIO_H
#define MMI_GPIO_H

#include "../w1_mmi_connector.h"

#define NO_CHANNEL U32_MAX

struct mmi_gpio {
	struct device *dev;
	struct gpio_desc *drive;
	struct gpio_desc *sense; /* the same as @drive for a single pin */
	struct gpio_desc *pullup;
	struct gpio_descs *select;
	u32 select_settle_us;

	struct w1_mmi_line line; /* its lock guards the pins above, and what follows */
	u32 selected;

	/* As the last reset measured them */
	u32 look_ns; /* reading the pin */
	u32 edge_ns; /* moving it */
};

/* The reset under way. */
struct mmi_gpio_reset {
	ktime_t fall; /* before the edge */
	ktime_t release; /* after it */
	enum w1_mmi_reset result;
	struct hrtimer backstop;
};

struct mmi_gpio_channel {
	struct w1_mmi_connector connector;
	struct mmi_gpio *gpio;
	u32 address;
	u32 rise_ns;
	struct mmi_gpio_reset reset;
};

extern const struct w1_mmi_ops mmi_gpio_ops;

enum hrtimer_restart mmi_gpio_end_late_reset(struct hrtimer *timer);
bool mmi_gpio_clock_is_fine(void);

#endif
