// SPDX-License-Identifier: MIT
/* Device descriptions and configuration pages, each run against a wire that answers with noise. */
#include "described/device.h"
#include "support/fuzz.h"

#define LARGEST_TRANSFER 64

static enum teds_status answer(const struct raw_link *link, const struct buffer *request,
			       unsigned int wait_ms, uint8_t *reply, size_t reply_size,
			       struct teds_error *failure)
{
	const struct bytes *noise = link->owner;

	(void)request;
	(void)wait_ms;
	(void)failure;
	for (size_t i = 0; i < reply_size; i++)
		reply[i] = noise->data[i % noise->size];
	return TEDS_OK;
}

static void use_bank(const struct raw_link *link, const struct bank *bank)
{
	size_t size = MIN_OF(bank->size, LARGEST_TRANSFER);
	uint8_t data[LARGEST_TRANSFER] = { 0 };

	(void)bank_read(link, bank, bank->size - size, data, size, &error);
	if (bank->write.count)
		(void)bank_write(link, bank, 0, data, 1, &error);
}

static void use_description(const struct raw_link *link, const struct description *description)
{
	double celsius;
	bool on;

	for (const struct part *part = description->parts; part; part = part->next) {
		if (part->kind == TEDS_PART_BANK)
			use_bank(link, &part->bank);
		else if (part->kind == TEDS_PART_THERMOMETER)
			(void)thermometer_read(link, &part->thermometer, &celsius, &error);
		else if (!switch_read(link, &part->channel.readings[TEDS_SWITCH_LATCH], &on,
				      &error))
			(void)switch_set(link, &part->channel, !on, &error);
	}
}

static void check_config_page(struct arena *arena, const uint8_t *data)
{
	const size_t covered = CONFIG_PAGE_SIZE - 2;
	uint8_t page[CONFIG_PAGE_SIZE];
	struct bytes noise = { page, sizeof(page) };
	const struct raw_link link = { .transact = answer, .owner = &noise };
	const struct description *description;
	enum bank_access access;
	uint16_t crc = 0;

	memcpy(page, data, covered);
	for (size_t i = 0; i < covered; i++)
		crc = wire_crc(CRC16_POLYNOMIAL, crc, page[i]);
	page[covered] = (uint8_t)~crc;
	page[covered + 1] = (uint8_t)(~crc >> 8);
	if (config_page_read(&link, arena, &description, &error))
		return;
	use_description(&link, description);
	(void)config_page_protection(&link, description, 0, &access, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct bytes noise = { data, size };
	const struct raw_link link = { .transact = answer, .owner = &noise };
	struct description *list = NULL;
	struct arena arena = { 0 };

	if (!descriptions_parse(&arena, data, size, &list, &error)) {
		for (; list; list = list->next)
			use_description(&link, list);
	} else if (size >= CONFIG_PAGE_SIZE) {
		check_config_page(&arena, data);
	}
	arena_release(&arena);
	return 0;
}
