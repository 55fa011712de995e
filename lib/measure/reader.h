/* SPDX-License-Identifier: MIT */
/*
 * Reading the Annex B properties that apply to one transducer in its present state.
 *
 * The first failure sticks in @status and later ones are dropped, so callers read all that they
 * need and check once. A number that could not be read is NaN.
 */
#pragma once

#include "document/document.h"
#include "measure/numeric.h"
#include "measure/options.h"

struct reader {
	const struct teds_document *document;
	const struct teds_measure_options *options;
	struct arena *arena; /* of the object that is being made, as are the warnings */
	struct message_list *warnings;
	struct teds_error *error;
	enum teds_status status;
	const struct teds_section *start; /* of the chosen channel */
};

/* Embedded and appended constants belong to every channel. */
static inline bool section_is_shared(const struct teds_section *section)
{
	return section->kind != TEDS_SECTION_TEMPLATE;
}

/* Start a @reader whose first five members are set. Refuses a damaged document. */
bool reader_open(struct reader *reader);

/* The failure for a damaged document, else TEDS_OK. */
enum teds_status refuse_damage(const struct teds_document *document, struct teds_error *error);

void reader_fail(struct reader *reader, enum teds_status code, const char *format, ...)
	PRINTF_LIKE(3, 4);
void reader_warn(struct reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

/* From the arena. NULL, or "", without memory. */
void *reader_allocate(struct reader *reader, size_t count, size_t size);
const char *reader_copy(struct reader *reader, const char *text, size_t length);

/* The properties and arrays that are in force, in stream order. Start with NULL. */
const struct teds_field *reader_next(const struct reader *reader,
				     const struct teds_field *previous);

/* Fail where it is not known which properties those are. */
void reader_require_known_state(struct reader *reader);

/* The field of @tag, preferably one that is in force and has a value; NULL if there is none. */
const struct teds_field *reader_find(const struct reader *reader, const char *tag);

/* The field of @tag if its value may be used, else NULL. Only the second fails for that. */
const struct teds_field *reader_optional(const struct reader *reader, const char *tag);
const struct teds_field *reader_require(struct reader *reader, const char *tag);

/* reader_require() for a @field, or NULL, that was found some other way. */
const struct teds_field *reader_check(struct reader *reader, const struct teds_field *field,
				      const char *tag);

/* In @unit, unless that is NULL. @field may be NULL after a failure. */
double reader_value(struct reader *reader, const struct teds_field *field, const char *unit);
double reader_number(struct reader *reader, const char *tag, const char *unit);
struct interval reader_physical_range(struct reader *reader, const char *unit);
struct interval reader_electrical_range(struct reader *reader, const char *unit);

/*
 * Which of the standard's choices @field holds: by its label where that is among @labels, which
 * are joined by "|", else by its index. Fails, giving 0, unless that is below @count.
 */
size_t reader_choice(struct reader *reader, const struct teds_field *field, const char *labels,
		     size_t count);

/* The one array whose rows hold @member, if it has any rows; else NULL. */
const struct teds_field *reader_array(struct reader *reader, const char *member);

/* The number that @row holds as @tag. */
double reader_cell(struct reader *reader, const struct teds_field *row, const char *tag,
		   const char *unit);

/* The rows of @array, sorted by @x_tag in @x_unit, with @y_tag in percent. NULL on failure. */
struct point *reader_points(struct reader *reader, const struct teds_field *array,
			    const char *x_tag, const char *x_unit, const char *y_tag);

bool field_is(const struct teds_field *field, const char *tag);

/* NULL if @row has no such member. */
const struct teds_field *row_member(const struct teds_field *row, const char *tag);
