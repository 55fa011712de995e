/* SPDX-License-Identifier: MIT */
/* The inside of a transducer's control functions. */
#pragma once

#include "document/document.h"

struct teds_state {
	const struct teds_function *function;
	struct teds_state *next;
	struct pattern pattern;
	struct pattern release; /* what deselects it */
	const char *text;
	const char *description;
	const struct teds_field *field;
	bool unsupported;
};

struct teds_function {
	const struct teds_control *control;
	struct teds_function *next;
	const struct teds_field *first_field;
	const char *name;
	enum teds_function_access access;
	enum teds_function_type type;
	bool initialize;
	uint64_t mask;
	struct teds_state *states;
	struct teds_state *on; /* of a check mark, whose other state is "off"; else NULL */
};

struct teds_control {
	struct arena arena;
	const struct teds_document *document;
	struct function_register reg;
	struct teds_function *functions;
	const struct teds_function *passive; /* or NULL */

	/* The register's bits, by what their functions allow. */
	uint64_t readable;
	uint64_t writable;
	uint64_t external; /* only something other than the host can change them */
	uint64_t to_initialize;
};

/* The selected state of an earlier function that disables @state, or NULL. */
const struct teds_state *state_blocker(const struct teds_state *state);

bool control_is_passive(const struct teds_control *control);

/* By the names that struct teds_choice takes. */
enum teds_status control_find_function(const struct teds_control *control, const char *name,
				       const struct teds_function **found,
				       struct teds_error *error);
enum teds_status function_find_state(const struct teds_function *function, const char *name,
				     const struct teds_state **found, struct teds_error *error);
