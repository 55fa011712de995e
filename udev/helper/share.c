// SPDX-License-Identifier: MIT
/* Permissions: udev's own GROUP and MODE reach only device nodes, not files in sysfs. */
#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "helper.h"

/* Not /dev/mmiN: raw transactions get past every check. For "uevent", see sysfs_announce(). */
static const char *const port_files[] = { "mode", "lease_ms", "locked", "rescan", "uevent", NULL };
static const char *const node_files[] = { "eeprom", "check", "latches", "app_program_and_lock",
					  NULL };

static void give(const char *path, gid_t group, mode_t mode)
{
	if ((chown(path, (uid_t)-1, group) || chmod(path, mode)) && errno != ENOENT)
		complain("cannot share %s", path);
}

static void share_file(const char *path, gid_t group)
{
	struct stat file;

	if (stat(path, &file) == 0 && (file.st_mode & (S_IWUSR | S_IWGRP)) == S_IWUSR)
		give(path, group,
		     (file.st_mode & ACCESSPERMS) | ((file.st_mode & (S_IRUSR | S_IWUSR)) >> 3));
}

static void share_files(const char *device, const char *const *files, gid_t group)
{
	char path[PATH_MAX];

	for (; *files; files++) {
		text_print(path, sizeof(path), "%s/%s/%s", sysfs_class_path(), device, *files);
		share_file(path, group);
	}
}

/*
 * For where systemd-tmpfiles has not run. One that exists is as its owner wants it, unless it is
 * the group's and yet closed to it, as release 0.1.0 left it. Returns whether all is well.
 */
static bool share_directory(const char *path, gid_t group)
{
	struct stat old;

	if (mkdir(path, 0755))
		return stat(path, &old) || old.st_gid != group || (old.st_mode & ALLPERMS) != 0755;
	/* udevd's RestrictSUIDSGID refuses the second step, which writing does not need. */
	give(path, group, 0775);
	return chmod(path, S_ISGID | 0775) == 0;
}

static void share_directories(gid_t group)
{
	static const char *const tmpfiles[] = { "systemd-run",	    "--no-block",
						"--quiet",	    "--collect",
						"systemd-tmpfiles", "--create",
						"teds.conf",	    NULL };
	bool done = share_directory(teds_runtime_directory(), group);

	if (!share_directory(teds_state_directory(), group) || !done)
		ask_systemd(tmpfiles);
}

void share_port(const char *port, const char *group)
{
	const struct group *entry = getgrnam(group);

	if (!entry)
		return;
	share_directories(entry->gr_gid);
	share_files(port, port_files, entry->gr_gid);
	share_file(HOLD_DEVICE, entry->gr_gid);
}

void share_node(const char *node, const char *group)
{
	const struct group *entry = getgrnam(group);

	if (entry)
		share_files(node, node_files, entry->gr_gid);
}

void share_converter(const struct converter_input *input, const char *group)
{
	/* What setting a range and recording need. */
	static const char *const files[] = {
		"*scale",	 "*sampling_frequency", "current_timestamp_clock", "buffer/enable",
		"buffer/length", "buffer/watermark",	"scan_elements/*_en",
	};
	const struct group *entry = getgrnam(group);
	char path[IIO_PATH_SIZE];

	if (!entry)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		glob_t found = { 0 };

		glob(iio_path(path, input->device, files[i]), 0, NULL, &found);
		for (size_t j = 0; j < found.gl_pathc; j++)
			share_file(found.gl_pathv[j], entry->gr_gid);
		globfree(&found);
	}
	text_print(path, sizeof(path), "/dev/%s", input->device);
	share_file(path, entry->gr_gid);
}
