/* SPDX-License-Identifier: MIT */
/* Building the list of channel settings. A @key is a setting's name, a colon and its label. */
#pragma once

#include <teds.h>

#include "measure/mapping.h"

struct teds_settings {
	struct arena arena; /* owns the settings and all that they point to */
	struct message_list warnings;
	struct teds_setting *list;
	size_t count;
};

struct settings_builder {
	struct reader reader;
	struct teds_settings settings;
};

void settings_word(struct settings_builder *builder, const char *key, const char *word);
void settings_number(struct settings_builder *builder, const char *key, double number,
		     const char *unit);

/* In @unit; NULL means V, A, Ohm or V/V. A value that has no such form is left out. */
void settings_property(struct settings_builder *builder, const char *key, const char *tag,
		       const char *unit);

/* Word number @index of @words, which are joined by "|". */
void settings_nth(struct settings_builder *builder, const char *key, const char *words,
		  size_t index);

/* The word for the choice that @tag holds. Returns the choice, or SIZE_MAX if there is none. */
size_t settings_choice(struct settings_builder *builder, const char *key, const char *tag,
		       const char *words);

/* settings-wiring.c */

void settings_add_interface(struct settings_builder *builder);

/* settings-signal.c */

void settings_add_scaling(struct settings_builder *builder);
void settings_add_bandwidth(struct settings_builder *builder);
