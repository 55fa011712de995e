// SPDX-License-Identifier: MIT
/*
 * Thousands of reads and writes of a simulated sensor under faults, in one process, since starting
 * one is slow in a guest. What the sensor reads as is judged against files, and what it holds
 * against the simulator's own view of the chip. Prints lines of "name count".
 *
 *   wire-faults PORT URN OLD flip PER_BILLION READS
 *   wire-faults PORT URN OLD FAULT STEP NEW    FAULT: cut-after, cut-after-copies or tear-copy
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <teds.h>
#include <unistd.h>

#define REPLY_SIZE 4096

enum outcome {
	OUTCOME_OLD,
	OUTCOME_NEW,
	OUTCOME_DAMAGED,
	OUTCOME_FAILED,
	OUTCOME_WRONG,
	OUTCOME_COUNT,
};

struct image {
	uint8_t bytes[REPLY_SIZE];
	size_t size;
};

struct bench {
	struct teds_context *context;
	const char *port;
	const char *urn;
	struct teds_document *old;
	struct teds_document *new;
	struct image original;
	unsigned long outcomes[OUTCOME_COUNT];
	unsigned long wrong_elsewhere; /* for a reader that has no record of the write */
	unsigned long restored;
};

/* @argument and @number may be NULL. */
static struct image ask_simulator(const struct bench *bench, const char *verb, const char *argument,
				  const char *number)
{
	const char *const words[] = { verb, bench->port, argument, number, "" };
	int fd = open("/dev/w1_mmi_sim", O_RDWR | O_CLOEXEC);
	struct image reply = { 0 };
	char verdict[3];
	ssize_t size;

	for (size_t i = 0; fd >= 0 && i < sizeof(words) / sizeof(*words); i++) {
		if (words[i] && write(fd, words[i], strlen(words[i]) + 1) < 0)
			err(EXIT_FAILURE, "%s", verb);
	}
	if (fd < 0 || read(fd, verdict, sizeof(verdict)) != sizeof(verdict) ||
	    memcmp(verdict, "ok\n", sizeof(verdict)) != 0)
		errx(EXIT_FAILURE, "the simulator refuses '%s'", verb);
	size = read(fd, reply.bytes, sizeof(reply.bytes));
	reply.size = size > 0 ? (size_t)size : 0;
	close(fd);
	return reply;
}

static void set_fault(const struct bench *bench, const char *fault, unsigned long number)
{
	char text[24];

	snprintf(text, sizeof(text), "%lu", number);
	ask_simulator(bench, "fault", fault, text);
}

static enum outcome judge(const struct bench *bench, enum teds_status status,
			  const struct teds_document *document)
{
	if (status)
		return teds_status_is_damage(status) ? OUTCOME_DAMAGED : OUTCOME_FAILED;
	if (!teds_document_diff(bench->old, document, NULL, NULL))
		return OUTCOME_OLD;
	if (bench->new && !teds_document_diff(bench->new, document, NULL, NULL))
		return OUTCOME_NEW;
	return OUTCOME_WRONG;
}

static enum outcome read_sensor(const struct bench *bench)
{
	const struct teds_document *document = NULL;
	struct teds_sensor_list *list;
	enum teds_status status = teds_sensor_find(bench->context, bench->port, 0, &list, NULL);
	enum outcome outcome;

	if (!status)
		status = teds_sensor_document(teds_sensor_list_get(list, 0), &document, NULL);
	outcome = judge(bench, status, document);
	teds_sensor_list_free(list);
	return outcome;
}

static enum outcome decode_chip(const struct bench *bench)
{
	struct image image = ask_simulator(bench, "dump", bench->urn, NULL);
	struct teds_document *document;
	enum teds_status status = teds_decode(bench->context, image.bytes, image.size,
					      TEDS_FORM_AUTO, &document, NULL);
	enum outcome outcome = judge(bench, status, document);

	teds_document_free(document);
	return outcome;
}

