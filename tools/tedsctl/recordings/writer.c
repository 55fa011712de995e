// SPDX-License-Identifier: MIT
/* The results, as text, raw floats, WAV or .npy. The output is opened by the first of them. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "recordings/job.h"

static enum exit_status format_by_name(struct writer *writer)
{
	static const struct {
		char extension[8];
		enum output_format format;
	} names[] = {
		{ "wav", OUTPUT_WAV },	   { "rf64", OUTPUT_WAV },    { "npy", OUTPUT_NPY },
		{ "csv", OUTPUT_CSV },	   { "txt", OUTPUT_TEXT },    { "f64", OUTPUT_FLOAT64 },
		{ "f32", OUTPUT_FLOAT32 }, { "raw", OUTPUT_FLOAT32 }, { "bin", OUTPUT_FLOAT32 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		writer->format = names[i].format;
		if (path_has_extension(writer->path, names[i].extension))
			return EXIT_DONE;
	}
	return print_usage_error(
		writer->job->invocation,
		"end the name %s in .wav, .npy, .csv, .txt, .f32 or .f64, or give --output-format",
		writer->path);
}

static enum exit_status choose_format(struct writer *writer)
{
	static const char *const formats[] = { "text", "csv", "float32", "float64",
					       "wav",  "npy", NULL };
	const struct invocation *invocation = writer->job->invocation;
	enum sample_format in = writer->job->request->format;
	size_t format;

	if (option_choice(invocation, "output-format", formats, &format))
		return EXIT_USAGE;
	writer->format = (enum output_format)format;
	if (option_value(invocation, "output-format"))
		return EXIT_DONE;
	if (writer->path)
		return format_by_name(writer);
	if ((in == FORMAT_FLOAT32 || in == FORMAT_FLOAT64) && !isatty(STDOUT_FILENO))
		writer->format = in == FORMAT_FLOAT32 ? OUTPUT_FLOAT32 : OUTPUT_FLOAT64;
	else if (option_value(invocation, "map"))
		writer->format = OUTPUT_CSV;
	return EXIT_DONE;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
	return S_ISREG(a->st_mode) && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool overwrites_input(const struct writer *writer)
{
	const struct job *job = writer->job;
	struct stat output, input;

	if (writer->path ? stat(writer->path, &output) : fstat(STDOUT_FILENO, &output))
		return false;
	for (size_t i = 0; i < job->sensor_count; i++) {
		const char *source =
			source_resolve(job->invocation, job->sensors[i].scaling.measurement.source);

		if (source && !stat(source, &input) && is_same_file(&input, &output))
			return true;
	}
	return !fstat(job->input->fd, &input) && is_same_file(&input, &output);
}

enum exit_status writer_prepare(struct writer *writer, const struct job *job)
{
	const char *path = option_value(job->invocation, "output");

	writer->job = job;
	writer->path = path && strcmp(path, "-") != 0 ? path : NULL;
	if (choose_format(writer))
		return EXIT_USAGE;
	if (job->request->layout.append && writer->format > OUTPUT_CSV)
		return print_usage_error(job->invocation, "--append writes text");
	if (overwrites_input(writer))
		return print_failure("the output is also an input: choose another file");
	return EXIT_DONE;
}

static bool fail(struct writer *writer, const char *reason)
{
	if (writer->status)
		return false;
	/* main() reports a failure of standard output. */
	writer->status =
		!writer->path && ferror(stdout) ?
			EXIT_FAILED :
			print_failure("cannot write to %s: %s",
				      writer->path ? writer->path : "standard output", reason);
	return false;
}

/* It is plain WAV unless it grows past 4 GiB. */
static bool start_wav(struct writer *writer)
{
	double rate = fmin(fmax(round(writer->job->rate), 1), INT_MAX);
	SF_INFO info = { .samplerate = (int)rate,
			 .channels = (int)writer->job->sensor_count,
			 .format = SF_FORMAT_RF64 | SF_FORMAT_FLOAT };

	if (rate != writer->job->rate)
		print_warning("a WAV file holds a whole rate, so it says %.0f Hz", rate);
	writer->wav = sf_open_fd(fileno(writer->stream), SFM_WRITE, &info, false);
	if (!writer->wav)
		return fail(writer, sf_strerror(NULL));
	sf_command(writer->wav, SFC_RF64_AUTO_DOWNGRADE, NULL, true);
	return true;
}

