/* SPDX-License-Identifier: MIT */
/* What config, scale, response and report share. */
#pragma once

#include "tedsctl.h"

/* The options that choose the transducer and its values. */
extern const struct command_option measure_options[];

/* Entries for a command's own list. */
#define UNIT_OPTION                                                                   \
	{                                                                             \
		"unit", 'u', "UNIT", "the physical unit, instead of that of the TEDS" \
	}
#define CURVE_OPTION                                                                        \
	{                                                                                   \
		"curve", 0, "percent|absolute|hbm", "the convention of a calibration curve" \
	}
#define NOMINAL_OPTION                                                          \
	{                                                                       \
		"nominal", 0, NULL, "leave out the calibration table and curve" \
	}
#define TEMPERATURE_OPTION                                                         \
	{                                                                          \
		"temperature", 0, "TEMP",                                          \
			"correct the sensitivity by TempCoef for this temperature" \
	}

/* A whole TEDS and the options to measure with it. */
struct measurement {
	const char *source; /* NULL for the only sensor */
	struct teds_document *document;
	struct teds_measure_options *options;
	double gain; /* volts at the converter for each V, A, Ohm or V/V of the sensor */
};

/* Make *@options, even on failure, from whichever of the options above were given. */
enum exit_status measure_options_read(const struct invocation *invocation,
				      struct teds_measure_options **options);

/* @source is NULL for the only sensor. Release it whatever the result. */
enum exit_status measurement_load(const struct invocation *invocation, const char *source,
				  struct measurement *measurement);
void measurement_release(struct measurement *measurement);

/* These leave the value alone if --@name was not given. */
enum exit_status option_real(const struct invocation *invocation, const char *name, double *value);
enum exit_status option_whole(const struct invocation *invocation, const char *name, size_t least,
			      size_t most, size_t *value);

/* For people: six digits, and an SI prefix for Hz, V, A, Ohm and s. */
#define SETTING_TEXT_SIZE 256
const char *setting_text(const struct teds_setting *setting, char text[SETTING_TEXT_SIZE]);

void put_json_settings(FILE *stream, const struct teds_settings *settings);

/* Output that goes to the file of --output whole or not at all, or else to standard output. */
struct result {
	FILE *stream;
	char *text;
	size_t size;
};

enum exit_status result_open(struct result *result);
enum exit_status result_save(const char *path, struct result *result);
enum exit_status result_close(const struct invocation *invocation, struct result *result);
