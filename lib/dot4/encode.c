// SPDX-License-Identifier: MIT
/* From a draft to a bit stream, and from there to the document that a sensor would hold. */
#include <inttypes.h>

#include "base/error.h"
#include "dot4/dot4.h"

enum teds_status dot4_refuse_legacy(struct teds_error *error)
{
	return error_set(
		error, TEDS_ERR_UNSUPPORTED,
		"legacy v0.9 values are never written; make a new TEDS in the final format");
}

static uint32_t written_manufacturer(const struct encoder *encoder)
{
	return (uint32_t)bits_peek(bits_written(&encoder->output), 0, MANUFACTURER_BITS);
}

static enum teds_status encode_basic(struct encoder *encoder, const struct teds_document *draft)
{
	const struct teds_section *section = document_section(draft, TEDS_SECTION_BASIC);
	enum teds_status status = encode_commands(encoder, basic_commands(draft->standard),
						  section ? section->fields.first : NULL);
	uint32_t id = written_manufacturer(encoder);

	if (status || draft->standard == TEDS_STANDARD_1451_4_LEGACY)
		return status;
	if (id == SPECIAL_NODE_LIST || id == SPECIAL_FREE_FORM || id == SPECIAL_CONTINUED ||
	    id == SPECIAL_BETA || id == SPECIAL_OTHER_BETA || id == SPECIAL_SKIP)
		return error_set(encoder->error, TEDS_ERR_RANGE,
				 "manufacturer_id: %" PRIu32
				 " has a special meaning; manufacturers are 17 to 16381",
				 id);
	return TEDS_OK;
}

static void put_selector(struct encoder *encoder, const struct teds_section *section)
{
	uint32_t id = section->manufacturer_id;

	if (section->names_manufacturer || (id && id != written_manufacturer(encoder))) {
		bits_write(&encoder->output, SELECTOR_OTHER_MAKER, SELECTOR_BITS);
		bits_write(&encoder->output, id, MANUFACTURER_BITS);
	} else {
		bits_write(&encoder->output, id ? SELECTOR_SAME_MAKER : SELECTOR_IEEE,
			   SELECTOR_BITS);
	}
	bits_write(&encoder->output, section->id, encoder->template->id_bits);
}

static enum teds_status encode_template(struct encoder *encoder, const struct teds_section *section)
{
	const struct teds_document *draft = section->document;
	bool is_legacy = template_is_legacy(section->manufacturer_id, section->id);
	char name[TEMPLATE_NAME_SIZE];
	enum teds_status status = teds_context_find_template(
		draft->context, template_name(section->manufacturer_id, section->id, name),
		&encoder->template, encoder->error);

	if (status)
		return status;
	if (is_legacy != (draft->standard == TEDS_STANDARD_1451_4_LEGACY) ||
	    (is_legacy && encoder->output.count > BASIC_TEDS_BITS))
		return dot4_refuse_legacy(encoder->error);
	if (encoder->took_rest || !draft->has_basic)
		return error_set(encoder->error, TEDS_ERR_INVALID,
				 "there is no place for template %s: %s", name,
				 draft->has_basic ? "the one before it takes the rest of the TEDS" :
						    "the TEDS has no Basic TEDS");
	put_selector(encoder, section);
	status = encode_commands(encoder, encoder->template->body, section->fields.first);
	if (status && encoder->mode == DRAFT_COMPLETE)
		error_prefix(encoder->error, "template %s", name);
	return status;
}

static enum teds_status encode_stream(struct encoder *encoder, const struct teds_document *draft)
{
	enum teds_status status = draft->has_basic ? encode_basic(encoder, draft) : TEDS_OK;

