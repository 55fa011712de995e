/* SPDX-License-Identifier: MIT */
/*
 * Chips that the driver has no code for, run from a description (Annexes E and F) or from their
 * own configuration page (family 0xFD). Using one needs CAP_SYS_RAWIO. Their first memory bank is
 * read and written as a sensor's like any other.
 */
#ifndef TEDS_DEVICE_H
#define TEDS_DEVICE_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

struct teds_device;

/*
 * Add the descriptions of an XML file that is in memory, all or none. For each family, what was
 * added first wins, and the built-in ones come last. Messages start with @name.
 */
TEDS_API enum teds_status teds_context_add_descriptions(struct teds_context *context,
							const char *name, const void *data,
							size_t size, struct teds_error *error);

/* The title of the description in force for @family, or NULL. */
TEDS_API const char *teds_context_family_title(struct teds_context *context, uint8_t family);

/*
 * @source is a node's URN, or a port that has one described chip; NULL means the only port in use.
 * The device has the turn on its port until it is closed, and borrows the line as it needs it.
 */
TEDS_API enum teds_status teds_device_open(struct teds_context *context, const char *source,
					   struct teds_device **device, struct teds_error *error);
TEDS_API void teds_device_close(struct teds_device *device);
TEDS_API uint64_t teds_device_urn(const struct teds_device *device);
TEDS_API const char *teds_device_title(const struct teds_device *device);

enum teds_part {
	TEDS_PART_BANK,
	TEDS_PART_SWITCH,
	TEDS_PART_THERMOMETER,
};

/* NULL past the last of its kind. */
TEDS_API const char *teds_device_part_title(const struct teds_device *device, enum teds_part kind,
					    size_t index);

/* In bytes; 0 past the last. */
TEDS_API size_t teds_device_bank_size(const struct teds_device *device, size_t bank);
TEDS_API enum teds_status teds_device_read_bank(struct teds_device *device, size_t bank,
						size_t offset, void *data, size_t size,
						struct teds_error *error);

enum teds_switch_reading {
	TEDS_SWITCH_LATCH,
	TEDS_SWITCH_LEVEL,
	TEDS_SWITCH_ACTIVITY,
};

/* TEDS_ERR_NOT_FOUND for a reading that the description lacks. */
TEDS_API enum teds_status teds_device_read_switch(struct teds_device *device, size_t index,
						  enum teds_switch_reading reading, bool *on,
						  struct teds_error *error);

/* The latch is read back. */
TEDS_API enum teds_status teds_device_set_switch(struct teds_device *device, size_t index, bool on,
						 struct teds_error *error);

TEDS_API enum teds_status teds_device_read_temperature(struct teds_device *device, size_t index,
						       double *celsius, struct teds_error *error);

TEDS_END_DECLS

#endif
