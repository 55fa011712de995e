// SPDX-License-Identifier: MIT
/*
 * Each hook has a queue for each port: a folder with a file for each event. So it hears of a port's
 * events in their order and one at a time, and a hook that is slow holds up only itself.
 */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "helper.h"

/* The width makes the order of names that of the events. */
#define STAMP_FORMAT "%020" PRIu64

/* Rises with every call, however coarse the clock. */
static uint64_t next_stamp(void)
{
	static uint64_t last;
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	last = MAX_OF(last + 1, (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec);
	return last;
}

/* Not what editors and package managers leave behind. */
static bool is_hook(int directory, const char *name)
{
	static const char *const leftovers[] = { "~", ".dpkg-", ".rpm", ".ucf-" };
	struct stat file;

	for (size_t i = 0; i < ARRAY_SIZE(leftovers); i++) {
		if (strstr(name, leftovers[i]))
			return false;
	}
	return *name != '.' && fstatat(directory, name, &file, 0) == 0 && S_ISREG(file.st_mode) &&
	       (file.st_mode & S_IXUSR);
}

static bool add_to_queue(const char *port, const char *hook, const struct buffer *event)
{
	char queues[PATH_MAX];
	char queue[PATH_MAX];
	char path[PATH_MAX];

	text_print(queue, sizeof(queue), "%s/%s", private_path(queues, port, "hooks"), hook);
	text_print(path, sizeof(path), "%s/" STAMP_FORMAT, queue, next_stamp());
	return make_directory(queues) && make_directory(queue) && put_file(port, path, event);
}

bool queue_event(const char *port, const struct buffer *event, bool *queued)
{
	DIR *hooks = opendir(HOOK_DIRECTORY);
	const struct dirent *entry;
	bool done = true;

	if (!hooks)
		return errno == ENOENT || complain("cannot list " HOOK_DIRECTORY);
	while ((entry = readdir(hooks))) {
		if (is_hook(dirfd(hooks), entry->d_name)) {
			done &= add_to_queue(port, entry->d_name, event);
			*queued = true;
		}
	}
	closedir(hooks);
	return done;
}

static bool find_oldest(DIR *queue, char oldest[NAME_MAX + 1])
{
	const struct dirent *entry;

	*oldest = '\0';
	rewinddir(queue);
	while ((entry = readdir(queue))) {
		if (is_digit(*entry->d_name) && (!*oldest || strcmp(entry->d_name, oldest) < 0))
			text_print(oldest, NAME_MAX + 1, "%s", entry->d_name);
	}
	return *oldest != '\0';
}

/* Under systemd the journal has it. */
static void keep_output(int queue)
{
	int fd;

	if (getenv("JOURNAL_STREAM"))
		return;
	fd = openat(queue, "output", O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0600);
	if (fd < 0)
		return;
	dup2(fd, STDOUT_FILENO);
	dup2(fd, STDERR_FILENO);
	close(fd);
}

static bool run_oldest(DIR *queue, const char *hook)
{
	char name[NAME_MAX + 1];
	int fd;

	if (!find_oldest(queue, name))
		return true;
	fd = openat(dirfd(queue), name, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return complain("cannot open an event for %s", hook);
	if (unlinkat(dirfd(queue), name, 0)) {
		close(fd);
		return complain("cannot take an event for %s", hook);
	}
	keep_output(dirfd(queue));
	run_hook(hook, fd);
	close(fd);
	return true;
}

/* Whoever holds the lock looks again after letting go, so one who finds it taken may leave. */
static bool drain(const char *queues, const char *hook)
{
	char name[NAME_MAX + 1];
	char path[PATH_MAX];
	bool done;
	DIR *queue;
	int lock;

	text_print(path, sizeof(path), "%s/%s", queues, hook);
	queue = opendir(path);
	if (!queue)
		return complain("cannot list %s", path);
	lock = open_lock(path);
	done = lock >= 0;
	while (done && find_oldest(queue, name) && flock(lock, LOCK_EX | LOCK_NB) == 0) {
		done = run_oldest(queue, hook);
		flock(lock, LOCK_UN);
	}
	if (lock >= 0)
		close(lock);
	closedir(queue);
	return done;
}

bool run_queues(const char *port)
{
	char path[PATH_MAX];
	DIR *queues = opendir(private_path(path, port, "hooks"));
	const struct dirent *entry;
	bool done = true;
	int status;

	if (!queues)
		return errno == ENOENT || complain("cannot list %s", path);
	while ((entry = readdir(queues))) {
		pid_t child;

		if (*entry->d_name == '.')
			continue;
		child = fork();
		if (child == 0)
			_exit(drain(path, entry->d_name) ? EXIT_SUCCESS : EXIT_FAILURE);
		if (child < 0)
			done = complain("cannot start %s", entry->d_name);
	}
	closedir(queues);
	while (wait(&status) > 0)
		done &= status == 0;
	return done;
}

/* A new instance each time: a start of one that is about to end would be lost. */
static bool start_service(const char *port)
{
	char unit[sizeof("teds-hooks@-.service") + PORT_NAME_SIZE + 20];
	const char *const start[] = { "systemctl", "--no-block", "start", unit, NULL };

	text_print(unit, sizeof(unit), "teds-hooks@%s-%" PRIu64 ".service", port, next_stamp());
	return ask_systemd(start);
}

static bool start_detached(const char *port)
{
	pid_t child = fork();
	int null;

	if (child)
		return child > 0 || complain("cannot start the hooks");
	setsid();
	unsetenv("JOURNAL_STREAM");
	null = open("/dev/null", O_RDWR | O_CLOEXEC);
	for (int fd = STDIN_FILENO; null >= 0 && fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	_exit(run_queues(port) ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool start_queues(const char *port)
{
	return start_service(port) || start_detached(port);
}
