// SPDX-License-Identifier: MIT
/* Finding a function or a state by what a person calls it. */
#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/control.h"

/* How far a calibrated value may lie from the nominal one that names it. */
#define NOMINAL_TOLERANCE 0.15
#define NOMINAL_TOLERANCE_DB 1.5

enum teds_status control_find_function(const struct teds_control *control, const char *name,
				       const struct teds_function **found, struct teds_error *error)
{
	bool sensitivity = text_same(name, "sensitivity") || text_same(name, "Sens@Ref");
	struct buffer names = { 0 };

	for (*found = control->functions; *found; *found = (*found)->next) {
		if (text_same((*found)->name, name) ||
		    (sensitivity && text_same((*found)->name, "Sens")))
			break;
		buffer_printf(&names, "%s%s", names.size ? ", " : "", (*found)->name);
	}
	if (!*found)
		error_format(error, TEDS_ERR_NOT_FOUND, "no function '%s'; the transducer has %s",
			     name, names.size ? buffer_text(&names) : "none");
	buffer_release(&names);
	return *found ? TEDS_OK : TEDS_ERR_NOT_FOUND;
}

/* Whether a word or a number of @text goes on at @position, as in "2|0", "2|.5" or "-|3". */
static bool continues(const char *text, const char *position)
{
	if (position == text)
		return false;
	if (is_digit(*position))
		return is_digit(position[-1]) || position[-1] == '.' || position[-1] == '-';
	if (*position == '.')
		return is_digit(position[-1]) && is_digit(position[1]);
	return is_letter(*position) && is_letter(position[-1]);
}

/* Whether @text has @words, in any letter case and with any blanks. */
static bool has_words(const char *text, const char *words)
{
	for (const char *start = text; *start; start++) {
		const char *have = start, *want = text_skip_space(words);

		while (*want && to_lower(*text_skip_space(have)) == to_lower(*want)) {
			have = text_skip_space(have) + 1;
			want = text_skip_space(want + 1);
		}
		if (!*want && have != start && !continues(text, start) && !continues(text, have))
			return true;
	}
	return false;
}

static bool has_nominal_value(const struct teds_field *field, const char *text)
{
	double nominal, value;
	const char *unit;

	if (!field || teds_number_parse(text, &nominal, &unit, NULL))
		return false;
	unit = text_skip_space(unit);
	if (!*unit || text_same(unit, teds_field_unit(field)))
		unit = NULL;
	if (teds_field_number(field, unit, &value, NULL))
		return false;
	if (text_same(teds_field_unit(field), "dB"))
		return fabs(value - nominal) <= NOMINAL_TOLERANCE_DB;
	return fabs(value - nominal) <= fabs(nominal) * NOMINAL_TOLERANCE;
}

static bool is_exact_name(const struct teds_state *state, const char *name)
{
	const struct teds_state *on = state->function->on;
	size_t length = strlen(name);

	if (text_same(name, "default"))
		return teds_state_is_default(state);
	if (on && (text_same(name, "yes") || text_same(name, "true") || text_same(name, "1")))
		return state == on;
	if (on && (text_same(name, "no") || text_same(name, "false") || text_same(name, "0")))
		return state != on;
	if (*name == '[' && name[length - 1] == ']')
		return text_is(name + 1, length - 2, state->text);
	return text_same(name, state->description);
}

static bool is_loose_name(const struct teds_state *state, const char *name)
{
	return text_same(name, state->text) || has_words(state->description, name) ||
	       has_nominal_value(state->field, name);
}

static size_t count_named(const struct teds_function *function, const char *name,
			  bool (*is_name)(const struct teds_state *state, const char *name),
			  const struct teds_state **found)
{
	size_t count = 0;

	for (const struct teds_state *state = function->states; state; state = state->next) {
		if (is_name(state, name)) {
			*found = state;
			count++;
		}
	}
	return count;
}

enum teds_status function_find_state(const struct teds_function *function, const char *name,
				     const struct teds_state **found, struct teds_error *error)
{
	size_t count = count_named(function, name, is_exact_name, found);
	struct buffer choices = { 0 };
	enum teds_status status;

	if (!count)
		count = count_named(function, name, is_loose_name, found);
	if (count == 1)
		return TEDS_OK;

	for (const struct teds_state *state = function->states; state; state = state->next)
		buffer_printf(&choices, "%s [%s] %s", choices.size ? "," : "", state->text,
			      state->description);
	status = count ? TEDS_ERR_AMBIGUOUS : TEDS_ERR_NOT_FOUND;
	error_format(error, status, "%s has %s state '%s'; choose from%s", function->name,
		     count ? "more than one" : "no", name, buffer_text(&choices));
	buffer_release(&choices);
	return status;
}
