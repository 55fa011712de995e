/* SPDX-License-Identifier: MIT */
/* Printing many numbers quickly. */
#pragma once

#include <stddef.h>

#define DECIMAL_SIZE 32

/* Exactly what "%.*g" gives for 1 to 12 @digits. Returns its length. */
size_t format_decimal(char text[DECIMAL_SIZE], double value, int digits);
