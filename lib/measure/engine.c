// SPDX-License-Identifier: MIT
/* The scaling engine for IEEE 1451.4: mapping, calibration, temperature and unit in one. */
#include <string.h>

#include "base/unit.h"
#include "measure/calibration.h"
#include "measure/scaler.h"

struct engine {
	struct mapping mapping;
	struct transfer transfer;
	struct teds_conversion unit; /* from the mapping's physical value to the caller's */
	double junction; /* the volts that a cold junction takes away */
	bool has_junction;
	bool inverse;
};

static double convert_one(const struct engine *engine, double value)
{
	const struct transfer *transfer = &engine->transfer;

	if (engine->inverse) {
		value = (value - engine->unit.offset) / engine->unit.scale;
		return transfer->function(transfer->data, value) - engine->junction;
	}
	value = transfer->function(transfer->data, value + engine->junction);
	return value * engine->unit.scale + engine->unit.offset;
}

static bool is_nominal(const struct engine *engine)
{
	return engine->transfer.data == &engine->mapping;
}

static size_t engine_convert(const void *data, const double *input, double *output, size_t frames)
{
	const struct engine *engine = data;
	size_t outside = 0;

	if (engine->mapping.method == METHOD_THERMOCOUPLE && is_nominal(engine) && !engine->inverse)
		return thermocouple_convert(&engine->mapping, engine->junction, engine->unit, input,
					    output, frames);
	for (size_t i = 0; i < frames; i++) {
		output[i] = isfinite(input[i]) ? convert_one(engine, input[i]) : NO_VALUE;
		if (!isfinite(output[i])) {
			output[i] = NO_VALUE;
			outside++;
		}
	}
	return outside;
}

static bool engine_set_cold_junction(void *data, double celsius)
{
	struct engine *engine = data;
	double volts = engine->has_junction ?
			       engine->mapping.to_electrical(&engine->mapping, celsius) :
			       NO_VALUE;

	if (isnan(volts))
		return false;
	engine->junction = volts;
	return true;
}

static const struct scaler_ops engine_ops = {
	.convert = engine_convert,
	.set_cold_junction = engine_set_cold_junction,
};

static void read_cold_junction(struct reader *reader, struct engine *engine)
{
	const struct its90_function *reference = &engine->mapping.thermocouple.reference;
	double celsius = reader->options->cold_junction;

	engine->has_junction = engine->mapping.method == METHOD_THERMOCOUPLE &&
			       !read_compensated(reader, reader_require(reader, "CJSource"));
	if (!engine->has_junction) {
		if (!isnan(celsius))
			reader_warn(reader, "the sensor needs no cold junction: %g °C is not used",
				    celsius);
	} else if (isnan(celsius)) {
		reader_fail(reader, TEDS_ERR_INVALID,
			    "the thermocouple is not compensated (CJSource): give the temperature "
			    "of its cold junction");
	} else if (!engine_set_cold_junction(engine, celsius)) {
		reader_fail(reader, TEDS_ERR_RANGE,
			    "a cold junction at %g °C is outside the thermocouple's %g to %g °C",
			    celsius, reference->low, reference->high);
	}
}

/* B.4.1.9: what the temperature does to the physical value that the mapping gives. */
static double read_temperature_factor(struct reader *reader, const struct mapping *mapping)
{
	double celsius = reader->options->temperature;
	double coefficient;
	double factor;

	if (isnan(celsius))
		return 1;
	coefficient = reader_number(reader, "TempCoef", "%/°C") / 100;
	factor = 1 + coefficient * (celsius - reader_number(reader, "RefTemp", "°C"));
	if (!(factor > 0 && isfinite(factor)) || celsius < -273.15 ||
	    mapping->method == METHOD_THERMOCOUPLE || mapping->method == METHOD_THERMISTOR ||
	    mapping->method == METHOD_RTD)
		reader_fail(reader, TEDS_ERR_RANGE, "TempCoef gives this sensor no value at %g °C",
			    celsius);
	return signal_is_actuator(read_signal(reader)) ? factor : 1 / factor;
}

/* Returns the caller's physical unit. */
static const char *read_unit(struct reader *reader, struct engine *engine)
{
	const struct mapping *mapping = &engine->mapping;
	const struct teds_field *minimum = reader_find(reader, "MinPhysVal");
	const char *unit = reader->options->unit;

	if (!unit)
		unit = minimum ? teds_field_unit(minimum) : mapping->physical_unit;
	engine->unit = (struct teds_conversion){ 1, 0 };
	if (!reader->status && strcmp(unit, mapping->physical_unit) != 0)
		reader->status = unit_conversion(mapping->units, mapping->physical_unit, unit,
						 &engine->unit, reader->error);
	engine->unit.scale *= read_temperature_factor(reader, mapping);
	return reader_copy(reader, unit, strlen(unit));
}

static struct teds_conversion as_line(const struct engine *engine)
{
	const struct rational *line = &engine->mapping.rational;
	double scale = line->a * engine->unit.scale;
	double offset = line->b * engine->unit.scale + engine->unit.offset;

	/* Subtracting from 0 keeps a zero offset from turning into -0. */
	if (engine->inverse)
		return (struct teds_conversion){ 1 / scale, 0 - offset / scale };
	return (struct teds_conversion){ scale, offset };
}

enum teds_status dot4_scaler_prepare(struct teds_scaler *scaler,
				     const struct teds_document *document,
				     const struct teds_measure_options *options,
				     struct teds_error *error)
{
	struct reader reader = { .document = document,
				 .options = options,
				 .arena = &scaler->arena,
				 .warnings = &scaler->warnings,
				 .error = error };
	struct engine *engine =
		reader_open(&reader) ? reader_allocate(&reader, 1, sizeof(*engine)) : NULL;
	const char **input_unit = reader_allocate(&reader, 1, sizeof(*input_unit));
	const char *electrical;
	const char *physical;

	if (!engine || !input_unit)
		return reader.status;
	mapping_read(&reader, &engine->mapping);
	if (reader.status)
		return reader.status;
	engine->inverse = options->inverse;
	read_cold_junction(&reader, engine);
	physical = read_unit(&reader, engine);
	electrical = reader_copy(&reader, engine->mapping.electrical_unit,
				 strlen(engine->mapping.electrical_unit));
	if (reader.status)
		return reader.status;
	engine->transfer = calibration_read(&reader, &engine->mapping, scaler);
	for (struct point *point = scaler->points;
	     point && point < scaler->points + scaler->point_count; point++) {
		point->x -= engine->junction;
		point->y = point->y * engine->unit.scale + engine->unit.offset;
	}

	*input_unit = engine->inverse ? physical : electrical;
	scaler->input_count = 1;
	scaler->input_units = input_unit;
	scaler->output_unit = engine->inverse ? electrical : physical;
	scaler->engine = engine;
	if (engine->mapping.linear && is_nominal(engine))
		scaler->line = as_line(engine);
	else
		scaler->ops = &engine_ops;
	return reader.status;
}
