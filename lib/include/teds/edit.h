/* SPDX-License-Identifier: MIT */
/* Making, changing and comparing documents. */
#ifndef TEDS_EDIT_H
#define TEDS_EDIT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/*
 * A document to fill in, with the named templates: "25", "accelerometer", or "17/3" for a maker's.
 * Every select has its first case, but an RTD is a Pt100 of IEC 60751, and every field that can be
 * is "not specified". One name such as "1451.0/meta" or "1451.2/calibration" makes a block of that
 * standard and kind instead.
 */
TEDS_API enum teds_status teds_document_new(struct teds_context *context,
					    const char *const *templates, size_t count,
					    struct teds_document **document,
					    struct teds_error *error);

/*
 * Make *@edited: @document with the field at @path (see teds_document_find()) set to the code
 * nearest to @value. A value is a number with an optional unit ("100.2mV/g"), an ISO date, a
 * label, text, or "none" for "not specified". Setting a select changes the case, and setting an
 * array changes its number of rows; fields that this adds are as in teds_document_new(). Where
 * the template has a choice of precisions and the present one does not hold the value, another is
 * chosen. A rounding that matters is a warning of *@edited. "all:CalDate" sets it in every
 * template.
 *
 * The path may be a template, named as for teds_document_new() or by its use, as in "40#2". The
 * value "present" chains it at the end unless it is there, "after 25#1" chains a further one
 * behind that template, and "absent" removes it.
 *
 * In a block, a path may name a field that is not there yet, such as "CGroup#2.MemList", which adds
 * it; the value "absent" removes one; and a list is numbers with blanks or commas between them.
 */
TEDS_API enum teds_status teds_document_set(const struct teds_document *document, const char *path,
					    const char *value, struct teds_document **edited,
					    struct teds_error *error);

struct teds_assignment {
	const char *path;
	const char *value;
};

/*
 * teds_document_set() for each of @count assignments, in order and all or none. A precision that
 * one of them names is kept, whether it holds the values or not.
 */
TEDS_API enum teds_status teds_document_set_many(const struct teds_document *document,
						 const struct teds_assignment *assignments,
						 size_t count, struct teds_document **edited,
						 struct teds_error *error);

/* @before is NULL for a field that was added, @after for one that was removed. */
typedef void teds_diff_handler(const struct teds_field *before, const struct teds_field *after,
			       void *user_data);

/* Call @handler, unless it is NULL, for each field that differs. Returns their number. */
TEDS_API size_t teds_document_diff(const struct teds_document *before,
				   const struct teds_document *after, teds_diff_handler *handler,
				   void *user_data);

TEDS_END_DECLS

#endif
