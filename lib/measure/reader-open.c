// SPDX-License-Identifier: MIT
/* Whether a document may be used to measure, and which of its transducers. */
#include "base/error.h"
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

/*
 * Once for a document, so that a channel costs no more than its own sections: give each section the
 * channel in which it stands, and the next section that all channels share.
 */
size_t teds_document_channel_count(const struct teds_document *document)
{
	struct teds_section *section = document->first_section, *unlinked = section;
	unsigned int seen = 0;
	size_t count = 1;

	if (!section || document->channel_count)
		return MAX_OF(document->channel_count, count);
	for (; section; section = section->next) {
		unsigned int found = section_is_shared(section) ? 0 : defining_properties(section);

		count += (seen & found) != 0;
		seen = seen & found ? found : seen | found;
		section->channel = count;
		for (; section_is_shared(section) && unlinked != section; unlinked = unlinked->next)
			unlinked->next_shared = section;
	}
	unlinked->document->channel_start = document->first_section;
	return unlinked->document->channel_count = count;
}

/* Goes on from the last channel, since programs take them in order. */
static const struct teds_section *find_channel(struct teds_document *document, size_t wanted)
{
	if (document->channel_start->channel > wanted)
		document->channel_start = document->first_section;
	while (document->channel_start->channel < wanted)
		document->channel_start = document->channel_start->next;
	return document->channel_start;
}

enum teds_status refuse_damage(const struct teds_document *document, struct teds_error *error)
{
	if (!document->fault)
		return TEDS_OK;
	error_copy(error, document->fault);
	error_prefix(error, "a TEDS that is not whole is never used to measure");
	return document->fault->code;
}

static bool is_unverified(const struct teds_document *document)
{
	const struct teds_section *section = document_section(document, TEDS_SECTION_TEMPLATE);

	return section && section->fields.first && section->fields.first->info->unverified;
}

bool reader_open(struct reader *reader)
{
	size_t wanted = reader->options->channel;
	size_t count = teds_document_channel_count(reader->document);

	reader->start = reader->document->first_section;
	if (reader->start && wanted && wanted <= count)
		reader->start = find_channel(reader->start->document, wanted);
	reader->status = refuse_damage(reader->document, reader->error);
	if (wanted ? wanted > count : count > 1)
		reader_fail(reader, wanted ? TEDS_ERR_NOT_FOUND : TEDS_ERR_AMBIGUOUS,
			    "the TEDS describes %zu channel%s: choose one, from 1", count,
			    count > 1 ? "s" : "");
	if (reader->options->allow_unverified && is_unverified(reader->document))
		reader_warn(reader, "the results rest on unverified legacy values");
	return reader->status == TEDS_OK;
}
