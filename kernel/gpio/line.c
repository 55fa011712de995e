// SPDX-License-Identifier: GPL-2.0
/* Resets and time slots, bit-banged. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/preempt.h>

#include "gpio.h"

/*
 * Every time satisfies both Table 20 of the standard and the DS2431, which is stricter, with
 * room for a delay loop that runs 1% fast and for 2 us in each access to a pin.
 */
#define RESET_LOW_US 512 /* 504 to 640 */
#define RESET_LOW_MAX_US 640
#define PRESENCE_SAMPLE_US 65 /* 60 to 75 */
#define RESET_RECOVERY_US 425 /* with the above, at least 480 */
#define SLEEP_SLACK_US 25

#define REHEARSAL_ROUNDS 4
#define REHEARSAL_SLOTS 16
#define MIN_SAMPLE_WAIT_NS 2000
#define PULSE_STEP_NS 100

static const struct slot_timing standard_timing = {
	.zero_low = 61000, /* 60 to 120 us */
	.zero_recovery = 5000, /* at least 5 us, in a slot of at least 65 */
	.one_low = 5200, /* 5 to 15 us */
	.one_sample = 6000, /* within 15 us of the start */
	.one_recovery = 55000,
};

static const struct slot_timing overdrive_timing = {
	.zero_low = 7100, /* 7 to 15.5 us */
	.zero_recovery = 5000, /* at least 5 us */
	.one_low = 1100, /* 1 to 2 us, and sampled within 2 */
	.one_recovery = 10000, /* a slot of at least 11 us */
};

static struct mmi_gpio_channel *to_channel(void *data)
{
	return container_of(data, struct mmi_gpio_channel, connector);
}

static void pull_low(const struct mmi_gpio *gpio)
{
	gpiod_set_value(gpio->drive, gpio->drive != gpio->sense);
}

static void let_go(const struct mmi_gpio *gpio)
{
	gpiod_set_value(gpio->drive, gpio->drive == gpio->sense);
}

static bool is_high(const struct mmi_gpio *gpio)
{
	return gpiod_get_value(gpio->sense) > 0;
}

/* ndelay() alone runs 16% long on some architectures. */
static __always_inline void spin_ns(u32 ns)
{
	if (!ns)
		return;
	if (ns >= NSEC_PER_USEC)
		udelay(ns / (u32)NSEC_PER_USEC);
	if (ns % (u32)NSEC_PER_USEC)
		ndelay(ns % (u32)NSEC_PER_USEC);
}

static bool mmi_gpio_touch_bit(void *data, bool bit, enum w1_mmi_speed speed)
{
	const struct mmi_gpio *gpio = to_channel(data)->gpio;
	const struct slot_timing *timing = &gpio->timing[speed];
	unsigned long flags;
	bool level = false;

	local_irq_save(flags);
	pull_low(gpio);
	spin_ns(bit ? timing->one_low : timing->zero_low);
	let_go(gpio);
	if (bit) {
		spin_ns(timing->one_sample);
		level = is_high(gpio);
	}
	local_irq_restore(flags);

	spin_ns(bit ? timing->one_recovery : timing->zero_recovery);
	return level;
}

/* The pulse is too long to keep interrupts off for, so its length is measured instead. */
static enum w1_mmi_reset mmi_gpio_reset(void *data)
{
	const struct mmi_gpio *gpio = to_channel(data)->gpio;
	unsigned long flags;
	ktime_t start, end;
	bool presence;

	preempt_disable();
	start = ktime_get();
	pull_low(gpio);
	spin_ns(RESET_LOW_US * NSEC_PER_USEC);

	local_irq_save(flags);
	let_go(gpio);
	end = ktime_get();
	spin_ns(PRESENCE_SAMPLE_US * NSEC_PER_USEC);
	presence = !is_high(gpio);
	local_irq_restore(flags);
	preempt_enable();

	usleep_range(RESET_RECOVERY_US, RESET_RECOVERY_US + SLEEP_SLACK_US);
	if (!is_high(gpio))
		return W1_MMI_RESET_SHORT;
	if (ktime_to_ns(ktime_sub(end, start)) > RESET_LOW_MAX_US * NSEC_PER_USEC)
		return W1_MMI_RESET_STRETCHED;
	return presence ? W1_MMI_RESET_PRESENCE : W1_MMI_RESET_EMPTY;
}

static void mmi_gpio_set_pullup(void *data, bool on)
{
	gpiod_set_value_cansleep(to_channel(data)->gpio->pullup, on);
}

static void mmi_gpio_select(void *data)
{
	const struct mmi_gpio_channel *channel = to_channel(data);
	struct mmi_gpio *gpio = channel->gpio;
	unsigned long bits = channel->address;

	if (!gpio->select || gpio->selected == channel->address)
		return;

	gpiod_set_array_value_cansleep(gpio->select->ndescs, gpio->select->desc, gpio->select->info,
				       &bits);
	gpio->selected = channel->address;
	fsleep(gpio->select_settle_us);
}

const struct w1_mmi_ops mmi_gpio_ops = {
	.reset = mmi_gpio_reset,
	.touch_bit = mmi_gpio_touch_bit,
	.set_pullup = mmi_gpio_set_pullup,
	.select = mmi_gpio_select,
};

/* The time that a read slot takes up to its release, or its sample, with the line left idle. */
static u32 rehearse(const struct mmi_gpio *gpio, const struct slot_timing *timing, bool sample)
{
	u64 start, shortest = U32_MAX;
	unsigned int round, i;

	for (round = 0; round < REHEARSAL_ROUNDS; round++) {
		start = ktime_get_ns();
		for (i = 0; i < REHEARSAL_SLOTS; i++) {
			spin_ns(timing->one_low);
			let_go(gpio);
			if (sample) {
				spin_ns(timing->one_sample);
				is_high(gpio);
			}
		}
		shortest = min(shortest, (ktime_get_ns() - start) / REHEARSAL_SLOTS);
	}
	return shortest;
}

/* Reaching a pin can take a microsecond or more, which has to come out of the shortest waits. */
void mmi_gpio_calibrate(struct mmi_gpio *gpio)
{
	struct slot_timing *standard = &gpio->timing[W1_MMI_STANDARD];
	struct slot_timing *overdrive = &gpio->timing[W1_MMI_OVERDRIVE];
	const u32 sample_time = standard_timing.one_low + standard_timing.one_sample;

	*standard = standard_timing;
	while (standard->one_sample > MIN_SAMPLE_WAIT_NS &&
	       rehearse(gpio, standard, true) > sample_time + NSEC_PER_USEC)
		standard->one_sample -= NSEC_PER_USEC;

	*overdrive = overdrive_timing;
	overdrive->one_low = 0;
	while (overdrive->one_low < overdrive_timing.one_low &&
	       rehearse(gpio, overdrive, false) < overdrive_timing.one_low)
		overdrive->one_low += PULSE_STEP_NS;
}
