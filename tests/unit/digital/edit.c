// SPDX-License-Identifier: MIT
/* teds_document_new() and teds_document_set() on blocks. */
#include <stdio.h>

#include "support/blocks.h"

/* @start is a kind for a new block, or the contents of one; "|" parts the assignments. */
static enum teds_status edit(const char *start, const char *assignments,
			     struct teds_document **document)
{
	enum teds_status status = TEDS_OK;

	*document = strchr(start, '/') ? make_document(start, NULL) : sound_block(start, 0);
	while (*assignments && !status) {
		size_t length = strcspn(assignments, "|");
		char assignment[600];

		snprintf(assignment, sizeof(assignment), "%.*s", (int)length, assignments);
		status = try_edit(document, assignment);
		assignments += length + (assignments[length] == '|');
	}
	return status;
}

static const struct {
	const char *start;
	const char *assignments;
	const char *expected;
} edits[] = {
	{ "1451.0/meta",
	  "UUID=108979\" N 432458\" E 2012-01-01|OholdOff=500ms|TestTime=0|MaxChan=2",
	  DOT0_META "040A" A_UUID "0A04 3F000000 0C04 00000000 0D02 0002" },
	{ DOT0_META, "UUID=0.00028° S, 0.00056° W, 2020-01-02T01:00:10+01:00, manufacturer 5",
	  DOT0_META "040A 00 00 08 00 00 95 F9 00 21 C1" },
	{ DOT0_META, "SubMember=255|Version=2|UUID=00112233-4455-6677-8899-aabbccddeeff",
	  "03 05 00 FF 01 02 01 0410 00112233445566778899AABBCCDDEEFF" },
	{ DOT0_META "0A04 3F800000 0D01 01", "SHoldOff=2",
	  DOT0_META "0A04 3F800000 0B04 40000000 0D01 01" },
	{ DOT0_META "0A04 3F800000 0D01 01", "OholdOff=none|MaxChan=2", DOT0_META "0D02 0002" },
	{ DOT0_META, "VGroup.MemList=1,2|VGroup.GrpType=complex|VGroup#2.MemList=[3; 4]",
	  DOT0_META "0F09 140107 1504 00010002 0F06 1504 00030004" },
	{ DOT0_META "0F03 140101 0F03 140102", "VGroup#1=absent|VGroup=new",
	  DOT0_META "0F03 140102 0F00" },
	{ DOT0_META "0D02 0001", "Type200=be ef|TupleLength=2",
	  "03 04 00 01 01 02 0D 0002 0001 C8 0002 BEEF" },
	{ DOT0_CHANNEL, "PhyUnits=m/s^2|SigBits=12",
	  DOT0_CHANNEL "0C09 320100 350182 37017C 1204 2A02 000C" },
	{ DOT0_CHANNEL "0C09 350182 390180 3C0101", "PhyUnits=K",
	  DOT0_CHANNEL "0C0C 320100 350180 390182 3C0101" },
	{ DOT0_CHANNEL, "PhyUnits=log10(m/m)|Meters=-0.5", DOT0_CHANNEL "0C06 320103 35017F" },
	{ "03 05 00 FF 03 02 01", "PhyUnits=V",
	  "03 05 00 FF 03 02 01 0C0B 00 8080 84 82 7A 7E 808080 00" },
	/* An uncertainty is a difference. */
	{ DOT0_CHANNEL "0C03 390182", "LowLimit=26.85degC|OError=2degC",
	  DOT0_CHANNEL "0C03 390182 0D04 43960000 0F04 40000000" },
	{ DOT0_CHANNEL, "DAngles=0,5; 2|Directon=-x",
	  DOT0_CHANNEL "2501 02 2608 3F000000 40000000" },
	{ DOT0_CALIBRATION, "CellNum=256|OConvert=none|CalInrvl=-1.5",
	  DOT0_CALIBRATION "0B08 00000001 9DCD6500 1001 00 1604 3202 0100" },
	{ "1451.0/calibration",
	  "LstCalDt=2001-09-09T01:46:40Z|CalInrvl=365days|Element=0|XdcrBlk.ChanNum=1|XdcrBlk.ChanKey=0|"
	  "Degree=1|LoBndry=0 100|HiBndry=200|OTable=0 100|XdcrBlk#2.OTable=5|XdcrBlk#2.HiBndry=10|"
	  "XdcrBlk#2.LoBndry=0|XdcrBlk#2.Degree=1|XdcrBlk#2.ChanKey=0|XdcrBlk#2.ChanNum=2|"
	  "XdcrBlk#2.Element=1|CellNum=0|CoefBlk.CoefSet=1,2,3,4|CoefBlk#2.CellNum=1|"
	  "CoefBlk#2.CoefSet=10, 20, 30, 40",
	  DOT0_TWO_INPUTS },
	{ "1451.0/name", "TCName=none", "03 04 00 0C 01 01 0401 00 0504 6E6F6E65" },
	{ "1451.2/channel",
	  "Calibration_Key=cal_fixed|Physical_Units=K|Lower_Range_Limit=200|Upper_Range_Limit=400|"
	  "Worst-Case_Uncertainty=0.5|Channel_Data_Model_Length=2|Channel_Model_Significant_Bits=12|"
	  "Channel_Update_Time=0.5|Channel_Read_Setup_Time=0.25|Channel_Sampling_Period=1|"
	  "Channel_Warm-Up_Time=2|Channel_Aggregated_Hold-Off_Time=0.25",
	  DOT2_CHANNEL },
	{ "1451.2/calibration",
	  "Last_Calibration_Date-Time=1000000000|Calibration_Interval=365d|"
	  "Correction_Input_Channel_List=1 2|Number_of_Segments_List=2 1|"
	  "Segment_Boundary_Values_Table=0 100 200 0 10|Segment_Offset_Values_Table=0 100 5|"
	  "Multinomial_Coefficient_Table=1 2 3 4 10 20 30 40",
	  DOT2_TWO_INPUTS },
	{ DOT2_META_START "0000",
	  "Group_Type=rectangular|Member_Channel_Numbers_List=1,2,0|Channel_Grouping#2.Group_Type=5",
	  DOT2_META_START "0008 02 01 03 010200 05 00" },
	{ DOT2_META_START "0004 01 00 01 01", "Channel_Grouping=absent", DOT2_META_START "0000" },
	{ "1451.2/meta-id", "Model_Number=B|Group_Name=G|Group_Name#2=H",
	  "01 19 <000019 00 0142 00 00 00 0000 0005 02 0147 0148>" },
	{ "1451.2/calibration-id", "Calibration_Description=OK",
	  "01 19 0009 000019 0002 4F4B FF41" },
	{ "1451.2/end-user", "Language_Sub-Block#2.Language=de|Language_Sub-Block#1.Language=fr",
	  "02 22 16 <000022 0000> <000016 0000>" },
	{ "1451.2/end-user", "End-Users'_Data=ä␀|Character_Set=12|Code_Format=UTF-8",
	  "01 19 <0C0619 0002 C3A4>" },
	{ "1451.2/end-user", "Character_Set=JIS X 0208|Code_Format=2 bytes|End-Users'_Data=日本",
	  "01 19 <0F0119 0004 467C 4B5C>" },
	{ "1451.2/end-user", "Character_Set=15|Code_Format=ISO 2022|End-Users'_Data=日",
	  "01 19 <0F0319 0008 1B2442 467C 1B2842>" },
	{ "1451.2/extension", "Data=c0ffee", "C0FFEE" },
};

