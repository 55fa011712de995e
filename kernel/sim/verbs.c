// SPDX-License-Identifier: GPL-2.0
/* The table of verbs, and those that deal with a whole port. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "board.h"
#include "request.h"

#define MAX_RISE_NS 1000000

static int add_port(struct sim_request *request, struct sim_port *port)
{
	if (sim_option(request, "driver") || sim_option(request, "w1-gpio"))
		return sim_board_add(request);
	return sim_slot_port_add(request);
}

static int remove_port(struct sim_request *request, struct sim_port *port)
{
	if (port->board && port->board->gpio.parent)
		return sim_refuse(request, "%s comes from the device tree", request->words[1]);
	sim_port_remove(port);
	return 0;
}

/* The real port's name, if the caller has to wait for it to notice a plug. */
static int pulse_port(struct sim_request *request, struct sim_port *port)
{
	raw_spin_lock_irq(&sim_lock);
	sim_print(request, "%s\n", port->board ? port->name : "");
	raw_spin_unlock_irq(&sim_lock);
	return 0;
}

static int swap_transducers(struct sim_request *request, struct sim_port *port)
{
	raw_spin_lock_irq(&sim_lock);
	sim_line_swap(&port->line);
	raw_spin_unlock_irq(&sim_lock);
	sim_port_announce(port);
	return 0;
}

static int stats(struct sim_request *request, struct sim_port *port)
{
	const struct sim_counts *counts = &port->line.counts;

	raw_spin_lock_irq(&sim_lock);
	sim_print(request, "switches %llu\nresets %llu\n", counts->switches, counts->resets);
	sim_print(request, "slots %llu\ncopies %llu\n", counts->slots, counts->copies);
	sim_print(request, "overdrive %llu\n", counts->overdrive_slots);
	sim_print(request, "flips %llu\nstarved %llu\n", counts->flips, counts->starved);
	sim_print(request, "analog %d\n", port->line.supply == W1_MMI_SUPPLY_ANALOG);
	sim_print(request, "digital %d\n", port->line.supply == W1_MMI_SUPPLY_DIGITAL);
	sim_print(request, "cut %d\n", port->line.faults.cut);
	sim_print(request, "digital_ns %llu\n", counts->digital_ns);
	sim_print(request, "break_ns %llu\n", counts->break_ns);
	sim_print(request, "missed_breaks %llu\n", counts->switches_without_break);
	sim_print(request, "pulses_while_analog %llu\n", counts->pulses_while_analog);
	sim_print(request, "pullups %llu\n", counts->pullups);
	sim_print(request, "pulses_against_pullup %llu\n", counts->pulses_against_pullup);
	if (port->board && port->board->bridge) {
		sim_print(request, "transfers %u\n", atomic_read(&port->transfers));
	} else if (port->board) {
		sim_pulse_print(&port->pulse, request);
		sim_print(request, "interrupts_off_max_ns %llu\n", port->load.masked_max_ns);
	}
	raw_spin_unlock_irq(&sim_lock);
	return 0;
}

static int clear_stats(struct sim_request *request, struct sim_port *port)
{
	if (port->board && !port->board->bridge && sim_trace_prepare(&port->pulse.trace))
		return -ENOMEM;

	raw_spin_lock_irq(&sim_lock);
	sim_pulse_clear(&port->pulse, &port->line);
	port->line.counts = (struct sim_counts){};
	port->load.masked_max_ns = 0;
	atomic_set(&port->transfers, 0);
	raw_spin_unlock_irq(&sim_lock);
	return 0;
}

static int print_trace(struct sim_request *request, struct sim_port *port)
{
	if (!port->pulse.trace.lows)
		return sim_refuse(request, "a trace needs a port at pulse level, and clear-stats");
	return sim_trace_print(&port->pulse.trace, request);
}

static int end_faults(struct sim_request *request, struct sim_port *port)
{
	bool hidden;

	sim_load_stop(&port->load);
	raw_spin_lock_irq(&sim_lock);
	hidden = sim_fault_clear(&port->line);
	raw_spin_unlock_irq(&sim_lock);
	if (hidden)
		sim_port_announce(port);
	return 0;
}

static int load_with_interrupts(struct sim_request *request, struct sim_port *port)
{
	u32 gap_us, busy_us;

	if (kstrtou32(request->words[2], 10, &gap_us) ||
	    kstrtou32(request->words[3], 10, &busy_us) || gap_us < SIM_LOAD_MIN_US ||
	    gap_us > SIM_LOAD_MAX_US || busy_us > SIM_LOAD_MAX_BUSY_US)
		return sim_refuse(request,
				  "the gap must be %d to %d us, and the work at most %d us",
				  SIM_LOAD_MIN_US, SIM_LOAD_MAX_US, SIM_LOAD_MAX_BUSY_US);
	sim_load_start(&port->load, gap_us, busy_us);
	return 0;
}

