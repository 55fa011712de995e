/* SPDX-License-Identifier: MIT */
/* Filling in a struct teds_error. Each setter yields the code, to be returned. */
#pragma once

#include <stdarg.h>
#include <teds/error.h>

#include "base/util.h"

/* Control characters in the result are escaped, so arguments may come from a sensor. */
void error_vformat(struct teds_error *error, enum teds_status code, const char *format,
		   va_list arguments) PRINTF_LIKE(3, 0);
void error_format(struct teds_error *error, enum teds_status code, const char *format, ...)
	PRINTF_LIKE(3, 4);
void error_format_errno(struct teds_error *error, int number, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Macros, so that a static analyser sees which code comes back. */
#define error_set(error, code, ...) \
	(error_format(error, code, __VA_ARGS__), (enum teds_status)(code))
#define error_no_memory(error) error_set(error, TEDS_ERR_NO_MEMORY, "out of memory")

/* The message ends in ": " and the text of errno @number. */
#define error_system(error, number, ...) \
	(error_format_errno(error, number, __VA_ARGS__), (enum teds_status)TEDS_ERR_SYSTEM)

/* Put the formatted text and ": " before the message. */
void error_prefix(struct teds_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Record a position in text, and put "line L, column C: " before the message. */
void error_locate(struct teds_error *error, size_t line, size_t column);

enum teds_status error_copy(struct teds_error *to, const struct teds_error *from);
