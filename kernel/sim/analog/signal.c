// SPDX-License-Identifier: GPL-2.0
/* A port's signal, and what a Class 1 switch does to it, in fixed point. */
#include <linux/kernel.h>
#include <linux/math64.h>

#include "../port.h"
#include "../request.h"

#define FRACTION_BITS 30
#define ONE (1 << FRACTION_BITS)

#define TIME_CONSTANT_NS 50000000
#define HALF_LIFE_NS 34657359
/* After these, less than a nanovolt is left. */
#define HALF_LIVES 40

#define MAX_VOLTS 1000
#define MAX_HZ 1000000

static s64 times(s64 voltage, s32 fraction)
{
	const s64 size = mul_u64_u32_shr(abs(voltage), abs(fraction), FRACTION_BITS);

	return (voltage < 0) == (fraction < 0) ? size : -size;
}

/* Of an angle in 2^-32 turns, by Taylor's series. fixp_sin32_rad() is good for only 15 bits. */
static s32 sine(s32 angle)
{
	/* (pi / 2)^n / n!, for n = 15, 13 ... 1 */
	static const s32 terms[] = {
		1, 61, 3864, 172272, 5026995, 85569306, 693598668, 1686629713
	};
	const s32 quarters = angle > ONE || angle < -ONE ? BIT(31) - (u32)angle : angle;
	const s32 square = ((s64)quarters * quarters) >> FRACTION_BITS;
	unsigned int i;
	s32 sum = 0;

	for (i = 0; i < ARRAY_SIZE(terms); i++)
		sum = terms[i] - (((s64)sum * square) >> FRACTION_BITS);
	return ((s64)sum * quarters) >> FRACTION_BITS;
}

/* What is left of @step after @ns: whole half-lives by a shift, the rest by Taylor's series. */
static s64 decay(s64 step, u64 ns)
{
	u32 halves, rest, exponent, n, sum = ONE;

	if (ns >= HALF_LIVES * HALF_LIFE_NS)
		return 0;
	halves = div_u64_rem(ns, HALF_LIFE_NS, &rest);
	exponent = div_u64((u64)rest << FRACTION_BITS, TIME_CONSTANT_NS);
	for (n = 10; n; n--)
		sum = ONE - (u32)(((u64)sum * exponent) >> FRACTION_BITS) / n;
	return times(step, sum) >> halves;
}

static s64 signal_voltage(const struct sim_signal *signal, struct sim_instant time)
{
	u64 phase;

	if (!signal->peak)
		return signal->dc;
	phase = signal->turns_per_ns * time.ns +
		mul_u64_u32_shr(signal->turns_per_ns, time.fraction, 32);
	return signal->dc + times(signal->peak, sine(upper_32_bits(phase)));
}

s64 sim_wire_voltage(const struct sim_wire *wire, struct sim_instant time)
{
	ktime_t since = wire->analog_since;
	s64 voltage;

	if (time.ns < since) {
		since = wire->was_analog_from;
		if (time.ns < since || time.ns >= wire->was_analog_until)
			return -SIM_RAIL;
	}
	voltage = signal_voltage(&wire->signal, time);
	return since ? voltage + decay(-SIM_RAIL - voltage, time.ns - since) : voltage;
}

/* signal PORT DC PEAK FREQUENCY, in nanovolts and microhertz */
int sim_set_signal(struct sim_request *request, struct sim_port *port)
{
	const s64 limit = MAX_VOLTS * SIM_VOLT;
	struct sim_signal signal;
	u64 microhertz;

	if (kstrtos64(request->words[2], 10, &signal.dc) ||
	    kstrtos64(request->words[3], 10, &signal.peak) ||
	    signal.dc != clamp(signal.dc, -limit, limit) ||
	    signal.peak != clamp(signal.peak, -limit, limit))
		return sim_refuse(request, "a signal must be within %d V of zero", MAX_VOLTS);
	if (kstrtou64(request->words[4], 10, &microhertz) || microhertz > MAX_HZ * 1000000ULL)
		return sim_refuse(request, "a frequency must be 0 to %d Hz", MAX_HZ);
	/* The factor is 2^64 / 10^15. */
	signal.turns_per_ns = mul_u64_u32_shr(microhertz, 2417851639U, 17);

	raw_spin_lock_irq(&sim_lock);
	port->line.wire.signal = signal;
	raw_spin_unlock_irq(&sim_lock);
	return 0;
}
