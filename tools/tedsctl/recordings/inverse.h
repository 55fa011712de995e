/* SPDX-License-Identifier: MIT */
/* What --correct-response does to each frequency. */
#pragma once

#include <complex.h>

#include "recordings/job.h"

struct inverse {
	struct teds_response *response; /* NULL if the sensor has none */
	double level; /* its magnitude at Reffreq, where the stated sensitivity holds */
	double limit; /* of the gain, as a ratio */
	double low; /* the band, in Hz */
	double high;
	double nyquist;
	double dc_gain;
};

/* Choose the band, and say what it is. Free the response whatever the result. */
enum exit_status inverse_prepare(struct inverse *inverse, const struct job *job,
				 const struct sensor *sensor);

/* How many samples into the past and the future its filter must reach. */
size_t inverse_reach(const struct inverse *inverse);

double complex inverse_gain(const struct inverse *inverse, double hertz);
