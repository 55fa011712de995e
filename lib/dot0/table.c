// SPDX-License-Identifier: MIT
/* The fields of IEEE 1451.0, in the order in which they are written. */
#include "dot0/dot0.h"

#define META KIND_BIT(TEDS_KIND_META)
#define CHAN KIND_BIT(TEDS_KIND_CHANNEL)
#define CAL KIND_BIT(TEDS_KIND_CALIBRATION)
#define NAME KIND_BIT(TEDS_KIND_NAME)
#define OTHER KIND_BIT(TEDS_KIND_OTHER)
#define ALL (META | CHAN | CAL | NAME | OTHER)

#define NEEDED .flags = BLOCK_NEEDED
#define FRESH .flags = BLOCK_FRESH
#define REPEATS .flags = BLOCK_REPEATS
#define TOLERATED .flags = BLOCK_TOLERATED
#define SECONDS .unit = BLOCK_IN_SECONDS
#define PHYSICAL .unit = BLOCK_IN_PHYSICAL_UNITS
#define SERIES .unit = BLOCK_IN_SERIES_UNITS

#define CONVERSIONS "none|1/x|log10(x)|10^x|ln(x)|e^x"
#define SIDES "transducer side|NCAP side"
#define SPATIAL_VECTORS "|rectangular|cylindrical|spherical|geographic"

