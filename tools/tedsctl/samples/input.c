// SPDX-License-Identifier: MIT
/* Reading a stream of samples, as bytes or as records of text. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "samples/samples.h"

#if HAVE_SNDFILE
#define RECORDING_ADVICE "leave out --format, and see --output-format"
#else
#define RECORDING_ADVICE "build with libsndfile"
#endif

struct sample_input *input_open(const char *path)
{
	struct sample_input *input = calloc(1, sizeof(*input));

	if (!input) {
		print_failure("out of memory");
		return NULL;
	}
	input->name = path ? path : "standard input";
	input->fd = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	if (input->fd >= 0)
		return input;
	print_failure("%s: %s", path, strerror(errno));
	free(input);
	return NULL;
}

enum exit_status input_close(struct sample_input *input)
{
	enum exit_status status = input->status;

	close(input->fd);
	free(input->decoded);
	free(input);
	return status;
}

bool input_fail(struct sample_input *input, const char *format, ...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	fflush(stdout);
	input->status =
		print_failure("%s: line %" PRIu64 ": %s", input->name, input->line, message);
	return false;
}

bool input_fill(struct sample_input *input, size_t wanted)
{
	while (input->end - input->start < wanted) {
		ssize_t count;

		/* main() reports a failure to write. */
		if (input->status || (HAVE_SNDFILE && input->signal) || fflush(stdout) ||
		    ferror(stdout)) {
			input->status = EXIT_FAILED;
			return false;
		}
		input->end -= input->start;
		memmove(input->bytes, input->bytes + input->start, input->end);
		input->start = 0;
		count = read(input->fd, input->bytes + input->end, INPUT_BYTES - input->end);
		if (HAVE_SNDFILE && count > 0) {
			input->bytes_read += (size_t)count;
			progress_update(&input->progress, (double)input->bytes_read / 1e6);
		}
		if (count > 0)
			input->end += (size_t)count;
		else if (count == 0)
			return false;
		else if (errno != EINTR)
			input->status = print_failure("%s: %s", input->name, strerror(errno));
	}
	return true;
}

int64_t clock_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool input_arrives_by(const struct sample_input *input, int64_t deadline)
{
	struct pollfd source = { .fd = input->fd, .events = POLLIN };
	int64_t left = deadline - clock_ms();

	/* The first may be the rest of a CRLF. */
	for (size_t i = input->start + (input->utf16 ? 2 : 1); i < input->end; i++) {
		if (input->bytes[i] == '\n' || input->bytes[i] == '\r')
			return true;
	}
	return poll(&source, 1, left > 0 ? (int)left : 0) > 0;
}

bool input_start(struct sample_input *input, size_t wanted)
{
	static const struct {
		char magic[5];
		char kind[8];
		bool is_recording;
	} containers[] = {
		{ "RIFF", "a WAV", true },	{ "RIFX", "a WAV", true },
		{ "RF64", "a WAV", true },	{ "fLaC", "a FLAC", true },
		{ "\x93NUM", "a NumPy", true }, { "PK\3\4", "a ZIP", false },
		{ "TDSm", "a TDMS", false },	{ "\x89HDF", "an HDF5", false },
	};

	input_fill(input, wanted);
	for (size_t i = 0; i < ARRAY_SIZE(containers) && input->end >= 4; i++) {
		if (memcmp(input->bytes, containers[i].magic, 4) == 0)
			input->status = print_failure(
				"%s is %s file: %s", input->name, containers[i].kind,
				containers[i].is_recording ? RECORDING_ADVICE : "export it as CSV");
	}
	return input->end && !input->status;
}

/* A byte, or a unit of UTF-16; EOF at the end. */
static int next_unit(struct sample_input *input)
{
	size_t width = input->utf16 ? 2 : 1;
	const unsigned char *bytes;

	if (input->end - input->start < width && !input_fill(input, width))
		return EOF;
	bytes = input->bytes + input->start;
	input->start += width;
	if (width == 1)
		return bytes[0];
	return input->utf16 == TEDS_UTF16_LE ? bytes[1] << 8 | bytes[0] : bytes[0] << 8 | bytes[1];
}

/* The same with each of LF, CR and CRLF as one LF. */
static int next_character(struct sample_input *input)
{
	int unit = next_unit(input);

	if (input->after_return && unit == '\n')
		unit = next_unit(input);
	input->after_return = unit == '\r';
	if (unit != '\r' && unit != '\n')
		return unit;
	input->lines_read++;
	return '\n';
}

/* Only a quote that starts a cell opens one, so that 5" in a remark does not. */
static bool still_quoted(bool quoted, int previous, int unit)
{
	if (unit != '"')
		return quoted;
	return !quoted && (previous == ',' || previous == ';' || previous == '\t' ||
			   previous == '"' || previous == EOF);
}

static char *decode_record(struct sample_input *input, size_t size)
{
	free(input->decoded);
	input->decoded = NULL;
	if (teds_text_decode(input->record, size, &input->decoded, NULL))
		input_fail(input, "this is not text: raw samples need --format float32 or float64");
	return input->decoded;
}

char *input_record(struct sample_input *input)
{
	bool quoted = false;
	int previous = EOF;
	size_t size = 0;
	bool wide;
	bool plain;
	int unit;

	if (!input->line && input_fill(input, 2))
		input->utf16 = teds_text_utf16(input->bytes[0], input->bytes[1]);
	wide = input->utf16;
	plain = !wide;
	if (wide)
		size = (size_t)(stpcpy(input->record, "\xff\xfe") - input->record);
	input->line = input->lines_read + 1;
	while ((unit = next_character(input)) != EOF && (unit != '\n' || quoted)) {
		if (size >= MAX_LINE_BYTES) {
			input_fail(input, "longer than the limit of %d bytes", MAX_LINE_BYTES);
			return NULL;
		}
		quoted = still_quoted(quoted, previous, unit);
		plain = plain && unit > 0 && unit < 0x80 && unit != 0x1a;
		input->record[size++] = (char)unit;
		if (wide)
			input->record[size++] = (char)(unit >> 8);
		previous = unit;
	}
	if (!input->status && unit == EOF && (quoted || input->end > input->start))
		input_fail(input, "the input ends inside a %s",
			   quoted ? "quoted cell" : "character");
	if (input->status || (unit == EOF && previous == EOF))
		return NULL;
	input->record[size] = '\0';
	return plain ? input->record : decode_record(input, size);
}
