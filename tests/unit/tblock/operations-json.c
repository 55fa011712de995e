// SPDX-License-Identifier: MIT
/* The table of operations against the standard and openapi.json, and the checks of arguments. */
#include <stdio.h>
#include <unistd.h>

#include "bench/bench.h"
#include "tblock/call.h"

#define PORT "{'MMIID': 0}"
#define CHANNEL "{'XdcrChannelID': 1}"
#define PUBLIC "{'PublicXdcrID': 1}"
#define PARAMETER "{'PublicXdcrID': 1, 'ParameterName': 'MeasID'"
#define PROPERTY "{'XdcrChannelID': 1, 'PropertyName': 'MeasID'"

/* Maker 61, model 70, A2, serial 1001, packed by hand, and the end selector. */
#define BASIC "3d80112008e90300"

/* Tables 31 to 38 of IEEE 1451.4, and 9.5.1.49. Each has a request, and a part of its reply. */
static const struct example {
	const char *name;
	const char *arguments;
	const char *part;
	bool changes;
} examples[] = {
	{ "GetTBlockName", "", "'TBlockName'", false },
	{ "SetTBlockName", "{'TBlockName': 'bench'}", "", true },
	{ "GetTBlockManufacturerID", "{}", "'libteds'", false },
	{ "GetTBlockModelNumber", "", "Transducer Block", false },
	{ "GetTBlockVersion", "", TEDS_VERSION, false },
	{ "GetTBlockStatus", "", "'MMIIDList': []", false },
	{ "GetTBlockTBOM", "", "'XdcrChannelType': 'Voltage_Sensor'", false },
	{ "TBlockReset", "", "", true },
	{ "GetNumberOfTransducerInterfaces", "", ": 2}", false },
	{ "GetAssociatedTransducerInterfaces", "", "[0, 10]", false },
	{ "GetTransducerInterfaceStatus", PORT, "'Service_Request': false", false },
	{ "SetTransducerInterfaceStatus", "{'MMIID': 0, 'TransducerInterfaceStatus': {}}", "",
	  false },
	{ "GetTransducerInterfaceEventMask", PORT, "'HOTSWAP_EVENT': false, 'REFRESH_EVENT': true",
	  false },
	{ "SetTransducerInterfaceEventMask", "{'MMIID': 0, 'EventMask': {}}", "", false },
	{ "GetTransducerInterfaceMode", "{'mmiid': 'mmi10'}", "'Analog+Digital'", false },
	{ "SetTransducerInterfaceMode",
	  "{'MMIID': 0, 'TransducerInterfaceModeOfOperation': 'analog'}", "", true },
	{ "LockTransducerInterfaceMode", PORT, "'Analog'", true },
	{ "UnLockTransducerInterfaceMode", PORT, "", true },
	{ "GetTransducerInterfaceClass", "{'MMIID': 'rig'}", "'Class1'", false },
	{ "ResetTransducerInterface", PORT, "", true },
	{ "RefreshTransducerInterface", PORT, "", true },
	{ "SelfTestTransducerInterface", PORT, "'SelfTestResult': 1", true },
	{ "GetNumberOfMMXdcrsInTransducerInterface", "{'MMIID': '10'}", ": 0}", false },
	{ "GetMMXdcrListInTransducerInterface", PORT, "'BasicTEDSID': '" BASIC "'", false },
	{ "GetNumberOfNodesInTransducerInterface", PORT, ": 1}", false },
	{ "GetNodeListInTransducerInterface", PORT, "'2d-000000000001', 'Chip': 'DS2431'", false },
	{ "TunnelTransparentProtocol", "{'MMIID': 0, 'BufferIn': '00'}", "MJ_NOP_OPERATION",
	  false },
	{ "TunnelProtocol",
	  "{'MMIID': 0, 'BufferIn': '2d01000000000000 010000 030300f00000 040800'}", "MJ_BUSY",
	  true },
	{ "GetXdcrChannelName", CHANNEL, "'rig mmi0:2d-000000000001'", false },
	{ "GetNumberOfXdcrChannels", "", ": 1}", false },
	{ "GetAssociatedXdcrChannelList", "", "[1]", false },
	{ "GetNumberOfProperties", CHANNEL, ": 23}", false },
	{ "GetPropertyList", "{'XdcrChannelID': 'rig'}", "'Name': 'serial', 'Value': 1001", false },
	{ "SetPropertyList", "{'XdcrChannelID': 1, 'PropertyList': []}", "", true },
	{ "GetXdcrChannelProperty", PROPERTY "}", "'MinValue': 0, 'MaxValue': 2046", false },
	{ "SetXdcrChannelProperty", PROPERTY ", 'Property': 2}", "", true },
	{ "ExposeProperty", PROPERTY ", 'Expose': false}", "", false },
	{ "GetNumberOfPublicXdcrs", "", ": 1}", false },
	{ "GetPublicXdcrList", "", "'Type': 'SCALAR'", false },
	{ "GetNumberOfXdcrChannelsInPublicXdcr", PUBLIC, ": 1}", false },
	{ "GetAssociatedXdcrChannelListInPublicXdcr", PUBLIC, "[1]", false },
	{ "GetParameterNameList", PUBLIC, "'Sens@Ref', 'TF_HP_S'", false },
	{ "ReadParameter", PARAMETER "}", "'Type': 'Scalar', 'Value': 1,", false },
	{ "WriteParameter", PARAMETER ", 'Parameter': 2}", "", true },
	{ "UpdateAndReadParameter", PARAMETER "}", "'Permission': 'Read+Write'", true },
	{ "WriteAndUpdateParameter", PARAMETER ", 'Parameter': {'Value': 2}}", "", true },
	{ "GetPublicXdcrInterpretation", PUBLIC, "'PI_SENSOR'", false },
	{ "GetPublicXdcrDimension", PUBLIC, ": 1}", false },
	{ "GetPublicXdcrCoordinateSystem", PUBLIC, ": null}", false },
	{ "ParseTEDS", "{'ServiceLocation': '', 'BTEDS': '" BASIC "03'}",
	  "'Name': 'model', 'Value': 70", false },
	{ "EncodeTEDS",
	  "{'MMXdcr': {'TEDS': {'BTEDS': '" BASIC
	  "07'}, 'PropertyList': [{'Name': 'serial', 'Value': 255}]}}",
	  "'3d80112008ff0000", false },
	{ "GetTemplate", "{'ManufacturerID': 0, 'TemplateID': 25}", "Template 0, 8, 25", false },
};

