/* SPDX-License-Identifier: MIT */
/* The Gregorian calendar, for days since 1970-01-01. */
#pragma once

#include <teds/text.h>

#define SECONDS_PER_DAY 86400

struct civil_date {
	int64_t year;
	int month;
	int day;
};

struct civil_date date_from_day(int64_t day);
int64_t date_to_day(struct civil_date date);

/* In English, for a month from 1 to 12. */
const char *date_month_name(int month);
