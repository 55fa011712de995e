// SPDX-License-Identifier: GPL-2.0
/* DS2430A: one page of EEPROM and a register that can be programmed once. It has no CRC16. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "chip.h"

enum ds2430a_command {
	WRITE_SCRATCHPAD = 0x0f,
	COPY_SCRATCHPAD = 0x55,
	COPY_AND_LOCK_REGISTER = 0x5a,
	READ_STATUS = 0x66,
	WRITE_REGISTER = 0x99,
	READ_SCRATCHPAD = 0xaa,
	READ_REGISTER = 0xc3,
	READ_MEMORY = 0xf0,
};

#define REGISTER_SIZE SIM_DS2430A_REGISTER_SIZE
#define COPY_KEY 0xa5
#define STATUS_KEY 0x00
#define STATUS_OPEN 0xff
#define STATUS_LOCKED 0xfc
#define COPY_US 10000

/* The byte of either scratchpad that comes next; addresses wrap around. */
static u8 *next_byte(struct sim_chip *chip)
{
	if (chip->command == WRITE_REGISTER || chip->command == READ_REGISTER)
		return &chip->ds2430a.scratchpad[chip->address++ % REGISTER_SIZE];
	return &chip->scratchpad[chip->address++ % SIM_PAGE_SIZE];
}

static void write_data(struct sim_chip *chip)
{
	*next_byte(chip) = chip->in[0];
	sim_chip_receive(chip, 1, write_data);
}

static void write_address(struct sim_chip *chip)
{
	chip->address = chip->in[0];
	sim_chip_receive(chip, 1, write_data);
}

static void read_data(struct sim_chip *chip)
{
	sim_chip_send_byte(chip, *next_byte(chip), read_data);
}

static void read_address(struct sim_chip *chip)
{
	chip->address = chip->in[0];
	read_data(chip);
}

static void copy_scratchpad(struct sim_chip *chip)
{
	if (chip->in[0] == COPY_KEY && !test_bit(0, chip->protected_pages))
		sim_chip_copy(chip, REGISTER_SIZE, chip->scratchpad, SIM_PAGE_SIZE, COPY_US);
}

static void copy_register(struct sim_chip *chip)
{
	if (chip->in[0] != COPY_KEY || chip->ds2430a.locked)
		return;
	sim_chip_copy(chip, 0, chip->ds2430a.scratchpad, REGISTER_SIZE, COPY_US);
	chip->ds2430a.locked = true;
}

static void read_status(struct sim_chip *chip)
{
	if (chip->in[0] == STATUS_KEY)
		sim_chip_send_byte(chip, chip->ds2430a.locked ? STATUS_LOCKED : STATUS_OPEN, NULL);
}

static void ds2430a_command(struct sim_chip *chip)
{
	switch (chip->command) {
	case WRITE_SCRATCHPAD:
	case WRITE_REGISTER:
		sim_chip_receive(chip, 1, write_address);
		break;
	case READ_MEMORY:
		memcpy(chip->scratchpad, chip->memory + REGISTER_SIZE, SIM_PAGE_SIZE);
		fallthrough;
	case READ_SCRATCHPAD:
		sim_chip_receive(chip, 1, read_address);
		break;
	case READ_REGISTER:
		if (chip->ds2430a.locked)
			memcpy(chip->ds2430a.scratchpad, chip->memory, REGISTER_SIZE);
		sim_chip_receive(chip, 1, read_address);
		break;
	case COPY_SCRATCHPAD:
		sim_chip_receive(chip, 1, copy_scratchpad);
		break;
	case COPY_AND_LOCK_REGISTER:
		sim_chip_receive(chip, 1, copy_register);
		break;
	case READ_STATUS:
		sim_chip_receive(chip, 1, read_status);
		break;
	}
}

static void ds2430a_power_up(struct sim_chip *chip)
{
	memset(chip->ds2430a.scratchpad, 0xff, REGISTER_SIZE);
}

const struct sim_model sim_ds2430a = {
	.name = "DS2430A",
	.family = 0x14,
	.data_size = SIM_PAGE_SIZE,
	.memory_size = REGISTER_SIZE + SIM_PAGE_SIZE,
	.power_up = ds2430a_power_up,
	.command = ds2430a_command,
};
