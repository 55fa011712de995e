/* SPDX-License-Identifier: MIT */
/*
 * A run of tedsctl scale with recordings, several sensors or an output file. Each block of frames
 * goes from the reader into taps, one for each column in use; through the correction of the
 * response; through each sensor's scaler; and to the writer.
 */
#pragma once

#include "recordings/encoding.h"
#include "samples/table.h"

#define BLOCK_FRAMES 1024
#define MAX_TAPS 1024
#define NAME_SIZE 128

struct sensor {
	struct scaling scaling;
	struct tap *taps; /* one for each input of the scaler */
	bool follows_junction; /* of --cj-column */
	char name[2 * NAME_SIZE]; /* of the results */
	double results[BLOCK_FRAMES];
};

/* A column that is read. */
struct tap {
	const struct sensor *sensor; /* NULL for the cold junction's own */
	char name[NAME_SIZE]; /* its number or name, or "" if none was given */
	size_t column; /* from 0 */
	struct teds_conversion line; /* from what is read to what the scaler takes */
	uint64_t clipped;
	double values[BLOCK_FRAMES];
};

/* Of each array, only the pages in use take memory. */
struct job {
	const struct invocation *invocation;
	const struct sample_request *request;
	struct sample_input *input;
	double full_scale; /* 0 if it was not given */
	double rate; /* 0 if it is not known */

	const double *junction; /* a tap's values or a sensor's results, with --cj-column */
	struct teds_conversion to_celsius;

	size_t sensor_count;
	size_t tap_count;
	struct sensor sensors[MAX_TAPS];
	struct tap taps[MAX_TAPS];
	struct column_unit units[MAX_TAPS]; /* of each tap */
};

/* job.c */

enum exit_status job_run(const struct invocation *invocation, const struct sample_request *request);

/* A number above 0, which may have a unit that converts to @unit: "48 kHz". */
bool parse_positive(const char *text, const char *unit, double *value);

/* sensors.c */

/* Load the sensors, and give them their taps and units. */
enum exit_status sensors_load(struct job *job);

/* convert.c */

/* From the taps' values to the sensors' results. */
void sensors_convert(struct job *job, size_t frames);

/* Warn of clipping and NaN. */
void sensors_report(const struct job *job);

/* reader-open.c, reader.c */

enum container {
	CONTAINER_NONE,
	CONTAINER_WAV,
	CONTAINER_FLAC,
	CONTAINER_NPY,
};

struct reader {
	struct job *job;
	struct table *table; /* for text; else the rest counts */
	struct text_layout layout;
	struct sample_shape shape;
	struct flac *flac;
	off_t origin; /* of planar samples in their file */
	uint64_t frames; /* read so far */
	enum container container;
	bool ended;
	char columns[MAX_TAPS * (2 * NAME_SIZE + 2)]; /* for @layout */
};

/* By the first bytes, which stay unread. */
enum container container_of(struct sample_input *input);

/* Read up to the samples, and find each tap's column. Close it whatever the result. */
enum exit_status reader_open(struct reader *reader, struct job *job);

/* Fill the taps with up to @most frames. 0 at the end, or after a failure of the input. */
size_t reader_read(struct reader *reader, size_t most);
void reader_close(struct reader *reader);

/* flac.c */

/* Like wav_read_header(). Close *@flac whatever the result. */
const char *flac_open(struct sample_input *input, struct sample_shape *shape, struct flac **flac);

/* Point *@bytes to up to @most frames, as the shape has them. */
size_t flac_read(struct flac *flac, size_t most, const unsigned char **bytes);
void flac_close(struct flac *flac);

/* correction.c */

struct correction;

/* Design each sensor's filter, and say what it does. Free it whatever the result. */
enum exit_status correction_new(struct reader *reader, struct correction **made);

/* Like reader_read(), for up to a block. */
size_t correction_read(struct correction *correction);
void correction_free(struct correction *correction);

/* writer.c */

enum output_format {
	OUTPUT_TEXT,
	OUTPUT_CSV,
	OUTPUT_FLOAT32,
	OUTPUT_FLOAT64,
	OUTPUT_WAV,
	OUTPUT_NPY,
};

struct writer {
	const struct job *job;
	const char *path; /* NULL for standard output */
	enum output_format format;
	enum exit_status status;
	struct table *appended; /* the table whose rows are copied, or NULL */
	FILE *stream; /* NULL until there is something to write */
	struct sf_private_tag *wav;
	uint64_t frames;
	union {
		float floats[BLOCK_FRAMES * MAX_TAPS];
		double doubles[BLOCK_FRAMES * MAX_TAPS];
	};
};

/* Choose the format and check the path, touching nothing. */
enum exit_status writer_prepare(struct writer *writer, const struct job *job);

/* Write the sensors' results. False after a failure. */
bool writer_write(struct writer *writer, size_t frames);

/* If nothing was written, there is an output only if the input was @sound. */
enum exit_status writer_finish(struct writer *writer, bool sound);
