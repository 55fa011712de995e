// SPDX-License-Identifier: MIT
/* tedsctl edit: the bench page on one file. */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "edit/edit.h"

#define ADDRESS "127.0.0.1:0"
#define SUFFIX ".html"

static const struct http_route routes[] = { PAGE_ROUTES, { 0 } };

/* Anyone can read a command line, so the token goes in a private file that leads to the page. */
static int write_signpost(const char *url, char path[PATH_MAX])
{
	const char *folder = getenv("XDG_RUNTIME_DIR");
	int number = 0;
	int fd;

	snprintf(path, PATH_MAX, "%s/tedsctl-edit-XXXXXX" SUFFIX,
		 folder && *folder == '/' ? folder : "/tmp");
	fd = mkstemps(path, strlen(SUFFIX));
	if (fd < 0) {
		*path = '\0';
		return errno;
	}
	if (dprintf(fd, "<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0;url=%s\">\n",
		    url) < 0)
		number = errno;
	close(fd);
	return number;
}

/* In a session of its own and with its signals back, so that Ctrl-C leaves the browser open. */
static int start_browser(char *path)
{
	char *arguments[] = { (char[]){ "xdg-open" }, path, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;
	int number;

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigaddset(&signals, SIGPIPE);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawn_file_actions_init(&files);
	/* The address must be the first line of output. */
	number = posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
	if (!number)
		number = posix_spawnp(NULL, *arguments, &files, &attributes, arguments, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return number;
}

static void open_browser(const char *url, char signpost[PATH_MAX])
{
	int number = write_signpost(url, signpost);

	if (!number)
		number = start_browser(signpost);
	if (number)
		print_warning("cannot start xdg-open (%s): open the address in a browser",
			      strerror(number));
}

static enum exit_status run(const struct invocation *invocation)
{
	struct page page = { invocation, file_actions, invocation->operands[0], true };
	struct http_site site = { .routes = routes, .data = &page };
	struct http_server *server = NULL;
	char signpost[PATH_MAX] = "";
	enum exit_status status;

	if (strcmp(page.file, "-") == 0)
		return print_usage_error(invocation, "edit needs a file, not standard input");
	status = check_edited_file(&page);
	if (!status)
		status = http_server_new(invocation, ADDRESS, &server);
	if (!status && !option_value(invocation, "no-browser"))
		open_browser(http_server_url(server), signpost);
	if (!status)
		status = http_server_run(server, &site);
	if (*signpost)
		unlink(signpost);
	http_server_free(server);
	return status;
}

static const struct command_option options[] = {
	{ "no-browser", 0, NULL, "only print the page's address" },
	{ 0 },
};

const struct command edit_command = {
	.name = "edit",
	.operands = "FILE",
	.summary = EDIT_SUMMARY,
	.min_operands = 1,
	.max_operands = 1,
	.options = options,
	.run = run,
};
