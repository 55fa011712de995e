// SPDX-License-Identifier: MIT
/* Keeping a channel's port and range as they are, and noticing when they are not. */
#include "channel/channel.h"

#include <teds/health.h>

#include "base/error.h"

/* A change of the state in force is not always the driver's news, so the sensor is looked at too.
 */
#define LOOK_EVERY_MS 1000
#define CLOCK_SLACK_MS 5

/* Whoever may not scan, or finds the port locked, has to go by what was last seen. */
static enum teds_status look_afresh(struct teds_channel *channel, struct teds_port *port,
				    struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status;

	if (port_notices_plugs(port) && teds_port_check_line(port, NULL) == TEDS_OK)
		return TEDS_OK;
	status = teds_port_rescan(port, &cause);
	if (status != TEDS_ERR_LOCKED && status != TEDS_ERR_PERMISSION)
		return status ? error_copy(error, &cause) : TEDS_OK;
	if (!port_notices_plugs(port))
		channel_warn(channel,
			     "%s cannot notice a plug, and its sensor is taken as last seen",
			     port->name);
	return TEDS_OK;
}

/* Without permission a measurement goes on, since teds_channel_check() notices a switch. */
static enum teds_status hold_port(struct teds_channel *channel, const struct teds_port *port,
				  struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status = port_hold(port, &channel->port_fd, &cause);
	enum teds_mode mode;

	if (status != TEDS_ERR_PERMISSION && status != TEDS_ERR_NO_DRIVER)
		return status ? error_copy(error, &cause) : TEDS_OK;
	if (port->interface_class != 1)
		return TEDS_OK;
	if (teds_port_get_mode(port, &mode, NULL) || mode == TEDS_MODE_DIGITAL)
		return error_copy(error, &cause);
	channel_warn(channel, "%s", cause.message);
	return TEDS_OK;
}

enum teds_status channel_prepare(struct teds_channel *channel, unsigned int flags,
				 struct teds_error *error)
{
	const struct teds_channel_config *config = channel->info.config;
	enum teds_status status = TEDS_OK;
	struct teds_port *port = NULL;
	struct teds_error cause;

	if (config->port)
		status = teds_port_open(channel->list->context, config->port, &port, error);
	if (!status)
		status = input_find(channel->list, config, &channel->input, error);
	if (!status && port && (flags & TEDS_CHANNEL_HOLD) && !(flags & TEDS_CHANNEL_SCANNED))
		status = look_afresh(channel, port, error);
	if (!status && (flags & TEDS_CHANNEL_SET_RANGE) && range_set(channel->list, config, &cause))
		channel_warn(channel, "%s", cause.message);
	if (!status && (flags & TEDS_CHANNEL_HOLD))
		status = range_hold(&channel->input, &channel->range_fd, error);
	if (!status && port && (flags & TEDS_CHANNEL_HOLD))
		status = hold_port(channel, port, error);
	if (port) {
		uint64_t analog_ms = port_number(port, "analog_ms");

		channel->generation = port_number(port, "generation");
		channel->checked_ms = monotonic_ms();
		channel->analog_since_ms = (int64_t)(channel->checked_ms - analog_ms);
	}
	teds_port_close(port);
	return status;
}

static bool was_switched(const struct teds_channel *channel, const struct teds_port *port)
{
	uint64_t now = monotonic_ms();
	uint64_t analog_ms;

	return channel->port_fd < 0 &&
	       !sysfs_read_number(port, PORT_ITSELF, "analog_ms", &analog_ms) &&
	       (int64_t)(now - analog_ms) > channel->analog_since_ms + CLOCK_SLACK_MS;
}

/* NULL while it is the sensor that the channel was opened with. */
static const char *what_became_of_sensor(const struct teds_channel *channel)
{
	const struct teds_port *port = teds_sensor_port(channel->source.sensor);
	const struct sighting *then = &channel->sighting;
	struct channel_source source;
	struct teds_error cause;
	enum teds_status status;
	bool same;

	if (sysfs_plug_id(port, then->urn) != then->plug)
		return "the sensor was unplugged";
	status = channel_source_load(channel->list, channel->info.config, &source, &cause);
	same = !status && sensor_sight(source.sensor).digest == then->digest;
	channel_source_release(&source);
	if (same)
		return NULL;
	return teds_port_check_line(port, NULL) ? "the sensor may have been unplugged or swapped" :
						  "the sensor's TEDS or its state has changed";
}

static enum teds_status check_sensor(struct teds_channel *channel, struct teds_error *error)
{
	const struct teds_port *port = teds_sensor_port(channel->source.sensor);
	uint64_t generation = port_number(port, "generation");
	uint64_t now = monotonic_ms();
	const char *change = NULL;

	if (generation != channel->generation || now >= channel->checked_ms + LOOK_EVERY_MS) {
		change = what_became_of_sensor(channel);
		if (!change) {
			channel->generation = generation;
			channel->checked_ms = now;
		}
	}
	if (!change && was_switched(channel, port))
		change = "the port was switched to digital, which cuts the signal";
	return change ? error_set(error, TEDS_ERR_DISCONNECTED, "%s", change) : TEDS_OK;
}

enum teds_status teds_channel_check(struct teds_channel *channel, struct teds_error *error)
{
	const struct teds_conversion *then = &channel->info.to_input;
	struct teds_conversion now;
	enum teds_status status;

	if (!HAVE_EXTRAS)
		return TEDS_ERR_UNSUPPORTED;
	status = input_conversion(&channel->input, &now, error);
	if (!status && (now.scale != then->scale || now.offset != then->offset))
		return error_set(error, TEDS_ERR_RANGE,
				 "another program has changed the converter's range");
	return status || !channel->source.sensor ? status : check_sensor(channel, error);
}
