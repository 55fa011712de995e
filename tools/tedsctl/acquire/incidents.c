// SPDX-License-Identifier: MIT
/* What went wrong during an acquisition, and when. */
#include <string.h>

#include "acquire/acquire.h"

/* A clipped sine overloads twice a period, and that is one incident. */
#define JOINING_S 1.0

const char *incident_name(enum incident_kind kind)
{
	static const char *const names[] = {
		[INCIDENT_OVERRUN] = "overrun",
		[INCIDENT_OVERLOAD] = "overload",
		[INCIDENT_UNPLUG] = "unplug",
		[INCIDENT_FAILURE] = "failure",
	};

	return names[kind];
}

static bool prolongs(struct incidents *incidents, const struct incident *next)
{
	for (size_t i = incidents->count; i--;) {
		struct incident *last = &incidents->list[i];

		if (last->kind != next->kind || last->subject != next->subject)
			continue;
		if (next->start > last->end + JOINING_S)
			return false;
		last->end = next->end;
		return true;
	}
	return false;
}

void incidents_add(struct incidents *incidents, struct incident incident, const char *message)
{
	incidents->spoiled |= incident.kind != INCIDENT_OVERLOAD;
	if (!message && prolongs(incidents, &incident))
		return;
	if (incidents->count == MAX_INCIDENTS) {
		incidents->unlisted++;
		if (!message)
			return;
	} else {
		incident.message = message ? strdup(message) : NULL;
		incidents->list[incidents->count++] = incident;
	}
	if (incidents->quiet)
		return;
	if (message)
		print_failure("%s: at %.3f s: %s", incident.subject, incident.start, message);
	else if (incident.kind == INCIDENT_OVERLOAD)
		print_warning("%s: overload at %.3f s: the signal is past the converter's range",
			      incident.subject, incident.start);
	else
		print_failure("%s: overrun at %.3f s: the samples of %.3g s are lost",
			      incident.subject, incident.start, incident.end - incident.start);
}
