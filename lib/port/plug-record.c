// SPDX-License-Identifier: MIT
/* A record is one line: the format's version, the boot's ID, the plug's ID, and decimal numbers. */
#include "port/plug-record.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <teds/file.h>
#include <teds/health.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "base/file.h"

#define VERSION_PREFIX "libteds-1 "
#define BOOT_ID_LENGTH 36

static void record_path(uint64_t urn, const char *kind, char path[PATH_MAX])
{
	char text[TEDS_URN_TEXT_SIZE];

	text_print(path, PATH_MAX, "%s/%s.%s", teds_runtime_directory(), teds_urn_format(urn, text),
		   kind);
}

static void put_header(struct buffer *text, const struct teds_port *port, uint64_t urn)
{
	int boot = open("/proc/sys/kernel/random/boot_id", O_RDONLY | O_CLOEXEC);
	char boot_id[BOOT_ID_LENGTH + 1] = "";

	if (boot >= 0) {
		if (read(boot, boot_id, BOOT_ID_LENGTH) < 0)
			boot_id[0] = '\0';
		close(boot);
	}
	buffer_printf(text, VERSION_PREFIX "%s %" PRIu64 ":", boot_id, sysfs_plug_id(port, urn));
}

static enum teds_status parse(const char *text, const struct buffer *header, uint64_t *words,
			      size_t count)
{
	if (header->failed || !text_starts_with(text, VERSION_PREFIX))
		return TEDS_ERR_SYNTAX;
	if (!text_starts_with(text, buffer_text(header)))
		return TEDS_ERR_NOT_FOUND;
	text += header->size;
	for (size_t i = 0; i < count; i++) {
		if (*text++ != ' ' || !text_read_unsigned(&text, &words[i]))
			return TEDS_ERR_SYNTAX;
	}
	return *text == '\n' ? TEDS_OK : TEDS_ERR_SYNTAX;
}

enum teds_status plug_record_load(const struct teds_port *port, uint64_t urn, const char *kind,
				  uint64_t *words, size_t count)
{
	struct buffer header = { 0 };
	enum teds_status status;
	char path[PATH_MAX];
	uint8_t *text;
	size_t size;
	int fd;

	record_path(urn, kind, path);
	/* The folder is shared, and udev's helper must not wait for a pipe in it. */
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0) {
		status = errno == ENOENT ? TEDS_ERR_NOT_FOUND : TEDS_ERR_SYSTEM;
	} else {
		status = teds_file_read_fd(fd, path, &text, &size, NULL);
		close(fd);
	}
	if (!status) {
		put_header(&header, port, urn);
		status = parse((const char *)text, &header, words, count);
		buffer_release(&header);
		free(text);
	}
	if (status)
		memset(words, 0, count * sizeof(*words));
	return status;
}

enum teds_status plug_record_save(const struct teds_port *port, uint64_t urn, const char *kind,
				  const uint64_t *words, size_t count, struct teds_error *error)
{
	struct buffer text = { 0 };
	enum teds_status status;
	char path[PATH_MAX];

	put_header(&text, port, urn);
	for (size_t i = 0; i < count; i++)
		buffer_printf(&text, " %" PRIu64, words[i]);
	buffer_put_byte(&text, '\n');

	/* Whatever the umask: a reader who is shut out cannot tell the sensitivity. */
	if (mkdir(teds_runtime_directory(), 0755) == 0)
		chmod(teds_runtime_directory(), 0755);
	record_path(urn, kind, path);
	status = buffer_status(&text, error);
	if (!status)
		status = file_write_shared(path, text.data, text.size, error);
	if (status)
		error_prefix(error, "cannot note down the chip's state");
	buffer_release(&text);
	return status;
}
