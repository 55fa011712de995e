// SPDX-License-Identifier: MIT
/* Properties, public transducers and their parameters, and writing them (9.2.5, 9.2.10). */
#include <stdio.h>

#include "bench/bench.h"

#define PARAMETER(name) "{'PublicXdcrID': 'rig', 'ParameterName': '" name "'"
#define PROPERTY(name) "{'XdcrChannelID': 1, 'PropertyName': '" name "'"
#define SENSITIVITY (0.1 / 9.80665)

static void start_one(const struct teds_document *document)
{
	add_port(0, 2);
	plug(0, 1, document);
	start_block(TEDS_TBLOCK_ALLOW_WRITE);
}

static void start_triaxial(void)
{
	add_port(1, 2);
	add_port(2, 2);
	plug(1, 2, accelerometer("serial=1001", "Direction=x", "MeasID=11"));
	plug(2, 3, accelerometer("serial=1001", "Direction=y", "MeasID=12"));
	start_one(accelerometer("serial=1001", "Direction=z", "MeasID=13"));
}

START_TEST(a_property_has_the_limits_of_its_template)
{
	const struct tree *reply;

	start_one(accelerometer("RefTemp=23"));
	assert_json(ask("GetXdcrChannelProperty", PROPERTY("reftemp") "}"), "Property",
		    "{'Name': 'RefTemp', 'Value': 23.0, 'Units': '°C', "
		    "'Description': 'Reference temperature', 'Disabled': false, 'MinValue': 15.0, "
		    "'MaxValue': 30.0, 'QuantizationStep': 0.5, 'AccessLevel': 'CAL', "
		    "'Exposed': true}");
	reply = ask("GetXdcrChannelProperty", PROPERTY("Sens@Ref") "}");
	ck_assert_double_eq_tol(at(reply, "Property.Value")->real, SENSITIVITY, 2e-6);
	ck_assert_double_eq_tol(at(reply, "Property.QuantizationStep")->real, SENSITIVITY * 3e-4,
				1e-9);
	ck_assert_double_eq_tol(at(reply, "Property.MaxValue")->real, 172, 0.5);
	assert_holds(ask("GetXdcrChannelProperty", PROPERTY("Axis") "}"), "",
		     "'EnumerantList': ['x', 'y', 'z']");
	assert_json(ask("GetXdcrChannelProperty", PROPERTY("CalInitials") "}"), "Property.MaxValue",
		    "3");
}
END_TEST

START_TEST(a_list_is_one_safe_write_of_what_differs)
{
	char arguments[16384];
	char *change;

	start_one(accelerometer("serial=1001"));
	snprintf(arguments, sizeof(arguments), "{'XdcrChannelID': 1, 'PropertyList': %s}",
		 json_at(ask("GetPropertyList", "{'XdcrChannelID': 1}"), "PropertyList"));
	ask("SetPropertyList", arguments);
	ck_assert_uint_eq(count_backups(), 0);
	change = strstr(arguments, "'MeasID', 'Value': 1");
	change[strlen("'MeasID', 'Value': ")] = '7';
	memcpy(strstr(arguments, "'Positive'"), "'Negative'", strlen("'Negative'"));
	ask("SetPropertyList", arguments);
	ck_assert_uint_eq(count_backups(), 1);
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 7);
	ck_assert_str_eq(teds_field_text(field_at(stored(0, 1), "Sign")), "Negative");
	assert_json(ask("GetXdcrChannelProperty", PROPERTY("MeasID") "}"), "Property.Value", "7");
}
END_TEST

START_TEST(a_value_takes_its_unit_and_a_slip_is_warned_of)
{
	start_one(accelerometer("serial=1001"));
	assert_holds(ask("SetXdcrChannelProperty",
			 PROPERTY("Sens@Ref") ", 'Property': {'Value': 1, 'Units': 'V/g'}}"),
		     "warnings", "times what it was");
	ck_assert_double_eq_tol(number_at(stored(0, 1), "Sens@Ref"), 10 * SENSITIVITY, 2e-5);
}
END_TEST

