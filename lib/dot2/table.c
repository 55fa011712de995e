// SPDX-License-Identifier: MIT
/* The fields of IEEE 1451.2, in the order in which they stand. Lengths and checksums are none. */
#include "dot2/dot2.h"

#define META KIND_BIT(TEDS_KIND_META)
#define CHAN KIND_BIT(TEDS_KIND_CHANNEL)
#define CAL KIND_BIT(TEDS_KIND_CALIBRATION)
#define META_ID KIND_BIT(TEDS_KIND_META_IDENTIFICATION)
#define CHAN_ID KIND_BIT(TEDS_KIND_CHANNEL_IDENTIFICATION)
#define CAL_ID KIND_BIT(TEDS_KIND_CALIBRATION_IDENTIFICATION)
#define USER KIND_BIT(TEDS_KIND_END_USER)
#define EXTENSION KIND_BIT(TEDS_KIND_EXTENSION)
#define TEXTS DOT2_TEXT_KINDS

#define COMPUTED .flags = BLOCK_COMPUTED
#define REPEATS .flags = BLOCK_REPEATS
#define DIFFERENCE .flags = BLOCK_DIFFERENCE
#define SECONDS .unit = BLOCK_IN_SECONDS
#define PHYSICAL .unit = BLOCK_IN_PHYSICAL_UNITS
#define SERIES .unit = BLOCK_IN_SERIES_UNITS
#define KEY(from, to) .flags = BLOCK_OR_ZERO, .low = (from), .high = (to)
#define ENGLISH 25

/* clang-format off */
#define LANGUAGES \
	"|aa|ab|af|am|ar|as|ay|az|ba|be|bg|bh|bi|bn|bo|br|ca|co|cs|cy" \
	"|da|de|dz|el|en|eo|es|et|eu|fa|fi|fj|fo|fr|fy|ga|gd|gl|gn|gu" \
	"|ha|hi|hr|hu|hy|ia|ie|ik|in|is|it|iw|ja|ji|jw|ka|kk|kl|km|kn" \
	"|ko|ks|ku|ky|la|ln|lo|lt|lv|mg|mi|mk|ml|mn|mo|mr|ms|mt|my|na" \
	"|ne|nl|no|oc|om|or|pa|pl|ps|pt|qu|rm|rn|ro|ru|rw|sa|sd|sg|sh" \
	"|si|sk|sl|sm|sn|so|sq|sr|ss|st|su|sv|sw|ta|te|tg|th|ti|tk|tl" \
	"|tn|to|tr|ts|tt|tw|uk|ur|uz|vi|vo|wo|xh|yo|zh|zu"