static void start(unsigned int flags)
{
	add_port(0, 1);
	add_port(10, 2);
	plug(0, 1, accelerometer("serial=1001"));
	start_block(flags);
}

static enum teds_tblock_code code_of(const struct example *example)
{
	if (strcmp(example->part, "MJ_NOP_OPERATION") == 0)
		return TEDS_MJ_NOP_OPERATION;
	/* A stand-in for sysfs has no /dev/mmiN. */
	return strcmp(example->part, "MJ_BUSY") == 0 ? TEDS_MJ_BUSY : TEDS_MJ_COMPLETE;
}

START_TEST(each_operation_answers)
{
	start(TEDS_TBLOCK_ALLOW_WRITE);
	for (const struct example *each = examples; each < examples + ARRAY_SIZE(examples);
	     each++) {
		put_file("0", "sys/mmi0/locked");
		unplug(0, 1);
		plug(0, 1, accelerometer("serial=1001"));
		start_block(TEDS_TBLOCK_ALLOW_WRITE);
		assert_holds(expect(code_of(each), each->name, each->arguments), "", each->part);
	}
}
END_TEST

START_TEST(a_block_that_may_only_look_touches_nothing)
{
	start(0);
	for (const struct example *each = examples; each < examples + ARRAY_SIZE(examples);
	     each++) {
		start_block(0);
		expect(each->changes ? TEDS_MJ_SERVICE_UNAVAILABLE : code_of(each), each->name,
		       each->arguments);
	}
	ck_assert_str_eq(port_file(0, "lease_ms"), "");
	ck_assert_str_eq(port_file(0, "rescan"), "");
	ck_assert_str_eq(port_file(0, "locked"), "0");
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 1);
	ck_assert(access("state", F_OK));
}
END_TEST

