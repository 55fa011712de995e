/* SPDX-License-Identifier: MIT */
/* A document is one decoded TEDS: a list of sections, each a list of fields. It never changes. */
#ifndef TEDS_DOCUMENT_H
#define TEDS_DOCUMENT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

enum teds_standard {
	TEDS_STANDARD_1451_4,
	TEDS_STANDARD_1451_4_LEGACY, /* the v0.9 draft: see teds_field_is_unverified() */
	TEDS_STANDARD_1451_0,
	TEDS_STANDARD_1451_2,
};

enum teds_section_kind {
	TEDS_SECTION_BASIC, /* manufacturer_id, model, version_letter, version_number, serial */
	TEDS_SECTION_TEMPLATE,
	TEDS_SECTION_EMBEDDED, /* constants that the TEDS itself spells out in TDL */
	TEDS_SECTION_APPENDED, /* constants from an Appended TEDS file */
	TEDS_SECTION_END, /* one field: user_text, free_form or undecoded */
	TEDS_SECTION_BLOCK, /* the whole of an IEEE 1451.0 or 1451.2 TEDS */
};

/* The identity of an IEEE 1451.4 transducer. */
struct teds_basic {
	uint32_t manufacturer_id;
	uint32_t model;
	uint32_t version_number;
	uint32_t serial;
	char version_letter; /* ' ' for none */
};

TEDS_API void teds_document_free(struct teds_document *document);

TEDS_API enum teds_standard teds_document_standard(const struct teds_document *document);
TEDS_API const char *teds_standard_name(enum teds_standard standard);

/* Why the document holds only part of its TEDS, or NULL if it is whole. */
TEDS_API const struct teds_error *teds_document_fault(const struct teds_document *document);

/* NULL past the last. */
TEDS_API const char *teds_document_warning(const struct teds_document *document, size_t index);

/* NULL where there is no Basic TEDS, or no name for it. */
TEDS_API const struct teds_basic *teds_document_basic(const struct teds_document *document);
TEDS_API const char *teds_document_manufacturer(const struct teds_document *document);
TEDS_API const char *teds_document_model_name(const struct teds_document *document);

/* Such as "I25-0-0-0U" (7.2.7); both are "" where there is none. */
TEDS_API const char *teds_document_udid(const struct teds_document *document);
TEDS_API const char *teds_document_user_text(const struct teds_document *document);

/* The first CalDate, or a Calibration TEDS's own, in days since 1970; false for a placeholder. */
TEDS_API bool teds_document_calibration_date(const struct teds_document *document, int64_t *day);

/* CalDate plus CalPeriod, in days since 1970-01-01; false unless the TEDS gives both. */
TEDS_API bool teds_document_calibration_due(const struct teds_document *document, int64_t *day);

/* The URNs of the transducer's nodes: the Node-List's own, then those it lists. 0 past the last. */
TEDS_API uint64_t teds_document_node(const struct teds_document *document, size_t index);

/* Pass NULL as @previous for the first; NULL comes after the last. */
TEDS_API const struct teds_section *teds_document_next_section(const struct teds_document *document,
							       const struct teds_section *previous);

/* Every field of every section in stream order, a container before its members. */
TEDS_API const struct teds_field *teds_document_next_field(const struct teds_document *document,
							   const struct teds_field *previous);

/*
 * The next field after @previous that @path names. A path is a tag, in any letter case, made as
 * exact as needed:
 *
 *   Sens@Ref          a property, the name of a select, serial, user_text
 *   Sens@Ref[01]      with a register mask or a subproperty
 *   TF_HP_S#2         the second of its name
 *   33:CalDate        in that template (17/3: for a maker's; 40#2: for its second use)
 *   all:CalDate       in every template
 *   CalTable[0].CalPoint_RangeValue    in a row of an array, or in a group
 *
 * In IEEE 1451.4, a description such as "Axis" stands for a tag where no tag answers.
 */
TEDS_API const struct teds_field *teds_document_find(const struct teds_document *document,
						     const char *path,
						     const struct teds_field *previous);

/*
 * The one field that @path names; without a mask, the one in force (see teds_field_in_force()).
 * The error suggests the nearest tag, or lists the choices.
 */
TEDS_API enum teds_status teds_document_get(const struct teds_document *document, const char *path,
					    const struct teds_field **field,
					    struct teds_error *error);

TEDS_API enum teds_section_kind teds_section_kind(const struct teds_section *section);
TEDS_API const char *teds_section_title(const struct teds_section *section);
TEDS_API const struct teds_field *teds_section_first_field(const struct teds_section *section);

/* NULL unless the section is a TEDS_SECTION_TEMPLATE, or its template has no UGID (7.2.8). */
TEDS_API const struct teds_template *teds_section_template(const struct teds_section *section);
TEDS_API const char *teds_section_ugid(const struct teds_section *section);

/* Where the section lies in the bit stream, with the selector and template ID that open it. */
TEDS_API size_t teds_section_bit_offset(const struct teds_section *section);
TEDS_API size_t teds_section_header_bits(const struct teds_section *section);

/* Bit @offset of the stream that the document was decoded from; false past its end. */
TEDS_API bool teds_document_bit(const struct teds_document *document, size_t offset);

TEDS_END_DECLS

#endif
