// SPDX-License-Identifier: MIT
/* Changing the working copy of the register by the rules of 7.4.9.1.4. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/control.h"

static void assign(struct teds_control *control, struct pattern pattern)
{
	pattern = pattern_within(pattern, control->writable);
	register_assign(&control->reg, pattern_assign(control->reg.bits, pattern));
}

/*
 * The "off" of the standard's passive mode sets no bit: a transducer leaves that mode by getting
 * a gain. Take the one that it last had, else the default, else the first that there is.
 */
static void leave_check_mark(struct teds_control *control, const struct teds_function *function)
{
	const struct pattern earlier[] = { control->reg.last_active, control->reg.initial };
	const struct teds_state *on = function->on;

	for (size_t i = 0; i < ARRAY_SIZE(earlier); i++) {
		if (pattern_conflicts(earlier[i], on->pattern)) {
			assign(control, pattern_within(earlier[i], function->mask));
			return;
		}
	}
	for (const struct teds_function *later = function->next; later; later = later->next) {
		if (later->states && pattern_conflicts(later->states->pattern, on->pattern)) {
			assign(control, later->states->pattern);
			return;
		}
	}
}

static enum teds_status select_state(struct teds_control *control, const struct teds_state *state,
				     struct teds_error *error)
{
	const struct teds_function *function = state->function;
	const struct teds_state *blocker = state_blocker(state);

	if (state->unsupported)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the TEDS says that this transducer has no passive mode");
	if (blocker)
		return error_set(error, TEDS_ERR_INVALID,
				 "%s '%s' is disabled while %s is '%s'; set %s as well",
				 function->name, state->description, blocker->function->name,
				 blocker->description, blocker->function->name);
	assign(control, state->pattern);
	if (function->on && state != function->on && !teds_state_is_selected(state))
		leave_check_mark(control, function);
	if (!teds_state_is_selected(state))
		return error_set(error, TEDS_ERR_INVALID,
				 "no setting of the switches makes %s '%s'", function->name,
				 state->description);
	return TEDS_OK;
}

static enum teds_status select_named(struct teds_control *control,
				     const struct teds_function *function, const char *name,
				     struct teds_error *error)
{
	const struct teds_state *state;
	enum teds_status status = function_find_state(function, name, &state, error);

	return status ? status : select_state(control, state, error);
}

static size_t count_selected(const struct teds_function *function)
{
	size_t count = 0;

	for (const struct teds_state *state = function->states; state; state = state->next)
		count += teds_state_is_selected(state);
	return count;
}

/* Select just the states of @list, which is "a+b" or empty. */
static enum teds_status select_only(struct teds_control *control,
				    const struct teds_function *function, const char *list,
				    struct teds_error *error)
{
	enum teds_status status = TEDS_OK;
	char *names = strdup(list), *rest;
	size_t count = 0;

	if (!names)
		return error_no_memory(error);
	for (const struct teds_state *state = function->states; state; state = state->next) {
		if (teds_state_is_selected(state))
			assign(control, state->release);
	}
	for (const char *name = strtok_r(names, "+", &rest); name && !status;
	     name = strtok_r(NULL, "+", &rest), count++)
		status = select_named(control, function, name, error);
	free(names);
	if (!status && (count_selected(function) != count ||
			(!count && function->type == TEDS_FUNCTION_AT_LEAST_ONE)))
		return error_set(error, TEDS_ERR_INVALID,
				 "no setting of the switches makes %s just '%s'", function->name,
				 count ? list : "none");
	return status;
}

static enum teds_status set_function(struct teds_control *control,
				     const struct teds_function *function, const char *name,
				     struct teds_error *error)
{
	bool several = function->type >= TEDS_FUNCTION_ANY;

	if (function->access == TEDS_FUNCTION_MANUAL || function->access == TEDS_FUNCTION_READ_ONLY)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s can be set only on the transducer itself", function->name);
	if (function->on || function->type == TEDS_FUNCTION_EXACTLY_ONE)
		return select_named(control, function, name, error);
	if (text_same(name, "default")) {
		assign(control, pattern_within(control->reg.initial, function->mask));
		return TEDS_OK;
	}
	if (text_same(name, "none"))
		return select_only(control, function, "", error);
	if (several && *name)
		return select_only(control, function, name, error);
	return select_named(control, function, name, error);
}

/* The state chosen for @function, or NULL. Fails if any of @choices names no function. */
static enum teds_status find_choice(const struct teds_function *function,
				    const struct teds_choice *choices, size_t count,
				    const char **state, struct teds_error *error)
{
	*state = NULL;
	for (size_t i = 0; i < count; i++) {
		const struct teds_function *named;
		enum teds_status status = control_find_function(function->control,
								choices[i].function, &named, error);

		if (status)
			return status;
		if (named != function)
			continue;
		if (*state)
			return error_set(error, TEDS_ERR_AMBIGUOUS, "%s is set twice", named->name);
		*state = choices[i].state;
	}
	return TEDS_OK;
}

static enum teds_status check_writable(const struct teds_control *control, struct teds_error *error)
{
	if (control->writable)
		return TEDS_OK;
	return error_set(error, TEDS_ERR_UNSUPPORTED,
			 "the TEDS describes no function that can be set");
}

enum teds_status teds_control_set(struct teds_control *control, const struct teds_choice *choices,
				  size_t count, struct teds_error *error)
{
	const struct function_register before = control->reg;
	const struct teds_function *function = control->functions;
	enum teds_status status = check_writable(control, error);

	if (control->passive && pattern_conflicts(before.bits, control->passive->on->pattern))
		control->reg.last_active = before.bits;
	assign(control, pattern_within(before.initial, ~before.bits.known | before.uninitialized));
	control->reg.uninitialized = 0;
	for (; function && !status; function = function->next) {
		const char *state;

		status = find_choice(function, choices, count, &state, error);
		if (!status && state)
			status = set_function(control, function, state, error);
	}
	if (status)
		control->reg = before;
	return status;
}

enum teds_status teds_control_reset(struct teds_control *control, struct teds_error *error)
{
	if (control->writable & ~control->reg.initial.known)
		return error_set(error, TEDS_ERR_UNSPECIFIED,
				 "the TEDS gives no usable default; set each function by name");
	assign(control, control->reg.initial);
	control->reg.uninitialized = 0;
	return check_writable(control, error);
}
