/* SPDX-License-Identifier: MIT */
/* Small things that every part of the library needs. */
#pragma once

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN_OF(a, b) ((a) < (b) ? (a) : (b))
#define MAX_OF(a, b) ((a) > (b) ? (a) : (b))
#define DIV_ROUND_UP(n, divisor) (((n) + (divisor)-1) / (divisor))

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
