// SPDX-License-Identifier: MIT
/*
 * Running a command sequence. Its tokens are walked twice: once to build the transaction, and once
 * more over the reply, to check it and take the data.
 *
 * A failed check must stop what follows, above all a copy to memory. The driver compares whatever
 * can be predicted, so a usual write is one transaction. After a check that cannot be predicted,
 * the transaction ends at the next {M}.
 */
#include "described/device.h"

#include <string.h>

#include "../../kernel/w1_mmi_uapi.h"
#include "base/error.h"

#define CHECKED_ATTEMPTS 8
#define VOTING_ATTEMPTS 64
#define VOTES 3
/* A chip that missed its selection leaves all ones, so noise gives that same answer often. */
#define VOTES_FOR_ALL_ONES 6
#define STEP_HEADER_SIZE 3

struct run {
	const struct sequence *sequence;
	uint32_t address;
	const uint8_t *out; /* when writing */
	uint8_t *in; /* when reading */
	size_t size;

	struct buffer request;
	size_t step; /* the offset of the request's last step */
	unsigned int wait_ms;
	uint8_t reply[SEQUENCE_MAX_TOKENS + SEQUENCE_MAX_REST];
	bool replied; /* on the second walk */
};

struct cursor {
	size_t token;
	size_t reply_size;
	uint16_t polynomial; /* 0 outside a CRC */
	uint16_t crc;
	bool crc_predicted; /* it covers nothing that has yet to be read */
	bool primed;
	bool powered;
	bool awaits_reply;
	bool failed;
	uint8_t status_byte;
};

uint16_t wire_crc(uint16_t polynomial, uint16_t crc, uint8_t byte)
{
	crc ^= byte;
	for (int i = 0; i < 8; i++)
		crc = (uint16_t)(crc >> 1 ^ (crc & 1 ? polynomial : 0));
	return crc;
}

/* Start a step, or add @amount to the last one if it is @same. */
static void put_step(struct run *run, enum w1_mmi_raw_step code, unsigned int amount, bool same)
{
	uint8_t *step;

	if (run->replied)
		return;
	if (!same) {
		run->step = run->request.size;
		buffer_extend(&run->request, STEP_HEADER_SIZE);
	}
	if (run->request.failed)
		return;
	step = run->request.data + run->step;
	amount += step[1] + step[2] * 256U;
	step[0] = (uint8_t)code;
	step[1] = (uint8_t)amount;
	step[2] = (uint8_t)(amount >> 8);
}

/* One byte time. Returns the byte on the wire, once that is known. */
static uint8_t exchange(struct run *run, struct cursor *cursor, enum w1_mmi_raw_step code,
			uint8_t byte)
{
	cursor->powered = cursor->primed;
	cursor->primed = false;
	if (cursor->powered)
		put_step(run, W1_MMI_RAW_POWER, 0, false);
	else
		put_step(run, code, 1,
			 !run->request.failed && run->request.data[run->step] == code);

	if (code == W1_MMI_RAW_READ) {
		byte = run->replied ? run->reply[cursor->reply_size] : UINT8_MAX;
		cursor->reply_size++;
		cursor->crc_predicted = false;
	} else if (!run->replied) {
		buffer_put_byte(&run->request, byte);
	}
	cursor->crc = wire_crc(cursor->polynomial, cursor->crc, byte);
	return byte;
}