START_TEST(a_locked_port_is_never_switched)
{
	static const char *const harmless = "SetTBlockName SetTransducerInterfaceMode "
					    "UnLockTransducerInterfaceMode WriteParameter";

	start(TEDS_TBLOCK_ALLOW_WRITE);
	ask("LockTransducerInterfaceMode", PORT);
	for (const struct example *each = examples; each < examples + ARRAY_SIZE(examples);
	     each++) {
		if (each->changes && !strstr(harmless, each->name))
			refused(BUSY, each->name, each->arguments, "locked");
	}
	refused(BUSY, "SetTransducerInterfaceMode",
		"{'MMIID': 0, 'TransducerInterfaceModeOfOperation': 'Digital'}", "locked");
	ck_assert_str_eq(port_file(0, "lease_ms"), "");
	ck_assert_str_eq(port_file(0, "rescan"), "");
	ck_assert_str_eq(port_file(10, "rescan"), "");
	put_file("1", "sys/mmi0/holds");
	refused(BUSY, "UnLockTransducerInterfaceMode", PORT, "running");
	put_file("0", "sys/mmi0/holds");
	ask("UnLockTransducerInterfaceMode", PORT);
	ck_assert_str_eq(port_file(0, "locked"), "0");
}
END_TEST

START_TEST(digital_mode_is_only_lent)
{
	static const char digital[] =
		"{'MMIID': 0, 'TransducerInterfaceModeOfOperation': 'Digital'}";

	start(TEDS_TBLOCK_ALLOW_WRITE);
	refused(FAILED_INPUT_ARGUMENT, "LockTransducerInterfaceMode", digital, "Analog");
	ask("SetTransducerInterfaceMode", digital);
	ck_assert_str_eq(port_file(0, "lease_ms"), "10000");
	ck_assert_str_eq(port_file(0, "mode"), "analog");
	assert_json(ask("GetTransducerInterfaceStatus", PORT), "TransducerInterfaceStatus.BUSY",
		    "true");
}
END_TEST

static size_t length_of(const struct tree *list)
{
	size_t count = 0;

	for (const struct tree *item = tree_first(list); item; item = item->next)
		count++;
	return count;
}

START_TEST(the_table_is_that_of_the_standard_and_of_openapi)
{
	ck_assert(!teds_tblock_operation(ARRAY_SIZE(examples)));
	ck_assert_uint_eq(length_of(schema_paths()), ARRAY_SIZE(examples) + 1);
	ck_assert(at(schema_paths(), "/api/v1/events.get"));
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		const struct operation *operation = operation_at(i);
		const struct tree *described = schema_operation(examples[i].name);
		const struct tree *body =
			at(described, "requestBody.content.application/json.schema");
		const struct tree *argument = tree_first(at(body, "properties"));
		const struct tree *required = tree_first(at(body, "required"));

		ck_assert_str_eq(teds_tblock_operation(i)->name, examples[i].name);
		ck_assert_str_eq(at(described, "operationId")->text, examples[i].name);
		ck_assert(teds_tblock_operation(i)->changes == examples[i].changes);
		assert_json(described, "tags", examples[i].changes ? "['changes']" : "absent");
		for (size_t n = 0; n < ARRAY_SIZE(operation->arguments) && operation->arguments[n];
		     n++, argument = argument->next) {
			const struct argument_rule *rule = &argument_rules[operation->arguments[n]];

			ck_assert_str_eq(argument->key, rule->name);
			if (rule->optional)
				continue;
			ck_assert_str_eq(required->text, rule->name);
			required = required->next;
		}
		ck_assert_msg(!argument && !required, "%s has more arguments", examples[i].name);
	}
}
END_TEST

