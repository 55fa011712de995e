// SPDX-License-Identifier: MIT
/* Template files. Each that parses also decodes a TEDS, whose bits are those of the file itself. */
#include <stdio.h>

#include "support/fuzz.h"
#include "tdl/template.h"

#define NOISE_SIZE 96

static void decode_noise(struct teds_context *context, const struct teds_document *blank,
			 struct bytes noise)
{
	const struct teds_section *section =
		teds_document_next_section(blank, teds_document_next_section(blank, NULL));
	size_t start = teds_section_bit_offset(section) + teds_section_header_bits(section);
	uint8_t stream[NOISE_SIZE] = { 0 };

	for (size_t bit = 0; bit < 8 * sizeof(stream); bit++) {
		bool set = bit < start ? teds_document_bit(blank, bit) :
					 noise.data[bit * 5 / 8 % noise.size] >> bit % 4 & 1;

		stream[bit / 8] |= (uint8_t)(set << bit % 8);
	}
	check_input(context, (struct bytes){ stream, sizeof(stream) }, TEDS_FORM_STREAM);
}

static void use_template(const struct teds_template *tpl, struct bytes file)
{
	struct teds_context *context = teds_context_new();
	struct teds_document *blank = NULL;
	char name[32];
	const char *const names[] = { name };

	require(teds_template_min_bits(tpl) <= teds_template_max_bits(tpl), "sizes");
	snprintf(name, sizeof(name), "%u/%u", teds_template_manufacturer_id(tpl),
		 teds_template_id(tpl));
	if (!teds_context_add_tdl(context, "fuzz.tdl", file.data, file.size, NULL) &&
	    !teds_document_new(context, names, 1, &blank, NULL)) {
		use_document(blank);
		check_round_trips(context, blank);
		decode_noise(context, blank, file);
	}
	teds_document_free(blank);
	teds_context_free(context);
}

/* Sealing changes nothing but the keycode, and doing it again changes nothing at all. */
static void check_seal(struct bytes file)
{
	uint8_t *sealed;
	uint8_t *again;
	size_t again_size;
	size_t size;
	struct teds_tdl *tdl;

	if (teds_tdl_seal("fuzz.tdl", file.data, file.size, &sealed, &size, NULL))
		return;
	require_ok(teds_tdl_parse("sealed.tdl", sealed, size, &tdl, &error));
	require(!tdl->keycode_warning, "sealed wrongly");
	require_ok(teds_tdl_seal("sealed.tdl", sealed, size, &again, &again_size, &error));
	require(again_size == size && memcmp(again, sealed, size) == 0, "sealed twice");
	if (size && teds_tdl_template(tdl, 0))
		use_template(teds_tdl_template(tdl, 0), (struct bytes){ sealed, size });
	teds_tdl_free(tdl);
	free(again);
	free(sealed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct teds_tdl *tdl;

	if (teds_tdl_parse("fuzz.tdl", data, size, &tdl, &error))
		require(strncmp(error.message, "fuzz.tdl", 8) == 0, error.message);
	else
		teds_tdl_free(tdl);
	check_seal((struct bytes){ data, size });
	return 0;
}
