/* SPDX-License-Identifier: MIT */
/* The wires of the TII, be they a GPIO chip's or the simulated STIM's. */
#pragma once

#include <teds/stim.h>

/* The host drives the first five. */
enum pin {
	PIN_DCLK,
	PIN_DIN,
	PIN_NIOE,
	PIN_NTRIG,
	PIN_POWER,
	PIN_DOUT,
	PIN_NACK,
	PIN_NINT,
	PIN_NSDET,
	PIN_COUNT,
};

struct pin_levels {
	uint32_t plugs; /* edges of NSDET */
	bool high[PIN_COUNT]; /* of the inputs */
};

/* As in struct teds_stim_link. DCLK, NIOE and NTRIG start high, and so does POWER. */
struct pins {
	double (*now)(struct pins *pins);
	void (*idle)(struct pins *pins, double until);
	enum teds_status (*drive)(struct pins *pins, enum pin pin, bool high,
				  struct teds_error *error);
	enum teds_status (*sense)(struct pins *pins, struct pin_levels *levels,
				  struct teds_error *error);
	void (*close)(struct pins *pins);
};

enum teds_status gpio_pins_open(const char *wiring, struct pins **pins, struct teds_error *error);
enum teds_status sim_pins_open(struct teds_context *context, const char *folder, struct pins **pins,
			       struct teds_error *error);

/* Takes @pins over, even if it fails. */
enum teds_status tii_link_new(struct pins *pins, struct teds_stim_link **link,
			      struct teds_error *error);
