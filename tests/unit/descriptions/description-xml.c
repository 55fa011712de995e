// SPDX-License-Identifier: MIT
/* Device descriptions in XML. */
#include <stdio.h>

#include "descriptions/description.h"
#include "support/support.h"
#include "support/wire.h"

#define GEOMETRY \
	"<StartAddress> 0x0100 </StartAddress><Pages> 2 </Pages><PageLength> 8 </PageLength>"
#define READ "<Read><ReadMemory>{M} F0 {A0} {A1} {R}</ReadMemory></Read>"
#define BANK(inside) "<MemoryBank attributes='ReadWrite'>" inside "</MemoryBank>"

/* Every element and attribute of Annex F, the misspelt ones too. */
static const char everything[] =
	"<Description>\n  Test\n  chip\n</Description><!-- a comment -->"
	"<MemoryBank attributes='WriteOnce'><Description>Register</Description>" GEOMETRY
	"<Write><WriteAppReg>{M} 99 {A0} {A1} {D0} {D1}</WriteAppReg>"
	"<ReadAppReg>{M} C3 {d0} {d1}</ReadAppReg><CopyAndLock>{M} 5A</CopyAndLock>"
	"<Program>{U}</Program><ReadVerify>{d0}</ReadVerify></Write>" READ
	"<CRCInformation><CRCStartBitPageLocation>0</CRCStartBitPageLocation>"
	"<CRCBitLength>8</CRCBitLength></CRCInformation></MemoryBank>"
	"<SwitchChannel attributes='HighSide'><Description>Main</Description>"
	"<ReadLatch AndMask='0x04' Polarity='0'>{M} 21 {d0}</ReadLatch>"
	"<ReadLevel AndMask='0x02' Polarity='0x02'>{M} 22 {d0}</ReadLevel>"
	"<ReadActivity AndMask='0x10' Polarity='16'>{M} 23 {d0}</ReadActivity>"
	"<EnableLatch>{M} 24</EnableLatch><DisableLatch><![CDATA[{M} 25]]></DisableLatch>"
	"</SwitchChannel><TemperatureChannel min='-40' max='85' step='0.5'>"
	"<Setup><WriteScatchPad>{M} 31</WriteScatchPad><CopyScatchPad>32</CopyScatchPad></Setup>"
	"<Read><Recall>{M} 33</Recall><Conversion>{M} {P} 34 {L,9} {N} {FF}</Conversion>"
	"<Result>{M} 35 {d0} {d1}</Result></Read></TemperatureChannel>";

static enum teds_status add(const char *xml)
{
	return teds_context_add_descriptions(context, "test.xml", xml, strlen(xml), &error);
}

static enum teds_status add_device(const char *family, const char *inside)
{
	static char xml[8192];

	snprintf(
		xml, sizeof(xml),
		"<?xml version='1.0'?>\n<DeviceDescriptions>\n<Device FamilyCode='%s'>\n%s</Device>"
		"</DeviceDescriptions>",
		family, inside);
	return add(xml);
}

static const struct part *part_of_everything(enum teds_part kind)
{
	assert_ok(add_device("0x7E", everything));
	return description_part(description_find(context, 0x7e), kind, 0);
}

START_TEST(a_bank_is_read_from_its_start_address_and_not_written_with_12_volts)
{
	const struct bank *bank = &part_of_everything(TEDS_PART_BANK)->bank;
	uint8_t data[2];

	ck_assert_str_eq(teds_context_family_title(context, 0x7e), "Test chip");
	ck_assert(!bank->checksum_elsewhere);
	assert_ok(bank_read(wire_with_replies("0011223344", NULL), bank, 3, data, 2, &error));
	ck_assert_mem_eq(data, "\x33\x44", 2);
	ck_assert_ptr_nonnull(strstr(wire_requests(), "select write:f00001 read:16"));
	assert_fails(bank_write(wire_with_replies("", NULL), bank, 0, data, 1, &error),
		     TEDS_ERR_UNSUPPORTED, "12 V");
	ck_assert_uint_eq(wire_transactions(), 0);
}
END_TEST

START_TEST(a_switch_is_judged_by_mask_and_polarity_and_read_back)
{
	const struct switch_channel *channel = &part_of_everything(TEDS_PART_SWITCH)->channel;
	bool on;

	for (size_t i = 0; i < ARRAY_SIZE(channel->readings); i++) {
		assert_ok(switch_read(wire_with_replies("13", NULL), &channel->readings[i], &on,
				      &error));
		ck_assert(on);
		assert_ok(switch_read(wire_with_replies("ec", NULL), &channel->readings[i], &on,
				      &error));
		ck_assert(!on);
	}
	assert_ok(switch_set(wire_with_replies("04", NULL), channel, false, &error));
	ck_assert_ptr_nonnull(strstr(wire_requests(), "select write:25 | select write:21 read:1"));
	assert_fails(switch_set(wire_with_replies("04", NULL), channel, true, &error),
		     TEDS_ERR_VERIFY, "does not follow");
}
END_TEST

