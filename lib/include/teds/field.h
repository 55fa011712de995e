/* SPDX-License-Identifier: MIT */
/* A field of a document. Fields and their strings live as long as the document. */
#ifndef TEDS_FIELD_H
#define TEDS_FIELD_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

enum teds_field_kind {
	TEDS_FIELD_PROPERTY,
	TEDS_FIELD_SELECT, /* the fields of the chosen case follow it in the same list */
	TEDS_FIELD_ARRAY, /* its value is the number of its children, which are rows */
	TEDS_FIELD_ROW,
	TEDS_FIELD_GROUP, /* a named container; one of units has their name as its text */
	TEDS_FIELD_PADDING, /* bits that an Align skips */
};

enum teds_value_type {
	TEDS_VALUE_NONE, /* "not specified", or a container */
	TEDS_VALUE_INTEGER,
	TEDS_VALUE_REAL,
	TEDS_VALUE_DATE,
	TEDS_VALUE_LABEL, /* of an enumeration or a case */
	TEDS_VALUE_TEXT,
	TEDS_VALUE_BYTES, /* opaque data, as hex text */
	TEDS_VALUE_LIST, /* of numbers: see teds_field_list() */
};

/* Who may change a field, from the least privilege to the most. */
enum teds_access {
	TEDS_ACCESS_USR,
	TEDS_ACCESS_CAL,
	TEDS_ACCESS_ID,
};

/* "USR", "CAL" or "ID". */
TEDS_API const char *teds_access_name(enum teds_access access);

TEDS_API const struct teds_field *teds_field_next(const struct teds_field *field);
TEDS_API const struct teds_field *teds_field_first_child(const struct teds_field *field);
TEDS_API const struct teds_field *teds_field_parent(const struct teds_field *field);
TEDS_API const struct teds_section *teds_field_section(const struct teds_field *field);

TEDS_API enum teds_field_kind teds_field_kind(const struct teds_field *field);
TEDS_API enum teds_access teds_field_access(const struct teds_field *field);

/* These four are "" where there is none. The sub is a register mask or a subproperty's name. */
TEDS_API const char *teds_field_tag(const struct teds_field *field);
TEDS_API const char *teds_field_sub(const struct teds_field *field);
TEDS_API const char *teds_field_description(const struct teds_field *field);
TEDS_API const char *teds_field_unit(const struct teds_field *field);

/* A path that names just this field; see teds_document_find(). Cut to @size. Returns @buffer. */
TEDS_API char *teds_field_path(const struct teds_field *field, char *buffer, size_t size);

/* A constant comes from the template and takes no bits. */
TEDS_API bool teds_field_is_constant(const struct teds_field *field);

/*
 * A legacy calibration value, read with a layout that no maker's figures confirm; or any value of
 * a block whose length or checksum is wrong.
 */
TEDS_API bool teds_field_is_unverified(const struct teds_field *field);

/*
 * Whether the field applies in the state that the transducer is in (7.4.9.1.5): true without a
 * register mask, false where the state is unknown. See teds_document_register().
 */
TEDS_API bool teds_field_in_force(const struct teds_field *field);

TEDS_API enum teds_value_type teds_field_type(const struct teds_field *field);

/* An integer or a real, converted to @unit unless that is NULL. */
TEDS_API enum teds_status teds_field_number(const struct teds_field *field, const char *unit,
					    double *number, struct teds_error *error);

/* An integer, a label's index, or a date in days since 1970-01-01; 0 for any other type. */
TEDS_API uint64_t teds_field_integer(const struct teds_field *field);

/* The *@count numbers of a list, NaN for one that is not specified; NULL for any other type. */
TEDS_API const double *teds_field_list(const struct teds_field *field, size_t *count);

/* A label, text without trailing blanks, bytes as hex, or a list; NULL for any other type. */
TEDS_API const char *teds_field_text(const struct teds_field *field);

enum teds_style {
	TEDS_STYLE_BARE, /* every digit, ISO dates, no unit; "" for "not specified" */
	TEDS_STYLE_DISPLAY, /* in the template's display format (7.4.6), with the unit */
};

/* The value as text, for the caller to free(); NULL without memory. */
TEDS_API char *teds_field_format(const struct teds_field *field, enum teds_style style);

TEDS_API size_t teds_field_bit_offset(const struct teds_field *field);
TEDS_API size_t teds_field_bit_count(const struct teds_field *field);

/* The stored bits as a number; false for a constant, or for more than 64 bits. */
TEDS_API bool teds_field_raw(const struct teds_field *field, uint64_t *raw);

TEDS_END_DECLS

#endif
