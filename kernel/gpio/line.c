// SPDX-License-Identifier: GPL-2.0
/*
 * Time slots, bit-banged. Every wait runs to a time on the clock, so the time that the pins take is
 * part of it, and whatever follows a rising edge counts from the moment at which the line was seen
 * to be high.
 */

#include "gpio.h"

#define RECOVERY 5050 /* at least 5 us */
#define LONGEST_ZERO (120 * US)
#define SAMPLE_GUARD 400

static const struct slot_timing {
	s32 zero_low;
	s32 one_low;
	s32 sample_by;
	s32 length;
} timings[] = {
	/* At least 60, 5 and 65 us, and sampled within 15 */
	[W1_MMI_STANDARD] = { 60100, 5100, 15000, 65100 },
	/* At least 7, 1 and 11 us, and sampled within 2 */
	[W1_MMI_OVERDRIVE] = { 7100, 1100, 2000, 11100 },
};

/* Returns whether the line is high by the first look that starts at @end or later. */
static bool watch_until(const struct mmi_gpio *gpio, ktime_t now, ktime_t end)
{
	while (!is_high(gpio)) {
		if (now >= end)
			return false;
		now = ktime_get();
	}
	return true;
}

/* What a slot's short pulse leaves for the pins, once the line has risen and been looked at. */
static s32 spare_time(const struct mmi_gpio_channel *channel, const struct slot_timing *timing)
{
	return timing->sample_by - timing->one_low - channel->rise_ns - channel->gpio->look_ns;
}

/*
 * Where in an access the edge falls is unknown, so the pulse gets its full length between the two
 * accesses if there is time. If not, they count towards it, as they do when they are alike.
 */
static bool run_short_pulse(const struct mmi_gpio_channel *channel,
			    const struct slot_timing *timing, ktime_t *fall)
{
	const struct mmi_gpio *gpio = channel->gpio;
	const s32 edge = gpio->edge_ns;
	const s32 padding = clamp(spare_time(channel, timing) - edge - 2 * US, 0, edge);
	ktime_t release, sample;

	pull_low(gpio);
	*fall = ktime_get();
	wait_until(gpio, *fall + timing->one_low - edge + padding);
	let_go(gpio);
	release = ktime_get();

	/* As late as is safe. A line that is still rising then gets its time: so does a zero. */
	sample = *fall - edge + timing->sample_by - gpio->look_ns - SAMPLE_GUARD;
	return watch_until(gpio, sample > release ? wait_until(gpio, sample) : release,
			   release + channel->rise_ns + channel->rise_ns / 8);
}

static bool mmi_gpio_touch_bit(void *data, bool bit, enum w1_mmi_speed speed)
{
	const struct mmi_gpio_channel *channel = to_channel(data);
	const struct slot_timing *timing = &timings[speed];
	const struct mmi_gpio *gpio = channel->gpio;
	unsigned long flags;
	bool level = false;
	ktime_t fall;

	local_irq_save(flags);
	if (gpio->look_ns >= SLOW_LOOK)
		is_high(gpio);
	if (bit) {
		level = run_short_pulse(channel, timing, &fall);
	} else {
		pull_low(gpio);
		fall = ktime_get();
		wait_until(gpio, fall + timing->zero_low);
		let_go(gpio);
	}
	local_irq_restore(flags);

	watch_until(gpio, wait_until(gpio, fall + timing->length - RECOVERY), fall + LONGEST_ZERO);
	wait_until(gpio, ktime_get() + RECOVERY);
	return level;
}

static struct w1_mmi_cable mmi_gpio_cable(void *data)
{
	const struct mmi_gpio_channel *channel = to_channel(data);

	return (struct w1_mmi_cable){
		.rise_ns = channel->rise_ns,
		.too_slow_for_overdrive = spare_time(channel, &timings[W1_MMI_OVERDRIVE]) < 0,
	};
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
	.idle_reset = mmi_gpio_idle_reset,
	.touch_bit = mmi_gpio_touch_bit,
	.cable = mmi_gpio_cable,
	.set_pullup = mmi_gpio_set_pullup,
	.select = mmi_gpio_select,
};

/* A clock that counts ticks, or a 32 kHz crystal, stands still in most microseconds. */
bool mmi_gpio_clock_is_fine(void)
{
	unsigned int tries = 8;

	while (tries--) {
		const ktime_t before = ktime_get();

		udelay(2);
		if (ktime_get() == before)
			return false;
	}
	return true;
}
