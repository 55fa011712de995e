/* SPDX-License-Identifier: MIT */
/* The HTML report: an inventory, then a data sheet for each of its entries. */
#pragma once

#include "print/calibration.h"
#include "report/plot.h"

#define DEFAULT_WARNING_DAYS 30

struct entry {
	const char *source;
	struct teds_document *document; /* NULL if nothing of it could be read */
	struct calibration_dates dates;
	bool damaged;
	char cause[TEDS_MESSAGE_SIZE]; /* why there is no document */
};

struct report {
	FILE *stream;
	struct teds_measure_options *options;
	int64_t today;
	int64_t warning_days;
	struct entry *entries;
	size_t count;
};

/* page.c */

/* @title may be NULL. */
void put_report(const struct report *report, const char *title);
enum exit_status write_report(const struct invocation *invocation, struct report *report);

/* Returns @status, and spoils a result's @stream if memory ran out: a report has no silent gap. */
enum teds_status need_memory(FILE *stream, enum teds_status status);

/* <@tag>@text</@tag>, where @tag may have attributes. */
void put_element(FILE *stream, const char *tag, const char *text);
void put_transducer_name(FILE *stream, const struct entry *entry);

/* Whether the calibration is valid, in words such as "Due soon". *@style is a class of the page. */
const char *standing_text(const struct report *report, const struct calibration_dates *dates,
			  bool damaged, const char **style);

/* The same as a badge. */
void put_standing(const struct report *report, const struct entry *entry);

/* sheet.c */

void put_note(FILE *stream, const char *text);
void put_sheet(const struct report *report, size_t index);

/* figures.c */

/* Whichever of response, characteristic and deviation the TEDS describes. */
void put_figures(const struct report *report, const struct teds_document *document,
		 const struct teds_settings *settings);
