// SPDX-License-Identifier: MIT
/*
 * Parameters (9.2.10.1): the exposed properties of a public transducer. One that all members of a
 * vector expose is a vector too. Any other is a scalar, named "NAME/XdcrChannelID" there.
 */
#include <inttypes.h>
#include <string.h>

#include "tblock/call.h"
#include "base/text.h"

struct parameter {
	bool is_vector;
	size_t count;
	struct xdcr *members[TEDS_MAX_VECTOR_MEMBERS];
	const struct property *properties[TEDS_MAX_VECTOR_MEMBERS];
};

static bool is_common(const struct public_xdcr *public, const char *name)
{
	for (size_t i = 0; i < public->count; i++) {
		const struct property *own = property_named(public->members[i]->properties, name);

		if (!own || own->hidden)
			return false;
	}
	return true;
}

/* There are none while a member is damaged. */
void put_parameter_names(struct call *call, struct tree *parent, const struct public_xdcr *public)
{
	struct tree *list = tree_add(call->builder, parent, "ParameterNameList", TREE_ARRAY);
	char name[PROPERTY_NAME_SIZE + sizeof("/9223372036854775807")];

	for (size_t i = 0; i < public->count; i++) {
		if (!xdcr_properties(public->members[i]))
			return;
	}
	for (size_t i = 0; i < public->count; i++) {
		const struct xdcr *xdcr = public->members[i];

		for (const struct property *each = xdcr->properties->first; each;
		     each = each->next) {
			bool common = is_common(public, each->name);

			if (each->hidden || (common && i))
				continue;
			if (!common)
				text_print(name, sizeof(name), "%s/%" PRId64, each->name, xdcr->id);
			put_text(call->builder, list, NULL, common ? each->name : name);
		}
	}
}

static enum teds_status check_members(struct call *call)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && i < call->public.count; i++)
		status = call_check_sound(call, call->public.members[i]);
	return status;
}

enum teds_status op_parameter_names(struct call *call)
{
	put_parameter_names(call, call->reply, &call->public);
	return check_members(call);
}

/* Cuts "/ID" off @name; 0 if it has none. */
static uint64_t take_channel_id(char *name)
{
	char *slash = strrchr(name, '/');
	const char *digits = slash ? slash + 1 : "";
	uint64_t id;

	if (!slash || !text_read_unsigned(&digits, &id) || *digits || !id)
		return 0;
	*slash = '\0';
	return id;
}

static enum teds_status add_member(struct call *call, struct parameter *parameter,
				   struct xdcr *xdcr, const char *name)
{
	const struct property *original;
	struct property *property;
	enum teds_status status = property_find(xdcr->copy ? xdcr->copy : xdcr->properties, name,
						&property, call->error);

	if (status)
		return status;
	original = property_named(xdcr->properties, property->name);
	if (!original || original->hidden)
		return error_set(call->error, TEDS_ERR_NOT_FOUND, "%s does not expose %s",
				 xdcr->name, property->name);
	parameter->members[parameter->count] = xdcr;
	parameter->properties[parameter->count++] = property;
	return TEDS_OK;
}

static enum teds_status find(struct call *call, struct parameter *parameter)
{
	enum teds_status status = check_members(call);
	char name[2 * PROPERTY_NAME_SIZE];
	uint64_t id;

	if (status)
		return status;
	text_print(name, sizeof(name), "%s", call->arguments[ARG_PARAMETER_NAME]->text);
	id = take_channel_id(name);
	parameter->count = 0;
	parameter->is_vector = !id && public_is_vector(&call->public);
	for (size_t i = 0; !status && i < call->public.count; i++) {
		if (!id || id == (uint64_t)call->public.members[i]->id)
			status = add_member(call, parameter, call->public.members[i], name);
	}
	if (!status && !parameter->count)
		status = error_set(call->error, TEDS_ERR_NOT_FOUND,
				   "the channel %" PRIu64 " is no member", id);
	if (status)
		error_prefix(call->error, "ParameterName");
	return status;
}

