// SPDX-License-Identifier: GPL-2.0
/* What can go wrong on a line. */
#include <linux/bitmap.h>
#include <linux/list.h>

#include "line.h"

static void finish_copies(struct sim_line *line)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, &line->chips, link)
		chip->busy_until = 0;
}

/* Whatever the host's speed, a tear comes in time. */
static void prolong_copies(struct sim_line *line)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, &line->chips, link)
		if (chip->busy_until)
			chip->busy_until = KTIME_MAX;
}

static void strike(struct sim_line *line)
{
	enum sim_action action = line->faults.action;

	line->faults.action = SIM_NOTHING;
	if (action == SIM_TEAR)
		prolong_copies(line);
	else
		finish_copies(line);

	if (action == SIM_SWAP) {
		sim_line_swap(line);
		line->swapped(line);
	} else {
		line->faults.cut = true;
		sim_line_lose_power(line, true);
	}
}

void sim_fault_arm(struct sim_line *line, enum sim_action action, enum sim_event event, u32 count)
{
	line->faults.action = action;
	line->faults.event = event;
	line->faults.countdown = count;
	if (!count)
		strike(line);
}

void sim_fault_count(struct sim_line *line, enum sim_event event)
{
	struct sim_faults *faults = &line->faults;

	if (faults->action != SIM_NOTHING && faults->event == event && !--faults->countdown)
		strike(line);
}

/* Whether noise inverts this slot, for the master and the chips alike. */
bool sim_fault_flips(struct sim_line *line)
{
	u32 rate = line->faults.flips_per_billion;

	if (!rate || ((u64)prandom_u32_state(&line->random) * SIM_BILLION) >> 32 >= rate)
		return false;
	line->counts.flips++;
	return true;
}

/* Returns whether any chip has such a page. */
bool sim_fault_protect(struct sim_line *line, unsigned int page)
{
	struct sim_chip *chip;
	bool found = false;

	list_for_each_entry(chip, &line->chips, link) {
		if (page < chip->model->data_size / SIM_PAGE_SIZE) {
			__set_bit(page, chip->protected_pages);
			found = true;
		}
	}
	return found;
}

static void unprotect(struct list_head *chips)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, chips, link)
		bitmap_zero(chip->protected_pages, SIM_MAX_PAGES);
}

/* Returns whether the port may have lost sight of its chips. */
bool sim_fault_clear(struct sim_line *line)
{
	bool hidden = line->faults.cut || line->faults.shorted || line->faults.flips_per_billion ||
		      line->faults.rise_ns;

	line->faults = (struct sim_faults){};
	unprotect(&line->chips);
	unprotect(&line->spares);
	return hidden;
}
