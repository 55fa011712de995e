// SPDX-License-Identifier: MIT
/* The operations on a channel (Table 37). */
#include <string.h>

#include "tblock/call.h"
#include "base/text.h"

/* By the codes of ElecSigType (B.4.1). The clause has no name for the potentiometer. */
static const char *const channel_types[] = {
	"Voltage_Sensor",   "Current_Sensor",	     "Resistance_Sensor", "Bridge_Sensor",
	"LVDT_Sensor",	    "Potentiometric_Sensor", "Pulse_Sensor",	  "Voltage_Actuator",
	"Current_Actuator", "Pulse_Actuator",
};

/* By the label's first word and its last, since a maker's enumeration may have its own order. */
static bool is_type(const char *label, const char *type)
{
	size_t first = strcspn(type, "_");
	const char *last = strrchr(label, ' ');
	char word[sizeof("Potentiometric")];

	text_print(word, sizeof(word), "%.*s", (int)first, type);
	return last && text_starts_with(label, word) && text_same(last + 1, type + first + 1);
}

const char *xdcr_type(const struct xdcr *xdcr)
{
	const struct teds_field *field =
		xdcr->properties ?
			teds_document_find(xdcr->properties->document, "ElecSigType", NULL) :
			NULL;

	for (size_t i = 0; field && i < ARRAY_SIZE(channel_types); i++) {
		if (teds_field_text(field) ?
			    is_type(teds_field_text(field), channel_types[i]) :
			    field->value.type == TEDS_VALUE_INTEGER && field->value.integer == i)
			return channel_types[i];
	}
	return "Generic";
}

enum teds_status call_check_sound(struct call *call, const struct xdcr *xdcr)
{
	const char *warnings = buffer_text(&xdcr->warnings);
	char message[TEDS_MESSAGE_SIZE];

	if (!xdcr_properties(xdcr))
		return error_set(call->error, TEDS_ERR_DAMAGED, "%s", xdcr->fault.message);
	for (size_t at = 0; at < xdcr->warnings.size; at += strlen(warnings + at) + 1)
		call_warn(call, warnings + at);
	if (xdcr->left) {
		text_print(message, sizeof(message), "%s has gone; this is how it was last seen",
			   xdcr->name);
		call_warn(call, message);
	}
	return TEDS_OK;
}

void put_channel(struct call *call, struct tree *list, const struct xdcr *xdcr)
{
	struct tree_builder *builder = call->builder;
	struct tree *object = tree_add(builder, list, NULL, TREE_OBJECT);

	tree_add_integer(builder, object, "XdcrChannelID", xdcr->id);
	put_text(builder, object, "Name", xdcr->name);
	if (xdcr->interface)
		tree_add_integer(builder, object, "MMIID", xdcr->interface->id);
	put_basic_id(builder, object, xdcr->properties);
	put_flag(builder, object, "Active", !xdcr->left);
	put_text(builder, object, "Fault", xdcr->fault.code ? xdcr->fault.message : NULL);
	put_text(builder, object, "XdcrChannelType", xdcr_type(xdcr));
	put_property_list(builder, object, "PropertyList", xdcr_properties(xdcr));
	if (xdcr_properties(xdcr) && !xdcr->left)
		call_check_sound(call, xdcr);
}

enum teds_status op_channel_name(struct call *call)
{
	put_text(call->builder, call->reply, call->key, call->xdcr->name);
	return TEDS_OK;
}

enum teds_status op_channels(struct call *call)
{
	struct tree *list = tree_add(call->builder, call->reply, call->key, TREE_ARRAY);

	for (const struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		if (!xdcr->purged)
			tree_add_integer(call->builder, list, NULL, xdcr->id);
	}
	return TEDS_OK;
}

enum teds_status op_properties(struct call *call)
{
	put_property_list(call->builder, call->reply, call->key, xdcr_properties(call->xdcr));
	return call_check_sound(call, call->xdcr);
}

static enum teds_status find_property(struct call *call, struct property **property)
{
	enum teds_status status = call_check_sound(call, call->xdcr);

	if (status)
		return status;
	status = property_find(call->xdcr->properties, call->arguments[ARG_PROPERTY_NAME]->text,
			       property, call->error);
	if (status)
		error_prefix(call->error, "PropertyName");
	return status;
}

enum teds_status op_property(struct call *call)
{
	struct property *property;
	enum teds_status status = find_property(call, &property);

	if (!status)
		put_property(call->builder, call->reply, call->key, property);
	return status;
}

enum teds_status op_expose(struct call *call)
{
	struct property *property;
	enum teds_status status = find_property(call, &property);

	if (!status)
		property->hidden = !call->arguments[ARG_EXPOSE]->integer;
	return status;
}

static enum teds_status set(struct call *call, struct change *change)
{
	struct property_list *edited = NULL;
	enum teds_status status =
		change_try(call, call->xdcr, call->xdcr->properties, change, &edited);

	property_list_free(edited);
	return status ? status : change_make_all(call, change, 1);
}

enum teds_status op_set_properties(struct call *call)
{
	struct change change = { .given = call->arguments[ARG_PROPERTY_LIST] };
	enum teds_status status = call_check_sound(call, call->xdcr);

	return status ? status : set(call, &change);
}

enum teds_status op_set_property(struct call *call)
{
	struct change change = { .given = call->arguments[ARG_PROPERTY] };
	struct property *property;
	enum teds_status status = find_property(call, &property);

	if (status)
		return status;
	if (property_access(property) == TEDS_ACCESS_ID)
		return error_set(call->error, TEDS_ERR_ACCESS,
				 "PropertyName: %s cannot be changed: its AccessLevel is ID",
				 property->name);
	change.name = tree_keep(call->builder, property->name);
	return set(call, &change);
}
