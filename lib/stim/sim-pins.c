// SPDX-License-Identifier: MIT
/* A simulated STIM's pins, edge by edge, its clock, and the moments at which its faults strike. */
#include <math.h>
#include <stdlib.h>

#include "stim/sim.h"

#define LOWEST_RATE 6000
#define RESPONSE 1e-6
#define ADDRESS_BITS 16

static bool is_present(const struct sim *sim)
{
	return sim->now >= sim->plugged_at;
}

/* Whether a fault takes the module away from what it is doing at @place. */
static bool strikes(struct sim *sim, unsigned int place)
{
	struct sim_fault *swap = sim_fault(sim, SIM_SWAP, place);
	struct sim_fault *reset = sim_fault(sim, SIM_RESET, place);

	if (reset) {
		reset->kind = SIM_FAULT_KINDS;
		sim_reset(sim, 0);
	}
	if (swap) {
		swap->kind = SIM_FAULT_KINDS;
		sim->plugs += 2;
		sim->plugged_at = sim->now;
		sim_power_up(sim);
	}
	if (sim_fault(sim, SIM_VANISH, place)) {
		sim->plugs++;
		sim->plugged_at = NEVER;
	}
	sim->deaf = swap || !is_present(sim) || sim_fault(sim, SIM_STALL, place);
	return sim->deaf;
}

static void corrupt(struct sim *sim)
{
	if (sim->frame.size && sim_fault(sim, SIM_CORRUPT, sim->place))
		sim->frame.data[sim->frame.size / 2] ^= 1;
}

static bool is_read(const struct sim *sim)
{
	return sim->bits >= ADDRESS_BITS && sim->place >= SIM_PLACE(128, 0);
}

static void take_byte(struct sim *sim)
{
	size_t count = sim->bits / 8;

	if (count <= 2)
		sim->place = sim->place << 8 | sim->shifted;
	else if (!is_read(sim))
		buffer_put_byte(&sim->frame, sim->shifted);
	if (count == 2) {
		sim->pause = sim_open_frame(sim);
		corrupt(sim);
	}
	if (buffer_status(&sim->frame, &sim->failure) || (count == 3 && strikes(sim, sim->place)))
		return;
	if (!is_read(sim) || count - 2 < sim->frame.size || !sim_fault(sim, SIM_NO_LAST_NACK, 0))
		sim->nack_at = sim->now + fmax(sim->pause, RESPONSE);
}

static void clock_falls(struct sim *sim)
{
	size_t at = sim->bits / 8 - 2;

	sim_require(sim, !sim->high[PIN_NIOE], "DCLK must rest outside a frame");
	sim_require(sim, sim->high[PIN_NACK] == sim->bits / 8 % 2,
		    "each byte must wait for NACK to change");
	sim->high[PIN_DOUT] = !is_read(sim) || at >= sim->frame.size ||
			      sim->frame.data[at] & 0x80 >> sim->bits % 8;
}

static void clock_rises(struct sim *sim)
{
	uint32_t rate = sim->introduced ? sim_field(sim->channels, 68, 4) : 0;

	sim_require_wait(sim, sim->rose_at, 1.0 / (rate ? rate : LOWEST_RATE),
			 rate ? "a bit at the Maximum Data Rate" :
				"a bit before the Meta-TEDS has been read");
	sim->rose_at = sim->now;
	sim->shifted = (uint8_t)(sim->shifted << 1 | sim->high[PIN_DIN]);
	if (++sim->bits % 8 == 0)
		take_byte(sim);
}

static void host_asserts(struct sim *sim, enum pin pin)
{
	sim_require(sim, sim->high[PIN_POWER], "the module needs POWER");
	sim_require(sim, sim->high[PIN_NIOE] || sim->high[PIN_NTRIG],
		    "a frame and a trigger must not overlap");
	sim_require(sim, sim->high[PIN_NACK],
		    "the last acknowledgement must be gone, which takes the STIM Handshake Time");
	if (pin == PIN_NTRIG) {
		double due = sim_start_trigger(sim);

		if (!strikes(sim, SIM_PLACE(SIM_TRIGGER, (uint8_t)sim->target)))
			sim->nack_at = due;
		return;
	}
	sim_require_wait(sim, sim->released_at, sim_time(sim, 0, SIM_LATENCY),
			 "the End-Of-Frame Detection Latency");
	buffer_truncate(&sim->frame, 0);
	sim->bits = sim->place = 0;
	sim->pause = 0;
	sim->began_at = sim->now;
	sim->nack_at = sim->now + RESPONSE;
}

