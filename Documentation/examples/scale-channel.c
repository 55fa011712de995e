// SPDX-License-Identifier: MIT
/* Print readings of a channel in its unit, ten a second: scale-channel CHANNEL COUNT */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <teds.h>
#include <unistd.h>

/* The library takes no samples. For fast ones, use libiio's buffers in place of this. */
static bool read_counts(const struct teds_channel_info *info, double *counts,
			struct teds_error *error)
{
	const char *rest;
	char path[256];
	uint8_t *text;
	size_t size;
	bool read;

	snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/in_%s_raw", info->device,
		 info->input);
	if (teds_file_read(path, &text, &size, error))
		return false;
	read = teds_number_parse((const char *)text, counts, &rest, error) == TEDS_OK;
	free(text);
	return read;
}

static bool print_readings(struct teds_channel *channel, long count, struct teds_error *error)
{
	const struct teds_channel_info *info = teds_channel_info(channel);
	double counts;
	double value;

	for (size_t i = 0; teds_channel_warning(channel, i); i++)
		fprintf(stderr, "warning: %s\n", teds_channel_warning(channel, i));
	sleep((unsigned int)ceil(info->settling));
	for (long i = 0; i < count; i++) {
		/* Checking afterwards proves that the reading was of this sensor. */
		if (!read_counts(info, &counts, error) || teds_channel_check(channel, error))
			return false;
		teds_channel_convert(channel, &counts, &value, 1);
		printf("%g %s%s\n", value, info->unit,
		       counts <= info->lowest || counts >= info->highest ? " (overload)" : "");
		usleep(100000);
	}
	return true;
}

int main(int argc, char **argv)
{
	long count = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
	struct teds_channel_list *channels = NULL;
	const struct teds_channel_config *config;
	struct teds_channel *channel = NULL;
	struct teds_context *context;
	struct teds_error error;
	int result = EXIT_SUCCESS;

	if (count < 1) {
		fputs("usage: scale-channel CHANNEL COUNT\n", stderr);
		return EXIT_FAILURE;
	}
	context = teds_context_new();
	if (!context)
		return EXIT_FAILURE;

	if (teds_context_add_system_directories(context, &error) ||
	    teds_channel_list_new(context, &channels, &error) ||
	    teds_channel_list_find(channels, argv[1], &config, &error) ||
	    teds_channel_open(channels, config, NULL, TEDS_CHANNEL_SET_RANGE | TEDS_CHANNEL_HOLD,
			      &channel, &error) ||
	    !print_readings(channel, count, &error)) {
		fprintf(stderr, "%s\n", error.message);
		result = EXIT_FAILURE;
	}
	teds_channel_close(channel);
	teds_channel_list_free(channels);
	teds_context_free(context);
	return result;
}
