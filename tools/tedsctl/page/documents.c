// SPDX-License-Identifier: MIT
/* The actions on a document, which touch neither a sensor nor a file. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "page/page.h"

static enum teds_status act_start(struct job *job)
{
	char *catalogue;
	enum teds_status status = teds_editor_catalogue(job->context, &catalogue, &job->error);

	if (!status)
		status = job_put_json(job, "catalogue", catalogue);
	if (!status)
		status = job_put(job, "file", shown_text(job->page->file));
	return status ? status : job_put(job, "writable", json_boolean(job->page->allows_write));
}

static enum teds_status act_new(struct job *job)
{
	const char *name = job_text(job, "template");
	enum teds_status status =
		teds_document_new(job->context, &name, 1, &job->document, &job->error);

	return status ? status : job_put_sheet(job, job->document, NULL);
}

/* @bytes has room for half the length of @hex. False if that is not hex. */
static bool from_hex(const char *hex, uint8_t *bytes)
{
	size_t length = strlen(hex);

	if (length % 2 || strspn(hex, "0123456789abcdef") != length)
		return false;
	for (; *hex; hex += 2)
		*bytes++ = (uint8_t)strtoul((char[]){ hex[0], hex[1], '\0' }, NULL, 16);
	return true;
}

/* A damaged TEDS gets its sheet too, which says so. */
static enum teds_status act_open(struct job *job)
{
	const char *hex = job_text(job, "bytes");
	const char *kind_name = job_text(job, "kind");
	const char *input = job_text(job, "input");
	unsigned int spelling = teds_spelling_find(input);
	enum teds_form form = TEDS_FORM_AUTO;
	enum teds_kind kind = TEDS_KIND_NONE;
	size_t size = strlen(hex) / 2;
	enum teds_status status;
	uint8_t *bytes;

	if ((*kind_name && teds_kind_parse(kind_name, &kind, &job->error)) ||
	    (*input && !spelling && teds_form_parse(input, &form, &job->error)))
		return job->error.code;
	bytes = calloc(size + 1, 1);
	if (!bytes)
		return job_no_memory(job);
	if (from_hex(hex, bytes))
		status = teds_decode_spelled(job->context, bytes, size, form, kind, spelling,
					     &job->document, &job->error);
	else
		status = job_fail(job, TEDS_ERR_SYNTAX, "\"bytes\" is not hex in lower case");
	free(bytes);
	return job->document ? job_put_sheet(job, job->document, NULL) : status;
}

static enum teds_status act_set(struct job *job)
{
	struct teds_document *edited = NULL;
	enum teds_status status = job_take_document(job);

	if (!status)
		status = teds_editor_set(job->document, job_text(job, "path"),
					 job_text(job, "value"), job_text(job, "unit"), &edited,
					 &job->error);
	if (!status)
		status = job_put_sheet(job, edited, job->document);
	teds_document_free(edited);
	return status;
}

static json_t *to_hex(const uint8_t *bytes, size_t size)
{
	char *hex = calloc(size + 1, 2);
	json_t *text;

	for (size_t i = 0; hex && i < size; i++)
		teds_text_hex(hex + 2 * i, bytes[i], false);
	text = hex ? json_string(hex) : NULL;
	free(hex);
	return text;
}

/* "form" may also be the name of a chip, for its whole image. */
static enum teds_status act_export(struct job *job)
{
	unsigned int flags = job_flag(job, "hex") ? TEDS_ENCODE_HEX : 0;
	const char *name = job_text(job, "form");
	enum teds_form form = TEDS_FORM_AUTO;
	enum teds_chip chip = TEDS_CHIP_NONE;
	enum teds_status status = job_take_document(job);
	uint8_t *bytes = NULL;
	size_t size = 0;

