// SPDX-License-Identifier: MIT
/* The page of a report, with its inventory. It needs no other file, no script and no network. */
#include "report/report.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
static const char head[] =
	"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
	"<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<style>\n"
	"@page{margin:15mm;@bottom-right{content:counter(page)' / 'counter(pages);font:8pt sans-serif}}\n"
	"body{font:10pt/1.35 sans-serif;color:#1c2228;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}\n"
	"h1,h2,h3{margin:0;break-after:avoid}\n"
	"h1,h2{border-bottom:2px solid #14508c;padding-bottom:.2em}\n"
	"h3{font-size:1.05em;color:#14508c;margin:1.1em 0 .3em}\n"
	"section{margin-top:3em;break-before:page}\n"
	"table{border-collapse:collapse;width:100%}\n"
	"th,td{text-align:left;vertical-align:top;padding:.35em .8em .35em 0;border-bottom:1px solid #d5dae0}\n"
	"section td,h2,p{overflow-wrap:anywhere}\n"
	"tr,figure,dl div{break-inside:avoid}\n"
	"dl{columns:22em 2;column-gap:2.5em;margin:0}\n"
	"dl div{display:flex;justify-content:space-between;gap:1em;padding:.12em 0;border-bottom:1px solid #d5dae0}\n"
	"dd{margin:0;text-align:right;overflow-wrap:anywhere}\n"
	"dl .wide{display:block;column-span:all;border:0;break-inside:auto;margin-top:.5em}\n"
	".wide>dt{font-weight:700}.wide dl{border-left:2px solid #d5dae0;padding-left:.8em;margin-bottom:.6em}\n"
	".wide>dd{text-align:left}.wide th,.wide td{padding-block:.12em}\n"
	"dt,small,figcaption{color:#505a64}small{display:block;overflow-wrap:anywhere}dd small{display:inline}\n"
	"a{color:inherit}figure{margin:.5em 0}svg{width:100%;height:auto}\n"
	"time,b{white-space:nowrap}b{border-radius:3px;print-color-adjust:exact}\n"
	".valid{color:#17692f}.unknown{color:#505a64;font-weight:400}\n"
	".soon,.bad{padding:0 .35em;border:1px solid}.soon{color:#7a4b00;background:#fff3d1}\n"
	".bad{color:#a31515;background:#fde7e7}\n"
	".note{border-left:3px solid #c98a00;padding-left:.6em;margin:.5em 0}\n"
	"@media print{body{font-size:8pt;margin:0;padding:0}section{margin:0}svg{width:80%;margin:0 10%}"
	"a{text-decoration:none}}\n"
	"</style>\n";
/* clang-format on */

enum standing {
	STANDING_UNREADABLE,
	STANDING_DAMAGED,
	STANDING_FUTURE,
	STANDING_OVERDUE,
	STANDING_DUE_SOON,
	STANDING_VALID,
	STANDING_UNKNOWN,
	STANDING_COUNT,
};

static const struct {
	char style[8];
	char text[16];
} standings[STANDING_COUNT] = {
	{ "bad", "Unreadable" },      { "bad", "Damaged" },   { "bad", "Future date" },
	{ "bad", "Overdue" },	      { "soon", "Due soon" }, { "valid", "Valid" },
	{ "unknown", "No due date" },
};

/* *@days is how long the calibration has left, where that is known. */
static enum standing standing_by_dates(const struct report *report,
				       const struct calibration_dates *dates, int64_t *days)
{
	if (is_dated_after(dates, report->today))
		return STANDING_FUTURE;
	if (!dates->has_due)
		return STANDING_UNKNOWN;
	*days = dates->due - report->today;
	if (*days < 0)
		return STANDING_OVERDUE;
	if (*days <= report->warning_days)
		return STANDING_DUE_SOON;
	return dates->undated_channels ? STANDING_UNKNOWN : STANDING_VALID;
}

static enum standing standing_of(const struct report *report, const struct entry *entry,
				 int64_t *days)
{
	*days = 0;
	if (entry->damaged)
		return STANDING_DAMAGED;
	return entry->document ? standing_by_dates(report, &entry->dates, days) :
				 STANDING_UNREADABLE;
}

const char *standing_text(const struct report *report, const struct calibration_dates *dates,
			  bool damaged, const char **style)
{
	int64_t days;
	enum standing standing =
		damaged ? STANDING_DAMAGED : standing_by_dates(report, dates, &days);

	*style = standings[standing].style;
	return standings[standing].text;
}

