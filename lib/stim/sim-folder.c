// SPDX-License-Identifier: MIT
/* The files of a simulated STIM: blocks, samples and faults. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <teds/file.h>
#include <unistd.h>

#include "base/text.h"
#include "stim/sim.h"

#define BLANKS " \t\n;"
#define NO_PLACE UINT_MAX

static const char fault_names[SIM_FAULT_KINDS][20] = {
	"stall",
	"corrupt",
	"vanish",
	"swap",
	"reset",
	"hardware-error",
	"not-operational",
	"out-of-range",
	"failed-self-test",
	"plug",
	"no-last-nack",
};

/* Such as "meta", "cal-id-2", "extension-208-1" or "write-data-3". */
static unsigned int parse_place(const char *name, enum teds_kind *kind)
{
	static const uint8_t addresses[] = {
		[TEDS_KIND_META] = 160,
		[TEDS_KIND_CHANNEL] = 160,
		[TEDS_KIND_META_IDENTIFICATION] = 161,
		[TEDS_KIND_CHANNEL_IDENTIFICATION] = 161,
		[TEDS_KIND_CALIBRATION] = 192,
		[TEDS_KIND_CALIBRATION_IDENTIFICATION] = 193,
		[TEDS_KIND_END_USER] = 224,
		[TEDS_KIND_OTHER] = 0,
	};
	unsigned int direction = text_starts_with(name, "write-") ? 128 : 0;
	const char *start = name + (direction ? strlen("write-") : 0);
	const char *rest = start + strcspn(start, "0123456789.");
	uint64_t function = 0, channel = 0;
	char word[32];

	text_print(word, sizeof(word), "%.*s", (int)(rest - start), start);
	*kind = TEDS_KIND_NONE;
	if (text_starts_with(word, "data")) {
		function = 128;
	} else if (text_starts_with(word, "trigger")) {
		function = SIM_TRIGGER;
	} else if (text_starts_with(word, "version")) {
		function = 135;
		*kind = TEDS_KIND_EXTENSION;
	} else if (!teds_kind_parse(word, kind, NULL)) {
		function = addresses[*kind];
		if (*kind == TEDS_KIND_EXTENSION && text_read_unsigned(&rest, &function))
			rest += *rest == '-' || *rest == '_';
	}
	if (!text_read_unsigned(&rest, &channel))
		channel = *kind == TEDS_KIND_CHANNEL || *kind == TEDS_KIND_CHANNEL_IDENTIFICATION ||
			  function == 192 || function == 193;
	if (function < 128 || function > SIM_TRIGGER || channel > UINT8_MAX ||
	    (*rest && *rest != '.'))
		return NO_PLACE;
	return SIM_PLACE(function - direction, (unsigned int)channel);
}

struct sim_block *sim_find_block(const struct sim *sim, unsigned int place)
{
	struct sim_block *block = sim->blocks;

	while (block && block->place != place)
		block = block->next;
	return block;
}

struct sim_fault *sim_fault(const struct sim *sim, enum sim_fault_kind kind, unsigned int place)
{
	struct sim_fault *fault = sim->faults;

	while (fault && (fault->kind != kind || fault->place != place))
		fault = fault->next;
	return fault;
}

uint32_t sim_field(const struct sim_channel *channel, size_t offset, size_t size)
{
	uint32_t number = 0;

	for (; size--; offset++)
		number = number << 8 |
			 (offset < channel->teds->size ? channel->teds->data[offset] : 0);
	return number;
}

/* Bytes are served as they are, damaged or not. Any other form is turned into bytes. */
static enum teds_status load_block(struct sim *sim, struct sim_block *block,
				   struct teds_error *error)
{
	struct teds_document *document = NULL;
	uint8_t *data = NULL;
	enum teds_status status = teds_file_read(block->path, &data, &block->size, error);

	if (status)
		return status;
	if (block->size > 1 && (data[0] != data[1] || (data[0] && data[0] != 0xff))) {
		status = teds_decode_kind(sim->context, data, block->size, TEDS_FORM_AUTO,
					  block->kind, &document, error);
		free(data);
		data = NULL;
	}
	if (!status && document) {
		block->form = teds_document_input_form(document);
		block->flags = teds_document_input_was_hex(document) ? TEDS_ENCODE_HEX : 0;
		status = teds_encode(document, TEDS_FORM_BLOCK, 0, 0, &data, &block->size, error);
	}
	if (status)
		error_prefix(error, "%s", block->path);
	else if (!(block->data = arena_copy(&sim->arena, data, block->size)))
		status = error_no_memory(error);
	teds_document_free(document);
	free(data);
	return status;
}