#define FIELDS(X) \
	X(META, 0, 2, U8, "IEEE 1451 Standards Family Working Group Number", "", "", \
	  .low = 2, .high = 2) \
	X(META, 0, 3, U8, "TEDS Version Number", "", "", .low = 1, .high = 1) \
	X(META, 0, 4, UUID, "Globally Unique Identifier", "", "") \
	X(META, 0, 5, U8, "CHANNEL_ZERO Industry Calibration TEDS Extension Key", "", "", \
	  KEY(80, 95)) \
	X(META, 0, 6, U8, "CHANNEL_ZERO Industry Nonvolatile Data Fields Extension Key", "", "", \
	  KEY(112, 127)) \
	X(META, 0, 7, U8, "CHANNEL_ZERO Industry TEDS Extension Key", "", "", KEY(176, 191)) \
	X(META, 0, 8, U8, "CHANNEL_ZERO End-Users' Application-Specific TEDS Key", "", \
	  "absent|present") \
	X(META, 0, 9, U8, "Number of Implemented Channels", "", "", .low = 1) \
	X(META, 0, 10, U8, "Worst-Case Channel Data Model Length", "", "") \
	X(META, 0, 11, U16, "Worst-Case Channel Data Repetitions", "", "") \
	X(META, 0, 12, U32, "CHANNEL_ZERO Writable TEDS Length", "", "") \
	X(META, 0, 13, F32, "Worst-Case Channel Update Time", "", "", SECONDS) \
	X(META, 0, 14, F32, "Global Write Setup Time", "", "", SECONDS) \
	X(META, 0, 15, F32, "Global Read Setup Time", "", "", SECONDS) \
	X(META, 0, 16, F32, "Worst-Case Channel Sampling Period", "", "", SECONDS) \
	X(META, 0, 17, F32, "Worst-Case Channel Warm-Up Time", "", "", SECONDS) \
	X(META, 0, 18, F32, "Command Response Time", "", "", SECONDS) \
	X(META, 0, 19, F32, "STIM Handshake Time", "", "", SECONDS) \
	X(META, 0, 20, F32, "End-Of-Frame Detection Latency", "", "", SECONDS) \
	X(META, 0, 21, F32, "TEDS Hold-Off Time", "", "", SECONDS) \
	X(META, 0, 22, F32, "Operational Hold-Off Time", "", "", SECONDS) \
	X(META, 0, 23, U32, "Maximum Data Rate", "", "", .unit = BLOCK_IN_BIT_RATE) \
	X(META, 0, 25, U8, "Number of Channel Groupings", "", "", COMPUTED, .prefix = 2) \
	X(META, 0, DOT2_GROUPING, GROUP, "Channel Grouping", "", "", REPEATS) \
	X(META, DOT2_GROUPING, 26, U8, "Group Type", "", \
	  "any relation|rectangular|cylindrical|spherical|geographic|quadrature|color|" \
	  "analog event|filter and scale|sample interval|digital event", \
	  .flags = BLOCK_OR_ZERO, .low = 128, .high = 255) \
	X(META, DOT2_GROUPING, 28, U8_LIST, "Member Channel Numbers List", "", "", .prefix = 1) \
	\
	X(CHAN, 0, 2, U8, "Calibration Key", "", \
	  "CAL_NONE|CAL_FIXED|CAL_MODIFIABLE|CAL_SELF|CAL_CUSTOM|STIM_CAL_FIXED|" \
	  "STIM_CAL_MODIFIABLE|STIM_CAL_SELF") \
	X(CHAN, 0, 3, U8, "Channel Industry Calibration TEDS Extension Key", "", "", KEY(80, 95)) \
	X(CHAN, 0, 4, U8, "Channel Industry Nonvolatile Data Fields Extension Key", "", "", \
	  KEY(112, 127)) \
	X(CHAN, 0, 5, U8, "Channel Industry TEDS Extension Key", "", "", KEY(176, 191)) \
	X(CHAN, 0, 6, U8, "Channel End-Users' Application-Specific TEDS Key", "", "absent|present") \
	X(CHAN, 0, 7, U32, "Channel Writable TEDS Length", "", "") \
	X(CHAN, 0, 8, U8, "Channel Type Key", "", \
	  "sensor|actuator|event sequence sensor|data sequence sensor|general transducer|" \
	  "buffered sensor|buffered data sequence sensor") \
	X(CHAN, 0, 9, UNITS, "Physical Units", "", "", PHYSICAL) \
	X(CHAN, 0, 10, F32, "Lower Range Limit", "", "", PHYSICAL) \
	X(CHAN, 0, 11, F32, "Upper Range Limit", "", "", PHYSICAL) \
	X(CHAN, 0, 12, F32, "Worst-Case Uncertainty", "", "", DIFFERENCE, PHYSICAL) \
	X(CHAN, 0, 13, U8, "Self-Test Key", "", "none|available") \
	X(CHAN, 0, 14, U8, "Channel Data Model", "", \
	  "unsigned integer|Float32|Float64|unsigned fraction") \
	X(CHAN, 0, 15, U8, "Channel Data Model Length", "", "") \
	X(CHAN, 0, 16, U16, "Channel Model Significant Bits", "", "") \
	X(CHAN, 0, 17, U16, "Channel Data Repetitions", "", "") \
	X(CHAN, 0, 18, F32, "Series Origin", "", "", SERIES) \
	X(CHAN, 0, 19, F32, "Series Increment", "", "", DIFFERENCE, SERIES) \
	X(CHAN, 0, 20, UNITS, "Series Units", "", "", SERIES) \
	X(CHAN, 0, 21, F32, "Channel Update Time", "", "", SECONDS) \
	X(CHAN, 0, 22, F32, "Channel Write Setup Time", "", "", SECONDS) \
	X(CHAN, 0, 23, F32, "Channel Read Setup Time", "", "", SECONDS) \
	X(CHAN, 0, 24, F32, "Channel Sampling Period", "", "", SECONDS) \
	X(CHAN, 0, 25, F32, "Channel Warm-Up Time", "", "", SECONDS) \
	X(CHAN, 0, 26, F32, "Channel Aggregated Hold-Off Time", "", "", SECONDS) \
	X(CHAN, 0, 27, F32, "Timing Correction", "", "", .flags = BLOCK_SIGNED, SECONDS) \
	X(CHAN, 0, 28, F32, "Trigger Accuracy", "", "", SECONDS) \
	X(CHAN, 0, 29, U8, "Event Sequence Options", "", BLOCK_EVENT_OPTIONS) \
	\
	X(CAL, 0, 2, POSIX_TIME, "Last Calibration Date-Time", "", "") \
	X(CAL, 0, 3, U32, "Calibration Interval", "", "", SECONDS) \
	X(CAL, 0, 4, U8, "Number of Correction Input Channels", "", "", COMPUTED) \
	X(CAL, 0, 5, U8_LIST, "Correction Input Channel List", "", "") \
	X(CAL, 0, 6, U8_LIST, "Correction Input Channel-Key List", "", "") \
	X(CAL, 0, 7, U8_LIST, "Channel Degree List", "", "") \
	X(CAL, 0, 8, U8_LIST, "Number of Segments List", "", "") \
	X(CAL, 0, 9, F32_LIST, "Segment Boundary Values Table", "", "") \
	X(CAL, 0, 10, F32_LIST, "Segment Offset Values Table", "", "") \
	X(CAL, 0, 11, F32_LIST, "Multinomial Coefficient Table", "", "") \
	\
	X(TEXTS, 0, 2, U8, "Number of Languages", "", "", COMPUTED) \
	X(TEXTS, 0, 3, U8_LIST, "String Language Code List", "", "", COMPUTED) \
	X(TEXTS, 0, 4, GROUP, "Language Sub-Block", "", "", REPEATS, .prefix = 2) \
	X(TEXTS, 4, 5, GROUP, "String Specification", "", "") \
	X(TEXTS, 5, DOT2_CHARACTER_SET, U8, "Character Set", "", \
	  "ISO 8859-1|ISO 8859-2|ISO 8859-3|ISO 8859-4|ISO 8859-5|ISO 8859-6|ISO 8859-7|" \
	  "ISO 8859-8|ISO 8859-9|ISO 8859-10|ASCII|UCS-2 level 1|UCS-2 level 2|UCS-4 level 1|" \
	  "UCS-4 level 2|JIS X 0208|JIS X 0212|KS C 5601|GB 2312|CNS 11643|TIS 620") \
	X(TEXTS, 5, DOT2_CODE_FORMAT, U8, "Code Format", "", \
	  "1 byte|2 bytes|4 bytes|ISO 2022|Shift-JIS|ISO 6429|UTF-8|EUC") \
	X(TEXTS, 5, DOT2_LANGUAGE, U8, "Language", "", LANGUAGES, .low = ENGLISH) \
	X(META_ID | CHAN_ID, 4, 7, TEXT, "Manufacturer's Identification", "", "", .prefix = 1) \
	X(META_ID | CHAN_ID, 4, 9, TEXT, "Model Number", "", "", .prefix = 1) \
	X(META_ID | CHAN_ID, 4, 11, TEXT, "Version Code", "", "", .prefix = 1) \
	X(META_ID | CHAN_ID, 4, 13, TEXT, "Serial Number", "", "", .prefix = 1) \
	X(META_ID, 4, 15, TEXT, "Date Code", "", "", .prefix = 1) \
	X(META_ID, 4, 17, TEXT, "Product Description", "", "", .prefix = 2) \
	X(META_ID, 4, 19, U8, "Number of Channel Groupings", "", "", COMPUTED, .prefix = 2) \
	X(META_ID, 4, 21, TEXT, "Group Name", "", "", REPEATS, .prefix = 1) \
	X(CHAN_ID, 4, 15, TEXT, "Channel Description", "", "", .prefix = 2) \
	X(CAL_ID, 4, 7, TEXT, "Calibration Description", "", "", .prefix = 2) \
	X(USER, 4, 7, TEXT, "End-Users' Data", "", "", .prefix = 2) \
	\
	X(EXTENSION, 0, 2, BYTES, "Data", "", "")
/* clang-format on */

static const struct block_row rows[] = { FIELDS(BLOCK_ROW) };
static const struct block_table table = { rows, FIELDS(BLOCK_TEXTS), ARRAY_SIZE(rows) };

const struct block_standard dot2_standard = {
	.id = TEDS_STANDARD_1451_2,
	.kinds = META | CHAN | CAL | TEXTS | EXTENSION,
	.table = &table,
	.decode = dot2_decode,
	.encode = dot2_encode,
	.check = dot2_check,
	.read_correction = dot2_read_correction,
	.channel_count = DOT2_CHANNEL_COUNT,
	.calibration_key = DOT2_CALIBRATION_KEY,
	.channel_type = DOT2_CHANNEL_TYPE,
	.physical_units = DOT2_PHYSICAL_UNITS,
	.calibration_date = DOT2_CAL_DATE,
	.calibration_interval = DOT2_CAL_INTERVAL,
	.keys_with_calibration = 1 << 1 | 1 << 2 | 1 << 3 | 1 << 5 | 1 << 6 | 1 << 7,
	.keys_corrected_in_module = 1 << 5 | 1 << 6 | 1 << 7,
};
