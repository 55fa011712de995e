// SPDX-License-Identifier: MIT
/* Gathering a document's control properties into functions and their states (7.4.9). */
#include "dot4/control.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"

enum subproperty {
	SUB_INITIALIZE,
	SUB_MASK,
	SUB_READ_WRITE,
	SUB_TYPE,
	SUB_FUNCTION,
	SUB_OTHER,
};

static enum subproperty subproperty_of(const struct teds_field *field)
{
	static const char *const names[] = { "Initialize", "CtrlFunctionMask", "ReadWrite",
					     "FunctionType", "Function" };
	enum subproperty sub = SUB_INITIALIZE;

	while (sub < SUB_OTHER && strcmp(teds_field_sub(field), names[sub]) != 0)
		sub++;
	return sub;
}

/* The function that @field belongs to: the latest of its tag and template, or a new one. */
static struct teds_function *function_for(struct teds_control *control,
					  const struct teds_field *field, bool starts_one)
{
	struct teds_function **link = &control->functions, *function = NULL;
	const char *tag = teds_field_tag(field);
	struct buffer name = { 0 };
	unsigned int number = 1;

	for (; *link; link = &(*link)->next) {
		if (text_same(teds_field_tag((*link)->first_field), tag)) {
			function = *link;
			number++;
		}
	}
	if (function && !starts_one && function->first_field->section == field->section)
		return function;

	function = arena_alloc(&control->arena, sizeof(*function));
	if (!function)
		return NULL;
	buffer_put_text(&name, tag);
	if (number > 1)
		buffer_printf(&name, "#%u", number);
	*link = function;
	*function = (struct teds_function){
		.control = control,
		.first_field = field,
		.name = name.failed ? NULL : arena_string(&control->arena, buffer_text(&name)),
		.type = TEDS_FUNCTION_EXACTLY_ONE,
	};
	buffer_release(&name);
	return function->name ? function : NULL;
}

/* The first property that @path names in the template of @neighbour. */
static const struct teds_field *property_beside(const struct teds_field *neighbour,
						const char *path)
{
	const struct teds_field *field = NULL;

	while ((field = teds_document_find(neighbour->section->document, path, field))) {
		if (field->section == neighbour->section && subproperty_of(field) == SUB_OTHER)
			break;
	}
	return field;
}

static struct teds_state *new_state(struct teds_control *control, struct teds_function *function,
				    struct pattern pattern, const char *description)
{
	struct teds_state *state = arena_alloc(&control->arena, sizeof(*state));
	char *text = arena_alloc(&control->arena, REGISTER_TEXT_SIZE);

	if (!state || !text)
		return NULL;
	state->function = function;
	state->pattern = pattern;
	state->text = pattern_format(pattern, control->reg.width, text);
	state->description = description;
	return state;
}

static enum teds_status add_state(struct teds_control *control, struct teds_function *function,
				  const struct teds_field *field, struct teds_error *error)
{
	const char *text = teds_field_text(field);
	struct teds_state **link = &function->states;
	struct pattern pattern, release;
	bool valid = text && pattern_read(&text, &pattern);

	if (valid && *text) {
		release = pattern;
		valid = pattern_read(&text, &pattern) && !*text;
	} else if (valid) {
		release = pattern.ones ? (struct pattern){ pattern.ones, 0 } :
					 (struct pattern){ pattern.known, pattern.known };
	}
	if (!valid)
		return error_set(error, TEDS_ERR_INVALID,
				 "%s[Function] is not one or two patterns of 0, 1 and x",
				 function->name);

	while (*link)
		link = &(*link)->next;
	*link = new_state(control, function, pattern, teds_field_description(field));
	if (!*link)
		return error_no_memory(error);
	(*link)->release = release;
	function->mask |= pattern.known | release.known;
	if (field->info->description_is_path)
		(*link)->field = property_beside(field, (*link)->description);
	if ((*link)->field)
		(*link)->description = teds_field_description((*link)->field);
	return TEDS_OK;
}

