// SPDX-License-Identifier: MIT
/*
 * Calibrating from inputs and outputs. The line is that of least squares. Where it is not enough,
 * it goes through the outer points instead, since a table may not move an end point, and a table
 * holds how each point deviates from it.
 */
#include "bench/job.h"
#include "measure/calibration.h"

/* Both of a range. Certificates overshoot a little, and a table's domain ends with it. */
#define OVERSHOOT 0.01
#define WELL_COVERED 0.75

#define SLIP_ADVICE ": check the units in the headings; if they are right, force it"

static const struct table_kind table = { 40, "CalTable", "CalPoint_DomainValue",
					 "CalPoint_RangeValue" };
static const struct table_kind curve = { 41, "CalCurve", "CalCurve_PieceStart", NULL };

static const struct mean *last_mean(const struct job *job)
{
	return &job->certificate.means[job->certificate.count - 1];
}

static struct interval inputs_of(const struct job *job)
{
	struct interval inputs = { job->certificate.means->input, last_mean(job)->input };

	if (job->sensitivity)
		return (struct interval){ fmin(inputs.low, 0), fmax(inputs.high, 0) };
	return inputs;
}

static void check_points(struct job *job)
{
	const struct certificate *certificate = &job->certificate;
	const struct mean *means = certificate->means;
	const struct run *run = certificate->runs;
	struct interval inputs = inputs_of(job);
	double way = last_mean(job)->output - means->output;

	if (inputs.low == inputs.high)
		reader_fail(&job->reader, TEDS_ERR_INVALID, "too few points: %s",
			    job->sensitivity ? "a sensitivity needs one that is not at zero" :
					       "two different inputs are the least");
	for (const struct mean *mean = means + 1; mean <= last_mean(job); mean++) {
		if ((mean->output - mean[-1].output) * way <= 0)
			reader_fail(
				&job->reader, TEDS_ERR_INVALID,
				"line %zu: the points are not monotonic: the output goes from %g "
				"to %g %s between %g and %g %s, so it cannot tell the input",
				mean->line, column_show(run->output, mean[-1].output),
				column_show(run->output, mean->output), run->output->unit,
				column_show(run->input, mean[-1].input),
				column_show(run->input, mean->input), run->input->unit);
	}
}

void judge_sensitivity(struct job *job, double factor)
{
	if (!job->options->force && (fabs(factor) > SLIP_FACTOR || fabs(factor) < 1 / SLIP_FACTOR))
		reader_fail(&job->reader, TEDS_ERR_AMBIGUOUS,
			    "the sensitivity would become %.4g times what it was" SLIP_ADVICE,
			    fabs(factor));
	if (factor < 0)
		reader_warn(&job->reader, "the points reverse the polarity of the old calibration");
}

/* For a mapping that may have an offset, which a wrong scale of temperature would move. */
static void judge_points(struct job *job)
{
	const struct mean *first = job->certificate.means;
	const struct mean *last = last_mean(job);
	const struct column *column = job->certificate.runs->input;
	double low, high;

	if (!job->old.to_physical)
		return;
	low = job->old.to_physical(&job->old, first->output);
	high = job->old.to_physical(&job->old, last->output);
	judge_sensitivity(job, (high - low) / (last->input - first->input));
	if (!job->options->force && high > low &&
	    fabs(low - first->input) > fmax(fabs(first->input), fabs(last->input)) / SLIP_FACTOR)
		reader_fail(
			&job->reader, TEDS_ERR_AMBIGUOUS,
			"line %zu: the old calibration reads %g %s where there is %g" SLIP_ADVICE,
			first->line, column_show(column, low), column->unit,
			column_show(column, first->input));
}

void drop_corrections(struct job *job)
{
	if (job_drop_tables(job, &curve))
		reader_warn(&job->reader, "the old calibration curve is outdated, and is removed");
	if (job_drop_tables(job, &table))
		reader_warn(&job->reader, "the old calibration table is outdated, and is removed");
}

void set_sensitivity(struct job *job, double slope)
{
	job_set_number(job, job->sensitivity, fabs(slope * job->unity.rational.a), "");
}

