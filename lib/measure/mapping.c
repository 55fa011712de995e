// SPDX-License-Identifier: MIT
/* Choosing the mapping method that a TEDS names. */
#include "measure/mapping.h"

#include "base/unit.h"

const char *electrical_base(const struct named_unit *units, const char *unit, double *factor)
{
	static const char bases[][4] = { "V", "A", "Ohm", "V/V" };
	struct teds_conversion conversion;

	for (size_t i = 0; i < ARRAY_SIZE(bases); i++) {
		if (unit_conversion(units, unit, bases[i], &conversion, NULL) == TEDS_OK) {
			*factor = conversion.scale;
			return bases[i];
		}
	}
	return NULL;
}

const char *electrical_unit_of(const struct teds_field *field)
{
	const char *unit = teds_field_unit(field);
	double factor;
	const char *base = *unit ? electrical_base(field->info->units, unit, &factor) : NULL;

	return base ? base : unit;
}

enum method read_method(struct reader *reader)
{
	/* A sensitivity is a straight line by definition; template 29 gives nothing more. */
	if (!reader_find(reader, "MapMeth") && has_sensitivity(reader))
		return METHOD_LINEAR;
	return (enum method)reader_choice(
		reader, reader_require(reader, "MapMeth"),
		"Linear|Inverse m/(x+b)|Inverse (b+m/x)|Inverse 1/(b+m/x)|"
		"Thermocouple|Thermistor|RTD|Bridge",
		METHOD_COUNT);
}

enum signal read_signal(struct reader *reader)
{
	const struct teds_field *field = reader_optional(reader, "ElecSigType");

	if (!field)
		return SIGNAL_UNKNOWN;
	return (enum signal)reader_choice(
		reader, field,
		"Voltage Sensor|Current Sensor|Resistance Sensor|Bridge Sensor|LVDT Sensor|"
		"Potentiometric Voltage Divider Sensor|Pulse Sensor|Voltage Actuator|"
		"Current Actuator|Pulse Actuator",
		SIGNAL_UNKNOWN);
}

void mapping_read(struct reader *reader, struct mapping *mapping)
{
	const struct teds_field *minimum = reader_find(reader, "MinPhysVal");

	*mapping = (struct mapping){
		.method = read_method(reader),
		.units = minimum ? minimum->info->units : NULL,
		.electrical_unit = "Ohm",
		.physical_unit = "°C",
	};
	if (reader->status)
		return;
	switch (mapping->method) {
	case METHOD_THERMOCOUPLE:
		thermocouple_read(reader, mapping);
		break;
	case METHOD_THERMISTOR:
		thermistor_read(reader, mapping);
		break;
	case METHOD_RTD:
		rtd_read(reader, mapping);
		break;
	case METHOD_BRIDGE:
		strain_gage_read(reader, mapping);
		break;
	default:
		if (mapping->method == METHOD_LINEAR && has_sensitivity(reader))
			sensitivity_read(reader, mapping);
		else
			end_points_read(reader, mapping);
	}
}