static void host_releases(struct sim *sim, enum pin pin)
{
	if (pin == PIN_NTRIG && sim->high[PIN_NACK])
		sim_finish_trigger(sim, false);
	if (pin == PIN_NIOE && !sim->deaf) {
		sim_require(sim, sim->bits % 8 == 0 && sim->bits >= ADDRESS_BITS,
			    "a frame must be a whole address and whole bytes");
		sim_require(sim, is_read(sim) || !isfinite(sim->nack_at),
			    "the last byte of a write must wait for NACK to change");
		if (!is_read(sim))
			corrupt(sim);
		if (!sim->failure.code)
			sim_close_frame(sim, sim->bits / 8 - 2);
	}
	if (pin == PIN_NIOE)
		sim->released_at = sim->now;
	sim->nack_at = sim->high[PIN_NACK] ? NEVER : sim->now + sim_time(sim, 0, SIM_HANDSHAKE);
	sim->deaf = false;
}

static enum teds_status outcome(const struct sim *sim, struct teds_error *error)
{
	return sim->failure.code ? error_copy(error, &sim->failure) : TEDS_OK;
}

static enum teds_status sim_drive(struct pins *pins, enum pin pin, bool high,
				  struct teds_error *error)
{
	struct sim *sim = (struct sim *)pins;
	bool is_edge = sim->high[pin] != high && is_present(sim) && !sim->failure.code;

	sim->high[pin] = high;
	if (is_edge && (pin == PIN_NIOE || pin == PIN_NTRIG))
		(high ? host_releases : host_asserts)(sim, pin);
	if (is_edge && pin == PIN_DCLK && !sim->deaf)
		(high ? clock_rises : clock_falls)(sim);
	if (is_edge && pin == PIN_DIN)
		sim_require(sim, !sim->high[PIN_DCLK] || sim->high[PIN_NIOE],
			    "DIN must change only while DCLK is low");
	return outcome(sim, error);
}

static void sim_idle(struct pins *pins, double until)
{
	struct sim *sim = (struct sim *)pins;
	bool was_present = is_present(sim);
	double next = was_present ? fmin(sim->nack_at, sim_run(sim)) : sim->plugged_at;

	sim->now = fmax(sim->now, fmin(until, next));
	sim->plugs += is_present(sim) != was_present;
	if (!is_present(sim))
		return;
	sim_run(sim);
	if (sim->now < sim->nack_at)
		return;
	sim->nack_at = NEVER;
	sim->high[PIN_NACK] = !sim->high[PIN_NACK];
	if (!sim->high[PIN_NTRIG])
		sim_finish_trigger(sim, true);
}

static enum teds_status sim_sense(struct pins *pins, struct pin_levels *levels,
				  struct teds_error *error)
{
	const struct sim *sim = (struct sim *)pins;
	bool absent = !is_present(sim);

	levels->plugs = sim->plugs;
	levels->high[PIN_NSDET] = absent;
	levels->high[PIN_DOUT] = absent || sim->high[PIN_DOUT];
	levels->high[PIN_NACK] = absent || sim->high[PIN_NACK];
	levels->high[PIN_NINT] = absent || !sim_interrupts(sim);
	return outcome(sim, error);
}

static double sim_now(struct pins *pins)
{
	return ((struct sim *)pins)->now;
}

static void sim_close(struct pins *pins)
{
	struct sim *sim = (struct sim *)pins;

	for (unsigned int i = 0; i <= sim->count; i++)
		buffer_release(&sim->channels[i].supply);
	buffer_release(&sim->frame);
	arena_release(&sim->arena);
	free(sim);
}

static enum teds_status lay_out(struct sim *sim, struct teds_error *error)
{
	struct sim_channel *all = sim->channels;

	for (unsigned int i = 1; i <= sim->count; i++) {
		all[i].type = (enum sim_type)sim_field(&all[i], 13, 1);
		all[i].size = (size_t)sim_field(&all[i], 38, 1) * (sim_field(&all[i], 41, 2) + 1);
		all->size += all[i].size;
		if (all->size > TEDS_MAX_INPUT_SIZE * 4)
			return error_set(error, TEDS_ERR_LIMIT, "the data sets are too large");
	}
	all->data = arena_alloc(&sim->arena, 2 * all->size + 1);
	if (!all->data)
		return error_no_memory(error);
	for (unsigned int i = 1; i <= sim->count; i++) {
		all[i].data = all[i - 1].data + (i > 1 ? all[i - 1].size : 0);
		all[i].held = all[i].data + all->size;
	}
	return TEDS_OK;
}

enum teds_status sim_pins_open(struct teds_context *context, const char *folder, struct pins **pins,
			       struct teds_error *error)
{
	struct sim *sim = calloc(1, sizeof(*sim));
	enum teds_status status;

	if (!sim)
		return error_no_memory(error);
	sim->pins = (struct pins){ sim_now, sim_idle, sim_drive, sim_sense, sim_close };
	sim->context = context;
	sim->folder = arena_string(&sim->arena, folder);
	sim->nack_at = NEVER;
	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		sim->high[pin] = pin != PIN_DIN;
	status = sim->folder ? sim_load(sim, error) : error_no_memory(error);
	if (!status)
		status = lay_out(sim, error);
	if (status) {
		sim_close(&sim->pins);
		return status;
	}
	sim_power_up(sim);
	*pins = &sim->pins;
	return TEDS_OK;
}
