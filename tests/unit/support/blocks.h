/* SPDX-License-Identifier: MIT */
/* IEEE 1451.0 and IEEE 1451.2 blocks for tests, framed without the library's help. */
#pragma once

#include "support.h"

#define DOT0_META "03 04 00 01 01 01 "
#define DOT0_CHANNEL "03 04 00 03 01 01 "
#define DOT0_CALIBRATION "03 04 00 05 01 01 "

/* 30.272 N, 120.127 E, New Year 2012. */
#define A_UUID "8D 4D 9D A6 52 81 F7 00 00 00 "

/* Two channels; the length of the groupings is to follow. */
#define DOT2_META_START                                                                        \
	"02 01 " A_UUID "00 00 00 00 02 02 0000 00000000 3F000000 00000000 3E800000 3F800000 " \
	"40000000 3F000000 3E000000 3E000000 3E800000 3E800000 000F4240 "

/* CAL_FIXED sensor, 200 to 400 K, 12 bits in 2 bytes. */
#define DOT2_CHANNEL                                                                        \
	"01 00 00 00 00 00000000 00 00808080808080828080 43480000 43C80000 3F000000 00 00 " \
	"02 000C 0000 7FC00000 7FC00000 04808080808080808080 3F000000 7FC00000 3E800000 "   \
	"3F800000 40000000 3E800000 7FC00000 7FC00000 00"

/* Both: y(2, 8) = 37, y(100, 5) = 10, y(102, 8) = 370. */
#define DOT2_TWO_INPUTS                                                                          \
	"3B9ACA00 01E13380 02 0102 0000 0101 0201 00000000 42C80000 43480000 00000000 41200000 " \
	"00000000 42C80000 40A00000 3F800000 40000000 40400000 40800000 41200000 41A00000 "      \
	"41F00000 42200000"
#define DOT0_TWO_INPUTS                                                                       \
	DOT0_CALIBRATION                                                                      \
	"0A08 3B9ACA00 00000000 0B08 01E13380 00000000 0C0C 1E04 3F800000 1F04 00000000 "     \
	"152A 2802 0000 2902 0001 2A01 00 2B01 01 2C10 2E08 00000000 42C80000 2F04 43480000 " \
	"2D08 00000000 42C80000 1522 2802 0001 2902 0002 2A01 00 2B01 01 2C0C 2E04 00000000 " \
	"2F04 41200000 2D04 40A00000 1615 3201 00 3310 3F800000 40000000 40400000 40800000 "  \
	"1615 3201 01 3310 41200000 41A00000 41F00000 42200000"

struct bytes {
	uint8_t data[1024];
	size_t size;
};

/* Pairs of hex digits. "<" and ">" enclose a language sub-block, which gets length and checksum. */
struct bytes from_hex(const char *hex);

/* The same, with the length before it and the checksum after it. */
struct bytes framed(const char *hex);

/* Put the length and the checksum right after a change. */
void reframe(struct bytes *bytes);

/* Keeps the document, which is NULL or partial after a failure. */
enum teds_status decode_block(const struct bytes *bytes, enum teds_kind kind,
			      struct teds_document **document);
struct teds_document *sound_block(const char *hex, enum teds_kind kind);

/* A kept copy of @document after "TAG=VALUE". */
enum teds_status try_edit(struct teds_document **document, const char *assignment);

void assert_encodes_to(const struct teds_document *document, const struct bytes *expected);

/* Directly, and by way of JSON and of XML as far as the build has them. */
void assert_round_trips(const struct teds_document *document, const struct bytes *expected);

/* Whether iconv can load the converters that are not built into the C library. */
bool has_converters(void);

/* @part is in one of its warnings. */
bool warns_of(const struct teds_document *document, const char *part);