/* If the tokens at the cursor read a CRC that can be predicted, expect it and move past them. */
static bool expect_crc(struct run *run, struct cursor *cursor)
{
	const struct token *tokens = run->sequence->tokens + cursor->token;
	size_t size = cursor->polynomial == CRC16_POLYNOMIAL ? 2 : 1;
	unsigned int top = 1U << (8 * size - 1), crc;

	if (!cursor->crc_predicted || cursor->primed ||
	    cursor->token + size >= run->sequence->count ||
	    tokens[size].kind != (size == 2 ? TOKEN_CRC16_CHECK : TOKEN_CRC8_CHECK) ||
	    tokens[size - 1].kind != TOKEN_BYTE || tokens[size - 1].value != UINT8_MAX)
		return false;

	/* Shift backwards from the value to be checked, to the bytes that lead to it. */
	crc = tokens[size].value;
	for (size_t i = 0; i < 8 * size; i++)
		crc = crc & top ? (crc ^ cursor->polynomial) << 1 | 1 : crc << 1;
	crc ^= cursor->crc;
	for (size_t i = 0; i < size; i++)
		exchange(run, cursor, W1_MMI_RAW_EXPECT, (uint8_t)(crc >> 8 * i));
	cursor->token += size - 1;
	return true;
}

static void walk_byte(struct run *run, struct cursor *cursor, struct token token)
{
	enum w1_mmi_raw_step code = W1_MMI_RAW_WRITE;
	uint8_t byte = (uint8_t)token.value;

	if (token.kind == TOKEN_BYTE && byte == UINT8_MAX && !cursor->primed) {
		if (expect_crc(run, cursor))
			return;
		code = W1_MMI_RAW_READ;
	}
	if (token.kind == TOKEN_ADDRESS || token.kind == TOKEN_EXPECT_ADDRESS)
		byte = (uint8_t)(run->address >> 8 * token.value);
	if (token.kind == TOKEN_STATUS_OUT)
		byte = cursor->status_byte;
	if (token.kind == TOKEN_DATA_OUT || token.kind == TOKEN_DATA_IN)
		byte = run->out ? run->out[token.value] : UINT8_MAX;
	if (token.kind == TOKEN_DATA_IN)
		code = run->out ? W1_MMI_RAW_EXPECT : W1_MMI_RAW_READ;
	if (token.kind == TOKEN_EXPECT || token.kind == TOKEN_EXPECT_ADDRESS)
		code = W1_MMI_RAW_EXPECT;

	byte = exchange(run, cursor, code, byte);
	if (token.kind == TOKEN_DATA_IN && token.value < run->size)
		run->in[token.value] = byte;
}

static void walk_token(struct run *run, struct cursor *cursor, struct token token)
{
	uint8_t byte;

	switch (token.kind) {
	case TOKEN_SELECT:
		put_step(run, W1_MMI_RAW_SELECT, 0, false);
		cursor->powered = false;
		break;
	case TOKEN_POWER:
	case TOKEN_NORMAL:
		cursor->primed = token.kind == TOKEN_POWER;
		cursor->powered = false;
		break;
	case TOKEN_DELAY:
		put_step(run, cursor->powered ? W1_MMI_RAW_POWER : W1_MMI_RAW_DELAY, token.value,
			 cursor->powered);
		run->wait_ms += token.value;
		break;
	case TOKEN_REST:
		for (size_t i = 0; i < run->size; i++)
			run->in[i] = exchange(run, cursor, W1_MMI_RAW_READ, 0);
		break;
	case TOKEN_TOGGLE:
		byte = exchange(run, cursor, W1_MMI_RAW_READ, 0);
		cursor->failed |= byte != 0xaa && byte != 0x55;
		cursor->awaits_reply = true;
		break;
	case TOKEN_STATUS_IN:
		cursor->status_byte = exchange(run, cursor, W1_MMI_RAW_READ, 0);
		cursor->awaits_reply = true;
		break;
	case TOKEN_CRC8_START:
	case TOKEN_CRC16_START:
		cursor->polynomial =
			token.kind == TOKEN_CRC8_START ? CRC8_POLYNOMIAL : CRC16_POLYNOMIAL;
		cursor->crc = token.value;
		cursor->crc_predicted = true;
		break;
	case TOKEN_CRC8_CHECK:
	case TOKEN_CRC16_CHECK:
		cursor->failed |= cursor->crc != token.value;
		cursor->awaits_reply |= !cursor->crc_predicted || cursor->failed;
		cursor->crc_predicted = false;
		break;
	default:
		walk_byte(run, cursor, token);
	}
}