static struct sim_block *add_block(struct sim *sim, const char *name)
{
	struct sim_block *block = arena_alloc(&sim->arena, sizeof(*block));
	char path[PATH_MAX];

	text_print(path, sizeof(path), "%s/%s", sim->folder, name);
	if (!block || !(block->path = arena_string(&sim->arena, path)))
		return NULL;
	block->place = parse_place(name, &block->kind);
	block->next = sim->blocks;
	return sim->blocks = block;
}

static enum teds_status consider_file(struct sim *sim, const char *name, struct teds_error *error)
{
	static const char suffixes[][6] = { ".teds", ".ted", ".bin", ".hex", ".json", ".xml" };
	const char *suffix = name + strcspn(name, ".");
	enum teds_kind kind;
	unsigned int place = parse_place(name, &kind);
	const struct sim_block *twin = sim_find_block(sim, place);

	for (size_t i = 0; i < ARRAY_SIZE(suffixes) && place != NO_PLACE && kind; i++) {
		if (!text_same(suffix, suffixes[i]))
			continue;
		if (twin)
			return error_set(error, TEDS_ERR_AMBIGUOUS, "%s and %s are the same block",
					 twin->path, name);
		return add_block(sim, name) ? load_block(sim, sim->blocks, error) :
					      error_no_memory(error);
	}
	return TEDS_OK;
}

/* A sample as its bytes in hex, or as the number that the channel's data model is to hold. */
static bool add_sample(struct sim_channel *channel, const char *word)
{
	size_t size = sim_field(channel, 38, 1), digits = strlen(word);
	uint8_t *bytes = buffer_extend(&channel->supply, size);
	uint32_t model = sim_field(channel, 37, 1);
	union {
		double wide;
		float narrow;
		uint64_t wide_bits;
		uint32_t narrow_bits;
	} real;

	if (!bytes)
		return true;
	if (text_starts_with(word, "0x")) {
		for (size_t i = 0; i < 2 * size && digits > 2 && hex_digit(word[digits - 1]) >= 0;
		     i++)
			bytes[size - 1 - i / 2] |=
				(uint8_t)(hex_digit(word[--digits]) << i % 2 * 4);
		return digits == 2;
	}
	if (teds_number_parse(word, &real.wide, NULL, NULL))
		return false;
	if (model == 1 || model == 2) {
		if (model == 1)
			real.narrow = (float)real.wide;
		for (uint64_t bits = model == 1 ? real.narrow_bits : real.wide_bits; size;
		     bits >>= 8)
			bytes[--size] = (uint8_t)bits;
		return true;
	}
	real.wide = round(model == 3 ? ldexp(real.wide, 8 * (int)size - 1) : real.wide);
	while (size && real.wide > 0 && isfinite(real.wide)) {
		bytes[--size] = (uint8_t)fmod(real.wide, 256);
		real.wide = floor(real.wide / 256);
	}
	return real.wide == 0;
}

static bool add_fault(struct sim *sim, const char *word, const char *where, struct sim_fault *fault)
{
	uint64_t number = 0;
	enum teds_kind kind;

	while (fault->kind < SIM_FAULT_KINDS && !text_same(word, fault_names[fault->kind]))
		fault->kind++;
	fault->next = sim->faults;
	sim->faults = fault;
	if (fault->kind <= SIM_RESET) {
		fault->place = where ? parse_place(where, &kind) : NO_PLACE;
		return fault->place != NO_PLACE;
	}
	if (fault->kind != SIM_NO_LAST_NACK &&
	    (!where || !text_read_unsigned(&where, &number) || *where || number > UINT_MAX))
		return false;
	fault->place = (unsigned int)number;
	if (fault->kind == SIM_PLUG)
		sim->plugged_at = fault->place;
	return fault->kind < SIM_FAULT_KINDS;
}

static enum teds_status take_line(struct sim *sim, unsigned int channel, char *line,
				  struct teds_error *error)
{
	char *rest;

