/* SPDX-License-Identifier: MIT */
/*
 * The inside of a document.
 *
 * A decoder fills a document from bytes. An encoder takes a draft: a document that came from JSON
 * or XML, or a copy of a decoded one with an edit. A draft's fields are only as good as what a
 * person typed, so an encoder relies on nothing but their kind, tag, sub, unit, value and raw
 * bits, and reads values through core/value.h. Drafts never leave the library.
 */
#pragma once

#include <teds/block.h>
#include <teds/codec.h>
#include <teds/document.h>
#include <teds/field.h>

#include "base/arena.h"
#include "base/bits.h"
#include "base/error.h"
#include "document/register.h"

struct block_schema;
struct named_unit;

/* What a template or a table says of a field. NULL strings count as "". */
struct field_info {
	enum teds_field_kind kind;
	enum teds_access access;
	const char *tag;
	const char *sub;
	const char *description;
	const char *unit;
	const char *format; /* 7.4.6 */
	const struct named_unit *units; /* what the template defines */
	double step; /* between codes, for the "r" format; 0 if there is none */
	double relative_step;
	bool single; /* a float32, whose digits past the ninth mean nothing */
	bool difference; /* of two values, such as an uncertainty: units convert without offset */
	bool constant;
	bool unverified;
	bool spaced; /* a Spacing comes before it */
	bool description_is_path; /* to the property that describes this state (7.4.9.1.4) */
};

struct number_list {
	size_t count;
	double numbers[];
};

extern const struct field_info row_info;

struct value {
	enum teds_value_type type;
	union {
		uint64_t integer; /* also a label's index, and a date's days since 1970 */
		double real;
		const struct number_list *list;
	};
	const char *text; /* label, text, hex, or a list with blanks between its numbers */
};

struct field_list {
	struct teds_field *first;
	struct teds_field *last;
};

/* See name-index.c. */
struct name_link {
	struct name_link *branches[2];
	uint32_t hash;
	uint32_t occurrence;
	uint32_t count; /* of those with its name; only the first of them knows */
};

struct teds_field {
	struct name_link link;
	const struct field_info *info;
	struct teds_section *section;
	struct teds_field *parent;
	struct teds_field *next;
	struct field_list children;
	struct value value;
	struct bit_span bits; /* as stored; data is NULL where they are not known */
	uint64_t code; /* the same bits as a number, if has_code */
	uint32_t row; /* its index in its list */
	bool has_code;
	bool name_is_shared; /* with another section; valid along with the link */
	bool edited; /* in a draft: a field that teds_document_set() changes */
};

struct teds_section {
	struct name_link link;
	struct teds_document *document;
	struct teds_section *next;
	enum teds_section_kind kind;
	const char *title;
	const char *ugid;
	const struct teds_template *template;
	uint32_t manufacturer_id;
	uint32_t id;
	bool names_manufacturer; /* opened by selector 2 where a shorter one would do */
	size_t bit_offset;
	size_t header_bits;
	struct field_list fields;
	size_t channel; /* this and the next: see lib/measure/reader-open.c */
	const struct teds_section *next_shared;
};

/* What surrounded the bit stream, kept so that encoding gives the same bytes. */
struct storage {
	enum teds_form form; /* binary; TEDS_FORM_AUTO for a new document */
	size_t size; /* of a chip image, in bytes */
	const uint8_t *beyond; /* its last bytes, from the first erased page on */
	size_t beyond_size;
	bool open_register; /* a DS2430A image whose register is unused */
};

struct message_list {
	const char **messages;
	size_t count;
};

/* How an encoder treats a draft that does not match its templates. */
enum draft_mode {
	DRAFT_COMPLETE, /* a missing or a surplus field is an error */
	DRAFT_RESHAPE, /* a missing field gets its default, and a surplus one is dropped */
};

