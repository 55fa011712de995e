// SPDX-License-Identifier: MIT
/* An open channel: a sound TEDS that suits its input, and the way from counts to units. */
#include "channel/channel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"

/* Ten time constants of the sensor's high-pass bring 10 V down to under 0.5 mV. */
#define SETTLING_CONSTANTS 10
#define LEAST_SETTLING_S 1
#define MOST_SETTLING_S 60

/* A range of 10 V ends one count short of it. */
#define REACH_TOLERANCE 1.001

void channel_warn(struct teds_channel *channel, const char *format, ...)
{
	struct teds_error text;
	va_list arguments;

	va_start(arguments, format);
	error_vformat(&text, TEDS_OK, format, arguments);
	va_end(arguments);
	channel->out_of_memory |=
		!message_list_add(&channel->warnings, &channel->arena, text.message);
}

static enum teds_status make_scaler(struct teds_channel *channel, struct teds_error *error)
{
	const struct teds_document *document = channel->source.document;
	const struct teds_setting *role;
	enum teds_status status =
		teds_settings_new(document, &channel->options, &channel->settings, error);

	if (status)
		return status;
	role = teds_settings_find(channel->settings, "role");
	if (document_is_block(document))
		return error_set(error, TEDS_ERR_UNIT, "a channel needs a TEDS of IEEE 1451.4");
	if (role && strcmp(role->value, "actuator") == 0)
		return error_set(error, TEDS_ERR_UNIT, "the TEDS is of an actuator, not a sensor");
	return teds_scaler_new(document, &channel->options, &channel->scaler, error);
}

static enum teds_status check_signal(struct teds_channel *channel, struct teds_error *error)
{
	const struct teds_channel_config *config = channel->info.config;
	const struct converter_input *input = &channel->input;
	const char *given = teds_scaler_input_unit(channel->scaler, 0);
	double low = setting_or_nan(channel->settings, "input_min") * channel_gain(config);
	double high = setting_or_nan(channel->settings, "input_max") * channel_gain(config);
	double nearest = low * high > 0 ? fmin(fabs(low), fabs(high)) : 0;
	double widest = range_widest(input, channel->info.to_input);

	if (nearest > widest)
		return error_set(error, TEDS_ERR_RANGE,
				 "the sensor gives %g to %g %s at %s, which ends at %g %s; "
				 "check the channel's gain",
				 low, high, input->unit, input->name, widest, input->unit);
	if (!isnan(config->gain) || strcmp(given, input->unit) == 0)
		return TEDS_OK;
	if (strcmp(input->unit, "V") != 0)
		return error_set(error, TEDS_ERR_UNIT, "the sensor gives %s, but %s takes %s",
				 given, input->name, input->unit);
	channel_warn(channel,
		     "the sensor gives %s and the channel has no gain, so 1 V is taken for 1 %s",
		     given, given);
	return TEDS_OK;
}

static void warn_of_range(struct teds_channel *channel)
{
	const struct teds_channel_info *info = &channel->info;
	double demand = range_demand(info->config, info->document);
	double reach = info->highest * info->to_input.scale + info->to_input.offset;

	if (isnan(reach))
		channel_warn(channel,
			     "%s does not tell its largest reading, so neither a range can be "
			     "chosen nor an overload seen; give the channel's counts",
			     info->device);
	else if (isfinite(demand) && demand > reach * REACH_TOLERANCE)
		channel_warn(channel, "%s gives %g %s, past the converter's range of %g %s",
			     isnan(info->config->peak) ? "the sensor's full scale" : "the peak",
			     demand, info->input_unit, reach, info->input_unit);
}

static void warn_of_teds(struct teds_channel *channel)
{
	const struct teds_document *document = channel->source.document;
	const struct teds_sensor *sensor = channel->source.sensor;
	char date[TEDS_DATE_TEXT_SIZE];
	const char *text;
	int64_t day;

	for (size_t i = 0; sensor && (text = teds_sensor_warning(sensor, i)); i++)
		channel_warn(channel, "%s", text);
	for (size_t i = 0; (text = teds_document_warning(document, i)); i++)
		channel_warn(channel, "%s", text);
	for (size_t i = 0; (text = teds_scaler_warning(channel->scaler, i)); i++)
		channel_warn(channel, "%s", text);
	if (teds_document_calibration_due(document, &day) && day < teds_date_today())
		channel_warn(channel, "calibration overdue since %s", teds_date_format(day, date));
}

