// SPDX-License-Identifier: MIT
/* tedsctl batch: a TEDS for each row of a table, as files or on one blank chip after another. */
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "arguments/sensors.h"

#define POLL_MICROSECONDS 200000

struct job {
	const struct invocation *invocation;
	const char *table; /* its name */
	struct teds_batch *batch;
	struct teds_port *port;
	const char *log;
	uint64_t seen; /* the chip that has been dealt with, until it is taken away */
	enum teds_status trouble; /* the last that was printed, so as not to repeat it */
};

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static void print_finding(const struct teds_error *finding, void *user_data)
{
	const struct job *job = user_data;

	if (finding->code)
		print_error(job->table, finding);
	else
		print_warning("%s: %s", job->table, finding->message);
}

static enum exit_status refuse_table(const struct job *job, const struct teds_error *error)
{
	return print_failure("%s: %s; nothing was written", job->table, error->message);
}

enum pass {
	COMPARE,
	WRITE,
};

/* A file that is there already must be the same, and then stays as it is. */
static enum exit_status put_file(const struct job *job, size_t index, const char *path,
				 const uint8_t *data, size_t size, enum pass pass)
{
	struct teds_error error;
	size_t old_size;
	uint8_t *old;
	bool same;

	if (teds_file_read(path, &old, &old_size, &error)) {
		if (error.system_errno != ENOENT ||
		    (pass == WRITE && teds_file_write(path, data, size, &error)))
			return print_error(NULL, &error);
		return EXIT_DONE;
	}
	same = old_size == size && memcmp(old, data, size) == 0;
	free(old);
	if (same)
		return EXIT_DONE;
	return print_failure("%s: line %zu: %s exists, and differs; remove it to have it made anew",
			     job->table, teds_batch_line(job->batch, index), path);
}

/* Rows that the check has refused are passed over, unless it has @passed. */
static enum exit_status put_files(const struct job *job, const char *folder, enum pass pass,
				  bool passed)
{
	enum exit_status status = EXIT_DONE;

	for (size_t i = 0; i < teds_batch_count(job->batch) && !(status && pass == WRITE); i++) {
		struct teds_document *document;
		char path[PATH_MAX + 16];
		struct teds_error error;
		uint8_t *data = NULL;
		size_t size;

		if (!teds_batch_make(job->batch, i, &document, &error) &&
		    !teds_encode(document, TEDS_FORM_TED, TEDS_CHIP_NONE, 0, &data, &size,
				 &error)) {
			snprintf(path, sizeof(path), "%s/%" PRIu32 ".ted", folder,
				 teds_document_basic(document)->serial);
			status = worse_status(status, put_file(job, i, path, data, size, pass));
		} else if (passed) {
			status = print_error(job->table, &error);
		}
		free(data);
		teds_document_free(document);
	}
	return status;
}

static enum exit_status make_files(const struct job *job, const char *folder)
{
	size_t count = teds_batch_count(job->batch);

	if (mkdir(folder, 0777) && errno != EEXIST)
		return print_failure("cannot make %s: %s", folder, strerror(errno));
	if (put_files(job, folder, WRITE, true))
		return EXIT_FAILED;
	printf("%zu file%s in ", count, count == 1 ? " is" : "s are");
	put_escaped(stdout, folder);
	puts(".");
	return EXIT_DONE;
}

/* What another chip, or the same one pushed in properly, may mend. */
static bool is_passing(enum teds_status status)
{
	return status == TEDS_ERR_SHORT || status == TEDS_ERR_DISCONNECTED ||
	       status == TEDS_ERR_NOISE || status == TEDS_ERR_SLOW_LINE ||
	       status == TEDS_ERR_AMBIGUOUS || status == TEDS_ERR_PROTECTED ||
	       status == TEDS_ERR_VERIFY || status == TEDS_ERR_NOT_FOUND;
}

static enum teds_status write_chip(struct job *job, struct teds_write *write,
				   struct teds_error *error)
{
	enum teds_status status;
	const char *warning;
	sigset_t signals;
	uint32_t serial;

	job->seen = teds_sensor_node(teds_write_sensor(write), 0);
	job->trouble = TEDS_OK;
	teds_write_set_lock_otp(write, option_value(job->invocation, "lock-otp"));
	hold_signals(&signals);
	status = teds_batch_write(job->batch, job->log, write, &serial, error);
	for (size_t i = 0; (warning = teds_write_warning(write, i)); i++)
		print_warning("%s", warning);
	if (!status)
		printf("Wrote and verified serial %" PRIu32 " on %s. Take it away.\n", serial,
		       teds_sensor_name(teds_write_sensor(write)));
	fflush(stdout);
	teds_write_end(write);
	sigprocmask(SIG_SETMASK, &signals, NULL);
	return status;
}

static bool is_plugged(const struct job *job, uint64_t urn)
{
	char text[TEDS_URN_TEXT_SIZE];
	struct teds_port *port;
	bool here;

	if (teds_port_open(job->invocation->context, teds_urn_format(urn, text), &port, NULL))
		return false;
	here = strcmp(teds_port_name(port), teds_port_name(job->port)) == 0;
	teds_port_close(port);
	return here;
}

/* By a scan, since not every port notices a plug. */
static enum exit_status look(struct job *job)
{
	struct teds_write *write;
	struct teds_error error;
	enum teds_status status = teds_port_rescan(job->port, &error);

