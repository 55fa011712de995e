// SPDX-License-Identifier: MIT
/* What state a programmable sensor is in: by its default, by what was set, and by its latches. */
#include "sensor/switches.h"
#include "dot4/control.h"

static void doubt(struct function_register *reg, uint64_t bits, const char *reason)
{
	if (!bits)
		return;
	reg->bits = pattern_within(reg->bits, ~bits);
	reg->doubt = reason;
}

/*
 * The TEDS says that write-only latches do not tell the state, so they are never believed. But
 * if they are neither as they were set nor as at power-up, the state is not known either.
 */
static void check_write_only(struct function_register *reg, const struct switch_memory *memory,
			     struct pattern latches)
{
	if (pattern_conflicts(latches, reg->bits) &&
	    (latches.ones || memory->touched & latches.known))
		doubt(reg, latches.known,
		      "the sensor lost power, or something else changed its switches");
}

static void take_latches(struct function_register *reg, const struct teds_control *control,
			 const struct switches *switches, struct switch_memory memory)
{
	const struct pattern assumed = reg->bits;
	struct pattern latches;
	uint64_t news;

	if (switches_read(switches, &latches, NULL)) {
		doubt(reg, control->readable, "the sensor's switches cannot be read");
		return;
	}
	check_write_only(reg, &memory,
			 pattern_within(latches, control->writable & ~control->readable));
	reg->bits = pattern_assign(reg->bits, pattern_within(latches, control->readable));
	if (control->readable & latches.known && !(reg->bits.known & ~control->readable))
		reg->source = TEDS_REGISTER_READ;

	/* For those who read from the cache. A user who may only read cannot note it down. */
	news = (assumed.known ^ reg->bits.known) | (assumed.ones ^ reg->bits.ones);
	memory.touched |= news & control->writable;
	memory.bits = pattern_within(reg->bits, memory.touched);
	if (news & control->writable && !port_check_may_change(switches->port, NULL))
		switches_remember(switches, &memory, NULL);
}

static void work_out(struct function_register *reg, const struct teds_control *control,
		     struct teds_port *port, bool live)
{
	struct switch_memory memory;
	struct switches switches;

	switches_find(port, control->document, reg->width, &switches);
	if (switches.has_stranger && bits_all_ones(reg->width) & ~switches.present) {
		doubt(reg, UINT64_MAX, "one of the sensor's chips has no description");
		return;
	}
	memory = switches_recall(&switches);
	reg->uninitialized = control->to_initialize & ~memory.set;
	reg->last_active = memory.last_active;
	doubt(reg, reg->uninitialized & ~memory.touched, "the sensor has not been initialized");
	doubt(reg, memory.touched & ~memory.bits.known,
	      "the sensor lost power, or a change of its switches did not finish");
	reg->bits =
		pattern_assign(reg->bits, pattern_within(memory.bits, bits_all_ones(reg->width)));
	if (memory.touched)
		reg->source = TEDS_REGISTER_REMEMBERED;
	doubt(reg, control->external, "it is set on the sensor itself, which has not told");
	if (live)
		take_latches(reg, control, &switches, memory);
}

void document_take_state(struct teds_document *document, struct teds_port *port, bool live)
{
	struct function_register *reg;
	struct teds_control *control;

	if (!*teds_document_register(document))
		return;
	reg = document_register(document);
	if (teds_control_new(document, &control, NULL))
		doubt(reg, UINT64_MAX, "the template's control functions make no sense");
	else
		work_out(reg, control, port, live);
	register_assign(reg, reg->bits);
	teds_control_free(control);
}
