/* SPDX-License-Identifier: MIT */
/* What a description, or a configuration page, says about a family of chips. */
#pragma once

#include <teds/device.h>

#include "descriptions/sequence.h"
#include "base/arena.h"

#define DESCRIPTION_MAX_PARTS 64
#define BANK_MAX_SIZE 0x10000
#define FAMILY_GENERIC_MEMORY 0xfd
#define CONFIG_PAGE_SIZE 29

enum bank_access {
	BANK_READ_WRITE,
	BANK_READ_ONLY,
	BANK_WRITE_ONCE,
};

struct bank {
	enum bank_access access;
	uint32_t start;
	size_t size;
	size_t page_size;
	struct sequence read;
	struct sequence write;
	bool checksum_elsewhere; /* than in the first byte of a page */
};

struct switch_reading {
	struct sequence sequence;
	uint32_t mask;
	uint32_t polarity;
};

struct switch_channel {
	struct switch_reading readings[TEDS_SWITCH_ACTIVITY + 1];
	struct sequence enable;
	struct sequence disable;
};

struct thermometer {
	struct sequence read;
	double min;
	double max;
	double step;
};

struct part {
	struct part *next;
	enum teds_part kind;
	const char *title;
	struct sequence setup;
	union {
		struct bank bank;
		struct switch_channel channel;
		struct thermometer thermometer;
	};
};

struct description {
	struct description *next;
	uint8_t family;
	const char *title;
	struct part *parts;
	const uint8_t *config_page; /* that it was made from, or NULL */
};

/* description.c */

const struct description *description_find(struct teds_context *context, uint8_t family);

/* NULL past the last of its kind. */
const struct part *description_part(const struct description *description, enum teds_part kind,
				    size_t index);

/* Move @tokens into @sequence. */
enum teds_status sequence_keep(struct arena *arena, struct buffer *tokens,
			       struct sequence *sequence, struct teds_error *error);

/* The bytes that one run of the bank's read sequence gives. */
size_t bank_read_size(const struct bank *bank);

/* description-xml.c: TEDS_ERR_NOT_FOUND for XML of another kind. */
enum teds_status descriptions_parse(struct arena *arena, const void *data, size_t size,
				    struct description **list, struct teds_error *error);
