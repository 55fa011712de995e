// SPDX-License-Identifier: GPL-2.0
/* DS2406: two switches with pull-ups, and an EPROM that stays as it is for want of 12 V. */
#include <linux/bitfield.h>
#include <linux/bits.h>

#include "chip.h"

enum ds2406_command {
	WRITE_MEMORY = 0x0f,
	WRITE_STATUS = 0x55,
	EXTENDED_READ_MEMORY = 0xa5,
	READ_STATUS = 0xaa,
	READ_MEMORY = 0xf0,
	CHANNEL_ACCESS = 0xf5,
};

/* The status bytes follow the data in the chip's memory. */
#define DATA_SIZE 128
#define STATUS_SIZE 8
#define REDIRECTION (DATA_SIZE + 1)
#define FACTORY_TEST (DATA_SIZE + 5)
#define SRAM (DATA_SIZE + 7)
#define SRAM_FLIP_FLOPS GENMASK(6, 5) /* a clear bit conducts */
#define SRAM_SUPPLY BIT(7)

#define CONTROL_CRC GENMASK(1, 0)
#define CONTROL_CHANNELS GENMASK(3, 2)
#define CONTROL_TOGGLE BIT(5)
#define CONTROL_READ BIT(6)
#define CONTROL_CLEAR_ACTIVITY BIT(7)

#define INFO_FLIP_FLOPS GENMASK(1, 0)
#define INFO_LEVELS GENMASK(3, 2)
#define INFO_ACTIVITY GENMASK(5, 4)
#define INFO_TWO_CHANNELS BIT(6)

#define PIO_A BIT(0)
#define PIO_B BIT(1)

static u8 flip_flops(const struct sim_chip *chip)
{
	return FIELD_GET(SRAM_FLIP_FLOPS, chip->memory[SRAM]);
}

static void set_flip_flops(struct sim_chip *chip, u8 value)
{
	chip->ds2406.activity |= flip_flops(chip) ^ value;
	u8p_replace_bits(&chip->memory[SRAM], value, SRAM_FLIP_FLOPS);
}

unsigned int sim_ds2406_latches(const struct sim_chip *chip)
{
	return flip_flops(chip) ^ (PIO_A | PIO_B);
}

void sim_ds2406_set_latches(struct sim_chip *chip, unsigned int latches)
{
	set_flip_flops(chip, latches ^ (PIO_A | PIO_B));
}

static u8 supply_bit(const struct sim_chip *chip)
{
	return chip->parasitic ? 0 : SRAM_SUPPLY;
}

static u8 byte_at(const struct sim_chip *chip, unsigned int address)
{
	return chip->memory[address] | (address == SRAM ? supply_bit(chip) : 0);
}

static void take_address(struct sim_chip *chip)
{
	if (chip->command == READ_STATUS || chip->command == WRITE_STATUS)
		chip->address = DATA_SIZE + chip->in[0] % STATUS_SIZE;
	else
		chip->address = chip->in[0] % DATA_SIZE;
}

static void read_data(struct sim_chip *chip);

static void read_page(struct sim_chip *chip)
{
	chip->crc = 0;
	read_data(chip);
}

static void read_redirection_crc(struct sim_chip *chip)
{
	sim_chip_send_crc(chip, read_page);
}

static void read_redirection(struct sim_chip *chip)
{
	sim_chip_send_byte(chip, byte_at(chip, REDIRECTION + chip->address / SIM_PAGE_SIZE),
			   read_redirection_crc);
}

static void read_next_page(struct sim_chip *chip)
{
	chip->crc = 0;
	if (chip->address < DATA_SIZE)
		read_redirection(chip);
}

static void read_crc(struct sim_chip *chip)
{
	sim_chip_send_crc(chip, read_next_page);
}

static void read_data(struct sim_chip *chip)
{
	u8 byte = byte_at(chip, chip->address++);
	bool last = chip->address == DATA_SIZE || chip->address == DATA_SIZE + STATUS_SIZE ||
		    (chip->command == EXTENDED_READ_MEMORY && chip->address % SIM_PAGE_SIZE == 0);

	sim_chip_send_byte(chip, byte, last ? read_crc : read_data);
}

static void read_address(struct sim_chip *chip)
{
	take_address(chip);
	if (chip->command == EXTENDED_READ_MEMORY)
		read_redirection(chip);
	else
		read_data(chip);
}

static void write_read_back(struct sim_chip *chip)
{
	sim_chip_send_byte(chip, byte_at(chip, chip->address), NULL);
}

