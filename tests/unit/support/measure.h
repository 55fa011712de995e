/* SPDX-License-Identifier: MIT */
/* What the tests of scaling, settings and responses share. */
#pragma once

#include <math.h>

#include "base/util.h"
#include "support.h"

/* The options and the scaler below last until the test ends. */
struct teds_measure_options *options(void);
void add_measure_fixture(TCase *tests);

void use_unit(const char *unit);
enum teds_status try_scaler(const struct teds_document *document);
struct teds_scaler *scaler_of(const struct teds_document *document);

/* One sample. Checks that it is counted if, and only if, it gives NaN. */
double convert(const struct teds_scaler *scaler, double value);

/* @document with more fields set, as "Sign=Negative". */
struct teds_document *with(struct teds_document *document, ...) __attribute__((sentinel));

/* A transducer whose template is @properties, in TDL. */
struct teds_document *document_from_tdl(const char *properties);

/* Template 30 and then @more: 0 to 10 V for 100 to 300 N. */
struct teds_document *force_sensor(const char *more);

/* A v0.9 accelerometer of 100 µV/(m/s²), with a high pass at 0.01 Hz. */
struct teds_document *legacy_accelerometer(void);

#define assert_close(actual, expected, tolerance) check_close(actual, expected, tolerance, __LINE__)
void check_close(double actual, double expected, double tolerance, int line);