START_TEST(edits_give_the_bytes_of_the_standard)
{
	struct bytes expected = framed(edits[_i].expected);
	struct teds_document *document;
	enum teds_status status = edit(edits[_i].start, edits[_i].assignments, &document);

	if (strstr(edits[_i].assignments, "Character_Set") && status && !has_converters()) {
		assert_fails(status, TEDS_ERR_RANGE, "cannot be written");
		return;
	}
	assert_ok(status);
	assert_encodes_to(document, &expected);
}
END_TEST

static const struct {
	const char *start;
	const char *assignments;
	enum teds_status status;
	const char *part;
} refusals[] = {
	{ "1451.0/meta", "MaxChan=0", TEDS_ERR_RANGE, "1 or more" },
	{ "1451.0/meta", "MaxChan=65536", TEDS_ERR_RANGE, "0 to 65535" },
	{ "1451.0/meta", "MaxChn=1", TEDS_ERR_NOT_FOUND, "the nearest is MaxChan" },
	{ "1451.0/meta", "OholdOff=1e39", TEDS_ERR_RANGE, "Float32" },
	{ "1451.0/meta", "OholdOff=1V", TEDS_ERR_UNIT, "converts to s" },
	{ "1451.0/meta", "UUID=91 N 0 E 2020-01-01", TEDS_ERR_SYNTAX, "not a UUID" },
	{ "1451.0/meta", "MemList=1", TEDS_ERR_AMBIGUOUS, "CGroup.MemList" },
	{ "1451.0/meta", "CGroup#2.MemList=1", TEDS_ERR_NOT_FOUND, "the next to add is CGroup#1" },
	{ "1451.0/meta", "CGroup=1", TEDS_ERR_INVALID, "is a container" },
	{ "1451.0/meta", "CGroup.MemList=1,5 2,5", TEDS_ERR_AMBIGUOUS, "commas" },
	{ "1451.0/meta", "TupleLength=5", TEDS_ERR_RANGE, "1 to 4" },
	{ "1451.0/meta", "MaxChan#2=1", TEDS_ERR_INVALID, "does not repeat" },
	{ "1451.0/channel", "CalKey=2", TEDS_ERR_RANGE, "CAL_NONE, CAL_SUPPLIED, CAL_CUSTOM" },
	{ "1451.0/channel", "PhyUnits=mV", TEDS_ERR_UNIT, "has a prefix" },
	{ "1451.0/channel", "PhyUnits=C", TEDS_ERR_UNIT, "an offset" },
	{ "1451.0/channel", "DAngles=1", TEDS_ERR_INVALID, "takes 2 numbers" },
	{ "1451.0/calibration", "LstCalDt=2024-01-01T25:00", TEDS_ERR_SYNTAX, "not a time" },
	{ "1451.2/calibration", "Last_Calibration_Date-Time=2107-01-01", TEDS_ERR_RANGE, "2106" },
	{ "1451.2/calibration", "Multinomial_Coefficient_Table=1 2 3", TEDS_ERR_INVALID,
	  "needs 2" },
	{ "1451.2/calibration", "Segment_Boundary_Values_Table=2 1", TEDS_ERR_INVALID, "ascend" },
	{ "1451.2/calibration", "Number_of_Correction_Input_Channels=2", TEDS_ERR_INVALID,
	  "computed" },
	{ "1451.2/calibration",
	  "Correction_Input_Channel_List=1 2 3|Channel_Degree_List=255 255 255", TEDS_ERR_LIMIT,
	  "limit" },
	{ "1451.2/channel", "Series_Origin=absent", TEDS_ERR_INVALID, "cannot be left out" },
	{ "1451.2/channel", "Channel_Industry_TEDS_Extension_Key=80", TEDS_ERR_RANGE,
	  "176 to 191" },
	{ "1451.2/end-user", "End-Users'_Data=Ω", TEDS_ERR_RANGE, "cannot be written" },
};

