// SPDX-License-Identifier: GPL-2.0
/* The chips that can be plugged, and the figures of the scratchpad memories among them. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "eeprom.h"

#define USUAL_COMMANDS .write_command = 0x0f, .verify_command = 0xaa, .copy_command = 0x55

#define EEPROM_STEPS                                                            \
	.manufacture = sim_eeprom_manufacture, .power_up = sim_eeprom_power_up, \
	.command = sim_eeprom_command, .reset = sim_eeprom_reset

static const struct sim_eeprom ds2431_eeprom = {
	USUAL_COMMANDS,	      .scratchpad_size = 8, .address_mask = 0xffff,
	.copy_us = 10000,     .confirmation = 0xaa, .whole_rows = true,
	.write_crc = true,    .verify_crc = true,   .verify_to_ending = true,
	.block_size = 32,     .block_lock = 0x84,   .register_lock = 0x84,
	.factory_byte = 0x85,
};

static const struct sim_eeprom ds2433_eeprom = {
	USUAL_COMMANDS,	      .scratchpad_size = 32, .address_mask = 0x01ff,	.copy_us = 5000,
	.confirmation = 0xaa, .write_crc = true,     .read_moves_target = true,
};

static const struct sim_eeprom ds28ec20_eeprom = {
	USUAL_COMMANDS,		  .page_command = 0xa5,	 .scratchpad_size = 32,
	.address_mask = 0x0fff,	  .copy_us = 10000,	 .confirmation = 0xaa,
	.write_crc = true,	  .verify_crc = true,	 .read_moves_target = true,
	.read_blocks_copy = true, .block_size = 256,	 .block_lock = 0xa1e,
	.register_lock = 0xa1f,	  .factory_byte = 0xa20,
};

static const struct sim_eeprom ds28e04_eeprom = {
	USUAL_COMMANDS,	     .scratchpad_size = 32,    .address_mask = 0xffff,
	.copy_us = 10000,    .confirmation = 0xaa,     .write_crc = true,
	.verify_crc = true,  .verify_to_ending = true, .block_size = 32,
	.block_lock = 0x210, .register_lock = 0x210,   .factory_byte = 0x211,
};

/* Battery-backed RAM: no CRC, and a copy is over within one slot. */
static const struct sim_eeprom ds1993_eeprom = {
	USUAL_COMMANDS,	      .scratchpad_size = 32,	 .address_mask = 0x01ff,
	.confirmation = 0x00, .read_moves_target = true,
};

/* No maker sells a family FD chip. This one has unusual figures, which only its page reveals. */
#define GENERIC_PAGES 12
#define GENERIC_SCRATCHPAD 16
#define GENERIC_WRITE 0x1e
#define GENERIC_VERIFY 0xb4
#define GENERIC_COPY 0x69
#define GENERIC_READ_PAGE 0xc3

static const u8 generic_configuration[SIM_CONFIGURATION_SIZE] = {
	[0] = SIM_CONFIGURATION_SIZE - 1,
	[1] = BIT(0) | BIT(2), /* an EEPROM that can read a page with a CRC16 */
	[3] = BIT(0) | BIT(1), /* writing and reading the scratchpad end with a CRC16 */
	[4] = GENERIC_SCRATCHPAD,
	[5] = SIM_PAGE_SIZE,
	[6] = GENERIC_PAGES,
	[10] = GENERIC_VERIFY,
	[11] = GENERIC_WRITE,
	[12] = GENERIC_COPY,
	[13] = GENERIC_READ_PAGE,
};

static const struct sim_eeprom generic_eeprom = {
	.write_command = GENERIC_WRITE,
	.verify_command = GENERIC_VERIFY,
	.copy_command = GENERIC_COPY,
	.page_command = GENERIC_READ_PAGE,
	.scratchpad_size = GENERIC_SCRATCHPAD,
	.address_mask = 0xffff,
	.copy_us = 10000,
	.confirmation = 0xaa,
	.write_crc = true,
	.verify_crc = true,
	.configuration = generic_configuration,
};

static const struct sim_model eeproms[] = {
	{
		.name = "DS2431",
		.family = 0x2d,
		.overdrive = true,
		.resume = true,
		.data_size = 128,
		.memory_size = 0x90,
		.eeprom = &ds2431_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "DS2433",
		.family = 0x23,
		.overdrive = true,
		.data_size = 512,
		.memory_size = 512,
		.eeprom = &ds2433_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "DS24B33",
		.family = 0x23,
		.overdrive = true,
		.resume = true,
		.data_size = 512,
		.memory_size = 512,
		.eeprom = &ds2433_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "DS28EC20",
		.family = 0x43,
		.overdrive = true,
		.resume = true,
		.data_size = 2560,
		.memory_size = 0xa40,
		.eeprom = &ds28ec20_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "DS28E04",
		.family = 0x1c,
		.strap_bits = 0x7f,
		.overdrive = true,
		.resume = true,
		.data_size = 512,
		.memory_size = 0x220,
		.eeprom = &ds28e04_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "DS1993",
		.family = 0x06,
		.data_size = 512,
		.memory_size = 512,
		.eeprom = &ds1993_eeprom,
		EEPROM_STEPS,
	},
	{
		.name = "FD",
		.family = 0xfd,
		.data_size = GENERIC_PAGES * SIM_PAGE_SIZE,
		.memory_size = GENERIC_PAGES * SIM_PAGE_SIZE,
		.eeprom = &generic_eeprom,
		EEPROM_STEPS,
	},
};

static const struct sim_model *const others[] = { &sim_ds2430a, &sim_ds2406, &sim_ds18b20 };

const struct sim_model *sim_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(eeproms); i++)
		if (!strcasecmp(name, eeproms[i].name))
			return &eeproms[i];
	for (i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcasecmp(name, others[i]->name))
			return others[i];
	return NULL;
}
