// SPDX-License-Identifier: MIT
/* Calibrating from frequencies: a response table, and from sensitivities Sens@Ref as well. */
#include <teds/response.h>

#include "bench/job.h"

/* Template 42's range starts here. */
#define LOWEST_FREQUENCY 1.0
#define USUAL_REFERENCE 100.0

/* Reffreq is stored in steps of 3.5 %. */
#define REFERENCE_ROUNDING 0.02

/* A response passes through 0 % at its reference. */
#define NEAR_FLAT 0.2

static const struct table_kind table = { 42, "TF_Table", "TF_Table_Freq", "TF_Table_Ampl" };

static const struct mean *nearest_mean(const struct certificate *certificate, double hertz)
{
	const struct mean *nearest = certificate->means;

	for (const struct mean *mean = nearest; mean < certificate->means + certificate->count;
	     mean++) {
		if (fabs(log(mean->input / hertz)) < fabs(log(nearest->input / hertz)))
			nearest = mean;
	}
	return nearest;
}

/* The sensitivity at Reffreq, which moves to a point if they do not reach it. */
static double at_reference(struct job *job)
{
	const struct certificate *certificate = &job->certificate;
	const struct teds_field *field = reader_optional(&job->reader, "Reffreq");
	double hertz = field ? reader_value(&job->reader, field, "Hz") : USUAL_REFERENCE;
	const struct mean *mean = nearest_mean(certificate, hertz);
	const struct mean *above = mean->input > hertz ? mean : mean + 1;

	if (field && fabs(log(mean->input / hertz)) <= REFERENCE_ROUNDING)
		return mean->output;
	if (field && above > certificate->means && above < certificate->means + certificate->count)
		return above->output + (above[-1].output - above->output) *
					       log(above->input / hertz) /
					       log(above->input / above[-1].input);
	reader_warn(&job->reader, "%s, so the sensitivity is that at %g Hz",
		    field ? "the points do not reach Reffreq" : "the TEDS gives no Reffreq",
		    mean->input);
	if (field && certificate->count == 1 && job_drop_tables(job, &table))
		reader_warn(&job->reader,
			    "the old response table counts from Reffreq, and is removed");
	job_set_number(job, "Reffreq", mean->input, "Hz");
	return mean->output;
}

/* Returns the sensitivity from which the table deviates. */
static double take_sensitivities(struct job *job)
{
	double old = job->old.to_physical && job->old.linear ? 1 / job->old.rational.a : NO_VALUE;
	double slope;

	if (!job->sensitivity) {
		if (isnan(old))
			reader_fail(
				&job->reader, TEDS_ERR_INVALID,
				"the TEDS states no sensitivity for these to deviate from: give "
				"deviations in %% or dB");
		slope = job->certificate.means->output;
		judge_sensitivity(job, fabs(slope / old));
		return copysign(old, slope);
	}
	drop_corrections(job);
	slope = at_reference(job);
	/* Positive ones are magnitudes, which say nothing of the polarity. */
	judge_sensitivity(job, slope < 0 ? slope / old : fabs(slope / old));
	if (slope < 0)
		job_set(job, "Sign", "Negative");
	set_sensitivity(job, slope);
	job_apply(job);
	return slope;
}

static void check_deviations(struct job *job)
{
	const struct certificate *certificate = &job->certificate;

	for (size_t i = 0; i < certificate->count; i++) {
		if (fabs(certificate->means[i].output - 1) <= NEAR_FLAT)
			return;
	}
	reader_fail(&job->reader, TEDS_ERR_INVALID,
		    "\"%.60s\" never comes near 0 %s, so it holds no deviations",
		    certificate->runs->output->name, certificate->runs->output->unit);
}

static void add_table(struct job *job, double reference)
{
	const struct certificate *certificate = &job->certificate;
	struct point *rows = reader_allocate(&job->reader, certificate->count, sizeof(*rows));
	size_t count = 0;

	for (size_t i = 0; rows && i < certificate->count; i++) {
		const struct mean *mean = &certificate->means[i];
		double ratio = mean->output / reference;

		if (!(ratio > 0 && ratio <= 2.09))
			reader_fail(
				&job->reader, TEDS_ERR_RANGE,
				"line %zu: a deviation of %.4g %% is outside the table's -100 to "
				"109 %%",
				mean->line, 100 * (ratio - 1));
		if (mean->input >= LOWEST_FREQUENCY)
			rows[count++] = (struct point){ mean->input, 100 * (ratio - 1) };
	}
	if (count < certificate->count)
		reader_warn(&job->reader, "the table starts at 1 Hz: lower points are left out");
	if (count < 2)
		reader_fail(&job->reader, TEDS_ERR_INVALID,
			    "too few points: a response needs two frequencies");
	job_drop_tables(job, &table);
	job_add_table(job, &table, rows, count);
}

/* @stated is what the TEDS has at a magnitude of 1, in the unit of the outputs. */
static void measure_residuals(struct job *job, double stated)
{
	struct reader *reader = &job->reader;
	struct teds_response *response = NULL;
	struct interval span = { 0, 0 };

	if (!reader->status && job->table)
		reader->status = teds_response_new(reader->document, &job->measure,
						   TEDS_RESPONSE_TABLE, &response, reader->error);
	if (response)
		teds_response_span(response, &span.low, &span.high);
	for (size_t i = 0; i < job->certificate.count; i++) {
		const struct mean *mean = &job->certificate.means[i];
		/* Rounding may move an outer frequency past its own point. */
		double hertz = fmin(fmax(mean->input, span.low), span.high);
		double magnitude = response ? teds_response_magnitude(response, hertz) : 1;

		if (response && mean->input < LOWEST_FREQUENCY)
			magnitude = NO_VALUE;
		job->points[i].residual = NO_VALUE;
		job->points[i].percent = 100 * (fabs(magnitude * stated / mean->output) - 1);
		job->result->worst = fmax(job->result->worst, fabs(job->points[i].percent));
	}
	teds_response_free(response);
}

void fit_response(struct job *job)
{
	struct reader *reader = &job->reader;
	struct mapping stored;
	double slope;

	job->result->kind = TEDS_CALIBRATION_RESPONSE;
	job->result->worst_without_table = NO_VALUE;
	if (job->certificate.runs->output->quantity == QUANTITY_DEVIATION) {
		check_deviations(job);
		add_table(job, 1);
		measure_residuals(job, 1);
		return;
	}
	slope = take_sensitivities(job);
	if (job->certificate.count > 1 || !job->sensitivity)
		add_table(job, slope);
	if (!reader->status)
		reader->status = job_read_mapping(job, reader->document, &stored, reader->error);
	if (!reader->status)
		measure_residuals(job, 1 / stored.rational.a);
}
