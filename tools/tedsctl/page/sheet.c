// SPDX-License-Identifier: MIT
/* A document as the page shows it: its form, its figures, its report, and how it changes. */
#include <stdlib.h>

#include "arguments/measurement.h"
#include "page/page.h"
#include "report/report.h"

static FILE *capture_begin(struct result *capture)
{
	return result_open(capture) ? NULL : capture->stream;
}

/* What the tool's own printers have made, as a JSON string. */
static json_t *capture_end(struct result *capture)
{
	bool failed = !capture->stream || ferror(capture->stream);
	json_t *text;

	failed |= capture->stream && fclose(capture->stream);
	text = failed ? NULL : json_stringn(capture->text ? capture->text : "", capture->size);
	free(capture->text);
	return text;
}

json_t *summary_of(const struct teds_document *document, bool damaged)
{
	struct report report = { .today = teds_date_today(), .warning_days = DEFAULT_WARNING_DAYS };
	struct calibration_dates dates = calibration_dates_of(document);
	char due[TEDS_DATE_TEXT_SIZE];
	char name[IDENTITY_SIZE];
	const char *style;
	const char *standing = standing_text(&report, &dates, damaged, &style);

	return json_pack("{so so ss? ss ss}", "identity",
			 shown_text(document ? format_identity(document, name) : NULL), "title",
			 shown_text(transducer_title(document)), "due",
			 dates.has_due ? teds_date_format(dates.due, due) : NULL, "standing",
			 standing, "tone", style);
}

static void put_all_figures(const struct report *report, const struct teds_document *document)
{
	size_t count = source_is_whole(document) ? teds_document_channel_count(document) : 0;

	for (size_t i = 1; i <= count; i++) {
		struct teds_settings *settings;

		teds_measure_options_set_channel(report->options, count > 1 ? i : 0);
		if (need_memory(report->stream,
				teds_settings_new(document, report->options, &settings, NULL)))
			continue;
		put_figures(report, document, settings);
		teds_settings_free(settings);
	}
}

static json_t *figures_of(const struct teds_document *document)
{
	struct result capture;
	struct report report = { .stream = capture_begin(&capture),
				 .options = teds_measure_options_new() };

	if (report.stream && report.options)
		put_all_figures(&report, document);
	teds_measure_options_free(report.options);
	return capture_end(&capture);
}

enum teds_status job_put_sheet(struct job *job, const struct teds_document *document,
			       const struct teds_document *original)
{
	uint8_t *text = NULL;
	char *form;
	size_t size;
	enum teds_status status = teds_editor_describe(document, &form, &job->error);

	if (!status)
		status =
			teds_encode_edited(document, original ? original : document, TEDS_FORM_JSON,
					   TEDS_ENCODE_ONE_LINE, &text, &size, &job->error);
	if (!status)
		status = job_put(job, "sheet",
				 json_pack("{ss so so so}", "document", text, "form",
					   json_loads(form, 0, NULL), "summary",
					   summary_of(document, !source_is_whole(document)),
					   "figures", figures_of(document)));
	free(text);
	free(form);
	return status;
}

enum teds_status act_report(struct job *job)
{
	struct entry entry = { .source = job_text(job, "source") };
	struct report report = { .today = teds_date_today(),
				 .warning_days = DEFAULT_WARNING_DAYS,
				 .entries = &entry,
				 .count = 1 };
	enum teds_status status = job_take_document(job);
	struct result capture;

	if (status)
		return status;
	report.options = teds_measure_options_new();
	if (!report.options)
		return job_no_memory(job);
	entry.document = job->document;
	entry.damaged = teds_document_fault(job->document);
	entry.dates = calibration_dates_of(job->document);
	report.stream = capture_begin(&capture);
	if (report.stream)
		put_report(&report, NULL);
	teds_measure_options_free(report.options);
	return job_put(job, "html", capture_end(&capture));
}

static json_t *value_of(const struct teds_field *field)
{
	struct result capture;

	if (capture_begin(&capture))
		show_exact_value(capture.stream, field, field ? teds_editor_unit(field) : NULL);
	return capture_end(&capture);
}

struct changes {
	json_t *list;
	bool failed;
};

static void add_change(const struct teds_field *before, const struct teds_field *after, void *data)
{
	const struct teds_field *field = after ? after : before;
	struct changes *changes = data;
	char path[256];

	teds_field_path(field, path, sizeof(path));
	if (json_array_append_new(changes->list,
				  json_pack("{so so so so}", "path", shown_text(path), "label",
					    shown_text(teds_field_description(field)), "before",
					    value_of(before), "after", value_of(after))))
		changes->failed = true;
}

enum teds_status job_put_changes(struct job *job, const struct teds_document *before,
				 const struct teds_document *after)
{
	const struct teds_document *only = before && after ? NULL : before ? before : after;
	struct changes changes = { .list = json_array() };
	const struct teds_field *field = NULL;

	if (before && after)
		teds_document_diff(before, after, add_change, &changes);
	while (only && (field = teds_document_next_field(only, field))) {
		if (teds_field_type(field) && !teds_field_is_constant(field))
			add_change(before ? field : NULL, after ? field : NULL, &changes);
	}
	if (!changes.failed)
		return job_put(job, "changes", changes.list);
	json_decref(changes.list);
	return job_no_memory(job);
}