static enum teds_status add_property(struct teds_control *control, const struct teds_field *field,
				     enum subproperty sub, struct teds_error *error)
{
	struct teds_function *function = function_for(control, field, sub == SUB_INITIALIZE);
	const char *text = teds_field_text(field);
	uint64_t number = teds_field_integer(field);
	struct pattern mask;

	if (!function)
		return error_no_memory(error);
	if (sub == SUB_FUNCTION)
		return add_state(control, function, field, error);
	if (sub == SUB_MASK) {
		if (text && pattern_read(&text, &mask))
			function->mask |= mask.ones;
		return TEDS_OK;
	}
	if (number > 3)
		return error_set(error, TEDS_ERR_INVALID, "%s[%s] is more than 3", function->name,
				 teds_field_sub(field));
	if (sub == SUB_INITIALIZE)
		function->initialize = number;
	else if (sub == SUB_READ_WRITE)
		function->access = (enum teds_function_access)number;
	else
		function->type = (enum teds_function_type)number;
	return TEDS_OK;
}

/* A lone state that can be deselected is a check mark, shown as the two states off and on. */
static bool make_check_mark(struct teds_control *control, struct teds_function *function)
{
	struct teds_state *on = function->states, *off;
	const struct teds_field *support;

	if (!on || on->next)
		return true;
	off = new_state(control, function, on->release, "off");
	if (!off)
		return false;
	on->description = "on";
	off->next = on;
	function->states = off;
	function->on = on;

	if (!control->passive && text_same(teds_field_tag(function->first_field), "Passive")) {
		control->passive = function;
		support = property_beside(function->first_field, "Passive");
		on->unsupported = support && !teds_field_integer(support);
	}
	return true;
}

static bool finish_functions(struct teds_control *control)
{
	for (struct teds_function *each = control->functions; each; each = each->next) {
		enum teds_function_access access = each->access;

		if (access == TEDS_FUNCTION_READ_WRITE || access == TEDS_FUNCTION_READ_ONLY)
			control->readable |= each->mask;
		if (access == TEDS_FUNCTION_READ_WRITE || access == TEDS_FUNCTION_WRITE_ONLY)
			control->writable |= each->mask;
		else
			control->external |= each->mask;
		if (each->initialize)
			control->to_initialize |= each->mask;
		if (!make_check_mark(control, each))
			return false;
	}
	control->external &= ~control->writable;
	control->to_initialize &= control->writable;
	return true;
}

static enum teds_status gather(struct teds_control *control, struct teds_error *error)
{
	const struct teds_field *field = NULL;
	size_t count = 0;

	if (control->document->first_section)
		control->reg = *document_register(control->document);
	while ((field = teds_document_next_field(control->document, field))) {
		enum subproperty sub = subproperty_of(field);
		enum teds_status status;

		if (sub == SUB_OTHER)
			continue;
		if (++count > TEDS_MAX_CONTROL_PROPERTIES ||
		    control->reg.width > TEDS_MAX_REGISTER_BITS)
			return error_set(
				error, TEDS_ERR_LIMIT,
				"the TEDS has more than %d switches or %d control properties",
				TEDS_MAX_REGISTER_BITS, TEDS_MAX_CONTROL_PROPERTIES);
		status = add_property(control, field, sub, error);
		if (status)
			return status;
	}
	return finish_functions(control) ? TEDS_OK : error_no_memory(error);
}

enum teds_status teds_control_new(const struct teds_document *document,
				  struct teds_control **control, struct teds_error *error)
{
	enum teds_status status;

	*control = calloc(1, sizeof(**control));
	if (!*control)
		return error_no_memory(error);
	(*control)->document = document;
	status = gather(*control, error);
	if (status) {
		teds_control_free(*control);
		*control = NULL;
	}
	return status;
}

void teds_control_free(struct teds_control *control)
{
	if (control)
		arena_release(&control->arena);
	free(control);
}