START_TEST(a_write_is_to_what_the_sensor_holds_and_not_to_the_cache)
{
	start_one(accelerometer("serial=1001"));
	unplug(0, 1);
	plug(0, 1, accelerometer("serial=1001", "MeasID=5", "CalInitials=ABC"));
	ask("SetXdcrChannelProperty", PROPERTY("MeasID") ", 'Property': 1}");
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 1);
	ck_assert_str_eq(teds_field_text(field_at(stored(0, 1), "CalInitials")), "ABC");
	unplug(0, 1);
	plug(0, 1, accelerometer("serial=2002"));
	refused(COMMUNICATION_ERROR, "SetXdcrChannelProperty",
		PROPERTY("MeasID") ", 'Property': 9}", "another Basic TEDS");
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 1);
}
END_TEST

START_TEST(the_copy_is_marked_and_lasts_until_an_update)
{
	const struct tree *reply;

	start_one(accelerometer("serial=1001"));
	ask("WriteParameter", PARAMETER("MeasID") ", 'Parameter': 8}");
	reply = ask("ReadParameter", PARAMETER("MeasID") "}");
	assert_json(reply, "Parameter.Value", "8");
	assert_holds(reply, "warnings", "copy");
	assert_json(ask("GetXdcrChannelProperty", PROPERTY("MeasID") "}"), "Property.Value", "1");
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 1);
	assert_json(ask("UpdateAndReadParameter", PARAMETER("MeasID") "}"), "Parameter.Value", "1");
}
END_TEST

START_TEST(a_column_of_a_table_is_a_series)
{
	start_one(make_document("25 40", "manufacturer_id=61", "CalTable=2",
				"CalTable[0].CalPoint_RangeValue=1",
				"CalTable[1].CalPoint_RangeValue=2", NULL));
	assert_holds(ask("ReadParameter", PARAMETER("CalTable.CalPoint_RangeValue") "}"), "",
		     "'Type': 'ScalarSeries', 'Value': [1.0, 2.0]");
	refused(FAILED_INPUT_ARGUMENT, "WriteAndUpdateParameter",
		PARAMETER("CalTable.CalPoint_RangeValue") ", 'Parameter': [3]}", "array of 2");
	ask("WriteAndUpdateParameter",
	    PARAMETER("CalTable.CalPoint_RangeValue") ", 'Parameter': [1, -4]}");
	ck_assert_double_eq_tol(number_at(stored(0, 1), "CalTable[1].CalPoint_RangeValue"), -4,
				1e-3);
}
END_TEST

START_TEST(a_switch_is_a_setpoint_that_other_parameters_follow)
{
	const struct tree *reply;

	start_one(make_document("25", "manufacturer_id=61", "Extended functionality=Programmable",
				"DefaultFR=2", "Sens@Ref[10]=1V/(m/s²)", "Sens@Ref[01]=0.1V/(m/s²)",
				NULL));
	reply = ask("ReadParameter", PARAMETER("Sens") "}");
	assert_json(reply, "Parameter.Value", "'10'");
	assert_json(reply, "Parameter.MetaData.ParameterInterpretation", "'PI_CONTROL_SETPOINT'");
	assert_holds(
		reply, "Parameter.MetaData.ExtendedFNList.0.FunctionalStateList.1",
		"'01', 'Description': 'Sensitivity, low range', 'Default': false, 'Active': true");
	assert_holds(ask("ReadParameter", PARAMETER("Sens@Ref[01]") "}"), "",
		     "'Active': false, 'Permission': 'Read'");
	ask("WriteParameter", PARAMETER("Sens") ", 'Parameter': 'low'}");
	ck_assert_double_eq_tol(
		at(ask("ReadParameter", PARAMETER("Sens@Ref") "}"), "Parameter.Value")->real, 0.1,
		1e-4);
	refused(SERVICE_UNAVAILABLE, "WriteAndUpdateParameter",
		PARAMETER("Sens") ", 'Parameter': 'low'}", "needs 2 switches");
}
END_TEST