/* Through zero, as the TEDS has no offset. */
static void fit_sensitivity(struct job *job)
{
	struct point sum = { 0, 0 };
	double slope;

	for (const struct mean *mean = job->certificate.means; mean <= last_mean(job); mean++) {
		sum.x += mean->input * mean->input;
		sum.y += mean->input * mean->output;
	}
	slope = sum.y / sum.x;
	if (job->old.to_physical)
		judge_sensitivity(job, slope * job->old.rational.a);
	if (slope < 0 && !reader_find(&job->reader, "Sign"))
		reader_fail(&job->reader, TEDS_ERR_UNSUPPORTED,
			    "the sensitivity is negative, and the TEDS has no Sign to say so");
	set_sensitivity(job, slope);
	job_set(job, "Sign", slope < 0 ? "Negative" : "Positive");
}

/* Each inverse mapping is a straight line in these terms. This is its own inverse. */
static struct point straightened(const struct job *job, double physical, double electrical)
{
	enum method method = job->unity.method;

	return (struct point){
		method == METHOD_INVERSE_1 || method == METHOD_INVERSE_3 ? 1 / physical : physical,
		method == METHOD_INVERSE_2 || method == METHOD_INVERSE_3 ? 1 / electrical :
									   electrical,
	};
}

/* The output at @input on the line of least squares through every @stride-th point. */
static double line_at(const struct job *job, size_t stride, double input)
{
	const struct certificate *certificate = &job->certificate;
	struct point centre = { 0, 0 };
	struct point moment = { 0, 0 };
	double count = 0;

	for (size_t i = 0; i < certificate->count; i += stride) {
		const struct mean *mean = &certificate->means[i];
		struct point point = straightened(job, mean->input, mean->output);
		double step = point.x - centre.x;

		count++;
		centre.x += step / count;
		centre.y += (point.y - centre.y) / count;
		moment.x += step * (point.x - centre.x);
		moment.y += step * (point.y - centre.y);
	}
	input = straightened(job, input, 1).x;
	return straightened(job, 1, centre.y + moment.y / moment.x * (input - centre.x)).y;
}

/* The stated range stays, but grows to points that lie more than @slack of it outside. */
static struct interval choose_range(struct job *job, double slack)
{
	struct reader *reader = &job->reader;
	struct interval inputs = inputs_of(job);
	const struct teds_field *min = reader_optional(reader, "MinPhysVal");
	const struct teds_field *max = reader_optional(reader, "MaxPhysVal");
	struct interval range = {
		min ? reader_value(reader, min, job->unity.physical_unit) : inputs.low,
		max ? reader_value(reader, max, job->unity.physical_unit) : inputs.high,
	};
	double *low = range.low <= range.high ? &range.low : &range.high;
	double *high = range.low <= range.high ? &range.high : &range.low;
	double span = *high - *low;
	double covered = (inputs.high - inputs.low) / span;

	if (!job->options->force && span > 0 && (covered > 10 || covered < 0.01))
		reader_fail(reader, TEDS_ERR_AMBIGUOUS,
			    "the points span %.4g times the stated range" SLIP_ADVICE, covered);
	if (slack > 0 && covered < WELL_COVERED)
		reader_warn(
			reader,
			"the points cover %.3g %% of the stated range; the rest is extrapolated",
			100 * covered);
	if (inputs.low < *low - slack * span)
		*low = inputs.low;
	if (inputs.high > *high + slack * span)
		*high = inputs.high;
	return range;
}

static void fit_end_points(struct job *job, size_t stride, double slack)
{
	struct interval range = choose_range(job, slack);
	struct interval outputs = { line_at(job, stride, range.low),
				    line_at(job, stride, range.high) };
	double noise = 1e-12 * fabs(outputs.high - outputs.low);

	if (!isfinite(noise))
		reader_fail(
			&job->reader, TEDS_ERR_INVALID,
			"no function of the form that MapMeth names can be fitted to the points");
	job_set_number(job, "MinPhysVal", range.low, job->unity.physical_unit);
	job_set_number(job, "MaxPhysVal", range.high, job->unity.physical_unit);
	job_set_number(job, "MinElecVal", fabs(outputs.low) < noise ? 0 : outputs.low,
		       job->unity.electrical_unit);
	job_set_number(job, "MaxElecVal", fabs(outputs.high) < noise ? 0 : outputs.high,
		       job->unity.electrical_unit);
}

