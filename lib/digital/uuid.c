// SPDX-License-Identifier: MIT
/*
 * The UUID of a module, which is a place and a time. From the top: 21 bits of latitude and 21 of
 * longitude, each a hemisphere and arc seconds; 4 for the manufacturer; 12 of year; 22 of ticks.
 */
#include <math.h>
#include <string.h>

#include "digital/value.h"
#include "base/date.h"
#include "base/error.h"
#include "base/text.h"

#define DEGREE "\u00b0"
#define MANUFACTURER "manufacturer"
#define ARC_SECONDS 3600
#define HEMISPHERE (UINT32_C(1) << 20)
#define SECONDS_PER_TICK 10

enum uuid_part {
	LATITUDE,
	LONGITUDE,
	MAKER,
	YEAR,
	TICKS,
	PART_COUNT,
};

static const uint8_t widths[PART_COUNT] = { 21, 21, 4, 12, 22 };

static void unpack(const uint8_t *uuid, uint32_t parts[PART_COUNT])
{
	unsigned int position = 0;

	for (size_t i = 0; i < PART_COUNT; i++) {
		parts[i] = 0;
		for (unsigned int end = position + widths[i]; position < end; position++)
			parts[i] = parts[i] << 1 | (uuid[position / 8] >> (7 - position % 8) & 1);
	}
}

static void pack(const uint32_t parts[PART_COUNT], struct buffer *output)
{
	uint8_t *uuid = buffer_extend(output, UUID_SIZE);
	unsigned int position = 0;

	for (size_t i = 0; uuid && i < PART_COUNT; i++) {
		for (unsigned int bit = widths[i]; bit-- > 0; position++)
			uuid[position / 8] |=
				(uint8_t)((parts[i] >> bit & 1) << (7 - position % 8));
	}
}

static int64_t new_year(int64_t year)
{
	return date_to_day((struct civil_date){ year, 1, 1 }) * SECONDS_PER_DAY;
}

/* Five decimals tell arc seconds apart. */
static void put_angle(struct buffer *text, uint32_t angle, const char *hemispheres)
{
	buffer_printf(text, "%.5f" DEGREE " %c, ", (double)(angle % HEMISPHERE) / ARC_SECONDS,
		      hemispheres[angle / HEMISPHERE]);
}

void uuid_format(struct buffer *text, struct byte_span uuid)
{
	uint32_t parts[PART_COUNT];

	if (uuid.size == UUID_SIZE_2024) {
		for (size_t i = 0; i < uuid.size; i += 2) {
			buffer_put_text(text, i >= 4 && i <= 10 ? "-" : "");
			buffer_put_hex(text, uuid.data + i, 2);
		}
		return;
	}
	unpack(uuid.data, parts);
	put_angle(text, parts[LATITUDE], "SN");
	put_angle(text, parts[LONGITUDE], "WE");
	instant_format(text, new_year(parts[YEAR]) + (int64_t)parts[TICKS] * SECONDS_PER_TICK, 0);
	buffer_printf(text, ", " MANUFACTURER " %u", (unsigned int)parts[MAKER]);
}

const char *uuid_flaw(const uint8_t *uuid)
{
	uint32_t parts[PART_COUNT];

	unpack(uuid, parts);
	if (parts[LATITUDE] % HEMISPHERE > 90 * ARC_SECONDS)
		return "the latitude is above 90" DEGREE;
	if (parts[LONGITUDE] % HEMISPHERE > 180 * ARC_SECONDS)
		return "the longitude is above 180" DEGREE;
	if (new_year(parts[YEAR]) + (int64_t)parts[TICKS] * SECONDS_PER_TICK >
	    new_year(parts[YEAR] + 1))
		return "the time is more than a year after its 1 January";
	return NULL;
}

static const char *skip_separators(const char *text)
{
	return text + strspn(text, ", ");
}

/* 30.272 N, with or without a degree sign, or 108979" N. */
static bool read_angle(const char **text, const char *hemispheres, double most, uint32_t *angle)
{
	const char *letter;
	double number;

	if (teds_number_parse(*text, &number, text, NULL))
		return false;
	if (**text == '"')
		++*text;
	else
		number *= ARC_SECONDS;
	*text = text_skip_space(*text + (text_starts_with(*text, DEGREE) ? strlen(DEGREE) : 0));
	letter = **text ? strchr(hemispheres, to_lower(**text)) : NULL;
	if (!letter || number < 0 || number > most * ARC_SECONDS)
		return false;
	*angle = (uint32_t)round(number) + (letter > hemispheres ? HEMISPHERE : 0);
	*text = skip_separators(*text + 1);
	return true;
}

static bool read_parts(const char *text, uint32_t parts[PART_COUNT])
{
	uint64_t maker = 0;
	uint32_t nanoseconds;
	int64_t seconds;
	int64_t year;

	if (!read_angle(&text, "sn", 90, &parts[LATITUDE]) ||
	    !read_angle(&text, "we", 180, &parts[LONGITUDE]) ||
	    instant_parse(&text, &seconds, &nanoseconds, NULL))
		return false;
	text = skip_separators(text);
	if (text_starts_with(text, MANUFACTURER)) {
		text = skip_separators(text + strlen(MANUFACTURER));
		if (!text_read_unsigned(&text, &maker))
			return false;
	}
	year = date_from_day(seconds / SECONDS_PER_DAY - (seconds % SECONDS_PER_DAY < 0)).year;
	parts[MAKER] = (uint32_t)maker;
	parts[YEAR] = (uint32_t)year;
	parts[TICKS] = (uint32_t)((seconds - new_year(year)) / SECONDS_PER_TICK);
	return !*skip_separators(text) && !(maker >> widths[MAKER]) &&
	       !(parts[YEAR] >> widths[YEAR]);
}

enum teds_status uuid_parse(const char *text, size_t size, struct buffer *output,
			    struct teds_error *error)
{
	uint32_t parts[PART_COUNT];
	size_t start = output->size;

	if (block_parse_hex(text, output) && output->size - start == size)
		return TEDS_OK;
	buffer_truncate(output, start);
	if (size == UUID_SIZE && read_parts(text, parts)) {
		pack(parts, output);
		return TEDS_OK;
	}
	return error_set(
		error, TEDS_ERR_SYNTAX, "\"%.80s\" is not a UUID: give %zu hex digits%s", text,
		2 * size,
		size == UUID_SIZE ?
			", or a place and a time as in \"48.137 N, 11.575 E, 2024-05-17T09:30:00Z, " MANUFACTURER
			" 0\"" :
			"");
}
