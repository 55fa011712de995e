// SPDX-License-Identifier: MIT
/* What write, set, calibrate and restore have in common. */
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "arguments/sensors.h"

const char *const access_words[] = {
	[TEDS_ACCESS_USR] = "usr",
	[TEDS_ACCESS_CAL] = "cal",
	[TEDS_ACCESS_ID] = "id",
	NULL,
};

const struct command_option write_options[] = {
	{ "access", 0, "LEVEL", "what may change on a sensor: usr (default), cal or id" },
	{ "lock-otp", 0, NULL, "allow programming a DS2430A's one-time register, for ever" },
	{ "dry-run", 'n', NULL, "show the change and stop" },
	{ 0 },
};

enum exit_status write_begin(const struct invocation *invocation, const char *device,
			     struct teds_write **write)
{
	const struct teds_channel_config *config = source_channel(invocation, device);
	struct teds_error error;
	size_t level;
	enum exit_status status = option_choice(invocation, "access", access_words, &level);

	*write = NULL;
	if (status)
		return status;
	if (config && config->file)
		return print_failure("%s has no chip: its TEDS is the file %s", device,
				     config->file);
	if (teds_write_begin(invocation->context, config ? config->port : device, write, &error))
		return print_source_error(device, &error);
	teds_write_set_access(*write, (enum teds_access)level);
	teds_write_set_lock_otp(*write, option_value(invocation, "lock-otp") != NULL);
	return EXIT_DONE;
}

static void show_whole(const char *heading, const struct teds_document *document)
{
	printf("%s: ", heading);
	if (document)
		show_identity(stdout, document);
	else
		fputs("no TEDS", stdout);
	putchar('\n');
}

static void show_change(const struct invocation *invocation, const struct teds_write *write)
{
	const struct teds_document *before = teds_write_before(write);
	const struct teds_document *after = teds_write_after(write);

	if (before && after) {
		if (!show_changes(stdout, invocation, before, after))
			puts("No field changes, only bytes around them.");
		return;
	}
	show_whole("Before", before);
	if (after) {
		puts("After:");
		show_text(after);
	} else {
		show_whole("After", NULL);
	}
}

static void show_path(const char *heading, const char *path)
{
	if (!path)
		return;
	printf("%s: ", heading);
	put_escaped(stdout, path);
	putchar('\n');
}

void hold_signals(sigset_t *previous)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&blocked, signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, previous);
}

static size_t print_write_warnings(const struct teds_write *write, size_t from)
{
	const char *warning;

	for (; (warning = teds_write_warning(write, from)); from++)
		print_warning("%s", warning);
	return from;
}

static bool confirm(const char *question)
{
	char answer[16] = "";

	fprintf(stderr, "%s [y/N] ", question);
	if (!fgets(answer, sizeof(answer), stdin))
		fputc('\n', stderr);
	answer[strcspn(answer, "\r\n")] = '\0';
	return strcasecmp(answer, "y") == 0 || strcasecmp(answer, "yes") == 0;
}

/* A new chip's contents are undefined, and so look like a TEDS whose first page is damaged. */
static bool may_be_new_chip(const struct teds_write *write)
{
	const struct teds_document *document;

	return teds_status_is_damage(
		       teds_sensor_document(teds_write_sensor(write), &document, NULL)) &&
	       !document;
}

/* What to ask a person before the commit, or NULL. Nobody is asked about what would fail anyway. */
static const char *question_for(struct teds_write *write)
{
	enum teds_status status = teds_write_check(write, NULL);

	if (!teds_write_copies(write) || !isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
		return NULL;
	if (status != TEDS_ERR_ACCESS || !may_be_new_chip(write))
		return !status && teds_write_is_doubtful(write) ? "Write it all the same?" : NULL;
	teds_write_set_access(write, TEDS_ACCESS_ID);
	return teds_write_check(write, NULL) ?
		       NULL :
		       "The chip is new, or its TEDS is damaged. Replace all that it holds?";
}

enum exit_status write_finish(const struct invocation *invocation, struct teds_write *write)
{
	const char *name = teds_sensor_name(teds_write_sensor(write));
	size_t warned = print_write_warnings(write, 0);
	size_t copies = teds_write_copies(write);
	const char *plural = copies == 1 ? "" : "s";
	const char *question;
	enum teds_status status;
	struct teds_error error;

	show_path("Restoring", teds_write_restore_path(write));
	if (copies)
		show_change(invocation, write);
	else
		printf("%s holds this already; nothing to write.\n", name);
	fflush(stdout);

	if (option_value(invocation, "dry-run")) {
		if (teds_write_check(write, &error))
			print_warning("%s", error.message);
		if (copies)
			printf("Dry run: %zu row%s of %s would be written.\n", copies, plural,
			       name);
		return EXIT_DONE;
	}
	question = question_for(write);
	if (question && !confirm(question))
		return print_failure("%s: nothing was written", name);
	hold_signals(NULL);
	status = teds_write_commit(write, &error);
	print_write_warnings(write, warned);
	show_path("Backup", teds_write_backup_path(write));
	if (status)
		return print_error(NULL, &error);
	if (copies)
		printf("Wrote and verified %zu row%s of %s.\n", copies, plural, name);
	return EXIT_DONE;
}

enum exit_status write_document(const struct invocation *invocation, struct teds_write *write,
				const struct teds_document *document)
{
	struct teds_error error;

	if (teds_write_prepare(write, document, &error))
		return print_error(NULL, &error);
	return write_finish(invocation, write);
}

enum exit_status write_begin_edit(const struct invocation *invocation, const char *device,
				  struct teds_write **write, const struct teds_document **document)
{
	enum exit_status status;

	*write = NULL;
	*document = NULL;
	if (option_value(invocation, "output"))
		return print_usage_error(invocation, "--output goes with a file, not a sensor");
	status = write_begin(invocation, device, write);
	if (!status)
		status = sensor_report(teds_write_sensor(*write), document);
	if (source_is_whole(*document) ||
	    (*document && teds_document_fault(*document)->code == TEDS_ERR_DUPLICATE))
		return EXIT_DONE;
	return status;
}
