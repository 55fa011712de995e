/* SPDX-License-Identifier: GPL-2.0 */
/* Internals of w1_mmi_gpio. */
#ifndef MMI_GPIO_H
#define MMI_GPIO_H

#include <linux/mutex.h>

#include "../w1_mmi_connector.h"

#define NO_CHANNEL U32_MAX

/* In nanoseconds. */
struct slot_timing {
	u32 zero_low;
	u32 zero_recovery;
	u32 one_low;
	u32 one_sample; /* from the release */
	u32 one_recovery; /* from the sample */
};

struct mmi_gpio {
	struct device *dev;
	struct gpio_desc *drive;
	struct gpio_desc *sense; /* the same as @drive for a single pin */
	struct gpio_desc *pullup;
	struct gpio_descs *select;
	u32 select_settle_us;
	struct slot_timing timing[W1_MMI_OVERDRIVE + 1];
	struct mutex line_lock; /* the pins above, and @selected */
	u32 selected;
};

struct mmi_gpio_channel {
	struct w1_mmi_connector connector;
	struct mmi_gpio *gpio;
	u32 address;
};

extern const struct w1_mmi_ops mmi_gpio_ops;

void mmi_gpio_calibrate(struct mmi_gpio *gpio);

#endif
