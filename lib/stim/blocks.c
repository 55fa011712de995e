// SPDX-License-Identifier: MIT
/* Reading TEDS blocks, and writing them without losing the old ones. */
#include <stdlib.h>
#include <string.h>

#include "backup/backup.h"
#include "base/text.h"
#include "stim/host.h"

#define FIRST_INDUSTRY 144
#define CHANNEL_KEYS 3
#define UUID_FIELD 4
#define MODULE_KEYS 5
#define UUID_BYTES 10
#define NAME_SIZE 48

enum teds_kind teds_stim_block_kind(unsigned int channel, unsigned int address)
{
	if (!HAVE_EXTRAS || address > UINT8_MAX)
		return TEDS_KIND_NONE;
	switch (address) {
	case TEDS_STIM_VERSION:
		return channel ? TEDS_KIND_NONE : TEDS_KIND_EXTENSION;
	case TEDS_STIM_TEDS:
		return channel ? TEDS_KIND_CHANNEL : TEDS_KIND_META;
	case TEDS_STIM_IDENTIFICATION:
		return channel ? TEDS_KIND_CHANNEL_IDENTIFICATION : TEDS_KIND_META_IDENTIFICATION;
	case TEDS_STIM_CALIBRATION:
		return channel ? TEDS_KIND_CALIBRATION : TEDS_KIND_NONE;
	case TEDS_STIM_CALIBRATION_IDENTIFICATION:
		return channel ? TEDS_KIND_CALIBRATION_IDENTIFICATION : TEDS_KIND_NONE;
	case TEDS_STIM_END_USER:
		return TEDS_KIND_END_USER;
	default:
		return address >= FIRST_INDUSTRY && address % 32 >= 16 ? TEDS_KIND_EXTENSION :
									 TEDS_KIND_NONE;
	}
}

/* Such as "calibration-1", or "extension-208-0". */
static char *name_of(unsigned int channel, unsigned int address, char name[NAME_SIZE])
{
	enum teds_kind kind = teds_stim_block_kind(channel, address);

	if (kind == TEDS_KIND_EXTENSION || !kind)
		text_print(name, NAME_SIZE, "extension-%u-%u", address, channel);
	else
		text_print(name, NAME_SIZE, channel ? "%s-%u" : "%s", teds_kind_name(kind),
			   channel);
	return name;
}

static enum teds_status blame(unsigned int channel, unsigned int address, enum teds_status status,
			      struct teds_error *error)
{
	char name[NAME_SIZE];

	if (status)
		error_prefix(error, "%s", name_of(channel, address, name));
	return status;
}

static bool is_absent(const struct buffer *block)
{
	uint64_t length = read_big_endian(block->data, BLOCK_LENGTH_SIZE);

	return !length || length == UINT32_MAX;
}

/* Not by teds_decode(): what a module sends is never a dump, or another standard's. */
enum teds_status stim_decode(const struct teds_stim *stim, unsigned int channel,
			     unsigned int address, const struct buffer *block,
			     struct teds_document **document, struct teds_error *error)
{
	struct teds_document *decoded;
	struct teds_error cause;
	enum teds_status status;

	if (is_absent(block))
		return blame(channel, address,
			     error_set(error, TEDS_ERR_BLANK, "the module has no such block"),
			     error);
	decoded = document_new(stim->context, TEDS_STANDARD_1451_2);
	if (!decoded)
		return error_no_memory(error);
	decoded->input_form = decoded->storage.form = TEDS_FORM_BLOCK;
	status = block_fill(decoded, (struct byte_span){ block->data, block->size },
			    teds_stim_block_kind(channel, address), &cause);
	return blame(channel, address, document_finish(decoded, status, &cause, document, error),
		     error);
}

/* For the end user's block and the extensions. Both TEDS have their four keys in a row. */
static bool keys_allow(const struct stim_channel *channel, unsigned int address)
{
	const struct teds_field *first = channel->info.teds ? block_fields(channel->teds) : NULL;
	unsigned int keys = channel->number ? CHANNEL_KEYS : MODULE_KEYS;

	if (address == TEDS_STIM_END_USER)
		return block_number(first, keys + 3) == 1;
	if (address < TEDS_STIM_CALIBRATION)
		return address <= block_number(first, keys + 2);
	return address - STIM_READ <= block_number(first, keys + (address > TEDS_STIM_END_USER));
}

