// SPDX-License-Identifier: MIT
/* The samples of a recording, as float WAV or as CSV. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "record/record.h"

#define CELL_SIZE 32
#define MOST_WAV_BYTES 4.2e9

static size_t most_frames(const struct acquisition *acquisition)
{
	return acquisition->converters->block;
}

static enum exit_status cannot_write(const struct recording *recording, const char *reason)
{
	return print_failure("cannot write %s: %s", recording->path, reason);
}

static enum exit_status open_wav(struct recording *recording)
{
	size_t channels = recording->acquisition->tap_count;
	double bytes = recording->seconds * recording->rate * (double)(channels * sizeof(float));
	SF_INFO format = {
		.samplerate = (int)lround(recording->rate),
		.channels = (int)channels,
		.format =
			SF_FORMAT_FLOAT | (bytes < MOST_WAV_BYTES ? SF_FORMAT_WAV : SF_FORMAT_RF64),
	};

	if (format.samplerate != recording->rate)
		print_warning("WAV states a whole rate, %d Hz; the true %.9g Hz is in %s.json",
			      format.samplerate, recording->rate, recording->path);
	recording->wav = sf_open_fd(recording->fd, SFM_WRITE, &format, false);
	if (!recording->wav)
		return cannot_write(recording, sf_strerror(NULL));
	sf_command(recording->wav, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
	sf_command(recording->wav, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
	sf_command(recording->wav, SFC_SET_UPDATE_HEADER_AUTO, NULL, SF_TRUE);
	return EXIT_DONE;
}

/* Rows that a full disk has cut are taken back: half a number would pass for a whole one. */
static enum exit_status put_rows(struct recording *recording, const char *rows, size_t size)
{
	for (size_t done = 0; done < size;) {
		ssize_t count = TEMP_FAILURE_RETRY(write(recording->fd, rows + done, size - done));
		int number = errno;

		if (count < 0) {
			if (done && ftruncate(recording->fd, recording->size))
				print_warning("the last row of %s is cut short", recording->path);
			return cannot_write(recording, strerror(number));
		}
		done += (size_t)count;
	}
	recording->size += (off_t)size;
	return EXIT_DONE;
}

static enum exit_status open_csv(struct recording *recording)
{
	const struct acquisition *acquisition = recording->acquisition;
	struct result header;
	enum exit_status status = result_open(&header);

	if (status)
		return status;
	fputs("time [s]", header.stream);
	for (size_t i = 0; i < acquisition->tap_count; i++) {
		const struct teds_channel_info *info = acquisition->taps[i].info;
		char name[TEDS_MESSAGE_SIZE];

		snprintf(name, sizeof(name), *info->unit ? "%s [%s]" : "%s%s", info->config->name,
			 info->unit);
		fputc(',', header.stream);
		put_csv_cell(header.stream, name);
	}
	fputc('\n', header.stream);
	status = fclose(header.stream) ? print_failure("out of memory") :
					 put_rows(recording, header.text, header.size);
	free(header.text);
	return status;
}

enum exit_status data_open(struct recording *recording)
{
	const struct acquisition *acquisition = recording->acquisition;

	recording->block =
		calloc(most_frames(acquisition), (acquisition->tap_count + 1) * CELL_SIZE);
	if (!recording->block)
		return print_failure("out of memory");
	recording->fd = open(recording->path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
	if (recording->fd < 0)
		return cannot_write(recording, strerror(errno));
	return path_has_extension(recording->path, "wav") ? open_wav(recording) :
							    open_csv(recording);
}

/* A converter that has failed has fewer frames than the others. */
static double value_at(const struct tap *tap, size_t frame)
{
	return frame < tap->converter->count ? tap->values[frame] : (double)NAN;
}

static enum exit_status append_wav(struct recording *recording, size_t frames)
{
	const struct acquisition *acquisition = recording->acquisition;
	float *samples = recording->block;

	for (size_t i = 0; i < acquisition->tap_count; i++) {
		for (size_t frame = 0; frame < frames; frame++)
			samples[frame * acquisition->tap_count + i] =
				(float)value_at(&acquisition->taps[i], frame);
	}
	if (sf_writef_float(recording->wav, samples, (sf_count_t)frames) != (sf_count_t)frames)
		return cannot_write(recording, sf_strerror(recording->wav));
	return EXIT_DONE;
}

static enum exit_status append_csv(struct recording *recording, size_t frames)
{
	const struct acquisition *acquisition = recording->acquisition;
	char *rows = recording->block;
	char *end = rows;

	for (size_t frame = 0; frame < frames; frame++) {
		end += snprintf(end, CELL_SIZE, "%.13g",
				(double)(recording->frames + frame) / recording->rate);
		for (size_t i = 0; i < acquisition->tap_count; i++) {
			double value = value_at(&acquisition->taps[i], frame);

			end += isnan(value) ? snprintf(end, CELL_SIZE, ",nan") :
					      snprintf(end, CELL_SIZE, ",%.9g", value);
		}
		*end++ = '\n';
	}
	return put_rows(recording, rows, (size_t)(end - rows));
}

enum exit_status data_append(struct recording *recording)
{
	const struct acquisition *acquisition = recording->acquisition;
	enum exit_status status;
	size_t frames = 0;

	for (size_t i = 0; i < acquisition->converter_count; i++) {
		if (acquisition->converters[i].count > frames)
			frames = acquisition->converters[i].count;
	}
	status = recording->wav ? append_wav(recording, frames) : append_csv(recording, frames);
	if (!status)
		recording->frames += frames;
	return status;
}

enum exit_status data_close(struct recording *recording)
{
	int code = recording->wav ? sf_close(recording->wav) : 0;
	enum exit_status status = code ? cannot_write(recording, sf_error_number(code)) : EXIT_DONE;

	free(recording->block);
	if (recording->fd < 0)
		return status;
	/* A pipe cannot be synced. */
	if (fsync(recording->fd) && errno != EINVAL)
		status = cannot_write(recording, strerror(errno));
	close(recording->fd);
	return status;
}
