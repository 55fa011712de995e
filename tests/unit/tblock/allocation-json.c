// SPDX-License-Identifier: MIT
/* Each allocation of a request fails in its turn, and the block is none the worse for it. */
#include <errno.h>

#include "bench/bench.h"

static size_t countdown;

/* The linker's --wrap chooses the symbols' names. */
#define WRAP(name, parameters, arguments)                         \
	void *real_##name parameters __asm__("__real_" #name);    \
	void *wrapped_##name parameters __asm__("__wrap_" #name); \
	void *wrapped_##name parameters                           \
	{                                                         \
		if (!countdown || --countdown)                    \
			return real_##name arguments;             \
		errno = ENOMEM;                                   \
		return NULL;                                      \
	}

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
WRAP(strdup, (const char *text), (text))

#define PARAMETER "{\"PublicXdcrID\": 1, \"ParameterName\": \"MeasID\""

static const char *const requests[][2] = {
	{ "ReadParameter", PARAMETER "}" },
	{ "WriteParameter", PARAMETER ", \"Parameter\": 2}" },
	{ "GetNumberOfNodesInTransducerInterface", "{\"MMIID\": 0}" },
	{ "EncodeTEDS", "{\"MMXdcr\": {\"TEDS\": {\"BTEDS\": \"3d80112008e9030007\"}, "
			"\"PropertyList\": [{\"Name\": \"serial\", \"Value\": 2}]}}" },
};

static enum teds_tblock_code invoke(const char *const request[2], size_t doomed, char **reply)
{
	announce(0);
	countdown = doomed;
	return teds_tblock_invoke(block, request[0], request[1], strlen(request[1]), reply);
}

START_TEST(a_failed_allocation_gives_an_error_or_the_right_reply)
{
	char *expected, *reply;
	size_t doomed = 0;
	bool reached;

	add_port(0, 2);
	plug(0, 1, accelerometer("serial=1001"));
	start_block(TEDS_TBLOCK_ALLOW_WRITE);
	ck_assert(!invoke(requests[_i], 0, &expected));
	do {
		enum teds_tblock_code code = invoke(requests[_i], ++doomed, &reply);

		reached = !countdown;
		countdown = 0;
		ck_assert_msg(code ? reached && (!reply || strstr(reply, "memory")) :
				     !strcmp(reply, expected),
			      "allocation %zu: %s", doomed, reply);
		free(reply);
	} while (reached);
	ck_assert_uint_gt(doomed, 10);
	free(expected);
}
END_TEST

void add_tests(TCase *tests)
{
	add_bench(tests);
	add_table_test(tests, a_failed_allocation_gives_an_error_or_the_right_reply, requests);
}
