// SPDX-License-Identifier: GPL-2.0
/*
 * A DS2482-100, alone on an I2C adapter of 100 kHz.
 *
 * A command's slots all happen at its start, and 1WB then stays set for as long as they would
 * take. Write Byte is the exception: its first slot may starve one copy and its last start another,
 * so a timer sends the rest of the byte when it would really end.
 */
#include <linux/hrtimer.h>
#include <linux/slab.h>

#include "../../w1_mmi_compat.h"
#include "../bridge.h"
#include "adapter.h"

#define ADDRESS 0x18
#define I2C_CLOCK_NS 10000
#define I2C_BYTE_CLOCKS 9 /* with the acknowledge */

enum command {
	TRIPLET = 0x78,
	SINGLE_BIT = 0x87,
	READ_BYTE = 0x96,
	WRITE_BYTE = 0xa5,
	LINE_RESET = 0xb4,
	WRITE_CONFIG = 0xd2,
	SET_READ_POINTER = 0xe1,
	DEVICE_RESET = 0xf0,
};

enum read_pointer {
	CONFIG_REGISTER = 0xc3,
	DATA_REGISTER = 0xe1,
	STATUS_REGISTER = 0xf0,
};

#define STATUS_1WB BIT(0)
#define STATUS_PPD BIT(1)
#define STATUS_SD BIT(2)
#define STATUS_LL BIT(3)
#define STATUS_RST BIT(4)
#define STATUS_SBR BIT(5)
#define STATUS_TSB BIT(6)
#define STATUS_DIR BIT(7)

#define CONFIG_BIT_SPU BIT(2)
#define CONFIG_BIT_1WS BIT(3)

/* Typical times */
static const u32 slot_ns[] = { [W1_MMI_STANDARD] = 69300, [W1_MMI_OVERDRIVE] = 10500 };
static const u32 reset_ns[] = { [W1_MMI_STANDARD] = 1184000, [W1_MMI_OVERDRIVE] = 146000 };

struct ds2482 {
	struct sim_bridge bridge;
	struct i2c_adapter adapter;
	ktime_t bus_time; /* how far the I2C bus has got; it may be ahead of the clock */

	/* Under sim_lock */
	enum read_pointer pointer;
	u8 status;
	u8 data;
	u8 config;
	ktime_t busy_until;
	bool writing;
	u8 written;
	struct hrtimer byte_end;
};

static enum w1_mmi_speed speed_of(const struct ds2482 *chip)
{
	return chip->config & CONFIG_BIT_1WS ? W1_MMI_OVERDRIVE : W1_MMI_STANDARD;
}

static bool is_busy(const struct ds2482 *chip)
{
	return ktime_before(chip->bus_time, chip->busy_until);
}

static void set_status(struct ds2482 *chip, u8 flag, bool on)
{
	chip->status = on ? chip->status | flag : chip->status & ~flag;
}

static void start_pullup(struct ds2482 *chip)
{
	sim_line_set_pullup(&chip->bridge.port->line, chip->config & CONFIG_BIT_SPU);
}

static void end_pullup(struct ds2482 *chip)
{
	struct sim_line *line = &chip->bridge.port->line;

	if (line->strong_pullup)
		chip->config &= ~CONFIG_BIT_SPU;
	sim_line_set_pullup(line, false);
}

/* The next transfer calls this too, since the timer may be late. */
static void finish_write(struct ds2482 *chip)
{
	if (!chip->writing || ktime_before(ktime_get(), chip->busy_until))
		return;
	chip->writing = false;
	sim_bridge_touch(&chip->bridge.port->line, &chip->written, 1, 8, speed_of(chip));
	start_pullup(chip);
}

static enum hrtimer_restart byte_ended(struct hrtimer *timer)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&sim_lock, flags);
	finish_write(container_of(timer, struct ds2482, byte_end));
	raw_spin_unlock_irqrestore(&sim_lock, flags);
	return HRTIMER_NORESTART;
}