/* Apply what is noted, and put each output through the scaler. */
static void measure_residuals(struct job *job)
{
	struct reader *reader = &job->reader;
	struct interval inputs = inputs_of(job);
	struct teds_scaler *scaler = NULL;

	job_apply(job);
	if (!reader->status)
		reader->status =
			teds_scaler_new(reader->document, &job->measure, &scaler, reader->error);
	job->result->worst = 0;
	for (size_t i = 0; i < job->certificate.count && !reader->status; i++) {
		const struct mean *mean = &job->certificate.means[i];
		struct teds_calibration_point *point = &job->points[i];
		double value;

		if (teds_scaler_convert(scaler, &mean->output, &value, 1))
			reader_fail(reader, TEDS_ERR_RANGE,
				    "line %zu: the TEDS's mapping cannot be fitted, as it has no "
				    "value for this output",
				    mean->line);
		point->residual = (value - mean->input) * job->certificate.runs->input->shown.scale;
		point->percent = 100 * (value - mean->input) / (inputs.high - inputs.low);
		job->result->worst = fmax(job->result->worst, fabs(point->percent));
	}
	teds_scaler_free(scaler);
}

/* Over the electrical values, in which direction a scaler needs no search. */
static void add_table(struct job *job)
{
	struct reader *reader = &job->reader;
	size_t count = job->certificate.count;
	struct point *rows = reader_allocate(reader, count, sizeof(*rows));
	struct interval domain = reader_electrical_range(reader, job->unity.electrical_unit);
	struct interval range = reader_physical_range(reader, job->unity.physical_unit);
	struct mapping mapping;

	if (reader->status)
		return;
	reader->status = job_read_mapping(job, reader->document, &mapping, reader->error);
	for (size_t i = 0; i < count && !reader->status; i++) {
		const struct mean *mean = &job->certificate.means[i];
		double at = to_percent(domain, mean->output);
		double deviation = mean->input - mapping.to_physical(&mapping, mean->output);

		if (fabs(at - 50) > 50 + 100 * OVERSHOOT)
			reader_fail(
				reader, TEDS_ERR_RANGE,
				"line %zu: a table cannot reach this point: widen the range from "
				"MinElecVal to MaxElecVal",
				mean->line);
		rows[i] = (struct point){ fmin(fmax(at, 0), 100),
					  100 * deviation / (range.high - range.low) };
	}
	if (reader->status)
		return;
	points_sort(rows, count);
	job->result->kind = TEDS_CALIBRATION_TABLE;
	job_add_table(job, &table, rows, count);
}

void fit_mapping(struct job *job)
{
	struct teds_calibration_result *result = job->result;
	bool by_end_points = !job->sensitivity && job->unity.method < METHOD_THERMOCOUPLE;

	check_points(job);
	drop_corrections(job);
	if (job->sensitivity)
		fit_sensitivity(job);
	else
		judge_points(job);
	if (by_end_points)
		fit_end_points(job, 1, OVERSHOOT);
	measure_residuals(job);
	result->worst_without_table = result->worst;
	if (!by_end_points && result->worst > GROSS_ERROR)
		reader_fail(&job->reader, TEDS_ERR_INVALID,
			    "the TEDS's mapping cannot be fitted: %s misses a point by %.3g %% of "
			    "the span",
			    job->sensitivity ? "a line through zero" : "its standard curve",
			    result->worst);
	/* A table counts from the end points, which a sensitivity comes without. */
	if (job->reader.status || result->worst <= result->tolerance || job->sensitivity)
		return;
	if (by_end_points)
		fit_end_points(job, job->certificate.count - 1, 0);
	job_apply(job);
	add_table(job);
	measure_residuals(job);
}
