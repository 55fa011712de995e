// SPDX-License-Identifier: MIT
/* Events, status flags, resets, and objects that have gone (9.3.4). */
#include <poll.h>
#include <stdio.h>

#include "bench/bench.h"

#define PORT "{'MMIID': 0}"
#define SERIAL "{'XdcrChannelID': 1, 'PropertyName': 'serial'}"

static void start(int interface_class)
{
	add_port(0, interface_class);
	plug(0, 1, accelerometer("serial=1001"));
	start_block(TEDS_TBLOCK_ALLOW_WRITE);
}

static bool is_readable(int timeout_ms)
{
	return poll(&(struct pollfd){ teds_tblock_fd(block), POLLIN, 0 }, 1, timeout_ms) == 1;
}

/* The IDs of the events that are there, with blanks between them. */
static const char *event_ids(void)
{
	static char ids[128];
	size_t length = 0;

	*ids = '\0';
	for (const struct tree *event; (event = next_event());)
		length += (size_t)sprintf(ids + length, "%s%s", length ? " " : "",
					  json_at(event, "EventTypeID"));
	return ids;
}

static const char *set_flags(void)
{
	const struct tree *status =
		at(ask("GetTransducerInterfaceStatus", PORT), "TransducerInterfaceStatus");
	static char names[256];
	size_t length = 0;

	*names = '\0';
	for (const struct tree *flag = status->first; flag; flag = flag->next) {
		if (flag->integer)
			length += (size_t)sprintf(names + length, "%s%s", length ? " " : "",
						  flag->key);
	}
	return names;
}

START_TEST(what_has_gone_stays_inactive_and_comes_back_as_itself)
{
	const struct tree *reply;

	start(2);
	ck_assert(!is_readable(0) && !next_event());
	unplug(0, 1);
	announce(0);
	reply = ask("GetXdcrChannelProperty", SERIAL);
	assert_json(reply, "Property.Value", "1001");
	assert_holds(reply, "warnings", "has gone");
	refused(FAILED_INPUT_ARGUMENT, "GetPropertyList", "{'XdcrChannelID': 'rig'}",
		"there is no");
	ck_assert(is_readable(0));
	assert_json(next_event(), "",
		    "{'MMIID': 0, 'EventName': 'HOTSWAP_EVENT', 'EventTypeID': 1, "
		    "'EventDescription': 'unplug', 'Cause': 'unplug', 'URN': '2d-000000000001', "
		    "'Sequence': 1}");
	ck_assert(!is_readable(0));
	assert_json(ask("GetPublicXdcrList", ""), "PublicXdcrList.0.Active", "false");
	plug(0, 1, accelerometer("serial=1001"));
	announce(0);
	assert_json(ask("GetXdcrChannelProperty", SERIAL), "warnings", "absent");
	assert_json(ask("GetNumberOfPublicXdcrs", ""), "NumberOfPublicXdcrs", "1");
}
END_TEST

START_TEST(flags_stay_until_they_are_acknowledged)
{
	start(2);
	ask("RefreshTransducerInterface", PORT);
	ck_assert_str_eq(port_file(0, "rescan"), "1");
	ck_assert_str_eq(set_flags(), "REFRESH_EVENT Service_Request");
	unplug(0, 1);
	announce(0);
	ck_assert_str_eq(set_flags(), "HOTSWAP_EVENT REFRESH_EVENT Event_Missed Service_Request");
	assert_json(ask("GetTBlockStatus", ""), "TBlockStatus.MMIIDList", "[0]");
	ask("SetTransducerInterfaceStatus",
	    "{'MMIID': 0, 'TransducerInterfaceStatus': {'hotswap_event': false, "
	    "'REFRESH_EVENT': false, 'Event_Missed': false}}");
	ck_assert_str_eq(set_flags(), "");
	assert_json(ask("GetTBlockStatus", ""), "TBlockStatus.MMIIDList", "[]");
	ck_assert_str_eq(event_ids(), "2 1");
}
END_TEST

START_TEST(a_mask_holds_events_back_until_a_reset)
{
	start(2);
	ask("SetTransducerInterfaceEventMask",
	    "{'MMIID': 0, 'EventMask': {'REFRESH_EVENT': false}}");
	ask("RefreshTransducerInterface", PORT);
	ck_assert_str_eq(set_flags(), "REFRESH_EVENT");
	ask("ResetTransducerInterface", PORT);
	ck_assert_str_eq(set_flags(), "RESET_EVENT Service_Request");
	ask("RefreshTransducerInterface", PORT);
	ck_assert_str_eq(event_ids(), "3 2");
}
END_TEST

START_TEST(a_port_that_notices_no_plug_has_no_hotswap_event)
{
	start(1);
	ask("SetTransducerInterfaceEventMask",
	    "{'MMIID': 0, 'EventMask': {'HOTSWAP_EVENT': true}}");
	assert_json(ask("GetTransducerInterfaceEventMask", PORT), "EventMask.HOTSWAP_EVENT",
		    "false");
	unplug(0, 1);
	announce(0);
	ck_assert_str_eq(event_ids(), "2");
}
END_TEST

