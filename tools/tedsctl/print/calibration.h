/* SPDX-License-Identifier: MIT */
/* The dates by which list, doctor and the report judge a calibration. */
#pragma once

#include "tedsctl.h"

/* In days since 1970-01-01. Each axis, and an amplifier, may have its own. */
struct calibration_dates {
	int64_t date; /* of the calibration that runs out first */
	int64_t due;
	int64_t latest; /* no calibration is valid before it was made */
	bool has_date;
	bool has_due;
	size_t undated_channels; /* where others have a due date */
};

/* @document may be NULL. */
struct calibration_dates calibration_dates_of(const struct teds_document *document);

static inline bool is_dated_after(const struct calibration_dates *dates, int64_t today)
{
	return dates->has_date && dates->latest > today;
}
