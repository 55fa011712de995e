// SPDX-License-Identifier: GPL-2.0
/*
 * The 1-Wire side of a DS2490: the commands that the kernel's driver uses, at standard speed.
 *
 * The host only queues a command. A work item runs it later, holding the chip's lock except while
 * it is on the line.
 */
#include <linux/string.h>

#include "bridge.h"
#include "ds2490.h"

#define SLOT_NS 68000
#define RESET_NS 1096000
#define PULLUP_UNIT_NS (16ULL * NSEC_PER_MSEC)
#define DEFAULT_PULLUP_DURATION 32
#define ROM_BITS 64

enum request {
	CONTROL_REQUEST,
	COMMAND_REQUEST,
	MODE_REQUEST,
};

#define CONTROL_RESET_DEVICE 0
#define MODE_ENABLE_PULSE 0
#define MODE_PULLUP_DURATION 3
#define ENABLE_PULLUP BIT(1)

/* A command's code is one of these, with flags around it. */
enum operation {
	SET_DURATION = 0x12,
	BIT_IO = 0x20,
	LINE_RESET = 0x42,
	BYTE_IO = 0x52,
	BLOCK_IO = 0x74,
	SEARCH_ACCESS = 0xf4,
};

#define OPERATION_MASK 0xf6
#define FLAG_IM BIT(0) /* run at once */
#define FLAG_D BIT(3) /* BIT_IO: the bit */
#define FLAG_SM BIT(3) /* SEARCH_ACCESS: list chips, rather than address one */
#define FLAG_RST BIT(8) /* reset the line first */
#define FLAG_ICP BIT(9) /* no result, nor the bit or byte read back */
#define FLAG_NTF BIT(10) /* a result even if all is well */
#define FLAG_SPU BIT(12) /* end with the strong pull-up */
#define FLAG_RTS BIT(14) /* SEARCH_ACCESS: tell where an unfinished search would branch */

#define RESULT_NRS BIT(0) /* nobody answered */
#define RESULT_SH BIT(1) /* short */
#define RESULT_EOS BIT(7) /* fewer chips than were asked for */

enum state_register {
	STATE_ENABLED = 0,
	STATE_PULLUP_DURATION = 2,
	STATE_FLAGS = 8,
	STATE_COMMAND_LOW,
	STATE_COMMAND_HIGH,
	STATE_COMMAND_BYTES,
	STATE_DATA_OUT_BYTES,
	STATE_DATA_IN_BYTES,
};

#define STATE_SPUA BIT(0)
#define STATE_IDLE BIT(5)
#define STATE_EP0F BIT(7)

static void enter_line(struct sim_ds2490 *chip)
{
	spin_unlock_irq(&chip->lock);
	raw_spin_lock_irq(&sim_lock);
}

/* After the time that the work there takes. */
static void leave_line(struct sim_ds2490 *chip, u64 duration_ns)
{
	raw_spin_unlock_irq(&sim_lock);
	sim_bridge_sleep_until(ktime_add_ns(ktime_get(), duration_ns));
	spin_lock_irq(&chip->lock);
}

static void deliver(struct sim_ds2490 *chip, const u8 *bytes, unsigned int length)
{
	if (chip->running)
		kfifo_in(&chip->data_in, bytes, length);
	chip->changed(chip);
}

static u8 reset_line(struct sim_ds2490 *chip)
{
	enum w1_mmi_reset answer;

	enter_line(chip);
	answer = sim_line_reset(chip->line, W1_MMI_STANDARD);
	leave_line(chip, RESET_NS);
	if (answer == W1_MMI_RESET_PRESENCE)
		return 0;
	return answer == W1_MMI_RESET_SHORT ? RESULT_SH : RESULT_NRS;
}

/* The first slot may starve one copy and the last start another, so those two are on time. */
static void touch(struct sim_ds2490 *chip, u8 *bytes, unsigned int bits)
{
	enter_line(chip);
	sim_bridge_touch(chip->line, bytes, 0, 1, W1_MMI_STANDARD);
	leave_line(chip, bits * SLOT_NS);
	enter_line(chip);
	sim_bridge_touch(chip->line, bytes, 1, bits, W1_MMI_STANDARD);
	leave_line(chip, 0);
}

