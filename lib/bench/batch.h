/* SPDX-License-Identifier: MIT */
/* The inside of a batch. */
#pragma once

#include "bench/sheet.h"
#include "document/document.h"

#define NO_SERIAL UINT32_MAX

struct batch_column {
	const struct teds_field *field; /* of the base; NULL for a column of remarks */
	const char *path;
	const char *unit; /* "" for none */
};

struct batch_row {
	const struct sheet_row *source;
	uint32_t serial; /* once it is checked */
};

struct teds_batch {
	struct arena arena; /* owns the batch and all that it points to, except the base */
	const struct teds_document *base;
	teds_batch_handler *handler;
	void *user_data;
	struct sheet sheet;
	struct batch_column *columns;
	size_t width;
	size_t serial_column;
	struct batch_row *rows;
	size_t count;
	size_t faults; /* in the latest reading or check */
	unsigned int fitting; /* a bit for each enum teds_chip that a check has passed for */
	bool has_warned;
};

/* Pass on a @finding, with its place; a @column of 0 means the whole row. */
void batch_report(struct teds_batch *batch, struct teds_error *finding, size_t line, size_t column);

/* Fails if there were faults. */
enum teds_status batch_verdict(const struct teds_batch *batch, struct teds_error *error);
