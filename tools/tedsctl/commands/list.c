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
	struct listed_channels channels;
};

/* A port, or a virtual TEDS. */
struct reading {
	struct teds_port *port;
	struct teds_sensor_list *sensors;
	const struct teds_channel_config *config;
	struct teds_document *document;
	struct teds_error result;
	size_t first; /* its place among the listing's channels */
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
static bool describe(const struct listing *listing, struct listed_sensor *entry)
{
	struct calibration_dates dates;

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
static enum exit_status admit(struct listing *listing, struct listed_sensor *entry, size_t *count)
{
	enum teds_status code = entry->result.code;
	bool due = describe(listing, entry);

	entry->channels = &listing->channels;
	listing->due_count += due;
	if (due || !listing->only_due)
		++*count;
	else if (code && code != TEDS_ERR_BLANK && code != TEDS_ERR_UNSUPPORTED && !*entry->due)
		return print_error(NULL, &entry->result);
	return EXIT_DONE;
}

static enum exit_status collect(struct listing *listing, const struct reading *reading,
				struct listed_sensor *entries, size_t *count)
{
	enum exit_status status = EXIT_DONE;
	const struct teds_sensor *sensor;
	const char *warning;

	for (size_t i = 0; (sensor = teds_sensor_list_get(reading->sensors, i)); i++) {
		struct listed_sensor *entry = &entries[*count];

		*entry = (struct listed_sensor){ .sensor = sensor, .index = reading->first + i };
		entry->state = teds_sensor_state_name(
			teds_sensor_document(sensor, &entry->document, &entry->result));
		teds_urn_format(teds_sensor_node(sensor, 0), entry->urn);
		for (size_t n = 0; (warning = teds_sensor_warning(sensor, n)); n++)
			print_warning("%s", warning);
		status = worse_status(status, admit(listing, entry, count));
	}
	return status;
}

static void show(const struct listing *listing, const struct listed_port *listed)
{
	static void (*const printers[])(const struct listed_port *) = {
		[LIST_TEXT] = list_print_text,
		[LIST_JSON] = list_print_json,
		[LIST_CSV] = list_print_csv,
	};

	if (listed->count || !listing->only_due)
		printers[listing->format](listed);
}

static enum exit_status show_port(struct listing *listing, const struct reading *reading)
{
	struct listed_port listed = { .port = reading->port };
	struct listed_sensor *entries;
	struct teds_error error;
	enum exit_status status;

	if (teds_port_get_mode(reading->port, &listed.mode, &error) ||
	    teds_port_get_line(reading->port, &listed.line, &error) ||
	    teds_port_get_locked(reading->port, &listed.locked, &error))
		return print_error(NULL, &error);
	entries = calloc(teds_sensor_list_count(reading->sensors) + 1, sizeof(*entries));
	if (!entries)
		return print_failure("out of memory");
	status = collect(listing, reading, entries, &listed.count);
	listed.sensors = entries;
	show(listing, &listed);
	free(entries);
	return status;
}

static enum exit_status show_file(struct listing *listing, const struct reading *reading)
{
	struct listed_sensor entry = { .document = reading->document,
				       .index = reading->first,
				       .result = reading->result,
				       .state = teds_status_name(reading->result.code) };
	struct listed_port listed = { .config = reading->config, .sensors = &entry };
	enum exit_status status = admit(listing, &entry, &listed.count);

	show(listing, &listed);
	return status;
}

static enum exit_status read_port(struct teds_port *port, const struct teds_error *scan,
				  struct reading *reading)
{
	enum exit_status status = EXIT_DONE;

	if (scan->code == TEDS_ERR_LOCKED)
		print_warning("%s is locked, so it is listed as last seen", teds_port_name(port));
	else if (scan->code)
		status = print_error(NULL, scan);
	reading->port = port;
	if (teds_port_read(port, TEDS_READ_CACHED, &reading->sensors, &reading->result))
		return print_error(NULL, &reading->result);
	return status;
}

static enum exit_status read_ports(const struct listing *listing, const struct teds_port_list *list,
				   size_t count, struct reading *readings)
{
	struct teds_port **ports = calloc(count + 1, sizeof(struct teds_port *));
	struct teds_error *scans = calloc(count + 1, sizeof(*scans));
	enum exit_status status = EXIT_DONE;

	if (ports && scans) {
		for (size_t i = 0; i < count; i++)
			ports[i] = teds_port_list_get(list, i);
		if (listing->refresh)
			teds_port_rescan_many(ports, count, scans);
		for (size_t i = 0; i < count; i++)
			status = worse_status(status, read_port(ports[i], &scans[i], &readings[i]));
	} else {
		status = print_failure("out of memory");
	}
	free(scans);
	free(ports);
	return status;
}

/* Gives the number of virtual TEDS, and reads them unless @readings is NULL. */
static size_t read_files(struct teds_context *context, const struct teds_channel_list *list,
			 struct reading *readings)
{
	const struct teds_channel_config *config;
	size_t count = 0;

	for (size_t i = 0; HAVE_EXTRAS && list && (config = teds_channel_list_get(list, i)); i++) {
		if (config->file && readings) {
			readings[count].config = config;
			teds_decode_file(context, config->file, TEDS_FORM_AUTO,
					 &readings[count].document, &readings[count].result);
		}
		count += config->file != NULL;
	}
	return count;
}

/* False without memory. */
static bool gather(struct listed_channels *channels, struct reading *readings, size_t count)
{
	for (struct reading *each = readings; each < readings + count; each++) {
		each->first = channels->count;
		channels->count += each->sensors ? teds_sensor_list_count(each->sensors) : 1;
	}
	channels->documents = calloc(channels->count + 1, sizeof(void *));
	channels->names = calloc(channels->count + 1, sizeof(void *));
	if (!channels->documents || !channels->names)
		return false;
	for (const struct reading *each = readings; each < readings + count; each++) {
		const struct teds_sensor *sensor;

		for (size_t i = 0;
		     each->sensors && (sensor = teds_sensor_list_get(each->sensors, i)); i++) {
			teds_sensor_document(sensor, &channels->documents[each->first + i], NULL);
			channels->names[each->first + i] = teds_sensor_name(sensor);
		}
		if (each->config) {
			channels->documents[each->first] = each->document;
			channels->names[each->first] = each->config->name;
		}
	}
	return true;
}

static enum exit_status show_all(struct listing *listing, struct reading *readings, size_t count)
{
	enum exit_status status = EXIT_DONE;

	if (HAVE_EXTRAS && !gather(&listing->channels, readings, count))
		return print_failure("out of memory");
	if (listing->format == LIST_CSV)
		list_print_csv_header();
	for (size_t i = 0; i < count; i++) {
		if (readings[i].sensors)
			status = worse_status(status, show_port(listing, &readings[i]));
		else if (HAVE_EXTRAS && readings[i].config)
			status = worse_status(status, show_file(listing, &readings[i]));
	}
	if (HAVE_EXTRAS && listing->format == LIST_TEXT && !listing->only_due)
		list_print_vectors(&listing->channels);
	return status;
}

/* All is read before any is shown, since a vector spans ports. Either list may be NULL. */
static enum exit_status list(struct listing *listing, struct teds_context *context,
			     const struct teds_port_list *ports,
			     const struct teds_channel_list *configs)
{
	enum exit_status status;
	struct reading *readings;
	size_t count = 0;

	while (ports && teds_port_list_get(ports, count))
		count++;
	readings = calloc(count + read_files(context, configs, NULL) + 1, sizeof(*readings));
	if (!readings)
		return print_failure("out of memory");
	status = read_ports(listing, ports, count, readings);
	count += read_files(context, configs, readings + count);
	if (!count)
		print_warning("there are no ports; 'tedsctl doctor' says how to add one");
	status = worse_status(status, show_all(listing, readings, count));
	while (count--) {
		teds_sensor_list_free(readings[count].sensors);
		teds_document_free(readings[count].document);
	}
	free(listing->channels.documents);
	free(listing->channels.names);
	free(readings);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const struct teds_channel_list *configs = NULL;
	struct teds_port_list *ports;
	struct teds_error error;
	struct listing listing;
	enum exit_status status = parse_options(invocation, &listing);

	if (status)
		return status;
	if (HAVE_EXTRAS && !(configs = invocation_channels(invocation, &error)))
		status = print_error(NULL, &error);
	if (teds_port_list_new(invocation->context, &ports, &error)) {
		if (error.code != TEDS_ERR_NO_DRIVER || !read_files(NULL, configs, NULL))
			return print_error(NULL, &error);
		print_warning("%s", error.message);
	}
	status = worse_status(status, list(&listing, invocation->context, ports, configs));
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