static enum teds_status fetch(struct teds_stim *stim, unsigned int channel, unsigned int address,
			      struct buffer *block, struct teds_error *error)
{
	enum teds_status status;

	if (!teds_stim_block_kind(channel, address))
		return error_set(error, TEDS_ERR_INVALID, "channel %u has no block at address %u",
				 channel, address);
	status = stim_block_frame(stim, address, channel, block, error);
	if (status)
		return status;
	status = stim_confirm(stim, error);
	if (status != TEDS_ERR_UNSUPPORTED)
		return status;
	memset(block->data, 0, BLOCK_LENGTH_SIZE);
	return TEDS_OK;
}

enum teds_status teds_stim_read_block(struct teds_stim *stim, unsigned int channel,
				      unsigned int address, struct teds_document **document,
				      struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);
	struct buffer block = { 0 };

	*document = NULL;
	if (status)
		return status;
	if (address > TEDS_STIM_TEDS &&
	    teds_stim_block_kind(channel, address) == TEDS_KIND_EXTENSION &&
	    !keys_allow(&stim->channels[channel], address))
		return error_set(error, TEDS_ERR_BLANK, "channel %u states no extension %u",
				 channel, address);
	status = fetch(stim, channel, address, &block, error);
	if (!status)
		status = stim_decode(stim, channel, address, &block, document, error);
	buffer_release(&block);
	return status;
}

void stim_forget_calibration(struct stim_channel *channel)
{
	teds_scaler_free(channel->scaler);
	teds_document_free(channel->calibration);
	channel->scaler = NULL;
	channel->calibration = NULL;
}

static enum teds_status make_scaler(const struct teds_stim *stim,
				    const struct stim_channel *channel,
				    const struct teds_document *calibration,
				    struct teds_scaler **scaler, struct teds_error *error)
{
	const struct number_list *inputs =
		block_list(block_fields(calibration), DOT2_INPUT_CHANNELS);
	struct teds_measure_options *options;
	enum teds_status status;

	for (size_t i = 0; i < inputs->count; i++) {
		if (inputs->numbers[i] < 1 || inputs->numbers[i] > stim->count)
			return error_set(error, TEDS_ERR_INVALID,
					 "it takes channel %g, which the module does not have",
					 inputs->numbers[i]);
	}
	options = teds_measure_options_new();
	if (!options)
		return error_no_memory(error);
	teds_measure_options_set_channel(options, channel->number);
	teds_measure_options_set_inverse(options, channel->info.type == TEDS_STIM_ACTUATOR);
	status = teds_scaler_new(calibration, options, scaler, error);
	teds_measure_options_free(options);
	return status;
}

enum teds_status stim_load_calibration(struct teds_stim *stim, struct stim_channel *channel,
				       struct teds_error *error)
{
	enum teds_status status;

	if (channel->key == STIM_CAL_CUSTOM)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "only its maker knows how channel %u is corrected: use raw values",
				 channel->number);
	/* A module that calibrates itself does not say when. */
	if (channel->scaler && channel->key != STIM_CAL_SELF)
		return TEDS_OK;
	stim_forget_calibration(channel);
	status = teds_stim_read_block(stim, channel->number, TEDS_STIM_CALIBRATION,
				      &channel->calibration, error);
	return status ? status :
			blame(channel->number, TEDS_STIM_CALIBRATION,
			      make_scaler(stim, channel, channel->calibration, &channel->scaler,
					  error),
			      error);
}

static bool is_writable(const struct stim_channel *channel, unsigned int address)
{
	if (address == TEDS_STIM_CALIBRATION)
		return block_is_among(channel->key, 1 << 2 | 1 << 6);
	if (address == TEDS_STIM_CALIBRATION_IDENTIFICATION)
		return block_is_among(channel->key, 1 << 2 | 1 << 4 | 1 << 6);
	return address > TEDS_STIM_CALIBRATION && keys_allow(channel, address);
}

