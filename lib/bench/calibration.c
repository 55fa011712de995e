// SPDX-License-Identifier: MIT
/* A calibration from its beginning to its end: what the TEDS has, the fit, who and when. */
#include <string.h>

#include "base/text.h"
#include "bench/job.h"

struct teds_calibration {
	struct arena arena; /* owns this and all that it points to, except the document */
	struct teds_document *document;
	struct teds_calibration_result result;
	struct message_list warnings;
};

static const char *find_sensitivity(const struct reader *reader)
{
	if (!has_sensitivity(reader))
		return NULL;
	if (reader_find(reader, "Sens@Ref"))
		return "Sens@Ref";
	return reader_find(reader, "Sens") ? "Sens" : "Gain";
}

/* What is to be calibrated may not be specified yet, so a draft with stand-ins is read instead. */
static void put_stand_ins(const struct job *job, struct teds_document *draft)
{
	for (struct teds_section *section = draft->first_section; section;
	     section = section->next) {
		for (struct teds_field *field = section->fields.first; field; field = field->next) {
			if (field_is(field, "Sign"))
				field->value = (struct value){ .type = TEDS_VALUE_INTEGER };
			else if (job->sensitivity ? field_is(field, job->sensitivity) :
						    field_is(field, "MinPhysVal") ||
							    field_is(field, "MinElecVal"))
				field->value = (struct value){ .type = TEDS_VALUE_REAL, .real = 1 };
			else if (field_is(field, "MaxPhysVal") || field_is(field, "MaxElecVal"))
				field->value = (struct value){ .type = TEDS_VALUE_REAL, .real = 2 };
		}
	}
}

static void read_teds(struct job *job)
{
	struct reader *reader = &job->reader;
	struct teds_document *draft = NULL;

	if (reader->document->standard != TEDS_STANDARD_1451_4)
		reader_fail(reader, TEDS_ERR_UNSUPPORTED,
			    "a certificate calibrates an IEEE 1451.4 TEDS, and this is %s",
			    teds_standard_name(reader->document->standard));
	if (reader->status || !reader_open(reader))
		return;
	job->sensitivity = read_method(reader) == METHOD_LINEAR ? find_sensitivity(reader) : NULL;
	if (job_read_mapping(job, reader->document, &job->old, NULL))
		job->old = (struct mapping){ 0 };
	if (!reader->status)
		reader->status =
			document_draft(reader->document, &draft, NULL, NULL, reader->error);
	if (!reader->status) {
		put_stand_ins(job, draft);
		reader->status = job_read_mapping(job, draft, &job->unity, reader->error);
	}
	teds_document_free(draft);
	if (reader->status) {
		error_prefix(reader->error, "the TEDS has no mapping that can be fitted");
		return;
	}
	job->measure.unit = arena_string(reader->arena, job->unity.physical_unit);
	if (!job->measure.unit)
		reader_fail(reader, TEDS_ERR_NO_MEMORY, "out of memory");
}

static void sign(struct job *job)
{
	const struct teds_calibration_options *options = job->options;
	const struct teds_field *field = reader_find(&job->reader, "CalInitials");
	const char *old = field ? teds_field_text(field) : NULL;
	int64_t day;

	if (!options->initials && old && *old)
		reader_warn(&job->reader,
			    "the initials \"%s\" were those of the old calibration, and are "
			    "cleared: give the new initials",
			    old);
	if (options->initials && !field)
		reader_warn(&job->reader, "the TEDS has no CalInitials to hold the initials");
	if (!reader_find(&job->reader, "CalDate"))
		reader_warn(&job->reader, "the TEDS has no CalDate to hold the date");
	if (options->date && !teds_date_parse(options->date, &day, NULL) && day > teds_date_today())
		reader_warn(&job->reader, "the calibration date is in the future");
	job_set(job, "CalDate", options->date ? options->date : "today");
	job_set(job, "CalInitials", options->initials ? options->initials : "");
	job_apply(job);
}

