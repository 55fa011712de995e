// SPDX-License-Identifier: GPL-2.0
/* Resets, addressing and bytes on a port's data line. */

#include <linux/crc16.h>
#include <linux/delay.h>
#include <linux/sched.h>

#include "mmi.h"

#define OVERDRIVE_MATCH_ROM 0x69

#define RESET_ATTEMPTS 3
#define STRETCHED_RESET_ATTEMPTS 32
#define DISTRUST_BYTES 4096
#define SLEEP_SLACK_US 100

void mmi_sleep_us(unsigned int us)
{
	if (us)
		usleep_range(us, us + SLEEP_SLACK_US);
}

void mmi_line_lock(struct w1_mmi_port *port)
{
	mutex_lock(port->config.line_lock);
	port->speed = W1_MMI_STANDARD;
	if (port->config.ops->select)
		port->config.ops->select(port->config.data);
}

void mmi_line_unlock(struct w1_mmi_port *port)
{
	mutex_unlock(port->config.line_lock);
}

void mmi_wire_lock(struct w1_mmi_port *port)
{
	lockdep_assert_held(&port->lock);
	mmi_master_lock(port);
	mmi_line_lock(port);
}

void mmi_wire_unlock(struct w1_mmi_port *port)
{
	mmi_line_unlock(port);
	mmi_master_unlock(port);
}

int mmi_wire_reset_once(struct w1_mmi_port *port)
{
	enum w1_mmi_reset result;
	unsigned int attempt;

	port->speed = W1_MMI_STANDARD;
	for (attempt = 0; attempt < STRETCHED_RESET_ATTEMPTS; attempt++) {
		result = port->config.ops->reset(port->config.data);
		if (result == W1_MMI_RESET_STRETCHED) {
			mmi_count(port, MMI_STRETCHED_RESETS);
			continue;
		}
		port->last_reset = result;
		if (result == W1_MMI_RESET_PRESENCE)
			return 0;
		return result == W1_MMI_RESET_SHORT ? -ECOMM : -ENODEV;
	}
	return -ETIMEDOUT;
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

void mmi_wire_power(struct w1_mmi_port *port, unsigned int ms)
{
	const struct w1_mmi_ops *ops = port->config.ops;

	if (ops->set_pullup)
		ops->set_pullup(port->config.data, true);
	mmi_sleep_us(ms * USEC_PER_MSEC);
	if (ops->set_pullup)
		ops->set_pullup(port->config.data, false);
}

void mmi_wire_write_and_power(struct w1_mmi_port *port, u8 byte, unsigned int ms)
{
	if (port->config.ops->write_byte && port->speed == W1_MMI_STANDARD) {
		port->config.ops->write_byte(port->config.data, byte, ms);
		return;
	}

	touch_byte(port, byte);
	if (ms)
		mmi_wire_power(port, ms);
}

void mmi_wire_write(struct w1_mmi_port *port, const u8 *bytes, size_t count)
{
	while (count--)
		mmi_wire_write_and_power(port, *bytes++, 0);
}

void mmi_wire_read(struct w1_mmi_port *port, u8 *bytes, size_t count)
{
	const struct w1_mmi_ops *ops = port->config.ops;
	bool bytewise = ops->read_byte && port->speed == W1_MMI_STANDARD;

	while (count--)
		*bytes++ = bytewise ? ops->read_byte(port->config.data) : touch_byte(port, 0xff);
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

/* Reads the inverted CRC16 that a chip sends after @bytes have crossed the wire. */
bool mmi_wire_crc16_matches(struct w1_mmi_port *port, const u8 *bytes, size_t count)
{
	__le16 received;

	mmi_wire_read(port, (u8 *)&received, sizeof(received));
	return (le16_to_cpu(received) ^ crc16(0, bytes, count)) == U16_MAX;
}

bool mmi_wire_may_overdrive(const struct mmi_node *node)
{
	return node->chip->overdrive && node->port->config.overdrive &&
	       !node->port->overdrive_failed;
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
