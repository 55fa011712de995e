/* SPDX-License-Identifier: MIT */
/*
 * A calibration in the making. It changes the TEDS by assignments alone, and judges each result by
 * the scaler, so what it reports is what a measurement will give. The first failure sticks in the
 * reader, and then these calls do nothing.
 */
#pragma once

#include <teds/edit.h>

#include "bench/certificate.h"

/* Template 40's and 42's count has 7 bits. */
#define MOST_TABLE_ROWS 127

/* A recalibration moves a sensitivity by percents, a wrong unit by far more. */
#define SLIP_FACTOR 2.0

/* One of the standard's tables: its template, its array, and the members of a row. */
struct table_kind {
	uint32_t id;
	const char *array;
	const char *x;
	const char *y;
};

struct job {
	struct reader reader; /* on the latest document */
	struct teds_document *edited; /* that one, unless it is still the caller's */
	const struct teds_calibration_options *options;
	struct teds_measure_options measure;
	struct teds_calibration_result *result;
	struct teds_calibration_point *points;
	struct certificate certificate;
	struct mapping old; /* without its functions if the TEDS gave none */
	struct mapping unity; /* the units; and the function for a sensitivity of 1 */
	const char *sensitivity; /* the tag to set; NULL where the TEDS has none */
	struct teds_assignment pending[2 * MOST_TABLE_ROWS + 8];
	size_t pending_count;
	const char *table_use; /* the new table's template, as in "40#1", if there is one */
	const char *table; /* the path of its array */
	size_t table_rows; /* that it should have */
};

/* job.c */

/* Read @document's mapping without its warnings. */
enum teds_status job_read_mapping(struct job *job, const struct teds_document *document,
				  struct mapping *mapping, struct teds_error *error);

/* Note an assignment to the channel's field of @tag, if it has one. */
void job_set(struct job *job, const char *tag, const char *value);
void job_set_number(struct job *job, const char *tag, double number, const char *unit);

/* Make the noted assignments. Fields of the document before are then gone. */
void job_apply(struct job *job);

/* Remove the channel's tables of @kind. Returns whether one had rows. */
bool job_drop_tables(struct job *job, const struct table_kind *kind);

/* Chain a table to the channel, and apply that. */
void job_add_table(struct job *job, const struct table_kind *kind, const struct point *rows,
		   size_t count);

/* Fail, saying how many points would, unless the document fits what the options name. */
void job_check_fit(struct job *job);

/* fit-mapping.c */

/* Remove the table and the curve that a new mapping outdates. */
void drop_corrections(struct job *job);

/* Fail if the sensitivity would change by a @factor that suggests a slip. NaN passes. */
void judge_sensitivity(struct job *job, double factor);

/* Note the assignment of a sensitivity's size, from electrical per physical unit. */
void set_sensitivity(struct job *job, double slope);
void fit_mapping(struct job *job);

/* fit-response.c */
void fit_response(struct job *job);
