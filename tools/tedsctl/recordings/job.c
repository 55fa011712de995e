// SPDX-License-Identifier: MIT
/* The course of a run, from its options to its last warning. */
#include "recordings/job.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Too large for the stack. */
struct parts {
	struct job job;
	struct reader reader;
	struct writer writer;
};

static volatile sig_atomic_t *caught_signal;

bool parse_positive(const char *text, const char *unit, double *value)
{
	struct teds_conversion conversion = { .scale = 1 };
	const char *rest;

	if (teds_number_parse(text, value, &rest, NULL))
		return false;
	rest += strspn(rest, " ");
	if (*rest && strcmp(rest, unit) != 0 && teds_unit_conversion(rest, unit, &conversion, NULL))
		return false;
	*value *= conversion.scale;
	return *value > 0;
}

static enum exit_status read_options(struct job *job)
{
	static const char *const needs[][2] = {
		{ "band", "correct-response" },
		{ "max-boost", "correct-response" },
		{ "use", "correct-response" },
		{ "gain", "full-scale" },
	};
	static const char *const conflicts[][2] = {
		{ "map", "column" },
		{ "cj", "cj-column" },
		{ "inverse", "full-scale" },
		{ "inverse", "correct-response" },
		{ "append", "correct-response" },
	};
	const struct invocation *invocation = job->invocation;
	const char *full_scale = option_value(invocation, "full-scale");
	const char *rate = option_value(invocation, "rate");

	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		if (option_value(invocation, needs[i][0]) && !option_value(invocation, needs[i][1]))
			return print_usage_error(invocation, "--%s needs --%s", needs[i][0],
						 needs[i][1]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(conflicts); i++) {
		if (option_value(invocation, conflicts[i][0]) &&
		    option_value(invocation, conflicts[i][1]))
			return print_usage_error(invocation, "--%s does not go with --%s",
						 conflicts[i][0], conflicts[i][1]);
	}
	if (full_scale && !parse_positive(full_scale, "V", &job->full_scale))
		return print_usage_error(invocation,
					 "--full-scale takes a voltage such as 10 or 500mV");
	if (rate && !parse_positive(rate, "Hz", &job->rate))
		return print_usage_error(invocation, "--rate takes a rate such as 1000 or 51.2kHz");
	return EXIT_DONE;
}

/* Whether filter_samples() is all that it takes, which scales floats in place. */
static bool is_filter(const struct job *job, const struct writer *writer)
{
	static const char *const options[] = { "output-format", "map",	    "cj-column",
					       "full-scale",	"channels", "correct-response" };
	enum sample_format format = job->request->format;

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (option_value(job->invocation, options[i]))
			return false;
	}
	if (writer->path || format == FORMAT_INTEGERS ||
	    job->sensors->scaling.measurement.gain != 1)
		return false;
	return format < FORMAT_FLOAT32 ? !container_of(job->input) : writer->format != OUTPUT_TEXT;
}

static void start_progress(struct sample_input *input, const struct writer *writer)
{
	struct stat file;
	bool sized = !fstat(input->fd, &file) && S_ISREG(file.st_mode);

	if (!isatty(input->fd) && (writer->path || !isatty(STDOUT_FILENO)))
		input->progress = progress_start(sized ? (double)file.st_size / 1e6 : 0, "MB");
}

static void note_signal(int number)
{
	*caught_signal = number;
}

/* Ctrl-C is how a live recording ends, and its file must still get its length. */
static void handle_signals(void (*handler)(int))
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
	const struct sigaction action = { .sa_handler = handler };
	struct sigaction old;

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		if (!sigaction(signals[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

static enum exit_status pass_blocks(struct reader *reader, struct correction *correction,
				    struct writer *writer)
{
	struct job *job = reader->job;
	/* A row of text may be all that comes for a while. */
	size_t most = reader->table && (!writer->path || writer->appended) ? 1 : BLOCK_FRAMES;
	enum exit_status status;
	size_t frames;

	caught_signal = &job->input->signal;
	if (writer->path)
		handle_signals(note_signal);
	while ((frames = correction ? correction_read(correction) : reader_read(reader, most))) {
		sensors_convert(job, frames);
		if (!writer_write(writer, frames))
			break;
	}
	status = writer_finish(writer, !job->input->status);
	handle_signals(SIG_DFL);
	return status;
}

static enum exit_status pass_input(struct reader *reader, struct job *job, struct writer *writer)
{
	struct correction *correction = NULL;
	enum exit_status status = reader_open(reader, job);

	if (!status && writer->format == OUTPUT_WAV && job->rate == 0)
		status = print_usage_error(job->invocation, "a WAV file needs a --rate");
	if (!status && option_value(job->invocation, "correct-response"))
		status = correction_new(reader, &correction);
	writer->appended = job->request->layout.append ? reader->table : NULL;
	if (!status)
		status = pass_blocks(reader, correction, writer);
	correction_free(correction);
	reader_close(reader);
	return status;
}

static enum exit_status run(struct parts *parts)
{
	struct job *job = &parts->job;
	enum exit_status status;

	job->input = input_open(job->request->path);
	if (!job->input)
		return EXIT_FAILED;
	for (size_t i = 0; i < job->sensor_count; i++)
		job->sensors[i].scaling.input = job->input;
	status = writer_prepare(&parts->writer, job);
	start_progress(job->input, &parts->writer);
	if (!status && is_filter(job, &parts->writer)) {
		struct scaling *scaling = &job->sensors->scaling;

		memcpy(scaling->units, job->units, job->tap_count * sizeof(*job->units));
		filter_samples(scaling, job->request);
	} else if (!status) {
		status = pass_input(&parts->reader, job, &parts->writer);
	}
	progress_end(&job->input->progress);
	sensors_report(job);
	if (job->input->signal)
		raise(job->input->signal);
	return worse_status(status, input_close(job->input));
}

enum exit_status job_run(const struct invocation *invocation, const struct sample_request *request)
{
	struct parts *parts = calloc(1, sizeof(*parts));
	enum exit_status status;

	if (!parts)
		return print_failure("out of memory");
	parts->job.invocation = invocation;
	parts->job.request = request;
	status = read_options(&parts->job);
	if (!status)
		status = sensors_load(&parts->job);
	if (!status)
		status = run(parts);
	for (size_t i = 0; i < parts->job.sensor_count; i++)
		scaling_release(&parts->job.sensors[i].scaling);
	free(parts);
	return status;
}