	if (!status && job->seen && is_plugged(job, job->seen))
		return EXIT_DONE;
	job->seen = 0;
	if (!status)
		status = teds_write_begin(job->invocation->context, teds_port_name(job->port),
					  &write, &error);
	if (!status)
		status = write_chip(job, write, &error);
	if (status && status != TEDS_ERR_EMPTY && !is_passing(status))
		return print_error(NULL, &error);
	if (status && status != TEDS_ERR_EMPTY && status != job->trouble)
		print_warning("%s", error.message);
	job->trouble = status;
	return EXIT_DONE;
}

static enum exit_status write_chips(struct job *job)
{
	size_t announced = 0;
	struct teds_error error;
	size_t left, unfinished;

	for (bool looked = false;; looked = true) {
		if (teds_batch_progress(job->batch, job->log, &left, &unfinished, &error))
			return print_error(NULL, &error);
		/* The chip of an unfinished write may still be on the port. */
		if (!left && (looked || !unfinished))
			break;
		if (left != announced)
			printf("Waiting for a blank chip on %s: %zu to go.\n",
			       teds_port_name(job->port), left);
		else if (looked)
			usleep(POLL_MICROSECONDS);
		announced = left;
		fflush(stdout);
		if (look(job))
			return EXIT_FAILED;
	}
	if (unfinished)
		return print_failure(
			"%s has %zu unfinished serial%s: plug in the chip that it names and run this again, or scrap that chip and delete its line",
			job->log, unfinished, plural(unfinished));
	fputs("Every row is written, as logged in ", stdout);
	put_escaped(stdout, job->log);
	puts(".");
	return EXIT_DONE;
}

static enum exit_status use_port(struct job job, const char *name)
{
	int stem = (int)(strlen(job.table) - (path_has_extension(job.table, "csv") ? 4 : 0));
	char beside[PATH_MAX + 16];
	enum exit_status status;
	struct teds_error error;

	snprintf(beside, sizeof(beside), "%.*s.log.csv", stem, job.table);
	if (!job.log)
		job.log = beside;
	if (teds_port_open(job.invocation->context, source_resolve(job.invocation, name), &job.port,
			   &error))
		return print_error(NULL, &error);
	status = write_chips(&job);
	teds_port_close(job.port);
	return status;
}

static enum exit_status check_and_write(const struct job *job, enum teds_chip chip)
{
	const char *folder = option_value(job->invocation, "out-dir");
	size_t count = teds_batch_count(job->batch);
	struct teds_error error;
	bool passed = !teds_batch_check(job->batch, chip, &error);

	if (folder && put_files(job, folder, COMPARE, passed) && passed)
		return print_failure("nothing was written");
	if (!passed)
		return refuse_table(job, &error);
	if (option_value(job->invocation, "dry-run")) {
		printf("Dry run: %zu row%s without a fault.\n", count, plural(count));
		return EXIT_DONE;
	}
	return folder ? make_files(job, folder) :
			use_port(*job, option_value(job->invocation, "port"));
}

static enum exit_status read_options(const struct invocation *invocation, enum teds_chip *chip)
{
	const char *name = option_value(invocation, "chip");
	const char *folder = option_value(invocation, "out-dir");
	bool has_port = option_value(invocation, "port");
	bool has_log = option_value(invocation, "log");
	struct teds_error error;

	if (folder ? has_port || !*folder : !has_port)
		return print_usage_error(invocation, "batch needs either --out-dir or --port");
	if (!has_port && (has_log || option_value(invocation, "lock-otp")))
		return print_usage_error(invocation, "--log and --lock-otp go with --port");
	if (has_port && !has_log && strcmp(invocation->operands[1], "-") == 0)
		return print_usage_error(invocation, "a table from standard input needs --log");
	if (name && teds_chip_parse(name, chip, &error))
		return print_usage_error(invocation, "--chip: %s", error.message);
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct job job = { invocation, invocation->operands[1],
			   .log = option_value(invocation, "log") };
	enum teds_chip chip = TEDS_CHIP_NONE;
	enum exit_status status = read_options(invocation, &chip);
	struct teds_document *base = NULL;
	struct teds_error error;
	uint8_t *table = NULL;
	size_t size;

	if (!status)
		status = source_load(invocation, invocation->operands[0], &base);
	if (source_is_whole(base)) {
		if (source_read_bytes(job.table, &table, &size, &error))
			status = print_error(NULL, &error);
		else if (teds_batch_new(base, table, size, print_finding, &job, &job.batch, &error))
			status = refuse_table(&job, &error);
		else
			status = check_and_write(&job, chip);
	}
	teds_batch_free(job.batch);
	free(table);
	teds_document_free(base);
	return status;
}

static const struct command_option options[] = {
	{ "out-dir", 0, "DIR", "write each row to DIR/SERIAL.ted" },
	{ "port", 0, "PORT", "write each row to the next blank chip on PORT" },
	{ "log", 0, "FILE", "which serial is on which chip (default: TABLE.log.csv)" },
	{ "chip", 0, "NAME", "the chip that every row must fit, such as DS2431" },
	{ "lock-otp", 0, NULL, "allow programming a DS2430A's one-time register, for ever" },
	{ "dry-run", 'n', NULL, "check the rows and stop" },
	{ 0 },
};

const struct command batch_command = {
	.name = "batch",
	.operands = "BASE TABLE.csv",
	.summary = "make a TEDS for each row of a table, as files or on blank chips",
	.min_operands = 2,
	.max_operands = 2,
	.options = options,
	.run = run,
};
