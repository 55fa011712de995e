// SPDX-License-Identifier: MIT
/* The operations on a described chip's memory banks, switches and thermometers (Table E.3). */
#include <math.h>
#include <string.h>

#include "described/device.h"
#include "base/error.h"

#define WRITE_ATTEMPTS 3

enum teds_status bank_read(const struct raw_link *link, const struct bank *bank, size_t offset,
			   uint8_t *data, size_t size, struct teds_error *error)
{
	size_t unit = bank_read_size(bank);

	while (size) {
		uint8_t piece[SEQUENCE_MAX_REST];
		size_t skip = offset % unit, taken = MIN_OF(unit - skip, size);
		enum teds_status status =
			sequence_read(link, &bank->read, bank->start + (uint32_t)(offset - skip),
				      piece, unit, false, error);

		if (status)
			return status;
		memcpy(data, piece + skip, taken);
		data += taken;
		offset += taken;
		size -= taken;
	}
	return TEDS_OK;
}

enum teds_status bank_write(const struct raw_link *link, const struct bank *bank, size_t offset,
			    const uint8_t *data, size_t size, struct teds_error *error)
{
	size_t unit = sequence_span(&bank->write, TOKEN_DATA_OUT), skip = offset % unit;
	enum teds_status status = sequence_refuse_pulse(&bank->write, error);
	uint8_t row[SEQUENCE_MAX_DATA], found[SEQUENCE_MAX_DATA];

	if (skip + size > unit)
		return error_set(error, TEDS_ERR_INVALID, "a write runs past the end of its row");
	offset -= skip;
	if (!status && size < unit)
		status = bank_read(link, bank, offset, row, unit, error);
	memcpy(row + skip, data, size);
	for (int attempt = 0; attempt < WRITE_ATTEMPTS && !status; attempt++) {
		status = sequence_write(link, &bank->write, bank->start + (uint32_t)offset, row,
					error);
		if (!status)
			status = bank_read(link, bank, offset, found, unit, error);
		if (!status && !memcmp(row, found, unit))
			return TEDS_OK;
	}
	if (status)
		return status;
	return error_set(error, TEDS_ERR_VERIFY,
			 "the row at byte %zu does not keep what is written; it may be protected",
			 offset);
}

/* The result of a sequence whose {dx} are at most four. */
static enum teds_status read_number(const struct raw_link *link, const struct sequence *sequence,
				    bool changing, uint32_t *number, struct teds_error *error)
{
	uint8_t bytes[sizeof(*number)] = { 0 };
	enum teds_status status = sequence_read(
		link, sequence, 0, bytes, sequence_span(sequence, TOKEN_DATA_IN), changing, error);

	*number = 0;
	for (size_t i = 0; i < sizeof(bytes); i++)
		*number |= (uint32_t)bytes[i] << 8 * i;
	return status;
}

enum teds_status switch_read(const struct raw_link *link, const struct switch_reading *reading,
			     bool *on, struct teds_error *error)
{
	enum teds_status status;
	uint32_t number;

	if (!reading->sequence.count)
		return error_set(error, TEDS_ERR_NOT_FOUND, "the description has no such reading");
	status = read_number(link, &reading->sequence, false, &number, error);
	*on = (number & reading->mask) == reading->polarity;
	return status;
}

enum teds_status switch_set(const struct raw_link *link, const struct switch_channel *channel,
			    bool on, struct teds_error *error)
{
	for (int attempt = 0; attempt < WRITE_ATTEMPTS; attempt++) {
		enum teds_status status = sequence_write(
			link, on ? &channel->enable : &channel->disable, 0, NULL, error);
		bool found = !on;

		if (!status)
			status = switch_read(link, &channel->readings[TEDS_SWITCH_LATCH], &found,
					     error);
		if (status || found == on)
			return status;
	}
	return error_set(error, TEDS_ERR_VERIFY,
			 "the latch does not follow; check the chip's description");
}

enum teds_status thermometer_read(const struct raw_link *link,
				  const struct thermometer *thermometer, double *celsius,
				  struct teds_error *error)
{
	double codes = ldexp(1, 8 * (int)sequence_span(&thermometer->read, TOKEN_DATA_IN));
	uint32_t code;
	enum teds_status status = read_number(link, &thermometer->read, true, &code, error);

	if (status)
		return status;
	*celsius = (code >= codes / 2 ? code - codes : code) * thermometer->step;
	if (*celsius < thermometer->min || *celsius > thermometer->max)
		return error_set(
			error, TEDS_ERR_RANGE,
			"the chip reports %g °C, outside its range of %g to %g °C; check its supply",
			*celsius, thermometer->min, thermometer->max);
	return TEDS_OK;
}
