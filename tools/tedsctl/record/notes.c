// SPDX-License-Identifier: MIT
/* What a recording's numbers rest on, and what befell it, as JSON. */
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "print/calibration.h"
#include "record/record.h"

static void put_text(FILE *stream, const char *key, const char *text)
{
	fprintf(stream, ", \"%s\": ", key);
	if (text)
		put_json_string(stream, text);
	else
		fputs("null", stream);
}

static void put_number(FILE *stream, const char *key, double number)
{
	if (isfinite(number))
		fprintf(stream, ", \"%s\": %.12g", key, number);
	else
		put_text(stream, key, NULL);
}

static void put_calibration(FILE *stream, const struct recording *recording,
			    const struct teds_document *document)
{
	struct calibration_dates dates = calibration_dates_of(document);
	char date[TEDS_DATE_TEXT_SIZE];
	struct tm local;

	localtime_r(&recording->started.tv_sec, &local);
	put_text(stream, "calibration_date",
		 dates.has_date ? teds_date_format(dates.date, date) : NULL);
	put_text(stream, "calibration_due",
		 dates.has_due ? teds_date_format(dates.due, date) : NULL);
	fprintf(stream, ", \"overdue\": %s",
		dates.has_due && dates.due < timegm(&local) / 86400 ? "true" : "false");
}

static enum teds_status put_teds(FILE *stream, const struct teds_channel_info *info,
				 struct teds_error *error)
{
	struct teds_settings *settings;
	uint8_t *json;
	size_t size;
	enum teds_status status =
		teds_settings_new(info->document, info->options, &settings, error);

	if (status)
		return status;
	fputs(",\n  \"settings\": ", stream);
	put_json_settings(stream, settings);
	teds_settings_free(settings);
	status = teds_encode(info->document, TEDS_FORM_JSON, TEDS_CHIP_NONE, TEDS_ENCODE_ONE_LINE,
			     &json, &size, error);
	if (status)
		return status;
	fprintf(stream, ",\n  \"teds\": %.*s", (int)size - (json[size - 1] == '\n'), json);
	free(json);
	return TEDS_OK;
}

static enum teds_status put_channel(FILE *stream, const struct recording *recording,
				    const struct tap *tap, struct teds_error *error)
{
	const struct teds_channel_info *info = tap->info;
	char urn[TEDS_URN_TEXT_SIZE];

	fputs("\n {\"channel\": ", stream);
	put_json_string(stream, info->config->name);
	put_text(stream, "unit", info->unit);
	put_text(stream, "port", info->port);
	put_text(stream, "urn", info->urn ? teds_urn_format(info->urn, urn) : NULL);
	put_text(stream, "file", info->config->file);
	put_text(stream, "converter", iio_device_get_name(tap->converter->device));
	put_text(stream, "input", info->input);
	put_number(stream, "gain", isnan(info->config->gain) ? 1 : info->config->gain);
	put_number(stream, "peak", info->config->peak);
	put_text(stream, "input_unit", info->input_unit);
	put_number(stream, "input_scale", info->to_input.scale);
	put_number(stream, "input_offset", info->to_input.offset);
	put_number(stream, "scale", info->line.scale);
	put_number(stream, "offset", info->line.offset);
	put_calibration(stream, recording, info->document);
	fprintf(stream, ", \"outside\": %" PRIu64 ",\n  \"warnings\": [", tap->outside);
	for (size_t i = 0; teds_channel_warning(tap->channel, i); i++) {
		fputs(i ? ", " : "", stream);
		put_json_string(stream, teds_channel_warning(tap->channel, i));
	}
	fputc(']', stream);
	return put_teds(stream, info, error);
}

static void put_incidents(FILE *stream, const struct incidents *incidents)
{
	fputs(",\n \"events\": [", stream);
	for (size_t i = 0; i < incidents->count; i++) {
		const struct incident *incident = &incidents->list[i];

		fprintf(stream, "%s\n {\"event\": \"%s\"", i ? "," : "",
			incident_name(incident->kind));
		put_text(stream, "source", incident->subject);
		put_number(stream, "time", incident->start);
		put_number(stream, "until", incident->message ? (double)NAN : incident->end);
		put_text(stream, "message", incident->message);
		fputc('}', stream);
	}
	fprintf(stream, "], \"more_events\": %s", incidents->unlisted ? "true" : "false");
}

static enum teds_status put_notes(FILE *stream, const struct recording *recording,
				  const char *state, struct teds_error *error)
{
	const struct acquisition *acquisition = recording->acquisition;
	enum teds_status status = TEDS_OK;
	char started[32];
	struct tm utc;

	strftime(started, sizeof(started), "%FT%T", gmtime_r(&recording->started.tv_sec, &utc));
	fprintf(stream, "{\"schema\": 1, \"started\": \"%s.%03ldZ\"", started,
		recording->started.tv_nsec / 1000000);
	put_text(stream, "state", state);
	put_text(stream, "file", basename(recording->path));
	put_text(stream, "libteds", teds_version());
	put_number(stream, "rate", recording->rate);
	fprintf(stream, ", \"frames\": %" PRIu64, recording->frames);
	put_incidents(stream, &acquisition->incidents);
	fputs(",\n \"channels\": [", stream);
	for (size_t i = 0; !status && i < acquisition->tap_count; i++) {
		status = put_channel(stream, recording, &acquisition->taps[i], error);
		fputs(i + 1 < acquisition->tap_count ? "}," : "}]}\n", stream);
	}
	return status;
}

enum exit_status notes_write(const struct recording *recording, const char *state)
{
	char path[PATH_MAX + sizeof(".json")];
	struct teds_error error;
	struct result notes;
	enum exit_status status = result_open(&notes);

	if (status)
		return status;
	snprintf(path, sizeof(path), "%s.json", recording->path);
	if (put_notes(notes.stream, recording, state, &error)) {
		fclose(notes.stream);
		free(notes.text);
		return print_error(path, &error);
	}
	return result_save(path, &notes);
}
