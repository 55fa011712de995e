// SPDX-License-Identifier: MIT
/* Whether a document may be used to measure, and which of its transducers. */
#include "core/error.h"
#include "measure/reader.h"

/* A template that repeats one of these describes a further transducer. */
static unsigned int defining_properties(const struct teds_section *section)
{
	unsigned int found = 0;

	for (const struct teds_field *field = section->fields.first; field; field = field->next)
		found |= (field_is(field, "MapMeth") ? 1U : 0) |
			 (field_is(field, "Sens@Ref") ? 2U : 0);
	return found;
}

/* Count the channels, and note where number @wanted lies. */
static size_t find_channel(struct reader *reader, size_t wanted)
{
	unsigned int seen = 0;
	size_t count = 1;

	reader->end_bit = SIZE_MAX;
	for (const struct teds_section *section = reader->document->first_section; section;
	     section = section->next) {
		unsigned int found =
			section->kind == TEDS_SECTION_TEMPLATE ? defining_properties(section) : 0;

		if (seen & found) {
			if (count == wanted)
				reader->end_bit = section->bit_offset;
			if (++count == wanted)
				reader->first_bit = section->bit_offset;
			seen = 0;
		}
		seen |= found;
	}
	return count;
}

size_t teds_document_channel_count(const struct teds_document *document)
{
	struct reader reader = { .document = document };

	return find_channel(&reader, 1);
}

enum teds_status refuse_damage(const struct teds_document *document, struct teds_error *error)
{
	if (!document->fault)
		return TEDS_OK;
	error_copy(error, document->fault);
	error_prefix(error, "a TEDS that is not whole is never used to measure");
	return document->fault->code;
}

bool reader_open(struct reader *reader)
{
	size_t wanted = reader->options->channel;
	size_t count = find_channel(reader, wanted ? wanted : 1);

	reader->status = refuse_damage(reader->document, reader->error);
	if (wanted ? wanted > count : count > 1)
		reader_fail(reader, wanted ? TEDS_ERR_NOT_FOUND : TEDS_ERR_AMBIGUOUS,
			    "the TEDS describes %zu channel%s: choose one, from 1 (--channel)",
			    count, count > 1 ? "s" : "");
	if (reader->document->standard == TEDS_STANDARD_1451_4_LEGACY &&
	    reader->options->allow_unverified)
		reader_warn(reader, "the results rest on unverified legacy values");
	return reader->status == TEDS_OK;
}
