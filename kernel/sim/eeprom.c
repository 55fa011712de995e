// SPDX-License-Identifier: GPL-2.0
/* The function commands of the scratchpad memories. */
#include <linux/bitops.h>

#include "eeprom.h"

#define READ_MEMORY 0xf0

/* The E/S register; its low bits are the ending offset. */
#define AUTHORISATION_ACCEPTED BIT(7)
#define PARTIAL BIT(5)

#define WRITE_PROTECTED 0x55
#define EPROM_MODE 0xaa

static u8 configuration_byte(const u8 *page, unsigned int offset)
{
	u16 inverted_crc = ~sim_crc16(page, SIM_CONFIGURATION_SIZE);

	if (offset < SIM_CONFIGURATION_SIZE)
		return page[offset];
	offset -= SIM_CONFIGURATION_SIZE;
	return offset < 2 ? inverted_crc >> (8 * offset) : 0xff;
}

static bool block_has_fault(const struct sim_chip *chip, unsigned int block)
{
	unsigned int pages = chip->model->eeprom->block_size / SIM_PAGE_SIZE;
	unsigned int end = (block + 1) * pages;

	return find_next_bit(chip->protected_pages, end, block * pages) < end;
}

static bool is_protection_byte(const struct sim_model *model, unsigned int address)
{
	return model->eeprom->block_size && address >= model->data_size &&
	       address < model->data_size + model->data_size / model->eeprom->block_size;
}

static u8 byte_at(const struct sim_chip *chip, unsigned int address)
{
	const struct sim_model *model = chip->model;

	if (model->eeprom->configuration && address >= SIM_CONFIGURATION_ADDRESS)
		return configuration_byte(model->eeprom->configuration,
					  address - SIM_CONFIGURATION_ADDRESS);
	if (is_protection_byte(model, address) && block_has_fault(chip, address - model->data_size))
		return WRITE_PROTECTED;
	return address < model->memory_size ? chip->memory[address] : 0xff;
}

static bool is_set(const struct sim_chip *chip, unsigned int address)
{
	return byte_at(chip, address) == WRITE_PROTECTED || byte_at(chip, address) == EPROM_MODE;
}

/* WRITE_PROTECTED, EPROM_MODE, or anything else for a byte that is open. */
static u8 protection_of(const struct sim_chip *chip, unsigned int address)
{
	const struct sim_model *model = chip->model;
	const struct sim_eeprom *eeprom = model->eeprom;

	if (!eeprom->block_size)
		return 0;
	if (address < model->data_size)
		return byte_at(chip, model->data_size + address / eeprom->block_size);
	if (is_protection_byte(model, address) || address == eeprom->block_lock ||
	    address == eeprom->register_lock)
		return is_set(chip, address) ? WRITE_PROTECTED : 0;
	return address == eeprom->factory_byte ? WRITE_PROTECTED : 0;
}

static unsigned int offset_of(const struct sim_chip *chip, unsigned int address)
{
	return address & (chip->model->eeprom->scratchpad_size - 1);
}

static unsigned int last_offset(const struct sim_chip *chip)
{
	return chip->model->eeprom->scratchpad_size - 1;
}

/* A protected byte reaches the scratchpad already as it would be programmed. */
static void write_data(struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;
	unsigned int offset = offset_of(chip, chip->address);
	u8 protection = protection_of(chip, chip->address);
	u8 byte = chip->in[0];

	if (protection == WRITE_PROTECTED)
		byte = byte_at(chip, chip->address);
	else if (protection == EPROM_MODE)
		byte &= byte_at(chip, chip->address);
	chip->scratchpad[offset] = byte;
	chip->address++;

	chip->eeprom.status = offset;
	if (offset < last_offset(chip)) {
		if (eeprom->whole_rows)
			chip->eeprom.status |= PARTIAL;
		sim_chip_receive(chip, 1, write_data);
	} else if (eeprom->write_crc) {
		sim_chip_send_crc(chip, NULL);
	}
}

static void write_address(struct sim_chip *chip)
{
	chip->target = sim_chip_received_address(chip) & chip->model->eeprom->address_mask;
	chip->address = chip->target;
	chip->eeprom.status = offset_of(chip, chip->target);
	if (chip->model->eeprom->whole_rows)
		chip->eeprom.status |= PARTIAL;
	chip->eeprom.bad_sequence = false;
	sim_chip_receive(chip, 1, write_data);
}

