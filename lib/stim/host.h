/* SPDX-License-Identifier: MIT */
/* The IEEE 1451.2 host. The simulated STIM includes none of this. */
#pragma once

#include <teds/scaler.h>
#include <teds/stim.h>

#include "base/error.h"
#include "dot2/dot2.h"
#include "io/digital.h"

enum stim_function {
	STIM_DATA = 0,
	STIM_COMMAND = 1,
	STIM_STATUS = 2,
	STIM_TRIGGERED_CHANNEL = 3,
	STIM_AUXILIARY = 4,
	STIM_MASK = 5,
	STIM_AUXILIARY_MASK = 6,
	STIM_FIRST_TEDS = 32,
	STIM_READ = 128,
};

enum stim_command {
	STIM_RESET = 1,
	STIM_ENABLE_EVENTS = 5,
	STIM_DISABLE_EVENTS = 6,
	STIM_CONFIGURE_EVENTS = 7,
	STIM_ENABLE_SEQUENCE = 9,
};

enum stim_status_bit {
	STIM_WAS_RESET = 1 << 2,
	STIM_INVALID = 1 << 3,
	STIM_HAS_AUXILIARY = 1 << 4,
	STIM_MISSED = 1 << 5,
	STIM_EVENT = 1 << 6,
	STIM_HARDWARE_ERROR = 1 << 7,
	STIM_OPERATIONAL = 1 << 8,
	STIM_LATCHED = 0xee,
};

enum stim_auxiliary_bit {
	STIM_BUSY = 1 << 0,
	STIM_FAILURES = 7 << 1,
	STIM_OVER_RANGE = 1 << 4,
};

enum stim_model {
	STIM_INTEGER,
	STIM_FLOAT32,
	STIM_FLOAT64,
	STIM_FRACTION
};
enum stim_key {
	STIM_CAL_NONE,
	STIM_CAL_SELF = 3,
	STIM_CAL_CUSTOM,
	STIM_CAL_LAST = 7
};

/* In the order of both TEDS. */
enum stim_time {
	STIM_UPDATE,
	STIM_WRITE_SETUP,
	STIM_READ_SETUP,
	STIM_PERIOD,
	STIM_WARM_UP
};

struct stim_channel {
	struct teds_stim_channel info;
	struct teds_document *teds;
	struct teds_document *calibration; /* with @scaler, fetched when first needed */
	struct teds_scaler *scaler;
	uint8_t *bytes; /* a part of channel 0's */
	double *raw; /* the transducer's side */
	double *values;
	double *request; /* what an actuator was last told, if @requested */
	size_t size;
	double times[STIM_WARM_UP + 1];
	double hold_off;
	double trigger_after; /* on the link's clock */
	double data_after;
	uint64_t fetched; /* the last round that filled @raw */
	uint64_t corrected; /* and @values */
	unsigned int number;
	unsigned int bits;
	enum stim_key key;
	enum stim_model model;
	struct teds_stim_registers last; /* of the two statuses */
	struct teds_stim_registers unseen; /* what reading has cleared, and the caller not seen */
	uint16_t state; /* the command that last enabled or disabled it; 0 if unknown */
	bool requested;
	bool primed; /* it has given data since the last command or aborted trigger */
};

struct teds_stim {
	struct teds_context *context;
	struct teds_stim_link *link;
	struct stim_channel *channels;
	struct arena arena;
	double opened;
	double idle_since;
	double patience; /* added to each timeout while the module starts */
	double command_time;
	double handshake;
	double gap;
	double teds_hold_off;
	double hold_off;
	uint64_t round; /* counts reads and writes */
	uint32_t rate;
	uint32_t plugs;
	unsigned int count;
	bool gone;
};

/* Starts each public call. In a small build the compiler drops all that follows. */
#define stim_enter(stim, channel, error)                         \
	(HAVE_EXTRAS ? stim_check_number(stim, channel, error) : \
		       (block_refuse(error), (enum teds_status)TEDS_ERR_UNSUPPORTED))

