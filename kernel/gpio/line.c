// SPDX-License-Identifier: GPL-2.0
/*
 * Resets and time slots, bit-banged. Every wait runs to a time on the clock, so the time that the
 * pins take is part of it, and whatever follows a rising edge counts from the moment at which the
 * line was seen to be high. Each reset measures the pins and the line for the slots after it.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/preempt.h>

#include "gpio.h"

/* Times are in nanoseconds. The limits are the strictest of Table 20 and the chips' own. */
#define US 1000

#define RESET_LOW (512 * US) /* at least 504 us */
#define RESET_BACKSTOP (540 * US)
#define RESET_LOW_MAX (640 * US)
#define RESET_LOW_DRAINING (960 * US)
#define PRESENCE_SAMPLE (68 * US) /* 67 to 75 us after the rise, which is seen a little late */
#define RESET_HIGH (485 * US) /* at least 480 us */
#define SLEEP_SLACK_US 25

/* The shortest pulse must have risen within 15 us. This leaves 0.5 us for the error at 8.5. */
#define MAX_RISE (9 * US)
#define RECOVERY 5050 /* at least 5 us */
#define LONGEST_ZERO (120 * US)
#define SAMPLE_GUARD 400

/* Pins that take this long are behind a link, which must not be left to doze. */
#define SLOW_LOOK 900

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

/* Returns the time. The last microseconds are spent on the clock, as no delay loop is that exact.
 */
static ktime_t wait_until(const struct mmi_gpio *gpio, ktime_t end)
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

static void start_reset(struct mmi_gpio_channel *channel)
{
	struct mmi_gpio *gpio = channel->gpio;
	ktime_t awake;

	is_high(gpio);
	awake = ktime_get();
	is_high(gpio);
	channel->reset.fall = ktime_get();
	pull_low(gpio);
	gpio->edge_ns = ktime_get() - channel->reset.fall;
	gpio->look_ns = channel->reset.fall - awake;
}

/* Returns whether the line is high in @time. Its rise lasts to the last look that finds it low. */
static bool time_rise(struct mmi_gpio_channel *channel, u32 time)
{
	while (!is_high(channel->gpio)) {
		const s64 since = ktime_get() - channel->reset.release;

		channel->rise_ns = min_t(s64, since, U32_MAX);
		if (since > time)
			return false;
	}
	return true;
}

static enum w1_mmi_reset end_reset(struct mmi_gpio_channel *channel)
{
	struct mmi_gpio_reset *reset = &channel->reset;
	struct mmi_gpio *gpio = channel->gpio;
	ktime_t before, high;
	bool presence;

	is_high(gpio);
	before = ktime_get();
	let_go(gpio);
	reset->release = ktime_get();
	gpio->edge_ns = min_t(u32, gpio->edge_ns, reset->release - before);
	channel->rise_ns = 0;
	if (!time_rise(channel, MAX_RISE))
		return W1_MMI_RESET_SLOW;

	high = ktime_get();
	wait_until(gpio, high + PRESENCE_SAMPLE);
	presence = !is_high(gpio);

	if (high - reset->fall > RESET_LOW_DRAINING)
		return W1_MMI_RESET_DRAINED;
	if (high - reset->fall > RESET_LOW_MAX)
		return W1_MMI_RESET_STRETCHED;
	return presence ? W1_MMI_RESET_PRESENCE : W1_MMI_RESET_EMPTY;
}

enum hrtimer_restart mmi_gpio_end_late_reset(struct hrtimer *timer)
{
	struct mmi_gpio_channel *channel = container_of(timer, typeof(*channel), reset.backstop);

	channel->reset.result = end_reset(channel);
	return HRTIMER_NORESTART;
}

/*
 * The pulse is too long to keep interrupts off for, so its length is measured instead. Under
 * PREEMPT_RT other tasks may run too, and a timer ends the pulse if they do, unless it is on an
 * open-drain pin, which may sleep there.
 */
static void run_reset_pulse(struct mmi_gpio_channel *channel)
{
	const struct mmi_gpio *gpio = channel->gpio;
	const bool backstop = IS_ENABLED(CONFIG_PREEMPT_RT) && gpio->drive != gpio->sense;
	struct mmi_gpio_reset *reset = &channel->reset;
	unsigned long flags;

	if (!IS_ENABLED(CONFIG_PREEMPT_RT))
		preempt_disable();
	local_irq_save(flags);
	start_reset(channel);
	if (backstop)
		hrtimer_start(&reset->backstop, reset->fall + RESET_BACKSTOP,
			      HRTIMER_MODE_ABS_HARD);
	local_irq_restore(flags);

	wait_until(gpio, reset->fall + gpio->edge_ns + RESET_LOW);

	local_irq_save(flags);
	if (!backstop || hrtimer_try_to_cancel(&reset->backstop) > 0)
		reset->result = end_reset(channel);
	local_irq_restore(flags);
	if (!IS_ENABLED(CONFIG_PREEMPT_RT))
		preempt_enable();
	hrtimer_cancel(&reset->backstop);
}

static enum w1_mmi_reset mmi_gpio_reset(void *data)
{
	struct mmi_gpio_channel *channel = to_channel(data);
	u32 rest_us = (RESET_HIGH - PRESENCE_SAMPLE) / US;

	run_reset_pulse(channel);
	if (channel->reset.result == W1_MMI_RESET_SLOW) {
		time_rise(channel, RESET_HIGH);
		rest_us = RESET_HIGH / US;
	}
	usleep_range(rest_us, rest_us + SLEEP_SLACK_US);

	if (is_high(channel->gpio))
		return channel->reset.result;
	channel->rise_ns = 0;
	return W1_MMI_RESET_SHORT;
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
