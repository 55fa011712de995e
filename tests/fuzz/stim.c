// SPDX-License-Identifier: MIT
/*
 * The IEEE 1451.2 host, on a link that plays the input back. Blocks come from its start, with
 * their checksums put right; statuses and data come from its end, so that neither shifts the other.
 */
#include <math.h>

#include "support/fuzz.h"

#define MOST_FRAMES 400

struct player {
	struct teds_stim_link link;
	struct bytes input;
	size_t front;
	size_t back;
	size_t frames;
	double now;
	uint8_t length[4];
	int function; /* -1 before the address */
	bool has_length;
};

static double now(struct teds_stim_link *link)
{
	return ((struct player *)link)->now;
}

static void idle(struct teds_stim_link *link, double until)
{
	require(isfinite(until), "the host would wait for ever");
	((struct player *)link)->now = fmax(now(link), until);
}

static enum teds_status sense(struct teds_stim_link *link, struct teds_stim_lines *lines,
			      struct teds_error *failure)
{
	(void)failure;
	*lines = (struct teds_stim_lines){ .present =
						   ((struct player *)link)->frames < MOST_FRAMES };
	return TEDS_OK;
}

static enum teds_status acknowledge(struct teds_stim_link *link, double timeout,
				    struct teds_error *failure)
{
	(void)link;
	(void)failure;
	require(timeout > 0 && isfinite(timeout), "the host would wait for ever, or not at all");
	return TEDS_OK;
}

static enum teds_status begin(struct teds_stim_link *link, uint32_t rate, double timeout,
			      struct teds_error *failure)
{
	struct player *player = (struct player *)link;

	require(rate > 0, "no rate");
	player->frames++;
	player->function = -1;
	player->has_length = false;
	return acknowledge(link, timeout, failure);
}

static void play_block(struct player *player, uint8_t *in, size_t size)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < size; i++)
		in[i] = player->front < player->input.size ? player->input.data[player->front++] :
							     0;
	if (!player->has_length)
		memcpy(player->length, in, sizeof(player->length));
	if (player->has_length && size >= 2 && in[size - 1]) {
		for (size_t i = 0; i < size + 2; i++)
			sum += i < 4 ? player->length[i] : in[i - 4];
		in[size - 2] = (uint8_t)(~sum >> 8);
		in[size - 1] = (uint8_t)~sum;
	}
	player->has_length = true;
}

static enum teds_status transfer(struct teds_stim_link *link, const uint8_t *out, uint8_t *in,
				 size_t size, double timeout, struct teds_error *failure)
{
	struct player *player = (struct player *)link;
	const struct bytes input = player->input;

	if (out && player->function < 0)
		player->function = *out;
	if (!out && player->function >= TEDS_STIM_TEDS)
		play_block(player, in, size);
	else if (!out)
		for (size_t i = 0; i < size; i++)
			in[i] = player->back < input.size ?
					input.data[input.size - ++player->back] :
					0;
	/* Most statuses say no more than "operational", or the host would never get far. */
	if (!out && player->function == 130 && in[0] != 0x5a)
		memcpy(in, (const uint8_t[]){ 1, 0 }, 2);
	return acknowledge(link, timeout, failure);
}

static void use_channel(struct teds_stim *stim, unsigned int number)
{
	const struct teds_stim_channel *channel = teds_stim_channel(stim, number);
	const double values[] = { 1, 0.5 };

	if (!teds_stim_read(stim, number, 0, number % 2, &error)) {
		for (size_t i = 0; i < channel->count; i++)
			require(isfinite(channel->values[i]) ||
					channel->marks & TEDS_STIM_OUT_OF_RANGE,
				"a value that is no number has no mark");
	}
	teds_stim_write(stim, number, 0, values, number ? 1 : 2, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct player player = {
		.link = { now, idle, sense, begin, transfer, acknowledge, acknowledge, NULL },
		.input = { data, size },
	};
	struct teds_stim_registers registers;
	struct teds_document *document;
	struct teds_stim *stim;

	if (teds_stim_open(shared_context(), &player.link, 0, &stim, &error))
		return 0;
	for (unsigned int i = 1; teds_stim_channel(stim, i); i++)
		use_channel(stim, i);
	use_channel(stim, 0);
	teds_stim_command(stim, 0, 1, &error);
	teds_stim_status(stim, 1, &registers, &error);
	teds_stim_read_block(stim, 1, TEDS_STIM_IDENTIFICATION, &document, &error);
	teds_document_free(document);
	teds_stim_close(stim);
	return 0;
}
