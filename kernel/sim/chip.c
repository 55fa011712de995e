// SPDX-License-Identifier: GPL-2.0
/* What all chips share: the ROM commands, and bytes out of slots. */
#include <linux/slab.h>
#include <linux/string.h>

#include "chip.h"

enum rom_command {
	READ_ROM = 0x33,
	OVERDRIVE_SKIP_ROM = 0x3c,
	MATCH_ROM = 0x55,
	OVERDRIVE_MATCH_ROM = 0x69,
	RESUME = 0xa5,
	SKIP_ROM = 0xcc,
	SEARCH_ROM = 0xf0,
};

/* A search takes three slots for each bit of the ROM. */
enum search_slot {
	SEARCH_BIT,
	SEARCH_COMPLEMENT,
	SEARCH_CHOICE,
	SEARCH_SLOTS
};

#define CRC8_POLYNOMIAL 0x8c /* x^8 + x^5 + x^4 + 1, reflected */
#define CRC16_POLYNOMIAL 0xa001 /* x^16 + x^15 + x^2 + 1, reflected */

static bool bit_of(const u8 *bytes, unsigned int index)
{
	return bytes[index / 8] >> (index % 8) & 1;
}

static u16 shift_in(u16 crc, bool bit, u16 polynomial)
{
	return (crc & 1) == bit ? crc >> 1 : crc >> 1 ^ polynomial;
}

static u16 crc_of(const u8 *bytes, size_t length, u16 polynomial)
{
	unsigned int i;
	u16 crc = 0;

	for (i = 0; i < length * 8; i++)
		crc = shift_in(crc, bit_of(bytes, i), polynomial);
	return crc;
}

u8 sim_crc8(const u8 *bytes, size_t length)
{
	return crc_of(bytes, length, CRC8_POLYNOMIAL);
}

u16 sim_crc16(const u8 *bytes, size_t length)
{
	return crc_of(bytes, length, CRC16_POLYNOMIAL);
}

static void start(struct sim_chip *chip, enum sim_phase phase, unsigned int slots, sim_step_t next)
{
	chip->phase = phase;
	chip->slot = 0;
	chip->length = slots;
	chip->next = next;
}

void sim_chip_receive(struct sim_chip *chip, unsigned int length, sim_step_t next)
{
	memset(chip->in, 0, sizeof(chip->in));
	start(chip, SIM_RECEIVING, length * 8, next);
}

void sim_chip_send(struct sim_chip *chip, const u8 *bytes, unsigned int length, sim_step_t next)
{
	memcpy(chip->out, bytes, length);
	start(chip, SIM_SENDING, length * 8, next);
}

void sim_chip_send_byte(struct sim_chip *chip, u8 byte, sim_step_t next)
{
	sim_chip_send(chip, &byte, 1, next);
}

void sim_chip_send_crc(struct sim_chip *chip, sim_step_t next)
{
	u8 inverted[] = { ~chip->crc, ~chip->crc >> 8 };

	sim_chip_send(chip, inverted, sizeof(inverted), next);
}

static void repeat_last_byte(struct sim_chip *chip)
{
	sim_chip_repeat(chip, chip->out[0]);
}

void sim_chip_repeat(struct sim_chip *chip, u8 byte)
{
	sim_chip_send_byte(chip, byte, repeat_last_byte);
}

void sim_chip_work(struct sim_chip *chip, unsigned int time_us)
{
	chip->busy_until = ktime_add_us(ktime_get(), time_us);
	chip->row_size = 0;
}

/* The bytes land at once; the line spoils them if the supply fails within @time_us. */
void sim_chip_copy(struct sim_chip *chip, unsigned int address, const u8 *bytes,
		   unsigned int length, unsigned int time_us)
{
	sim_chip_work(chip, time_us);
	chip->row = chip->memory + address;
	chip->row_size = length;
	chip->copy_started = true;
	chip->copies++;
	memcpy(chip->row, bytes, length);
}

static void run_function_command(struct sim_chip *chip)
{
	chip->command = chip->in[0];
	chip->model->command(chip);
}

static void await_function_command(struct sim_chip *chip)
{
	chip->crc = 0;
	sim_chip_receive(chip, 1, run_function_command);
}

static void be_addressed(struct sim_chip *chip)
{
	chip->resumable = chip->model->resume;
	await_function_command(chip);
}

static void compare_rom(struct sim_chip *chip)
{
	if (memcmp(chip->in, chip->rom, sizeof(chip->rom)))
		chip->speed = chip->speed_if_unmatched;
	else
		be_addressed(chip);
}

