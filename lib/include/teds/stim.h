/* SPDX-License-Identifier: MIT */
/*
 * The host's side of IEEE 1451.2: talking to a transducer module, or STIM, over a link.
 * Channels count from 1, and channel 0 is the whole module. Times are in seconds.
 */
#ifndef TEDS_STIM_H
#define TEDS_STIM_H

#include <teds/block.h>

TEDS_BEGIN_DECLS

struct teds_stim;

struct teds_stim_lines {
	uint32_t plugs; /* changes whenever a module comes or goes, however briefly */
	bool present;
	bool interrupt;
};

/*
 * To implement a link, put this at the start of a structure of your own. A call that is not
 * acknowledged within @timeout gives TEDS_ERR_DISCONNECTED. As everywhere, @error may be NULL.
 */
struct teds_stim_link {
	/* A clock that never goes back. */
	double (*now)(struct teds_stim_link *link);
	/* Sleep until that clock shows @until, or a line changes. May return sooner. */
	void (*idle)(struct teds_stim_link *link, double until);
	enum teds_status (*sense)(struct teds_stim_link *link, struct teds_stim_lines *lines,
				  struct teds_error *error);
	/* Open a frame of at most @rate bit/s. */
	enum teds_status (*begin)(struct teds_stim_link *link, uint32_t rate, double timeout,
				  struct teds_error *error);
	/* Send @out, or if that is NULL receive into @in. @timeout is for each byte. */
	enum teds_status (*transfer)(struct teds_stim_link *link, const uint8_t *out, uint8_t *in,
				     size_t size, double timeout, struct teds_error *error);
	/* Assert the trigger, and return as soon as it is acknowledged. */
	enum teds_status (*trigger)(struct teds_stim_link *link, double timeout,
				    struct teds_error *error);
	/* Follows each begin() and trigger(), failed or not: let go, and wait for the module to. */
	enum teds_status (*end)(struct teds_stim_link *link, double timeout,
				struct teds_error *error);
	/* For the link's owner: teds_stim_close() does not call it. */
	void (*close)(struct teds_stim_link *link);
};

/*
 * Make *@link, which must not outlive @context, from "sim:DIR" or "gpio:CHIP,dclk=N,...": see
 * tedsctl-stim(1). The pin protocol of the second could not be checked against the standard.
 */
TEDS_API enum teds_status teds_stim_link_open(struct teds_context *context, const char *name,
					      struct teds_stim_link **link,
					      struct teds_error *error);

enum teds_stim_type {
	TEDS_STIM_SENSOR,
	TEDS_STIM_ACTUATOR,
	TEDS_STIM_EVENT_SEQUENCE,
	TEDS_STIM_DATA_SEQUENCE,
	TEDS_STIM_GENERAL,
	TEDS_STIM_BUFFERED,
	TEDS_STIM_BUFFERED_SEQUENCE,
};

enum teds_stim_mark {
	TEDS_STIM_UNCORRECTED = 1 << 0, /* the transducer's own numbers, which have no unit */
	TEDS_STIM_OUT_OF_RANGE = 1 << 1, /* of the module, the limits, or the correction: NaN */
	TEDS_STIM_SUSPECT = 1 << 2, /* calibration or self-test failed, or consumables ran out */
	TEDS_STIM_MISSED = 1 << 3, /* samples or events since the last read */
	TEDS_STIM_ROUNDED = 1 << 4, /* more bits than a double holds: see @bytes */
};

/* Lives as long as the module is open. Members may be added at the end. */
struct teds_stim_channel {
	const struct teds_error *fault; /* if set, the channel is unusable and the rest unset */
	const struct teds_document *teds; /* the Channel TEDS; of channel 0, the Meta-TEDS */
	const char *unit;
	double lower_limit; /* NaN for none */
	double upper_limit;
	size_t count; /* of samples in a data set */
	size_t sample_size;
	enum teds_stim_type type;
	/* These hold from a successful read or write of the channel until the next of any. */
	unsigned int marks;
	const double *values;
	const uint8_t *bytes; /* as on the link */
	double time; /* of the first sample, since the module was opened; NaN if unknown */
};

