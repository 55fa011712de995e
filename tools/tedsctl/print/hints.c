// SPDX-License-Identifier: MIT
/* The library says what to do in words that suit any program. Here they get this one's flags. */
#include <string.h>

#include "tedsctl.h"

#define LONGEST_HINT 64

/* A hint that starts with + follows the library's words; any other takes their place. */
static const char *const hints[][2] = {
	{ "has a description; give one", "+ with --devices" },
	{ "it needs a device description", "see 'tedsctl chip' and --devices" },
	{ "a scan looks again", "'tedsctl list --refresh' looks again" },
	{ "scan the port again", "run 'tedsctl list --refresh'" },
	{ "read from the cache", "read with --cached" },
	{ "write a whole image", "+ (encode --chip)" },
	{ "needs CAL access", "+; if that is meant, add --access cal" },
	{ "needs ID access", "+; if that is meant, add --access id" },
	{ "if that is meant, allow it", "if that is meant, add --lock-otp" },
	{ "its kind as ", "--kind " },
	{ "its spelling as ", "--input " },
	{ "if it is a stream, say so", "+ (--input stream)" },
	{ "the kind that it should be", "the --kind that it should be" },
	{ "give its Channel TEDS too", "+ (--channel-teds)" },
	{ "give the actuator's own number", "+ (--channel)" },
	{ "choose one, from 1", "+ (--channel)" },
	{ "ask for the inverse", "give --inverse" },
	{ "allow them to be used alone",
	  "--allow-incomplete lets get, config, scale and report use them" },
	{ "calibration sheet, then allow it", "+ (--allow-unverified)" },
	{ "temperature of its cold junction", "+ (--cj TEMP)" },
	{ "(percent, absolute or hbm)", "(--curve percent, absolute or hbm)" },
	{ "name that convention", "+ (--curve)" },
	{ "(nominal scaling leaves", "(--nominal leaves" },
#if HAVE_EXTRAS
	{ "if they are right, force it", "if they are right, add --force" },
	{ "give the new initials", "+ with --initials" },
	{ "table by a tolerance of", "table with --tolerance" },
#endif
};

const char *add_hints(const char *message, char text[HINTED_SIZE])
{
	char *end = text;

	while (*message && end < text + HINTED_SIZE - LONGEST_HINT) {
		size_t i = 0;

		while (i < ARRAY_SIZE(hints) &&
		       strncmp(message, hints[i][0], strlen(hints[i][0])) != 0)
			i++;
		if (i == ARRAY_SIZE(hints)) {
			*end++ = *message++;
			continue;
		}
		if (*hints[i][1] == '+')
			end = stpcpy(end, hints[i][0]);
		end = stpcpy(end, hints[i][1] + (*hints[i][1] == '+'));
		message += strlen(hints[i][0]);
	}
	*end = '\0';
	return text;
}