START_TEST(three_axes_are_one_vector)
{
	start_triaxial();
	assert_json(ask("GetPublicXdcrList", ""), "PublicXdcrList",
		    "[{'PublicXdcrID': 1, 'Active': true, 'Type': 'VECTOR', 'Dimension': 3, "
		    "'CoordinateSystem': 'CC_CARTESIAN', 'ParameterInterpretation': 'PI_SENSOR', "
		    "'AssociatedXdcrChannels': [2, 3, 1]}]");
	assert_holds(ask("ReadParameter", PARAMETER("MeasID") "}"), "",
		     "'Type': 'Vector', 'Value': [11, 12, 13]");
	ask("ExposeProperty", PROPERTY("MeasID") ", 'Expose': false}");
	ask("RefreshTransducerInterface", "{'MMIID': 0}");
	assert_holds(ask("GetParameterNameList", "{'PublicXdcrID': 1}"), "",
		     "'CalPeriod', 'MeasID/2', 'user_text', 'MeasID/3']");
	assert_holds(ask("ReadParameter", PARAMETER("MeasID/3") "}"), "",
		     "'Type': 'Scalar', 'Value': 12,");
	refused(FAILED_INPUT_ARGUMENT, "ReadParameter", PARAMETER("MeasID") "}", "does not expose");
}
END_TEST

START_TEST(a_vector_is_written_only_if_each_member_can_be)
{
	start_triaxial();
	refused(FAILED_INPUT_ARGUMENT, "WriteAndUpdateParameter",
		PARAMETER("MeasID") ", 'Parameter': [1, 2]}", "one for each member");
	refused(FAILED_INPUT_ARGUMENT, "WriteAndUpdateParameter",
		PARAMETER("MeasID") ", 'Parameter': [1, 2, 9999]}", "2046");
	put_file("1", "sys/mmi0/locked");
	refused(BUSY, "WriteAndUpdateParameter", PARAMETER("MeasID") ", 'Parameter': [1, 2, 3]}",
		"locked");
	ck_assert_uint_eq(count_backups(), 0);
	put_file("0", "sys/mmi0/locked");
	ask("WriteAndUpdateParameter", PARAMETER("MeasID") ", 'Parameter': [1, 2, 3]}");
	ck_assert_double_eq(number_at(stored(1, 2), "MeasID"), 1);
	ck_assert_double_eq(number_at(stored(0, 1), "MeasID"), 3);
}
END_TEST

START_TEST(an_axis_may_move_to_another_port)
{
	start_triaxial();
	unplug(2, 3);
	announce(2);
	assert_holds(ask("GetPublicXdcrList", ""), "",
		     "'Active': false, 'Type': 'VECTOR', 'Dimension': 3");
	refused(COMMUNICATION_ERROR, "UpdateAndReadParameter", PARAMETER("MeasID") "}", "has gone");
	add_port(3, 2);
	plug(3, 3, accelerometer("serial=1001", "Direction=y"));
	announce(3);
	assert_json(ask("GetNumberOfPublicXdcrs", ""), "NumberOfPublicXdcrs", "1");
	assert_json(ask("GetAssociatedXdcrChannelListInPublicXdcr", "{'PublicXdcrID': 1}"),
		    "AssociatedXdcrChannels", "[2, 4, 1]");
	ask("SetXdcrChannelProperty", PROPERTY("Direction") ", 'Property': null}");
	assert_json(ask("GetAssociatedXdcrChannelListInPublicXdcr", "{'PublicXdcrID': 1}"),
		    "AssociatedXdcrChannels", "[2, 4]");
}
END_TEST

