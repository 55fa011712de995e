// SPDX-License-Identifier: MIT
/* A straight line from the sensitivity and the gain that are in force. */
#include <string.h>

#include "base/text.h"
#include "base/unit.h"
#include "measure/mapping.h"

/* NULL for an amplifier that has no transducer. */
static const char *sensitivity_tag(const struct reader *reader)
{
	if (reader_find(reader, "Sens") && !reader_find(reader, "Sens@Ref"))
		return "Sens";
	return reader_find(reader, "Sens@Ref") ? "Sens@Ref" : NULL;
}

bool has_sensitivity(const struct reader *reader)
{
	return sensitivity_tag(reader) ||
	       (reader_find(reader, "Gain") && !reader_find(reader, "MinPhysVal"));
}

static bool read_negative_sign(struct reader *reader, const struct teds_field *sign)
{
	return reader_choice(reader, sign, "Positive|Negative", 2) == 1;
}

static const char *without_brackets(struct reader *reader, const char *text, size_t length)
{
	if (length >= 2 && text[0] == '(' && !memchr(text + 1, '(', length - 1) &&
	    text[length - 1] == ')')
		return reader_copy(reader, text + 1, length - 2);
	return reader_copy(reader, text, length);
}

/* Try @slash as where @unit divides into electrical and physical. 0 if it is not. */
static double split_unit(struct reader *reader, struct mapping *mapping, const char *unit,
			 const char *slash, double value)
{
	const char *above = without_brackets(reader, unit, (size_t)(slash - unit));
	const char *below = without_brackets(reader, slash + 1, strlen(slash + 1));
	bool actuator = signal_is_actuator(read_signal(reader));
	double factor;

	/* Output per input, which for an actuator is physical per electrical. */
	mapping->physical_unit = above;
	mapping->electrical_unit = electrical_base(mapping->units, below, &factor);
	if (actuator && mapping->electrical_unit)
		return factor / value;
	mapping->physical_unit = below;
	mapping->electrical_unit = electrical_base(mapping->units, above, &factor);
	return mapping->electrical_unit ? factor * value : 0;
}

/* Electrical per physical unit. Sets both units. */
static double read_ratio(struct reader *reader, struct mapping *mapping,
			 const struct teds_field *field)
{
	const char *unit = teds_field_unit(field);
	double value = reader_value(reader, field, NULL);

	mapping->units = field->info->units;
	for (size_t i = strlen(unit); i-- > 0;) {
		double ratio =
			unit[i] == '/' ? split_unit(reader, mapping, unit, unit + i, value) : 0;

		if (unit[i] == '/' && mapping->electrical_unit)
			return ratio;
	}
	reader_fail(reader, TEDS_ERR_UNSUPPORTED,
		    "%s is in \"%s\", which is not V, A, Ohm or V/V per physical unit",
		    teds_field_tag(field), unit);
	return NO_VALUE;
}

/* The product of the stages that are in force, from @first on; 1 for NULL. */
static double read_stages(struct reader *reader, const struct teds_field *first)
{
	double gain = 1;

	for (const struct teds_field *field = first; field; field = reader_next(reader, field)) {
		if (!field_is(field, "Gain"))
			continue;
		if (text_same(teds_field_unit(field), "dB"))
			gain *= pow(10, reader_value(reader, field, NULL) / 20);
		else
			gain *= reader_value(reader, field, "");
	}
	return gain;
}

static double read_gain(struct reader *reader)
{
	reader_require(reader, "Gain");
	return read_stages(reader, reader_next(reader, NULL));
}

static double read_amplifier(struct reader *reader, struct mapping *mapping)
{
	/* A charge amplifier's input must not convert to degrees Fahrenheit. */
	static const struct named_unit coulomb = {
		.name = "C",
		.linear = true,
		.unit = { .half_exponents = { [BASE_SECOND] = 2, [BASE_AMPERE] = 2 }, .scale = 1 },
	};
	const struct teds_field *first = reader_require(reader, "Gain");
	double gain;

	reader_warn(reader, "an amplifier without a transducer has no Sens@Ref: the physical value "
			    "is the amplifier's input");
	mapping->electrical_unit = "V";
	mapping->physical_unit = "V";
	if (!first || !strchr(teds_field_unit(first), '/'))
		return read_gain(reader);
	gain = read_ratio(reader, mapping, first) * read_stages(reader, reader_next(reader, first));
	mapping->units = &coulomb;
	return gain;
}

static double read_transducer(struct reader *reader, struct mapping *mapping, const char *tag)
{
	const struct teds_field *field = reader_require(reader, tag);
	double sensitivity = field ? read_ratio(reader, mapping, field) : NO_VALUE;

	if (reader_find(reader, "Gain"))
		sensitivity *= read_gain(reader);
	if (reader_optional(reader, "Cin") && reader_find(reader, "Cmic"))
		reader_warn(reader, "Gain is taken to include the loading of the capsule by Cin");
	if (reader_optional(reader, "MinElecVal"))
		reader_warn(reader, "%s is used, and the end points of the range are not", tag);
	return sensitivity;
}

void sensitivity_read(struct reader *reader, struct mapping *mapping)
{
	const char *tag = sensitivity_tag(reader);
	double sensitivity =
		tag ? read_transducer(reader, mapping, tag) : read_amplifier(reader, mapping);

	reader_require_known_state(reader);
	if (!reader_find(reader, "Sign"))
		reader_warn(reader, "the TEDS has no Sign: the polarity of the results is unknown");
	else if (read_negative_sign(reader, reader_require(reader, "Sign")))
		sensitivity = -sensitivity;
	if (!mapping_set_rational(mapping, (struct rational){ 1, 0, 0, sensitivity }))
		reader_fail(reader, TEDS_ERR_INVALID, "%s gives a sensitivity of 0",
			    tag ? tag : "Gain");
}
