/* SPDX-License-Identifier: MIT */
/* The inside of a context. */
#pragma once

#include <teds/context.h>

#include "document/document.h"

struct description;
struct teds_tdl;

/* From a manufacturer list, or from one maker's list of models. */
struct name_entry {
	const struct name_entry *next;
	uint32_t manufacturer_id;
	uint32_t model; /* NOT_A_MODEL for the manufacturer's own name */
	const char *name;
};

#define NOT_A_MODEL UINT32_MAX

struct directory {
	struct directory *next;
	const char *path;
};

struct teds_context {
	struct arena arena;
	struct directory *directories; /* in the order added, as are the two lists below */
	struct teds_tdl *files;
	const struct name_entry *names;
	const struct name_entry **names_end;
	struct teds_tdl **builtins; /* each parsed at its first use */
	struct buffer builtin_text; /* theirs, as far as it has been unpacked */
	size_t builtin_text_used; /* packed bytes that went into it */
	struct description *descriptions; /* of chips, in the order added */
	struct description *built_in_descriptions; /* parsed at their first use */
	struct message_list warnings;
	bool allows_incomplete;
};

enum teds_status context_warn(struct teds_context *context, struct teds_error *error,
			      const char *format, ...) PRINTF_LIKE(3, 4);
