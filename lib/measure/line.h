/* SPDX-License-Identifier: MIT */
/* A straight line over a block of samples, with the promises of teds_scaler_convert(). */
#ifndef TEDS_MEASURE_LINE_H
#define TEDS_MEASURE_LINE_H

#include <teds/unit.h>

size_t line_convert(struct teds_conversion line, const double *input, double *output, size_t count);

/* Works in single precision, so only for a line of which line_fits_float() holds. */
size_t line_convert_float(struct teds_conversion line, const float *input, float *output,
			  size_t count);
bool line_fits_float(struct teds_conversion line);

#endif
