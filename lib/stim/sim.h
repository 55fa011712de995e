/* SPDX-License-Identifier: MIT */
/*
 * The simulated STIM. It is a witness against the host, so it knows addresses, bits and the places
 * of the TEDS's fields by itself. It is as slow as its TEDS allows, on a clock of its own.
 */
#pragma once

#include <math.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/error.h"
#include "stim/pins.h"

/* A place is a frame's two address bytes, or a trigger and its channel. */
#define SIM_PLACE(function, channel) ((unsigned int)(function) << 8 | (channel))
#define SIM_TRIGGER 256

#define NEVER ((double)INFINITY)

enum {
	SERVICE = 1,
	ACKNOWLEDGED = 2,
	WAS_RESET = 4,
	INVALID = 8,
	AUXILIARY = 0x10
};
enum {
	MISSED = 0x20,
	EVENT = 0x40,
	HARDWARE_ERROR = 0x80,
	OPERATIONAL = 0x100
};
enum {
	FAILED_SELF_TEST = 4,
	OUT_OF_RANGE = 0x10
};

/* Channel 0 stands for them all. */
/* NOLINTBEGIN(bugprone-macro-parentheses): @i is declared */
#define sim_for_each(i, sim, channel)                                                            \
	for (unsigned int i = MAX_OF(channel, 1); (i) <= ((channel) ? (channel) : (sim)->count); \
	     (i)++)
/* NOLINTEND(bugprone-macro-parentheses) */

enum sim_fault_kind {
	SIM_STALL,
	SIM_CORRUPT,
	SIM_VANISH,
	SIM_SWAP,
	SIM_RESET,
	SIM_HARDWARE_ERROR,
	SIM_NOT_OPERATIONAL,
	SIM_OUT_OF_RANGE,
	SIM_FAILED_SELF_TEST,
	SIM_PLUG,
	SIM_NO_LAST_NACK,
	SIM_FAULT_KINDS,
};

struct sim_fault {
	struct sim_fault *next;
	enum sim_fault_kind kind;
	unsigned int place; /* or a channel, or seconds */
};

struct sim_block {
	struct sim_block *next;
	const char *path;
	const uint8_t *data;
	size_t size;
	unsigned int place; /* where it is read */
	enum teds_kind kind;
	enum teds_form form; /* of the file */
	unsigned int flags;
};

enum sim_type {
	SIM_SENSOR,
	SIM_ACTUATOR,
	SIM_EVENT,
	SIM_SEQUENCE,
	SIM_GENERAL,
	SIM_BUFFERED,
	SIM_BUFFERED_SEQUENCE,
};

/* Each is four bytes after the one before, in both TEDS; the last five only in the Meta-TEDS. */
enum sim_time {
	SIM_UPDATE,
	SIM_WRITE_SETUP,
	SIM_READ_SETUP,
	SIM_PERIOD,
	SIM_WARM_UP,
	SIM_COMMAND,
	SIM_AGGREGATED_HOLD_OFF = SIM_COMMAND,
	SIM_HANDSHAKE,
	SIM_LATENCY,
	SIM_TEDS_HOLD_OFF,
	SIM_HOLD_OFF,
};

struct sim_channel {
	const struct sim_block *teds;
	struct buffer supply; /* the samples of its file */
	size_t taken;
	uint8_t *data; /* a part of channel 0's */
	uint8_t *held;
	size_t size;
	double written_at;
	double triggered_at;
	double acknowledged_at;
	double next_at; /* of its own sample or event; infinite unless enabled */
	enum sim_type type;
	unsigned int triggers_owed; /* until its data are defined */
	uint16_t latched;
	uint16_t masks[2];
	uint8_t edges;
	bool configuring;
	bool armed; /* to notice what is missed */
};

struct sim {
	struct pins pins;
	struct teds_context *context;
	const char *folder;
	struct arena arena;
	struct sim_block *blocks;
	struct sim_fault *faults;
	struct sim_channel channels[UINT8_MAX + 1];
	struct buffer frame; /* its data, in either direction */
	struct teds_error failure; /* the first sticks */
	double now;
	double plugged_at; /* infinite once it has vanished */
	double commanded_at;
	double released_at; /* the end of the last frame */
	double began_at; /* this one */
	double pause; /* before each of its bytes */
	double rose_at;
	double nack_at; /* when NACK changes next */
	size_t bits; /* of this frame */
	unsigned int count;
	unsigned int place; /* of this frame */
	int target; /* of triggers; -1 for none */
	uint32_t plugs;
	bool high[PIN_COUNT];
	uint8_t shifted;
	bool introduced; /* the Meta-TEDS has been read */
	bool deaf; /* to the rest of this frame or trigger */
};

/* sim-folder.c */

enum teds_status sim_load(struct sim *sim, struct teds_error *error);
struct sim_block *sim_find_block(const struct sim *sim, unsigned int place);

/* A number in the Meta-TEDS or a Channel TEDS. */
uint32_t sim_field(const struct sim_channel *channel, size_t offset, size_t size);
struct sim_fault *sim_fault(const struct sim *sim, enum sim_fault_kind kind, unsigned int place);

/* These record a failure in @sim. */
void sim_save_block(struct sim *sim, unsigned int place);
void sim_save_output(struct sim *sim, unsigned int channel);

/* sim-channels.c */

void sim_require(struct sim *sim, bool kept, const char *rule);
void sim_require_wait(struct sim *sim, double since, double wait, const char *name);
double sim_time(const struct sim *sim, unsigned int channel, enum sim_time time);
void sim_power_up(struct sim *sim);
void sim_reset(struct sim *sim, unsigned int channel);

/* Let the channels that run by themselves catch up with the clock. Returns when the next is due. */
double sim_run(struct sim *sim);
bool sim_interrupts(const struct sim *sim);
unsigned int sim_status(const struct sim *sim, unsigned int channel);
unsigned int sim_auxiliary(const struct sim *sim, unsigned int channel);

/* False if it has no such command. */
bool sim_obey(struct sim *sim, unsigned int channel, unsigned int command);
void sim_take_data(struct sim *sim, unsigned int channel);

/* Returns when the acknowledgement is due. */
double sim_start_trigger(struct sim *sim);
void sim_finish_trigger(struct sim *sim, bool acknowledged);

/* sim-frames.c */

/* The address is in: fill the frame, if it is a read. Returns the pause before each byte. */
double sim_open_frame(struct sim *sim);
void sim_close_frame(struct sim *sim, size_t moved);
