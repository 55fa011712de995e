/* SPDX-License-Identifier: MIT */
/* The inside of channels: their list, their converters' files, their sensors and their ranges. */
#pragma once

#include <teds/channel.h>
#include <teds/settings.h>

#include "measure/options.h"
#include "sensor/inventory.h"
#include "sensor/sensor.h"

#define INPUT_PREFIX "iio:"
#define INPUT_NAME_SIZE 64

/* list.c */

struct teds_channel_list {
	struct teds_context *context;
	struct arena arena;
	struct teds_channel_config *configs;
	size_t count;
};

/* A channel with nothing stated. It stays where it is until the next is added. */
enum teds_status channel_list_add(struct teds_channel_list *list, const char *name,
				  struct teds_channel_config **config, struct teds_error *error);

bool channel_is_on(const struct teds_channel_config *config, const struct teds_port *port);

/* config-ini.c: add the channels of @text, the contents of @path. */
enum teds_status channel_list_parse(struct teds_channel_list *list, const char *path,
				    const char *text, struct teds_error *error);

/* input.c */

/* One input of an IIO converter. */
struct converter_input {
	char device[INPUT_NAME_SIZE];
	char name[INPUT_NAME_SIZE];
	char scale_file[2 * INPUT_NAME_SIZE];
	bool shares_scale;
	const char *unit;
	double milli; /* IIO's scale is in thousandths of the unit, but for ohms */
	double lowest; /* counts; NaN where nothing tells */
	double highest;
};

enum teds_status input_find(const struct teds_channel_list *list,
			    const struct teds_channel_config *config, struct converter_input *input,
			    struct teds_error *error);

/* From counts to the input's unit, at the present range. */
enum teds_status input_conversion(const struct converter_input *input,
				  struct teds_conversion *conversion, struct teds_error *error);

/* Of @file of a converter. Returns @path. */
#define IIO_PATH_SIZE 1024
char *iio_path(char path[IIO_PATH_SIZE], const char *device, const char *file);

/* Like open(), for a file of the converter. */
int input_open(const struct converter_input *input, const char *file, int flags);

/* The scales on offer, with blanks between them; "" if there is no choice. */
#define SCALES_SIZE 4096
void input_scales(const struct converter_input *input, char scales[SCALES_SIZE]);

/* source.c */

/* Where a channel's TEDS is. */
struct channel_source {
	const struct teds_document *document;
	struct teds_document *from_file;
	struct teds_sensor_list *sensors;
	const struct teds_sensor *sensor;
};

/* A sound TEDS, from the file or as last seen on the port. Release it whatever the result. */
enum teds_status channel_source_load(const struct teds_channel_list *list,
				     const struct teds_channel_config *config,
				     struct channel_source *source, struct teds_error *error);
void channel_source_release(struct channel_source *source);

/* range.c */

double setting_or_nan(const struct teds_settings *settings, const char *name);

/* Volts, or the input's other unit, for each electrical unit of the sensor. */
double channel_gain(const struct teds_channel_config *config);

/* What reaches the converter at the channel's peak, or at the TEDS's own limit; else infinity. */
double range_demand(const struct teds_channel_config *config, const struct teds_document *document);

/* The largest input that the coarsest range takes, given the present one; NaN if unknown. */
double range_widest(const struct converter_input *input, struct teds_conversion present);

/* The finest range that fits every channel that has it. One that is in use stays, with TEDS_OK. */
enum teds_status range_set(const struct teds_channel_list *list,
			   const struct teds_channel_config *config, struct teds_error *error);

/* Have udev publish the channel's line anew. */
void channel_announce(const struct teds_channel_list *list,
		      const struct teds_channel_config *config);

/* range_set() leaves the range alone until *@fd is closed. */
enum teds_status range_hold(const struct converter_input *input, int *fd, struct teds_error *error);

/* channel.c */

struct teds_channel {
	struct teds_channel_info info;
	const struct teds_channel_list *list;
	struct channel_source source;
	struct converter_input input;
	struct teds_measure_options options;
	struct teds_settings *settings;
	struct teds_scaler *scaler;
	struct teds_conversion to_sensor; /* from counts to the scaler's input */
	struct sighting sighting;
	uint64_t generation; /* of the port, when the sensor was last found the same */
	uint64_t checked_ms; /* when that was */
	int64_t analog_since_ms;
	struct arena arena;
	struct message_list warnings;
	int port_fd;
	int range_fd;
	bool out_of_memory;
};

void channel_warn(struct teds_channel *channel, const char *format, ...) PRINTF_LIKE(2, 3);

/* hold.c: find the channel's input, and do what @flags ask for. */
enum teds_status channel_prepare(struct teds_channel *channel, unsigned int flags,
				 struct teds_error *error);
