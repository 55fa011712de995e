/* SPDX-License-Identifier: MIT */
/* The data types of IEEE 1451.0 and IEEE 1451.2, between bytes and values. */
#pragma once

#include "document/document.h"

enum block_type {
	BLOCK_U8,
	BLOCK_AXIS, /* one byte, but the standard's table says Float32, so that is read too */
	BLOCK_CELL, /* one byte, or two where it takes them */
	BLOCK_U16,
	BLOCK_U32,
	BLOCK_EXPONENT, /* of a base unit */
	BLOCK_F32,
	BLOCK_DURATION, /* seconds, then a sign and nanoseconds */
	BLOCK_INSTANT, /* the same, from 1970 */
	BLOCK_POSIX_TIME,
	BLOCK_UUID,
	BLOCK_UNITS,
	BLOCK_U8_LIST,
	BLOCK_U16_LIST,
	BLOCK_F32_LIST,
	BLOCK_TEXT,
	BLOCK_BYTES,
	BLOCK_GROUP,
};

enum block_flag {
	BLOCK_NEEDED = 1 << 0, /* warn if it is missing */
	BLOCK_FRESH = 1 << 1, /* not needed, but a new document has it */
	BLOCK_REPEATS = 1 << 2,
	BLOCK_TOLERATED = 1 << 3, /* read in this place, but made in another */
	BLOCK_COMPUTED = 1 << 4, /* follows from other fields */
	BLOCK_OR_ZERO = 1 << 5, /* 0 is valid whatever the range, and is the default */
	BLOCK_SIGNED = 1 << 6, /* a time that may be negative */
	BLOCK_DIFFERENCE = 1 << 7, /* of two values, so that a unit's offset does not apply */
};

enum block_unit {
	BLOCK_IN_NO_UNIT,
	BLOCK_IN_SECONDS,
	BLOCK_IN_RADIANS,
	BLOCK_IN_BIT_RATE,
	/* What the BLOCK_UNITS beside it, which has the same mark, says. */
	BLOCK_IN_PHYSICAL_UNITS,
	BLOCK_IN_SERIES_UNITS,
};

struct block_row {
	uint16_t kinds; /* a KIND_BIT() for each that has the field */
	uint8_t parent;
	uint8_t id; /* IEEE 1451.0: the type code; IEEE 1451.2: the field's number */
	uint8_t type; /* enum block_type */
	uint8_t flags; /* enum block_flag */
	uint8_t unit; /* enum block_unit */
	uint8_t low; /* the least value and the default; of a list, its only length */
	uint8_t high; /* 0 for no bound */
	uint8_t prefix; /* IEEE 1451.2: the size of the length that comes first */
};

struct block_field {
	struct field_info info; /* first, so that a decoded field leads back here */
	struct block_row row;
	const char *labels; /* "no|yes"; a reserved value has an empty one */
	size_t order;
};

struct byte_span {
	const uint8_t *data;
	size_t size;
};

/* What the bytes of a value depend on, besides its type. */
struct block_dialect {
	bool tuples; /* IEEE 1451.0: text is UTF-8, and units have an eleventh byte */
	bool edition_2024;
	uint8_t character_set;
	uint8_t code_format;
};

#define NANOSECONDS 1000000000U

#define TIME_SIGN 0x80000000U

/* value.c */

uint64_t read_big_endian(const uint8_t *data, size_t size);
void write_big_endian(uint8_t *data, uint64_t number, size_t size);
void put_big_endian(struct buffer *output, uint64_t number, size_t size);

/* That of an item for a list; 0 where it varies. */
size_t block_type_size(enum block_type type);
bool block_type_is_integer(enum block_type type);
bool block_type_is_list(enum block_type type);

bool block_label_index(const char *labels, const char *text, uint64_t *index);

/* Whether the table allows this value for an integer. */
bool block_allows(const struct block_field *definition, uint64_t integer);

/* The values that block_allows(), for a message. */
void block_put_choices(struct buffer *text, const struct block_field *definition);

/* TEDS_ERR_DAMAGED for a size that the type cannot have; else only memory can fail. */
enum teds_status block_value_decode(const struct block_field *definition,
				    const struct block_dialect *dialect, struct byte_span bytes,
				    struct arena *arena, struct value *value);

/* value-parse.c */

/* Append what @draft says, read in the unit of @definition. */
enum teds_status block_value_encode(const struct block_field *definition,
				    const struct block_dialect *dialect,
				    const struct teds_field *draft, struct buffer *output,
				    struct teds_error *error);
void block_value_default(const struct block_field *definition, const struct block_dialect *dialect,
			 struct buffer *output);

/* Pairs of hex digits, with or without separators. False for any other text. */
bool block_parse_hex(const char *text, struct buffer *output);

/* time.c: instants count from 1970, without leap seconds. */

void instant_format(struct buffer *text, int64_t seconds, uint32_t nanoseconds);

/* An ISO date with an optional time, at the start of *@text, which moves past it. */
enum teds_status instant_parse(const char **text, int64_t *seconds, uint32_t *nanoseconds,
			       struct teds_error *error);

/* uuid.c */

#define UUID_SIZE 10
#define UUID_SIZE_2024 16

void uuid_format(struct buffer *text, struct byte_span uuid);
enum teds_status uuid_parse(const char *text, size_t size, struct buffer *output,
			    struct teds_error *error);

/* Why the standard does not allow these UUID_SIZE bytes, or NULL. */
const char *uuid_flaw(const uint8_t *uuid);

/* units.c: how to read the product, then the nine exponents. */

#define UNITS_SIZE 10
#define UNITS_EXPONENT_ZERO 128

enum units_type {
	UNITS_PRODUCT,
	UNITS_RATIO,
	UNITS_LOG,
	UNITS_LOG_RATIO,
	UNITS_DIGITAL,
	UNITS_ARBITRARY,
};

void units_clear(uint8_t units[UNITS_SIZE], enum units_type type);
void units_format(struct buffer *text, const uint8_t units[UNITS_SIZE]);
enum teds_status units_parse(const char *text, uint8_t units[UNITS_SIZE], struct teds_error *error);

/* What follows a value that is in the units called @name: "" for digital data, say. */
const char *units_symbol(const char *name);

/* strings.c. A NUL inside a text is spelt U+2400. */

/* False if @bytes are not text in this dialect, or if the system cannot convert it. */
bool block_text_decode(const struct block_dialect *dialect, struct byte_span bytes,
		       struct buffer *text);
enum teds_status block_text_encode(const struct block_dialect *dialect, const char *text,
				   struct buffer *output, struct teds_error *error);