	line[strcspn(line, "#")] = '\0';
	for (char *word = strtok_r(line, BLANKS, &rest); word;
	     word = strtok_r(NULL, BLANKS, &rest)) {
		struct sim_fault *fault = channel ? NULL : arena_alloc(&sim->arena, sizeof(*fault));

		if (channel && !add_sample(&sim->channels[channel], word))
			return error_set(error, TEDS_ERR_SYNTAX,
					 "\"%.40s\" is no sample of this channel's data model",
					 word);
		if (channel ? sim->channels[channel].supply.failed : !fault)
			return error_no_memory(error);
		if (!channel && !add_fault(sim, word, strtok_r(NULL, BLANKS, &rest), fault))
			return error_set(error, TEDS_ERR_SYNTAX,
					 "\"%.40s\" is no fault, or lacks its place", word);
	}
	return TEDS_OK;
}

static char *text_path(const struct sim *sim, unsigned int channel, char path[PATH_MAX])
{
	text_print(path, PATH_MAX, channel ? "%s/data-%u" : "%s/faults", sim->folder, channel);
	return path;
}

/* A channel's samples, or for channel 0 the faults. */
static enum teds_status load_text(struct sim *sim, unsigned int channel, struct teds_error *error)
{
	char path[PATH_MAX], *text = NULL, *rest;
	enum teds_status status;
	uint8_t *data;
	size_t size;

	if (access(text_path(sim, channel, path), F_OK) < 0)
		return TEDS_OK;
	status = teds_file_read(path, &data, &size, error);
	if (status)
		return status;
	status = teds_text_decode(data, size, &text, error);
	for (char *line = status ? NULL : strtok_r(text, "\n", &rest); line && !status;
	     line = strtok_r(NULL, "\n", &rest))
		status = take_line(sim, channel, line, error);
	if (status)
		error_prefix(error, "%s", path);
	free(text);
	free(data);
	return status;
}

enum teds_status sim_load(struct sim *sim, struct teds_error *error)
{
	DIR *folder = opendir(sim->folder);
	enum teds_status status = TEDS_OK;
	const struct dirent *entry;

	if (!folder)
		return error_system(error, errno, "cannot open %s", sim->folder);
	while (!status && (entry = readdir(folder)))
		status = consider_file(sim, entry->d_name, error);
	closedir(folder);
	for (unsigned int i = 0; i <= sim->count && !status; i++) {
		sim->channels[i].teds = sim_find_block(sim, SIM_PLACE(160, i));
		if (!sim->channels[i].teds)
			return error_set(error, TEDS_ERR_NOT_FOUND,
					 i ? "%s has no channel-%u.teds" : "%s has no meta.teds",
					 sim->folder, i);
		sim->count = sim_field(sim->channels, 20, 1);
		status = load_text(sim, i, error);
	}
	return status;
}

/* A file keeps its form, unless what was written is damaged. */
void sim_save_block(struct sim *sim, unsigned int place)
{
	struct sim_block *block = sim_find_block(sim, place);
	struct teds_document *document = NULL;
	unsigned int function = place >> 8;
	size_t size = sim->frame.size;
	uint8_t *text = NULL;
	char name[48];

	if (function % 32 >= 16)
		text_print(name, sizeof(name), "extension-%u-%u.teds", function, place & 0xff);
	else
		text_print(name, sizeof(name), "%s-%u.teds",
			   function == 224 ? "end-user" :
			   function == 192 ? "calibration" :
					     "calibration-id",
			   place & 0xff);
	if (!block)
		block = add_block(sim, name);
	if (!block || !(block->data = arena_copy(&sim->arena, sim->frame.data, size))) {
		error_format(&sim->failure, TEDS_ERR_NO_MEMORY, "out of memory");
		return;
	}
	block->size = size;
	if (block->form && !teds_decode_kind(sim->context, block->data, size, TEDS_FORM_BLOCK,
					     block->kind, &document, NULL))
		teds_encode(document, block->form, 0, block->flags, &text, &size, NULL);
	teds_file_write(block->path, text ? text : block->data, text ? size : block->size,
			&sim->failure);
	teds_document_free(document);
	free(text);
}

void sim_save_output(struct sim *sim, unsigned int channel)
{
	const struct sim_channel *output = &sim->channels[channel];
	size_t size = sim_field(output, 38, 1);
	struct buffer text = { 0 };
	char path[PATH_MAX];

	for (size_t at = 0; at < output->size; at += size) {
		buffer_put_text(&text, "0x");
		buffer_put_hex(&text, output->data + at, size);
		buffer_put_byte(&text, '\n');
	}
	if (!buffer_status(&text, &sim->failure))
		teds_file_write(text_path(sim, channel, path), buffer_text(&text), text.size,
				&sim->failure);
	buffer_release(&text);
}
