// SPDX-License-Identifier: MIT
/* tedsctl report: an inventory and data sheets, as one HTML page. */
#include <stdlib.h>

#include "arguments/scans.h"
#include "report/report.h"

static enum exit_status check_module(const struct invocation *invocation,
				     const struct report *report)
{
	struct teds_document **documents;

	if (report->count < 2)
		return EXIT_DONE;
	documents = calloc(report->count, sizeof(struct teds_document *));
	if (!documents)
		return print_failure("out of memory");
	for (size_t i = 0; i < report->count; i++)
		documents[i] = report->entries[i].document;
	source_check_module(documents, invocation->operands, report->count);
	free(documents);
	return EXIT_DONE;
}

/* A source that fails still gets its line, so that the inventory has no silent gap. */
static enum exit_status load_and_write(const struct invocation *invocation, struct report *report)
{
	struct scans scans = scans_run_operands(invocation);
	enum exit_status status = EXIT_DONE;
	bool any = false;

	for (size_t i = 0; i < report->count; i++) {
		const char *source = invocation->operand_count ? invocation->operands[i] : NULL;
		struct entry *entry = &report->entries[i];
		enum exit_status loaded =
			scans_load_operand(&scans, invocation, i, &entry->document);

		entry->source = source ? source : "the attached sensor";
		entry->damaged = loaded == EXIT_DAMAGED;
		entry->dates = calibration_dates_of(entry->document);
		if (!entry->document)
			snprintf(entry->cause, sizeof(entry->cause), "%s", latest_message());
		any = any || entry->document || entry->damaged;
		status = worse_status(status, loaded);
	}
	scans_release(&scans);
	status = worse_status(status, check_module(invocation, report));
	if (any)
		status = worse_status(status, write_report(invocation, report));
	for (size_t i = 0; i < report->count; i++)
		teds_document_free(report->entries[i].document);
	return status;
}

static enum exit_status run_report(const struct invocation *invocation)
{
	const char *date = option_value(invocation, "date");
	size_t warning_days = DEFAULT_WARNING_DAYS;
	struct report report = {
		.today = teds_date_today(),
		.count = invocation->operand_count ? invocation->operand_count : 1,
	};
	struct teds_error error;
	enum exit_status status;

	if (date && teds_date_parse(date, &report.today, &error))
		return print_usage_error(invocation, "--date: %s", error.message);
	if (option_whole(invocation, "due", 0, UINT16_MAX, &warning_days))
		return EXIT_USAGE;
	report.warning_days = (int64_t)warning_days;
	report.entries = calloc(report.count, sizeof(*report.entries));
	if (!report.entries)
		return print_failure("out of memory");
	status = measure_options_read(invocation, &report.options);
	if (!status)
		status = load_and_write(invocation, &report);
	teds_measure_options_free(report.options);
	free(report.entries);
	return status;
}

static const struct command_option options[] = {
	{ "output", 'o', "FILE", "write to this file" },
	{ "title", 0, "TEXT", "the heading" },
	{ "date", 0, "DATE", "judge the calibrations as of this day, not today" },
	{ "due", 0, "DAYS", "mark what is due within this many days (30)" },
	CURVE_OPTION,
	{ 0 },
};

const struct command report_command = {
	.name = "report",
	.operands = "[SOURCE...]",
	.summary = "make a printable HTML inventory with data sheets",
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = measure_options + 1, /* a sheet shows every channel */
	.run = run_report,
};