static bool is_writable(const struct parameter *parameter, size_t index)
{
	const struct property *property = parameter->properties[index];

	return parameter->members[index]->interface && !property_follows_switch(property) &&
	       property_access(property) != TEDS_ACCESS_ID;
}

static bool may_write(const struct parameter *parameter)
{
	for (size_t i = 0; i < parameter->count; i++) {
		if (is_writable(parameter, i))
			return true;
	}
	return false;
}

/* From each of the @described properties, its @element. */
static void put_column(struct call *call, struct tree *parent, const char *key,
		       const struct tree *described, const char *element)
{
	struct tree *list = tree_add(call->builder, parent, key, TREE_ARRAY);

	for (const struct tree *each = tree_first(described); each; each = each->next)
		put_again(call->builder, list, NULL, tree_get(each, element));
}

static void put_metadata(struct call *call, struct tree *object, const struct parameter *parameter,
			 const struct tree *described)
{
	static const char *const columns[][2] = {
		{ "DescriptionList", "Description" },
		{ "UnitsList", "Units" },
		{ "QuantizationStepList", "QuantizationStep" },
		{ "LowerLimitList", "MinValue" },
		{ "UpperLimitList", "MaxValue" },
		{ "FormattingList", "Formatting" },
		{ "ExtendedFNList", "ExtendedFN_MetaData" },
	};
	struct tree_builder *builder = call->builder;
	const struct property *first = parameter->properties[0];
	bool active = true;
	size_t i = 0;

	for (const struct tree *each = described->first; each; each = each->next, i++) {
		active &= !tree_get(each, "Disabled")->integer && !parameter->members[i]->left;
		if (tree_get(each, "Unverified"))
			call_warn(call, "this legacy value is read with an unverified layout");
		if (parameter->members[i]->copy)
			call_warn(
				call,
				"WriteParameter has changed the block's copy, so this may not be what the sensor holds");
	}
	put_text(builder, object, "ParameterName", call->arguments[ARG_PARAMETER_NAME]->text);
	put_text(builder, object, "ParameterInterpretation",
		 first->function || property_follows_switch(first) ? "PI_CONTROL_SETPOINT" :
								     "PI_USER_DEFINED");
	put_text(builder, object, "Buffering", "PB_NORMAL");
	put_flag(builder, object, "Active", active);
	put_text(builder, object, "Permission", may_write(parameter) ? "Read+Write" : "Read");
	for (i = 0; i < ARRAY_SIZE(columns); i++)
		put_column(call, object, columns[i][0], described, columns[i][1]);
	if (!parameter->is_vector)
		return;
	tree_add_integer(builder, object, "Dimension", (int64_t)parameter->count);
	put_text(builder, object, "CoordinateSystem",
		 parameter->members[0]->membership.coordinate_system);
}

enum teds_status op_read(struct call *call)
{
	static const char *const types[2][2] = { { "Scalar", "ScalarSeries" },
						 { "Vector", "VectorSeries" } };
	struct tree_builder *builder = call->builder;
	struct tree *described = tree_add(builder, NULL, NULL, TREE_ARRAY);
	struct tree *object = tree_add(builder, call->reply, call->key, TREE_OBJECT);
	struct parameter parameter;
	enum teds_status status = find(call, &parameter);

	for (size_t i = 0; !status && i < parameter.count; i++)
		put_property(builder, described, NULL, parameter.properties[i]);
	if (status || builder->failed)
		return status;
	put_text(builder, object, "Type",
		 types[parameter.is_vector][property_is_series(parameter.properties[0])]);
	if (parameter.is_vector)
		put_column(call, object, "Value", described, "Value");
	else
		put_again(builder, object, "Value", tree_get(described->first, "Value"));
	put_metadata(call, tree_add(builder, object, "MetaData", TREE_OBJECT), &parameter,
		     described);
	return TEDS_OK;
}

static enum teds_status read_afresh(struct call *call, struct teds_port *port, struct wire_job *job)
{
	port->driver_only = true; /* as an inventory is */
	return teds_port_read(port, 0, &job->sensors, call->error);
}

