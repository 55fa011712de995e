// SPDX-License-Identifier: GPL-2.0
/* DS18B20: a thermometer, powered by the line. Its memory is TH, TL and the configuration. */
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "chip.h"

enum ds18b20_command {
	CONVERT = 0x44,
	COPY_SCRATCHPAD = 0x48,
	WRITE_SCRATCHPAD = 0x4e,
	READ_POWER_SUPPLY = 0xb4,
	RECALL = 0xb8,
	READ_SCRATCHPAD = 0xbe,
};

/* Offsets in the scratchpad */
#define SETTINGS 2
#define SETTINGS_SIZE 3
#define CONFIGURATION 4
#define CRC 8

#define CONFIGURATION_RESOLUTION GENMASK(6, 5) /* 9 to 12 bits */
#define CONFIGURATION_ONES GENMASK(4, 0)

#define POWER_UP_TEMPERATURE (85 * 16)
#define FULL_CONVERSION_US 750000
#define COPY_US 10000

static void set_result(struct sim_chip *chip, u16 sixteenths)
{
	chip->scratchpad[0] = sixteenths;
	chip->scratchpad[1] = sixteenths >> 8;
}

static void convert(struct sim_chip *chip)
{
	u8 lost_bits = 3 - FIELD_GET(CONFIGURATION_RESOLUTION, chip->scratchpad[CONFIGURATION]);

	set_result(chip, (u16)chip->ds18b20.temperature >> lost_bits << lost_bits);
	sim_chip_work(chip, FULL_CONVERSION_US >> lost_bits);
}

static void write_settings(struct sim_chip *chip)
{
	memcpy(chip->scratchpad + SETTINGS, chip->in, SETTINGS_SIZE);
	chip->scratchpad[CONFIGURATION] &= CONFIGURATION_RESOLUTION;
	chip->scratchpad[CONFIGURATION] |= CONFIGURATION_ONES;
}

static void recall(struct sim_chip *chip)
{
	memcpy(chip->scratchpad + SETTINGS, chip->memory, SETTINGS_SIZE);
}

static void ds18b20_command(struct sim_chip *chip)
{
	switch (chip->command) {
	case CONVERT:
		convert(chip);
		break;
	case COPY_SCRATCHPAD:
		sim_chip_copy(chip, 0, chip->scratchpad + SETTINGS, SETTINGS_SIZE, COPY_US);
		break;
	case WRITE_SCRATCHPAD:
		sim_chip_receive(chip, SETTINGS_SIZE, write_settings);
		break;
	case READ_POWER_SUPPLY:
		sim_chip_repeat(chip, 0x00);
		break;
	case RECALL:
		recall(chip);
		break;
	case READ_SCRATCHPAD:
		chip->scratchpad[CRC] = sim_crc8(chip->scratchpad, CRC);
		sim_chip_send(chip, chip->scratchpad, CRC + 1, NULL);
		break;
	}
}

static void ds18b20_power_up(struct sim_chip *chip)
{
	static const u8 reserved[] = { 0xff, 0x0c, 0x10 };

	set_result(chip, POWER_UP_TEMPERATURE);
	recall(chip);
	memcpy(chip->scratchpad + CONFIGURATION + 1, reserved, sizeof(reserved));
}

static void ds18b20_manufacture(struct sim_chip *chip)
{
	static const u8 settings[SETTINGS_SIZE] = { 0x4b, 0x46, 0x7f };

	memcpy(chip->memory, settings, sizeof(settings));
	chip->ds18b20.temperature = 25 * 16;
}

const struct sim_model sim_ds18b20 = {
	.name = "DS18B20",
	.family = 0x28,
	.data_size = SETTINGS_SIZE,
	.memory_size = SETTINGS_SIZE,
	.manufacture = ds18b20_manufacture,
	.power_up = ds18b20_power_up,
	.command = ds18b20_command,
	.starved = ds18b20_power_up,
};