/* clang-format off */
#define FIELDS(X) \
	X(ALL, 0, 3, GROUP, "TEDSID", "Identification header", "") \
	X(ALL, 3, 1, U8, "Family", "", "") \
	X(ALL, 3, 2, U8, "SubMember", "", "") \
	X(ALL, 3, 3, U8, "Class", "", \
	  "|MetaTEDS|MetaIdTEDS|ChanTEDS|ChanIdTEDS|CalTEDS|CalIdTEDS|EUASTEDS|FreqRespTEDS|" \
	  "TransferTEDS|CommandTEDS|TitleTEDS|XdcrName|PHYTEDS|GeoLocTEDS|UnitsExtension", \
	  .low = 128, .high = 255) \
	X(ALL, 3, 4, U8, "Version", "", "", .flags = BLOCK_OR_ZERO, .low = 1, .high = 2) \
	X(ALL, 3, 5, U8, "TupleLength", "", "", .low = 1, .high = DOT0_WIDEST) \
	X(OTHER, 0, 0, BYTES, "Data", "", "") \
	\
	X(META, 0, 4, UUID, "UUID", "", "", NEEDED) \
	X(META, 0, 10, F32, "OholdOff", "Operational time-out", "", NEEDED, SECONDS) \
	X(META, 0, 11, F32, "SHoldOff", "Slow-access time-out", "", SECONDS) \
	X(META, 0, 12, F32, "TestTime", "Self-test time", "", NEEDED, SECONDS) \
	X(META, 0, 13, U16, "MaxChan", "Channels", "", NEEDED, .low = 1) \
	X(META, 0, 14, GROUP, "CGroup", "Control group", "", REPEATS) \
	X(META, 14, 20, U8, "GrpType", "Type", \
	  "|analog event|filter and scale|sample interval|digital event|time interval|" \
	  "time instance|event trigger|time delay|location", NEEDED, .low = 128, .high = 255) \
	X(META, 14, 21, U16_LIST, "MemList", "Members", "", NEEDED) \
	X(META, 0, 15, GROUP, "VGroup", "Vector group", "", REPEATS) \
	X(META, 15, 20, U8, "GrpType", "Type", SPATIAL_VECTORS "|quadrature|color|complex", \
	  NEEDED, .low = 128, .high = 255) \
	X(META, 15, 21, U16_LIST, "MemList", "Members", "", NEEDED) \
	X(META, 0, 16, GROUP, "GeoLoc", "Position source", "", REPEATS) \
	X(META, 16, 24, U8, "LocEnum", "", "", NEEDED, .high = 3) \
	X(META, 16, 20, U8, "GrpType", "Type", SPATIAL_VECTORS) \
	X(META, 16, 21, U16_LIST, "MemList", "Members", "") \
	X(META, 0, 17, GROUP, "Proxies", "Proxy", "", REPEATS) \
	X(META, 17, 22, U16, "ChanNum", "Channel", "", NEEDED, .low = 1) \
	X(META, 17, 23, U8, "Organiz", "Data organization", \
	  "|block|interleaved|interleaved after a sample", NEEDED) \
	X(META, 17, 21, U16_LIST, "MemList", "Members", "", NEEDED) \
	\
	X(CHAN, 0, 10, U8, "CalKey", "Calibration key", \
	  "CAL_NONE|CAL_SUPPLIED||CAL_CUSTOM|TIM_CAL_SUPPLIED|TIM_CAL_SELF|TIM_CAL_CUSTOM", NEEDED) \
	X(CHAN, 0, 11, U8, "ChanType", "Channel type", "sensor|actuator|event sensor", NEEDED) \
	X(CHAN, 0, 12, UNITS, "PhyUnits", "Physical units", "", NEEDED, PHYSICAL) \
	X(CHAN, BLOCK_IN_UNITS, 50, U8, "UnitType", "", \
	  "PUI_SI_UNITS|PUI_RATIO_SI_UNITS|PUI_LOG10_SI_UNITS|PUI_LOG10_RATIO_SI_UNITS|" \
	  "PUI_DIGITAL_DATA|PUI_ARBITRARY") \
	X(CHAN, BLOCK_IN_UNITS, 51, EXPONENT, "Radians", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 52, EXPONENT, "SterRad", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 53, EXPONENT, "Meters", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 54, EXPONENT, "Kilogram", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 55, EXPONENT, "Seconds", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 56, EXPONENT, "Amperes", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 57, EXPONENT, "Kelvins", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 58, EXPONENT, "Moles", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 59, EXPONENT, "Candelas", "", "") \
	X(CHAN, BLOCK_IN_UNITS, 60, U8, "UnitsExt", "", "") \
	X(CHAN, 0, 13, F32, "LowLimit", "Lower limit", "", NEEDED, PHYSICAL) \
	X(CHAN, 0, 14, F32, "HiLimit", "Upper limit", "", NEEDED, PHYSICAL) \
	X(CHAN, 0, 15, F32, "OError", "Uncertainty", "", \
	  .flags = BLOCK_NEEDED | BLOCK_DIFFERENCE, PHYSICAL) \
	X(CHAN, 0, 16, U8, "SelfTest", "Self-test", "no|yes", NEEDED) \
	X(CHAN, 0, 17, U8, "MRange", "Several ranges", "no|yes") \
	X(CHAN, 0, 18, GROUP, "Sample", "", "", NEEDED) \
	X(CHAN, 18, 40, U8, "DatModel", "Data model", \
	  "unsigned integer|Float32|Float64|unsigned fraction|bit sequence|" \
	  "long unsigned integer|long unsigned fraction|time of day", NEEDED) \
	X(CHAN, 18, 41, U8, "ModLenth", "Bytes", "", NEEDED) \
	X(CHAN, 18, 42, U16, "SigBits", "Significant bits", "", NEEDED) \
	X(CHAN, 0, 19, GROUP, "DataSet", "Data set", "") \
	X(CHAN, 19, 43, U16, "Repeats", "", "") \
	X(CHAN, 19, 44, F32, "SOrigin", "Series origin", "", SERIES) \
	X(CHAN, 19, 45, F32, "StepSize", "Series step", "", .flags = BLOCK_DIFFERENCE, SERIES) \
	X(CHAN, 19, 46, UNITS, "SUnits", "Series units", "", SERIES) \
	X(CHAN, 19, 47, U16, "PreTrigg", "Pre-trigger samples", "") \
	X(CHAN, 0, 20, F32, "UpdateT", "Update time", "", SECONDS) \
	X(CHAN, 0, 21, F32, "WSetupT", "Write setup time", "", SECONDS) \
	X(CHAN, 0, 22, F32, "RSetupT", "Read setup time", "", SECONDS) \
	X(CHAN, 0, 23, F32, "SPeriod", "Sampling period", "", SECONDS) \
	X(CHAN, 0, 24, F32, "WarmUpT", "Warm-up time", "", SECONDS) \
	X(CHAN, 0, 25, F32, "RDelayT", "Read delay", "", SECONDS) \
	X(CHAN, 0, 26, F32, "TestTime", "Self-test time", "", SECONDS) \
	X(CHAN, 0, 27, U8, "TimeSrc", "Source of sample time", \
	  "NoHelp|Incoming|Outgoing|MInterval|SInterval|ToDSense") \
	X(CHAN, 0, 28, F32, "InPropDl", "Incoming delay", "", SECONDS) \
	X(CHAN, 0, 29, F32, "OutPropD", "Outgoing delay", "", SECONDS) \
	X(CHAN, 0, 30, F32, "TSError", "Uncertainty of delay", "", SECONDS) \
	X(CHAN, 0, 31, GROUP, "Sampling", "", "", NEEDED) \
	X(CHAN, 31, 48, U8, "SampMode", "Modes, a bit each", "", FRESH, .low = 1, .high = 0x1f) \
	X(CHAN, 31, 49, U8, "SDefault", "Default mode", "") \
	X(CHAN, 0, 32, U8, "DataXmit", "Data transmission", \
	  "|on command|also when a buffer fills|also at intervals|all three") \
	X(CHAN, 0, 33, U8, "Buffered", "", \
	  "one buffer at most|buffered only|default unbuffered|default buffered") \
	X(CHAN, 0, 34, U8, "EndOfSet", "End of data set", \
	  "not applicable|hold|recirculate|default hold|default recirculate") \
	X(CHAN, 0, 35, U8, "EdgeRpt", "Edges reported", \
	  "not applicable|rising|falling|both||default rising|default falling|default both") \
	X(CHAN, 0, 36, U8, "ActHalt", "Actuator halt", "not applicable|at once|end of data set|ramp") \
	X(CHAN, 0, 37, AXIS, "Directon", "Direction", "not applicable|+X|-X|+Y|-Y|+Z|-Z") \
	X(CHAN, 0, 38, F32_LIST, "DAngles", "Direction angles", "", \
	  .unit = BLOCK_IN_RADIANS, .low = 2) \
	X(CHAN, 0, 39, U8, "ESOption", "Event sensor options", BLOCK_EVENT_OPTIONS) \
	\
	X(CAL, 0, 10, INSTANT, "LstCalDt", "Last calibration", "", FRESH) \
	X(CAL, 0, 11, DURATION, "CalInrvl", "Calibration interval", "", FRESH, SECONDS) \
	X(CAL, 0, 12, GROUP, "SIConvrt", "Conversion to SI", "", FRESH) \
	X(CAL, 12, 30, F32, "SISlope", "Slope", "", NEEDED, .low = 1) \
	X(CAL, 12, 31, F32, "Intrcpt", "Intercept", "", .flags = BLOCK_NEEDED | BLOCK_OR_ZERO) \
	X(CAL, 0, 13, F32, "LowLimit", "Lower limit", "") \
	X(CAL, 0, 14, F32, "HiLimit", "Upper limit", "") \
	X(CAL, 0, 15, F32, "OError", "Uncertainty", "") \
	X(CAL, 0, 16, U8, "OConvert", "Output conversion", CONVERSIONS) \
	X(CAL, 0, 17, U8, "IConvert", "Input conversion", CONVERSIONS) \
	X(CAL, 0, 20, GROUP, "LinOnly", "Linear method", "") \
	X(CAL, 20, 41, U16, "ChanNum", "Channel", "", .low = 1) \
	X(CAL, 20, 42, U8, "ChanKey", "Side", SIDES) \
	X(CAL, 20, 51, F32_LIST, "CoefSet", "Coefficients", "") \
	X(CAL, 20, 22, GROUP, "CoefBlk", "Cell", "", TOLERATED) \
	X(CAL, 0, 21, GROUP, "XdcrBlk", "Input", "", REPEATS) \
	X(CAL, 21, 40, U16, "Element", "", "") \
	X(CAL, 21, 41, U16, "ChanNum", "Channel", "", .low = 1) \
	X(CAL, 21, 42, U8, "ChanKey", "Side", SIDES) \
	X(CAL, 21, 43, U8, "Degree", "", "") \
	X(CAL, 21, 44, GROUP, "STable", "Segments", "") \
	X(CAL, 44, 46, F32_LIST, "LoBndry", "Lower boundaries", "") \
	X(CAL, 44, 47, F32, "HiBndry", "Upper boundary", "") \
	X(CAL, 21, 45, F32_LIST, "OTable", "Offsets", "") \
	X(CAL, 21, 46, F32_LIST, "LoBndry", "Lower boundaries", "", TOLERATED) \
	X(CAL, 21, 47, F32, "HiBndry", "Upper boundary", "", TOLERATED) \
	X(CAL, 0, 22, GROUP, "CoefBlk", "Cell", "", REPEATS) \
	X(CAL, 22, 50, CELL, "CellNum", "Number", "") \
	X(CAL, 22, 51, F32_LIST, "CoefSet", "Coefficients", "") \
	\
	X(NAME, 0, 4, U8, "Format", "", "user-defined|text-based", FRESH) \
	X(NAME, 0, 5, TEXT, "TCName", "Name", "", FRESH)
