/* SPDX-License-Identifier: MIT */
/* IEEE 1451.0: a header, then tuples of type, length and value. */
#pragma once

#include "digital/digital.h"

/* Type codes. Their meaning depends on the class and on the container. */
enum dot0_common_type {
	DOT0_DATA = 0, /* no tuple: all that follows the header in a user-defined class */
	DOT0_HEADER = 3,
	DOT0_LOW_LIMIT = 13,
	DOT0_UNIT_TYPE = 50, /* the nine exponents follow */
};

enum dot0_header_part {
	DOT0_FAMILY = 1,
	DOT0_SUB_MEMBER,
	DOT0_CLASS,
	DOT0_VERSION,
	DOT0_WIDTH,
};

enum dot0_meta_type {
	DOT0_TEST_TIME = 12,
	DOT0_MAX_CHAN,
	DOT0_CONTROL_GROUP,
	DOT0_VECTOR_GROUP,
	DOT0_GEO_LOCATION,
	DOT0_PROXY,
	DOT0_GROUP_TYPE = 20,
	DOT0_MEMBERS,
	DOT0_PROXY_NUMBER,
	DOT0_LOCATION_KIND = 24,
};

enum dot0_channel_type {
	DOT0_CAL_KEY = 10,
	DOT0_CHANNEL_TYPE,
	DOT0_PHYSICAL_UNITS,
	DOT0_SELF_TEST = 16,
	DOT0_SAMPLE = 18,
	DOT0_CHANNEL_TEST_TIME = 26,
	DOT0_TIME_SOURCE,
	DOT0_INCOMING_DELAY,
	DOT0_OUTGOING_DELAY,
	DOT0_SAMPLING = 31,
	DOT0_END_OF_SET = 34,
	DOT0_EDGE_REPORT,
	DOT0_ACTUATOR_HALT,
	DOT0_DATA_MODEL = 40,
	DOT0_SAMPLING_MODES = 48,
	DOT0_DEFAULT_MODE,
};

enum dot0_calibration_type {
	DOT0_CAL_DATE = 10,
	DOT0_CAL_INTERVAL,
	DOT0_SI_CONVERSION,
	DOT0_OUTPUT_CONVERSION = 16,
	DOT0_INPUT_CONVERSION,
	DOT0_LINEAR = 20,
	DOT0_INPUT_BLOCK,
	DOT0_CELL_BLOCK,
	DOT0_SI_SLOPE = 30,
	DOT0_SI_INTERCEPT,
	DOT0_ELEMENT = 40,
	DOT0_INPUT_CHANNEL,
	DOT0_INPUT_KEY,
	DOT0_DEGREE,
	DOT0_SEGMENTS,
	DOT0_OFFSETS,
	DOT0_LOW_BOUNDARIES,
	DOT0_HIGH_BOUNDARY,
	DOT0_CELL_NUMBER = 50,
	DOT0_COEFFICIENTS,
};

#define DOT0_HEADER_SIZE 4
#define DOT0_HEADER_SIZE_2024 5
#define DOT0_WIDEST 4
#define DOT0_PLAIN_UNITS_SIZE (UNITS_SIZE + 1)

struct dot0_header {
	size_t size; /* with its type and length */
	uint8_t family;
	uint8_t class;
	uint8_t version;
	uint8_t width; /* of the length of every other tuple */
	enum teds_kind kind;
};

/* table.c */

extern const struct block_standard dot0_standard;

/* 0 for a kind that has no class of its own. */
uint8_t dot0_class_of(enum teds_kind kind);

/* tuples.c */

/* False unless @bytes start with a header tuple, whatever it says. */
bool dot0_read_header(struct byte_span bytes, struct dot0_header *header);

/* Take a tuple off the front of @bytes. False, taking nothing, if it overruns them. */
bool dot0_take_tuple(struct byte_span *bytes, size_t width, uint8_t *type, struct byte_span *value);

/* The bytes at the end that are not whole tuples. */
size_t dot0_left_over(struct byte_span bytes, size_t width);

/* From the tuples inside a UNITS container. */
void dot0_gather_units(struct byte_span bytes, size_t width, uint8_t units[UNITS_SIZE]);

/* Whether @bytes start with a header of values that the standard knows. */
bool dot0_has_header(struct byte_span bytes);

/* Whether the tuples after such a header come out even. */
bool dot0_is_whole(struct byte_span bytes);

/* decode.c, encode.c, check.c and calibration.c: the operations of struct block_standard. */

enum teds_status dot0_decode(struct block_decoder *decoder, enum teds_kind kind);
enum teds_status dot0_encode(struct block_encoder *encoder, const struct teds_field *first);
void dot0_check(struct teds_document *document);
enum teds_status dot0_read_correction(const struct teds_document *document, struct arena *arena,
				      struct correction *correction, struct teds_error *error);
