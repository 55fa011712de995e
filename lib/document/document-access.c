// SPDX-License-Identifier: MIT
/* What the public API tells of a document and its sections. */
#include "base/date.h"
#include "document/document.h"
#include "base/text.h"

enum teds_standard teds_document_standard(const struct teds_document *document)
{
	return document->standard;
}

const char *teds_standard_name(enum teds_standard standard)
{
	static const char *const names[] = {
		[TEDS_STANDARD_1451_4] = "IEEE 1451.4",
		[TEDS_STANDARD_1451_4_LEGACY] = "IEEE P1451.4 v0.9",
		[TEDS_STANDARD_1451_0] = "IEEE 1451.0",
		[TEDS_STANDARD_1451_2] = "IEEE 1451.2",
	};

	return (size_t)standard < ARRAY_SIZE(names) ? names[standard] : NULL;
}

const struct teds_error *teds_document_fault(const struct teds_document *document)
{
	return document->fault;
}

const char *teds_document_warning(const struct teds_document *document, size_t index)
{
	return index < document->warnings.count ? document->warnings.messages[index] : NULL;
}

const struct teds_basic *teds_document_basic(const struct teds_document *document)
{
	return document->has_basic ? &document->basic : NULL;
}

const char *teds_document_manufacturer(const struct teds_document *document)
{
	return document->manufacturer;
}

const char *teds_document_model_name(const struct teds_document *document)
{
	return document->model_name;
}

const char *teds_document_udid(const struct teds_document *document)
{
	return document->udid ? document->udid : "";
}

const char *teds_document_user_text(const struct teds_document *document)
{
	const struct teds_section *end = document_section(document, TEDS_SECTION_END);
	const struct teds_field *field = end ? end->fields.first : NULL;

	return field && field->value.type == TEDS_VALUE_TEXT ? field->value.text : "";
}

static const struct teds_field *next_tagged(const struct teds_field *field, const char *tag)
{
	while (field && !text_same(teds_field_tag(field), tag))
		field = field->next;
	return field;
}

/* HBM's editor writes one of two far dates, with a period of 0, where there is none. */
bool field_is_real_date(const struct teds_field *date)
{
	enum {
		HBM = 31,
		DAY_2079_06_05 = 39967,
		DAY_2099_12_31 = 47481
	};
	const struct teds_field *period;

	if (date->value.type != TEDS_VALUE_DATE)
		return false;
	if (date->value.integer != DAY_2079_06_05 && date->value.integer != DAY_2099_12_31)
		return true;
	period = next_tagged(date, "CalPeriod");
	return date->section->document->basic.manufacturer_id != HBM &&
	       !(period && period->value.type == TEDS_VALUE_INTEGER && !period->value.integer);
}

bool teds_document_calibration_date(const struct teds_document *document, int64_t *day)
{
	const struct teds_field *date = teds_document_find(document, "CalDate", NULL);

	if (document->calibrated_at)
		*day = (int64_t)(document->calibrated_at / SECONDS_PER_DAY);
	else if (date && field_is_real_date(date))
		*day = (int64_t)date->value.integer;
	else
		return false;
	return true;
}

/* An amplifier and its microphone each have a date and a period: the first to run out counts. */
bool teds_document_calibration_due(const struct teds_document *document, int64_t *day)
{
	bool found = document->calibration_ends_at;

	if (found)
		*day = (int64_t)(document->calibration_ends_at / SECONDS_PER_DAY);

	for (const struct teds_section *section = document->first_section; section;
	     section = section->next) {
		const struct teds_field *date = next_tagged(section->fields.first, "CalDate");
		const struct teds_field *period = next_tagged(section->fields.first, "CalPeriod");

		for (; date && period; date = next_tagged(date->next, "CalDate"),
				       period = next_tagged(period->next, "CalPeriod")) {
			double days;
			int64_t due;

			if (!field_is_real_date(date) ||
			    teds_field_number(period, *teds_field_unit(period) ? "days" : NULL,
					      &days, NULL) ||
			    !(days >= 1 && days <= INT32_MAX))
				continue;
			due = (int64_t)date->value.integer + (int64_t)days;
			*day = found ? MIN_OF(*day, due) : due;
			found = true;
		}
	}
	return found;
}

uint64_t teds_document_node(const struct teds_document *document, size_t index)
{
	return index < document->node_count ? document->nodes[index] : 0;
}

const struct teds_section *teds_document_next_section(const struct teds_document *document,
						      const struct teds_section *previous)
{
	return previous ? previous->next : document->first_section;
}

const struct teds_field *teds_document_next_field(const struct teds_document *document,
						  const struct teds_field *previous)
{
	const struct teds_section *section =
		previous ? previous->section->next : document->first_section;

	if (previous && previous->children.first)
		return previous->children.first;
	for (; previous; previous = previous->parent) {
		if (previous->next)
			return previous->next;
	}
	while (section && !section->fields.first)
		section = section->next;
	return section ? section->fields.first : NULL;
}

bool teds_document_bit(const struct teds_document *document, size_t offset)
{
	return bits_peek(document->stream, offset, 1);
}

enum teds_form teds_document_stored_form(const struct teds_document *document)
{
	return document->storage.form == TEDS_FORM_AUTO ? TEDS_FORM_TED : document->storage.form;
}

enum teds_form teds_document_input_form(const struct teds_document *document)
{
	return document->input_form;
}

bool teds_document_input_was_hex(const struct teds_document *document)
{
	return document->input_was_hex;
}

enum teds_section_kind teds_section_kind(const struct teds_section *section)
{
	return section->kind;
}

const char *teds_section_title(const struct teds_section *section)
{
	return section->title ? section->title : "";
}

const struct teds_field *teds_section_first_field(const struct teds_section *section)
{
	return section->fields.first;
}

const struct teds_template *teds_section_template(const struct teds_section *section)
{
	return section->template;
}

const char *teds_section_ugid(const struct teds_section *section)
{
	return section->ugid;
}

size_t teds_section_bit_offset(const struct teds_section *section)
{
	return section->bit_offset;
}

size_t teds_section_header_bits(const struct teds_section *section)
{
	return section->header_bits;
}
