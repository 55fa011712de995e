/* SPDX-License-Identifier: MIT */
/*
 * What IEEE 1451.0 and IEEE 1451.2 share. Each has one table of fields, which drives decoding,
 * encoding, editing and validation. Everything is big-endian. No @error here is optional.
 */
#pragma once

#include <teds/block.h>

#include "digital/value.h"

#define BLOCK_LENGTH_SIZE 4
#define BLOCK_CHECKSUM_SIZE 2
#define BLOCK_FRAME_SIZE (BLOCK_LENGTH_SIZE + BLOCK_CHECKSUM_SIZE)

/* The parent of fields at the top, and that of the parts of any BLOCK_UNITS. */
#define BLOCK_TOP 0
#define BLOCK_IN_UNITS 255

#define KIND_BIT(kind) (1U << (kind))

/*
 * A table is a macro of lines X(kinds, parent, id, type, tag, description, labels, members...).
 * It is expanded once into rows and once into one string, which spares a relocation for each text.
 */
#define BLOCK_ROW(kinds_, parent_, id_, type_, tag, description, labels, ...) \
	{ .kinds = (kinds_), .parent = (parent_), .id = (id_), .type = BLOCK_##type_, __VA_ARGS__ },
#define BLOCK_TEXTS(kinds, parent, id, type, tag, description, labels, ...) \
	tag "\0" description "\0" labels "\0"

#define BLOCK_EVENT_OPTIONS "not applicable|fixed|changeable and checked|changeable"

struct block_table {
	const struct block_row *rows;
	const char *texts;
	size_t count;
};

/* The rows of one kind. */
struct block_schema {
	const struct block_standard *standard;
	enum teds_kind kind;
	size_t count;
	struct block_field fields[];
};

struct block_decoder {
	struct teds_document *document;
	const uint8_t *data; /* offsets count from here */
	size_t start; /* of what the frame holds */
	size_t end;
	struct block_dialect dialect;
	struct teds_error *error;
};

/* What a list of a draft says of the unit of its members. */
struct stated_unit {
	const struct teds_field *list;
	const char *symbol;
};

struct block_encoder {
	struct teds_document *result; /* takes the warnings */
	const struct block_schema *schema;
	enum draft_mode mode;
	struct block_dialect dialect;
	struct stated_unit units[2]; /* the physical and the series units last looked up */
	struct buffer output;
	struct arena scratch;
	struct teds_error *error;
};

struct correction;

struct block_standard {
	enum teds_standard id;
	uint16_t kinds;
	const struct block_table *table;
	/* @kind is what the caller knows, if anything. */
	enum teds_status (*decode)(struct block_decoder *decoder, enum teds_kind kind);
	enum teds_status (*encode)(struct block_encoder *encoder, const struct teds_field *first);
	/* What the table cannot say, for a document without a fault. */
	void (*check)(struct teds_document *document);
	enum teds_status (*read_correction)(const struct teds_document *document,
					    struct arena *arena, struct correction *correction,
					    struct teds_error *error);
	/* The IDs of fields that both standards have. */
	uint8_t channel_count;
	uint8_t calibration_key;
	uint8_t channel_type;
	uint8_t physical_units;
	uint8_t calibration_date;
	uint8_t calibration_interval;
	/* Sets of calibration keys, a bit for each. */
	uint8_t keys_with_calibration;
	uint8_t keys_corrected_in_module;
};

#define CHANNEL_TYPE_ACTUATOR 1
#define CHANNEL_TYPE_EVENT_SENSOR 2

/* frame.c: length, contents, checksum. */

uint16_t block_checksum(const uint8_t *data, size_t size);

/* Whether the last two of @size bytes are the checksum of the others. */
bool block_checksum_holds(const uint8_t *data, size_t size);

/* Whether it would hold if the length field were right. */
bool block_checksum_fits_size(const uint8_t *data, size_t size);

/* Sets *@end, where the contents most likely end, even if the frame is damaged. */
enum teds_status block_check_frame(const uint8_t *data, size_t size, size_t *end,
				   struct teds_error *error);
void block_put_frame(struct buffer *output, const uint8_t *contents, size_t size);

/* schema.c */

/* NULL without memory. */
struct block_schema *block_schema_new(struct arena *arena, const struct block_standard *standard,
				      enum teds_kind kind);

/* Each gives NULL if @parent, which is NULL for the top, has no such member. */
const struct block_field *block_schema_next(const struct block_schema *schema,
					    const struct block_field *parent,
					    const struct block_field *previous);
const struct block_field *block_schema_by_id(const struct block_schema *schema,
					     const struct block_field *parent, unsigned int id);
const struct block_field *block_schema_by_tag(const struct block_schema *schema,
					      const struct block_field *parent, const char *tag);

/* "Type130": an IEEE 1451.0 tuple that is kept as bytes. NULL without memory. */
struct block_field *block_unknown_tuple(struct arena *arena, uint8_t type);
bool block_names_tuple(const char *tag, uint8_t *type);

/* Ignores letter case, and takes an underscore for a space. */
bool block_tag_is(const char *given, const char *tag);
enum teds_status block_unknown_tag(const struct block_schema *schema, const char *tag,
				   struct teds_error *error);

/* fields.c: the fields of a decoded block. */

/* Give the document its schema and its section. */
enum teds_status block_begin(struct block_decoder *decoder, const struct block_standard *standard,
			     enum teds_kind kind, const char *title);

/* Add the @size bytes at @offset. A container gets no value. @field may be NULL. */
enum teds_status block_add(struct block_decoder *decoder, struct teds_field *parent,
			   const struct block_field *definition, size_t offset, size_t size,
			   struct teds_field **field);

/* Record the offset in the decoder's error, and give TEDS_ERR_DAMAGED. */
enum teds_status block_damage(struct block_decoder *decoder, size_t offset, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Give values their units, and warn of what the standard does not allow. */
void block_end(struct teds_document *document);

const struct block_field *block_field_of(const struct teds_field *field);
const struct teds_field *block_fields(const struct teds_document *document);
const uint8_t *block_bytes(const struct teds_field *field, size_t *size);

/* From @first on, the first field with this @id; NULL if there is none. */
const struct teds_field *block_find(const struct teds_field *first, unsigned int id);
const struct teds_field *block_members(const struct teds_field *first, unsigned int id);
size_t block_count(const struct teds_field *first, unsigned int id);

/* A number or a label's index. NaN where there is none, so that every comparison fails. */
double block_number(const struct teds_field *first, unsigned int id);

/* An empty list where there is none. */
const struct number_list *block_list(const struct teds_field *first, unsigned int id);

/* Whether @set has the bit for @value, which may be any number. */
bool block_is_among(double value, unsigned int set);

/* check.c */

/* A warning that starts with the path of @field, unless that is NULL. */
void block_warn(struct teds_document *document, const struct teds_field *field, const char *format,
		...) PRINTF_LIKE(3, 4);

/* Ranges, enumerations, repeats and missing fields. */
void block_check_table(struct teds_document *document);

/* The limits of a range, which have the IDs @low and @low + 1, and its uncertainty after them. */
void block_check_limits(struct teds_document *document, unsigned int low);

/* From @first on: the data model has the ID @model; its length and significant bits follow. */
void block_check_data_model(struct teds_document *document, const struct teds_field *first,
			    unsigned int model, unsigned int least, unsigned int most);

/* A group of channels that needs @roles members, or any number for 0. */
void block_check_members(struct teds_document *document, const struct teds_field *members,
			 unsigned int roles);

/* draft.c */

/* Append @draft's value, or the default for NULL. */
enum teds_status block_encode_field(struct block_encoder *encoder,
				    const struct block_field *definition,
				    const struct teds_field *draft);

/* From @first on, the first field of a draft that is a @definition. */
const struct teds_field *block_draft_find(const struct teds_field *first,
					  const struct block_field *definition);

/* Refuse a field from @first on that @parent does not have, or has only once. */
enum teds_status block_check_draft(struct block_encoder *encoder, const struct block_field *parent,
				   const struct teds_field *first);

/* Put the path of @draft before the encoder's error. Returns @status. */
enum teds_status block_blame(struct block_encoder *encoder, const struct teds_field *draft,
			     enum teds_status status);

/* edit.c: the draft for teds_document_set(), the caller's to free even after a failure. */
enum teds_status block_edit(const struct teds_document *document, const char *path,
			    const char *value, struct teds_document **draft,
			    struct teds_error *error);

/* kind.c: teds_kind_parse(), which also sets *@standard if @name has one. */
enum teds_status block_kind_parse(const char *name, enum teds_standard *standard,
				  enum teds_kind *kind, struct teds_error *error);