START_TEST(the_steps_of_an_operation_run_in_order_as_one_transaction)
{
	const struct part *part = part_of_everything(TEDS_PART_THERMOMETER);
	double celsius;

	assert_ok(thermometer_read(wire_with_replies("ceff", NULL), &part->thermometer, &celsius,
				   &error));
	ck_assert_double_eq(celsius, -25);
	ck_assert_str_eq(wire_requests(),
			 "select write:33 select power:34:9 expect:ff select write:35 read:2");
	assert_ok(sequence_write(wire_with_replies("", NULL), &part->setup, 0, NULL, &error));
	ck_assert_str_eq(wire_requests(), "select write:3132");
}
END_TEST

START_TEST(the_first_description_added_wins_even_over_a_built_in_one)
{
	ck_assert_str_eq(teds_context_family_title(context, 0x28), "DS18B20 thermometer");
	assert_ok(add_device("0x28", "<Description>first</Description>"));
	assert_ok(add_device("0x28", "<Description>second</Description>"));
	ck_assert_str_eq(teds_context_family_title(context, 0x28), "first");
}
END_TEST

START_TEST(a_mistake_is_named_with_its_line_and_nothing_of_the_file_is_kept)
{
	static const char *const cases[][2] = {
		{ BANK(GEOMETRY), "test.xml: line 4: <MemoryBank>: needs <Read>" },
		{ BANK(GEOMETRY "<Read>\n<Step>{M} G0</Step></Read>"), "line 5: <Step>: 'G0'" },
		{ BANK(GEOMETRY "<Read>{M} F0 {A0} {R}</Read>"), "{A0} to {A3}" },
		{ BANK(GEOMETRY "<Read>{M} F0 {A0} {A1}</Read>"), "{R} or {d0}" },
		{ BANK(GEOMETRY READ "<Write>{M} {A0} {A1} {D0} {d0} {d1}</Write>"),
		  "no more {d0}" },
		{ BANK("<Pages>65536</Pages><PageLength>65536</PageLength><StartAddress>0</StartAddress>"),
		  "65536 bytes" },
		{ BANK("<Pages>1</Pages><StartAddress>0080</StartAddress>"),
		  "StartAddress from 0x0" },
		{ "<SwitchChannel/>", "<ReadLatch>" },
		{ "<SwitchChannel><ReadLatch AndMask='1' Polarity='2'>{M} {d0}</ReadLatch></SwitchChannel>",
		  "Polarity" },
		{ "<TemperatureChannel min='0' max='1' step='1'><Read>{M}</Read></TemperatureChannel>",
		  "a result" },
		{ "<TemperatureChannel min='0' max='hot' step='1'/>", "as numbers" },
		{ "</Device><Device FamilyCode='0x7e'>", "of its own" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_fails(add_device("0x7E", cases[i][0]), TEDS_ERR_SYNTAX, cases[i][1]);
	assert_fails(add_device("28", ""), TEDS_ERR_SYNTAX, "FamilyCode from 0x0 to 0xFF");
	ck_assert_ptr_null(teds_context_family_title(context, 0x7e));
}
END_TEST

START_TEST(entities_and_other_kinds_of_xml_are_refused)
{
	ck_assert_int_ne(
		add("<!DOCTYPE d [<!ENTITY e 'x'>]><DeviceDescriptions><Device FamilyCode='1'>"
		    "<Description>&e;</Description></Device></DeviceDescriptions>"),
		TEDS_OK);
	assert_fails(add("<html/>"), TEDS_ERR_NOT_FOUND, "<DeviceDescriptions>");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_bank_is_read_from_its_start_address_and_not_written_with_12_volts);
	tcase_add_test(tests, a_switch_is_judged_by_mask_and_polarity_and_read_back);
	tcase_add_test(tests, the_steps_of_an_operation_run_in_order_as_one_transaction);
	tcase_add_test(tests, the_first_description_added_wins_even_over_a_built_in_one);
	tcase_add_test(tests, a_mistake_is_named_with_its_line_and_nothing_of_the_file_is_kept);
	tcase_add_test(tests, entities_and_other_kinds_of_xml_are_refused);
}
