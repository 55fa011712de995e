// SPDX-License-Identifier: MIT
/* The generic memory of family 0xFD: making a description from its configuration page (E.2). */
#include "described/device.h"
#include "base/error.h"

/* Offsets in the page, from Table E.5. */
enum {
	PAGE_LENGTH = 0,
	PAGE_GENERAL_FLAGS = 1,
	PAGE_PROTECT_FLAGS = 2,
	PAGE_CRC_FLAGS = 3,
	PAGE_SCRATCHPAD_SIZE = 4,
	PAGE_PAGE_SIZE = 5,
	PAGE_PAGES = 6,
	PAGE_SPECIAL_PAGES = 8,
	PAGE_SPECIAL_PAGE_SIZE = 9,
	PAGE_READ_SCRATCHPAD = 10,
	PAGE_WRITE = 11,
	PAGE_COPY_SCRATCHPAD = 12,
	PAGE_READ_WITH_CRC = 13,
	PAGE_READ_SPECIAL = 14,
	PAGE_PROTECT_ADDRESS = 16,
	PAGE_PROTECT_ALL_ADDRESS = 18,
	PAGE_WRITE_ONCE_ADDRESS = 20,
	PAGE_PROTECT_VALUE = 25,
	PAGE_WRITE_ONCE_VALUE = 26,
	PAGE_CRC = 27,
};

#define GENERAL_EEPROM 0x01
#define GENERAL_READ_WITH_CRC 0x04
#define GENERAL_WRITE_ONCE_MODE 0x08
#define PROTECT_PAGES 0x01
#define PROTECT_ALL 0x02
#define PROTECT_BY_BIT 0x04
#define CRC_ON_SPECIAL 0x04

#define READ_MEMORY 0xf0
#define CONFIG_PAGE_ADDRESS 0xff7f
#define COPY_MS 10

static const struct token read_memory_tokens[] = {
	{ TOKEN_SELECT, 0 },  { TOKEN_BYTE, READ_MEMORY }, { TOKEN_ADDRESS, 0 },
	{ TOKEN_ADDRESS, 1 }, { TOKEN_REST, 0 },
};
static const struct sequence read_memory = { read_memory_tokens, ARRAY_SIZE(read_memory_tokens) };

static size_t word_at(const uint8_t *page, size_t offset)
{
	return page[offset] + page[offset + 1] * (size_t)256;
}

static bool crc_fits(const uint8_t *page, size_t covered)
{
	uint16_t crc = 0;

	for (size_t i = 0; i < covered; i++)
		crc = wire_crc(CRC16_POLYNOMIAL, crc, page[i]);
	return (crc ^ word_at(page, PAGE_CRC)) == UINT16_MAX;
}

static void add_run(struct buffer *tokens, enum token_kind kind, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		tokens_add(tokens, kind, i);
}

static void add_command(struct buffer *tokens, uint8_t command, enum token_kind address)
{
	tokens_add(tokens, TOKEN_SELECT, 0);
	tokens_add(tokens, TOKEN_BYTE, command);
	add_run(tokens, address, 2);
}

static enum teds_status make_page_read(struct arena *arena, struct bank *bank, uint8_t command,
				       bool with_crc, struct teds_error *error)
{
	struct buffer tokens = { 0 };

	if (with_crc)
		tokens_add(&tokens, TOKEN_CRC16_START, 0);
	add_command(&tokens, command, TOKEN_ADDRESS);
	add_run(&tokens, TOKEN_DATA_IN, (unsigned int)bank->page_size);
	if (with_crc) {
		tokens_add(&tokens, TOKEN_BYTE, UINT8_MAX);
		tokens_add(&tokens, TOKEN_BYTE, UINT8_MAX);
		tokens_add(&tokens, TOKEN_CRC16_CHECK, CRC16_RESIDUE);
	}
	return sequence_keep(arena, &tokens, &bank->read, error);
}

/* The whole scratchpad is compared before the copy, which leaves nothing for its CRCs to find. */
static enum teds_status make_write(struct arena *arena, struct bank *bank, const uint8_t *page,
				   struct teds_error *error)
{
	struct buffer tokens = { 0 };

	add_command(&tokens, page[PAGE_WRITE], TOKEN_ADDRESS);
	if (bank->access == BANK_WRITE_ONCE) {
		tokens_add(&tokens, TOKEN_DATA_OUT, 0);
		tokens_add(&tokens, TOKEN_PULSE, 0);
		return sequence_keep(arena, &tokens, &bank->write, error);
	}
	add_run(&tokens, TOKEN_DATA_OUT, page[PAGE_SCRATCHPAD_SIZE]);
	add_command(&tokens, page[PAGE_READ_SCRATCHPAD], TOKEN_EXPECT_ADDRESS);
	tokens_add(&tokens, TOKEN_STATUS_IN, 0);
	add_run(&tokens, TOKEN_DATA_IN, page[PAGE_SCRATCHPAD_SIZE]);
	add_command(&tokens, page[PAGE_COPY_SCRATCHPAD], TOKEN_ADDRESS);
	tokens_add(&tokens, TOKEN_POWER, 0);
	tokens_add(&tokens, TOKEN_STATUS_OUT, 0);
	tokens_add(&tokens, TOKEN_DELAY, COPY_MS);
	tokens_add(&tokens, TOKEN_TOGGLE, 0);
	return sequence_keep(arena, &tokens, &bank->write, error);
}