enum teds_status op_update_and_read(struct call *call)
{
	struct interface *interfaces[TEDS_MAX_VECTOR_MEMBERS];
	struct wire_job job = { .work = read_afresh };
	struct public_xdcr *public = &call->public;
	enum teds_status status = TEDS_OK;
	size_t count = 0;

	for (size_t i = 0; !status && i < public->count; i++) {
		interfaces[count] = public->members[i]->interface;
		if (interfaces[count])
			status = call_check_free(call, interfaces[count++], false);
	}
	if (!status && count < public->count)
		status = model_load_virtual(call->block, call->error);
	for (size_t i = 0; !status && i < count; i++)
		status = call_use_wire(call, interfaces[i], &job);
	if (status)
		return status;
	model_public(call->block, public->id, public);
	for (size_t i = 0; i < public->count; i++) {
		if (public->members[i]->left)
			return error_set(call->error, TEDS_ERR_DISCONNECTED, "%s has gone",
					 public->members[i]->name);
	}
	if (!public->count)
		return error_set(call->error, TEDS_ERR_DISCONNECTED, "the transducer has gone");
	return op_read(call);
}

/* The value of one member, as a property: with its own entry of the UnitsList, if there is one. */
static const struct tree *share_of(struct call *call, const struct tree *value,
				   const struct tree *units)
{
	struct tree *share = tree_add(call->builder, NULL, NULL, TREE_OBJECT);

	put_again(call->builder, share, "Value", value);
	if (units)
		put_again(call->builder, share, "Units", units);
	return share;
}

/* Try the change on each member. Each of @edited is the caller's to free. */
static enum teds_status try_all(struct call *call, const struct parameter *parameter,
				bool on_copies, struct change *changes,
				struct property_list **edited)
{
	const struct tree *given = call->arguments[ARG_PARAMETER];
	const struct tree *value = given->type == TREE_OBJECT ? tree_get(given, "Value") : given;
	const struct tree *list = tree_first(tree_get(tree_get(given, "MetaData"), "UnitsList"));
	enum teds_status status = TEDS_OK;

	if (!may_write(parameter))
		return error_set(call->error, TEDS_ERR_ACCESS,
				 "ParameterName: the Permission of %s is Read",
				 parameter->properties[0]->name);
	if (value && parameter->is_vector)
		value = value->type == TREE_ARRAY ? value->first : NULL;
	for (size_t i = 0; !status && i < parameter->count; i++) {
		const struct xdcr *xdcr = parameter->members[i];

		if (!value)
			return call_refuse(call, ARG_PARAMETER);
		changes[i].name = tree_keep(call->builder, parameter->properties[i]->name);
		changes[i].given = share_of(call, value, list ? list : tree_get(given, "Units"));
		status = change_try(call, xdcr,
				    on_copies && xdcr->copy ? xdcr->copy : xdcr->properties,
				    &changes[i], &edited[i]);
		value = parameter->is_vector ? value->next : NULL;
		list = list && list->next ? list->next : list;
	}
	return !status && value ? call_refuse(call, ARG_PARAMETER) : status;
}

static enum teds_status write_parameter(struct call *call, bool only_copies)
{
	struct property_list *edited[TEDS_MAX_VECTOR_MEMBERS] = { NULL };
	struct change changes[TEDS_MAX_VECTOR_MEMBERS];
	struct parameter parameter;
	enum teds_status status = find(call, &parameter);

	if (status)
		return status;
	status = try_all(call, &parameter, only_copies, changes, edited);
	for (size_t i = 0; i < parameter.count; i++) {
		struct property_list *spare = edited[i];

		if (!status && only_copies) {
			spare = parameter.members[i]->copy;
			parameter.members[i]->copy = edited[i];
		}
		property_list_free(spare);
	}
	return status || only_copies ? status : change_make_all(call, changes, parameter.count);
}

enum teds_status op_write(struct call *call)
{
	return write_parameter(call, true);
}

enum teds_status op_write_and_update(struct call *call)
{
	return write_parameter(call, false);
}