struct teds_document {
	struct arena arena; /* owns the document and all that it points to, except the context */
	struct teds_context *context;
	enum teds_standard standard;
	enum teds_form input_form;
	const char *input_text; /* of JSON or XML, for its remarks; else NULL */
	struct storage storage;
	struct bit_span stream;
	struct bit_span tail; /* its end, after the last template; data is NULL if not known */
	size_t essential_bits; /* the stream without the padding at its end */
	size_t terminated_bits; /* where padding may start without lengthening the last text */
	bool input_was_hex;
	bool input_was_source;
	bool unclosed; /* no selector ends the templates */
	bool incomplete; /* some of its nodes could not be joined */
	struct teds_section *first_section;
	struct teds_section *last_section;
	size_t field_count;
	bool indexed; /* the links of its sections and fields are valid */
	size_t channel_count; /* 0 until the sections are numbered */
	const struct teds_section *channel_start; /* of the channel that was last measured */
	bool has_basic;
	struct teds_basic basic;
	const char *manufacturer;
	const char *model_name;
	const char *udid;
	const uint64_t *nodes;
	size_t node_count;
	struct function_register function_register; /* reach it through document_register() */
	enum teds_kind kind; /* this and the next three: of a block */
	const struct block_schema *schema;
	uint64_t calibrated_at; /* both in seconds since 1970, and 0 if not known */
	uint64_t calibration_ends_at;
	const struct teds_error *fault;
	struct message_list warnings;
	bool out_of_memory; /* set by the calls below that cannot return it */
};

static inline bool document_is_block(const struct teds_document *document)
{
	return HAVE_EXTRAS && (document->standard == TEDS_STANDARD_1451_0 ||
			       document->standard == TEDS_STANDARD_1451_2);
}

/* NULL without memory. */
struct teds_document *document_new(struct teds_context *context, enum teds_standard standard);
struct teds_section *document_add_section(struct teds_document *document,
					  enum teds_section_kind kind, const char *title);

/* Append to @parent's children, or to the section's fields. Enforces TEDS_MAX_FIELDS. */
inline enum teds_status section_add_field(struct teds_section *section, struct teds_field *parent,
					  const struct field_info *info, struct teds_field **field,
					  struct teds_error *failure)
{
	struct field_list *list = parent ? &parent->children : &section->fields;
	struct teds_document *document = section->document;
	struct teds_field *added;

	if (document->field_count++ >= TEDS_MAX_FIELDS)
		return error_set(failure, TEDS_ERR_LIMIT, "more fields than the limit of %d",
				 TEDS_MAX_FIELDS);
	added = arena_alloc(&document->arena, sizeof(*added));
	if (!added)
		return error_no_memory(failure);
	added->info = info;
	added->section = section;
	added->parent = parent;
	added->row = list->last ? list->last->row + 1 : 0;
	*(list->last ? &list->last->next : &list->first) = added;
	list->last = added;
	document->indexed = false;
	*field = added;
	return TEDS_OK;
}

void document_warn(struct teds_document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* False once it has so many that more are dropped. */
bool document_takes_warnings(const struct teds_document *document);

/* Record why decoding stopped. The first fault stays. */
void document_set_fault(struct teds_document *document, const struct teds_error *fault);

/*
 * End a decoder that stopped with @status: keep the document for damage, as teds_decode()
 * promises, and free it after any other failure. Returns the result for the caller.
 */
enum teds_status document_finish(struct teds_document *document, enum teds_status status,
				 const struct teds_error *cause, struct teds_document **result,
				 struct teds_error *error);

/* A draft with @document's contents, which it borrows. *@field moves to its counterpart. */
enum teds_status document_draft(const struct teds_document *document, struct teds_document **draft,
				const struct teds_field *field, struct teds_field **counterpart,
				struct teds_error *error);

const struct teds_section *document_section(const struct teds_document *document,
					    enum teds_section_kind kind);

/* Whether two fields have the same kind, tag and sub. */
bool field_info_same_name(const struct field_info *a, const struct field_info *b);

/* Escapes control characters. False without memory. */
bool message_list_add(struct message_list *list, struct arena *arena, const char *message);

/* Whether @date holds a date, and not a placeholder for one. */
bool field_is_real_date(const struct teds_field *date);
