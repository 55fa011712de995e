/* SPDX-License-Identifier: MIT */
/* The mapping methods of B.3: the nominal function between electrical and physical values. */
#pragma once

#include <teds/unit.h>

#include "measure/its90.h"
#include "measure/reader.h"

/* Table B.6. */
enum method {
	METHOD_LINEAR,
	METHOD_INVERSE_1, /* m / (x + b) */
	METHOD_INVERSE_2, /* b + m / x */
	METHOD_INVERSE_3, /* 1 / (b + m / x) */
	METHOD_THERMOCOUPLE,
	METHOD_THERMISTOR,
	METHOD_RTD,
	METHOD_BRIDGE,
	METHOD_COUNT,
};

/* Table B.11. */
enum signal {
	SIGNAL_VOLTAGE,
	SIGNAL_CURRENT,
	SIGNAL_RESISTANCE,
	SIGNAL_BRIDGE,
	SIGNAL_LVDT,
	SIGNAL_POTENTIOMETER,
	SIGNAL_PULSE,
	SIGNAL_VOLTAGE_ACTUATOR,
	SIGNAL_CURRENT_ACTUATOR,
	SIGNAL_PULSE_ACTUATOR,
	SIGNAL_UNKNOWN,
};

static inline bool signal_is_actuator(enum signal signal)
{
	return signal >= SIGNAL_VOLTAGE_ACTUATOR && signal <= SIGNAL_PULSE_ACTUATOR;
}

/* (a x + b) / (c x + d), on the side of the pole where the divisor is positive. */
struct rational {
	double a;
	double b;
	double c;
	double d;
};

struct rtd {
	double r0;
	double a;
	double b;
	double c;
	struct interval celsius;
};

struct thermistor {
	double a;
	double b;
	double c;
};

/* The inverse of the reference function as cubics, each for an equal step of the voltage. */
struct thermocouple {
	struct its90_function reference;
	struct interval celsius; /* where one voltage means one temperature */
	struct interval volts;
	const struct cubic *cubics;
	double cubic_count;
	double first_step;
	double steps_per_volt;
};

/* Both functions take the mapping as their data, and give NaN outside their domain. */
struct mapping {
	real_function *to_physical;
	real_function *to_electrical;
	const char *electrical_unit;
	const char *physical_unit;
	const struct named_unit *units; /* what the template defines */
	enum method method;
	bool linear; /* then it is @rational, with c = 0 and d = 1 */
	union {
		struct rational rational;
		struct rtd rtd;
		struct thermistor thermistor;
		struct thermocouple thermocouple;
	};
};

/* mapping.c */

void mapping_read(struct reader *reader, struct mapping *mapping);
enum method read_method(struct reader *reader);
enum signal read_signal(struct reader *reader);

/* V, A, Ohm or V/V, whichever @unit converts to, and how; NULL if it is none of them. */
const char *electrical_base(const struct named_unit *units, const char *unit, double *factor);

/* The unit for @field's electrical value: a base unit where there is one, else its own. */
const char *electrical_unit_of(const struct teds_field *field);

/* rational.c */

/* False if @rational is constant or not finite. */
bool mapping_set_rational(struct mapping *mapping, struct rational rational);
void end_points_read(struct reader *reader, struct mapping *mapping);
void strain_gage_read(struct reader *reader, struct mapping *mapping);

/* sensitivity.c */

/* Whether the TEDS has a sensitivity or, as an amplifier, only a gain. */
bool has_sensitivity(const struct reader *reader);
void sensitivity_read(struct reader *reader, struct mapping *mapping);

/* resistance.c */

void rtd_read(struct reader *reader, struct mapping *mapping);
void thermistor_read(struct reader *reader, struct mapping *mapping);

/* thermocouple.c */

void thermocouple_read(struct reader *reader, struct mapping *mapping);
bool read_compensated(struct reader *reader, const struct teds_field *source);

/* teds_scaler_convert() with @junction volts added before, and @unit applied after. */
size_t thermocouple_convert(const struct mapping *mapping, double junction,
			    struct teds_conversion unit, const double *input, double *output,
			    size_t count);
