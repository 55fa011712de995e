// SPDX-License-Identifier: MIT
/* Finding the properties that are in force, and taking their values. */
#include "measure/reader.h"

#include <string.h>
#include <teds.h>

#include "base/error.h"
#include "document/path.h"
#include "base/text.h"

bool field_is(const struct teds_field *field, const char *tag)
{
	return text_same(teds_field_tag(field), tag);
}

/* A subproperty, such as Sens[Function], describes a control and is no value of its property. */
static bool is_property(const struct teds_field *field)
{
	const char *sub = teds_field_sub(field);

	return field->info->kind == TEDS_FIELD_ARRAY ||
	       (field->info->kind == TEDS_FIELD_PROPERTY && (!*sub || is_register_mask(sub)));
}

void reader_fail(struct reader *reader, enum teds_status code, const char *format, ...)
{
	va_list arguments;

	if (reader->status)
		return;
	reader->status = code;
	va_start(arguments, format);
	error_vformat(reader->error, code, format, arguments);
	va_end(arguments);
}

static void *check_memory(struct reader *reader, void *memory)
{
	if (!memory)
		reader_fail(reader, TEDS_ERR_NO_MEMORY, "out of memory");
	return memory;
}

void reader_warn(struct reader *reader, const char *format, ...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(message, sizeof(message), format, arguments);
	va_end(arguments);
	if (!message_list_add(reader->warnings, reader->arena, message))
		check_memory(reader, NULL);
}

void *reader_allocate(struct reader *reader, size_t count, size_t size)
{
	return check_memory(reader, arena_array(reader->arena, count, size));
}

const char *reader_copy(struct reader *reader, const char *text, size_t length)
{
	const char *copy = check_memory(reader, arena_copy(reader->arena, text, length));

	return copy ? copy : "";
}

/* Steps over the templates of other channels. */
static const struct teds_section *next_section(const struct reader *reader,
					       const struct teds_section *section)
{
	const struct teds_section *shared = section->next_shared;
	const size_t channel = reader->start->channel;

	if (section->channel < channel)
		return shared && shared->channel < channel ? shared : reader->start;
	return section->next && section->next->channel > channel ? shared : section->next;
}

static const struct teds_field *next_property(const struct reader *reader,
					      const struct teds_field *previous)
{
	const struct teds_section *section =
		previous ? previous->section : reader->document->first_section;

	for (; section; section = next_section(reader, section), previous = NULL) {
		const bool applies =
			section_is_shared(section) || section->channel == reader->start->channel;
		const struct teds_field *field = previous ? previous->next : section->fields.first;

		for (; field && applies; field = field->next) {
			if (is_property(field))
				return field;
		}
	}
	return NULL;
}

const struct teds_field *reader_next(const struct reader *reader, const struct teds_field *previous)
{
	do {
		previous = next_property(reader, previous);
	} while (previous && !teds_field_in_force(previous));
	return previous;
}

void reader_require_known_state(struct reader *reader)
{
	for (const struct teds_field *field = next_property(reader, NULL); field;
	     field = next_property(reader, field)) {
		if (field_force_is_unknown(field))
			reader_fail(reader, TEDS_ERR_UNSPECIFIED,
				    "%s depends on the function register, whose state is unknown: "
				    "choose one (tedsctl control)",
				    teds_field_tag(field));
	}
}

const struct teds_field *reader_find(const struct reader *reader, const char *tag)
{
	const struct teds_field *best = NULL;

	for (const struct teds_field *field = next_property(reader, NULL); field;
	     field = next_property(reader, field)) {
		bool in_force;

		if (!field_is(field, tag))
			continue;
		in_force = teds_field_in_force(field);
		if (in_force && field->value.type != TEDS_VALUE_NONE)
			return field;
		if (in_force || !best)
			best = field;
	}
	return best;
}