START_TEST(an_edit_that_cannot_be_stored_is_refused)
{
	struct teds_document *document;

	assert_fails(edit(refusals[_i].start, refusals[_i].assignments, &document),
		     refusals[_i].status, refusals[_i].part);
}
END_TEST

START_TEST(lengths_widen_where_they_can_and_refuse_where_they_cannot)
{
	struct teds_document *name = make_document("1451.0/name", NULL);
	struct teds_document *identification = make_document("1451.2/channel-id", NULL);
	struct teds_document *edited;
	char text[257] = "";

	memset(text, 'x', 255);
	assert_ok(teds_document_set(name, "TCName", text, &edited, &error));
	ck_assert_double_eq(number_at(keep(edited), "TupleLength"), 1);
	text[255] = 'x';
	assert_ok(teds_document_set(name, "TCName", text, &edited, &error));
	ck_assert_double_eq(number_at(keep(edited), "TupleLength"), 2);
	ck_assert_str_eq(teds_field_text(field_at(edited, "TCName")), text);
	assert_fails(teds_document_set(identification, "Model Number", text, &edited, &error),
		     TEDS_ERR_RANGE, "room for 255");
}
END_TEST

static const char *const unit_names[] = {
	"V",	   "Pa",	  "N",	      "Hz",  "W",	 "J",	    "Ohm",	"S",
	"F",	   "H",		  "T",	      "Wb",  "lm",	 "lx",	    "V/m",	"V/K",
	"W/m²",	   "N/m",	  "Pa·s",     "A·s", "A",	 "m/s",	    "rad/s",	"m³/s",
	"mol/mol", "(m/s)/(m/s)", "m^0.5·kg", "1",   "log10(W)", "digital", "arbitrary"
};

/* The unit parser has a table of its own, so this compares two. */
START_TEST(a_unit_is_printed_as_it_was_written)
{
	struct teds_document *blank = make_document("1451.2/channel", NULL);

	for (size_t i = 0; i < sizeof(unit_names) / sizeof(unit_names[0]); i++) {
		struct teds_document *edited;

		assert_ok(
			teds_document_set(blank, "Physical Units", unit_names[i], &edited, &error));
		ck_assert_str_eq(teds_field_text(field_at(keep(edited), "Physical Units")),
				 unit_names[i]);
	}
}
END_TEST

START_TEST(a_table_whose_shape_changes_is_cleared_rather_than_misread)
{
	struct teds_document *document;
	struct teds_scaler *scaler;

	assert_ok(edit(DOT2_TWO_INPUTS, "Channel_Degree_List=2 1", &document));
	assert_fails(teds_scaler_new(document, NULL, &scaler, &error), TEDS_ERR_UNSPECIFIED,
		     "coefficient");
}
END_TEST

void add_tests(TCase *tests)
{
	add_table_test(tests, edits_give_the_bytes_of_the_standard, edits);
	add_table_test(tests, an_edit_that_cannot_be_stored_is_refused, refusals);
	tcase_add_test(tests, lengths_widen_where_they_can_and_refuse_where_they_cannot);
	tcase_add_test(tests, a_unit_is_printed_as_it_was_written);
	tcase_add_test(tests, a_table_whose_shape_changes_is_cleared_rather_than_misread);
}
