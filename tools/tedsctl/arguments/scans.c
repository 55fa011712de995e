// SPDX-License-Identifier: MIT
/* Scanning together the ports that a command is about to visit one by one. */
#include "arguments/scans.h"

#include <stdlib.h>
#include <string.h>
#include <teds/health.h>

#include "arguments/sensors.h"

static bool is_wanted(const struct scans *scans, const struct teds_port *port, bool doubtful_only)
{
	for (size_t i = 0; i < scans->count; i++) {
		if (strcmp(teds_port_name(scans->ports[i]), teds_port_name(port)) == 0)
			return false;
	}
	return !doubtful_only || !(teds_port_traits(port) & TEDS_PORT_NOTICES_PLUGS) ||
	       teds_port_check_line(port, NULL) != TEDS_OK;
}

struct scans scans_run(const struct invocation *invocation, visit_name *name_of, size_t visits,
		       bool doubtful_only)
{
	struct scans scans = { 0 };

	if (!HAVE_EXTRAS || visits < 2)
		return scans;
	scans.ports = calloc(visits, sizeof(struct teds_port *));
	scans.results = calloc(visits, sizeof(*scans.results));
	scans.visits = calloc(visits, sizeof(*scans.visits));
	for (size_t i = 0; scans.ports && scans.results && scans.visits && i < visits; i++) {
		const char *name = name_of(invocation, i);
		struct teds_port *port;

		if (!name || teds_port_open(invocation->context, name, &port, NULL))
			continue;
		if (is_wanted(&scans, port, doubtful_only)) {
			scans.ports[scans.count] = port;
			scans.visits[scans.count++] = i;
		} else {
			teds_port_close(port);
		}
	}
	if (scans.count > 1)
		teds_port_rescan_many(scans.ports, scans.count, scans.results);
	else
		scans_release(&scans);
	return scans;
}

const struct teds_port *scans_port(const struct scans *scans, size_t visit)
{
	for (size_t i = 0; HAVE_EXTRAS && i < scans->count; i++) {
		if (scans->visits[i] == visit && !scans->results[i].code)
			return scans->ports[i];
	}
	return NULL;
}

void scans_release(struct scans *scans)
{
	if (!HAVE_EXTRAS)
		return;
	for (size_t i = 0; i < scans->count; i++)
		teds_port_close(scans->ports[i]);
	free(scans->ports);
	free(scans->results);
	free(scans->visits);
	*scans = (struct scans){ 0 };
}

static const char *sensor_operand(const struct invocation *invocation, size_t index)
{
	const char *source = source_resolve(invocation, invocation->operands[index]);

	return source_is_file(source) ? NULL : source;
}

struct scans scans_run_operands(const struct invocation *invocation)
{
	if (!HAVE_EXTRAS || option_value(invocation, "cached"))
		return (struct scans){ 0 };
	return scans_run(invocation, sensor_operand, invocation->operand_count, false);
}

enum exit_status scans_load_operand(const struct scans *scans, const struct invocation *invocation,
				    size_t index, struct teds_document **document)
{
	const char *source = index < invocation->operand_count ? invocation->operands[index] : NULL;
	const struct teds_port *port = scans_port(scans, index);
	char node[64], urn_text[TEDS_URN_TEXT_SIZE];
	uint64_t urn;

	if (!port)
		return source_load(invocation, source, document);
	source = source_resolve(invocation, source);
	/* The scan may have dropped that node, which is then to be missed on its port. */
	if (teds_urn_parse(source, &urn, NULL) == TEDS_OK) {
		snprintf(node, sizeof(node), "%s:%s", teds_port_name(port),
			 teds_urn_format(urn, urn_text));
		source = node;
	}
	return source_load_sensor(invocation, source, TEDS_READ_SCANNED, document);
}