static void run_rom_command(struct sim_chip *chip)
{
	u8 command = chip->in[0];

	chip->speed_if_unmatched = chip->speed;
	if (command == OVERDRIVE_SKIP_ROM || command == OVERDRIVE_MATCH_ROM) {
		if (!chip->model->overdrive)
			return;
		chip->speed = W1_MMI_OVERDRIVE;
	}
	if (command != RESUME)
		chip->resumable = false;

	switch (command) {
	case READ_ROM:
		sim_chip_send(chip, chip->rom, sizeof(chip->rom), await_function_command);
		break;
	case MATCH_ROM:
	case OVERDRIVE_MATCH_ROM:
		sim_chip_receive(chip, sizeof(chip->rom), compare_rom);
		break;
	case SEARCH_ROM:
		start(chip, SIM_SEARCHING, 64 * SEARCH_SLOTS, be_addressed);
		break;
	case SKIP_ROM:
	case OVERDRIVE_SKIP_ROM:
		await_function_command(chip);
		break;
	case RESUME:
		if (chip->resumable)
			await_function_command(chip);
		break;
	}
}

void sim_chip_reset(struct sim_chip *chip)
{
	if (chip->model->reset)
		chip->model->reset(chip);
	sim_chip_receive(chip, 1, run_rom_command);
}

bool sim_chip_is_sending(const struct sim_chip *chip)
{
	return chip->phase == SIM_SENDING ||
	       (chip->phase == SIM_SEARCHING && chip->slot % SEARCH_SLOTS != SEARCH_CHOICE);
}

/* What the chip leaves on the line in the coming slot: false if it pulls it low. */
bool sim_chip_level(const struct sim_chip *chip)
{
	if (!sim_chip_is_sending(chip))
		return true;
	if (chip->phase == SIM_SENDING)
		return bit_of(chip->out, chip->slot);
	return bit_of(chip->rom, chip->slot / SEARCH_SLOTS) ^
	       (chip->slot % SEARCH_SLOTS == SEARCH_COMPLEMENT);
}

/* End a slot in which the line had @level. */
void sim_chip_sample(struct sim_chip *chip, bool level)
{
	switch (chip->phase) {
	case SIM_AWAITING_RESET:
		return;
	case SIM_SEARCHING:
		if (chip->slot % SEARCH_SLOTS == SEARCH_CHOICE &&
		    level != bit_of(chip->rom, chip->slot / SEARCH_SLOTS)) {
			chip->phase = SIM_AWAITING_RESET;
			return;
		}
		break;
	case SIM_RECEIVING:
		chip->in[chip->slot / 8] |= level << (chip->slot % 8);
		chip->crc = shift_in(chip->crc, level, CRC16_POLYNOMIAL);
		break;
	case SIM_SENDING:
		chip->crc = shift_in(chip->crc, bit_of(chip->out, chip->slot), CRC16_POLYNOMIAL);
		break;
	}

	if (++chip->slot < chip->length)
		return;
	chip->phase = SIM_AWAITING_RESET;
	if (chip->next)
		chip->next(chip);
}

void sim_chip_lose_power(struct sim_chip *chip, bool own_supply_too)
{
	chip->phase = SIM_AWAITING_RESET;
	chip->speed = W1_MMI_STANDARD;
	chip->resumable = false;
	if (chip->parasitic || own_supply_too) {
		memset(chip->scratchpad, 0xff, sizeof(chip->scratchpad));
		chip->model->power_up(chip);
	}
}

struct sim_chip *sim_chip_new(const struct sim_model *model, u8 family, u64 serial)
{
	struct sim_chip *chip;
	unsigned int i;

	chip = kzalloc(struct_size(chip, memory, model->memory_size), GFP_KERNEL);
	if (!chip)
		return NULL;

	chip->model = model;
	chip->rom[0] = family;
	for (i = 0; i < 6; i++)
		chip->rom[1 + i] = serial >> (8 * i);
	chip->rom[1] |= model->strap_bits;
	chip->rom[7] = sim_crc8(chip->rom, 7);
	chip->rom[1] = serial;

	chip->parasitic = true;
	memset(chip->memory, 0xff, model->memory_size);
	if (model->manufacture)
		model->manufacture(chip);
	sim_chip_lose_power(chip, true);
	return chip;
}

void sim_chip_free_all(struct list_head *chips)
{
	struct sim_chip *chip, *next;

	list_for_each_entry_safe(chip, next, chips, link)
		kfree(chip);
}
