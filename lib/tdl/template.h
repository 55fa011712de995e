/* SPDX-License-Identifier: MIT */
/* A parsed template: the program that the decoder and the encoder both run. */
#pragma once

#include <teds/template.h>

#include "document/document.h"
#include "base/unit.h"

/* IEEE template IDs up to this belong to the v0.9 draft. */
#define LAST_LEGACY_TEMPLATE 24
#define LAST_IEEE_TEMPLATE 43
#define IEEE_ID_BITS 8

/* The one whose layout other programs confirm. The others' values are unverified. */
#define CONFIRMED_LEGACY_TEMPLATE 0

static inline bool template_is_legacy(uint32_t manufacturer_id, uint64_t id)
{
	return manufacturer_id == TEDS_MANUFACTURER_IEEE && id <= LAST_LEGACY_TEMPLATE;
}

/* 1998-01-01, day 0 of a Date, in days since 1970. */
#define DATE_EPOCH 10227

enum tdl_type {
	TDL_UNINT,
	TDL_DATE,
	TDL_CONRES,
	TDL_CONRELRES,
	TDL_SINGLE,
	TDL_ENUM, /* the last of the numbers */
	TDL_BITBIN,
	TDL_CHR5,
	TDL_ASCII,
	TDL_UNICODE,
	TDL_BYTES, /* an UnInt too wide for a number */
};

enum tdl_extent {
	TDL_FIXED,
	TDL_COUNTED, /* the width is that of a count of characters */
	TDL_REST, /* all that is left of the TEDS */
};

struct tdl_enum {
	const struct tdl_enum *next;
	const char *name;
	const struct value *items; /* labels or reals */
	size_t count;
};

/* How a value is stored. */
struct tdl_codec {
	enum tdl_type type;
	enum tdl_extent extent;
	uint32_t width;
	bool always_specified; /* all ones is a value like any other */
	/* ConRes: (start + step * code) / divisor. ConRelRes: start * step ^ code. */
	double start;
	double step;
	double divisor;
	const struct tdl_enum *enumeration;
};

enum tdl_command {
	TDL_PROPERTY,
	TDL_SELECT,
	TDL_ARRAY,
	TDL_ALIGN,
	TDL_UGID,
	TDL_WARNING, /* an Abstract that starts with "Warning:" */
};

enum tdl_role {
	TDL_PLAIN,
	TDL_EMBEDDED, /* %EMBTPL */
	TDL_CHECKSUM, /* %TDL_CHKSUM */
};

struct tdl_case {
	const char *label;
	uint64_t code;
	const struct tdl_node *body;
};

struct tdl_node {
	const struct tdl_node *next;
	enum tdl_command command;
	enum tdl_role role;
	struct field_info info;
	struct tdl_codec codec; /* of a select, an array or an Align, only the width */
	struct value constant; /* also the text of a UGID or a warning */
	const struct tdl_case *cases; /* by rising code */
	size_t case_count;
	const struct tdl_node *row;
	uint64_t min_row_bits;
};

struct teds_template {
	const struct teds_tdl *file;
	uint32_t manufacturer_id;
	uint32_t id;
	uint32_t id_bits;
	const char *title;
	const char *abstract;
	const char *source;
	const struct tdl_node *body;
	uint64_t min_bits;
	uint64_t max_bits;
};

struct teds_tdl {
	struct arena arena;
	struct teds_tdl *next; /* in a context */
	const char *path; /* NULL for a built-in */
	const struct teds_template **templates;
	size_t template_count;
	const struct teds_error **warnings;
	size_t warning_count;
	const struct teds_error *keycode_warning; /* one of the warnings, or NULL */
	uint32_t checksum;
	size_t keycode_line; /* 0 if there is none */
	size_t keycode_start; /* of its digits in the text; without any, both are the text's end */
	size_t keycode_end;
};

static inline bool tdl_is_number(enum tdl_type type)
{
	return type <= TDL_ENUM;
}

/* Bits in one character; 0 for a number. */
uint32_t tdl_character_bits(enum tdl_type type);

struct tdl_size {
	uint64_t min;
	uint64_t max;
};

struct tdl_size tdl_size_of(const struct tdl_node *list);

/* NULL if the select has no such case. */
const struct tdl_case *tdl_find_case(const struct tdl_node *select, uint64_t code);

/* "25" or "17/3". */
#define TEMPLATE_NAME_SIZE 24
char *template_name(uint32_t manufacturer_id, uint32_t id, char name[TEMPLATE_NAME_SIZE]);

/* Parse UTF-8 @text as a TDL file, leaving its keycode unchecked. */
enum teds_status tdl_parse_text(const char *path, const char *text, struct teds_tdl **tdl,
				uint64_t *stated_keycode, struct teds_error *error);

/* Parse @text in the Embedded Template format (7.4.11), into @arena. */
enum teds_status tdl_parse_embedded(const char *name, const char *text, struct arena *arena,
				    const struct tdl_node **body, struct teds_error *error);

/* NULL without memory, or past the most that a file keeps. */
const struct teds_error *tdl_add_warning(struct teds_tdl *tdl, const struct teds_error *warning);

/* The spelling of Annex B for a tag in any letter case; NULL if it is not there. */
const char *tdl_reserved_tag(const char *tag, size_t length);
