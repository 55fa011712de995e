// SPDX-License-Identifier: MIT
/* tedsctl list: the ports and their sensors. */
#include "print/show-list.h"

#include <stdlib.h>

#include "print/calibration.h"

enum list_format {
	LIST_TEXT,
	LIST_JSON,
	LIST_CSV,
};

#define MAX_DAYS 1000000

struct listing {
	enum list_format format;
	bool refresh;
	bool only_due;
	int64_t today;
	int64_t horizon; /* the last day that counts as due */
	size_t due_count;
};

static const struct command_option options[] = {
	{ "refresh", 0, NULL, "scan the ports first, which switches those that are not locked" },
	{ "format", 'f', "FORMAT", "text (default), json or csv" },
	{ "due", 0, "DAYS", "only sensors due for calibration within DAYS; fail if there are any" },
	{ 0 },
};

static enum exit_status parse_options(const struct invocation *invocation, struct listing *listing)
{
	static const char *const formats[] = { "text", "json", "csv", NULL };
	const char *due = option_value(invocation, "due");
	size_t format = 0;
	enum exit_status status = option_choice(invocation, "format", formats, &format);
	char *end = NULL;
	long days = due ? strtol(due, &end, 10) : 0;

	*listing = (struct listing){
		.format = (enum list_format)format,
		.refresh = option_value(invocation, "refresh") != NULL,
		.only_due = due != NULL,
		.today = teds_date_today(),
	};
	if (!status && due && (end == due || *end || days < 0 || days > MAX_DAYS))
		return print_usage_error(invocation,
					 "--due takes a number of days from 0 to %d, not '%s'",
					 MAX_DAYS, due);
	listing->horizon = listing->today + days;
	return status;
}

/* Returns whether the sensor is due within the horizon, as it is if its date cannot be true. */
static bool describe(const struct listing *listing, const struct teds_sensor *sensor,
		     struct listed_sensor *entry)
{
	struct calibration_dates dates;
	enum teds_status status;

	*entry = (struct listed_sensor){ .sensor = sensor };
	status = teds_sensor_document(sensor, &entry->document, &entry->result);
	entry->state = teds_sensor_state_name(status);
	teds_urn_format(teds_sensor_node(sensor, 0), entry->urn);
	if (!entry->document)
		return false;
	entry->basic = teds_document_basic(entry->document);
	dates = calibration_dates_of(entry->document);
	if (is_dated_after(&dates, listing->today))
		teds_date_format(dates.latest, entry->future);
	if (dates.has_due)
		teds_date_format(dates.due, entry->due);
	entry->overdue = dates.has_due && dates.due < listing->today;
	return *entry->future || (dates.has_due && dates.due <= listing->horizon);
}

/* A script that asks what is due must not take a sensor that cannot tell for a good one. */
static enum exit_status collect(struct listing *listing, const struct teds_sensor_list *sensors,
				struct listed_sensor *entries, size_t *count)
{
	enum exit_status status = EXIT_DONE;
	const struct teds_sensor *sensor;
	const char *warning;

	for (size_t i = 0; (sensor = teds_sensor_list_get(sensors, i)); i++) {
		struct listed_sensor *entry = &entries[*count];
		bool due = describe(listing, sensor, entry);
		enum teds_status code = entry->result.code;

		for (size_t n = 0; (warning = teds_sensor_warning(sensor, n)); n++)
			print_warning("%s", warning);
		listing->due_count += due;
		if (due || !listing->only_due)
			++*count;
		else if (code && code != TEDS_ERR_BLANK && code != TEDS_ERR_UNSUPPORTED &&
			 !*entry->due)
			status = worse_status(status, print_error(NULL, &entry->result));
	}
	return status;
}

static enum exit_status show_port(struct listing *listing, const struct teds_port *port,
				  const struct teds_sensor_list *sensors)
{
	static void (*const printers[])(const struct listed_port *) = {
		[LIST_TEXT] = list_print_text,
		[LIST_JSON] = list_print_json,
		[LIST_CSV] = list_print_csv,
	};
	struct listed_port listed = { .port = port };
	struct listed_sensor *entries;
	struct teds_error error;
	enum exit_status status;

	if (teds_port_get_mode(port, &listed.mode, &error) ||
	    teds_port_get_line(port, &listed.line, &error) ||
	    teds_port_get_locked(port, &listed.locked, &error))
		return print_error(NULL, &error);
	entries = calloc(teds_sensor_list_count(sensors) + 1, sizeof(*entries));
	if (!entries)
		return print_failure("out of memory");
	status = collect(listing, sensors, entries, &listed.count);
	listed.sensors = entries;
	if (listed.count || !listing->only_due)
		printers[listing->format](&listed);
	free(entries);
	return status;
}

static enum exit_status refresh(struct teds_port *port)
{
	struct teds_error error;
	enum teds_status status = teds_port_rescan(port, &error);

	if (status != TEDS_ERR_LOCKED)
		return status ? print_error(NULL, &error) : EXIT_DONE;
	print_warning("%s is locked, so it is listed as last seen", teds_port_name(port));
	return EXIT_DONE;
}

static enum exit_status list_port(struct listing *listing, struct teds_port *port)
{
	enum exit_status status = listing->refresh ? refresh(port) : EXIT_DONE;
	struct teds_sensor_list *sensors;
	struct teds_error error;

	if (teds_port_read(port, TEDS_READ_CACHED, &sensors, &error))
		return print_error(NULL, &error);
	status = worse_status(status, show_port(listing, port, sensors));
	teds_sensor_list_free(sensors);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct teds_port_list *ports;
	struct teds_error error;
	struct teds_port *port;
	struct listing listing;
	enum exit_status status = parse_options(invocation, &listing);

	if (status)
		return status;
	if (teds_port_list_new(invocation->context, &ports, &error))
		return print_error(NULL, &error);
	if (!teds_port_list_get(ports, 0))
		print_warning("there are no ports; 'tedsctl doctor' says how to add one");
	if (listing.format == LIST_CSV)
		list_print_csv_header();
	for (size_t i = 0; (port = teds_port_list_get(ports, i)); i++)
		status = worse_status(status, list_port(&listing, port));
	teds_port_list_free(ports);
	if (listing.only_due && listing.due_count)
		return print_failure("%zu %s due for calibration", listing.due_count,
				     listing.due_count == 1 ? "sensor is" : "sensors are");
	return status;
}

const struct command list_command = {
	.name = "list",
	.operands = "",
	.summary = "list the ports and their sensors, without disturbing a measurement",
	.options = options,
	.run = run,
};
