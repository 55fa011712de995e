// SPDX-License-Identifier: MIT
/* One block in several threads. check-threads runs this under ThreadSanitizer. */
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "bench/bench.h"

#define PORTS 3
#define ROUNDS 10
#define WRITE "{\"XdcrChannelID\": %d, \"PropertyName\": \"MeasID\", \"Property\": %d}"

struct client {
	pthread_t thread;
	int port;
	int failures;
};

static int fails(const char *operation, const char *arguments)
{
	char *reply;
	enum teds_tblock_code code =
		teds_tblock_invoke(block, operation, arguments, strlen(arguments), &reply);

	if (code)
		fprintf(stderr, "%s: %s\n", operation, reply);
	free(reply);
	return code != TEDS_MJ_COMPLETE;
}

static void start(void)
{
	static const char *const axes[PORTS] = { "Direction=x", "Direction=y", "Direction=z" };

	/* Without a TZ, glibc's tzset() allocates each time, under a lock that TSan cannot see. */
	setenv("TZ", "UTC0", 1);
	tzset();
	for (int i = 0; i < PORTS; i++) {
		add_port(i, 2);
		plug(i, i + 1, accelerometer("serial=1001", axes[i]));
	}
	start_block(TEDS_TBLOCK_ALLOW_WRITE);
}

static void *write_often(void *data)
{
	struct client *client = data;
	char arguments[128];

	for (int i = 1; i <= ROUNDS; i++) {
		snprintf(arguments, sizeof(arguments), WRITE, client->port + 1, 100 + i);
		client->failures += fails("SetXdcrChannelProperty", arguments);
		snprintf(arguments, sizeof(arguments), "{\"MMIID\": %d}", client->port);
		client->failures += fails("RefreshTransducerInterface", arguments);
	}
	return NULL;
}

static void *read_often(void *data)
{
	struct client *client = data;
	char arguments[128], *event;

	for (int id = 25; id <= 43; id++) {
		snprintf(arguments, sizeof(arguments),
			 "{\"MMXdcr\": {\"TEDS\": {\"TemplateList\": [{\"TemplateID\": %d}]}, "
			 "\"PropertyList\": []}}",
			 id);
		client->failures += fails("EncodeTEDS", arguments) + fails("GetTBlockTBOM", "") +
				    fails("ReadParameter",
					  "{\"PublicXdcrID\": 1, \"ParameterName\": \"MeasID\"}");
		client->failures += teds_tblock_next_event(block, &event, NULL) != TEDS_OK;
		free(event);
	}
	return NULL;
}

START_TEST(readers_never_see_half_a_write)
{
	struct client clients[2 * PORTS] = { 0 };

	start();
	for (int i = 0; i < 2 * PORTS; i++) {
		clients[i].port = i;
		ck_assert(!pthread_create(&clients[i].thread, NULL,
					  i < PORTS ? write_often : read_often, &clients[i]));
	}
	for (int i = 0; i < 10 * ROUNDS; i++) {
		announce(i % PORTS);
		ask("GetTBlockStatus", "");
	}
	for (int i = 0; i < 2 * PORTS; i++)
		ck_assert(!pthread_join(clients[i].thread, NULL) && !clients[i].failures);
	assert_json(ask("ReadParameter", "{'PublicXdcrID': 1, 'ParameterName': 'MeasID'}"),
		    "Parameter.Value", "[110, 110, 110]");
}
END_TEST

START_TEST(a_write_that_waits_holds_up_nothing_else)
{
	struct client writer = { .port = 0 };
	int turn;

	start();
	turn = open("sys/mmi0/rescan", O_WRONLY | O_CLOEXEC);
	ck_assert(turn >= 0 && !flock(turn, LOCK_EX));
	ck_assert(!pthread_create(&writer.thread, NULL, write_often, &writer));
	while (!at(ask("GetTransducerInterfaceStatus", "{'MMIID': 0}"),
		   "TransducerInterfaceStatus.BUSY")
			->integer)
		usleep(1000);
	announce(0);
	assert_json(ask("GetXdcrChannelProperty", "{'XdcrChannelID': 1, 'PropertyName': 'MeasID'}"),
		    "Property.Value", "1");
	ask("SetXdcrChannelProperty",
	    "{'XdcrChannelID': 2, 'PropertyName': 'MeasID', 'Property': 2}");
	refused(BUSY, "LockTransducerInterfaceMode", "{'MMIID': 0}", "under way");
	close(turn);
	ck_assert(!pthread_join(writer.thread, NULL) && !writer.failures);
}
END_TEST

void add_tests(TCase *tests)
{
	add_bench(tests);
	tcase_add_test(tests, readers_never_see_half_a_write);
	tcase_add_test(tests, a_write_that_waits_holds_up_nothing_else);
}
