/* SPDX-License-Identifier: MIT */
/* One run of "tedsctl stim". */
#pragma once

#include "tedsctl.h"

struct session {
	const struct invocation *invocation;
	struct teds_stim *stim;
	char **words; /* the operands after the action, which NULL ends */
	size_t count;
	double wait;
	unsigned int flags;
	bool json;
	bool global;
	bool lost; /* the module no longer answers */
};

/* print_error(), which also notes whether the module is lost. */
enum exit_status session_fail(struct session *session, const struct teds_error *error);

/* Decimal, or hex after 0x. */
bool parse_whole(const char *word, unsigned int most, unsigned int *number);
enum exit_status session_channel(const struct session *session, const char *word,
				 unsigned int least, unsigned int *channel);

/* For the words [KIND] [CHANNEL], and KIND [CHANNEL] FILE. */
enum exit_status session_show_blocks(struct session *session);
enum exit_status session_write_block(struct session *session);
