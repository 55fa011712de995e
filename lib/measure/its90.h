/* SPDX-License-Identifier: MIT */
/* The ITS-90 reference functions of thermocouples. */
#pragma once

#include <teds/base.h>

/* One polynomial, and its range in °C. */
struct its90_piece {
	char type;
	uint8_t terms;
	double low;
	double high;
};

struct its90_function {
	const struct its90_piece *pieces;
	const double *coefficients;
	double low; /* its range, in °C */
	double high;
};

/* @type is one of the letters BEJKNRST. */
void its90_function(char type, struct its90_function *function);

/* Against a junction at 0 °C. Does not check the range. */
double its90_volts(const struct its90_function *function, double celsius);
