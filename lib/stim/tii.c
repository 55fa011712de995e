// SPDX-License-Identifier: MIT
/* The link over the ten wires, as commonly described: the standard's clause 6 was not at hand. */
#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "io/digital.h"
#include "stim/pins.h"

struct tii {
	struct teds_stim_link link;
	struct pins *pins;
	double half_period;
	uint32_t plugs; /* when the host last looked */
	enum pin held; /* NIOE or NTRIG */
	bool nack; /* the level at which the module is ready for a byte */
	bool powered;
};

static struct tii *tii_of(struct teds_stim_link *link)
{
	return (struct tii *)link;
}

static double tii_now(struct teds_stim_link *link)
{
	return tii_of(link)->pins->now(tii_of(link)->pins);
}

static void tii_idle(struct teds_stim_link *link, double until)
{
	tii_of(link)->pins->idle(tii_of(link)->pins, until);
}

static enum teds_status drive(struct tii *tii, enum pin pin, bool high, struct teds_error *error)
{
	return tii->pins->drive(tii->pins, pin, high, error);
}

static enum teds_status tii_sense(struct teds_stim_link *link, struct teds_stim_lines *lines,
				  struct teds_error *error)
{
	struct tii *tii = tii_of(link);
	struct pin_levels levels;
	enum teds_status status = tii->pins->sense(tii->pins, &levels, error);

	if (status)
		return status;
	tii->plugs = lines->plugs = levels.plugs;
	lines->present = !levels.high[PIN_NSDET];
	lines->interrupt = !levels.high[PIN_NINT];
	if (tii->powered == lines->present)
		return TEDS_OK;
	tii->powered = lines->present;
	return drive(tii, PIN_POWER, tii->powered, error);
}

static enum teds_status await_nack(struct tii *tii, double timeout, struct teds_error *error)
{
	double until = tii_now(&tii->link) + timeout;

	for (;; tii_idle(&tii->link, until)) {
		/* The clock comes first, so that a host that was held up never blames the module.
		 */
		bool late = !(tii_now(&tii->link) < until);
		struct pin_levels levels;
		enum teds_status status = tii->pins->sense(tii->pins, &levels, error);

		if (status)
			return status;
		if (levels.high[PIN_NSDET] || levels.plugs != tii->plugs)
			return error_set(error, TEDS_ERR_DISCONNECTED, "the module was unplugged");
		if (levels.high[PIN_NACK] == tii->nack)
			return TEDS_OK;
		if (late)
			return error_set(error, TEDS_ERR_DISCONNECTED,
					 "the module did not answer within %.3g s", timeout);
	}
}

static enum teds_status hold(struct tii *tii, enum pin pin, double timeout,
			     struct teds_error *error)
{
	enum teds_status status;

	/* An acknowledgement that is left over must not pass for the new one. */
	tii->held = pin;
	tii->nack = true;
	status = await_nack(tii, timeout, error);
	if (!status)
		status = drive(tii, pin, false, error);
	tii->nack = false;
	return status ? status : await_nack(tii, timeout, error);
}

static enum teds_status tii_begin(struct teds_stim_link *link, uint32_t rate, double timeout,
				  struct teds_error *error)
{
	tii_of(link)->half_period = 0.5 / rate;
	return hold(tii_of(link), PIN_NIOE, timeout, error);
}

static enum teds_status tii_trigger(struct teds_stim_link *link, double timeout,
				    struct teds_error *error)
{
	return hold(tii_of(link), PIN_NTRIG, timeout, error);
}

static enum teds_status tii_end(struct teds_stim_link *link, double timeout,
				struct teds_error *error)
{
	struct tii *tii = tii_of(link);
	enum teds_status status = drive(tii, tii->held, true, error);

	tii->nack = true;
	return status ? status : await_nack(tii, timeout, error);
}

static void wait_half_period(struct tii *tii)
{
	double until = tii_now(&tii->link) + tii->half_period;

	while (tii_now(&tii->link) < until)
		tii_idle(&tii->link, until);
}

/* Shifts the top bit of *@byte out, and the module's bit in. Both change on the fall. */
static enum teds_status clock_bit(struct tii *tii, uint8_t *byte, struct teds_error *error)
{
	enum teds_status status = drive(tii, PIN_DCLK, false, error);
	struct pin_levels levels = { 0 };
	enum teds_status raised;

	if (!status)
		status = drive(tii, PIN_DIN, *byte & 0x80, error);
	wait_half_period(tii);
	if (!status)
		status = tii->pins->sense(tii->pins, &levels, error);
	*byte = (uint8_t)(*byte << 1 | levels.high[PIN_DOUT]);
	raised = drive(tii, PIN_DCLK, true, status ? NULL : error);
	wait_half_period(tii);
	return status ? status : raised;
}

/* NACK changes after each byte. Whether it must after the last of a read is not known. */
static enum teds_status tii_transfer(struct teds_stim_link *link, const uint8_t *out, uint8_t *in,
				     size_t size, double timeout, struct teds_error *error)
{
	struct tii *tii = tii_of(link);
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; i < size && !status; i++) {
		uint8_t byte = out ? out[i] : 0;

		status = await_nack(tii, timeout, error);
		for (int bit = 0; bit < 8 && !status; bit++)
			status = clock_bit(tii, &byte, error);
		tii->nack = !tii->nack;
		if (!out)
			in[i] = byte;
	}
	return status || !out ? status : await_nack(tii, timeout, error);
}

static void tii_close(struct teds_stim_link *link)
{
	tii_of(link)->pins->close(tii_of(link)->pins);
	free(link);
}

enum teds_status tii_link_new(struct pins *pins, struct teds_stim_link **link,
			      struct teds_error *error)
{
	struct tii *tii = malloc(sizeof(*tii));

	if (!tii) {
		pins->close(pins);
		return error_no_memory(error);
	}
	*tii = (struct tii){ .link = { tii_now, tii_idle, tii_sense, tii_begin, tii_transfer,
				       tii_trigger, tii_end, tii_close },
			     .pins = pins,
			     .powered = true };
	*link = &tii->link;
	return TEDS_OK;
}

enum teds_status teds_stim_link_open(struct teds_context *context, const char *name,
				     struct teds_stim_link **link, struct teds_error *error)
{
	enum teds_status status;
	struct pins *pins;

	*link = NULL;
	if (!HAVE_EXTRAS)
		return block_refuse(error);
	if (text_starts_with(name, "sim:"))
		status = sim_pins_open(context, name + sizeof("sim:") - 1, &pins, error);
	else if (text_starts_with(name, "gpio:"))
		status = gpio_pins_open(name + sizeof("gpio:") - 1, &pins, error);
	else
		return error_set(error, TEDS_ERR_SYNTAX,
				 "\"%.60s\" is no link: give sim:DIR or gpio:CHIP,dclk=N,...",
				 name);
	return status ? status : tii_link_new(pins, link, error);
}
