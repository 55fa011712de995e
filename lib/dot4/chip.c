// SPDX-License-Identifier: MIT
/* The memory chips by name, family and size. */
#include "base/error.h"
#include "base/text.h"
#include "dot4/pages.h"

static const struct {
	char name[9];
	char alias[8];
	uint8_t family;
	uint16_t size;
} chips[] = {
	[TEDS_CHIP_DS2430A] = { "DS2430A", "DS2430", 0x14, DS2430A_IMAGE_SIZE },
	[TEDS_CHIP_DS2431] = { "DS2431", "", 0x2d, 128 },
	[TEDS_CHIP_DS2433] = { "DS2433", "DS24B33", 0x23, 512 },
	[TEDS_CHIP_DS28EC20] = { "DS28EC20", "", 0x43, 2560 },
	[TEDS_CHIP_DS28E04] = { "DS28E04", "", 0x1c, 512 },
};

enum teds_status teds_chip_parse(const char *name, enum teds_chip *chip, struct teds_error *error)
{
	for (size_t i = TEDS_CHIP_DS2430A; *name && i < ARRAY_SIZE(chips); i++) {
		if (text_same(name, chips[i].name) || text_same(name, chips[i].alias)) {
			*chip = (enum teds_chip)i;
			return TEDS_OK;
		}
	}
	return error_set(
		error, TEDS_ERR_INVALID,
		"unknown chip \"%.60s\": choose DS2430A, DS2431, DS2433, DS24B33, DS28EC20 or DS28E04",
		name);
}

enum teds_chip teds_chip_of_urn(uint64_t urn)
{
	for (size_t i = TEDS_CHIP_DS2430A; i < ARRAY_SIZE(chips); i++) {
		if (chips[i].family == (urn & 0xff))
			return (enum teds_chip)i;
	}
	return TEDS_CHIP_NONE;
}

const char *teds_chip_name(enum teds_chip chip)
{
	return (size_t)chip < ARRAY_SIZE(chips) ? chips[chip].name : "";
}

size_t teds_chip_size(enum teds_chip chip)
{
	return (size_t)chip < ARRAY_SIZE(chips) ? chips[chip].size : 0;
}
