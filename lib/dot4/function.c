// SPDX-License-Identifier: MIT
/* Looking at functions and states: which are selected, and which disabled (7.4.9.1.4). */
#include "dot4/control.h"

const char *teds_control_register(const struct teds_control *control)
{
	return control->reg.text;
}

const struct teds_function *teds_control_function(const struct teds_control *control, size_t index)
{
	const struct teds_function *function = control->functions;

	while (function && index--)
		function = function->next;
	return function;
}

const struct teds_state *teds_function_state(const struct teds_function *function, size_t index)
{
	const struct teds_state *state = function->states;

	while (state && index--)
		state = state->next;
	return state;
}

const char *teds_function_name(const struct teds_function *function)
{
	return function->name;
}

enum teds_function_access teds_function_access(const struct teds_function *function)
{
	return function->access;
}

enum teds_function_type teds_function_type(const struct teds_function *function)
{
	return function->type;
}

bool teds_function_needs_initializing(const struct teds_function *function)
{
	return function->initialize;
}

bool teds_function_is_enabled(const struct teds_function *function)
{
	size_t enabled = 0;

	for (const struct teds_state *state = function->states; state; state = state->next)
		enabled += teds_state_is_enabled(state);
	return enabled > 1;
}

const char *teds_state_pattern(const struct teds_state *state)
{
	return state->text;
}

const char *teds_state_description(const struct teds_state *state)
{
	return state->description;
}

const struct teds_field *teds_state_field(const struct teds_state *state)
{
	return state->field;
}

static bool state_selected_by(const struct teds_state *state, struct pattern bits)
{
	const struct teds_state *on = state->function->on;

	/* The standard's templates spell "off" as xx, which would hold along with "on". */
	if (on && state != on && !pattern_conflicts(on->pattern, bits))
		return false;
	return pattern_holds(state->pattern, bits);
}

bool teds_state_is_selected(const struct teds_state *state)
{
	return state_selected_by(state, state->function->control->reg.bits);
}

bool teds_state_is_default(const struct teds_state *state)
{
	return state_selected_by(state, state->function->control->reg.initial);
}

const struct teds_state *state_blocker(const struct teds_state *state)
{
	const struct teds_function *earlier = state->function->control->functions;

	for (; earlier != state->function; earlier = earlier->next) {
		for (const struct teds_state *other = earlier->states; other; other = other->next) {
			if (pattern_conflicts(other->pattern, state->pattern) &&
			    teds_state_is_selected(other))
				return other;
		}
	}
	return NULL;
}

bool teds_state_is_enabled(const struct teds_state *state)
{
	return !state->unsupported && !state_blocker(state);
}

bool control_is_passive(const struct teds_control *control)
{
	return control->passive && teds_state_is_selected(control->passive->on);
}
