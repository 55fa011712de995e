// SPDX-License-Identifier: MIT
/* The operations of 9.4 and 9.5. Documentation/openapi.json describes the same. */
#include "tblock/call.h"

#define INTEGER (1U << TREE_INTEGER)
#define TEXT (1U << TREE_TEXT)
#define OBJECT (1U << TREE_OBJECT)
#define MODES "Analog, Digital or Analog+Digital"
#define FLAGS "an object of flags, each true or false"

const struct argument_rule argument_rules[] = {
	[ARG_MMIID] = { "MMIID", "a port's number, name or label", INTEGER | TEXT, false },
	[ARG_CHANNEL] = { "XdcrChannelID", "a channel's number or name", INTEGER | TEXT, false },
	[ARG_PUBLIC] = { "PublicXdcrID", "a number, or a channel's name", INTEGER | TEXT, false },
	[ARG_NAME] = { "TBlockName", "one line of at most 255 bytes", TEXT, false },
	[ARG_STATUS] = { "TransducerInterfaceStatus", FLAGS, OBJECT, false },
	[ARG_MASK] = { "EventMask", FLAGS, OBJECT, false },
	[ARG_MODE] = { "TransducerInterfaceModeOfOperation", MODES, TEXT, false },
	[ARG_LOCK_MODE] = { "TransducerInterfaceModeOfOperation", MODES, TEXT, true },
	[ARG_BUFFER] = { "BufferIn", "a ROM and the steps of a raw transaction, in hex", TEXT,
			 false },
	[ARG_PROPERTY_LIST] = { "PropertyList", "an array", 1U << TREE_ARRAY, false },
	[ARG_PROPERTY_NAME] = { "PropertyName", "text", TEXT, false },
	[ARG_PROPERTY] = { "Property", "a value", ~0U, false },
	[ARG_EXPOSE] = { "Expose", "true or false", 1U << TREE_BOOLEAN, false },
	[ARG_PARAMETER_NAME] = { "ParameterName", "text", TEXT, false },
	[ARG_PARAMETER] = { "Parameter", "a value, or of a vector an array of one for each member",
			    ~0U, false },
	[ARG_LOCATION] = { "ServiceLocation", "empty: the block fetches nothing",
			   TEXT | 1U << TREE_NULL, true },
	[ARG_BTEDS] = { "BTEDS", "hex", TEXT, false },
	[ARG_MMXDCR] = { "MMXdcr",
			 "an object whose TEDS has a BTEDS or a TemplateList, and whose PropertyList is an array",
			 OBJECT, false },
	[ARG_MANUFACTURER] = { "ManufacturerID", "a whole number", INTEGER, false },
	[ARG_TEMPLATE] = { "TemplateID", "a whole number", INTEGER, false },
};

/* CHANGES alters a sensor, a port, a file or the values that others read, or may switch a line. */
#define LOOKS(name, run, result, traits, ...)                         \
	{                                                             \
		{ name, false }, run, result, { __VA_ARGS__ }, traits \
	}
#define CHANGES(name, run, result, traits, ...)                      \
	{                                                            \
		{ name, true }, run, result, { __VA_ARGS__ }, traits \
	}
#define MODE "TransducerInterfaceModeOfOperation"