static enum teds_status check_new(const struct teds_stim *stim, const struct stim_channel *channel,
				  unsigned int address, const struct teds_document *document,
				  struct buffer *block, struct teds_error *error)
{
	enum teds_kind kind = teds_stim_block_kind(channel->number, address);
	struct teds_scaler *scaler = NULL;
	enum teds_status status;
	double room;

	if (channel->info.fault)
		return error_copy(error, channel->info.fault);
	if (!kind || !is_writable(channel, address))
		return error_set(error, TEDS_ERR_PROTECTED,
				 "the module does not let it be written");
	if (teds_document_standard(document) != TEDS_STANDARD_1451_2 ||
	    teds_document_kind(document) != kind)
		return error_set(error, TEDS_ERR_INVALID,
				 "what is given is no IEEE 1451.2 %s block", teds_kind_name(kind));
	status = teds_encode(document, TEDS_FORM_BLOCK, 0, 0, &block->data, &block->size, error);
	if (!status && kind == TEDS_KIND_CALIBRATION)
		status = make_scaler(stim, channel, document, &scaler, error);
	teds_scaler_free(scaler);
	room = block_number(block_fields(channel->teds),
			    channel->number ? DOT2_CHANNEL_ROOM : DOT2_MODULE_ROOM);
	if (!status && (double)block->size > room)
		return error_set(error, TEDS_ERR_TOO_BIG,
				 "its %zu bytes do not fit the Writable TEDS Length of %g",
				 block->size, room);
	return status;
}

static enum teds_status compare(struct teds_stim *stim, unsigned int channel, unsigned int address,
				const struct buffer *block, bool *same, struct teds_error *error)
{
	struct buffer again = { 0 };
	enum teds_status status = fetch(stim, channel, address, &again, error);

	*same = !status && again.size == block->size &&
		!memcmp(again.data, block->data, again.size);
	buffer_release(&again);
	return status;
}

static enum teds_status save(struct teds_stim *stim, unsigned int channel, unsigned int address,
			     const struct buffer *old, const char **path, struct teds_error *error)
{
	struct buffer name = { 0 };
	char block[NAME_SIZE];
	enum teds_status status;
	size_t size;

	buffer_put_text(&name, "stim-");
	buffer_put_hex(
		&name,
		block_bytes(block_find(block_fields(stim->channels->teds), UUID_FIELD), &size),
		UUID_BYTES);
	buffer_printf(&name, "_%s", name_of(channel, address, block));
	status = buffer_status(&name, error);
	if (!status)
		status = backup_save_block(&stim->arena, buffer_text(&name), old, path, error);
	buffer_release(&name);
	return status;
}

/* A damaged block is kept too. Reading twice tells it from a sound one that was misread. */
static enum teds_status back_up(struct teds_stim *stim, unsigned int channel, unsigned int address,
				const char **path, struct teds_error *error)
{
	struct buffer old = { 0 };
	enum teds_status status = fetch(stim, channel, address, &old, error);
	bool same = false;

	if (!status)
		status = compare(stim, channel, address, &old, &same, error);
	if (!status && !same)
		status = error_set(error, TEDS_ERR_NOISE,
				   "two reads of the old block differ, so nothing was written");
	if (!status && !is_absent(&old))
		status = save(stim, channel, address, &old, path, error);
	buffer_release(&old);
	return status;
}

enum teds_status teds_stim_write_block(struct teds_stim *stim, unsigned int channel,
				       unsigned int address, const struct teds_document *document,
				       const char **backup, struct teds_error *error)
{
	enum teds_status status = stim_enter(stim, channel, error);
	struct buffer block = { 0 };
	bool same = false;

	*backup = NULL;
	if (status)
		return status;
	status = check_new(stim, &stim->channels[channel], address, document, &block, error);
	if (!status)
		status = back_up(stim, channel, address, backup, error);
	if (!status)
		status = stim_frame(stim, address - STIM_READ, channel, block.data, block.size,
				    error);
	if (!status)
		status = stim_confirm(stim, error);
	if (!status)
		status = compare(stim, channel, address, &block, &same, error);
	if (!status && !same)
		status = error_set(error, TEDS_ERR_VERIFY, "what was written did not read back");
	free(block.data);
	stim_forget_calibration(&stim->channels[channel]);
	return blame(channel, address, status, error);
}