	if (!draft->has_basic && bits_peek(draft->tail, 0, MANUFACTURER_BITS) != SPECIAL_FREE_FORM)
		return error_set(encoder->error, TEDS_ERR_INVALID,
				 "\"basic\" is missing: every TEDS starts with its identity");
	for (const struct teds_section *section = draft->first_section; section && !status;
	     section = section->next) {
		if (section->kind == TEDS_SECTION_TEMPLATE)
			status = encode_template(encoder, section);
	}
	if (!status)
		status = encode_ending(draft, encoder->took_rest, &encoder->output, encoder->error);
	return status ? status : buffer_status(&encoder->output.bytes, encoder->error);
}

static const struct teds_section *next_embedded(const struct teds_section *section)
{
	while (section && section->kind != TEDS_SECTION_EMBEDDED)
		section = section->next;
	return section;
}

/* An Embedded Template's fields only show its text, so an edit to one would be lost. */
static void check_embedded(struct encoder *encoder, const struct teds_document *draft)
{
	const struct teds_section *given = next_embedded(draft->first_section);
	const struct teds_section *stored = next_embedded(encoder->result->first_section);

	for (; given && stored;
	     given = next_embedded(given->next), stored = next_embedded(stored->next)) {
		const struct teds_field *actual = stored->fields.first;

		for (const struct teds_field *field = given->fields.first; field && actual;
		     field = field->next, actual = actual->next) {
			if (check_constant(field, actual->info, &actual->value, NULL))
				document_warn(
					encoder->result,
					"%s is as the Embedded Template's text gives it, not as listed",
					teds_field_tag(actual));
		}
	}
}

static bool inherit(struct teds_document *document, const struct teds_document *draft)
{
	document->input_form = draft->input_form;
	document->input_was_hex = draft->input_was_hex;
	document->storage = draft->storage;
	document->storage.beyond =
		arena_copy(&document->arena, draft->storage.beyond, draft->storage.beyond_size);
	document->nodes = arena_copy(&document->arena, draft->nodes,
				     draft->node_count * sizeof(*draft->nodes));
	document->node_count = draft->node_count;
	return document->storage.beyond && document->nodes;
}

enum teds_status dot4_build(const struct teds_document *draft, enum draft_mode mode,
			    struct teds_document **document, struct teds_error *error)
{
	struct teds_error cause;
	struct encoder encoder = { .result = document_new(draft->context, TEDS_STANDARD_1451_4),
				   .mode = mode,
				   .error = &cause };
	enum teds_status status = encoder.result && inherit(encoder.result, draft) ?
					  encode_stream(&encoder, draft) :
					  error_no_memory(&cause);

	if (!status)
		status = dot4_decode(encoder.result, bits_written(&encoder.output), SIZE_MAX,
				     &cause);
	if (!status && mode == DRAFT_COMPLETE)
		check_embedded(&encoder, draft);
	buffer_release(&encoder.output.bytes);
	arena_release(&encoder.scratch);
	return document_finish(encoder.result, status, &cause, document, error);
}

enum teds_status dot4_check_whole(const struct teds_document *document, struct teds_error *error)
{
	const struct teds_error *fault = document->fault;

	if (!fault || fault->code == TEDS_ERR_UNKNOWN_TEMPLATE ||
	    (fault->code == TEDS_ERR_DUPLICATE && !document->incomplete))
		return TEDS_OK;
	return error_set(
		error, fault->code,
		"a damaged TEDS is not encoded again, since that would hide the damage (%s)",
		fault->message);
}

void dot4_fit(const struct teds_document *document, size_t capacity, struct bit_writer *output)
{
	struct bit_span stream = document->stream;

	/* The few bits after the last character of a text must not grow into one more. */
	if (capacity > stream.count)
		stream.count = document->terminated_bits;
	if (document->unclosed && capacity >= document->stream.count + 8)
		stream.count = document->essential_bits;
	bits_write_span(output, stream);
	if (document->unclosed && capacity >= document->stream.count + 8)
		bits_write(output, SELECTOR_END, SELECTOR_BITS);
	bits_resize(output, capacity);
}