static const struct operation operations[] = {
	LOOKS("GetTBlockName", op_name, "TBlockName", STATELESS, NO_ARGUMENT),
	CHANGES("SetTBlockName", op_set_name, NULL, STATELESS, ARG_NAME),
	LOOKS("GetTBlockManufacturerID", op_maker, "ManufacturerID", STATELESS, NO_ARGUMENT),
	LOOKS("GetTBlockModelNumber", op_model, "ManufacturerModelNumber", STATELESS, NO_ARGUMENT),
	LOOKS("GetTBlockVersion", op_version, "TBlockVersion", STATELESS, NO_ARGUMENT),
	LOOKS("GetTBlockStatus", op_block_status, "TBlockStatus", 0, NO_ARGUMENT),
	LOOKS("GetTBlockTBOM", op_tbom, "TBOM", 0, NO_ARGUMENT),
	CHANGES("TBlockReset", op_block_reset, NULL, 0, NO_ARGUMENT),

	LOOKS("GetNumberOfTransducerInterfaces", op_interfaces, "NumberOfTransducerInterfaces",
	      COUNTS, NO_ARGUMENT),
	LOOKS("GetAssociatedTransducerInterfaces", op_interfaces, "TransducerInterfaceList", 0,
	      NO_ARGUMENT),
	LOOKS("GetTransducerInterfaceStatus", op_status, "TransducerInterfaceStatus", 0, ARG_MMIID),
	LOOKS("SetTransducerInterfaceStatus", op_set_status, NULL, 0, ARG_MMIID, ARG_STATUS),
	LOOKS("GetTransducerInterfaceEventMask", op_mask, "EventMask", 0, ARG_MMIID),
	LOOKS("SetTransducerInterfaceEventMask", op_set_mask, NULL, 0, ARG_MMIID, ARG_MASK),
	LOOKS("GetTransducerInterfaceMode", op_mode, MODE, 0, ARG_MMIID),
	CHANGES("SetTransducerInterfaceMode", op_set_mode, NULL, 0, ARG_MMIID, ARG_MODE),
	CHANGES("LockTransducerInterfaceMode", op_lock, MODE, 0, ARG_MMIID, ARG_LOCK_MODE),
	CHANGES("UnLockTransducerInterfaceMode", op_unlock, NULL, 0, ARG_MMIID),
	LOOKS("GetTransducerInterfaceClass", op_class, "TransducerInterfaceClass", 0, ARG_MMIID),
	CHANGES("ResetTransducerInterface", op_reset, NULL, 0, ARG_MMIID),
	CHANGES("RefreshTransducerInterface", op_refresh, NULL, 0, ARG_MMIID),
	CHANGES("SelfTestTransducerInterface", op_self_test, "SelfTestResult", 0, ARG_MMIID),
	LOOKS("GetNumberOfMMXdcrsInTransducerInterface", op_xdcrs, "NumberOfMMXdcrs", COUNTS,
	      ARG_MMIID),
	LOOKS("GetMMXdcrListInTransducerInterface", op_xdcrs, "MMXdcrList", 0, ARG_MMIID),
	LOOKS("GetNumberOfNodesInTransducerInterface", op_nodes, "NumberOfMMINodes", COUNTS,
	      ARG_MMIID),
	LOOKS("GetNodeListInTransducerInterface", op_nodes, "MMINodeList", 0, ARG_MMIID),
	LOOKS("TunnelTransparentProtocol", NULL, NULL, STATELESS, ARG_MMIID, ARG_BUFFER),
	CHANGES("TunnelProtocol", op_tunnel, "BufferOut", 0, ARG_MMIID, ARG_BUFFER),

	LOOKS("GetXdcrChannelName", op_channel_name, "XdcrChannelName", 0, ARG_CHANNEL),
	LOOKS("GetNumberOfXdcrChannels", op_channels, "NumberOfXdcrChannels", COUNTS, NO_ARGUMENT),
	LOOKS("GetAssociatedXdcrChannelList", op_channels, "AssociatedXdcrChannelList", 0,
	      NO_ARGUMENT),
	LOOKS("GetNumberOfProperties", op_properties, "NumberOfProperties", COUNTS, ARG_CHANNEL),
	LOOKS("GetPropertyList", op_properties, "PropertyList", 0, ARG_CHANNEL),
	CHANGES("SetPropertyList", op_set_properties, NULL, 0, ARG_CHANNEL, ARG_PROPERTY_LIST),
	LOOKS("GetXdcrChannelProperty", op_property, "Property", 0, ARG_CHANNEL, ARG_PROPERTY_NAME),
	CHANGES("SetXdcrChannelProperty", op_set_property, NULL, 0, ARG_CHANNEL, ARG_PROPERTY_NAME,
		ARG_PROPERTY),
	LOOKS("ExposeProperty", op_expose, NULL, 0, ARG_CHANNEL, ARG_PROPERTY_NAME, ARG_EXPOSE),

	LOOKS("GetNumberOfPublicXdcrs", op_publics, "NumberOfPublicXdcrs", COUNTS, NO_ARGUMENT),
	LOOKS("GetPublicXdcrList", op_publics, "PublicXdcrList", 0, NO_ARGUMENT),
	LOOKS("GetNumberOfXdcrChannelsInPublicXdcr", op_public_channels,
	      "NumberOfXdcrChannelsInPublicXdcr", COUNTS, ARG_PUBLIC),
	LOOKS("GetAssociatedXdcrChannelListInPublicXdcr", op_public_channels,
	      "AssociatedXdcrChannels", 0, ARG_PUBLIC),
	LOOKS("GetParameterNameList", op_parameter_names, "ParameterNameList", 0, ARG_PUBLIC),
	LOOKS("ReadParameter", op_read, "Parameter", 0, ARG_PUBLIC, ARG_PARAMETER_NAME),
	CHANGES("WriteParameter", op_write, NULL, 0, ARG_PUBLIC, ARG_PARAMETER_NAME, ARG_PARAMETER),
	CHANGES("UpdateAndReadParameter", op_update_and_read, "Parameter", 0, ARG_PUBLIC,
		ARG_PARAMETER_NAME),
	CHANGES("WriteAndUpdateParameter", op_write_and_update, NULL, 0, ARG_PUBLIC,
		ARG_PARAMETER_NAME, ARG_PARAMETER),
	LOOKS("GetPublicXdcrInterpretation", op_public_element, "ParameterInterpretation", 0,
	      ARG_PUBLIC),
	LOOKS("GetPublicXdcrDimension", op_public_element, "Dimension", 0, ARG_PUBLIC),
	LOOKS("GetPublicXdcrCoordinateSystem", op_public_element, "CoordinateSystem", 0,
	      ARG_PUBLIC),

	LOOKS("ParseTEDS", op_parse, "MMXdcr", STATELESS, ARG_LOCATION, ARG_BTEDS),
	LOOKS("EncodeTEDS", op_encode, "BTEDS", STATELESS, ARG_LOCATION, ARG_MMXDCR),
	LOOKS("GetTemplate", op_template, "Template", STATELESS, ARG_LOCATION, ARG_MANUFACTURER,
	      ARG_TEMPLATE),
};

const struct operation *operation_at(size_t index)
{
	return HAVE_JSON && index < ARRAY_SIZE(operations) ? &operations[index] : NULL;
}

const struct teds_tblock_operation *teds_tblock_operation(size_t index)
{
	const struct operation *operation = operation_at(index);

	return operation ? &operation->public : NULL;
}