static void set_pullup(struct sim_ds2490 *chip, u64 duration_ns)
{
	enter_line(chip);
	sim_line_set_pullup(chip->line, duration_ns);
	leave_line(chip, duration_ns);
}

static void exchange(struct sim_ds2490 *chip, u16 code, u8 *bytes, unsigned int bits)
{
	touch(chip, bytes, bits);
	if (!(code & FLAG_ICP) || (code & OPERATION_MASK) == BLOCK_IO)
		deliver(chip, bytes, DIV_ROUND_UP(bits, 8));
	if (code & FLAG_SPU && chip->pullup_enabled) {
		set_pullup(chip, chip->pullup_duration * PULLUP_UNIT_NS);
		set_pullup(chip, 0);
	}
}

/* Follows @rom where the chips disagree, and leaves the path taken there. @forks are still open. */
static u8 find_rom(struct sim_ds2490 *chip, u8 rom_command, u64 *rom, u64 *forks)
{
	u8 result = reset_line(chip);
	u64 path = 0;
	int i;

	if (result)
		return result;
	touch(chip, &rom_command, 8);
	*forks = 0;
	enter_line(chip);
	for (i = 0; i < ROM_BITS && !result; i++) {
		struct sim_triplet step =
			sim_bridge_triplet(chip->line, *rom & BIT_ULL(i), W1_MMI_STANDARD);

		if (step.bit && step.complement)
			result = RESULT_NRS;
		if (step.direction)
			path |= BIT_ULL(i);
		else if (!step.complement)
			*forks |= BIT_ULL(i);
	}
	leave_line(chip, i * 3 * SLOT_NS);
	*rom = path;
	return result;
}

static void deliver_rom(struct sim_ds2490 *chip, u64 rom)
{
	__le64 bytes = cpu_to_le64(rom);

	deliver(chip, (const u8 *)&bytes, sizeof(bytes));
}

/* The parameter is the ROM command, and above it how many chips to list; 0 means all. */
static u8 search(struct sim_ds2490 *chip, struct sim_ds2490_command command, u64 rom)
{
	unsigned int wanted = command.parameter >> 8, found = 0;
	u64 forks, last_fork;

	do {
		u8 result = find_rom(chip, command.parameter, &rom, &forks);

		if (result)
			return result;
		deliver_rom(chip, rom);
		found++;
		if (!forks)
			return found < wanted ? RESULT_EOS : 0;
		last_fork = BIT_ULL(fls64(forks) - 1);
		rom = (rom & (last_fork - 1)) | last_fork;
	} while (found != wanted && chip->running);

	if (command.code & FLAG_RTS)
		deliver_rom(chip, forks);
	return 0;
}

static unsigned int data_needed(struct sim_ds2490_command command)
{
	if ((command.code & OPERATION_MASK) == BLOCK_IO)
		return command.parameter;
	return (command.code & OPERATION_MASK) == SEARCH_ACCESS ? ROM_BITS / 8 : 0;
}

static u8 run(struct sim_ds2490 *chip, struct sim_ds2490_command command)
{
	union {
		u8 bytes[SIM_DS2490_FIFO_SIZE];
		__le64 rom;
	} data = {};
	unsigned int length = kfifo_out(&chip->data_out, data.bytes, data_needed(command));

	chip->searched = (command.code & OPERATION_MASK) == SEARCH_ACCESS;
	switch (command.code & OPERATION_MASK) {
	case SET_DURATION:
		chip->pullup_duration = command.parameter;
		break;
	case LINE_RESET:
		return reset_line(chip);
	case BIT_IO:
		data.bytes[0] = !!(command.code & FLAG_D);
		exchange(chip, command.code, data.bytes, 1);
		break;
	case BYTE_IO:
		data.bytes[0] = command.parameter;
		exchange(chip, command.code, data.bytes, 8);
		break;
	case BLOCK_IO:
		exchange(chip, command.code, data.bytes, length * 8);
		break;
	case SEARCH_ACCESS:
		return search(chip, command, le64_to_cpu(data.rom));
	}
	return 0;
}

