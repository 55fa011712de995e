// SPDX-License-Identifier: MIT
/* Running one hook for one event. No shell comes between the variables and the hook. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "helper.h"

#define SEARCH_PATH "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
#define DEFAULT_TIMEOUT_S 600
#define LONGEST_TIMEOUT_S 86400
#define EXIT_CANNOT_RUN 127

static time_t timeout_seconds(void)
{
	const char *text = getenv("MMI_HOOK_TIMEOUT");
	uint64_t seconds;

	if (!text || !text_read_unsigned(&text, &seconds) || *text || !seconds)
		return DEFAULT_TIMEOUT_S;
	return (time_t)MIN_OF(seconds, LONGEST_TIMEOUT_S);
}

/* Makes the variables the whole environment, and the document standard input. */
static bool adopt_event(int fd)
{
	uint8_t *data;
	char *line, *end;
	size_t size;

	if (teds_file_read_fd(fd, "the event", &data, &size, NULL) || clearenv() ||
	    setenv("PATH", SEARCH_PATH, 1))
		return false;
	for (line = (char *)data; (end = strchr(line, '\n')) && end > line; line = end + 1) {
		*end = '\0';
		if (putenv(line))
			return false;
	}
	return lseek(fd, (end ? end + 1 : line) - (char *)data, SEEK_SET) >= 0 &&
	       dup2(fd, STDIN_FILENO) >= 0;
}

static void become_hook(const char *name, int fd)
{
	char path[PATH_MAX];
	sigset_t none;

	text_print(path, sizeof(path), HOOK_DIRECTORY "/%s", name);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGPIPE, SIG_DFL);
	setpgid(0, 0);
	/* Unlike execl(), this also runs a script that lacks its first line. */
	if (chdir("/") == 0 && adopt_event(fd))
		execlp(path, path, getenv("TEDS_EVENT"), getenv("TEDS_DOCUMENT"), (char *)NULL);
	complain("cannot run %s", path);
	_exit(EXIT_CANNOT_RUN);
}

static bool ends_in_time(pid_t child, const sigset_t *child_signal, int *status)
{
	const struct timespec timeout = { .tv_sec = timeout_seconds() };

	while (waitpid(child, status, WNOHANG) == 0) {
		if (sigtimedwait(child_signal, NULL, &timeout) < 0 && errno == EAGAIN)
			return false;
	}
	return true;
}

void run_hook(const char *name, int fd)
{
	sigset_t child_signal;
	int status = 0;
	pid_t child;

	sigemptyset(&child_signal);
	sigaddset(&child_signal, SIGCHLD);
	sigprocmask(SIG_BLOCK, &child_signal, NULL);
	child = fork();
	if (child == 0)
		become_hook(name, fd);
	if (child < 0) {
		complain("cannot start %s", name);
	} else if (!ends_in_time(child, &child_signal, &status)) {
		kill(-child, SIGKILL);
		waitpid(child, NULL, 0);
		fprintf(stderr, "teds-hotplug: %s was killed after %ld s; see MMI_HOOK_TIMEOUT\n",
			name, (long)timeout_seconds());
	} else if (WIFSIGNALED(status)) {
		fprintf(stderr, "teds-hotplug: %s died of signal %d\n", name, WTERMSIG(status));
	} else if (status) {
		fprintf(stderr, "teds-hotplug: %s failed with status %d\n", name,
			WEXITSTATUS(status));
	}
}
