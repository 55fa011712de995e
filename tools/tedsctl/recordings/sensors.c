// SPDX-License-Identifier: MIT
/* The sensors of a run: their columns, their units, and the cold junction that they share. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "recordings/job.h"

/* A scaler is made with some cold junction, before the column gives the real one. */
#define ANY_JUNCTION_CELSIUS 60

static bool is_called(const struct given_option *option, const char *name)
{
	return strcmp(option->name, name) == 0;
}

static enum exit_status add_tap(struct job *job, const struct sensor *sensor, const char *name,
				struct column_unit unit)
{
	if (job->tap_count == MAX_TAPS)
		return print_failure("more than the limit of %d columns", MAX_TAPS);
	job->units[job->tap_count] = unit;
	job->taps[job->tap_count].sensor = sensor;
	snprintf(job->taps[job->tap_count++].name, NAME_SIZE, "%s", name);
	return EXIT_DONE;
}

/* A scaler with several inputs has their columns joined by commas. */
static enum exit_status add_taps(struct job *job, struct sensor *sensor, const char *columns)
{
	size_t inputs = teds_scaler_input_count(sensor->scaling.scaler);
	struct cells *names = malloc(sizeof(*names));
	enum exit_status status = EXIT_DONE;

	if (!names)
		return print_failure("out of memory");
	cells_split(names, columns, inputs > 1 ? ',' : '\0');
	if (*columns && names->count != inputs)
		status = print_failure("the TEDS takes %zu inputs, so --column must name %zu",
				       inputs, inputs);
	sensor->taps = &job->taps[job->tap_count];
	for (size_t i = 0; i < inputs && !status; i++)
		status = add_tap(job, sensor, *columns ? names->cell[i] : "",
				 sensor->scaling.units[i]);
	free(names);
	return status;
}

static enum exit_status choose_junction(const struct job *job, struct sensor *sensor)
{
	const struct measurement *measurement = &sensor->scaling.measurement;
	const struct teds_setting *junction;
	struct teds_settings *settings;
	struct teds_error error;
	bool needed;

	if (teds_settings_new(measurement->document, measurement->options, &settings, &error))
		return error.code == TEDS_ERR_NO_MEMORY ? print_error(NULL, &error) : EXIT_DONE;
	junction = teds_settings_find(settings, "cold_junction");
	needed = junction && strcmp(junction->value, "required") == 0;
	teds_settings_free(settings);
	sensor->follows_junction = needed && option_value(job->invocation, "cj-column");
	if (sensor->follows_junction)
		teds_measure_options_set_cold_junction(measurement->options, ANY_JUNCTION_CELSIUS);
	else if (!needed && option_value(job->invocation, "map"))
		teds_measure_options_set_cold_junction(measurement->options, (double)NAN);
	return EXIT_DONE;
}

