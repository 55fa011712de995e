/* SPDX-License-Identifier: MIT */
/* What a description, or a configuration page, says about a family of chips. */
#ifndef TEDS_BUS_DESCRIPTION_H
#define TEDS_BUS_DESCRIPTION_H

#include <teds/device.h>

#include "bus/sequence.h"
#include "core/arena.h"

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

/* config-page.c */

enum teds_status config_page_read(const struct raw_link *link, struct arena *arena,
				  const struct description **description, struct teds_error *error);

/* How the page of the first bank at @offset is protected. */
enum teds_status config_page_protection(const struct raw_link *link,
					const struct description *description, size_t offset,
					enum bank_access *access, struct teds_error *error);

/* part.c: the operations of Table E.3. */

enum teds_status bank_read(const struct raw_link *link, const struct bank *bank, size_t offset,
			   uint8_t *data, size_t size, struct teds_error *error);

/* Change bytes within one run of the write sequence, and read them back. */
enum teds_status bank_write(const struct raw_link *link, const struct bank *bank, size_t offset,
			    const uint8_t *data, size_t size, struct teds_error *error);
enum teds_status switch_read(const struct raw_link *link, const struct switch_reading *reading,
			     bool *on, struct teds_error *error);
enum teds_status switch_set(const struct raw_link *link, const struct switch_channel *channel,
			    bool on, struct teds_error *error);
enum teds_status thermometer_read(const struct raw_link *link,
				  const struct thermometer *thermometer, double *celsius,
				  struct teds_error *error);

#endif
