/* SPDX-License-Identifier: MIT */
/* IEEE 1451.2: fields in fixed places, in blocks that do not name their kind. */
#pragma once

#include "digital/digital.h"

/* The standard's field numbers. */
enum dot2_meta_field {
	DOT2_WORKING_GROUP = 2,
	DOT2_VERSION,
	DOT2_CHANNEL_COUNT = 9,
	DOT2_WORST_MODEL_LENGTH,
	DOT2_WORST_REPETITIONS,
	DOT2_MODULE_ROOM,
	DOT2_WORST_UPDATE_TIME,
	DOT2_GLOBAL_WRITE_SETUP,
	DOT2_GLOBAL_READ_SETUP,
	DOT2_WORST_SAMPLING_PERIOD,
	DOT2_WORST_WARM_UP,
	DOT2_GROUP_TYPE = 26,
	DOT2_GROUP_MEMBERS = 28,
	DOT2_GROUPING = 100, /* the standard gives the container no number */
};

enum dot2_channel_field {
	DOT2_CALIBRATION_KEY = 2,
	DOT2_CHANNEL_ROOM = 7,
	DOT2_CHANNEL_TYPE,
	DOT2_PHYSICAL_UNITS,
	DOT2_LOWER_LIMIT,
	DOT2_DATA_MODEL = 14,
	DOT2_MODEL_LENGTH,
	DOT2_REPETITIONS = 17,
	DOT2_UPDATE_TIME = 21,
	DOT2_WRITE_SETUP,
	DOT2_READ_SETUP,
	DOT2_SAMPLING_PERIOD,
	DOT2_WARM_UP,
};

enum dot2_calibration_field {
	DOT2_CAL_DATE = 2,
	DOT2_CAL_INTERVAL,
	DOT2_INPUT_COUNT,
	DOT2_INPUT_CHANNELS,
	DOT2_INPUT_KEYS,
	DOT2_DEGREES,
	DOT2_SEGMENTS,
	DOT2_BOUNDARIES,
	DOT2_OFFSETS,
	DOT2_COEFFICIENTS,
};

enum dot2_text_field {
	DOT2_LANGUAGE_CODES = 3,
	DOT2_LANGUAGE_BLOCK,
	DOT2_STRING_SPECIFICATION,
	DOT2_GROUP_NAME = 21,
	DOT2_CHARACTER_SET = 101, /* the three parts of a string specification */
	DOT2_CODE_FORMAT,
	DOT2_LANGUAGE,
};

#define DOT2_TEXT_KINDS                                                                         \
	(KIND_BIT(TEDS_KIND_META_IDENTIFICATION) | KIND_BIT(TEDS_KIND_CHANNEL_IDENTIFICATION) | \
	 KIND_BIT(TEDS_KIND_CALIBRATION_IDENTIFICATION) | KIND_BIT(TEDS_KIND_END_USER))

#define DOT2_CHANNEL_LENGTH 92
#define DOT2_GENERAL_TRANSDUCER 4
#define DOT2_STRING_SPECIFICATION_SIZE 3

/* Where the number of inputs stands in the contents of a Calibration TEDS. */
#define DOT2_INPUT_COUNT_OFFSET 8

/* table.c */

extern const struct block_standard dot2_standard;

/* layout.c */

/*
 * The items of the list @id of a Calibration TEDS, from the fields before it in @contents. A
 * double, because the product of 255 counts overflows any integer.
 */
double dot2_table_length(const uint8_t *contents, unsigned int id);

/* The kinds whose first fields agree with @contents and with a stated @length. */
unsigned int dot2_likely_kinds(struct byte_span contents, uint32_t length);

/* After a string specification, which ends at @end. */
void dot2_take_dialect(struct block_dialect *dialect, const uint8_t *end);

/* decode.c, encode.c and check.c: the operations of struct block_standard. */

enum teds_status dot2_decode(struct block_decoder *decoder, enum teds_kind kind);
enum teds_status dot2_encode(struct block_encoder *encoder, const struct teds_field *first);
void dot2_check(struct teds_document *document);
enum teds_status dot2_read_correction(const struct teds_document *document, struct arena *arena,
				      struct correction *correction, struct teds_error *error);