/* A command whose data has not come yet holds up all that follow. */
static void run_commands(struct work_struct *work)
{
	struct sim_ds2490 *chip = container_of(work, struct sim_ds2490, work);
	struct sim_ds2490_command command;

	spin_lock_irq(&chip->lock);
	while (kfifo_peek(&chip->commands, &command) &&
	       kfifo_len(&chip->data_out) >= data_needed(command)) {
		u8 result;

		kfifo_skip(&chip->commands);
		chip->running = command.code;
		result = run(chip, command);
		if (chip->running && !(command.code & FLAG_ICP) &&
		    (result || command.code & FLAG_NTF))
			kfifo_put(&chip->results, result);
		chip->running = 0;
		chip->changed(chip);
	}
	spin_unlock_irq(&chip->lock);
}

static bool is_modelled(struct sim_ds2490_command command)
{
	u16 options = command.code & (FLAG_D | FLAG_RST);

	if (!(command.code & FLAG_IM))
		return false;
	switch (command.code & OPERATION_MASK) {
	case BIT_IO:
		return true;
	case SET_DURATION:
	case LINE_RESET:
	case BYTE_IO:
		return !options;
	case BLOCK_IO:
		return !options && command.parameter && command.parameter <= SIM_DS2490_FIFO_SIZE;
	case SEARCH_ACCESS:
		return options == (FLAG_SM | FLAG_RST);
	}
	return false;
}

static void reset_device(struct sim_ds2490 *chip)
{
	INIT_KFIFO(chip->commands);
	INIT_KFIFO(chip->data_out);
	INIT_KFIFO(chip->data_in);
	INIT_KFIFO(chip->results);
	chip->running = 0;
	chip->lost_command = false;
	chip->pullup_enabled = false;
	chip->pullup_duration = DEFAULT_PULLUP_DURATION;
}

/* A vendor request. Returns false for one that is not modelled, which must not seem to work. */
bool sim_ds2490_request(struct sim_ds2490 *chip, u8 request, u16 value, u16 index)
{
	struct sim_ds2490_command command = { .code = value, .parameter = index };

	if (request == CONTROL_REQUEST && value == CONTROL_RESET_DEVICE) {
		reset_device(chip);
	} else if (request == MODE_REQUEST && value == MODE_ENABLE_PULSE) {
		chip->pullup_enabled = index & ENABLE_PULLUP;
	} else if (request == MODE_REQUEST && value == MODE_PULLUP_DURATION) {
		chip->pullup_duration = index;
	} else if (request == COMMAND_REQUEST && is_modelled(command)) {
		chip->lost_command |= !kfifo_put(&chip->commands, command);
		queue_work(system_highpri_wq, &chip->work);
	} else {
		return false;
	}
	return true;
}

void sim_ds2490_receive(struct sim_ds2490 *chip, const u8 *data, unsigned int length)
{
	kfifo_in(&chip->data_out, data, length);
	if (!kfifo_is_empty(&chip->commands))
		queue_work(system_highpri_wq, &chip->work);
}

void sim_ds2490_read_state(struct sim_ds2490 *chip, u8 state[SIM_DS2490_STATE_SIZE])
{
	bool idle = !chip->running && kfifo_is_empty(&chip->commands);

	memset(state, 0, SIM_DS2490_STATE_SIZE);
	state[STATE_ENABLED] = chip->pullup_enabled;
	state[STATE_PULLUP_DURATION] = chip->pullup_duration;
	state[STATE_FLAGS] = (chip->line->strong_pullup ? STATE_SPUA : 0) |
			     (idle ? STATE_IDLE : 0) | (chip->lost_command ? STATE_EP0F : 0);
	state[STATE_COMMAND_LOW] = chip->running;
	state[STATE_COMMAND_HIGH] = chip->running >> 8;
	state[STATE_COMMAND_BYTES] = kfifo_len(&chip->commands) * sizeof(struct sim_ds2490_command);
	state[STATE_DATA_OUT_BYTES] = kfifo_len(&chip->data_out);
	state[STATE_DATA_IN_BYTES] = kfifo_len(&chip->data_in);
}

void sim_ds2490_init(struct sim_ds2490 *chip, struct sim_line *line)
{
	chip->line = line;
	spin_lock_init(&chip->lock);
	INIT_WORK(&chip->work, run_commands);
	reset_device(chip);
}
