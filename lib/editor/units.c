// SPDX-License-Identifier: MIT
/* A number in each of the units that are on offer for it. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <teds/unit.h>

#include "editor/editor.h"

#define FAMILY_SIZE 5
#define NUMBER_SIZE 32
#define LEAST_DIGITS 5

struct family {
	char units[FAMILY_SIZE][12];
	bool customary; /* data sheets give the second, not the first */
};

/* By name and not by dimension, which a torque shares with an energy. */
static const struct family families[] = {
	{ { "V/(m/s²)", "mV/g", "mV/(m/s²)", "V/g" }, true },
	{ { "V/Pa", "mV/Pa" }, true },
	{ { "V/N", "mV/N", "mV/lbf" }, true },
	{ { "V/C", "mV/pC" }, true },
	{ { "C/(m/s²)", "pC/g", "pC/(m/s²)" }, true },
	{ { "C/N", "pC/N", "pC/lbf" }, true },
	{ { "V/V", "mV/V" }, true },
	{ { "V", "mV" }, false },
	{ { "A", "mA" }, false },
	{ { "Ohm", "kOhm" }, false },
	{ { "Hz", "kHz" }, false },
	{ { "s", "ms", "µs", "h" }, false },
	{ { "°C", "K", "°F" }, false },
	{ { "N", "kN", "lbf" }, false },
	{ { "Pa", "kPa", "MPa", "bar", "psi" }, false },
	{ { "m", "mm", "in" }, false },
	{ { "m/s²", "g" }, false },
};

/* A field in "g" has none: it may as well be a mass. */
static const struct family *family_of(const struct teds_field *field)
{
	const char *unit = teds_field_unit(field);

	for (const struct family *family = families;
	     *unit && family < families + ARRAY_SIZE(families); family++) {
		for (size_t i = 0; i < FAMILY_SIZE && strcmp(unit, "g") != 0; i++) {
			if (strcmp(family->units[i], unit) == 0)
				return family;
		}
	}
	return NULL;
}

const char *teds_editor_unit(const struct teds_field *field)
{
	const struct family *family = HAVE_EDITOR ? family_of(field) : NULL;
	const char *unit = teds_field_unit(field);

	return family && family->customary && strcmp(unit, family->units[0]) == 0 ?
		       family->units[1] :
		       unit;
}

/* Without an exponent where that is short enough: 20000, not 2e+04. */
static const char *rounded(double number, int digits, char text[NUMBER_SIZE])
{
	text_print(text, NUMBER_SIZE, "%.*g", digits, number);
	text_print(text, NUMBER_SIZE, "%.*g", MAX_OF(digits, 9), text_to_double(text, NULL) + 0);
	return text;
}

/* Enough to tell a code from its neighbours. */
static int digits_of(const struct teds_field *field, const struct limits *limits)
{
	if (limits->relative_step > 0)
		return (int)fmin(fmax(ceil(-log10(limits->relative_step)) + 1, 3), 15);
	return field->info->single ? 7 : 12;
}

static void put_limits(struct tree_builder *builder, struct tree *view, const struct limits *limits,
		       struct teds_conversion to, int digits)
{
	char low[NUMBER_SIZE], high[NUMBER_SIZE], step[NUMBER_SIZE];

	if (!isnan(limits->low))
		editor_printf(builder, view, "range", "%s to %s",
			      rounded(limits->low * to.scale + to.offset, digits, low),
			      rounded(limits->high * to.scale + to.offset, digits, high));
	if (limits->step > 0)
		put_text(builder, view, "step", rounded(limits->step * fabs(to.scale), 4, step));
	else if (limits->relative_step > 0)
		editor_printf(builder, view, "step", "%s %%",
			      rounded(100 * limits->relative_step, 3, step));
}

static void put_view(const struct widget *widget, struct tree *list, const struct limits *limits,
		     const char *unit)
{
	const struct teds_field *field = widget->field;
	bool is_own = strcmp(unit, teds_field_unit(field)) == 0;
	struct teds_conversion to = { .scale = 1 };
	int digits;
	char text[NUMBER_SIZE] = "";
	struct tree *view;
	double number;

	if (!is_own && teds_field_conversion(field, unit, &to, NULL))
		return;
	/* An offset would bring a float's last, inexact digit to the fore: 99.99999 °C. */
	digits = digits_of(field, limits) - (field->info->single && to.offset != 0);
	if (is_own && field->value.type == TEDS_VALUE_INTEGER)
		text_print(text, sizeof(text), "%" PRIu64, field->value.integer);
	else if (!teds_field_number(field, NULL, &number, NULL))
		rounded(number * to.scale + to.offset, MAX_OF(digits, LEAST_DIGITS), text);
	view = tree_add(widget->builder, list, NULL, TREE_OBJECT);
	put_text(widget->builder, view, "unit", unit);
	put_text(widget->builder, view, "value", text);
	put_limits(widget->builder, view, limits, to, digits);
}

void widget_put_number(const struct widget *widget, struct limits limits)
{
	struct tree *list = tree_add(widget->builder, widget->object, "views", TREE_ARRAY);
	const struct family *family = family_of(widget->field);
	const char *first = teds_editor_unit(widget->field);

	widget_put_kind(widget, "number");
	put_view(widget, list, &limits, first);
	for (size_t i = 0; family && i < FAMILY_SIZE && *family->units[i]; i++) {
		if (strcmp(family->units[i], first) != 0)
			put_view(widget, list, &limits, family->units[i]);
	}
}