/* Why @field's value cannot be used, to follow its name; NULL if it can. */
static const char *objection(const struct reader *reader, const struct teds_field *field,
			     enum teds_status *code)
{
	*code = TEDS_ERR_UNSPECIFIED;
	if (!teds_field_in_force(field))
		return "is not in force, as the function register selects none of its values: "
		       "choose a state (tedsctl control), or set DefaultFR";
	if (field->value.type == TEDS_VALUE_NONE)
		return "is not specified in the TEDS: give it a value (tedsctl set)";
	*code = TEDS_ERR_UNSUPPORTED;
	if (field->info->unverified && !reader->options->allow_unverified)
		return "is an unverified legacy value: check it against the calibration sheet, "
		       "then allow it";
	return NULL;
}

static bool check_usable(struct reader *reader, const struct teds_field *field)
{
	enum teds_status code;
	const char *reason = objection(reader, field, &code);
	char path[128];

	if (reason)
		reader_fail(reader, code, "%s %s",
			    field->parent ? teds_field_path(field, path, sizeof(path)) :
					    teds_field_tag(field),
			    reason);
	return !reason;
}

const struct teds_field *reader_check(struct reader *reader, const struct teds_field *field,
				      const char *tag)
{
	if (!field)
		reader_fail(reader, TEDS_ERR_NOT_FOUND, "%s is needed, and the TEDS has none", tag);
	return field && check_usable(reader, field) ? field : NULL;
}

const struct teds_field *reader_optional(const struct reader *reader, const char *tag)
{
	const struct teds_field *field = reader_find(reader, tag);
	enum teds_status code;

	return field && !objection(reader, field, &code) ? field : NULL;
}

const struct teds_field *reader_require(struct reader *reader, const char *tag)
{
	return reader_check(reader, reader_find(reader, tag), tag);
}

double reader_value(struct reader *reader, const struct teds_field *field, const char *unit)
{
	double number = NO_VALUE;

	if (reader->status || !field || !check_usable(reader, field))
		return NO_VALUE;
	reader->status = teds_field_number(field, unit, &number, reader->error);
	if (!isfinite(number))
		reader_fail(reader, TEDS_ERR_INVALID, "%s is not finite", teds_field_tag(field));
	return reader->status ? NO_VALUE : number;
}

double reader_number(struct reader *reader, const char *tag, const char *unit)
{
	return reader_value(reader, reader_require(reader, tag), unit);
}

static struct interval read_range(struct reader *reader, const char *min, const char *max,
				  const char *unit)
{
	struct interval range;

	range.low = reader_number(reader, min, unit);
	range.high = reader_number(reader, max, unit);
	if (range.low == range.high)
		reader_fail(reader, TEDS_ERR_INVALID, "%s and %s are both %g, which is no range",
			    min, max, range.low);
	return range;
}

struct interval reader_physical_range(struct reader *reader, const char *unit)
{
	return read_range(reader, "MinPhysVal", "MaxPhysVal", unit);
}

struct interval reader_electrical_range(struct reader *reader, const char *unit)
{
	return read_range(reader, "MinElecVal", "MaxElecVal", unit);
}

size_t reader_choice(struct reader *reader, const struct teds_field *field, const char *labels,
		     size_t count)
{
	const char *label = field ? teds_field_text(field) : NULL;

	if (!field)
		return 0;
	for (size_t i = 0; label && *labels; i++) {
		size_t length = strcspn(labels, "|");

		if (text_is(labels, length, label))
			return i;
		labels += length + (labels[length] ? 1 : 0);
	}
	if ((field->value.type == TEDS_VALUE_LABEL || field->value.type == TEDS_VALUE_INTEGER) &&
	    field->value.integer < count)
		return (size_t)field->value.integer;
	reader_fail(reader, TEDS_ERR_UNSUPPORTED,
		    "%s is \"%s\", which the standard does not define", teds_field_tag(field),
		    label ? label : "a number");
	return 0;
}