static void run_on_line(struct ds2482 *chip, enum command command, u8 parameter)
{
	struct sim_line *line = &chip->bridge.port->line;
	enum w1_mmi_speed speed = speed_of(chip);
	u32 duration_ns = 8 * slot_ns[speed];
	struct sim_triplet triplet;
	enum w1_mmi_reset answer;

	end_pullup(chip);
	switch (command) {
	case LINE_RESET:
		answer = sim_line_reset(line, speed);
		set_status(chip, STATUS_PPD, answer == W1_MMI_RESET_PRESENCE);
		set_status(chip, STATUS_SD, answer == W1_MMI_RESET_SHORT);
		duration_ns = reset_ns[speed];
		break;
	case SINGLE_BIT:
		set_status(chip, STATUS_SBR, sim_line_slot(line, parameter & BIT(7), speed));
		start_pullup(chip);
		duration_ns = slot_ns[speed];
		break;
	case TRIPLET:
		triplet = sim_bridge_triplet(line, parameter & BIT(7), speed);
		set_status(chip, STATUS_SBR, triplet.bit);
		set_status(chip, STATUS_TSB, triplet.complement);
		set_status(chip, STATUS_DIR, triplet.direction);
		duration_ns = 3 * slot_ns[speed];
		break;
	case READ_BYTE:
		chip->data = 0xff;
		sim_bridge_touch(line, &chip->data, 0, 8, speed);
		break;
	default:
		chip->writing = true;
		chip->written = parameter;
		sim_bridge_touch(line, &chip->written, 0, 1, speed);
		break;
	}
	chip->pointer = STATUS_REGISTER;
	chip->busy_until = ktime_add_ns(chip->bus_time, duration_ns);
	if (chip->writing)
		hrtimer_start(&chip->byte_end, chip->busy_until, HRTIMER_MODE_ABS);
}

static void reset_device(struct ds2482 *chip)
{
	end_pullup(chip);
	chip->pointer = STATUS_REGISTER;
	chip->status = STATUS_RST;
	chip->config = 0;
	chip->busy_until = 0;
	chip->writing = false;
}

/* Returns whether the parameter is acknowledged. */
static bool run(struct ds2482 *chip, enum command command, u8 parameter)
{
	switch (command) {
	case DEVICE_RESET:
		reset_device(chip);
		return true;
	case SET_READ_POINTER:
		if (parameter != STATUS_REGISTER && parameter != DATA_REGISTER &&
		    parameter != CONFIG_REGISTER)
			return false;
		chip->pointer = parameter;
		return true;
	case WRITE_CONFIG:
		if ((parameter >> 4 ^ (parameter & 0xf)) != 0xf)
			return false;
		if (!(parameter & CONFIG_BIT_SPU))
			end_pullup(chip);
		chip->config = parameter & 0xf;
		chip->status &= ~STATUS_RST;
		chip->pointer = CONFIG_REGISTER;
		return true;
	default:
		run_on_line(chip, command, parameter);
		return true;
	}
}

static void clock_bus(struct ds2482 *chip, unsigned int clocks)
{
	chip->bus_time = ktime_add_ns(chip->bus_time, clocks * I2C_CLOCK_NS);
}

/* How many clocks of its parameter a command needs before it acts */
static int parameter_clocks(enum command command)
{
	switch (command) {
	case DEVICE_RESET:
	case LINE_RESET:
	case READ_BYTE:
		return 0;
	case SINGLE_BIT:
	case TRIPLET:
		return 1;
	case WRITE_BYTE:
	case WRITE_CONFIG:
	case SET_READ_POINTER:
		return 8;
	}
	return -EIO;
}

