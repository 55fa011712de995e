/* SPDX-License-Identifier: MIT */
/* A recording: a file of samples, and a file of notes beside it. */
#pragma once

#include <sndfile.h>
#include <time.h>

#include "acquire/acquire.h"

struct recording {
	const struct acquisition *acquisition;
	const char *path;
	double rate;
	double seconds; /* that were asked for; infinity until a signal */
	uint64_t frames;
	struct timespec started;
	SNDFILE *wav; /* NULL for CSV */
	void *block;
	int fd;
	off_t size; /* of the CSV file's whole rows */
};

/* data.c: whenever the program ends, the file can be read up to its last block. */

/* Close it whatever the result. */
enum exit_status data_open(struct recording *recording);
enum exit_status data_append(struct recording *recording);
enum exit_status data_close(struct recording *recording);

/* notes.c: PATH.json, written anew. */
enum exit_status notes_write(const struct recording *recording, const char *state);
