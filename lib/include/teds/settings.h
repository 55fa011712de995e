/* SPDX-License-Identifier: MIT */
/* Channel settings: what a front end needs to know to connect a transducer. */
#ifndef TEDS_SETTINGS_H
#define TEDS_SETTINGS_H

#include <teds/scaler.h>

TEDS_BEGIN_DECLS

struct teds_settings;

/* Only the library makes these, and it may add members at the end. */
struct teds_setting {
	const char *name; /* stable, of [a-z_]: "signal", "sensitivity", "excitation_max" */
	const char *label; /* for people */
	const char *value; /* a word or a number, as text */
	const char *unit; /* "" where there is none */
	double number; /* NaN where the value is a word */
};

/*
 * The settings that @document gives, for the state in force; it is not needed afterwards. What
 * the TEDS does not say is left out, so the list may be empty. Fails for a damaged document.
 */
TEDS_API enum teds_status teds_settings_new(const struct teds_document *document,
					    const struct teds_measure_options *options,
					    struct teds_settings **settings,
					    struct teds_error *error);
TEDS_API void teds_settings_free(struct teds_settings *settings);

/* NULL past the last. */
TEDS_API const struct teds_setting *teds_settings_get(const struct teds_settings *settings,
						      size_t index);

/* NULL where the TEDS does not give it. */
TEDS_API const struct teds_setting *teds_settings_find(const struct teds_settings *settings,
						       const char *name);

/* Why a setting that one would expect is left out; NULL past the last. */
TEDS_API const char *teds_settings_warning(const struct teds_settings *settings, size_t index);

TEDS_END_DECLS

#endif
