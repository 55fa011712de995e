/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Simulated 1-Wire chips. They follow the data sheets and share no code with the driver, not even
 * a CRC, so that a mistake in one cannot hide the same mistake in the other.
 */
#ifndef W1_MMI_SIM_CHIP_H
#define W1_MMI_SIM_CHIP_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../w1_mmi.h"

#define SIM_PAGE_SIZE 32
#define SIM_MAX_PAGES 80

struct sim_chip;
struct sim_eeprom;

/* One box of a data sheet's flow chart. Unless it starts a transfer, the chip awaits a reset. */
typedef void (*sim_step_t)(struct sim_chip *chip);

/**
 * struct sim_model - a type of chip
 * @name: Its part number.
 * @family: Its family code.
 * @strap_bits: Bits of the first serial byte that pins set, and that the ROM's CRC takes as ones.
 * @overdrive: It has overdrive speed.
 * @resume: It has the Resume command.
 * @data_size: Bytes of data memory.
 * @memory_size: Bytes of all memory, registers included.
 * @manufacture: Optional. Sets what the factory programs; the rest is FF.
 * @power_up: Sets the volatile state.
 * @command: Runs the function command in &sim_chip.in.
 * @reset: Optional. Sees the transfer that a reset pulse is about to end.
 * @starved: Optional. The supply failed while the chip was busy, other than with a copy.
 * @eeprom: What sim_eeprom_command() needs to know.
 */
struct sim_model {
	const char *name;
	u8 family;
	u8 strap_bits;
	bool overdrive;
	bool resume;
	u16 data_size;
	u16 memory_size;
	sim_step_t manufacture;
	sim_step_t power_up;
	sim_step_t command;
	sim_step_t reset;
	sim_step_t starved;
	const struct sim_eeprom *eeprom;
};

enum sim_phase {
	SIM_AWAITING_RESET,
	SIM_SEARCHING,
	SIM_RECEIVING,
	SIM_SENDING,
};

struct sim_chip {
	struct list_head link;
	const struct sim_model *model;
	u8 rom[8];
	bool parasitic; /* no supply but the data line */
	DECLARE_BITMAP(protected_pages, SIM_MAX_PAGES); /* by a fault */

	enum w1_mmi_speed speed;
	enum w1_mmi_speed speed_if_unmatched;
	bool resumable;

	/* The transfer under way */
	enum sim_phase phase;
	unsigned int slot;
	unsigned int length;
	u8 in[8];
	u8 out[9];
	u16 crc;
	sim_step_t next;

	/* Work that needs the line to stay high */
	ktime_t busy_until;
	u8 *row;
	unsigned int row_size;
	bool copy_started;
	u32 copies;

	/* Registers that most chips have */
	u8 command;
	u16 address;
	u16 target;
	u8 scratchpad[SIM_PAGE_SIZE];

	union {
		struct {
			u8 status; /* E/S */
			bool bad_sequence;
		} eeprom;
		struct {
			u8 scratchpad[8];
			bool locked;
		} ds2430a;
		struct {
			u8 control;
			u8 activity;
			u8 block_bytes;
		} ds2406;
		struct {
			s16 temperature; /* in 1/16 degrees Celsius */
		} ds18b20;
	};

	u8 memory[];
};

/* Towards the line */
struct sim_chip *sim_chip_new(const struct sim_model *model, u8 family, u64 serial);
void sim_chip_free_all(struct list_head *chips);
void sim_chip_reset(struct sim_chip *chip);
bool sim_chip_level(const struct sim_chip *chip);
bool sim_chip_is_sending(const struct sim_chip *chip);
void sim_chip_sample(struct sim_chip *chip, bool level);
void sim_chip_lose_power(struct sim_chip *chip, bool own_supply_too);

/* Towards the models. Bytes sent and received enter the CRC16. */
void sim_chip_receive(struct sim_chip *chip, unsigned int length, sim_step_t next);
void sim_chip_send(struct sim_chip *chip, const u8 *bytes, unsigned int length, sim_step_t next);
void sim_chip_send_byte(struct sim_chip *chip, u8 byte, sim_step_t next);
void sim_chip_send_crc(struct sim_chip *chip, sim_step_t next);
void sim_chip_repeat(struct sim_chip *chip, u8 byte);
void sim_chip_work(struct sim_chip *chip, unsigned int time_us);
void sim_chip_copy(struct sim_chip *chip, unsigned int address, const u8 *bytes,
		   unsigned int length, unsigned int time_us);
u8 sim_crc8(const u8 *bytes, size_t length);
u16 sim_crc16(const u8 *bytes, size_t length);

static inline u16 sim_chip_received_address(const struct sim_chip *chip)
{
	return chip->in[0] | chip->in[1] << 8;
}

const struct sim_model *sim_model_find(const char *name);

extern const struct sim_model sim_ds2406, sim_ds2430a, sim_ds18b20;

/* Bit 0 is PIO-A and bit 1 PIO-B; a set bit conducts. */
unsigned int sim_ds2406_latches(const struct sim_chip *chip);
void sim_ds2406_set_latches(struct sim_chip *chip, unsigned int latches);

/* The DS2430A's memory is its register, then its page. */
#define SIM_DS2430A_REGISTER_SIZE 8

#endif
