// SPDX-License-Identifier: MIT
/* Numbers, dates and enumerations to and from their bits. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "document/value.h"
#include "dot4/codec.h"

#define ITEMS_SHOWN 20

_Static_assert(sizeof(float) == sizeof(uint32_t) && FLT_MANT_DIG == 24, "Single is a float");

static double real_from_code(const struct tdl_codec *codec, uint64_t code)
{
	uint32_t bits = (uint32_t)code;
	double real;
	float single;

	if (codec->type == TDL_CONRES)
		return (codec->start + codec->step * (double)code) / codec->divisor;
	if (codec->type == TDL_CONRELRES) {
		real = codec->start * pow(codec->step, (double)code);
		return isnormal(real) ? real : (double)NAN;
	}
	memcpy(&single, &bits, sizeof(single));
	return (double)single;
}

static void set_real(struct value *value, double real)
{
	if (!isfinite(real))
		return;
	value->type = TEDS_VALUE_REAL;
	value->real = real;
}

/* In place: copying a value that a call has just returned stalls the processor. */
static inline void set_value(struct value *value, const struct tdl_codec *codec, uint64_t code)
{
	*value = (struct value){ .type = TEDS_VALUE_NONE };
	if (codec->type == TDL_ENUM) {
		if (code < codec->enumeration->count)
			*value = codec->enumeration->items[code];
	} else if (code == bits_all_ones(codec->width) && !codec->always_specified) {
		return;
	} else if (codec->type == TDL_UNINT) {
		value->type = TEDS_VALUE_INTEGER;
		value->integer = code;
	} else if (codec->type == TDL_DATE) {
		value->type = TEDS_VALUE_DATE;
		value->integer = DATE_EPOCH + code;
	} else {
		set_real(value, real_from_code(codec, code));
	}
}

void number_decode(const struct tdl_codec *codec, struct teds_field *field)
{
	set_value(&field->value, codec, field->code);
}

enum teds_status number_read(const struct tdl_codec *codec, struct bit_span *input,
			     struct teds_field *field)
{
	struct bit_span bits;

	if (!bits_take(input, codec->width, &bits))
		return TEDS_ERR_TRUNCATED;
	field->bits = bits;
	field->code = bits_peek(bits, 0, bits.count);
	field->has_code = true;
	set_value(&field->value, codec, field->code);
	return TEDS_OK;
}

bool number_may_be_unspecified(const struct tdl_codec *codec)
{
	struct value value;

	set_value(&value, codec, bits_all_ones(codec->width));
	return value.type == TEDS_VALUE_NONE;
}

static enum teds_status single_to_code(double number, uint64_t *code, struct teds_error *error)
{
	uint32_t bits;
	float single;

	if (fabs(number) > (double)FLT_MAX * (1 + 1e-8))
		return error_set(error, TEDS_ERR_RANGE,
				 "%.9g is out of range: it holds %.9g to %.9g", number,
				 -(double)FLT_MAX, (double)FLT_MAX);
	single = (float)fmax(fmin(number, (double)FLT_MAX), -(double)FLT_MAX);
	memcpy(&bits, &single, sizeof(bits));
	*code = bits;
	return TEDS_OK;
}

static enum teds_status real_to_code(const struct tdl_codec *codec, const struct field_info *info,
				     double number, uint64_t *code, struct teds_error *error)
{
	uint64_t last = bits_all_ones(codec->width) - 1;
	const char *unit = info->unit ? info->unit : "";
	const char *space = *unit ? " " : "";
	double nearest;

	if (codec->type == TDL_SINGLE)
		return single_to_code(number, code, error);
	/* A ConRelRes rounds on its logarithmic scale, as Tables 13 and 14 do. */
	nearest = floor(0.5 +
			(codec->type == TDL_CONRES ?
				 (number * codec->divisor - codec->start) / codec->step :
				 (log(fabs(number)) - log(fabs(codec->start))) / log(codec->step)));
	if (codec->type == TDL_CONRELRES && (number < 0) != (codec->start < 0))
		nearest = -1;
	if (number_agrees(number, real_from_code(codec, last)))
		*code = last;
	else if (nearest >= 0 && nearest < 0x1p64 && (uint64_t)nearest <= last)
		*code = (uint64_t)nearest;
	else
		return error_set(error, TEDS_ERR_RANGE,
				 "%.9g%s%s is out of range: it holds %.9g to %.9g%s%s", number,
				 space, unit, real_from_code(codec, 0), real_from_code(codec, last),
				 space, unit);
	return TEDS_OK;
}