/* Walk the tokens of one transaction. */
static struct cursor walk(struct run *run, struct cursor cursor, bool replied)
{
	run->replied = replied;
	cursor.reply_size = 0;
	cursor.awaits_reply = false;
	for (; cursor.token < run->sequence->count; cursor.token++) {
		struct token token = run->sequence->tokens[cursor.token];

		if (token.kind == TOKEN_SELECT && cursor.awaits_reply)
			break;
		walk_token(run, &cursor, token);
	}
	return cursor;
}

static enum teds_status run_once(const struct raw_link *link, struct run *run,
				 struct teds_error *error)
{
	enum teds_status status = sequence_refuse_pulse(run->sequence, error);
	struct cursor cursor = { 0 };

	while (!status && cursor.token < run->sequence->count) {
		size_t reply_size;

		for (size_t i = 0; i < sizeof(link->urn); i++)
			buffer_put_byte(&run->request, (uint8_t)(link->urn >> 8 * i));
		run->wait_ms = 0;
		reply_size = walk(run, cursor, false).reply_size;
		status = buffer_status(&run->request, error);
		if (!status)
			status = link->transact(link, &run->request, run->wait_ms, run->reply,
						reply_size, error);
		if (!status)
			cursor = walk(run, cursor, true);
		if (cursor.failed)
			status = TEDS_ERR_NOISE;
		buffer_release(&run->request);
	}
	return status;
}

static enum teds_status run_checked(const struct raw_link *link, struct run *run,
				    struct teds_error *error)
{
	for (int attempt = 0; attempt < CHECKED_ATTEMPTS; attempt++) {
		enum teds_status status = run_once(link, run, error);

		if (status != TEDS_ERR_NOISE)
			return status;
	}
	return error_set(
		error, run->in ? TEDS_ERR_NOISE : TEDS_ERR_VERIFY,
		"the chip's answers keep failing their checks; check the cable%s and the description",
		run->out ? ", the write protection" : "");
}

enum teds_status sequence_write(const struct raw_link *link, const struct sequence *sequence,
				uint32_t address, const uint8_t *data, struct teds_error *error)
{
	struct run run = { .sequence = sequence, .address = address, .out = data };

	return run_checked(link, &run, error);
}

static bool crc_covers_result(const struct sequence *sequence)
{
	bool inside = false;

	for (size_t i = 0; i < sequence->count; i++) {
		unsigned int kind = sequence->tokens[i].kind;

		if (kind >= TOKEN_CRC8_START && kind <= TOKEN_CRC16_CHECK)
			inside = kind <= TOKEN_CRC16_START;
		if (!inside && (kind == TOKEN_DATA_IN || kind == TOKEN_REST))
			return false;
	}
	return true;
}

static int votes_needed(const uint8_t *data, size_t size)
{
	while (size && data[size - 1] == UINT8_MAX)
		size--;
	return size ? VOTES : VOTES_FOR_ALL_ONES;
}

enum teds_status sequence_read(const struct raw_link *link, const struct sequence *sequence,
			       uint32_t address, uint8_t *data, size_t size, bool changing,
			       struct teds_error *error)
{
	uint8_t fresh[SEQUENCE_MAX_REST] = { 0 };
	struct run run = { .sequence = sequence, .address = address, .in = fresh, .size = size };
	int votes = 0;

	for (int attempt = 0; attempt < VOTING_ATTEMPTS; attempt++) {
		enum teds_status status = run_checked(link, &run, error);

		if (status)
			return status;
		votes = votes && !memcmp(data, fresh, size) ? votes + 1 : 1;
		memcpy(data, fresh, size);
		if (changing || crc_covers_result(sequence) || votes == votes_needed(data, size))
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_NOISE, "repeated reads do not agree; check the cable");
}
