// SPDX-License-Identifier: GPL-2.0
/* Reset pulses, bit-banged. Each measures the pins and the line for the slots after it. */

#include <linux/preempt.h>

#include "gpio.h"

#define RESET_LOW (512 * US) /* at least 504 us */
#define RESET_BACKSTOP (540 * US)
#define RESET_LOW_MAX (640 * US)
#define RESET_LOW_DRAINING (960 * US)
#define PRESENCE_SAMPLE (68 * US) /* 67 to 75 us after the rise, which is seen a little late */
#define PRESENCE_SAMPLE_MAX (75 * US)
#define RESET_HIGH (485 * US) /* at least 480 us */
#define SLEEP_SLACK_US 25
#define LAG_DECAY 8

/* The shortest pulse must have risen within 15 us. This leaves 0.5 us for the error at 8.5. */
#define MAX_RISE (9 * US)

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

/* Returns whether the line rose in time. */
static bool release_line(struct mmi_gpio_channel *channel)
{
	struct mmi_gpio_reset *reset = &channel->reset;
	struct mmi_gpio *gpio = channel->gpio;
	ktime_t before;

	is_high(gpio);
	before = ktime_get();
	let_go(gpio);
	reset->release = ktime_get();
	gpio->edge_ns = min_t(u32, gpio->edge_ns, reset->release - before);
	channel->rise_ns = 0;
	if (!time_rise(channel, MAX_RISE))
		return false;
	reset->high = ktime_get();
	return true;
}

static enum w1_mmi_reset judge_pulse(const struct mmi_gpio_reset *reset, bool presence)
{
	if (reset->high - reset->fall > RESET_LOW_DRAINING)
		return W1_MMI_RESET_DRAINED;
	if (reset->high - reset->fall > RESET_LOW_MAX)
		return W1_MMI_RESET_STRETCHED;
	return presence ? W1_MMI_RESET_PRESENCE : W1_MMI_RESET_EMPTY;
}

static enum w1_mmi_reset end_reset(struct mmi_gpio_channel *channel)
{
	if (!release_line(channel))
		return W1_MMI_RESET_SLOW;
	wait_until(channel->gpio, channel->reset.high + PRESENCE_SAMPLE);
	return judge_pulse(&channel->reset, !is_high(channel->gpio));
}

static enum hrtimer_restart end_late_reset(struct hrtimer *timer)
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

enum w1_mmi_reset mmi_gpio_reset(void *data)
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

/* Comes early by its own recent lag, and spins for the rest. */
static enum hrtimer_restart sample_presence(struct hrtimer *timer)
{
	struct mmi_gpio_channel *channel = container_of(timer, typeof(*channel), reset.sampler);
	struct mmi_gpio_reset *reset = &channel->reset;
	struct mmi_gpio *gpio = channel->gpio;
	const ktime_t earliest_rise = reset->release - gpio->edge_ns + channel->rise_ns;

	is_high(gpio);
	gpio->timer_lag_ns =
		clamp_t(s64, ktime_get() - hrtimer_get_expires(timer),
			gpio->timer_lag_ns - gpio->timer_lag_ns / LAG_DECAY, PRESENCE_SAMPLE);
	wait_until(gpio, reset->high + PRESENCE_SAMPLE);
	reset->result = judge_pulse(reset, !is_high(gpio));
	if (ktime_get() - earliest_rise > PRESENCE_SAMPLE_MAX)
		reset->result = W1_MMI_RESET_STRETCHED;
	complete(&reset->sampled);
	return HRTIMER_NORESTART;
}

/*
 * A reset that sleeps. Nothing then bounds the pulse or the sample, so both are judged afterwards,
 * and the line must have no chip that relies on its charge. The task moves the pin and the timer
 * only reads it, since moving an open-drain pin may take a mutex.
 */
enum w1_mmi_reset mmi_gpio_idle_reset(void *data)
{
	struct mmi_gpio_channel *channel = to_channel(data);
	struct mmi_gpio_reset *reset = &channel->reset;
	unsigned long flags;
	bool risen;

	if (hrtimer_resolution > US)
		return mmi_gpio_reset(data);

	local_irq_save(flags);
	start_reset(channel);
	local_irq_restore(flags);
	usleep_range(RESET_LOW / US, RESET_LOW / US);

	local_irq_save(flags);
	risen = release_line(channel);
	if (risen)
		hrtimer_start(&reset->sampler,
			      reset->high + PRESENCE_SAMPLE - channel->gpio->timer_lag_ns,
			      HRTIMER_MODE_ABS_HARD);
	local_irq_restore(flags);

	usleep_range(RESET_HIGH / US, RESET_HIGH / US + SLEEP_SLACK_US);
	if (!risen)
		return W1_MMI_RESET_SLOW;
	wait_for_completion(&reset->sampled);
	hrtimer_cancel(&reset->sampler);
	return is_high(channel->gpio) ? reset->result : W1_MMI_RESET_SHORT;
}

void mmi_gpio_reset_init(struct mmi_gpio_channel *channel)
{
	struct mmi_gpio_reset *reset = &channel->reset;

	hrtimer_setup(&reset->backstop, end_late_reset, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	hrtimer_setup(&reset->sampler, sample_presence, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	init_completion(&reset->sampled);
}