/* Without a @document: restore. */
static enum teds_status write_sensor(const struct bench *bench,
				     const struct teds_document *document, struct teds_error *error)
{
	struct teds_write *write;
	enum teds_status status = teds_write_begin(bench->context, bench->port, &write, error);

	if (status)
		return status;
	teds_write_set_access(write, TEDS_ACCESS_CAL);
	status = document ? teds_write_prepare(write, document, error) :
			    teds_write_prepare_restore(write, NULL, error);
	if (!status)
		status = teds_write_commit(write, error);
	teds_write_end(write);
	return status;
}

static bool restore(const struct bench *bench)
{
	struct teds_error error;
	struct image now;

	if (write_sensor(bench, NULL, &error)) {
		warnx("restore: %s", error.message);
		return false;
	}
	now = ask_simulator(bench, "dump", bench->urn, NULL);
	return now.size == bench->original.size &&
	       memcmp(now.bytes, bench->original.bytes, now.size) == 0 &&
	       read_sensor(bench) == OUTCOME_OLD;
}

/* Move the fault on until it comes too late to stop the write. */
static void sweep(struct bench *bench, const char *fault, unsigned long step)
{
	struct teds_error error;

	/* So that there is a backup also for a cut that comes before the write makes its own. */
	if (write_sensor(bench, bench->new, &error) || write_sensor(bench, NULL, &error))
		errx(EXIT_FAILURE, "without a fault: %s", error.message);
	for (unsigned long when = 1;; when += step) {
		enum teds_status status;
		enum outcome elsewhere;

		set_fault(bench, fault, when);
		status = write_sensor(bench, bench->new, &error);
		ask_simulator(bench, "end-faults", NULL, NULL);
		if (status && status != TEDS_ERR_DISCONNECTED)
			errx(EXIT_FAILURE, "%s %lu: %s", fault, when, error.message);
		if (!status)
			break;
		bench->outcomes[read_sensor(bench)]++;
		elsewhere = decode_chip(bench);
		bench->wrong_elsewhere += elsewhere == OUTCOME_WRONG || elsewhere == OUTCOME_FAILED;
		bench->restored += restore(bench);
	}
	if (decode_chip(bench) != OUTCOME_NEW || !restore(bench))
		errx(EXIT_FAILURE, "a write that reported success did not store the new TEDS");
}

static struct teds_document *load(struct teds_context *context, const char *path)
{
	struct teds_document *document;
	struct teds_error error;

	if (teds_decode_file(context, path, TEDS_FORM_AUTO, &document, &error))
		errx(EXIT_FAILURE, "%s", error.message);
	return document;
}

static void print_counts(const struct bench *bench)
{
	static const char *const names[] = { "old", "new", "damaged", "failed", "wrong" };
	unsigned long total = 0;

	for (size_t i = 0; i < OUTCOME_COUNT; i++) {
		printf("%s %lu\n", names[i], bench->outcomes[i]);
		total += bench->outcomes[i];
	}
	printf("total %lu\n", total);
	if (bench->new)
		printf("wrong_elsewhere %lu\nrestored %lu\n", bench->wrong_elsewhere,
		       bench->restored);
}

int main(int argc, char **argv)
{
	struct bench bench = { .context = teds_context_new() };
	unsigned long number = argc == 7 ? strtoul(argv[5], NULL, 10) : 0;

	if (!number || !bench.context)
		errx(EXIT_FAILURE, "usage: PORT URN OLD {flip PER_BILLION READS | FAULT STEP NEW}");
	bench.port = argv[1];
	bench.urn = argv[2];
	bench.old = load(bench.context, argv[3]);
	bench.original = ask_simulator(&bench, "dump", bench.urn, NULL);
	if (strcmp(argv[4], "flip") == 0) {
		set_fault(&bench, "flip", number);
		for (unsigned long left = strtoul(argv[6], NULL, 10); left; left--)
			bench.outcomes[read_sensor(&bench)]++;
		ask_simulator(&bench, "end-faults", NULL, NULL);
	} else {
		bench.new = load(bench.context, argv[6]);
		sweep(&bench, argv[4], number);
	}
	print_counts(&bench);
	teds_document_free(bench.new);
	teds_document_free(bench.old);
	teds_context_free(bench.context);
	return EXIT_SUCCESS;
}