static double settling_left(const struct teds_channel *channel, const struct teds_port *port)
{
	double constant = 1 / (2 * M_PI * setting_or_nan(channel->settings, "bandwidth_low"));
	double seconds = channel->info.config->settling;

	if (port->interface_class != 1)
		return 0;
	if (isnan(seconds))
		seconds = fmin(fmax(SETTLING_CONSTANTS * constant, LEAST_SETTLING_S),
			       MOST_SETTLING_S);
	return fmax(seconds - (double)port_number(port, "analog_ms") / 1e3, 0);
}

static void describe(struct teds_channel *channel)
{
	struct teds_channel_info *info = &channel->info;
	const struct teds_sensor *sensor = channel->source.sensor;
	struct teds_conversion line = { (double)NAN, (double)NAN };
	double gain = channel_gain(info->config);

	info->document = channel->source.document;
	info->options = &channel->options;
	info->device = channel->input.device;
	info->input = channel->input.name;
	info->input_unit = channel->input.unit;
	info->unit = teds_scaler_output_unit(channel->scaler);
	info->lowest = channel->input.lowest;
	info->highest = channel->input.highest;
	channel->to_sensor.scale = info->to_input.scale / gain;
	channel->to_sensor.offset = info->to_input.offset / gain;
	teds_scaler_linear(channel->scaler, &line);
	info->line.scale = line.scale * channel->to_sensor.scale;
	info->line.offset = line.scale * channel->to_sensor.offset + line.offset + 0;
	if (!sensor)
		return;
	channel->sighting = sensor_sight(sensor);
	info->port = teds_sensor_port(sensor)->name;
	info->urn = sensor->urns[0];
	info->settling = settling_left(channel, teds_sensor_port(sensor));
}

static enum teds_status take_options(struct teds_channel *channel,
				     const struct teds_measure_options *options,
				     struct teds_error *error)
{
	enum teds_status status;

	channel->options = *options;
	channel->options.unit = NULL;
	channel->options.inverse = false;
	status = teds_measure_options_set_unit(&channel->options, options->unit, error);
	return status ? status :
			teds_measure_options_set_config(&channel->options, channel->info.config,
							error);
}

static enum teds_status connect_to_input(struct teds_channel *channel, unsigned int flags,
					 struct teds_error *error)
{
	enum teds_status status = channel_prepare(channel, flags, error);

	if (!status)
		status = channel_source_load(channel->list, channel->info.config, &channel->source,
					     error);
	if (!status)
		status = make_scaler(channel, error);
	if (!status)
		status = input_conversion(&channel->input, &channel->info.to_input, error);
	if (!status)
		status = check_signal(channel, error);
	if (status)
		return status;
	describe(channel);
	warn_of_teds(channel);
	warn_of_range(channel);
	return channel->out_of_memory ? error_no_memory(error) : TEDS_OK;
}

enum teds_status teds_channel_open(const struct teds_channel_list *list,
				   const struct teds_channel_config *config,
				   const struct teds_measure_options *options, unsigned int flags,
				   struct teds_channel **channel, struct teds_error *error)
{
	enum teds_status status;

	/* The small build has no list to open one from. */
	*channel = HAVE_EXTRAS ? malloc(sizeof(**channel)) : NULL;
	if (!*channel)
		return error_no_memory(error);
	**channel = (struct teds_channel){
		.info.config = config, .list = list, .port_fd = -1, .range_fd = -1
	};
	status = take_options(*channel, options_or_defaults(options), error);
	if (!status)
		status = connect_to_input(*channel, flags, error);
	if (status) {
		error_prefix(error, "%s", config->name);
		teds_channel_close(*channel);
		*channel = NULL;
	}
	return status;
}

void teds_channel_close(struct teds_channel *channel)
{
	if (!channel)
		return;
	/* In this order, as the port's release has udev set a range that had to wait. */
	if (channel->range_fd >= 0)
		close(channel->range_fd);
	if (channel->port_fd >= 0)
		close(channel->port_fd);
	teds_scaler_free(channel->scaler);
	teds_settings_free(channel->settings);
	channel_source_release(&channel->source);
	arena_release(&channel->arena);
	free(channel->options.unit);
	free(channel);
}

const struct teds_channel_info *teds_channel_info(const struct teds_channel *channel)
{
	return &channel->info;
}

const char *teds_channel_warning(const struct teds_channel *channel, size_t index)
{
	return index < channel->warnings.count ? channel->warnings.messages[index] : NULL;
}

size_t teds_channel_convert(const struct teds_channel *channel, const double *counts,
			    double *results, size_t count)
{
	for (size_t i = 0; i < count; i++)
		results[i] = counts[i] * channel->to_sensor.scale + channel->to_sensor.offset;
	return teds_scaler_convert(channel->scaler, results, results, count);
}