/* A description and all that it points to, but for its sequences. */
struct generic_memory {
	struct description description;
	struct part main;
	struct part special;
	uint8_t page[CONFIG_PAGE_SIZE];
};

static enum teds_status describe(struct arena *arena, struct generic_memory *chip,
				 struct teds_error *error)
{
	struct bank *memory = &chip->main.bank, *special = &chip->special.bank;
	const uint8_t *page = chip->page;
	bool eeprom = page[PAGE_GENERAL_FLAGS] & GENERAL_EEPROM;
	enum teds_status status;

	chip->description.family = FAMILY_GENERIC_MEMORY;
	chip->description.title = eeprom ? "generic EEPROM" : "generic EPROM";
	chip->description.parts = &chip->main;
	chip->description.config_page = page;
	chip->main.title = "main memory";
	memory->access = eeprom ? BANK_READ_WRITE : BANK_WRITE_ONCE;
	memory->page_size = page[PAGE_PAGE_SIZE];
	memory->size = memory->page_size * word_at(page, PAGE_PAGES);
	memory->read = read_memory;
	chip->special.title = "special memory";
	special->access = BANK_READ_ONLY;
	special->page_size = page[PAGE_SPECIAL_PAGE_SIZE];
	special->size = special->page_size * page[PAGE_SPECIAL_PAGES];
	if (!memory->size || memory->size > BANK_MAX_SIZE ||
	    (eeprom && !page[PAGE_SCRATCHPAD_SIZE]))
		return error_set(
			error, TEDS_ERR_UNSUPPORTED,
			"the configuration page gives impossible sizes; use a description file");

	status = make_write(arena, memory, page, error);
	if (!status && page[PAGE_GENERAL_FLAGS] & GENERAL_READ_WITH_CRC)
		status = make_page_read(arena, memory, page[PAGE_READ_WITH_CRC], true, error);
	if (status || !special->size)
		return status;
	chip->main.next = &chip->special;
	return make_page_read(arena, special, page[PAGE_READ_SPECIAL],
			      page[PAGE_CRC_FLAGS] & CRC_ON_SPECIAL, error);
}

enum teds_status config_page_read(const struct raw_link *link, struct arena *arena,
				  const struct description **description, struct teds_error *error)
{
	struct generic_memory *chip = arena_alloc(arena, sizeof(*chip));
	enum teds_status status;

	if (!chip)
		return error_no_memory(error);
	status = sequence_read(link, &read_memory, CONFIG_PAGE_ADDRESS, chip->page,
			       sizeof(chip->page), false, error);
	if (status)
		return status;
	/* In E.2's text the CRC covers all before it; Table E.5 stops at byte 24. */
	if (chip->page[PAGE_LENGTH] != PAGE_CRC - 1 ||
	    !(crc_fits(chip->page, PAGE_CRC) || crc_fits(chip->page, PAGE_PROTECT_VALUE)))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "the configuration page fails its check; use a description file");
	status = describe(arena, chip, error);
	if (!status)
		*description = &chip->description;
	return status;
}

/* A byte of the special memory that says how a page is protected. */
struct protection_flag {
	bool exists;
	uint8_t mask;
	uint8_t value;
	enum bank_access access;
	size_t address;
};

enum teds_status config_page_protection(const struct raw_link *link,
					const struct description *description, size_t offset,
					enum bank_access *access, struct teds_error *error)
{
	const struct part *special = description->parts->next;
	const uint8_t *page = description->config_page;
	size_t number = offset / page[PAGE_PAGE_SIZE], first = word_at(page, PAGE_PROTECT_ADDRESS);
	size_t once = word_at(page, PAGE_WRITE_ONCE_ADDRESS);
	bool by_bit = page[PAGE_PROTECT_FLAGS] & PROTECT_BY_BIT;
	unsigned int shift = by_bit ? number % 8 : 0;
	const struct protection_flag flags[] = {
		{ page[PAGE_PROTECT_FLAGS] & PROTECT_ALL, UINT8_MAX, page[PAGE_PROTECT_VALUE],
		  BANK_READ_ONLY, word_at(page, PAGE_PROTECT_ALL_ADDRESS) },
		{ page[PAGE_PROTECT_FLAGS] & PROTECT_PAGES,
		  (uint8_t)(by_bit ? 1 << shift : UINT8_MAX),
		  (uint8_t)(page[PAGE_PROTECT_VALUE] << shift), BANK_READ_ONLY,
		  first + (by_bit ? number / 8 : number) },
		/* One flag for any page, unless it shares each page's protection byte. */
		{ page[PAGE_GENERAL_FLAGS] & GENERAL_WRITE_ONCE_MODE, UINT8_MAX,
		  page[PAGE_WRITE_ONCE_VALUE], BANK_WRITE_ONCE,
		  once + (once == first && !by_bit ? number : 0) },
	};

	*access = BANK_READ_WRITE;
	for (size_t i = 0; special && i < ARRAY_SIZE(flags) && *access == BANK_READ_WRITE; i++) {
		enum teds_status status;
		uint8_t byte;

		if (!flags[i].exists)
			continue;
		status = bank_read(link, &special->bank, flags[i].address, &byte, 1, error);
		if (status)
			return status;
		if (!((byte ^ flags[i].value) & flags[i].mask))
			*access = flags[i].access;
	}
	return TEDS_OK;
}
