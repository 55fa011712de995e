/* SPDX-License-Identifier: MIT */
/*
 * Writing that cannot lose a calibration: begin, prepare, commit, end. Only the commit changes
 * anything. Backups go to $TEDS_STATE_DIR, or else to /var/lib/teds.
 */
#ifndef TEDS_WRITE_H
#define TEDS_WRITE_H

#include <teds/field.h>
#include <teds/sensor.h>

TEDS_BEGIN_DECLS

struct teds_write;

/*
 * Take the turn on the sensor's port, borrow the line, and read all its memory. @device is a source
 * as for teds_sensor_find(), or URNs joined by commas: the nodes, in order, of a transducer to be.
 */
TEDS_API enum teds_status teds_write_begin(struct teds_context *context, const char *device,
					   struct teds_write **write, struct teds_error *error);

/* Give the line back, and free @write and all that came from it. */
TEDS_API void teds_write_end(struct teds_write *write);

/* The sensor as it was at the beginning. */
TEDS_API const struct teds_sensor *teds_write_sensor(const struct teds_write *write);

/* The highest level that the commit may change; TEDS_ACCESS_USR at first. */
TEDS_API void teds_write_set_access(struct teds_write *write, enum teds_access access);

/* Whether a DS2430A's one-time register may be programmed, for ever. Set it before preparing. */
TEDS_API void teds_write_set_lock_otp(struct teds_write *write, bool allowed);

/*
 * Plan to store @document, checking size and protection. One that was decoded from a chip image
 * is stored byte for byte where the chip can hold that image.
 */
TEDS_API enum teds_status teds_write_prepare(struct teds_write *write,
					     const struct teds_document *document,
					     struct teds_error *error);

/* Plan to put back the backup at @path, or with NULL the sensor's newest sound one. */
TEDS_API enum teds_status teds_write_prepare_restore(struct teds_write *write, const char *path,
						     struct teds_error *error);

/* The TEDS that the plan replaces and the one that it stores; NULL where there is none. */
TEDS_API const struct teds_document *teds_write_before(const struct teds_write *write);
TEDS_API const struct teds_document *teds_write_after(const struct teds_write *write);

/* The number of rows that the plan programs; 0 if the sensor holds it all already. */
TEDS_API size_t teds_write_copies(const struct teds_write *write);

/* NULL past the last. */
TEDS_API const char *teds_write_warning(const struct teds_write *write, size_t index);

/*
 * Whether a warning is of a likely slip, which a person should confirm: a sensitivity that changes
 * more than twofold, a calibration date in the future, or no identity in a one-time register.
 */
TEDS_API bool teds_write_is_doubtful(const struct teds_write *write);

/* TEDS_ERR_ACCESS if the plan needs a higher level, or the one-time register, than is allowed. */
TEDS_API enum teds_status teds_write_check(const struct teds_write *write,
					   struct teds_error *error);

/*
 * Check, back up, write and read back. If power fails between two copies, the sensor reads as the
 * old TEDS, as the new one, or as damaged. A write can be committed once.
 */
TEDS_API enum teds_status teds_write_commit(struct teds_write *write, struct teds_error *error);

/* The backup that the commit made, and the one that a restore puts back; else NULL. */
TEDS_API const char *teds_write_backup_path(const struct teds_write *write);
TEDS_API const char *teds_write_restore_path(const struct teds_write *write);

TEDS_END_DECLS

#endif