static const char *list_columns(struct job *job)
{
	const struct run *runs = job->certificate.runs;
	struct buffer text = { 0 };
	const char *list;

	for (size_t i = 0; i < job->certificate.run_count; i++) {
		if (!i || runs[i].input != runs[0].input)
			buffer_printf(&text, "%s%s", i ? ", " : "", runs[i].input->name);
		buffer_printf(&text, ", %s", runs[i].output->name);
	}
	if (text.failed)
		reader_fail(&job->reader, TEDS_ERR_NO_MEMORY, "out of memory");
	list = reader_copy(&job->reader, buffer_text(&text), text.size);
	buffer_release(&text);
	return list;
}

static void describe(struct job *job)
{
	const struct certificate *certificate = &job->certificate;
	struct teds_calibration_result *result = job->result;

	job->points = reader_allocate(&job->reader, certificate->count, sizeof(*job->points));
	for (size_t i = 0; job->points && i < certificate->count; i++) {
		const struct mean *mean = &certificate->means[i];

		job->points[i].input = column_show(certificate->runs->input, mean->input);
		job->points[i].output = column_show(certificate->runs->output, mean->output);
		job->points[i].readings = mean->readings;
	}
	result->points = job->points;
	result->point_count = certificate->count;
	result->columns = list_columns(job);
	result->input_unit = certificate->runs->input->unit;
	result->output_unit = certificate->runs->output->unit;
	result->hysteresis = certificate->hysteresis;
	result->spread = certificate->spread;
}

static void calibrate(struct job *job, const void *table, size_t size)
{
	struct reader *reader = &job->reader;
	double tolerance = job->options->tolerance;

	if (!(tolerance >= 0))
		reader_fail(reader, TEDS_ERR_INVALID, "a tolerance cannot be negative");
	job->result->tolerance = tolerance > 0 ? tolerance : TEDS_DEFAULT_TOLERANCE;
	read_teds(job);
	if (!reader->status)
		certificate_open(reader, &job->certificate, &job->unity, table, size);
	if (!reader->status)
		certificate_average(reader, &job->certificate, job->sensitivity);
	if (!reader->status)
		describe(job);
	if (!reader->status)
		sign(job);
	if (!reader->status)
		(certificate_is_response(&job->certificate) ? fit_response : fit_mapping)(job);
	if (!job->edited)
		reader_fail(reader, TEDS_ERR_UNSUPPORTED, "the TEDS has no field to calibrate");
	if (!reader->status)
		job_check_fit(job);
}

enum teds_status teds_calibration_new(const struct teds_document *document, const void *table,
				      size_t size, const struct teds_calibration_options *options,
				      struct teds_calibration **calibration,
				      struct teds_error *error)
{
	static const struct teds_calibration_options defaults;
	struct teds_calibration *made;
	struct arena arena = { 0 };
	struct job job;

	*calibration = NULL;
	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	made = arena_alloc(&arena, sizeof(*made));
	if (!made)
		return error_no_memory(error);
	made->arena = arena;
	job = (struct job){
		.reader = { .document = document,
			    .options = &job.measure,
			    .arena = &made->arena,
			    .warnings = &made->warnings,
			    .error = error },
		.options = options ? options : &defaults,
		.measure = *options_or_defaults(NULL),
		.result = &made->result,
	};
	job.measure.channel = job.options->channel;
	/* A certificate gives a thermocouple's voltage against ice. */
	job.measure.cold_junction = 0;
	calibrate(&job, table, size);
	made->result.document = made->document = job.edited;
	if (job.reader.status)
		teds_calibration_free(made);
	else
		*calibration = made;
	return job.reader.status;
}

void teds_calibration_free(struct teds_calibration *calibration)
{
	struct arena arena;

	if (!HAVE_EXTRAS || !calibration)
		return;
	teds_document_free(calibration->document);
	arena = calibration->arena;
	arena_release(&arena);
}

const struct teds_calibration_result *
teds_calibration_result(const struct teds_calibration *calibration)
{
	return &calibration->result;
}

const char *teds_calibration_warning(const struct teds_calibration *calibration, size_t index)
{
	return index < calibration->warnings.count ? calibration->warnings.messages[index] : NULL;
}