START_TEST(grouping_properties_outrank_the_direction)
{
	static const char tdl[] = "Template 61, 8, 1, \"Group\"\nTDL_Version_Number 2\n"
				  "%GroupType, \"\", CAL, 2, UnInt, \"\", \"\"\n"
				  "%CoordinateSystem, \"\", CAL, 3, UnInt, \"\", \"\"\n"
				  "%MemberIndex, \"\", CAL, 4, UnInt, \"\", \"\"\nEndTemplate\n";
	static const char *const members[][4] = {
		{ "GroupType=1", "MemberIndex=1", "CoordinateSystem=1", "Direction=x" },
		{ "GroupType=1", "MemberIndex=0", "CoordinateSystem=3", "Direction=y" },
		{ "GroupType=0", "MemberIndex=2", "CoordinateSystem=3", "Direction=z" },
	};
	const struct teds_document *documents[3];
	struct teds_vector vector;
	const struct tree *reply;

	assert_ok(teds_context_add_tdl(context, "group.tdl", tdl, strlen(tdl), &error));
	for (int i = 0; i < 3; i++) {
		documents[i] =
			make_document("25 61/1", "manufacturer_id=61", "serial=5", members[i][0],
				      members[i][1], members[i][2], members[i][3], NULL);
		add_port(i, 2);
		plug(i, i + 1, documents[i]);
	}
	ck_assert(!teds_vector_find(documents, 3, 2, &vector));
	ck_assert(teds_vector_find(documents, 3, 0, &vector));
	ck_assert(vector.count == 2 && vector.members[0] == 1 && vector.members[1] == 0);
	start_block(0);
	reply = ask("GetPublicXdcrList", "");
	assert_json(reply, "PublicXdcrList.0.AssociatedXdcrChannels", "[2, 1]");
	assert_json(reply, "PublicXdcrList.0.CoordinateSystem", "'CC_SPHERICAL'");
	assert_json(reply, "PublicXdcrList.1.Type", "'SCALAR'");
}
END_TEST

static void save_virtual(const struct teds_document *document)
{
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, TEDS_FORM_JSON, TEDS_CHIP_NONE, 0, &data, &size, &error));
	put_file((char *)data, "side.json");
	free(data);
}

START_TEST(a_virtual_teds_takes_part)
{
	put_file("[side]\nteds = side.json\ninput = iio:adc/voltage0\n"
		 "[lost]\nteds = lost.ted\ninput = iio:adc/voltage1\n",
		 "channels.conf");
	save_virtual(accelerometer("serial=1001", "Direction=x", "MeasID=4"));
	start_one(accelerometer("serial=1001", "Direction=y"));
	assert_json(ask("ReadParameter", PARAMETER("MeasID") "}"), "Parameter.Value", "[4, 1]");
	save_virtual(accelerometer("serial=1001", "Direction=x", "MeasID=5"));
	assert_json(ask("UpdateAndReadParameter", PARAMETER("MeasID") "}"), "Parameter.Value",
		    "[5, 1]");
	refused(FAILED_INPUT_ARGUMENT, "SetXdcrChannelProperty",
		"{'XdcrChannelID': 'side', 'PropertyName': 'MeasID', 'Property': 2}", "virtual");
	refused(COMMUNICATION_ERROR, "GetPropertyList", "{'XdcrChannelID': 'lost'}", "lost.ted");
	put_file("", "channels.conf");
	ask("TBlockReset", "");
	assert_json(ask("GetAssociatedXdcrChannelList", ""), "AssociatedXdcrChannelList", "[1]");
}
END_TEST

void add_tests(TCase *tests)
{
	add_bench(tests);
	tcase_add_test(tests, a_property_has_the_limits_of_its_template);
	tcase_add_test(tests, a_list_is_one_safe_write_of_what_differs);
	tcase_add_test(tests, a_value_takes_its_unit_and_a_slip_is_warned_of);
	tcase_add_test(tests, a_write_is_to_what_the_sensor_holds_and_not_to_the_cache);
	tcase_add_test(tests, the_copy_is_marked_and_lasts_until_an_update);
	tcase_add_test(tests, a_column_of_a_table_is_a_series);
	tcase_add_test(tests, a_switch_is_a_setpoint_that_other_parameters_follow);
	tcase_add_test(tests, three_axes_are_one_vector);
	tcase_add_test(tests, a_vector_is_written_only_if_each_member_can_be);
	tcase_add_test(tests, an_axis_may_move_to_another_port);
	tcase_add_test(tests, grouping_properties_outrank_the_direction);
	if (HAVE_INI)
		tcase_add_test(tests, a_virtual_teds_takes_part);
}