static void verify_data(struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;
	unsigned int last =
		eeprom->verify_to_ending ? offset_of(chip, chip->eeprom.status) : last_offset(chip);

	if (chip->address <= last)
		sim_chip_send_byte(chip, chip->scratchpad[chip->address++], verify_data);
	else if (eeprom->verify_crc)
		sim_chip_send_crc(chip, NULL);
}

static void verify_registers(struct sim_chip *chip)
{
	u8 registers[] = { chip->target, chip->target >> 8, chip->eeprom.status };

	chip->address = offset_of(chip, chip->target);
	sim_chip_send(chip, registers, sizeof(registers), verify_data);
}

static bool is_copy_protected(const struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;

	if (!eeprom->block_size)
		return test_bit(chip->target / SIM_PAGE_SIZE, chip->protected_pages);
	if (chip->target >= chip->model->data_size)
		return is_set(chip, eeprom->register_lock);
	return protection_of(chip, chip->target) == WRITE_PROTECTED &&
	       is_set(chip, eeprom->block_lock);
}

static void copy(struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;
	unsigned int first = offset_of(chip, chip->target);
	unsigned int last = offset_of(chip, chip->eeprom.status);

	if (sim_chip_received_address(chip) != chip->target || chip->in[2] != chip->eeprom.status)
		return;
	if (chip->eeprom.status & PARTIAL || chip->eeprom.bad_sequence || last < first)
		return;
	if (eeprom->whole_rows && first)
		return;
	if (chip->target + last - first >= chip->model->memory_size || is_copy_protected(chip))
		return;

	chip->eeprom.status |= AUTHORISATION_ACCEPTED;
	sim_chip_copy(chip, chip->target, chip->scratchpad + first, last - first + 1,
		      eeprom->copy_us);
	sim_chip_repeat(chip, eeprom->confirmation);
}

static void read_data(struct sim_chip *chip);

static void read_next_page(struct sim_chip *chip)
{
	chip->crc = 0;
	if (chip->address < chip->model->memory_size)
		read_data(chip);
}

static void read_page_crc(struct sim_chip *chip)
{
	sim_chip_send_crc(chip, read_next_page);
}

static void read_data(struct sim_chip *chip)
{
	u8 byte = byte_at(chip, chip->address);
	sim_step_t next = read_data;

	if (!++chip->address)
		next = NULL;
	else if (chip->command != READ_MEMORY && chip->address % SIM_PAGE_SIZE == 0)
		next = read_page_crc;
	sim_chip_send_byte(chip, byte, next);
}

static void read_address(struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;

	chip->address = sim_chip_received_address(chip) & eeprom->address_mask;
	if (eeprom->read_moves_target)
		chip->target = chip->address;
	if (eeprom->read_blocks_copy)
		chip->eeprom.bad_sequence = true;
	read_data(chip);
}

void sim_eeprom_command(struct sim_chip *chip)
{
	const struct sim_eeprom *eeprom = chip->model->eeprom;
	u8 command = chip->command;

	if (command == eeprom->write_command) {
		chip->eeprom.status = offset_of(chip, chip->eeprom.status) | PARTIAL;
		sim_chip_receive(chip, 2, write_address);
	} else if (command == eeprom->verify_command) {
		verify_registers(chip);
	} else if (command == eeprom->copy_command) {
		sim_chip_receive(chip, 3, copy);
	} else if (command == READ_MEMORY || (command && command == eeprom->page_command)) {
		sim_chip_receive(chip, 2, read_address);
	}
}

void sim_eeprom_reset(struct sim_chip *chip)
{
	if (chip->phase == SIM_RECEIVING && chip->next == write_data && chip->slot)
		chip->eeprom.status |= PARTIAL;
}

void sim_eeprom_power_up(struct sim_chip *chip)
{
	chip->target = 0;
	chip->eeprom.status = PARTIAL;
}

void sim_eeprom_manufacture(struct sim_chip *chip)
{
	if (chip->model->eeprom->factory_byte)
		chip->memory[chip->model->eeprom->factory_byte] = 0x55;
}
