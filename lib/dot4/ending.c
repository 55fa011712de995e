// SPDX-License-Identifier: MIT
/* What follows the last template: user text, free-form data, or bits that nothing explains. */
#include <string.h>

#include "base/error.h"
#include "dot4/codec.h"
#include "dot4/dot4.h"

const struct field_info user_text_info = { .access = TEDS_ACCESS_USR,
					   .tag = "user_text",
					   .description = "User text" };
static const struct field_info free_form_info = { .access = TEDS_ACCESS_ID,
						  .tag = "free_form",
						  .description = "Free-form data" };
static const struct field_info undecoded_info = { .access = TEDS_ACCESS_ID,
						  .tag = "undecoded",
						  .description = "Undecoded data" };

#define CHARACTER_BITS 7

/* No text has so many ones in a row, nor ends in as many as a byte has. */
#define SURE_FILL_BITS 14

static const struct tdl_codec ascii_rest = { .type = TDL_ASCII, .extent = TDL_REST };
static const struct tdl_codec bytes_rest = { .type = TDL_BYTES, .extent = TDL_REST };

static struct bit_span after(struct bit_span bits, size_t count)
{
	count = MIN_OF(count, bits.count);
	return (struct bit_span){ bits.data, bits.offset + count, bits.count - count };
}

static bool has_user_text(struct bit_span tail)
{
	return bits_peek(tail, 0, USER_TEXT_MARK_BITS) == USER_TEXT_MARK;
}

/* The length of @bits without the run of ones, and any zeros after it, that fills the memory. */
static size_t length_without_fill(struct bit_span bits)
{
	struct bit_span used = { bits.data, bits.offset, bits_length_without(bits, false) };
	size_t length = bits_length_without(used, true);

	return used.count - length >= (used.count < bits.count ? SURE_FILL_BITS : 8) ? length :
										       bits.count;
}

/* Nothing but zeros, after at most the end selector; or after that selector, a fill too. */
static bool is_padding(struct bit_span tail)
{
	if (bits_peek(tail, 0, SELECTOR_BITS) != SELECTOR_END)
		return tail.count < SELECTOR_BITS || !bits_length_without(tail, false);
	tail.count = length_without_fill(tail);
	return bits_length_without(tail, false) <= SELECTOR_BITS;
}

/* What follows the mark of user text, if @tail has that. */
static struct bit_span after_mark(struct bit_span tail)
{
	return after(tail, has_user_text(tail) ? USER_TEXT_MARK_BITS : tail.count);
}

/*
 * The user text of a @tail at bit @position of its stream. Writers close their last byte with zeros
 * and fill the rest with FF, and where the two meet they would spell a character.
 */
static struct bit_span user_text_of(struct bit_span tail, size_t position)
{
	struct bit_span text = after_mark(tail);
	size_t length = length_without_fill(text);
	size_t begun = length % CHARACTER_BITS;

	if (length == text.count)
		return text;
	if (begun && ((position + USER_TEXT_MARK_BITS + length) % 8 ||
		      bits_peek(text, length - begun, begun)))
		length += CHARACTER_BITS;
	text.count = length - begun;
	return text;
}

/* Free-form data may be an Embedded Template. If it is not, only its maker can read it. */
static enum teds_status decode_free_form(struct decoder *decoder, struct bit_span data)
{
	const char *text = text_from_bits(&ascii_rest, data, &decoder->document->arena);
	enum teds_status status;

	if (!text)
		return error_no_memory(decoder->error);
	status = decode_embedded(decoder, TEDS_SECTION_EMBEDDED, "free-form data", text);
	if (status != TEDS_ERR_SYNTAX)
		return status;
	document_warn(
		decoder->document,
		"%zu bits of free-form data are kept as they are: only their author's software can read them",
		data.count);
	return TEDS_OK;
}

static void measure(struct decoder *decoder, struct bit_span tail, struct bit_span text,
		    bool understood)
{
	struct teds_document *document = decoder->document;
	size_t essential = decoder->has_user_text ? 0 : bits_length_without(tail, false);
	size_t terminated = tail.count;

	if (decoder->has_user_text) {
		size_t unused;

		text_measure_rest(TDL_ASCII, text, &essential, &terminated);
		if (USER_TEXT_MARK_BITS + text.count != tail.count)
			text_measure_rest(TDL_ASCII, after_mark(tail), &unused, &terminated);
		/* With zeros after it, a short fill would pass for text. */
		if (terminated < text.count + CHARACTER_BITS + SURE_FILL_BITS)
			terminated = MIN_OF(terminated, text.count);
		essential += essential ? USER_TEXT_MARK_BITS : SELECTOR_BITS;
		terminated += USER_TEXT_MARK_BITS;
	} else if (understood && (!essential || tail.count < SELECTOR_BITS)) {
		document->unclosed = true;
		essential = 0;
		if (tail.count >= 8 && document->last_section->kind != TEDS_SECTION_BASIC)
			document_warn(
				document,
				"no end selector follows the last template: if the data was cut short and padded, the last values are wrong");
	} else if (!is_padding(tail)) {
		/* Unknown data may well end in zeros: keep its last character or byte whole. */
		essential = MIN_OF(essential + 7, tail.count);
	} else {
		essential = MIN_OF(essential, SELECTOR_BITS);
	}
	document->essential_bits = tail.offset + essential;
	document->terminated_bits = tail.offset + terminated;
}

