// SPDX-License-Identifier: MIT
/* Instants as ISO 8601 text. */
#include <inttypes.h>
#include <string.h>

#include "digital/value.h"
#include "base/date.h"
#include "base/error.h"
#include "base/text.h"

void instant_format(struct buffer *text, int64_t seconds, uint32_t nanoseconds)
{
	int64_t day = seconds / SECONDS_PER_DAY - (seconds % SECONDS_PER_DAY < 0);
	int rest = (int)(seconds - day * SECONDS_PER_DAY);
	char date[TEDS_DATE_TEXT_SIZE];

	buffer_printf(text, "%sT%02d:%02d:%02d", teds_date_format(day, date), rest / 3600,
		      rest / 60 % 60, rest % 60);
	buffer_printf(text, nanoseconds ? ".%09" PRIu32 "Z" : "Z", nanoseconds);
}

/* hh:mm or hh:mm:ss, in seconds; -1 if *@text starts with neither. */
static int64_t read_clock(const char **text)
{
	uint64_t seconds = 0;
	uint64_t minutes;
	uint64_t hours;

	if (!text_read_unsigned(text, &hours) || hours > 23 || **text != ':')
		return -1;
	++*text;
	if (!text_read_unsigned(text, &minutes) || minutes > 59)
		return -1;
	if (**text == ':') {
		++*text;
		if (!text_read_unsigned(text, &seconds) || seconds > 59)
			return -1;
	}
	return (int64_t)(3600 * hours + 60 * minutes + seconds);
}

static uint32_t read_fraction(const char **text)
{
	uint32_t weight = NANOSECONDS;
	uint32_t nanoseconds = 0;

	if (**text != '.')
		return 0;
	for (++*text; is_digit(**text); ++*text) {
		weight /= 10;
		nanoseconds += weight * (uint32_t)(**text - '0');
	}
	return nanoseconds;
}

enum teds_status instant_parse(const char **text, int64_t *seconds, uint32_t *nanoseconds,
			       struct teds_error *error)
{
	const char *start = text_skip_space(*text);
	size_t length = strcspn(start, "T ,");
	char date[TEDS_DATE_TEXT_SIZE];
	enum teds_status status;
	int64_t zone = 0;
	int64_t clock;
	int64_t day;
	bool east;

	text_print(date, sizeof(date), "%.*s", (int)MIN_OF(length, sizeof(date)), start);
	status = teds_date_parse(date, &day, error);
	if (status)
		return status;
	*text = start + length;
	*seconds = day * SECONDS_PER_DAY;
	*nanoseconds = 0;
	if (!**text || **text == ',' || !is_digit((*text)[1]))
		return TEDS_OK;
	++*text;
	clock = read_clock(text);
	*nanoseconds = read_fraction(text);
	east = **text == '+';
	if (east || **text == '-') {
		++*text;
		zone = read_clock(text);
	} else if (**text == 'Z') {
		++*text;
	}
	if (clock < 0 || zone < 0)
		return error_set(error, TEDS_ERR_SYNTAX,
				 "\"%.60s\" is not a time: write it as YYYY-MM-DDThh:mm:ssZ",
				 start);
	*seconds += clock + (east ? -zone : zone);
	return TEDS_OK;
}
