// SPDX-License-Identifier: MIT
/* A record is decimal numbers: the format's version, the line, and four for each sighting. */
#include <inttypes.h>

#include "helper.h"

#define RECORD_VERSION 1

static bool next_number(const char **text, uint64_t *number)
{
	*text = text_skip_space(*text);
	return text_read_unsigned(text, number);
}

static bool next_sighting(const char **text, struct sighting *sighting)
{
	uint64_t announced;

	if (!next_number(text, &sighting->urn) || !next_number(text, &sighting->plug) ||
	    !next_number(text, &sighting->digest) || !next_number(text, &announced))
		return false;
	sighting->announced = announced != 0;
	return true;
}

void record_load(const char *port, struct inventory *inventory)
{
	struct buffer contents = { 0 };
	struct buffer sightings = { 0 };
	struct sighting sighting;
	uint64_t version, line;
	char path[PATH_MAX];
	const char *text;

	inventory_init(inventory, port);
	get_file(private_path(path, port, "view"), &contents);
	text = buffer_text(&contents);
	if (next_number(&text, &version) && version == RECORD_VERSION &&
	    next_number(&text, &line)) {
		inventory->line = (enum teds_line)line;
		while (next_sighting(&text, &sighting))
			buffer_append(&sightings, &sighting, sizeof(sighting));
		inventory->count = sightings.failed ? 0 : sightings.size / sizeof(sighting);
		inventory->sightings = buffer_take(&sightings);
	}
	buffer_release(&contents);
}

bool record_save(const struct inventory *inventory)
{
	struct buffer text = { 0 };
	char path[PATH_MAX];
	bool saved;

	/* The rules take the lack of a record as a sign that there is nothing to do. */
	private_path(path, inventory->port, "view");
	if (!inventory->count && !inventory->fault)
		return remove_file(path);
	buffer_printf(&text, "%d %u\n", RECORD_VERSION, inventory->line);
	for (size_t i = 0; i < inventory->count; i++) {
		const struct sighting *sighting = &inventory->sightings[i];

		buffer_printf(&text, "%" PRIu64 " %" PRIu64 " %" PRIu64 " %d\n", sighting->urn,
			      sighting->plug, sighting->digest, sighting->announced);
	}
	saved = put_file(inventory->port, path, &text);
	buffer_release(&text);
	return saved;
}