static enum teds_status date_to_code(const struct tdl_codec *codec, const struct teds_field *draft,
				     uint64_t *code, struct teds_error *error)
{
	int64_t last = DATE_EPOCH + (int64_t)bits_all_ones(codec->width) - 1;
	char texts[2][TEDS_DATE_TEXT_SIZE];
	int64_t day;
	enum teds_status status = draft_date(draft, &day, error);

	if (status)
		return status;
	if (day < DATE_EPOCH || day > last)
		return error_set(error, TEDS_ERR_RANGE,
				 "%s is out of range: it holds 1998-01-01 to %s",
				 teds_date_format(day, texts[0]), teds_date_format(last, texts[1]));
	*code = (uint64_t)(day - DATE_EPOCH);
	return TEDS_OK;
}

static const char *skip_gaps(const char *text)
{
	while (*(text = text_skip_space(text)) == '_')
		text++;
	return text;
}

bool draft_has_label(const struct teds_field *draft, const char *label, bool exactly)
{
	const char *text = teds_field_text(draft);

	if (!text || exactly)
		return text && strcmp(text, label) == 0;
	for (;; text++, label++) {
		text = skip_gaps(text);
		label = skip_gaps(label);
		if (!*text || to_lower(*text) != to_lower(*label))
			return !*text && !*label;
	}
}

static bool find_item(const struct tdl_enum *enumeration, const struct field_info *info,
		      const struct teds_field *draft, uint64_t *index)
{
	double number;
	bool is_number = !draft_number(draft, info, &number, NULL);

	for (int exactly = 1; exactly >= 0; exactly--) {
		for (*index = 0; *index < enumeration->count; ++*index) {
			const struct value *item = &enumeration->items[*index];

			if (item->type == TEDS_VALUE_LABEL ?
				    draft_has_label(draft, item->text, exactly) :
				    is_number && number_agrees(number, item->real))
				return true;
		}
	}
	return enumeration->items[0].type == TEDS_VALUE_LABEL &&
	       !draft_integer(draft, info, enumeration->count - 1, index, NULL);
}

enum teds_status refuse_choice(const struct teds_field *draft, const char *noun,
			       struct buffer *choices, struct teds_error *error)
{
	struct buffer given = { 0 };

	value_put_bare(&given, &draft->value, draft->info);
	error_format(error, TEDS_ERR_RANGE, "\"%.60s\" is not one of its %s: %s",
		     buffer_text(&given), noun, buffer_text(choices));
	buffer_release(&given);
	buffer_release(choices);
	return TEDS_ERR_RANGE;
}

static enum teds_status no_such_item(const struct tdl_codec *codec, const struct field_info *info,
				     const struct teds_field *draft, struct teds_error *error)
{
	struct buffer choices = { 0 };

	for (size_t i = 0;
	     i < codec->enumeration->count && i <= bits_all_ones(codec->width) && i < ITEMS_SHOWN;
	     i++) {
		buffer_put_text(&choices, i ? " | " : "");
		value_put_bare(&choices, &codec->enumeration->items[i], info);
	}
	return refuse_choice(draft, "values", &choices, error);
}

enum teds_status number_to_code(const struct tdl_codec *codec, const struct field_info *info,
				const struct teds_field *draft, uint64_t *code,
				struct teds_error *error)
{
	uint64_t ones = bits_all_ones(codec->width);
	enum teds_status status;
	double number;

	if (codec->type == TDL_ENUM && find_item(codec->enumeration, info, draft, code) &&
	    *code <= ones)
		return TEDS_OK;
	*code = ones;
	if (draft_is_unspecified(draft) && number_may_be_unspecified(codec))
		return TEDS_OK;
	if (codec->type == TDL_ENUM)
		return no_such_item(codec, info, draft, error);
	if (draft_is_unspecified(draft))
		return error_set(error, TEDS_ERR_RANGE, "it needs a value, from 0 to %" PRIu64,
				 ones);
	if (codec->type == TDL_UNINT)
		return draft_integer(draft, info, codec->always_specified ? ones : ones - 1, code,
				     error);
	if (codec->type == TDL_DATE)
		return date_to_code(codec, draft, code, error);
	status = draft_number(draft, info, &number, error);
	return status ? status : real_to_code(codec, info, number, code, error);
}
