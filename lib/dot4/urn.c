// SPDX-License-Identifier: MIT
/* Unique Registration Numbers (5.4). */
#include <inttypes.h>
#include <string.h>
#include <teds/node.h>

#include "base/error.h"
#include "base/text.h"

#define FAMILY_DS28E04 0x1c
#define CRC_SHIFT 56

static uint64_t with_crc(uint64_t urn)
{
	/* A DS28E04's strap pins show in its URN, but its CRC is that of all pins high. */
	uint64_t bits = (urn & 0xff) == FAMILY_DS28E04 ? urn | 0x7f00 : urn;
	uint64_t crc = 0;

	/* x^8 + x^5 + x^4 + 1, lsb first */
	for (int i = 0; i < CRC_SHIFT; i++)
		crc = crc >> 1 ^ ((crc ^ bits >> i) & 1 ? 0x8c : 0);
	return (urn & ~(UINT64_C(0xff) << CRC_SHIFT)) | crc << CRC_SHIFT;
}

/* A shorted line reads as zeros, which pass the CRC. */
bool teds_urn_is_valid(uint64_t urn)
{
	return (urn & 0xff) && urn == with_crc(urn);
}

char *teds_urn_format(uint64_t urn, char text[TEDS_URN_TEXT_SIZE])
{
	text_print(text, TEDS_URN_TEXT_SIZE, "%02" PRIx64 "-%012" PRIx64, urn & 0xff,
		   urn << 8 >> 16);
	return text;
}

enum teds_status teds_urn_parse(const char *text, uint64_t *urn, struct teds_error *error)
{
	const char *cursor = text + (text_starts_with(text, "0x") ? 2 : 0);
	uint64_t number = 0;
	uint64_t swapped;
	size_t digits = 0;

	for (; *cursor && (hex_digit(*cursor) >= 0 || strchr("-:. ", *cursor)); cursor++) {
		if (hex_digit(*cursor) >= 0) {
			number = number << 4 | (uint64_t)hex_digit(*cursor);
			digits++;
		}
	}
	if (!*cursor && digits == 14 && strlen(text) == 15 && text[2] == '-') {
		*urn = with_crc(number << 16 >> 8 | number >> 48);
		return TEDS_OK;
	}
	if (*cursor || digits != 16)
		return error_set(
			error, TEDS_ERR_SYNTAX,
			"\"%.60s\" is not a URN: write it as 2d-0000005ca657, or as 16 hex digits",
			text);
	swapped = __builtin_bswap64(number);
	if (!teds_urn_is_valid(number) && !teds_urn_is_valid(swapped))
		return error_set(
			error, TEDS_ERR_INVALID,
			"the URN %s fails its CRC in either byte order: check it for a typing error",
			text);
	if (teds_urn_is_valid(number) && teds_urn_is_valid(swapped) && number != swapped &&
	    !teds_chip_of_urn(number) == !teds_chip_of_urn(swapped))
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"the URN %s passes its CRC in both byte orders: write it as Linux does, such as 2d-0000005ca657",
			text);
	*urn = !teds_urn_is_valid(number) ||
			       (teds_urn_is_valid(swapped) && teds_chip_of_urn(swapped)) ?
		       swapped :
		       number;
	return TEDS_OK;
}