static const struct {
	const char *name;
	enum sim_action action;
	enum sim_event event;
} countdowns[] = {
	{ "cut-after", SIM_CUT, SIM_SLOT },	     { "cut-after-copies", SIM_CUT, SIM_COPY },
	{ "tear-copy", SIM_TEAR, SIM_COPY },	     { "swap-after", SIM_SWAP, SIM_SLOT },
	{ "swap-after-copies", SIM_SWAP, SIM_COPY },
};

static int set_fault(struct sim_request *request, struct sim_line *line, u32 number)
{
	const char *name = request->words[2];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(countdowns); i++) {
		if (!strcmp(name, countdowns[i].name)) {
			sim_fault_arm(line, countdowns[i].action, countdowns[i].event, number);
			return 0;
		}
	}

	if (!strcmp(name, "flip")) {
		line->faults.flips_per_billion = number;
	} else if (!strcmp(name, "seed")) {
		prandom_seed_state(&line->random, number);
	} else if (!strcmp(name, "slow-line")) {
		line->faults.slow = true;
	} else if (!strcmp(name, "rise")) {
		if (number > MAX_RISE_NS)
			return sim_refuse(request, "a rise takes at most %d ns", MAX_RISE_NS);
		line->faults.rise_ns = number;
	} else if (!strcmp(name, "pi5-pins")) {
		line->faults.pi5_pins = true;
	} else if (!strcmp(name, "worst-chips")) {
		line->faults.worst_chips = true;
	} else if (!strcmp(name, "short")) {
		line->faults.shorted = true;
		sim_line_lose_power(line, false);
	} else if (strcmp(name, "protect")) {
		return sim_refuse(request, "there is no fault '%s'", name);
	} else if (!sim_fault_protect(line, number)) {
		return sim_refuse(request, "no chip on %s has a page %u", request->words[1],
				  number);
	}
	return 0;
}

static bool needs_pulses(const char *fault)
{
	return !strcmp(fault, "rise") || !strcmp(fault, "pi5-pins") ||
	       !strcmp(fault, "worst-chips");
}

/* fault PORT NAME NUMBER; a rate of flips is in billionths */
static int fault(struct sim_request *request, struct sim_port *port)
{
	u32 number;
	int err;

	if (kstrtou32(request->words[3], 10, &number))
		return sim_refuse(request, "%s needs a whole number below 2^32, not '%s'",
				  request->words[2], request->words[3]);
	if (needs_pulses(request->words[2]) && (!port->board || port->board->bridge))
		return sim_refuse(request,
				  "%s needs a port at pulse level, such as add-port --gpio",
				  request->words[2]);
	raw_spin_lock_irq(&sim_lock);
	err = set_fault(request, &port->line, number);
	raw_spin_unlock_irq(&sim_lock);
	return err;
}

static const struct sim_verb {
	const char *name;
	unsigned int arguments; /* at least; the first is a port */
	bool exclusive;
	int (*run)(struct sim_request *request, struct sim_port *port);
} verbs[] = {
	{ "add-port", 0, true, add_port },
	{ "remove-port", 1, true, remove_port },
	{ "pulse-port", 1, false, pulse_port },
	{ "plug", 2, false, sim_plug },
	{ "unplug", 1, false, sim_unplug },
	{ "swap", 1, false, swap_transducers },
	{ "dump", 2, false, sim_dump },
	{ "show", 2, false, sim_show },
	{ "set", 4, false, sim_set },
	{ "stats", 1, false, stats },
	{ "clear-stats", 1, true, clear_stats },
	{ "trace", 1, true, print_trace },
	{ "fault", 3, false, fault },
	{ "interrupts", 3, true, load_with_interrupts },
	{ "end-faults", 1, false, end_faults },
	{ "signal", 4, false, sim_set_signal },
	{ "add-adc", 0, true, sim_add_adc },
	{ "remove-adc", 0, true, sim_remove_adc },
};

struct sim_port *sim_port_named(struct sim_request *request, const char *name)
{
	struct sim_port *port = sim_port_find(name);

	if (!port)
		sim_refuse(request, "'%s' is not a simulated port; add-port makes one", name);
	return port;
}

static int run_verb(const struct sim_verb *verb, struct sim_request *request)
{
	struct sim_port *port;

	if (!verb->arguments)
		return verb->run(request, NULL);
	if (!request->words[verb->arguments])
		return sim_refuse(request, "%s needs %u arguments", verb->name, verb->arguments);
	port = sim_port_named(request, request->words[1]);
	return port ? verb->run(request, port) : -EINVAL;
}

int sim_run_request(struct sim_request *request)
{
	const struct sim_verb *verb = verbs;
	int err;

	while (strcmp(verb->name, request->words[0]))
		if (++verb == verbs + ARRAY_SIZE(verbs))
			return sim_refuse(request, "there is no verb '%s'", request->words[0]);

	if (verb->exclusive) {
		down_write(&sim_ports_lock);
		err = run_verb(verb, request);
		up_write(&sim_ports_lock);
	} else {
		down_read(&sim_ports_lock);
		err = run_verb(verb, request);
		up_read(&sim_ports_lock);
	}
	return err;
}