	if (!status && teds_chip_parse(name, &chip, NULL))
		status = teds_form_parse(name, &form, &job->error);
	if (!status && chip)
		status = teds_encode(job->document, form, chip, flags, &bytes, &size, &job->error);
	else if (!status)
		status = teds_encode_edited(job->document, job->document, form, flags, &bytes,
					    &size, &job->error);
	if (!status)
		status = job_put(job, "bytes", to_hex(bytes, size));
	free(bytes);
	return status;
}

static json_t *real_or_null(double number)
{
	return isfinite(number) ? json_real(number) : json_null();
}

static enum teds_status put_fit(struct job *job, const struct teds_calibration *calibration)
{
	static const char *const kinds[] = { [TEDS_CALIBRATION_MAPPING] = "mapping",
					     [TEDS_CALIBRATION_TABLE] = "table",
					     [TEDS_CALIBRATION_RESPONSE] = "response" };
	const struct teds_calibration_result *result = teds_calibration_result(calibration);
	json_t *fit = json_pack(
		"{ss so so so so so so so so s[] s[]}", "kind", kinds[result->kind], "columns",
		shown_text(result->columns), "inputUnit", shown_text(result->input_unit),
		"outputUnit", shown_text(result->output_unit), "tolerance",
		real_or_null(result->tolerance), "worst", real_or_null(result->worst),
		"worstWithoutTable", real_or_null(result->worst_without_table), "hysteresis",
		real_or_null(result->hysteresis), "spread", real_or_null(result->spread), "points",
		"warnings");
	enum teds_status status = job_put(job, "fit", fit);
	const char *warning;

	for (size_t i = 0; !status && i < result->point_count; i++) {
		const struct teds_calibration_point *point = &result->points[i];

		status = job_append(job, json_object_get(fit, "points"),
				    json_pack("{sf sf so so sI}", "input", point->input, "output",
					      point->output, "residual",
					      real_or_null(point->residual), "percent",
					      real_or_null(point->percent), "readings",
					      (json_int_t)point->readings));
	}
	for (size_t i = 0; !status && (warning = teds_calibration_warning(calibration, i)); i++)
		status = job_append(job, json_object_get(fit, "warnings"), shown_text(warning));
	if (!status)
		status = job_put_changes(job, job->document, result->document);
	return status ? status : job_put_sheet(job, result->document, job->document);
}

static const char *text_or_null(const struct job *job, const char *key)
{
	return *job_text(job, key) ? job_text(job, key) : NULL;
}

static enum teds_status take_positive(struct job *job, const char *key, double *number)
{
	const char *text = text_or_null(job, key);

	if (!text || (!teds_number_parse(text, number, NULL, NULL) && *number > 0))
		return TEDS_OK;
	return job_fail(job, TEDS_ERR_INVALID, "the %s must be a number above 0", key);
}

static enum teds_status act_calibrate(struct job *job)
{
	struct teds_calibration_options options = { .date = text_or_null(job, "date"),
						    .initials = text_or_null(job, "initials"),
						    .force = job_flag(job, "force") };
	struct teds_calibration *calibration = NULL;
	const char *table = job_text(job, "table");
	const char *chip = text_or_null(job, "chip");
	enum teds_status status = job_take_document(job);
	double channel = 0;

	if (!status)
		status = take_positive(job, "tolerance", &options.tolerance);
	if (!status)
		status = take_positive(job, "channel", &channel);
	if (!status && chip)
		status = teds_chip_parse(chip, &options.chip, &job->error);
	options.channel = (size_t)fmin(ceil(channel), UINT16_MAX);
	if (!status)
		status = teds_calibration_new(job->document, table, strlen(table), &options,
					      &calibration, &job->error);
	if (!status)
		status = put_fit(job, calibration);
	teds_calibration_free(calibration);
	return status;
}

const struct page_action document_actions[] = {
	{ "start", act_start, false },	 { "new", act_new, false },
	{ "open", act_open, false },	 { "set", act_set, false },
	{ "export", act_export, false }, { "calibrate", act_calibrate, false },
	{ "report", act_report, false }, { 0 },
};
