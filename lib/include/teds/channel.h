/* SPDX-License-Identifier: MIT */
/* A channel ties a TEDS, in a sensor or in a file, to the IIO input that carries its signal. */
#ifndef TEDS_CHANNEL_H
#define TEDS_CHANNEL_H

#include <teds/scaler.h>

TEDS_BEGIN_DECLS

#define TEDS_MAX_CHANNELS 1024

struct teds_channel;
struct teds_channel_list;

/* A channel as it was listed. Only the library makes these, and it may add members at the end. */
struct teds_channel_config {
	const char *name;
	const char *port; /* its name or label, or a URN; NULL for a virtual TEDS */
	const char *file; /* the path of a virtual TEDS; else NULL */
	const char *input; /* "iio:ads1015/voltage0"; NULL where the device tree says, or nothing */
	const char *unit; /* NULL for that of the TEDS */
	size_t axis; /* from 1, of a TEDS that describes several transducers; else 0 */
	/* Each is NaN unless it is stated. */
	double gain;
	double peak;
	double cold_junction; /* in °C */
	double settling; /* in seconds */
	double counts; /* the converter's largest reading */
};

/* $TEDS_CHANNELS, or /etc/teds/channels.conf. */
TEDS_API const char *teds_channels_path(void);

/*
 * The channels of that file, in its order, then those of the ports that have "io-channels" in the
 * device tree. Needs neither the driver nor the default file, and reads no sensor.
 */
TEDS_API enum teds_status teds_channel_list_new(struct teds_context *context,
						struct teds_channel_list **list,
						struct teds_error *error);
TEDS_API void teds_channel_list_free(struct teds_channel_list *list);

/* Lives as long as the list; NULL past the last. */
TEDS_API const struct teds_channel_config *
teds_channel_list_get(const struct teds_channel_list *list, size_t index);

/* By the channel's name, or else by the name or label of a port that has just one. */
TEDS_API enum teds_status teds_channel_list_find(const struct teds_channel_list *list,
						 const char *name,
						 const struct teds_channel_config **config,
						 struct teds_error *error);

/* Where @options have no unit, axis or cold junction, give them that of @config. */
TEDS_API enum teds_status teds_measure_options_set_config(struct teds_measure_options *options,
							  const struct teds_channel_config *config,
							  struct teds_error *error);

/* Without flags, opening only looks: at the sensor as last seen, and at the range as it is. */
enum teds_channel_flags {
	/* Choose the converter's range from the TEDS and the peak, unless it is being held. */
	TEDS_CHANNEL_SET_RANGE = 1 << 0,
	/*
	 * Until the channel is closed or the process ends, keep the port in analog mode and the
	 * range as it is. A port that cannot notice a plug is first read afresh.
	 */
	TEDS_CHANNEL_HOLD = 1 << 1,
	/* The caller has just scanned the port, so holding it need not. */
	TEDS_CHANNEL_SCANNED = 1 << 2,
};

/* An open channel. Only the library makes these, and it may add members at the end. */
struct teds_channel_info {
	const struct teds_channel_config *config;
	const struct teds_document *document;
	const struct teds_measure_options *options; /* for its settings and its response */
	const char *port; /* "mmi0"; NULL for a virtual TEDS */
	const char *device; /* the converter's folder in sysfs: "iio:device0" */
	const char *input; /* "voltage0" */
	const char *input_unit; /* "V", "A" or "Ohm" */
	const char *unit; /* of the results */
	uint64_t urn; /* of the sensor's first node; 0 for a virtual TEDS */
	struct teds_conversion to_input; /* from counts to the input's unit */
	struct teds_conversion
		line; /* from counts to results; NaN unless that is a straight line */
	double lowest; /* counts at or past these two are overloads; NaN where unknown */
	double highest;
	double settling; /* seconds from the opening until a Class 1 signal is good */
};

/*
 * @config is one of @list's, which must outlive the channel; @options go before it. Fails for a
 * damaged TEDS, and with TEDS_ERR_UNIT or TEDS_ERR_RANGE for one that does not suit the channel.
 */
TEDS_API enum teds_status teds_channel_open(const struct teds_channel_list *list,
					    const struct teds_channel_config *config,
					    const struct teds_measure_options *options,
					    unsigned int flags, struct teds_channel **channel,
					    struct teds_error *error);
TEDS_API void teds_channel_close(struct teds_channel *channel);

TEDS_API const struct teds_channel_info *teds_channel_info(const struct teds_channel *channel);

/* Such as that the calibration is overdue; NULL past the last. */
TEDS_API const char *teds_channel_warning(const struct teds_channel *channel, size_t index);

/* From raw counts to results, with the promises and the return value of teds_scaler_convert(). */
TEDS_API size_t teds_channel_convert(const struct teds_channel *channel, const double *counts,
				     double *results, size_t count);

/*
 * Whether that conversion still holds: TEDS_ERR_DISCONNECTED once the sensor is gone, swapped or
 * changed, and TEDS_ERR_RANGE once the converter's range is. Never touches the line.
 */
TEDS_API enum teds_status teds_channel_check(struct teds_channel *channel,
					     struct teds_error *error);

TEDS_END_DECLS

#endif
