// SPDX-License-Identifier: MIT
/* tedsctl record: channels to a file, in their units. */
#include "record/record.h"

#include <inttypes.h>
#include <math.h>

#include "samples/progress.h"

static enum exit_status take_samples(struct acquisition *acquisition, struct recording *recording)
{
	struct progress progress =
		progress_start(isinf(recording->seconds) ? 0 : recording->seconds, "s");
	enum exit_status status = EXIT_DONE;
	size_t noted = 0;

	while (!status && acquisition_read(acquisition, recording->seconds)) {
		status = data_append(recording);
		progress_update(&progress, (double)recording->frames / recording->rate);
		/* At once, since the program may be killed before its end. */
		if (!status && acquisition->incidents.count > noted) {
			noted = acquisition->incidents.count;
			status = notes_write(recording, "recording");
		}
	}
	progress_end(&progress);
	acquisition_check(acquisition);
	return status;
}

static enum exit_status conclude(const struct recording *recording, enum exit_status status)
{
	const struct acquisition *acquisition = recording->acquisition;
	bool cut_short = acquisition_interrupted() && !isinf(recording->seconds);

	for (size_t i = 0; i < acquisition->tap_count; i++) {
		const struct tap *tap = &acquisition->taps[i];

		if (tap->outside)
			print_warning("%s: %" PRIu64
				      " samples are outside the domain of the TEDS's "
				      "function, and were recorded as NaN",
				      tap->info->config->name, tap->outside);
	}
	if (cut_short)
		print_warning("stopped after %.3f s", (double)recording->frames / recording->rate);
	if (acquisition->incidents.spoiled)
		status = EXIT_FAILED;
	return worse_status(status, notes_write(recording, status    ? "incomplete" :
							   cut_short ? "stopped" :
								       "complete"));
}

static enum exit_status record(struct acquisition *acquisition, struct recording *recording)
{
	enum exit_status status = acquisition_start(acquisition, recording->rate);

	if (status || acquisition_interrupted())
		return status ? status : print_failure("stopped before the first sample");
	if (!acquisition->in_step)
		return print_failure("the converters have no rate in common; choose a --rate");
	if (acquisition->converter_count > 1)
		print_warning("the channels are on %zu converters, which do not sample together",
			      acquisition->converter_count);
	clock_gettime(CLOCK_REALTIME, &recording->started);
	recording->acquisition = acquisition;
	recording->rate = acquisition->converters->rate;
	status = data_open(recording);
	if (!status)
		status = notes_write(recording, "recording");
	if (status)
		return worse_status(status, data_close(recording));
	status = take_samples(acquisition, recording);
	return conclude(recording, worse_status(status, data_close(recording)));
}

static enum exit_status run(const struct invocation *invocation)
{
	struct recording recording = { .path = option_value(invocation, "output"), .fd = -1 };
	struct acquisition *acquisition;
	enum exit_status status;

	if (option_span(invocation, &recording.rate, &recording.seconds))
		return EXIT_USAGE;
	if (!path_has_extension(recording.path, "wav") &&
	    !path_has_extension(recording.path, "csv"))
		return print_usage_error(invocation, "record needs -o FILE.wav or -o FILE.csv");
	if (!option_value(invocation, "rate"))
		return print_usage_error(invocation, "record needs a --rate");
	status = acquisition_new(invocation, &acquisition);
	if (!status)
		status = record(acquisition, &recording);
	acquisition_free(acquisition);
	return status;
}

static const struct command_option options[] = {
	{ "output", 'o', "FILE", "a .wav or .csv file; FILE.json gets the TEDS and the settings" },
	{ 0 },
};

const struct command record_command = {
	.name = "record",
	.operands = "[CHANNEL...]",
	.summary = RECORD_SUMMARY,
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = acquire_options,
	.run = run,
};
