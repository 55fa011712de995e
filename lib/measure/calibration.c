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
		.domain = physical_domain ? physical : electrical,
		.range = physical_domain ? electrical : physical,
		.physical_domain = physical_domain,
		.inverted = physical_domain != reader->options->inverse,
	};
}

/* The curve, if there is one and the caller has said how to read it. */
static const struct teds_field *find_curve(struct reader *reader)
{
	const struct teds_field *curve = reader_array(reader, "CalCurve_PieceStart");

	if (!curve || reader->options->curve != TEDS_CURVE_UNKNOWN)
		return curve;
	reader_warn(
		reader,
		"the calibration curve is not applied: name its convention (percent or absolute)");
	return NULL;
}

struct transfer calibration_read(struct reader *reader, const struct mapping *mapping)
{
	struct transfer transfer = {
		reader->options->inverse ? mapping->to_electrical : mapping->to_physical,
		mapping,
	};
	const struct teds_field *table;
	const struct teds_field *curve;
	struct calibration calibration;

	if (reader->options->nominal)
		return transfer;
	curve = find_curve(reader);
	table = reader_array(reader, "CalPoint_DomainValue");
	if (!curve && !table)
		return transfer;
	if (curve && table)
		reader_warn(reader, "the calibration curve is applied, and the table is not");

	calibration = read_spans(reader, mapping, curve ? "CalCurve_Domain" : "CalTable_Domain");
	if (!reader->status)
		transfer = curve ? curve_read(reader, curve, &calibration) :
				   table_read(reader, table, &calibration);
	if (reader->status)
		error_prefix(reader->error,
			     "cannot apply the calibration (nominal scaling leaves it out)");
	return transfer;
}
