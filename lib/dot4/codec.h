/* SPDX-License-Identifier: MIT */
/* One property's value to and from its bits (7.4.5). */
#pragma once

#include "tdl/template.h"

/* The two halves of codec_decode(). */
enum teds_status number_read(const struct tdl_codec *codec, struct bit_span *input,
			     struct teds_field *field);
enum teds_status characters_read(const struct tdl_codec *codec, struct bit_span *input,
				 struct arena *arena, struct teds_field *field);

/* Fill in @field's bits, code and value from the front of @input. Sets no message. */
static inline enum teds_status codec_decode(const struct tdl_codec *codec, struct bit_span *input,
					    struct arena *arena, struct teds_field *field)
{
	return tdl_is_number(codec->type) ? number_read(codec, input, field) :
					    characters_read(codec, input, arena, field);
}

/* Append the code nearest to @draft's value. */
enum teds_status codec_encode(const struct tdl_codec *codec, const struct field_info *info,
			      const struct teds_field *draft, struct bit_writer *output,
			      struct teds_error *error);

/* Append "not specified" where the type has that, else the first value. */
void codec_encode_default(const struct tdl_codec *codec, struct bit_writer *output);

/* In each of the encoder's warnings that a value was not kept, and in no other. */
#define STORED_AS " is stored as "

/* codec-number.c */
/* Set @field's value from its code. */
void number_decode(const struct tdl_codec *codec, struct teds_field *field);
/* Whether all ones mean "not specified". */
bool number_may_be_unspecified(const struct tdl_codec *codec);
enum teds_status number_to_code(const struct tdl_codec *codec, const struct field_info *info,
				const struct teds_field *draft, uint64_t *code,
				struct teds_error *error);

/* Whether @draft says @label; exactly, or ignoring letter case, blanks and underscores. */
bool draft_has_label(const struct teds_field *draft, const char *label, bool exactly);
/* Say that @draft's value is none of @choices, which this releases. */
enum teds_status refuse_choice(const struct teds_field *draft, const char *noun,
			       struct buffer *choices, struct teds_error *error);

/* codec-text.c */
#define DOUBTFUL_CHR5 '-'

/* NULL without memory. */
const char *text_from_bits(const struct tdl_codec *codec, struct bit_span characters,
			   struct arena *arena);
enum teds_status text_to_bits(enum tdl_type type, const char *text, struct bit_writer *characters,
			      struct teds_error *error);

/*
 * For text that runs to the end of the TEDS: how many of its bits must be stored, and after how
 * many zeros may follow without adding a character.
 */
void text_measure_rest(enum tdl_type type, struct bit_span characters, size_t *essential,
		       size_t *terminated);