/* @parameter is NULL if the host sends none. */
static int receive(struct ds2482 *chip, enum command command, const u8 *parameter)
{
	int clocks = parameter_clocks(command);
	bool acknowledged;

	clock_bus(chip, I2C_BYTE_CLOCKS);
	if (clocks < 0 || (is_busy(chip) && command != DEVICE_RESET && command != SET_READ_POINTER))
		return -EIO;
	if (clocks && !parameter)
		return 0;

	clock_bus(chip, clocks);
	if (command != SET_READ_POINTER)
		sim_bridge_sleep_until(chip->bus_time);
	raw_spin_lock_irq(&sim_lock);
	finish_write(chip);
	acknowledged = run(chip, command, clocks ? *parameter : 0);
	raw_spin_unlock_irq(&sim_lock);

	if (parameter)
		clock_bus(chip, I2C_BYTE_CLOCKS - clocks);
	return acknowledged && (clocks || !parameter) ? 0 : -EIO;
}

static u8 send(struct ds2482 *chip)
{
	bool busy = chip->pointer == STATUS_REGISTER && is_busy(chip);
	u8 value;

	clock_bus(chip, I2C_BYTE_CLOCKS);
	if (!busy)
		sim_bridge_sleep_until(chip->bus_time);

	raw_spin_lock_irq(&sim_lock);
	finish_write(chip);
	set_status(chip, STATUS_1WB, busy);
	set_status(chip, STATUS_LL, !chip->bridge.port->line.faults.shorted);
	if (chip->pointer == STATUS_REGISTER)
		value = chip->status;
	else
		value = chip->pointer == DATA_REGISTER ? chip->data : chip->config;
	raw_spin_unlock_irq(&sim_lock);
	return value;
}

/*
 * Sleeps are what a guest pays for. A poll that finds 1WB set and a move of the read pointer only
 * lead to another transfer, so they leave their time for that one to sleep off.
 */
static int transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags, char direction,
		    u8 command, int protocol, union i2c_smbus_data *data)
{
	struct ds2482 *chip = container_of(adapter, struct ds2482, adapter);
	bool reading = direction == I2C_SMBUS_READ;
	int err = 0;

	if (protocol != I2C_SMBUS_BYTE && (protocol != I2C_SMBUS_BYTE_DATA || reading))
		return -EOPNOTSUPP;

	atomic_inc(&chip->bridge.port->transfers);
	chip->bus_time = max(chip->bus_time, ktime_get());
	clock_bus(chip, 1 + I2C_BYTE_CLOCKS); /* start and address */
	if (address != ADDRESS)
		err = -ENXIO;
	else if (reading)
		data->byte = send(chip);
	else
		err = receive(chip, command, protocol == I2C_SMBUS_BYTE ? NULL : &data->byte);
	clock_bus(chip, 1); /* stop */
	if (err)
		sim_bridge_sleep_until(chip->bus_time);
	return err;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
}

static const struct i2c_algorithm algorithm = {
	.smbus_xfer = transfer,
	.functionality = functionality,
};

static void remove_ds2482(struct sim_bridge *bridge)
{
	struct ds2482 *chip = container_of(bridge, struct ds2482, bridge);

	i2c_del_adapter(&chip->adapter);
	hrtimer_cancel(&chip->byte_end);
	kfree(chip);
}

struct sim_bridge *sim_ds2482_add(struct sim_request *request, struct sim_port *port)
{
	static const struct i2c_board_info info = { I2C_BOARD_INFO("ds2482", ADDRESS) };
	struct ds2482 *chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	int err;

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->bridge = (struct sim_bridge){ .port = port, .remove = remove_ds2482 };
	chip->pointer = STATUS_REGISTER;
	chip->status = STATUS_RST;
	hrtimer_setup(&chip->byte_end, byte_ended, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	chip->adapter.algo = &algorithm;
	err = sim_i2c_add(request, &chip->adapter, &info);
	if (!err)
		return &chip->bridge;
	hrtimer_cancel(&chip->byte_end);
	kfree(chip);
	return ERR_PTR(err);
}
