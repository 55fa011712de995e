// SPDX-License-Identifier: MIT
/* A stand-in for the line, under raw transactions. */
#include "wire.h"

#include <stdarg.h>

#include "base/text.h"
#include "support.h"

#define URN UINT64_C(0x0807060504030201)
#define MAX_REPLIES 16

static const char *replies[MAX_REPLIES];
static size_t reply_count;
static size_t transactions;
static char requests[16384];

static void note(const char *format, ...) PRINTF_LIKE(1, 2);

static void note(const char *format, ...)
{
	size_t length = strlen(requests);
	va_list arguments;

	va_start(arguments, format);
	text_vprint(requests + length, sizeof(requests) - length, format, arguments);
	va_end(arguments);
}

/* The codes are those of the ABI page, on purpose not taken from the header. */
static size_t note_step(const uint8_t *step, size_t *reply_size)
{
	static const char *const names[] = { "?",    "select", "reset", "write",
					     "read", "expect", "delay", "power" };
	size_t n = step[1] + step[2] * (size_t)256;
	size_t data = step[0] == 3 || step[0] == 5 ? n : step[0] == 7;

	ck_assert_uint_lt(step[0], ARRAY_SIZE(names));
	note("%s%s%s", *requests ? " " : "", names[step[0]], data ? ":" : "");
	for (size_t i = 0; i < data; i++)
		note("%02x", step[3 + i]);
	if (step[0] == 4 || step[0] >= 6)
		note(":%zu", n);
	if (step[0] == 4)
		*reply_size += n;
	return 3 + data;
}

static enum teds_status transact(const struct raw_link *link, const struct buffer *request,
				 unsigned int wait_ms, uint8_t *reply, size_t reply_size,
				 struct teds_error *cause)
{
	const char *hex = replies[MIN_OF(transactions, reply_count - 1)];
	size_t offset = 8, asked = 0;

	(void)link;
	(void)wait_ms;
	(void)cause;
	ck_assert_mem_eq(request->data, "\1\2\3\4\5\6\7\10", 8);
	if (transactions++)
		note(" |");
	while (offset < request->size)
		offset += note_step(request->data + offset, &asked);
	ck_assert_uint_eq(offset, request->size);
	ck_assert_uint_eq(asked, reply_size);
	memset(reply, 0xff, reply_size);
	for (size_t i = 0; i < reply_size && hex[2 * i]; i++)
		reply[i] = (uint8_t)(hex_digit(hex[2 * i]) * 16 + hex_digit(hex[2 * i + 1]));
	return TEDS_OK;
}

const struct raw_link *wire_with_replies(const char *first, ...)
{
	static const struct raw_link link = { .transact = transact, .urn = URN };
	va_list more;

	reply_count = 0;
	transactions = 0;
	requests[0] = '\0';
	va_start(more, first);
	for (const char *hex = first; hex && reply_count < MAX_REPLIES;
	     hex = va_arg(more, const char *))
		replies[reply_count++] = hex;
	va_end(more);
	return &link;
}

size_t wire_transactions(void)
{
	return transactions;
}

const char *wire_requests(void)
{
	return requests;
}
