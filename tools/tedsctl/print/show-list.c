// SPDX-License-Identifier: MIT
/* The formats of "list". Its JSON keys and CSV columns are described in tedsctl-list(1). */
#include <inttypes.h>
#include <string.h>

#include "print/show-list.h"

/* A small build has no virtual TEDS. */
#define IS_VIRTUAL(sensor_or_port) (HAVE_EXTRAS && !(sensor_or_port))

static uint64_t node_of(const struct listed_sensor *entry, size_t index)
{
	return IS_VIRTUAL(entry->sensor) ? 0 : teds_sensor_node(entry->sensor, index);
}

static bool vector_of(const struct listed_channels *channels, size_t index,
		      struct teds_vector *vector)
{
	return HAVE_EXTRAS && teds_vector_find(channels->documents, channels->count, index, vector);
}

static const char *chip_of(const struct teds_sensor *sensor, size_t index)
{
	const char *chip = teds_sensor_chip(sensor, index);

	return chip ? chip : "missing";
}

/* The message without the sensor's name, which the line has already. */
static const char *problem_of(const struct listed_sensor *entry)
{
	const char *name = IS_VIRTUAL(entry->sensor) ? "" : teds_sensor_name(entry->sensor);
	const char *message = entry->result.message;
	size_t length = strlen(name);

	if (strncmp(message, name, length) == 0 && strncmp(message + length, ": ", 2) == 0)
		return message + length + 2;
	return message;
}

static void print_node(const struct teds_sensor *sensor, size_t index)
{
	char urn[TEDS_URN_TEXT_SIZE];

	printf("%s  ", teds_urn_format(teds_sensor_node(sensor, index), urn));
	put_escaped(stdout, chip_of(sensor, index));
}

static void print_sensor_text(const struct listed_sensor *entry)
{
	const char *kind = transducer_title(entry->document);

	if (!IS_VIRTUAL(entry->sensor)) {
		fputs("  ", stdout);
		print_node(entry->sensor, 0);
	}
	if (entry->basic) {
		fputs("  ", stdout);
		show_identity(stdout, entry->document);
	}
	if (kind) {
		fputs("; ", stdout);
		put_escaped(stdout, kind);
	}
	if (*entry->future)
		printf("; calibration dated %s, in the future", entry->future);
	else if (*entry->due)
		printf("; calibration %s %s", entry->overdue ? "overdue since" : "due", entry->due);
	if (teds_status_is_damage(entry->result.code))
		printf("  [%s] %s", entry->state, HINTED(problem_of(entry)));
	else if (entry->result.code)
		printf("  %s", HINTED(problem_of(entry)));
	putchar('\n');
	for (size_t i = 1; node_of(entry, i); i++) {
		fputs("    + ", stdout);
		print_node(entry->sensor, i);
		putchar('\n');
	}
}

static void print_port_text(const struct listed_port *port)
{
	const char *label = teds_port_label(port->port);

	fputs(teds_port_name(port->port), stdout);
	if (*label) {
		fputs(" \"", stdout);
		put_escaped(stdout, label);
		putchar('"');
	}
	printf(": Class %u", teds_port_class(port->port));
	if (port->mode != TEDS_MODE_BOTH)
		printf(", %s", teds_mode_name(port->mode));
	if (port->locked)
		fputs(", locked", stdout);
	if (port->line != TEDS_LINE_OK)
		printf(", %s", teds_line_name(port->line));
}

void list_print_text(const struct listed_port *port)
{
	if (IS_VIRTUAL(port->port)) {
		put_escaped(stdout, port->config->name);
		fputs(": virtual TEDS ", stdout);
		put_escaped(stdout, port->config->file);
	} else {
		print_port_text(port);
	}
	putchar('\n');
	for (size_t i = 0; i < port->count; i++)
		print_sensor_text(&port->sensors[i]);
}

void list_print_vectors(const struct listed_channels *channels)
{
	struct teds_vector vector;

	for (size_t i = 0; i < channels->count; i++) {
		if (!vector_of(channels, i, &vector) || vector.members[0] != i)
			continue;
		printf("vector of %zu, %s: ", vector.count, vector.coordinate_system);
		show_identity(stdout, channels->documents[i]);
		for (size_t n = 0; n < vector.count; n++) {
			fputs("\n  ", stdout);
			put_escaped(stdout, channels->names[vector.members[n]]);
		}
		putchar('\n');
	}
}

