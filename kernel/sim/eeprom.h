/* SPDX-License-Identifier: GPL-2.0 */
/* Memories that are written through a scratchpad with the registers TA1, TA2 and E/S. */
#ifndef W1_MMI_SIM_EEPROM_H
#define W1_MMI_SIM_EEPROM_H

#include "chip.h"

/* IEEE 1451.4, E.2: where family FD describes itself, in 27 bytes and a CRC16. */
#define SIM_CONFIGURATION_ADDRESS 0xff7f
#define SIM_CONFIGURATION_SIZE 27

/**
 * struct sim_eeprom - how one such memory differs from the others
 * @write_command: Write Scratchpad.
 * @verify_command: Read Scratchpad.
 * @copy_command: Copy Scratchpad.
 * @page_command: Read Memory with a CRC16 after each page, or 0.
 * @scratchpad_size: In bytes.
 * @address_mask: The address bits that the chip keeps.
 * @copy_us: The longest that a copy takes.
 * @confirmation: What the chip sends after a copy.
 * @whole_rows: A copy needs a full scratchpad.
 * @write_crc: A write that fills the scratchpad is answered with a CRC16.
 * @verify_crc: Read Scratchpad ends with a CRC16.
 * @verify_to_ending: Read Scratchpad stops at the ending offset, not at the scratchpad's end.
 * @read_moves_target: Reading memory loads TA1 and TA2.
 * @read_blocks_copy: Reading memory forbids a copy until the next write.
 * @block_size: Bytes of data for each protection byte; those follow the data. 0 for none.
 * @block_lock: The byte that forbids copies to write-protected blocks.
 * @register_lock: The byte that forbids copies to the registers.
 * @factory_byte: The byte that the factory programs.
 * @configuration: The configuration page of family FD, or NULL.
 */
struct sim_eeprom {
	u8 write_command;
	u8 verify_command;
	u8 copy_command;
	u8 page_command;
	u8 scratchpad_size;
	u16 address_mask;
	u16 copy_us;
	u8 confirmation;
	bool whole_rows;
	bool write_crc;
	bool verify_crc;
	bool verify_to_ending;
	bool read_moves_target;
	bool read_blocks_copy;
	u16 block_size;
	u16 block_lock;
	u16 register_lock;
	u16 factory_byte;
	const u8 *configuration;
};

void sim_eeprom_manufacture(struct sim_chip *chip);
void sim_eeprom_power_up(struct sim_chip *chip);
void sim_eeprom_command(struct sim_chip *chip);
void sim_eeprom_reset(struct sim_chip *chip);

#endif
