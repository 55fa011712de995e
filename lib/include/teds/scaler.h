/* SPDX-License-Identifier: MIT */
/* A scaler turns a transducer's electrical values into physical ones, or the other way. */
#ifndef TEDS_SCALER_H
#define TEDS_SCALER_H

#include <teds/unit.h>

TEDS_BEGIN_DECLS

struct teds_scaler;

/* What the TEDS cannot know. Wherever options are taken, NULL stands for none set. */
struct teds_measure_options;

/* What the polynomials of a calibration curve (template 41) take and give. */
enum teds_curve_convention {
	TEDS_CURVE_UNKNOWN, /* the only one that fits the end points, else no curve; warns */
	TEDS_CURVE_PERCENT, /* percent of the span, from the minimum */
	TEDS_CURVE_ABSOLUTE, /* values in the units of the TEDS */
	TEDS_CURVE_HBM, /* from 0 to 1 over the span, giving percent of the span */
};

/* NULL without memory. */
TEDS_API struct teds_measure_options *teds_measure_options_new(void);
TEDS_API void teds_measure_options_free(struct teds_measure_options *options);

/* The unit of physical values, which is copied; NULL for that of the TEDS. */
TEDS_API enum teds_status teds_measure_options_set_unit(struct teds_measure_options *options,
							const char *unit, struct teds_error *error);

/* Physical values in, electrical values out: what drives an actuator. */
TEDS_API void teds_measure_options_set_inverse(struct teds_measure_options *options, bool inverse);

/* A thermocouple needs this, unless the sensor compensates. NaN unsets it. */
TEDS_API void teds_measure_options_set_cold_junction(struct teds_measure_options *options,
						     double celsius);

/* Correct the sensitivity by TempCoef for a sensor at this temperature. NaN unsets it. */
TEDS_API void teds_measure_options_set_temperature(struct teds_measure_options *options,
						   double celsius);
TEDS_API void teds_measure_options_set_curve(struct teds_measure_options *options,
					     enum teds_curve_convention convention);

/* Leave out the calibration table and curve. */
TEDS_API void teds_measure_options_set_nominal(struct teds_measure_options *options, bool nominal);

/* Which transducer, from 1, of a TEDS that describes several. 0 unsets it. */
TEDS_API void teds_measure_options_set_channel(struct teds_measure_options *options,
					       size_t channel);

/*
 * The Channel TEDS that goes with an IEEE 1451.0 or 1451.2 Calibration TEDS: it gives the unit, and
 * says whether the channel is an actuator. Borrowed until the options are last used.
 */
TEDS_API void teds_measure_options_set_channel_teds(struct teds_measure_options *options,
						    const struct teds_document *channel);

/* Use values for which teds_field_is_unverified() holds. */
TEDS_API void teds_measure_options_set_allow_unverified(struct teds_measure_options *options,
							bool allow);

/* The transducers that an IEEE 1451.4 TEDS describes: 1, or 3 for a template for each axis. */
TEDS_API size_t teds_document_channel_count(const struct teds_document *document);

/*
 * Prepare a scaler, which needs neither @document nor @options afterwards. Fails for a damaged
 * document, and with the property's name where one is missing or not specified.
 */
TEDS_API enum teds_status teds_scaler_new(const struct teds_document *document,
					  const struct teds_measure_options *options,
					  struct teds_scaler **scaler, struct teds_error *error);
TEDS_API void teds_scaler_free(struct teds_scaler *scaler);

/* What the scaler leaves out or assumes; NULL past the last. */
TEDS_API const char *teds_scaler_warning(const struct teds_scaler *scaler, size_t index);

/* The values that make one result: 1 for every IEEE 1451.4 transducer. */
TEDS_API size_t teds_scaler_input_count(const struct teds_scaler *scaler);

/* Electrical values are in V, A, Ohm or V/V. "" where there is no unit. */
TEDS_API const char *teds_scaler_input_unit(const struct teds_scaler *scaler, size_t input);
TEDS_API const char *teds_scaler_output_unit(const struct teds_scaler *scaler);

/* Whether the scaler is a straight line, and if so which, for hardware that scales by itself. */
TEDS_API bool teds_scaler_linear(const struct teds_scaler *scaler, struct teds_conversion *line);

/*
 * A row of the calibration table that is applied, in the scaler's units and in rising order of the
 * table's domain. False past the last.
 */
TEDS_API bool teds_scaler_calibration_point(const struct teds_scaler *scaler, size_t index,
					    double *electrical, double *physical);

/*
 * Convert @frames frames, each of teds_scaler_input_count() interleaved values, to one result
 * each. @output may be @input, but must not overlap it otherwise. A frame outside the function's
 * domain, or one that is not finite, gives NaN. Returns the number of those.
 *
 * These take no lock, allocate nothing and make no system call, and their time per frame is
 * bounded. Any number of threads may use one scaler at once.
 */
TEDS_API size_t teds_scaler_convert(const struct teds_scaler *scaler, const double *input,
				    double *output, size_t frames);
TEDS_API size_t teds_scaler_convert_float(const struct teds_scaler *scaler, const float *input,
					  float *output, size_t frames);

/*
 * Follow a cold junction that drifts. As safe in a real-time thread as converting is, but not
 * while another thread converts. False, changing nothing, if the scaler has no cold junction or
 * @celsius is outside the thermocouple's range.
 */
TEDS_API bool teds_scaler_set_cold_junction(struct teds_scaler *scaler, double celsius);

TEDS_END_DECLS

#endif
