// SPDX-License-Identifier: GPL-2.0
/*
 * An ADS1015, after TI's data sheet SBAS473: a 12-bit converter with four inputs. Conversions are
 * worked out when the bus next looks. It has no ALERT pin, and its inputs no supply to stay within.
 */
#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/swab.h>

#include "../analog/adc.h"
#include "../request.h"
#include "adapter.h"

#define ADDRESS 0x48
#define INPUTS 4
#define GROUND INPUTS

#define CFG_IDLE BIT(15) /* written: start one conversion */
#define CFG_MUX GENMASK(14, 12)
#define CFG_GAIN GENMASK(11, 9)
#define CFG_SINGLE_SHOT BIT(8)
#define CFG_RATE GENMASK(7, 5)

/* Counts and thresholds are in the upper 12 bits. */
#define VALUE_BITS GENMASK(15, 4)
#define HALF 2048

enum ads1015_register {
	CONVERSION,
	CONFIG,
	LOW_THRESHOLD,
	HIGH_THRESHOLD,
	REGISTERS,
};

/* The adapter's lock guards it. */
struct ads1015 {
	struct sim_adc adc;
	struct i2c_adapter adapter;
	u16 registers[REGISTERS];
	u16 settings; /* of the conversion under way, which a write does not change */
	ktime_t conversion_end;
};

static s64 voltage_at(const struct ads1015 *chip, unsigned int input)
{
	const struct sim_wire wire = sim_adc_wire(&chip->adc, input);

	return sim_wire_voltage(&wire, (struct sim_instant){ chip->conversion_end });
}

static u16 convert(const struct ads1015 *chip)
{
	static const u8 pairs[][2] = {
		{ 0, 1 },      { 0, 3 },      { 1, 3 },	     { 2, 3 },
		{ 0, GROUND }, { 1, GROUND }, { 2, GROUND }, { 3, GROUND },
	};
	static const u16 ranges_mv[] = { 6144, 4096, 2048, 1024, 512, 256, 256, 256 };
	const u8 *pair = pairs[FIELD_GET(CFG_MUX, chip->settings)];
	const s32 step = ranges_mv[FIELD_GET(CFG_GAIN, chip->settings)] * 1000000LL / HALF;
	const s64 voltage = voltage_at(chip, pair[0]) - voltage_at(chip, pair[1]);
	const s32 count = div_s64(voltage + (voltage < 0 ? -step : step) / 2, step);

	return clamp(count, -HALF, HALF - 1) * 16;
}

static u32 conversion_ns(const struct ads1015 *chip)
{
	static const u16 rates[] = { 128, 250, 490, 920, 1600, 2400, 3300, 3300 };

	return NSEC_PER_SEC / rates[FIELD_GET(CFG_RATE, chip->settings)];
}

static void start_conversion(struct ads1015 *chip, ktime_t time)
{
	chip->registers[CONFIG] &= ~CFG_IDLE;
	chip->settings = chip->registers[CONFIG];
	chip->conversion_end = time + conversion_ns(chip);
}

static void catch_up(struct ads1015 *chip, ktime_t now)
{
	while (!(chip->registers[CONFIG] & CFG_IDLE) && chip->conversion_end <= now) {
		chip->registers[CONVERSION] = convert(chip);
		if (chip->registers[CONFIG] & CFG_SINGLE_SHOT) {
			chip->registers[CONFIG] |= CFG_IDLE;
			return;
		}

		/* Of those that have ended since, only the last matters. */
		start_conversion(chip, chip->conversion_end);
		if (chip->conversion_end < now)
			chip->conversion_end +=
				conversion_ns(chip) *
				div_u64(now - chip->conversion_end, conversion_ns(chip));
	}
}

static void write_register(struct ads1015 *chip, enum ads1015_register index, u16 value,
			   ktime_t now)
{
	const u16 writable = index == CONFIG ? CFG_IDLE - 1 : VALUE_BITS;

	if (index == CONVERSION)
		return;
	chip->registers[index] = (chip->registers[index] & ~writable) | (value & writable);
	if (index == CONFIG && (chip->registers[CONFIG] & CFG_IDLE) &&
	    ((value & CFG_IDLE) || !(value & CFG_SINGLE_SHOT)))
		start_conversion(chip, now);
}

/* The chip sends the high byte first, and SMBus takes that for the low one. */
static int transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags, char direction,
		    u8 pointer, int size, union i2c_smbus_data *data)
{
	struct ads1015 *chip = container_of(adapter, struct ads1015, adapter);
	const ktime_t now = ktime_get();

	if (address != ADDRESS)
		return -ENXIO;
	if (size != I2C_SMBUS_WORD_DATA)
		return -EOPNOTSUPP;

	catch_up(chip, now);
	if (direction == I2C_SMBUS_READ)
		data->word = swab16(chip->registers[pointer % REGISTERS]);
	else
		write_register(chip, pointer % REGISTERS, swab16(data->word), now);
	return 0;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_WORD_DATA;
}

static const struct i2c_algorithm algorithm = {
	.smbus_xfer = transfer,
	.functionality = functionality,
};

static void remove_ads1015(struct sim_adc *adc)
{
	struct ads1015 *chip = container_of(adc, struct ads1015, adc);

	i2c_del_adapter(&chip->adapter);
	kfree(chip);
}

struct sim_adc *sim_ads1015_add(struct sim_request *request, const struct sim_inputs *inputs)
{
	static const struct i2c_board_info info = { I2C_BOARD_INFO("ads1015", ADDRESS) };
	struct ads1015 *chip;
	int err;

	if (inputs->count > INPUTS)
		return ERR_PTR(sim_refuse(request, "an ADS1015 has %d inputs", INPUTS));
	chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	strscpy(chip->adc.name, info.type, sizeof(chip->adc.name));
	chip->adc.inputs = *inputs;
	chip->adc.remove = remove_ads1015;
	chip->registers[CONFIG] = 0x8583;
	chip->registers[LOW_THRESHOLD] = 0x8000;
	chip->registers[HIGH_THRESHOLD] = 0x7fff;
	chip->adapter.algo = &algorithm;
	err = sim_i2c_add(request, &chip->adapter, &info);
	if (!err)
		return &chip->adc;
	kfree(chip);
	return ERR_PTR(err);
}
