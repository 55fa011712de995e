// SPDX-License-Identifier: MIT
/* What the public API tells of a field. */
#include <math.h>
#include <teds/unit.h>

#include "document/document.h"
#include "base/error.h"
#include "base/unit.h"

const struct field_info row_info = { .kind = TEDS_FIELD_ROW };

static const char *or_empty(const char *text)
{
	return text ? text : "";
}

const char *teds_access_name(enum teds_access access)
{
	return access == TEDS_ACCESS_USR ? "USR" : access == TEDS_ACCESS_CAL ? "CAL" : "ID";
}

const struct teds_field *teds_field_next(const struct teds_field *field)
{
	return field->next;
}

const struct teds_field *teds_field_first_child(const struct teds_field *field)
{
	return field->children.first;
}

const struct teds_field *teds_field_parent(const struct teds_field *field)
{
	return field->parent;
}

const struct teds_section *teds_field_section(const struct teds_field *field)
{
	return field->section;
}

enum teds_field_kind teds_field_kind(const struct teds_field *field)
{
	return field->info->kind;
}

enum teds_access teds_field_access(const struct teds_field *field)
{
	return field->info->access;
}

const char *teds_field_tag(const struct teds_field *field)
{
	return or_empty(field->info->tag);
}

const char *teds_field_sub(const struct teds_field *field)
{
	return or_empty(field->info->sub);
}

const char *teds_field_description(const struct teds_field *field)
{
	return or_empty(field->info->description);
}

const char *teds_field_unit(const struct teds_field *field)
{
	return or_empty(field->info->unit);
}

bool teds_field_is_constant(const struct teds_field *field)
{
	return field->info->constant;
}

bool teds_field_is_unverified(const struct teds_field *field)
{
	return field->info->unverified;
}

enum teds_value_type teds_field_type(const struct teds_field *field)
{
	return field->value.type;
}

enum teds_status teds_field_number(const struct teds_field *field, const char *unit, double *number,
				   struct teds_error *error)
{
	const struct value *value = &field->value;
	struct teds_conversion conversion = { .scale = 1 };
	double reference;
	double own;

	if (value->type == TEDS_VALUE_NONE)
		return error_set(error, TEDS_ERR_UNSPECIFIED, "%s is not specified in this TEDS",
				 teds_field_tag(field));
	if (value->type != TEDS_VALUE_INTEGER && value->type != TEDS_VALUE_REAL)
		return error_set(error, TEDS_ERR_INVALID, "%s is not a number",
				 teds_field_tag(field));
	own = value->type == TEDS_VALUE_REAL ? value->real : (double)value->integer;
	if (unit && own > 0 &&
	    unit_is_level(field->info->units, teds_field_unit(field), unit, &reference)) {
		*number = 20 * log10(own / reference);
		return TEDS_OK;
	}
	if (unit && teds_field_conversion(field, unit, &conversion, error)) {
		error_prefix(error, "%s", teds_field_tag(field));
		return TEDS_ERR_UNIT;
	}
	*number = own * conversion.scale + conversion.offset;
	return TEDS_OK;
}

uint64_t teds_field_integer(const struct teds_field *field)
{
	enum teds_value_type type = field->value.type;

	return type == TEDS_VALUE_INTEGER || type == TEDS_VALUE_LABEL || type == TEDS_VALUE_DATE ?
		       field->value.integer :
		       0;
}

const char *teds_field_text(const struct teds_field *field)
{
	enum teds_value_type type = field->value.type;

	return type == TEDS_VALUE_LABEL || type == TEDS_VALUE_TEXT || type == TEDS_VALUE_BYTES ||
			       type == TEDS_VALUE_LIST ?
		       field->value.text :
		       NULL;
}

const double *teds_field_list(const struct teds_field *field, size_t *count)
{
	bool is_list = field->value.type == TEDS_VALUE_LIST;

	*count = is_list ? field->value.list->count : 0;
	return is_list ? field->value.list->numbers : NULL;
}

size_t teds_field_bit_offset(const struct teds_field *field)
{
	return field->bits.offset;
}

size_t teds_field_bit_count(const struct teds_field *field)
{
	return field->bits.count;
}

bool teds_field_raw(const struct teds_field *field, uint64_t *raw)
{
	*raw = field->code;
	return field->has_code;
}

enum teds_status teds_field_conversion(const struct teds_field *field, const char *to,
				       struct teds_conversion *conversion, struct teds_error *error)
{
	enum teds_status status =
		unit_conversion(field->info->units, teds_field_unit(field), to, conversion, error);

	if (field->info->difference)
		conversion->offset = 0;
	return status;
}