/*
 * For the RAM byte, the data sheet has an FF byte take the place of the programming pulse. owfs
 * stops after the CRC, so the value lands here and that byte only leads on to the read-back.
 */
static void write_sram(struct sim_chip *chip)
{
	set_flip_flops(chip, FIELD_GET(SRAM_FLIP_FLOPS, chip->scratchpad[0]));
	chip->memory[SRAM] = chip->scratchpad[0] & ~SRAM_SUPPLY;
	sim_chip_receive(chip, 1, write_read_back);
}

static void write_address_and_data(struct sim_chip *chip)
{
	take_address(chip);
	chip->scratchpad[0] = chip->in[2];
	sim_chip_send_crc(chip, chip->address == SRAM ? write_sram : write_read_back);
}

static void channel_transfer(struct sim_chip *chip);

static void channel_next_block(struct sim_chip *chip)
{
	chip->crc = 0;
	chip->ds2406.block_bytes = 0;
	channel_transfer(chip);
}

static void channel_byte_done(struct sim_chip *chip)
{
	static const u8 block_sizes[] = { 0, 1, 8, 32 };
	u8 block_size = block_sizes[FIELD_GET(CONTROL_CRC, chip->ds2406.control)];

	if (chip->ds2406.control & CONTROL_TOGGLE)
		chip->ds2406.control ^= CONTROL_READ;
	if (block_size && ++chip->ds2406.block_bytes == block_size)
		sim_chip_send_crc(chip, channel_next_block);
	else
		channel_transfer(chip);
}

/* The channel of bit @index of a data byte: with both selected they take turns. */
static u8 channel_of_bit(const struct sim_chip *chip, unsigned int index)
{
	u8 channels = FIELD_GET(CONTROL_CHANNELS, chip->ds2406.control);

	return channels == (PIO_A | PIO_B) ? BIT(index % 2) : channels;
}

static void channel_write(struct sim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < 8; i++) {
		u8 channel = channel_of_bit(chip, i);
		u8 others = flip_flops(chip) & ~channel;

		set_flip_flops(chip, chip->in[0] & BIT(i) ? others | channel : others);
	}
	channel_byte_done(chip);
}

static void channel_transfer(struct sim_chip *chip)
{
	unsigned int i;
	u8 levels = 0;

	if (!(chip->ds2406.control & CONTROL_READ)) {
		sim_chip_receive(chip, 1, channel_write);
		return;
	}
	for (i = 0; i < 8; i++)
		if (flip_flops(chip) & channel_of_bit(chip, i))
			levels |= BIT(i);
	sim_chip_send_byte(chip, levels, channel_byte_done);
}

static void channel_control(struct sim_chip *chip)
{
	u8 info = INFO_TWO_CHANNELS | supply_bit(chip);

	chip->ds2406.control = chip->in[0];
	chip->ds2406.block_bytes = 0;
	if (chip->ds2406.control & CONTROL_CLEAR_ACTIVITY)
		chip->ds2406.activity = 0;

	info |= FIELD_PREP(INFO_FLIP_FLOPS, flip_flops(chip));
	info |= FIELD_PREP(INFO_LEVELS, flip_flops(chip));
	info |= FIELD_PREP(INFO_ACTIVITY, chip->ds2406.activity);
	sim_chip_send_byte(chip, info, channel_transfer);
}

static void ds2406_command(struct sim_chip *chip)
{
	switch (chip->command) {
	case READ_MEMORY:
	case EXTENDED_READ_MEMORY:
	case READ_STATUS:
		sim_chip_receive(chip, 2, read_address);
		break;
	case WRITE_MEMORY:
	case WRITE_STATUS:
		sim_chip_receive(chip, 3, write_address_and_data);
		break;
	case CHANNEL_ACCESS:
		sim_chip_receive(chip, 2, channel_control);
		break;
	}
}

static void ds2406_power_up(struct sim_chip *chip)
{
	chip->memory[SRAM] = 0x7f;
	chip->ds2406.activity = 0;
}

static void ds2406_manufacture(struct sim_chip *chip)
{
	chip->memory[FACTORY_TEST] = 0;
	chip->memory[FACTORY_TEST + 1] = 0;
	/* A transducer must keep its settings in analog mode, so it powers the VCC pin. */
	chip->parasitic = false;
}

const struct sim_model sim_ds2406 = {
	.name = "DS2406",
	.family = 0x12,
	.data_size = DATA_SIZE,
	.memory_size = DATA_SIZE + STATUS_SIZE,
	.manufacture = ds2406_manufacture,
	.power_up = ds2406_power_up,
	.command = ds2406_command,
};
