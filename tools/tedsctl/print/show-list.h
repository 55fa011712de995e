/* SPDX-License-Identifier: MIT */
/* What "list" finds out, and the formats that it prints it in. */
#pragma once

#include "tedsctl.h"

/* Every sensor and virtual TEDS of the list, for teds_vector_find(). */
struct listed_channels {
	const struct teds_document **documents; /* NULL unless it is sound */
	const char **names;
	size_t count;
};

struct listed_sensor {
	const struct teds_sensor *sensor; /* NULL for a virtual TEDS */
	const struct listed_channels *channels;
	size_t index; /* its own among them */
	const struct teds_document *document; /* NULL where nothing is sound */
	const struct teds_basic *basic;
	struct teds_error result;
	const char *state; /* "ok", "blank", "damaged", "unknown-family", ... */
	char urn[TEDS_URN_TEXT_SIZE];
	char due[TEDS_DATE_TEXT_SIZE]; /* "" if the TEDS does not say */
	char future[TEDS_DATE_TEXT_SIZE]; /* a calibration date that is yet to come, or "" */
	bool overdue;
};

struct listed_port {
	const struct teds_port *port; /* NULL for a virtual TEDS */
	const struct teds_channel_config *config; /* of that */
	enum teds_mode mode;
	enum teds_line line;
	bool locked;
	const struct listed_sensor *sensors;
	size_t count;
};

void list_print_text(const struct listed_port *port);
void list_print_vectors(const struct listed_channels *channels);
void list_print_json(const struct listed_port *port);
void list_print_csv_header(void);
void list_print_csv(const struct listed_port *port);
