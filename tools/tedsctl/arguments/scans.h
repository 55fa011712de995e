/* SPDX-License-Identifier: MIT */
/* Scanning together the ports that a command is about to visit one by one. */
#pragma once

#include "tedsctl.h"

/*
 * It only saves time, and so it never fails: whatever goes wrong shows at the visit, which then
 * does its own scan. All zeros is a valid value, in which nothing was scanned.
 */
struct scans {
	struct teds_port **ports;
	struct teds_error *results;
	size_t *visits; /* the first to each port, in ascending order */
	size_t count;
};

/* Gives the port, label or URN of the visit with that number, or NULL if it needs no scan. */
typedef const char *visit_name(const struct invocation *invocation, size_t visit);

/* With @doubtful_only, a port that notices plugs and has a sensor is left alone. */
struct scans scans_run(const struct invocation *invocation, visit_name *name_of, size_t visits,
		       bool doubtful_only);

/* The port, if it was scanned for that visit. */
const struct teds_port *scans_port(const struct scans *scans, size_t visit);
void scans_release(struct scans *scans);

/* For operands that are all SOURCEs: scans_run(), and source_load() of one of them. */
struct scans scans_run_operands(const struct invocation *invocation);
enum exit_status scans_load_operand(const struct scans *scans, const struct invocation *invocation,
				    size_t index, struct teds_document **document);
