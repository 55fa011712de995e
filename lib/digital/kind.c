// SPDX-License-Identifier: MIT
/* The names of the kinds of block. */
#include <string.h>

#include "digital/digital.h"
#include "base/error.h"
#include "base/text.h"

#define SEPARATORS "-_/: "
#define SHORTEST_WORD 2

static const char names[][28] = {
	[TEDS_KIND_META] = "meta",
	[TEDS_KIND_CHANNEL] = "channel",
	[TEDS_KIND_CALIBRATION] = "calibration",
	[TEDS_KIND_NAME] = "name",
	[TEDS_KIND_META_IDENTIFICATION] = "meta-identification",
	[TEDS_KIND_CHANNEL_IDENTIFICATION] = "channel-identification",
	[TEDS_KIND_CALIBRATION_IDENTIFICATION] = "calibration-identification",
	[TEDS_KIND_END_USER] = "end-user",
	[TEDS_KIND_EXTENSION] = "extension",
	[TEDS_KIND_OTHER] = "other",
};

const char *teds_kind_name(enum teds_kind kind)
{
	return kind && (size_t)kind < ARRAY_SIZE(names) ? names[kind] : NULL;
}

enum teds_kind teds_document_kind(const struct teds_document *document)
{
	return document->kind;
}

static bool abbreviates(const char *given, const char *name)
{
	while (*name) {
		size_t length = 0;

		while (is_letter(name[length]) && to_lower(given[length]) == name[length])
			length++;
		if (length < SHORTEST_WORD)
			return false;
		given += length + strspn(given + length, SEPARATORS);
		name += strcspn(name, "-");
		name += *name == '-';
	}
	return !*given || text_same(given, "s") || text_same(given, "teds");
}

/* Past "1451.0/", "IEEE 1451.2 " or "dot2-". */
static const char *skip_standard(const char *name, enum teds_standard *standard)
{
	const char *rest = text_starts_with(name, "ieee") ? name + strlen("ieee") : name;

	rest += strspn(rest, SEPARATORS);
	if (text_starts_with(rest, "1451.") || text_starts_with(rest, "1451-"))
		rest += strlen("1451.");
	else if (text_starts_with(rest, "dot"))
		rest += strlen("dot");
	else
		return name;
	if (*rest != '0' && *rest != '2')
		return name;
	*standard = *rest++ == '0' ? TEDS_STANDARD_1451_0 : TEDS_STANDARD_1451_2;
	return rest + strspn(rest, SEPARATORS);
}

enum teds_status block_kind_parse(const char *name, enum teds_standard *standard,
				  enum teds_kind *kind, struct teds_error *error)
{
	const char *rest = skip_standard(name, standard);

	for (*kind = TEDS_KIND_META; teds_kind_name(*kind); ++*kind) {
		if (abbreviates(rest, names[*kind]))
			return TEDS_OK;
	}
	*kind = TEDS_KIND_NONE;
	return error_set(
		error, TEDS_ERR_INVALID,
		"\"%.60s\" is no kind of block: choose meta, channel, calibration, name, meta-id, channel-id, calibration-id, end-user or extension",
		name);
}

enum teds_status teds_kind_parse(const char *name, enum teds_kind *kind, struct teds_error *error)
{
	enum teds_standard standard;

	return block_kind_parse(name, &standard, kind, error);
}
