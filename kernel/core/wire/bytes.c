// SPDX-License-Identifier: GPL-2.0
/* Resets, addressing and bytes on a port's data line. */

#include <linux/delay.h>
#include <linux/sched.h>

#include "../mmi.h"

#define OVERDRIVE_MATCH_ROM 0x69

#define RESET_ATTEMPTS 3
#define STRETCHED_RESET_ATTEMPTS 32
#define STRETCHED_RESET_STEP_US 131
#define DISTRUST_BYTES 4096
#define SLEEP_SLACK_US 100
#define CRC16_POLYNOMIAL 0xa001

/* Another driver may return from a write while its chip has all eight slots still to send. */
#define ATTACHED_LAG_US 1000

void mmi_sleep_us(unsigned int us)
{
	if (us)
		usleep_range(us, us + SLEEP_SLACK_US);
}

/* Called whenever the line's lock has been taken. */
void mmi_wire_connect(struct w1_mmi_port *port)
{
	port->speed = W1_MMI_STANDARD;
	if (port->config.ops->select)
		port->config.ops->select(port->config.data);
}

static void note_cable(struct w1_mmi_port *port)
{
	struct w1_mmi_cable cable;

	if (!port->config.ops->cable)
		return;
	cable = port->config.ops->cable(port->config.data);
	WRITE_ONCE(port->cable.rise_ns, cable.rise_ns);
	WRITE_ONCE(port->cable.too_slow_for_overdrive, cable.too_slow_for_overdrive);
}

int mmi_wire_reset_once(struct w1_mmi_port *port)
{
	enum w1_mmi_reset result;
	unsigned int attempt;

	port->speed = W1_MMI_STANDARD;
	for (attempt = 0; attempt < STRETCHED_RESET_ATTEMPTS; attempt++) {
		result = port->config.ops->reset(port->config.data);
		if (result == W1_MMI_RESET_STRETCHED || result == W1_MMI_RESET_DRAINED) {
			port->drained |= result == W1_MMI_RESET_DRAINED;
			mmi_count(port, MMI_STRETCHED_RESETS);
			/* Or a periodic interrupt would meet every attempt at the same point. */
			mmi_sleep_us((attempt + 1) * STRETCHED_RESET_STEP_US);
			continue;
		}
		WRITE_ONCE(port->last_reset, result);
		note_cable(port);
		if (result == W1_MMI_RESET_PRESENCE)
			return 0;
		if (result == W1_MMI_RESET_SLOW)
			return -ETIME;
		return result == W1_MMI_RESET_SHORT ? -ECOMM : -ENODEV;
	}
	return -ETIMEDOUT;
}

/* For a line with no chip that a long pulse could drain. False says nothing. */
bool mmi_wire_stays_empty(struct w1_mmi_port *port)
{
	const struct w1_mmi_ops *ops = port->config.ops;

	if (!ops->idle_reset || ops->idle_reset(port->config.data) != W1_MMI_RESET_EMPTY)
		return false;
	note_cable(port);
	return true;
}

/* A reset whose failure is not down to one bad sample. */
int mmi_wire_reset(struct w1_mmi_port *port)
{
	unsigned int attempt;
	int err;

	for (attempt = 0; attempt < RESET_ATTEMPTS; attempt++) {
		err = mmi_wire_reset_once(port);
		if (!err || err == -ETIMEDOUT)
			return err;
	}

	/* The errors of a transducer on its way out say nothing about the next one. */
	if (err == -ENODEV)
		port->distrust = 0;
	return err;
}

bool mmi_wire_touch(struct w1_mmi_port *port, bool bit)
{
	return port->config.ops->touch_bit(port->config.data, bit, port->speed);
}

static u8 touch_byte(struct w1_mmi_port *port, u8 byte)
{
	unsigned int bit;
	u8 sampled = 0;

	cond_resched();
	for (bit = 0; bit < BITS_PER_BYTE; bit++)
		sampled |= mmi_wire_touch(port, byte & BIT(bit)) << bit;
	return sampled;
}

u8 mmi_wire_triplet(struct w1_mmi_port *port, bool turn)
{
	bool no_zero, no_one;

	if (port->config.ops->triplet)
		return port->config.ops->triplet(port->config.data, turn);

	no_zero = mmi_wire_touch(port, 1);
	no_one = mmi_wire_touch(port, 1);
	if (no_zero && no_one)
		return W1_MMI_NO_ZERO | W1_MMI_NO_ONE;
	if (no_zero || no_one)
		turn = no_zero;
	mmi_wire_touch(port, turn);
	return (no_zero ? W1_MMI_NO_ZERO : 0) | (no_one ? W1_MMI_NO_ONE : 0) |
	       (turn ? W1_MMI_TOOK_ONE : 0);
}

