// SPDX-License-Identifier: MIT
/*
 * printf() is exact by way of long arithmetic. But one product with a power of ten that a double
 * holds is off by under 0.0002 of the twelfth digit, which settles all but the closest roundings.
 */
#include "samples/decimal.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_DIGITS 12
#define TOO_CLOSE 0.001

static const double powers[] = { 1e0,  1e1,  1e2,  1e3,	 1e4,  1e5,  1e6,  1e7,
				 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
				 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };

static double shifted(double size, int places)
{
	return places < 0 ? size / powers[-places] : size * powers[places];
}

/* @size as so many @digits, and the power of ten of the first. False where printf() is needed. */
static bool round_to_digits(double size, int digits, uint64_t *whole, int *exponent)
{
	uint64_t bits;
	double scaled, fraction;

	if (!(size >= 1e-10 && size < 1e21))
		return false;
	/* The power of two times log10(2), which is right or one short. */
	memcpy(&bits, &size, sizeof(bits));
	*exponent = (((int)(bits >> 52) - 1023) * 1233 + 4096 * 16) / 4096 - 16;
	scaled = shifted(size, digits - 1 - *exponent);
	if (scaled >= powers[digits])
		scaled = shifted(size, digits - 1 - ++*exponent);
	*whole = (uint64_t)(int64_t)scaled;
	fraction = scaled - (double)(int64_t)*whole;
	*whole += fraction > 0.5;
	if ((double)(int64_t)*whole == powers[digits]) {
		*whole /= 10;
		++*exponent;
	}
	return fabs(fraction - 0.5) > TOO_CLOSE;
}

/* In halves, whose divisions are short and do not wait for each other. */
static void put_digits(char figures[MOST_DIGITS], uint64_t whole)
{
	uint32_t high = (uint32_t)(whole / 1000000);
	uint32_t low = (uint32_t)(whole % 1000000);

	for (int i = MOST_DIGITS / 2; i--; high /= 10, low /= 10) {
		figures[i] = (char)('0' + high % 10);
		figures[i + MOST_DIGITS / 2] = (char)('0' + low % 10);
	}
}

size_t format_decimal(char text[DECIMAL_SIZE], double value, int digits)
{
	/* Copies are of a fixed length, and the surplus is written over or ignored. */
	char figures[3 * MOST_DIGITS] = "";
	const char *first = figures + MOST_DIGITS - digits;
	char *end = text;
	int exponent, before;
	bool plain;
	uint64_t whole;

	if (!HAVE_EXTRAS || !round_to_digits(fabs(value), digits, &whole, &exponent))
		return (size_t)snprintf(text, DECIMAL_SIZE, "%.*g", digits, value);
	put_digits(figures, whole);
	plain = exponent >= -4 && exponent < digits;
	before = plain ? exponent + 1 : 1;
	*end = '-';
	end += value < 0;
	if (before > 0) {
		memcpy(end, first, MOST_DIGITS);
		memcpy(end + before + 1, first + before, MOST_DIGITS);
		end[before] = '.';
	} else {
		memcpy(end, "0.000", sizeof("0.000"));
		end += 1 - before;
		memcpy(end + 1, first, MOST_DIGITS);
	}
	for (end += digits + 1; end[-1] == '0';)
		end--;
	end -= end[-1] == '.';
	if (!plain) {
		*end++ = 'e';
		*end++ = exponent < 0 ? '-' : '+';
		*end++ = (char)('0' + abs(exponent) / 10);
		*end++ = (char)('0' + abs(exponent) % 10);
	}
	*end = '\0';
	return (size_t)(end - text);
}