#define TUNNEL(steps) "TunnelProtocol", "{'MMIID': 0, 'BufferIn': '2d01000000000000" steps "'}"

static const char *const bad_requests[][3] = {
	{ "GetTBlockNam", "", "the nearest is GetTBlockName" },
	{ "GetTBlockName", "[]", "JSON object" },
	{ "GetTBlockName", "{", "bad JSON" },
	{ "GetTBlockName", PORT, "no argument 'MMIID'" },
	{ "SetTBlockName", "{'TBlockName': 'a\\nb'}", "TBlockName must be one line" },
	{ "GetTransducerInterfaceMode", "", "MMIID is missing" },
	{ "GetTransducerInterfaceMode", "{'MMIID': 0.5}", "MMIID must be" },
	{ "GetTransducerInterfaceMode", "{'MMIID': 0, 'mmiid': 10}", "MMIID is given twice" },
	{ "GetTransducerInterfaceMode", "{'MMIID': 1}", "no MMIID 1" },
	{ "GetTransducerInterfaceMode", "{'MMIID': ''}", "no MMIID" },
	{ "GetTransducerInterfaceMode", "{'MMIID': '../sys/mmi0'}", "no MMIID" },
	{ "SetTransducerInterfaceMode", "{'MMIID': 0, 'TransducerInterfaceModeOfOperation': 'on'}",
	  "ModeOfOperation must be" },
	{ "SetTransducerInterfaceEventMask", "{'MMIID': 0, 'EventMask': {'BUSY': true}}",
	  "EventMask has no flag" },
	{ "SetTransducerInterfaceEventMask", "{'MMIID': 0, 'EventMask': {'RESET_EVENT': 2}}",
	  "EventMask must be" },
	{ "GetPropertyList", "{'XdcrChannelID': 0}", "no XdcrChannelID 0" },
	{ "GetPublicXdcrDimension", "{'PublicXdcrID': -1}", "no PublicXdcrID -1" },
	{ "GetXdcrChannelProperty", "{'XdcrChannelID': 1, 'PropertyName': 'MeasI'}",
	  "nearest is MeasID" },
	{ "SetXdcrChannelProperty", PROPERTY ", 'Property': 2047}", "2046" },
	{ "SetXdcrChannelProperty", PROPERTY ", 'Property': [1]}", "Value of MeasID" },
	{ "SetXdcrChannelProperty", PROPERTY ", 'Property': {}}", "needs a Value" },
	{ "SetXdcrChannelProperty", "{'XdcrChannelID': 1, 'PropertyName': 'serial', 'Property': 2}",
	  "AccessLevel is ID" },
	{ "SetPropertyList",
	  "{'XdcrChannelID': 1, 'PropertyList': [{'Name': 'MeasID', 'Value': 2}, {'Name': 'model', 'Value': 2}]}",
	  "model cannot" },
	{ "SetPropertyList", "{'XdcrChannelID': 1, 'PropertyList': [2]}", "needs a Name" },
	{ "WriteParameter", "{'PublicXdcrID': 1, 'ParameterName': 'serial', 'Parameter': 2}",
	  "is Read" },
	{ "ParseTEDS", "{'BTEDS': '" BASIC "0'}", "BTEDS must be" },
	{ "ParseTEDS", "{'BTEDS': '" BASIC "6400'}", "BTEDS: " },
	{ "ParseTEDS", "{'BTEDS': '00', 'ServiceLocation': 'file:channels.conf'}",
	  "fetches nothing" },
	{ "EncodeTEDS", "{'MMXdcr': {}}", "MMXdcr must be" },
	{ "GetTemplate", "{'ManufacturerID': 0, 'TemplateID': 99}", "TemplateID" },
	{ TUNNEL("010000 0303000f0000"), "could change a TEDS" },
	{ TUNNEL("010000 030000 03010055"), "could change a TEDS" },
	{ TUNNEL("010000 030100f0 020000 030200cc0f"), "could change a TEDS" },
	{ TUNNEL("010000 030400f0"), "BufferIn must be" },
	{ TUNNEL("010000 030100f0 04ffff"), "BufferIn must be" },
};

