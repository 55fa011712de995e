// SPDX-License-Identifier: MIT
/* The names of the statuses, and the making of messages. */
#include <errno.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"

static const char *const status_names[] = {
	[TEDS_OK] = "ok",
	[TEDS_ERR_NO_MEMORY] = "no-memory",
	[TEDS_ERR_SYSTEM] = "system",
	[TEDS_ERR_INVALID] = "invalid",
	[TEDS_ERR_SYNTAX] = "syntax",
	[TEDS_ERR_LIMIT] = "limit",
	[TEDS_ERR_UNSUPPORTED] = "unsupported",
	[TEDS_ERR_NOT_FOUND] = "not-found",
	[TEDS_ERR_AMBIGUOUS] = "ambiguous",
	[TEDS_ERR_UNSPECIFIED] = "unspecified",
	[TEDS_ERR_RANGE] = "range",
	[TEDS_ERR_UNIT] = "unit",
	[TEDS_ERR_TOO_BIG] = "too-big",
	[TEDS_ERR_BLANK] = "blank",
	[TEDS_ERR_DAMAGED] = "damaged",
	[TEDS_ERR_TRUNCATED] = "truncated",
	[TEDS_ERR_UNKNOWN_TEMPLATE] = "unknown-template",
	[TEDS_ERR_MISSING_NODE] = "missing-node",
	[TEDS_ERR_DUPLICATE] = "duplicate",
	[TEDS_ERR_NO_DRIVER] = "no-driver",
	[TEDS_ERR_PERMISSION] = "permission",
	[TEDS_ERR_LOCKED] = "locked",
	[TEDS_ERR_NOT_CACHED] = "not-cached",
	[TEDS_ERR_EMPTY] = "empty",
	[TEDS_ERR_SHORT] = "short",
	[TEDS_ERR_DISCONNECTED] = "disconnected",
	[TEDS_ERR_NOISE] = "noise",
	[TEDS_ERR_PROTECTED] = "protected",
	[TEDS_ERR_ACCESS] = "access",
	[TEDS_ERR_VERIFY] = "verify",
	[TEDS_ERR_BACKUP] = "backup",
	[TEDS_ERR_SLOW_LINE] = "slow-line",
};

const char *teds_status_name(enum teds_status status)
{
	return (size_t)status < ARRAY_SIZE(status_names) ? status_names[status] : "unknown";
}

bool teds_status_is_damage(enum teds_status status)
{
	return status == TEDS_ERR_DAMAGED || status == TEDS_ERR_TRUNCATED ||
	       status == TEDS_ERR_UNKNOWN_TEMPLATE || status == TEDS_ERR_MISSING_NODE ||
	       status == TEDS_ERR_DUPLICATE;
}

void error_vformat(struct teds_error *error, enum teds_status code, const char *format,
		   va_list arguments)
{
	char message[TEDS_MESSAGE_SIZE];

	if (!error)
		return;
	text_vprint(message, sizeof(message), format, arguments);
	*error = (struct teds_error){ .code = code, .bit_offset = -1 };
	teds_text_escape(message, error->message, sizeof(error->message));
}

void error_format(struct teds_error *error, enum teds_status code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_vformat(error, code, format, arguments);
	va_end(arguments);
}

static void prepend(struct teds_error *error, const char *format, va_list arguments)
	PRINTF_LIKE(2, 0);

static void prepend(struct teds_error *error, const char *format, va_list arguments)
{
	/* A long name must not push the cause out of the message. */
	char prefix[TEDS_MESSAGE_SIZE / 3];
	char message[TEDS_MESSAGE_SIZE];

	text_vprint(prefix, sizeof(prefix), format, arguments);
	text_print(message, sizeof(message), "%s: %s", prefix, error->message);
	teds_text_escape(message, error->message, sizeof(error->message));
}

void error_format_errno(struct teds_error *error, int number, const char *format, ...)
{
	va_list arguments;

	if (!error)
		return;
	/* Thread-safe in glibc and musl, whose two strerror_r() disagree. */
	error_format(error, TEDS_ERR_SYSTEM, "%s", strerror(number));
	error->system_errno = number;
	va_start(arguments, format);
	prepend(error, format, arguments);
	va_end(arguments);
}

void error_prefix(struct teds_error *error, const char *format, ...)
{
	va_list arguments;

	if (!error)
		return;
	va_start(arguments, format);
	prepend(error, format, arguments);
	va_end(arguments);
}

void error_locate(struct teds_error *error, size_t line, size_t column)
{
	if (!error)
		return;
	error->line = (uint32_t)line;
	error->column = (uint32_t)column;
	error_prefix(error, "line %zu, column %zu", line, column);
}

enum teds_status error_copy(struct teds_error *to, const struct teds_error *from)
{
	if (to && to != from)
		*to = *from;
	return from->code;
}
