/* SPDX-License-Identifier: GPL-2.0 */
/* Internals of w1_mmi_gpio. */
#ifndef MMI_GPIO_H
#define MMI_GPIO_H

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>

#include "../w1_mmi_connector.h"

/* Times are in nanoseconds. The limits are the strictest of Table 20 and the chips' own. */
#define US 1000

/* Pins that take this long are behind a link, which must not be left to doze. */
#define SLOW_LOOK 900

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

	u32 timer_lag_ns; /* how late the sampler has lately been */
};

/* The reset under way. */
struct mmi_gpio_reset {
	ktime_t fall; /* before the edge */
	ktime_t release; /* after it */
	ktime_t high; /* when the line was seen to be */
	enum w1_mmi_reset result;
	struct hrtimer backstop;
	struct hrtimer sampler;
	struct completion sampled;
};

struct mmi_gpio_channel {
	struct w1_mmi_connector connector;
	struct mmi_gpio *gpio;
	u32 address;
	u32 rise_ns;
	struct mmi_gpio_reset reset;
};

extern const struct w1_mmi_ops mmi_gpio_ops;

bool mmi_gpio_clock_is_fine(void);
void mmi_gpio_reset_init(struct mmi_gpio_channel *channel);
enum w1_mmi_reset mmi_gpio_reset(void *data);
enum w1_mmi_reset mmi_gpio_idle_reset(void *data);

static inline struct mmi_gpio_channel *to_channel(void *data)
{
	return container_of(data, struct mmi_gpio_channel, connector);
}

static inline void pull_low(const struct mmi_gpio *gpio)
{
	gpiod_set_value(gpio->drive, gpio->drive != gpio->sense);
}

static inline void let_go(const struct mmi_gpio *gpio)
{
	gpiod_set_value(gpio->drive, gpio->drive == gpio->sense);
}

static inline bool is_high(const struct mmi_gpio *gpio)
{
	return gpiod_get_value(gpio->sense) > 0;
}

/* Returns the time. The last microseconds are spent on the clock, as no delay loop is so exact. */
static inline ktime_t wait_until(const struct mmi_gpio *gpio, ktime_t end)
{
	ktime_t now;

	while ((now = ktime_get()) < end) {
		if (gpio->look_ns >= SLOW_LOOK && end - now > gpio->look_ns)
			is_high(gpio);
		else if (end - now >= 2 * US)
			udelay((u32)(end - now) / US - 1);
	}
	return now;
}

#endif