START_TEST(a_bad_request_is_named_and_never_reaches_the_line)
{
	start(TEDS_TBLOCK_ALLOW_WRITE);
	for (size_t i = 0; i < ARRAY_SIZE(bad_requests); i++)
		refused(FAILED_INPUT_ARGUMENT, bad_requests[i][0], bad_requests[i][1],
			bad_requests[i][2]);
	ck_assert_str_eq(port_file(0, "lease_ms"), "");
	assert_json(ask("GetTBlockStatus", ""), "TBlockStatus.StatusFlags.Invalid_Command", "true");
}
END_TEST

START_TEST(the_name_outlasts_the_block)
{
	char host[256] = "";

	gethostname(host, sizeof(host) - 1);
	start_block(TEDS_TBLOCK_ALLOW_WRITE);
	ck_assert_str_eq(at(ask("GetTBlockName", ""), "TBlockName")->text, host);
	ask("SetTBlockName", "{'TBlockName': 'Prüfstand 2'}");
	start_block(0);
	assert_json(ask("GetTBlockName", ""), "TBlockName", "'Prüfstand 2'");
}
END_TEST

START_TEST(a_teds_is_encoded_from_templates_and_properties)
{
	const struct tree *reply;
	struct teds_document *document;
	char arguments[256];
	const char *hex;

	start_block(0);
	reply = ask(
		"EncodeTEDS",
		"{'MMXdcr': {'TEDS': {'TemplateList': [{'TemplateID': 25}, {'TemplateID': 42}]},"
		"'PropertyList': [{'Name': 'Transducer type', 'Value': 'Force'},"
		"{'Name': 'manufacturer_id', 'Value': 61},"
		"{'Name': 'Sens@Ref', 'Value': 2.25, 'Units': 'mV/N'},"
		"{'Name': 'TF_Table.TF_Table_Freq', 'Value': [1, 1000]}]}}");
	hex = at(reply, "BTEDS")->text;
	assert_ok(teds_decode(context, hex, strlen(hex), TEDS_FORM_STREAM, &document, &error));
	ck_assert_double_eq_tol(number_at(keep(document), "Sens@Ref"), 2.25e-3, 1e-6);
	ck_assert_double_eq_tol(number_at(document, "TF_Table[1].TF_Table_Freq"), 1000, 1);
	snprintf(arguments, sizeof(arguments), "{'BTEDS': '%s'}", hex);
	assert_holds(ask("ParseTEDS", arguments), "",
		     "'Name': 'TF_Table.TF_Table_Freq', 'Value': [1.0, ");
}
END_TEST

void add_tests(TCase *tests)
{
	add_bench(tests);
	tcase_add_test(tests, each_operation_answers);
	tcase_add_test(tests, a_block_that_may_only_look_touches_nothing);
	tcase_add_test(tests, a_locked_port_is_never_switched);
	tcase_add_test(tests, digital_mode_is_only_lent);
	tcase_add_test(tests, the_table_is_that_of_the_standard_and_of_openapi);
	tcase_add_test(tests, a_bad_request_is_named_and_never_reaches_the_line);
	tcase_add_test(tests, the_name_outlasts_the_block);
	tcase_add_test(tests, a_teds_is_encoded_from_templates_and_properties);
}
