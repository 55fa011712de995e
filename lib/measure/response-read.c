// SPDX-License-Identifier: MIT
/* Gathering a frequency response from a TEDS's properties. */
#include <teds.h>

#include "measure/response.h"

/* Bounds the work that a maker's template can ask for. */
#define MAX_FACTORS 64

struct factor_kind {
	char tag[8];
	char quality_tag[8];
	bool pole;
	bool high_pass;
	bool relative; /* a multiple of the frequency before it */
};

static const struct factor_kind kinds[] = {
	{ .tag = "TF_SZ" },
	{ .tag = "TF_SP", .pole = true },
	{ .tag = "TF_KZr", .quality_tag = "TF_KZq" },
	{ .tag = "TF_KPr", .quality_tag = "TF_KPq", .pole = true },
	{ .tag = "TF_HP_S", .pole = true, .high_pass = true },
	{ .tag = "TF_SZm", .relative = true },
	{ .tag = "TF_SPm", .pole = true, .relative = true },
};

static const struct factor_kind *kind_of(const struct teds_field *field)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (field_is(field, kinds[i].tag))
			return &kinds[i];
	}
	return NULL;
}

static double read_positive(struct reader *reader, const struct teds_field *field, const char *unit)
{
	double value = reader_value(reader, field, unit);

	if (value <= 0)
		reader_fail(reader, TEDS_ERR_INVALID, "%s must be above 0", teds_field_tag(field));
	return value;
}

static struct factor read_factor(struct reader *reader, const struct factor_kind *kind,
				 const struct teds_field *before, const struct teds_field *field)
{
	struct factor factor = { .pole = kind->pole, .high_pass = kind->high_pass };
	const struct teds_field *after = reader_next(reader, field);

	factor.hertz = read_positive(reader, field, kind->relative ? NULL : "Hz");
	if (kind->relative && before)
		factor.hertz *= read_positive(reader, before, "Hz");
	else if (kind->relative)
		reader_fail(reader, TEDS_ERR_NOT_FOUND, "%s follows no frequency", kind->tag);
	if (*kind->quality_tag && after && field_is(after, kind->quality_tag))
		factor.quality = read_positive(reader, after, NULL);
	else if (*kind->quality_tag)
		reader_fail(reader, TEDS_ERR_NOT_FOUND, "%s must follow %s", kind->quality_tag,
			    kind->tag);
	return factor;
}

/* The filters change with the gain, so a sensor that has none in force has no response. */
static void check_state(struct reader *reader)
{
	const char *tag = reader_find(reader, "Gain") ? "Gain" : "Sens@Ref";
	const struct teds_field *field = reader_find(reader, tag);

	if (field && !teds_field_in_force(field))
		reader_require(reader, tag);
	reader_require_known_state(reader);
}

static void read_factors(struct reader *reader, struct teds_response *response)
{
	const struct teds_field *before = NULL;

	response->factors = reader_allocate(reader, MAX_FACTORS, sizeof(struct factor));
	response->points = reader_allocate(reader, MAX_FACTORS, sizeof(struct point));
	for (const struct teds_field *field = reader_next(reader, NULL); field && !reader->status;
	     before = field, field = reader_next(reader, field)) {
		const struct factor_kind *kind = kind_of(field);

		if (!kind)
			continue;
		if (field->value.type == TEDS_VALUE_NONE) {
			reader_warn(reader, "%s is not specified, and is left out of the response",
				    kind->tag);
		} else if (kind->high_pass && reader_value(reader, field, NULL) == 0) {
			/* That is how 7.4.9.2 describes a filter that is switched off. */
		} else if (response->count == MAX_FACTORS) {
			reader_fail(reader, TEDS_ERR_LIMIT, "more than %d poles and zeros",
				    MAX_FACTORS);
		} else {
			response->factors[response->count] =
				read_factor(reader, kind, before, field);
			response->points[response->count].x =
				response->factors[response->count].hertz;
			response->count++;
		}
	}
	if (!reader->status)
		points_sort(response->points, response->count);
}

static void read_poles(struct reader *reader, struct teds_response *response)
{
	const struct teds_field *slope = reader_optional(reader, "TF_SL");
	const struct teds_field *correction = reader_optional(reader, "PhaseCorrection");

	response->source = TEDS_RESPONSE_POLES;
	check_state(reader);
	read_factors(reader, response);
	if (!response->count && !slope)
		reader_fail(
			reader, TEDS_ERR_NOT_FOUND,
			"the TEDS describes no frequency response: it specifies no pole or zero "
			"(TF_HP_S, TF_SP, TF_KPr) and no TF_Table");
	if (slope) {
		response->exponent = reader_value(reader, slope, NULL) / 100 / M_LN10;
		response->reference =
			read_positive(reader, reader_require(reader, "Reffreq"), "Hz");
	} else if (reader_find(reader, "TF_SL")) {
		reader_warn(reader, "%s is not specified, and is left out of the response",
			    "TF_SL");
	}
	if (correction)
		response->phase_correction = reader_value(reader, correction, "degrees");
}

static void read_table(struct reader *reader, const struct teds_field *table,
		       struct teds_response *response)
{
	response->source = TEDS_RESPONSE_TABLE;
	response->points = reader_points(reader, table, "TF_Table_Freq", "Hz", "TF_Table_Ampl");
	response->count = (size_t)table->value.integer;
	if (response->points && response->points[0].x <= 0)
		reader_fail(reader, TEDS_ERR_INVALID, "%s must be above 0", "TF_Table_Freq");
}

void response_read(struct reader *reader, enum teds_response_source source,
		   struct teds_response *response)
{
	const struct teds_field *table =
		source == TEDS_RESPONSE_POLES ? NULL : reader_array(reader, "TF_Table_Freq");

	response->reference = read_positive(reader, reader_optional(reader, "Reffreq"), "Hz");
	if (table)
		read_table(reader, table, response);
	else if (source == TEDS_RESPONSE_TABLE)
		reader_fail(reader, TEDS_ERR_NOT_FOUND, "the TEDS has no TF_Table (template 42)");
	else
		read_poles(reader, response);
}
