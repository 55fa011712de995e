// SPDX-License-Identifier: MIT
/* Choosing between a TEDS's calibration table and its curve. */
#include "measure/calibration.h"

#include "base/error.h"

void require_monotonic(struct reader *reader, const struct teds_field *array,
		       struct transfer transfer, const struct point *points, size_t count)
{
	double previous = NO_VALUE;
	bool rises = false;
	bool falls = false;

	for (size_t i = 0; i < count; i++) {
		double value = transfer.function(transfer.data, points[i].x);

		if (i > 0 && points[i].x == points[i - 1].x)
			continue;
		rises = rises || value >= previous;
		falls = falls || value <= previous;
		previous = value;
	}
	if (rises && falls)
		reader_fail(reader, TEDS_ERR_INVALID,
			    "%s gives some values twice, so it cannot be used in this direction",
			    teds_field_tag(array));
}

static struct calibration read_spans(struct reader *reader, const struct mapping *mapping,
				     const char *domain_tag)
{
	struct interval physical = reader_physical_range(reader, mapping->physical_unit);
	struct interval electrical = reader_electrical_range(reader, mapping->electrical_unit);
	bool physical_domain =
		reader_choice(reader, reader_require(reader, domain_tag), "Electrical|Physical", 2);

	return (struct calibration){
		.mapping = mapping,
		.to_range = physical_domain ? mapping->to_electrical : mapping->to_physical,
		.to_domain = physical_domain ? mapping->to_physical : mapping->to_electrical,
		.domain = physical_domain ? physical : electrical,
		.range = physical_domain ? electrical : physical,
		.physical_domain = physical_domain,
		.inverted = physical_domain != reader->options->inverse,
	};
}

/* Unless the caller named its convention, a curve that cannot be applied is only left out. */
static bool apply_curve(struct reader *reader, const struct teds_field *curve,
			const struct mapping *mapping, struct transfer *transfer)
{
	struct calibration calibration;
	struct reader trial = *reader;
	struct teds_error cause;
	struct transfer result;

	trial.error = &cause;
	calibration = read_spans(&trial, mapping, "CalCurve_Domain");
	if (!trial.status) {
		result = curve_read(&trial, curve, &calibration);
		if (!trial.status) {
			*transfer = result;
			return true;
		}
	}
	if (reader->options->curve != TEDS_CURVE_UNKNOWN || trial.status == TEDS_ERR_NO_MEMORY)
		reader_fail(reader, trial.status, "%s", cause.message);
	else
		reader_warn(reader, "the calibration curve is not applied: %s", cause.message);
	return false;
}

struct transfer calibration_read(struct reader *reader, const struct mapping *mapping,
				 struct teds_scaler *scaler)
{
	struct transfer transfer = {
		reader->options->inverse ? mapping->to_electrical : mapping->to_physical,
		mapping,
	};
	const struct teds_field *table;
	const struct teds_field *curve;

	if (reader->options->nominal)
		return transfer;
	curve = reader_array(reader, "CalCurve_PieceStart");
	table = reader_array(reader, "CalPoint_DomainValue");
	if (curve && !reader->status && apply_curve(reader, curve, mapping, &transfer)) {
		scaler->calibration = "curve";
		if (table)
			reader_warn(reader,
				    "the calibration curve is applied, and the table is not");
	} else if (table) {
		struct calibration calibration = read_spans(reader, mapping, "CalTable_Domain");

		scaler->calibration = "table";
		if (!reader->status)
			transfer = table_read(reader, table, &calibration, scaler);
	}
	if (reader->status)
		error_prefix(reader->error,
			     "cannot apply the calibration (nominal scaling leaves it out)");
	return transfer;
}
