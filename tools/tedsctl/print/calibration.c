// SPDX-License-Identifier: MIT
/* Gathering the calibration dates of all the parts of a transducer. */
#include "print/calibration.h"

#include <strings.h>

/* The CalPeriod that follows @date, in whole days; 0 if there is none. */
static int64_t period_after(const struct teds_field *date)
{
	const struct teds_field *field = date;
	double days;

	while (field && strcasecmp(teds_field_tag(field), "CalPeriod") != 0)
		field = teds_field_next(field);
	if (!field ||
	    teds_field_number(field, *teds_field_unit(field) ? "days" : NULL, &days, NULL))
		return 0;
	return days >= 1 && days <= INT32_MAX ? (int64_t)days : 0;
}

struct calibration_dates calibration_dates_of(const struct teds_document *document)
{
	struct calibration_dates dates = { 0 };
	const struct teds_field *field = NULL;
	size_t undated;

	if (!document)
		return dates;
	dates.has_date = teds_document_calibration_date(document, &dates.date);
	dates.has_due = teds_document_calibration_due(document, &dates.due);
	dates.latest = dates.date;
	/* Then any date with a period is a placeholder. */
	if (!dates.has_due)
		return dates;
	undated = teds_document_channel_count(document);
	while ((field = teds_document_next_field(document, field))) {
		int64_t period;
		int64_t day;

		if (teds_field_type(field) != TEDS_VALUE_DATE ||
		    strcasecmp(teds_field_tag(field), "CalDate") != 0)
			continue;
		period = period_after(field);
		if (!period)
			continue;
		day = (int64_t)teds_field_integer(field);
		if (day + period == dates.due)
			dates.date = day;
		if (day > dates.latest)
			dates.latest = day;
		dates.has_date = true;
		undated -= undated > 0;
	}
	if (undated < teds_document_channel_count(document))
		dates.undated_channels = undated;
	return dates;
}