/* Take the last --unit that fits the sensor, and mark in @used all that do. */
static enum exit_status choose_unit(const struct invocation *invocation, struct scaling *scaling,
				    bool *used)
{
	const struct measurement *measurement = &scaling->measurement;
	struct teds_scaler *own;
	enum teds_status status = TEDS_OK;
	struct teds_error error;
	const char *chosen;

	if (teds_scaler_new(measurement->document, measurement->options, &own, &error))
		return print_error(measurement->source, &error);
	chosen = option_value(invocation, "inverse") ? teds_scaler_input_unit(own, 0) :
						       teds_scaler_output_unit(own);
	for (size_t i = 0; i < invocation->option_count && !status; i++) {
		const char *unit = invocation->options[i].value;
		struct teds_scaler *trial = NULL;

		if (!is_called(&invocation->options[i], "unit"))
			continue;
		status = teds_measure_options_set_unit(measurement->options, unit, &error);
		if (!status &&
		    !teds_scaler_new(measurement->document, measurement->options, &trial, &error)) {
			chosen = unit;
			used[i] = true;
		} else if (error.code == TEDS_ERR_NO_MEMORY) {
			status = error.code;
		}
		teds_scaler_free(trial);
	}
	if (!status)
		status = teds_measure_options_set_unit(measurement->options,
						       *chosen ? chosen : NULL, &error);
	teds_scaler_free(own);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

/* "left [Pa]" from the column "left [mV]", and "column 2 [Pa]" from a number. */
static void name_results(struct sensor *sensor, bool mapped)
{
	const char *unit = teds_scaler_output_unit(sensor->scaling.scaler);
	const char *column = sensor->taps->name;
	size_t length = strcspn(column, "[(");

	while (length && column[length - 1] == ' ')
		length--;
	if (mapped)
		snprintf(sensor->name, sizeof(sensor->name), "%s%.*s [%s]",
			 column_number(column) ? "column " : "", (int)length, column, unit);
	else
		snprintf(sensor->name, sizeof(sensor->name), "%s", unit);
}

/* What is the same for the loading of every sensor. */
struct loader {
	struct job *job;
	struct invocation common; /* without the options that are for only some */
	bool *used; /* for each option of the job, whether a sensor has taken it */
	bool mapped;
};

static enum exit_status add_sensor(const struct loader *loader, const char *columns,
				   const char *source, size_t channel)
{
	struct job *job = loader->job;
	struct sensor *sensor;
	struct scaling *scaling;
	enum exit_status status;

	if (job->sensor_count == MAX_TAPS)
		return print_failure("more than the limit of %d columns", MAX_TAPS);
	sensor = &job->sensors[job->sensor_count++];
	scaling = &sensor->scaling;
	status = scaling_load(scaling, &loader->common, source);
	if (!status && channel)
		teds_measure_options_set_channel(scaling->measurement.options, channel);
	if (!status)
		status = option_real(job->invocation, "gain", &scaling->measurement.gain);
	if (!status && scaling->measurement.gain == 0)
		status = print_usage_error(job->invocation, "--gain cannot be 0");
	if (!status)
		status = choose_junction(job, sensor);
	if (!status && loader->mapped && option_value(job->invocation, "unit"))
		status = choose_unit(job->invocation, scaling, loader->used);
	if (!status)
		status = scaling_prepare(scaling, &loader->common);
	if (!status)
		status = add_taps(job, sensor, columns);
	if (!status)
		name_results(sensor, loader->mapped);
	return status;
}

/* From the option at @index, and a --channel straight after it. */
static enum exit_status add_mapped_sensor(const struct loader *loader, size_t index)
{
	struct invocation next = *loader->job->invocation;
	const char *map = next.options[index].value;
	const char *equals = strchr(map, '=');
	size_t channel = 0;
	enum exit_status status;
	char *columns;

	if (!equals || equals == map || !equals[1] || equals - map > MAX_LINE_BYTES)
		return print_usage_error(&loader->common, "--map takes COLUMN=SOURCE, not \"%s\"",
					 map);
	if (!loader->job->request->path && strcmp(equals, "=-") == 0)
		return print_usage_error(
			&loader->common,
			"the TEDS is on standard input, so name a FILE of samples");
	next.options += index + 1;
	next.option_count = index + 1 < next.option_count;
	if (option_whole(&next, "channel", 1, UINT16_MAX, &channel))
		return EXIT_USAGE;
	columns = strndup(map, (size_t)(equals - map));
	status = columns ? add_sensor(loader, columns, equals + 1, channel) :
			   print_failure("out of memory");
	free(columns);
	return status;
}

/* The column is that of a sensor, whose results count, or holds temperatures itself. */
static enum exit_status add_junction(struct job *job, const char *column)
{
	const struct sensor *source = NULL;
	bool followed = false;

	for (size_t i = 0; i < job->sensor_count; i++) {
		followed |= job->sensors[i].follows_junction;
		if (strcasecmp(job->sensors[i].taps->name, column) == 0)
			source = &job->sensors[i];
	}
	if (!followed)
		return print_usage_error(job->invocation,
					 "--cj-column: no sensor needs a cold junction");
	if (!*job->taps->name || !*column)
		return print_usage_error(
			job->invocation,
			"--cj-column takes a name or a number, and needs --column or --map");
	job->to_celsius.scale = 1;
	job->junction = source ? source->results : job->taps[job->tap_count].values;
	if (!source)
		return add_tap(job, NULL, column, (struct column_unit){ "°C", { 1, 0 }, false });
	if (source->follows_junction ||
	    teds_unit_conversion(teds_scaler_output_unit(source->scaling.scaler), "°C",
				 &job->to_celsius, NULL))
		return print_usage_error(
			job->invocation,
			"--cj-column: the sensor of column %s gives no temperature by itself",
			column);
	return EXIT_DONE;
}

/* Give @name to the taps that it fits. */
static enum exit_status take_input_unit(struct job *job, const char *name)
{
	struct teds_error error;
	bool used = false;

	for (size_t i = job->tap_count; i-- > 0;) {
		struct column_unit *unit = &job->units[i];
		struct teds_conversion conversion;

		if (teds_unit_conversion(name, unit->wanted, &conversion, &error))
			continue;
		unit->conversion = conversion;
		unit->given = used = true;
	}
	return used ? EXIT_DONE :
		      print_usage_error(job->invocation, "--input-unit: %s", error.message);
}

static enum exit_status load_all(struct loader *loader)
{
	struct job *job = loader->job;
	const struct invocation *invocation = job->invocation;
	const char *columns = job->request->layout.columns;
	const char *junction = option_value(invocation, "cj-column");
	enum exit_status status = EXIT_DONE;

	if (!loader->mapped)
		status = add_sensor(loader, columns ? columns : "", invocation->operands[0], 0);
	for (size_t i = 0; i < invocation->option_count && !status; i++) {
		if (is_called(&invocation->options[i], "map"))
			status = add_mapped_sensor(loader, i);
		else if (loader->mapped && is_called(&invocation->options[i], "channel") &&
			 !(i && is_called(&invocation->options[i - 1], "map")))
			status = print_usage_error(invocation,
						   "put --channel straight after its --map");
	}
	/* With a gain, the samples are the volts at the converter. */
	for (size_t i = 0; i < job->tap_count && job->full_scale > 0; i++) {
		if (job->taps[i].sensor->scaling.measurement.gain != 1)
			job->units[i].wanted = "V";
	}
	if (!status && junction)
		status = add_junction(job, junction);
	for (size_t i = 0; i < invocation->option_count && !status; i++) {
		const struct given_option *option = &invocation->options[i];

		if (is_called(option, "input-unit"))
			status = take_input_unit(job, option->value);
		else if (is_called(option, "unit") && loader->mapped && !loader->used[i])
			status = print_usage_error(invocation, "--unit %s fits none of the sensors",
						   option->value);
	}
	return status;
}

enum exit_status sensors_load(struct job *job)
{
	const struct invocation *invocation = job->invocation;
	struct given_option *common = calloc(invocation->option_count + 1, sizeof(*common));
	struct loader loader = { .job = job,
				 .common = *invocation,
				 .used = calloc(invocation->option_count + 1, sizeof(bool)),
				 .mapped = option_value(invocation, "map") };
	enum exit_status status;

	loader.common.options = common;
	loader.common.option_count = 0;
	for (size_t i = 0; i < invocation->option_count && common; i++) {
		const struct given_option *option = &invocation->options[i];

		if (!is_called(option, "input-unit") &&
		    !(loader.mapped && (is_called(option, "unit") || is_called(option, "channel"))))
			common[loader.common.option_count++] = *option;
	}
	status = common && loader.used ? load_all(&loader) : print_failure("out of memory");
	free(loader.used);
	free(common);
	return status;
}
