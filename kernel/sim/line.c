// SPDX-License-Identifier: GPL-2.0
/* The wired AND of the master and the chips. */
#include <linux/list.h>

#include "line.h"

DEFINE_RAW_SPINLOCK(sim_lock);

void sim_line_init(struct sim_line *line, enum w1_mmi_supply supply)
{
	INIT_LIST_HEAD(&line->chips);
	INIT_LIST_HEAD(&line->spares);
	line->supply = supply;
	line->last_connected = supply;
	line->supply_since = ktime_get();
	prandom_seed_state(&line->random, 1451);
}

static bool is_powered(const struct sim_line *line)
{
	return line->supply == W1_MMI_SUPPLY_DIGITAL && !line->faults.cut && !line->faults.shorted;
}

/* The line goes low. A chip that is still busy runs out of charge, and its row is undefined. */
static void starve(struct sim_line *line, struct sim_chip *chip)
{
	if (!chip->busy_until)
		return;
	if (ktime_before(ktime_get(), chip->busy_until)) {
		line->counts.starved++;
		chip->phase = SIM_AWAITING_RESET;
		prandom_bytes_state(&line->random, chip->row, chip->row_size);
		if (chip->model->starved)
			chip->model->starved(chip);
	}
	chip->busy_until = 0;
}

void sim_line_lose_power(struct sim_line *line, bool own_supplies_too)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, &line->chips, link) {
		starve(line, chip);
		sim_chip_lose_power(chip, own_supplies_too);
	}
}

void sim_line_swap(struct sim_line *line)
{
	LIST_HEAD(unplugged);

	sim_line_lose_power(line, true);
	list_splice_init(&line->chips, &unplugged);
	list_splice_init(&line->spares, &line->chips);
	list_splice(&unplugged, &line->spares);
}

static void switch_wire(struct sim_wire *wire, bool analog, ktime_t now)
{
	if (!analog && wire->analog_since != KTIME_MAX) {
		wire->was_analog_from = wire->analog_since;
		wire->was_analog_until = now;
	}
	wire->analog_since = analog ? now : KTIME_MAX;
}

void sim_line_set_supply(struct sim_line *line, enum w1_mmi_supply supply)
{
	ktime_t now = ktime_get();
	u64 lasted_ns = ktime_to_ns(ktime_sub(now, line->supply_since));

	if (supply == line->supply)
		return;

	if (line->supply == W1_MMI_SUPPLY_DIGITAL) {
		line->counts.digital_ns += lasted_ns;
		sim_line_lose_power(line, false);
	}
	if (supply != W1_MMI_SUPPLY_OFF && supply != line->last_connected) {
		line->counts.switches++;
		line->counts.break_ns = line->supply == W1_MMI_SUPPLY_OFF ? lasted_ns : 0;
		line->last_connected = supply;
	}
	switch_wire(&line->wire, supply == W1_MMI_SUPPLY_ANALOG, now);
	line->supply = supply;
	line->supply_since = now;
}

void sim_line_set_pullup(struct sim_line *line, bool on)
{
	if (on && !line->strong_pullup)
		line->counts.pullups++;
	line->strong_pullup = on;
}

static void count_pulse(struct sim_line *line, u64 *count)
{
	++*count;
	if (line->supply != W1_MMI_SUPPLY_DIGITAL)
		line->counts.pulses_while_analog++;
	if (line->strong_pullup)
		line->counts.pulses_against_pullup++;
}

/* Only chips in overdrive take a short pulse for a reset; a long one ends overdrive. */
enum w1_mmi_reset sim_line_reset(struct sim_line *line, enum w1_mmi_speed speed)
{
	enum w1_mmi_reset result = W1_MMI_RESET_EMPTY;
	struct sim_chip *chip;

	count_pulse(line, &line->counts.resets);
	if (!is_powered(line))
		return line->faults.shorted ? W1_MMI_RESET_SHORT : W1_MMI_RESET_EMPTY;

	list_for_each_entry(chip, &line->chips, link) {
		starve(line, chip);
		if (speed == W1_MMI_STANDARD)
			chip->speed = speed;
		if (chip->speed == speed) {
			sim_chip_reset(chip);
			result = W1_MMI_RESET_PRESENCE;
		}
	}
	return result;
}

bool sim_line_is_sending(const struct sim_line *line)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, &line->chips, link)
		if (sim_chip_is_sending(chip))
			return true;
	return false;
}

static bool run_chips(struct sim_line *line, bool level, enum w1_mmi_speed speed)
{
	struct sim_chip *chip;
	bool copied = false;

	list_for_each_entry(chip, &line->chips, link) {
		starve(line, chip);
		if (chip->speed != speed)
			chip->phase = SIM_AWAITING_RESET;
		level &= sim_chip_level(chip);
	}

	level ^= sim_fault_flips(line);
	if (speed == W1_MMI_OVERDRIVE && line->faults.slow)
		level = false;

	list_for_each_entry(chip, &line->chips, link) {
		sim_chip_sample(chip, level);
		copied |= chip->copy_started;
		chip->copy_started = false;
	}
	if (copied) {
		line->counts.copies++;
		sim_fault_count(line, SIM_COPY);
	}
	return level;
}

/* Returns the level that the master can sample. */
bool sim_line_slot(struct sim_line *line, bool bit, enum w1_mmi_speed speed)
{
	bool level = is_powered(line) ? run_chips(line, bit, speed) : !line->faults.shorted;

	count_pulse(line, &line->counts.slots);
	if (speed == W1_MMI_OVERDRIVE)
		line->counts.overdrive_slots++;
	sim_fault_count(line, SIM_SLOT);
	return bit && level;
}