static void put_heading(const struct writer *writer)
{
	const struct job *job = writer->job;
	const char *names[MAX_TAPS];

	for (size_t i = 0; i < job->sensor_count; i++)
		names[i] = job->sensors[i].name;
	if (writer->appended) {
		table_put_heading(writer->appended, writer->stream, names, job->sensor_count);
		return;
	}
	if (job->rate > 0)
		fputs("time [s],", writer->stream);
	for (size_t i = 0; i < job->sensor_count; i++) {
		put_csv_cell(writer->stream, *names[i] ? names[i] : "value");
		putc(i + 1 < job->sensor_count ? ',' : '\n', writer->stream);
	}
}

static bool can_rewrite(int fd)
{
	return lseek(fd, 0, SEEK_CUR) == 0 && !(fcntl(fd, F_GETFL) & O_APPEND);
}

static bool start(struct writer *writer)
{
	writer->stream = writer->path ? fopen(writer->path, "we") : stdout;
	if (!writer->stream)
		return fail(writer, strerror(errno));
	if (writer->format > OUTPUT_CSV && isatty(fileno(writer->stream)))
		return fail(writer, "it is a terminal, and the format is binary");
	if (writer->format >= OUTPUT_WAV && !can_rewrite(fileno(writer->stream)))
		return fail(writer,
			    "WAV and .npy get their length last, and so need a file of their own");
	if (writer->format == OUTPUT_WAV)
		return start_wav(writer);
	if (writer->format == OUTPUT_NPY)
		npy_put_header(writer->stream, 0, writer->job->sensor_count);
	if (writer->format == OUTPUT_CSV || writer->appended)
		put_heading(writer);
	return true;
}

static void put_rows(const struct writer *writer, size_t frames)
{
	const struct job *job = writer->job;
	char delimiter = writer->format == OUTPUT_CSV ? ',' : '\t';
	const double *row = writer->doubles;

	for (size_t frame = 0; frame < frames; frame++, row += job->sensor_count) {
		if (writer->appended) {
			table_put_row(writer->appended, writer->stream, row, job->sensor_count);
			continue;
		}
		if (writer->format == OUTPUT_CSV && job->rate > 0)
			fprintf(writer->stream, "%.12g,",
				(double)(writer->frames + frame) / job->rate);
		for (size_t i = 0; i < job->sensor_count; i++) {
			put_sample(writer->stream, row[i], '.');
			putc(i + 1 < job->sensor_count ? delimiter : '\n', writer->stream);
		}
	}
}

static void interleave(struct writer *writer, size_t frames, bool narrow)
{
	size_t count = writer->job->sensor_count;

	for (size_t i = 0; i < count; i++) {
		const double *results = writer->job->sensors[i].results;

		for (size_t frame = 0; frame < frames && narrow; frame++)
			writer->floats[frame * count + i] = (float)results[frame];
		for (size_t frame = 0; frame < frames && !narrow; frame++)
			writer->doubles[frame * count + i] = results[frame];
	}
}

bool writer_write(struct writer *writer, size_t frames)
{
	bool narrow = writer->format == OUTPUT_FLOAT32 || writer->format == OUTPUT_WAV;

	if (!writer->stream && !start(writer))
		return false;
	interleave(writer, frames, narrow);
	if (writer->format <= OUTPUT_CSV)
		put_rows(writer, frames);
	else if (!writer->wav)
		fwrite(writer->doubles, narrow ? sizeof(float) : sizeof(double),
		       frames * writer->job->sensor_count, writer->stream);
	else if (sf_writef_float(writer->wav, writer->floats, (sf_count_t)frames) !=
		 (sf_count_t)frames)
		return fail(writer, sf_strerror(writer->wav));
	if (ferror(writer->stream))
		return fail(writer, strerror(errno));
	writer->frames += frames;
	return true;
}

/* After a failure too, the header counts the rows that the file has. */
static void finish_npy(struct writer *writer)
{
	size_t columns = writer->job->sensor_count;
	struct stat file;

	if (fflush(writer->stream))
		fail(writer, strerror(errno));
	if (fstat(fileno(writer->stream), &file) || file.st_size < NPY_HEADER_SIZE)
		return;
	rewind(writer->stream);
	npy_put_header(writer->stream,
		       (uint64_t)(file.st_size - NPY_HEADER_SIZE) / sizeof(double) / columns,
		       columns);
}

enum exit_status writer_finish(struct writer *writer, bool sound)
{
	int error;

	if (!writer->stream && sound && !writer->status)
		start(writer);
	if (!writer->stream)
		return writer->status;
	if (writer->format == OUTPUT_NPY && writer->frames)
		finish_npy(writer);
	error = writer->wav ? sf_close(writer->wav) : 0;
	if (error)
		fail(writer, sf_error_number(error));
	if (writer->path && fclose(writer->stream))
		fail(writer, strerror(errno));
	return writer->status;
}