/* Channel 0 stands for them all. */
/* NOLINTBEGIN(bugprone-macro-parentheses): @each is declared */
#define stim_for_each(each, stim, channel)                                                       \
	for (struct stim_channel *each = &(stim)->channels[MAX_OF((channel)->number, 1)];        \
	     (each) <= &(stim)->channels[(channel)->number ? (channel)->number : (stim)->count]; \
	     (each)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline double stim_now(const struct teds_stim *stim)
{
	return stim->link->now(stim->link);
}

static inline bool stim_host_corrects(const struct stim_channel *channel)
{
	return channel->key != STIM_CAL_NONE && channel->key <= STIM_CAL_CUSTOM;
}

static inline bool stim_is_sequence(const struct stim_channel *channel)
{
	return channel->info.type == TEDS_STIM_DATA_SEQUENCE ||
	       channel->info.type == TEDS_STIM_BUFFERED_SEQUENCE;
}

/* frames.c */

enum teds_status stim_check_number(const struct teds_stim *stim, unsigned int channel,
				   struct teds_error *error);
enum teds_status stim_wait_until(struct teds_stim *stim, double time, struct teds_error *error);

/* One whole frame. Bit 7 of @function says which way @data goes. */
enum teds_status stim_frame(struct teds_stim *stim, unsigned int function, unsigned int channel,
			    uint8_t *data, size_t size, struct teds_error *error);

/* Into the empty @block, unchecked. Only the length if that is absurd, or says "absent". */
enum teds_status stim_block_frame(struct teds_stim *stim, unsigned int address,
				  unsigned int channel, struct buffer *block,
				  struct teds_error *error);

/* With @event_wait, the acknowledgement is an event. Sets the channels' times. */
enum teds_status stim_trigger(struct teds_stim *stim, struct stim_channel *channel,
			      double event_wait, struct teds_error *error);

/* control.c */

/* Fill @last. A reset ends the use of the module, unless it is starting. */
enum teds_status stim_poll(struct teds_stim *stim, struct stim_channel *channel,
			   struct teds_error *error);

/* The same for all channels, after which the module has started. */
enum teds_status stim_settle(struct teds_stim *stim, struct teds_error *error);

/* TEDS_ERR_UNSUPPORTED if the module has rejected a frame since the last call. */
enum teds_status stim_confirm(struct teds_stim *stim, struct teds_error *error);

/* Give a command that enables or disables, unless the channel is in that @state. */
enum teds_status stim_set_state(struct teds_stim *stim, struct stim_channel *channel,
				enum stim_command state, struct teds_error *error);

/* blocks.c */

enum teds_status stim_decode(const struct teds_stim *stim, unsigned int channel,
			     unsigned int address, const struct buffer *block,
			     struct teds_document **document, struct teds_error *error);
enum teds_status stim_load_calibration(struct teds_stim *stim, struct stim_channel *channel,
				       struct teds_error *error);
void stim_forget_calibration(struct stim_channel *channel);

/* models.c */

/* Adds to *@marks. */
double stim_sample_value(const struct stim_channel *channel, const uint8_t *bytes,
			 unsigned int *marks);

/* The nearest that the data model holds; false if @value is outside it. */
bool stim_sample_bytes(const struct stim_channel *channel, double value, uint8_t *bytes);
bool stim_within_limits(const struct stim_channel *channel, double value);

/* read.c */

/* Wait until the channel, or each, can be used. Enables event sensors only @for_event. */
enum teds_status stim_prepare(struct teds_stim *stim, struct stim_channel *channel, bool for_event,
			      struct teds_error *error);

/* Whether the status vouches for the transfer before it. */
enum teds_status stim_vouch(struct teds_stim *stim, struct stim_channel *channel,
			    struct teds_error *error);

/* Run the channel's correction into @results, reading the inputs that this round lacks. */
enum teds_status stim_correct(struct teds_stim *stim, struct stim_channel *channel, double *results,
			      struct teds_error *error);
