// SPDX-License-Identifier: MIT
/* Dates to and from text. */
#include <inttypes.h>
#include <string.h>
#include <time.h>

#include "base/date.h"
#include "base/error.h"
#include "base/text.h"

/* Years start in March here, which puts the leap day last. Not timegm(): time_t may be 32 bits. */
#define DAYS_IN_400_YEARS 146097
#define MARCH_OF_YEAR_0 (-719468)

static int64_t floor_divide(int64_t a, int64_t b)
{
	return a / b - (a % b < 0);
}

static int64_t first_of_march(int64_t year)
{
	return MARCH_OF_YEAR_0 + 365 * year + floor_divide(year, 4) - floor_divide(year, 100) +
	       floor_divide(year, 400);
}

static int days_from_march(int months)
{
	return (153 * months + 2) / 5;
}

int64_t date_to_day(struct civil_date date)
{
	return first_of_march(date.year - (date.month < 3)) +
	       days_from_march((date.month + 9) % 12) + date.day - 1;
}

struct civil_date date_from_day(int64_t day)
{
	int64_t cycles = floor_divide(day - MARCH_OF_YEAR_0, DAYS_IN_400_YEARS);
	int64_t year = 400 * cycles + (day - first_of_march(400 * cycles)) / 366;
	int months = 0;
	int within;

	while (first_of_march(year + 1) <= day)
		year++;
	within = (int)(day - first_of_march(year));
	while (days_from_march(months + 1) <= within)
		months++;
	return (struct civil_date){
		.year = year + (months >= 10),
		.month = (months + 2) % 12 + 1,
		.day = within - days_from_march(months) + 1,
	};
}

char *teds_date_format(int64_t day, char text[TEDS_DATE_TEXT_SIZE])
{
	struct civil_date date = date_from_day(day);

	text_print(text, TEDS_DATE_TEXT_SIZE, "%04" PRId64 "-%02d-%02d", date.year, date.month,
		   date.day);
	return text;
}

int64_t teds_date_today(void)
{
	time_t now = time(NULL);
	struct tm local = { .tm_year = 70, .tm_mday = 1 };

	tzset();
	localtime_r(&now, &local);
	return date_to_day(
		(struct civil_date){ local.tm_year + 1900, local.tm_mon + 1, local.tm_mday });
}

const char *date_month_name(int month)
{
	static const char names[][10] = { "January",   "February", "March",    "April",
					  "May",       "June",	   "July",     "August",
					  "September", "October",  "November", "December" };

	return names[month - 1];
}

/* Three numbers as they stand in a text. */
struct written_date {
	uint64_t parts[3];
	int named_month; /* the index of the part that was a name, or -1 */
	char separator;
};

static bool read_month_name(const char **text, uint64_t *month)
{
	for (int i = 1; i <= 12; i++) {
		const char *name = date_month_name(i);
		const char abbreviation[] = { name[0], name[1], name[2], '\0' };

		if (text_starts_with(*text, abbreviation)) {
			*text += strlen(text_starts_with(*text, name) ? name : abbreviation);
			*month = (uint64_t)i;
			return true;
		}
	}
	return false;
}

static bool read_parts(const char *text, struct written_date *written)
{
	written->named_month = -1;
	for (int i = 0; i < 3; i++) {
		if (i) {
			written->separator = *text;
			text += strspn(text, "-/., ");
		}
		if (i < 2 && written->named_month < 0 && read_month_name(&text, &written->parts[i]))
			written->named_month = i;
		else if (!text_read_unsigned(&text, &written->parts[i]))
			return false;
	}
	/* Spreadsheets add midnight to a date. */
	if (text_starts_with(text, "T00:00:00") || text_starts_with(text, " 00:00:00"))
		text += strlen("T00:00:00");
	return !*text_skip_space(text + (*text == 'Z'));
}

/* Which part is the month; -1 if that cannot be told. Dots go with the day first. */
static int find_month(const struct written_date *written)
{
	const uint64_t *parts = written->parts;

	if (written->named_month >= 0)
		return written->named_month;
	if (parts[0] > 12 || parts[0] == parts[1] || written->separator == '.')
		return 1;
	return parts[1] > 12 ? 0 : -1;
}

enum teds_status teds_date_parse(const char *text, int64_t *day, struct teds_error *error)
{
	struct written_date written;
	const uint64_t *parts = written.parts;
	uint64_t day_of_month;
	uint64_t year;
	int month;

	text = text_skip_space(text);
	if (text_same(text, "today")) {
		*day = teds_date_today();
		return TEDS_OK;
	}
	if (!read_parts(text, &written) || (parts[0] < 1000 && parts[2] < 1000))
		return error_set(error, TEDS_ERR_SYNTAX,
				 "\"%.60s\" is not a date: write it as YYYY-MM-DD", text);
	month = find_month(&written);
	if (month < 0)
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"\"%.60s\" could have the day or the month first: write it as YYYY-MM-DD",
			text);
	year = parts[0] < 1000 ? parts[2] : parts[0];
	day_of_month = parts[0] < 1000 ? parts[1 - month] : parts[2];
	if (year <= INT32_MAX && parts[month] >= 1 && parts[month] <= 12 && day_of_month <= 31) {
		struct civil_date date = { (int64_t)year, (int)parts[month], (int)day_of_month };

		*day = date_to_day(date);
		if (date_from_day(*day).day == date.day)
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_RANGE, "there is no such day as %.60s", text);
}