START_TEST(only_a_block_reset_drops_a_public_transducer)
{
	start(2);
	unplug(0, 1);
	ask("RefreshTransducerInterface", PORT);
	assert_json(ask("GetMMXdcrListInTransducerInterface", PORT), "MMXdcrList.0.Active",
		    "false");
	ask("ResetTransducerInterface", PORT);
	assert_json(ask("GetMMXdcrListInTransducerInterface", PORT), "MMXdcrList", "[]");
	assert_json(ask("GetNumberOfXdcrChannels", ""), "NumberOfXdcrChannels", "0");
	assert_json(ask("GetNumberOfPublicXdcrs", ""), "NumberOfPublicXdcrs", "1");
	ask("TBlockReset", "");
	assert_json(ask("GetNumberOfPublicXdcrs", ""), "NumberOfPublicXdcrs", "0");
}
END_TEST

START_TEST(damage_hides_the_values_at_once_and_is_told_when_it_lasts)
{
	const struct tree *tbom;

	start(2);
	damage(0, 1);
	announce(0);
	refused(COMMUNICATION_ERROR, "GetXdcrChannelProperty", SERIAL, "checksum");
	refused(COMMUNICATION_ERROR, "ReadParameter",
		"{'PublicXdcrID': 1, 'ParameterName': 'serial'}", "checksum");
	refused(COMMUNICATION_ERROR, "SetPropertyList", "{'XdcrChannelID': 1, 'PropertyList': []}",
		"checksum");
	tbom = ask("GetTBlockTBOM", "");
	assert_json(tbom, "TBOM.XdcrChannelList.0.PropertyList", "[]");
	assert_json(tbom, "TBOM.TransducerInterfaceList.0.MMXdcrList.0.TEDS", "null");
	ck_assert(is_readable(60000));
	ck_assert_str_eq(event_ids(), "2 8");
	ck_assert(!is_readable(0));
}
END_TEST

START_TEST(the_faults_of_a_line_have_their_ids)
{
	const struct tree *reply;

	start(2);
	put_file("short", "sys/mmi0/status");
	reply = ask("SelfTestTransducerInterface", PORT);
	assert_json(reply, "SelfTestResult", "0");
	assert_holds(reply, "warnings", "shorted");
	assert_holds(ask("GetXdcrChannelProperty", SERIAL), "warnings", "shorted");
	put_file("error", "sys/mmi0/status");
	announce(0);
	ck_assert_str_eq(event_ids(), "4 9");
	ck_assert_str_eq(set_flags(), "ERROR_EVENT Service_Request");
	put_file("ok", "sys/mmi0/status");
	plug(0, 2, accelerometer("serial=1001"));
	announce(0);
	ask("GetTBlockStatus", "");
	ck_assert(is_readable(60000));
	ck_assert(strstr(event_ids(), " 6"));
}
END_TEST

START_TEST(ports_come_and_go)
{
	ck_assert(!rename("sys", "later"));
	start_block(0);
	ck_assert(!rename("later", "sys"));
	add_port(3, 2);
	plug(3, 1, accelerometer("serial=1001"));
	announce(3);
	assert_json(ask("GetAssociatedTransducerInterfaces", ""), "TransducerInterfaceList", "[3]");
	ck_assert(!rename("sys", "earlier"));
	announce(3);
	assert_json(ask("GetAssociatedTransducerInterfaces", ""), "TransducerInterfaceList", "[]");
	ck_assert_str_eq(event_ids(), "1 1");
}
END_TEST

START_TEST(news_that_a_request_has_passed_over_keeps_the_descriptor_readable)
{
	add_port(1, 2);
	start(2);
	plug(1, 2, accelerometer("serial=1002"));
	announce(1);
	ask("GetXdcrChannelProperty", SERIAL);
	ck_assert(is_readable(60000));
	ck_assert_str_eq(event_ids(), "1");
}
END_TEST

START_TEST(the_inactive_and_the_events_are_bounded)
{
	const struct teds_document *sensor = accelerometer("serial=1001");

	start(2);
	for (int i = 1; i <= 600; i++) {
		unplug(0, i);
		plug(0, i + 1, sensor);
		announce(0);
		ask("GetTBlockStatus", "");
	}
	assert_json(ask("GetNumberOfXdcrChannels", ""), "NumberOfXdcrChannels", "257");
	assert_json(ask("GetAssociatedXdcrChannelList", ""), "AssociatedXdcrChannelList.0", "345");
	assert_json(next_event(), "Sequence", "177"); /* of 1200, the last 1024 */
}
END_TEST

void add_tests(TCase *tests)
{
	add_bench(tests);
	tcase_add_test(tests, what_has_gone_stays_inactive_and_comes_back_as_itself);
	tcase_add_test(tests, flags_stay_until_they_are_acknowledged);
	tcase_add_test(tests, a_mask_holds_events_back_until_a_reset);
	tcase_add_test(tests, a_port_that_notices_no_plug_has_no_hotswap_event);
	tcase_add_test(tests, only_a_block_reset_drops_a_public_transducer);
	tcase_add_test(tests, damage_hides_the_values_at_once_and_is_told_when_it_lasts);
	tcase_add_test(tests, the_faults_of_a_line_have_their_ids);
	tcase_add_test(tests, ports_come_and_go);
	tcase_add_test(tests, news_that_a_request_has_passed_over_keeps_the_descriptor_readable);
	tcase_add_test(tests, the_inactive_and_the_events_are_bounded);
}
