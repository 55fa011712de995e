/* SPDX-License-Identifier: MIT */
/* Writing a file into a folder that users share. */
#pragma once

#include <teds/file.h>

/*
 * teds_file_write() for a folder that several users share: whatever has the name is replaced, be
 * it another's file or a link, and anyone may read the result.
 */
enum teds_status file_write_shared(const char *path, const void *data, size_t size,
				   struct teds_error *error);
