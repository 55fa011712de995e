// SPDX-License-Identifier: MIT
/* Changes that are allowed, but more often a slip than meant. */
#include <math.h>
#include <teds/edit.h>

#include "write/write.h"
#include "base/text.h"

/* A recalibration moves a sensitivity by percents, a wrong unit by a factor of ten or more. */
#define PLAUSIBLE_FACTOR 2.0

struct doubter {
	struct teds_write *write;
	struct teds_error *error;
	enum teds_status status;
	const struct teds_section *sloped; /* the last whose end points were judged */
};

static const char *const sensitivities[] = { "Sens@Ref", "Sens", "GageFactor" };

enum end_point {
	MIN_ELECTRICAL,
	MAX_ELECTRICAL,
	MIN_PHYSICAL,
	MAX_PHYSICAL,
	END_POINTS
};

static const char *const end_points[END_POINTS] = { "MinElecVal", "MaxElecVal", "MinPhysVal",
						    "MaxPhysVal" };

/* @count if it is none of them. */
static size_t tag_index(const struct teds_field *field, const char *const *tags, size_t count)
{
	size_t i = 0;

	while (i < count && !text_same(teds_field_tag(field), tags[i]))
		i++;
	return i;
}

static double number_in(const struct teds_field *field, const char *unit)
{
	double number;

	return teds_field_number(field, unit, &number, NULL) ? (double)NAN : number;
}

/* The sensitivity of a template that gives end points; NaN if it lacks one. */
static double slope_of(const struct teds_section *section)
{
	double at[END_POINTS] = { (double)NAN, (double)NAN, (double)NAN, (double)NAN };

	for (const struct teds_field *field = teds_section_first_field(section); field;
	     field = teds_field_next(field)) {
		size_t point = tag_index(field, end_points, END_POINTS);

		if (point < END_POINTS)
			at[point] = number_in(field, NULL);
	}
	return (at[MAX_ELECTRICAL] - at[MIN_ELECTRICAL]) / (at[MAX_PHYSICAL] - at[MIN_PHYSICAL]);
}

static void judge_factor(struct doubter *doubter, const char *what, double old, double new)
{
	double factor = fabs(new / old);

	if (doubter->status || !isnormal(old) ||
	    !(factor > PLAUSIBLE_FACTOR || factor < 1 / PLAUSIBLE_FACTOR))
		return;
	doubter->write->prepared.doubtful = true;
	doubter->status = write_warn(
		doubter->write, doubter->error,
		"%s becomes %.4g times what it was; a number without a unit is in the field's own",
		what, factor);
}

static void judge_date(struct doubter *doubter, const struct teds_field *field)
{
	int64_t day = (int64_t)teds_field_integer(field);
	int64_t today = teds_date_today();
	char texts[2][TEDS_DATE_TEXT_SIZE];

	if (doubter->status || !field_is_real_date(field) ||
	    !text_same(teds_field_tag(field), "CalDate") || day <= today)
		return;
	doubter->write->prepared.doubtful = true;
	doubter->status =
		write_warn(doubter->write, doubter->error,
			   "the calibration date %s is in the future; today is %s",
			   teds_date_format(day, texts[0]), teds_date_format(today, texts[1]));
}

static void judge_change(const struct teds_field *before, const struct teds_field *after,
			 void *user_data)
{
	struct doubter *doubter = user_data;
	char path[CHANGE_NAME_SIZE];

	if (after)
		judge_date(doubter, after);
	if (!before || !after)
		return;
	if (tag_index(after, sensitivities, ARRAY_SIZE(sensitivities)) < ARRAY_SIZE(sensitivities))
		judge_factor(doubter, teds_field_path(after, path, sizeof(path)),
			     number_in(before, NULL), number_in(after, teds_field_unit(before)));
	if (tag_index(after, end_points, END_POINTS) < END_POINTS &&
	    doubter->sloped != teds_field_section(after)) {
		doubter->sloped = teds_field_section(after);
		judge_factor(doubter, "the sensitivity between the end points",
			     slope_of(teds_field_section(before)), slope_of(doubter->sloped));
	}
}

enum teds_status write_find_doubts(struct teds_write *write, struct teds_error *error)
{
	struct doubter doubter = { .write = write, .error = error };
	const struct teds_document *before = write->prepared.before.document;
	const struct teds_document *after = write->prepared.after.document;
	const struct teds_basic *basic = after ? teds_document_basic(after) : NULL;

	if (!basic)
		return TEDS_OK;
	if (before)
		teds_document_diff(before, after, judge_change, &doubter);
	for (const struct teds_field *field = NULL;
	     !before && (field = teds_document_next_field(after, field));)
		judge_date(&doubter, field);
	if (doubter.status || basic->model || basic->serial ||
	    !plan_locks_register(&write->prepared.plan))
		return doubter.status;
	write->prepared.doubtful = true;
	return write_warn(write, error,
			  "model and serial number are 0, and would stay so for ever in the "
			  "one-time register");
}

bool teds_write_is_doubtful(const struct teds_write *write)
{
	return write->prepared.doubtful;
}