enum teds_status decode_ending(struct decoder *decoder, bool understood)
{
	struct teds_document *document = decoder->document;
	const struct bit_span tail = decoder->input;
	size_t header_bits = !understood	 ? 0 :
			     document->has_basic ? USER_TEXT_MARK_BITS :
						   MANUFACTURER_BITS;
	const struct field_info *info = understood ? &free_form_info : &undecoded_info;
	struct teds_section *section;
	struct teds_field *field;
	struct bit_span contents;
	enum teds_status status = TEDS_OK;

	decoder->has_user_text = understood && document->has_basic && has_user_text(tail);
	if (decoder->has_user_text || (understood && document->has_basic && is_padding(tail)))
		info = &user_text_info;
	contents = info == &user_text_info ? user_text_of(tail, tail.offset) :
					     after(tail, header_bits);
	if (!decoder->took_rest)
		measure(decoder, tail, contents, info == &user_text_info);
	if (info == &free_form_info)
		status = decode_free_form(decoder, contents);
	if (status)
		return status;

	section = document_add_section(document, TEDS_SECTION_END, "End");
	if (!section)
		return error_no_memory(decoder->error);
	section->bit_offset = tail.offset;
	section->header_bits = document->unclosed ? 0 : MIN_OF(header_bits, tail.count);
	status = section_add_field(section, NULL, info, &field, decoder->error);
	if (status)
		return status;
	decoder->input = contents;
	if (codec_decode(info == &user_text_info ? &ascii_rest : &bytes_rest, &decoder->input,
			 &document->arena, field))
		return error_no_memory(decoder->error);
	field->bits = after(tail, section->header_bits);
	document->tail = tail;
	return TEDS_OK;
}

/*
 * Whether the old ending already says @text at bit @position, and can stay with its padding and
 * hidden bits. Unless the text is @edited, it may be from release 0.1.0, and end in part of a fill.
 */
static enum teds_status tail_says(struct bit_span tail, size_t position, struct bit_span text,
				  bool edited, bool *says, struct teds_error *error)
{
	struct arena scratch = { 0 };
	const char *old = text_from_bits(&ascii_rest, user_text_of(tail, position), &scratch);
	const char *filled = edited ? old : text_from_bits(&ascii_rest, after_mark(tail), &scratch);
	const char *new = text_from_bits(&ascii_rest, text, &scratch);
	bool failed = !old || !filled || !new;

	*says = !failed && tail.data && (strcmp(old, new) == 0 || strcmp(filled, new) == 0);
	arena_release(&scratch);
	return failed ? error_no_memory(error) : TEDS_OK;
}

/* @field is the draft's user text, which @text holds as bits, or NULL. */
static enum teds_status put_ending(const struct teds_document *draft,
				   const struct teds_field *field, struct bit_span text,
				   struct bit_writer *output, struct teds_error *error)
{
	bool holds_data = !draft->has_basic || draft->standard != TEDS_STANDARD_1451_4 ||
			  (!has_user_text(draft->tail) && !is_padding(draft->tail));
	bool keep = holds_data || (!field && draft->tail.data);
	enum teds_status status = TEDS_OK;

	if (holds_data && text.count)
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"there is no place for text: data that cannot be decoded ends this TEDS");
	if (!keep && field)
		status = tail_says(draft->tail, output->count, text, field->edited, &keep, error);
	if (!keep)
		bits_write(output, USER_TEXT_MARK, USER_TEXT_MARK_BITS);
	bits_write_span(output, keep ? draft->tail : text);
	return status;
}

enum teds_status encode_ending(const struct teds_document *draft, bool took_rest,
			       struct bit_writer *output, struct teds_error *error)
{
	const struct teds_section *section = document_section(draft, TEDS_SECTION_END);
	const struct teds_field *field = section ? section->fields.first : NULL;
	bool is_text = field && field->info == &user_text_info;
	struct bit_writer text = { 0 };
	enum teds_status status = TEDS_OK;

	if (field && !is_text && field->edited)
		return error_set(error, TEDS_ERR_UNSUPPORTED, "%s cannot be edited",
				 teds_field_tag(field));
	if (is_text)
		status = codec_encode(&ascii_rest, &user_text_info, field, &text, error);
	if (!status && took_rest && text.count)
		status = error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"there is no place for text: the last template takes the rest of the TEDS");
	if (!status)
		status = buffer_status(&text.bytes, error);
	if (!status && !took_rest)
		status = put_ending(draft, is_text ? field : NULL, bits_written(&text), output,
				    error);
	if (status)
		error_prefix(error, "user_text");
	buffer_release(&text.bytes);
	return status;
}
