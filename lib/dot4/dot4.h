/* SPDX-License-Identifier: MIT */
/* IEEE 1451.4 bit streams to and from documents. */
#pragma once

#include "tdl/template.h"

/* The first 14 bits of a TEDS or a node (Table 4). */
#define MANUFACTURER_BITS 14
#define LEGACY_MANUFACTURER_BITS 12

enum special_use {
	SPECIAL_NODE_LIST = 1,
	SPECIAL_FREE_FORM = 2,
	SPECIAL_CONTINUED = 4,
	SPECIAL_BETA = 10,
	SPECIAL_OTHER_BETA = 14,
	FIRST_MANUFACTURER = 17,
	SPECIAL_SKIP = 16383,
};

/* What follows a template (6.5.1). */
#define SELECTOR_BITS 2

enum selector {
	SELECTOR_IEEE,
	SELECTOR_SAME_MAKER,
	SELECTOR_OTHER_MAKER,
	SELECTOR_END,
};

/* The end selector, then the extended selector that announces user text. */
#define USER_TEXT_MARK 7
#define USER_TEXT_MARK_BITS 3

#define BASIC_TEDS_BITS 64

/* With its value, the label of a case that a maker's template leaves out. */
#define UNDEFINED_CASE "undefined case "

struct decoder {
	struct teds_document *document;
	struct teds_section *section;
	struct bit_span input;
	size_t written_bits; /* only pages of zeros lie past this */
	bool took_rest;
	bool has_user_text;
	bool may_use_start; /* an unknown template stopped it, and all before that is sound */
	struct teds_error *error;
};

/*
 * decode.c: fill the empty @document, whose storage is set, from a copy of @stream. @error is not
 * optional. After damage the document holds what is sound.
 */
enum teds_status dot4_decode(struct teds_document *document, struct bit_span stream,
			     size_t written_bits, struct teds_error *error);

/* decode-template.c: run @list into the decoder's section. */
enum teds_status decode_commands(struct decoder *decoder, const struct tdl_node *list,
				 struct teds_field *parent);

/* Add a section with the constants that @text spells out. */
enum teds_status decode_embedded(struct decoder *decoder, enum teds_section_kind kind,
				 const char *name, const char *text);

/* ending.c: put all that is left of the input into the closing section. */
enum teds_status decode_ending(struct decoder *decoder, bool understood);
enum teds_status encode_ending(const struct teds_document *draft, bool took_rest,
			       struct bit_writer *output, struct teds_error *error);
extern const struct field_info user_text_info;

/* appended.c */
enum teds_status decode_appended(struct decoder *decoder);

/* basic.c */
const struct tdl_node *basic_commands(enum teds_standard standard);
void basic_identify(struct teds_document *document);

struct encoder {
	struct teds_document *result; /* for its warnings */
	const struct teds_template *template; /* NULL in the Basic TEDS */
	enum draft_mode mode;
	struct bit_writer output;
	struct arena scratch;
	size_t field_count;
	bool took_rest;
	struct teds_error *error;
};

/* encode-template.c: encode the draft's @fields as @list lays them out. */
enum teds_status encode_commands(struct encoder *encoder, const struct tdl_node *list,
				 const struct teds_field *fields);

/* encode-property.c: @draft is NULL where the draft lacks the field. */
enum teds_status encode_property(struct encoder *encoder, const struct tdl_node *node,
				 const struct teds_field *draft);

/* Fails unless @draft says @value, which its template fixes. */
enum teds_status check_constant(const struct teds_field *draft, const struct field_info *info,
				const struct value *value, struct teds_error *error);

/* Say which field the encoder's error is about. Returns @status. */
enum teds_status blame_field(struct encoder *encoder, const struct teds_field *draft,
			     enum teds_status status);

/* encode.c: encode @draft, and decode that into *@document, as teds_decode() does. */
enum teds_status dot4_build(const struct teds_document *draft, enum draft_mode mode,
			    struct teds_document **document, struct teds_error *error);

enum teds_status dot4_refuse_legacy(struct teds_error *error);

/* Fails for a document whose stream is not the whole TEDS. */
enum teds_status dot4_check_whole(const struct teds_document *document, struct teds_error *error);

/* The document's stream in exactly @capacity bits, which are at least its essential ones. */
void dot4_fit(const struct teds_document *document, size_t capacity, struct bit_writer *output);