/*
 * Read the Meta-TEDS and each Channel TEDS, after waiting up to @wait for a module to be plugged
 * in and to start. Once it has been pulled, swapped or reset behind the host's back, each call
 * gives TEDS_ERR_DISCONNECTED, so that none reaches another module: close it, and open the next.
 */
TEDS_API enum teds_status teds_stim_open(struct teds_context *context, struct teds_stim_link *link,
					 double wait, struct teds_stim **stim,
					 struct teds_error *error);
TEDS_API void teds_stim_close(struct teds_stim *stim);

/* NULL past the last. */
TEDS_API const struct teds_stim_channel *teds_stim_channel(const struct teds_stim *stim,
							   unsigned int channel);

enum teds_stim_flags {
	TEDS_STIM_RAW = 1 << 0, /* leave out the host's correction */
};

/*
 * Take a new data set, and those that its correction needs. An actuator is not triggered, and gives
 * what was last written. An event sensor gives its last edge, or with a @wait the next one, else
 * TEDS_ERR_NOT_FOUND. Channel 0 reads all on one global trigger, which fires the actuators too.
 * A channel that reports a hardware error, or is not operational, gives TEDS_ERR_INVALID.
 */
TEDS_API enum teds_status teds_stim_read(struct teds_stim *stim, unsigned int channel,
					 unsigned int flags, double wait, struct teds_error *error);

/*
 * Check, correct, write, read back and trigger a data set. Channel 0 takes one for each actuator
 * and general transducer. An event sensor takes the edges to report: 1 rising, 2 falling, 3 both.
 */
TEDS_API enum teds_status teds_stim_write(struct teds_stim *stim, unsigned int channel,
					  unsigned int flags, const double *values, size_t count,
					  struct teds_error *error);

/* The addresses that blocks are read from. Industry has 144-159, 176-191, 208-223 and 240-255. */
enum teds_stim_address {
	TEDS_STIM_VERSION = 135,
	TEDS_STIM_TEDS = 160, /* the Meta-TEDS, or a Channel TEDS */
	TEDS_STIM_IDENTIFICATION = 161,
	TEDS_STIM_CALIBRATION = 192,
	TEDS_STIM_CALIBRATION_IDENTIFICATION = 193,
	TEDS_STIM_END_USER = 224,
};

/* TEDS_KIND_NONE where the channel can have no block. */
TEDS_API enum teds_kind teds_stim_block_kind(unsigned int channel, unsigned int address);

/* Makes *@document as teds_decode() does. TEDS_ERR_BLANK if the module has no such block. */
TEDS_API enum teds_status teds_stim_read_block(struct teds_stim *stim, unsigned int channel,
					       unsigned int address,
					       struct teds_document **document,
					       struct teds_error *error);

/*
 * Check @document, save the old block in teds_state_directory(), write, and read back. *@backup
 * names that file until the module is closed, even after a failure; NULL if none was made.
 */
TEDS_API enum teds_status teds_stim_write_block(struct teds_stim *stim, unsigned int channel,
						unsigned int address,
						const struct teds_document *document,
						const char **backup, struct teds_error *error);

/* Returns when the command has had its time. TEDS_ERR_UNSUPPORTED if the module rejects it. */
TEDS_API enum teds_status teds_stim_command(struct teds_stim *stim, unsigned int channel,
					    uint16_t command, struct teds_error *error);

struct teds_stim_registers {
	uint16_t status;
	uint16_t auxiliary;
	uint16_t mask;
	uint16_t auxiliary_mask;
};

/* The bits that reading clears include those which the host's own reads have cleared. */
TEDS_API enum teds_status teds_stim_status(struct teds_stim *stim, unsigned int channel,
					   struct teds_stim_registers *registers,
					   struct teds_error *error);
TEDS_API enum teds_status teds_stim_set_masks(struct teds_stim *stim, unsigned int channel,
					      uint16_t mask, uint16_t auxiliary_mask,
					      struct teds_error *error);

/* TEDS_ERR_NOT_FOUND if the module does not ask for service within @wait. */
TEDS_API enum teds_status teds_stim_wait_interrupt(struct teds_stim *stim, double wait,
						   struct teds_error *error);

TEDS_END_DECLS

#endif
