/* SPDX-License-Identifier: MIT */
/* Units as dimensions with a scale. */
#pragma once

#include <teds/unit.h>

/* In the order of a Physical_Unit definition (7.4.7.2). */
enum base_unit {
	BASE_RADIAN,
	BASE_STERADIAN,
	BASE_METRE,
	BASE_KILOGRAM,
	BASE_SECOND,
	BASE_AMPERE,
	BASE_KELVIN,
	BASE_MOLE,
	BASE_CANDELA,
	BASE_UNIT_COUNT,
};

/* SI value = scale * value + offset */
struct unit {
	double scale;
	double offset;
	int16_t half_exponents[BASE_UNIT_COUNT];
	int16_t ratio_of[BASE_UNIT_COUNT]; /* what cancels, as volts do in mV/V; else all 0 */
	bool percent;
	bool lever; /* a force times a length, which may be a torque */
};

/* A unit that a template defines. One that is not linear, such as dB, converts to no other. */
struct named_unit {
	const struct named_unit *next;
	const char *name;
	bool linear;
	struct unit unit;
};

bool unit_same_dimension(const struct unit *a, const struct unit *b);
/* Whether it has no dimension. */
bool unit_is_ratio(const struct unit *unit);

/* A name can have several meanings. Gives number @index, the likeliest first; false past them. */
bool unit_parse(const char *text, unsigned int index, struct unit *unit);

/* A name that is refused, since its meanings have the same dimension. */
bool unit_is_ton(const char *name);

/* The factor of the SI prefix that *@text starts with, moving past it; 0 if there is none. */
double unit_read_prefix(const char **text);

/* Append the unit in SI symbols, such as "m·s^-2", ignoring its scale. */
struct buffer;
void unit_put_dimension(struct buffer *buffer, const struct unit *unit);

/*
 * Whether @level is decibels of @unit, as "dB" and "dB re 1 V/Pa" are of a microphone's V/Pa.
 * *@reference is then 0 dB in @unit.
 */
bool unit_is_level(const struct named_unit *defined, const char *unit, const char *level,
		   double *reference);

/* teds_unit_conversion(), with the units of a template, or NULL, known as well. */
enum teds_status unit_conversion(const struct named_unit *defined, const char *from, const char *to,
				 struct teds_conversion *conversion, struct teds_error *error);