void put_standing(const struct report *report, const struct entry *entry)
{
	char date[TEDS_DATE_TEXT_SIZE];
	int64_t days;
	enum standing standing = standing_of(report, entry, &days);

	fprintf(report->stream, "<b class=\"%s\">%s</b>", standings[standing].style,
		standings[standing].text);
	if (standing == STANDING_OVERDUE || standing == STANDING_DUE_SOON)
		fprintf(report->stream, " <small>%s %jd day%s</small>", days < 0 ? "by" : "in",
			imaxabs(days), imaxabs(days) == 1 ? "" : "s");
	if (standing == STANDING_FUTURE)
		fprintf(report->stream, " <small>calibration dated %s</small>",
			teds_date_format(entry->dates.latest, date));
	if (standing == STANDING_UNKNOWN && entry->dates.undated_channels)
		fprintf(report->stream, " <small>for %zu of %zu channels</small>",
			entry->dates.undated_channels,
			teds_document_channel_count(entry->document));
}

enum teds_status need_memory(FILE *stream, enum teds_status status)
{
	/* Reading what is open only for writing is the one way to set its error indicator. */
	if (status == TEDS_ERR_NO_MEMORY)
		getc(stream);
	return status;
}

void put_element(FILE *stream, const char *tag, const char *text)
{
	fprintf(stream, "<%s>", tag);
	put_markup(stream, text);
	fprintf(stream, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void put_transducer_name(FILE *stream, const struct entry *entry)
{
	char name[IDENTITY_SIZE];

	put_markup(stream,
		   entry->document ? format_identity(entry->document, name) : entry->source);
}

static void put_date_cell(FILE *stream, bool known, int64_t day)
{
	char text[TEDS_DATE_TEXT_SIZE];

	fprintf(stream, "<td><time>%s</time></td>", known ? teds_date_format(day, text) : "");
}

static void put_inventory_row(const struct report *report, size_t index)
{
	const struct entry *entry = &report->entries[index];
	const struct teds_document *document = entry->document;
	const char *title = transducer_title(document);
	FILE *stream = report->stream;

	fprintf(stream, "<tr><td>%zu</td><td><a href=\"#sheet-%zu\">", index + 1, index + 1);
	put_transducer_name(stream, entry);
	fputs("</a>", stream);
	put_element(stream, "small", document ? entry->source : "");
	fputs("</td>", stream);
	put_element(stream, "td", title ? title : "");
	put_date_cell(stream, entry->dates.has_date, entry->dates.date);
	put_date_cell(stream, entry->dates.has_due, entry->dates.due);
	fputs("<td>", stream);
	put_standing(report, entry);
	fputs("</td></tr>\n", stream);
}

static void put_inventory(const struct report *report)
{
	size_t totals[STANDING_COUNT] = { 0 };
	char today[TEDS_DATE_TEXT_SIZE];
	FILE *stream = report->stream;
	int64_t days;

	for (size_t i = 0; i < report->count; i++)
		totals[standing_of(report, &report->entries[i], &days)]++;
	fprintf(stream, "\n<p>%zu transducer%s, as of %s.", report->count,
		report->count == 1 ? "" : "s", teds_date_format(report->today, today));
	for (size_t i = 0; i < STANDING_COUNT; i++) {
		if (totals[i])
			fprintf(stream, " &nbsp;<b class=\"%s\">%s: %zu</b>", standings[i].style,
				standings[i].text, totals[i]);
	}
	fputs("</p>\n<h3>Inventory</h3>\n<table><thead><tr><th>No.</th><th>Transducer</th><th>Type</th>"
	      "<th>Calibrated</th><th>Due</th><th>Status</th></tr></thead>\n",
	      stream);
	for (size_t i = 0; i < report->count; i++)
		put_inventory_row(report, i);
	fprintf(stream,
		"</table>\n<p><small>Made by tedsctl %s from what each TEDS states. This is not a "
		"calibration certificate.</small></p>\n",
		teds_version());
}

void put_report(const struct report *report, const char *title)
{
	if (!title)
		title = "Transducer report";
	fputs(head, report->stream);
	put_element(report->stream, "title", title);
	fputs("</head><body>\n", report->stream);
	put_element(report->stream, "h1", title);
	put_inventory(report);
	for (size_t i = 0; i < report->count; i++)
		put_sheet(report, i);
	fputs("</body></html>\n", report->stream);
}

enum exit_status write_report(const struct invocation *invocation, struct report *report)
{
	struct result result;

	if (result_open(&result))
		return EXIT_FAILED;
	report->stream = result.stream;
	put_report(report, option_value(invocation, "title"));
	return result_close(invocation, &result);
}
