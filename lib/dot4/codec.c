// SPDX-License-Identifier: MIT
/* Choosing the codec for a property's type. */
#include <inttypes.h>

#include "base/error.h"
#include "document/value.h"
#include "dot4/codec.h"

static bool take_characters(const struct tdl_codec *codec, struct bit_span *input,
			    struct bit_span *characters)
{
	uint32_t character = tdl_character_bits(codec->type);
	uint64_t count;

	if (codec->extent != TDL_COUNTED)
		return bits_take(input, codec->extent == TDL_REST ? input->count : codec->width,
				 characters);
	return bits_read(input, codec->width, &count) && count <= input->count / character &&
	       bits_take(input, (size_t)count * character, characters);
}

enum teds_status characters_read(const struct tdl_codec *codec, struct bit_span *input,
				 struct arena *arena, struct teds_field *field)
{
	struct bit_span start = *input;
	struct bit_span characters;

	if (!take_characters(codec, input, &characters))
		return TEDS_ERR_TRUNCATED;
	bits_take(&start, start.count - input->count, &field->bits);
	field->has_code = codec->extent != TDL_REST && field->bits.count <= 64;
	field->code = field->has_code ? bits_peek(field->bits, 0, 64) : 0;
	field->value.type = codec->type == TDL_BYTES ? TEDS_VALUE_BYTES : TEDS_VALUE_TEXT;
	field->value.text = text_from_bits(codec, characters, arena);
	return field->value.text ? TEDS_OK : TEDS_ERR_NO_MEMORY;
}

static enum teds_status put_characters(const struct tdl_codec *codec, struct bit_span characters,
				       struct bit_writer *output, struct teds_error *error)
{
	uint32_t character = tdl_character_bits(codec->type);
	uint64_t most = codec->extent == TDL_COUNTED ? bits_all_ones(codec->width) :
						       codec->width / character;
	size_t end = output->count + codec->width;

	if (codec->type == TDL_BYTES && codec->extent == TDL_FIXED)
		characters.count = bits_length_without(characters, false);
	if (codec->extent != TDL_REST && characters.count / character > most)
		return error_set(error, TEDS_ERR_RANGE, "%zu %s are too many: it holds %" PRIu64,
				 characters.count / character,
				 codec->type == TDL_BYTES ? "bits" : "characters", most);
	if (codec->extent == TDL_COUNTED)
		bits_write(output, characters.count / character, codec->width);
	bits_write_span(output, characters);
	if (codec->extent != TDL_FIXED)
		return TEDS_OK;
	/* A BitBin is filled with commas, which end a list, since a zero would be a digit. */
	for (size_t at = output->count; codec->type == TDL_BITBIN && at < end; at++)
		bits_write(output, 1, 1);
	bits_resize(output, end);
	return TEDS_OK;
}

static enum teds_status encode_text(const struct tdl_codec *codec, const struct teds_field *draft,
				    struct bit_writer *output, struct teds_error *error)
{
	struct bit_writer characters = { 0 };
	struct buffer text = { 0 };
	enum teds_status status;

	value_put_bare(&text, &draft->value, draft->info);
	status = text_to_bits(codec->type, buffer_text(&text), &characters, error);
	if (!status && (text.failed || characters.bytes.failed))
		status = error_no_memory(error);
	if (!status)
		status = put_characters(codec, bits_written(&characters), output, error);
	buffer_release(&characters.bytes);
	buffer_release(&text);
	return status;
}

enum teds_status codec_encode(const struct tdl_codec *codec, const struct field_info *info,
			      const struct teds_field *draft, struct bit_writer *output,
			      struct teds_error *error)
{
	enum teds_status status;
	uint64_t code = 0;

	if (tdl_character_bits(codec->type))
		return encode_text(codec, draft, output, error);
	status = number_to_code(codec, info, draft, &code, error);
	if (!status)
		bits_write(output, code, codec->width);
	return status;
}

void codec_encode_default(const struct tdl_codec *codec, struct bit_writer *output)
{
	uint64_t ones = bits_all_ones(codec->width);

	if (tdl_character_bits(codec->type))
		bits_resize(output, output->count + codec->width);
	else
		bits_write(output, number_may_be_unspecified(codec) ? ones : 0, codec->width);
}
