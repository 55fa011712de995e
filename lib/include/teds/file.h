/* SPDX-License-Identifier: MIT */
/* Reading a whole file within the size limit, and replacing one without ever losing it. */
#ifndef TEDS_FILE_H
#define TEDS_FILE_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/* Make *@data, for the caller to free(); a NUL follows its *@size bytes. */
TEDS_API enum teds_status teds_file_read(const char *path, uint8_t **data, size_t *size,
					 struct teds_error *error);

/* The same from an open descriptor, which messages call @name. */
TEDS_API enum teds_status teds_file_read_fd(int fd, const char *name, uint8_t **data, size_t *size,
					    struct teds_error *error);

/*
 * Replace @path atomically and sync it, keeping its owner, its mode and links to it by name. A
 * device or a pipe is just written to.
 */
TEDS_API enum teds_status teds_file_write(const char *path, const void *data, size_t size,
					  struct teds_error *error);

TEDS_END_DECLS

#endif