/* Leaves the line idle for @ms after the last slot, whenever the master sends that. */
void mmi_wire_rest(const struct w1_mmi_port *port, unsigned int ms)
{
	mmi_sleep_us(ms * USEC_PER_MSEC + (mmi_port_is_attached(port) ? ATTACHED_LAG_US : 0));
}

void mmi_wire_power(struct w1_mmi_port *port, unsigned int ms)
{
	const struct w1_mmi_ops *ops = port->config.ops;

	if (ops->set_pullup)
		ops->set_pullup(port->config.data, true);
	mmi_wire_rest(port, ms);
	if (ops->set_pullup)
		ops->set_pullup(port->config.data, false);
}

static void write_bytes(struct w1_mmi_port *port, const u8 *bytes, size_t count,
			unsigned int pullup_ms)
{
	if (port->config.ops->write && port->speed == W1_MMI_STANDARD) {
		port->config.ops->write(port->config.data, bytes, count, pullup_ms);
		return;
	}
	while (count--)
		touch_byte(port, *bytes++);
}

/* Some masters wait for their pull-up and some only arm it, so the time is always held here. */
void mmi_wire_write_and_power(struct w1_mmi_port *port, u8 byte, unsigned int ms)
{
	write_bytes(port, &byte, 1, ms);
	if (ms)
		mmi_wire_power(port, ms);
}

void mmi_wire_write(struct w1_mmi_port *port, const u8 *bytes, size_t count)
{
	write_bytes(port, bytes, count, 0);
}

void mmi_wire_read(struct w1_mmi_port *port, u8 *bytes, size_t count)
{
	if (port->config.ops->read && port->speed == W1_MMI_STANDARD) {
		port->config.ops->read(port->config.data, bytes, count);
		return;
	}
	while (count--)
		*bytes++ = touch_byte(port, 0xff);
}

/* Never Skip ROM, even for a lone node: it would reach a transducer swapped in since the scan. */
int mmi_wire_select(struct mmi_node *node, enum w1_mmi_speed speed)
{
	const u8 command = speed == W1_MMI_OVERDRIVE ? OVERDRIVE_MATCH_ROM : W1_MATCH_ROM;
	const __le64 rom = cpu_to_le64(node->rom);
	struct w1_mmi_port *port = node->port;
	int err;

	err = mmi_wire_reset(port);
	if (err)
		return err;

	mmi_wire_write(port, &command, 1);
	port->speed = speed;
	mmi_wire_write(port, (const u8 *)&rom, sizeof(rom));
	return 0;
}

/* The kernel's own has no prompt, so a build for a module outside its tree cannot ask for it. */
static u16 crc16_of(const u8 *bytes, size_t count)
{
	unsigned int bit;
	u16 crc = 0;

	while (count--) {
		crc ^= *bytes++;
		for (bit = 0; bit < BITS_PER_BYTE; bit++)
			crc = crc & 1 ? crc >> 1 ^ CRC16_POLYNOMIAL : crc >> 1;
	}
	return crc;
}

/* Reads the inverted CRC16 that a chip sends after @bytes have crossed the wire. */
bool mmi_wire_crc16_matches(struct w1_mmi_port *port, const u8 *bytes, size_t count)
{
	__le16 received;

	mmi_wire_read(port, (u8 *)&received, sizeof(received));
	return (le16_to_cpu(received) ^ crc16_of(bytes, count)) == U16_MAX;
}

bool mmi_wire_may_overdrive(const struct mmi_node *node)
{
	return node->chip->overdrive && node->port->config.overdrive &&
	       !node->port->overdrive_failed && !node->port->cable.too_slow_for_overdrive;
}

enum w1_mmi_speed mmi_wire_best_speed(const struct mmi_node *node)
{
	return mmi_wire_may_overdrive(node) && node->overdrive_proven ? W1_MMI_OVERDRIVE :
									W1_MMI_STANDARD;
}

void mmi_wire_note_error(struct w1_mmi_port *port, enum mmi_counter counter, bool in_overdrive)
{
	mmi_count(port, counter);
	port->distrust = DISTRUST_BYTES;
	if (in_overdrive && !port->overdrive_failed) {
		WRITE_ONCE(port->overdrive_failed, true);
		mmi_count(port, MMI_OVERDRIVE_FALLBACKS);
	}
}