/* clang-format on */

static const struct block_row rows[] = { FIELDS(BLOCK_ROW) };
static const struct block_table table = { rows, FIELDS(BLOCK_TEXTS), ARRAY_SIZE(rows) };

const struct block_standard dot0_standard = {
	.id = TEDS_STANDARD_1451_0,
	.kinds = ALL,
	.table = &table,
	.decode = dot0_decode,
	.encode = dot0_encode,
	.check = dot0_check,
	.read_correction = dot0_read_correction,
	.channel_count = DOT0_MAX_CHAN,
	.calibration_key = DOT0_CAL_KEY,
	.channel_type = DOT0_CHANNEL_TYPE,
	.physical_units = DOT0_PHYSICAL_UNITS,
	.calibration_date = DOT0_CAL_DATE,
	.calibration_interval = DOT0_CAL_INTERVAL,
	.keys_with_calibration = 1 << 1 | 1 << 4 | 1 << 5,
	.keys_corrected_in_module = 1 << 4 | 1 << 5 | 1 << 6,
};

uint8_t dot0_class_of(enum teds_kind kind)
{
	static const uint8_t classes[TEDS_KIND_OTHER + 1] = {
		[TEDS_KIND_META] = 1,
		[TEDS_KIND_CHANNEL] = 3,
		[TEDS_KIND_CALIBRATION] = 5,
		[TEDS_KIND_NAME] = 12,
	};

	return classes[kind];
}
