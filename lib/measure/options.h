/* SPDX-License-Identifier: MIT */
/* The inside of the options of a measurement. */
#pragma once

#include <teds/scaler.h>

struct teds_measure_options {
	char *unit; /* NULL for that of the TEDS */
	const struct teds_document *channel_teds; /* NULL unless given */
	double cold_junction; /* both in °C, and NaN unless given */
	double temperature;
	size_t channel; /* from 1; 0 unless given */
	enum teds_curve_convention curve;
	bool inverse;
	bool nominal;
	bool allow_unverified;
};

/* @options, or the defaults for NULL. */
const struct teds_measure_options *options_or_defaults(const struct teds_measure_options *options);