static void print_vector_json(const struct listed_sensor *entry)
{
	struct teds_vector vector;
	size_t place = 0;

	if (!vector_of(entry->channels, entry->index, &vector)) {
		print_json_member("vector", NULL);
		return;
	}
	while (vector.members[place] != entry->index)
		place++;
	printf(", \"vector\": {\"index\": %zu", place);
	print_json_member("coordinate_system", vector.coordinate_system);
	for (size_t n = 0; n < vector.count; n++) {
		fputs(n ? ", " : ", \"members\": [", stdout);
		put_json_string(stdout, entry->channels->names[vector.members[n]]);
	}
	fputs("]}", stdout);
}

static void print_sensor_json(const struct listed_sensor *entry)
{
	char urn[TEDS_URN_TEXT_SIZE];
	uint64_t node;

	if (IS_VIRTUAL(entry->sensor)) {
		fputs("{\"urn\": null, \"chip\": null", stdout);
	} else {
		printf("{\"urn\": \"%s\"", entry->urn);
		print_json_member("chip", teds_sensor_chip(entry->sensor, 0));
	}
	print_json_member("state", entry->state);
	print_json_member("message", HINTED(problem_of(entry)));
	print_json_basic(entry->document);
	print_json_member("udid", entry->document ? teds_document_udid(entry->document) : NULL);
	print_json_member("title", transducer_title(entry->document));
	print_json_member("calibration_due", entry->due);
	print_json_member("future_calibration_date", entry->future);
	if (HAVE_EXTRAS)
		print_vector_json(entry);
	fputs(", \"nodes\": [", stdout);
	for (size_t i = 0; (node = node_of(entry, i)); i++) {
		printf("%s{\"urn\": \"%s\"", i ? ", " : "", teds_urn_format(node, urn));
		print_json_member("chip", teds_sensor_chip(entry->sensor, i));
		putchar('}');
	}
	fputs("]}", stdout);
}

static void print_port_json(const struct listed_port *port)
{
	print_json_member("port", teds_port_name(port->port));
	print_json_member("label", teds_port_label(port->port));
	printf(", \"class\": %u", teds_port_class(port->port));
	print_json_member("mode", teds_mode_name(port->mode));
	printf(", \"locked\": %s", port->locked ? "true" : "false");
	print_json_member("status", teds_line_name(port->line));
}

void list_print_json(const struct listed_port *port)
{
	fputs("{\"schema\": 1", stdout);
	if (IS_VIRTUAL(port->port)) {
		print_json_member("port", NULL);
		print_json_member("channel", port->config->name);
		print_json_member("file", port->config->file);
	} else {
		print_port_json(port);
	}
	fputs(", \"sensors\": [", stdout);
	for (size_t i = 0; i < port->count; i++) {
		fputs(i ? ", " : "", stdout);
		print_sensor_json(&port->sensors[i]);
	}
	puts("]}");
}

void list_print_csv_header(void)
{
	puts("port,label,class,mode,locked,status,urn,chip,state,manufacturer_id,manufacturer,"
	     "model,version_letter,version_number,serial,title,calibration_due");
}

static void print_cell(const char *text)
{
	putchar(',');
	if (text && *text)
		put_csv_cell(stdout, text);
}

static void print_basic_csv(const struct listed_sensor *entry)
{
	const struct teds_basic *basic = entry->basic;
	const char letter[] = { basic->version_letter, '\0' };

	printf(",%" PRIu32, basic->manufacturer_id);
	print_cell(teds_document_manufacturer(entry->document));
	printf(",%" PRIu32, basic->model);
	print_cell(*letter == ' ' ? NULL : letter);
	printf(",%" PRIu32 ",%" PRIu32, basic->version_number, basic->serial);
}

static void print_row(const struct listed_port *port, const struct listed_sensor *entry)
{
	if (IS_VIRTUAL(port->port)) {
		print_cell(port->config->name);
		fputs(",,,,", stdout);
	} else {
		fputs(teds_port_name(port->port), stdout);
		print_cell(teds_port_label(port->port));
		printf(",%u,%s,%d,%s", teds_port_class(port->port), teds_mode_name(port->mode),
		       port->locked, teds_line_name(port->line));
	}
	print_cell(entry->urn);
	print_cell(entry->sensor ? teds_sensor_chip(entry->sensor, 0) : NULL);
	print_cell(entry->state);
	if (entry->basic)
		print_basic_csv(entry);
	else
		fputs(",,,,,,", stdout);
	print_cell(transducer_title(entry->document));
	print_cell(entry->due);
	putchar('\n');
}

void list_print_csv(const struct listed_port *port)
{
	static const struct listed_sensor none;

	if (!port->count)
		print_row(port, &none);
	for (size_t i = 0; i < port->count; i++)
		print_row(port, &port->sensors[i]);
}
