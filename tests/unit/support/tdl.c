// SPDX-License-Identifier: MIT
/* Loading and running templates that a test writes. */
#include <stdio.h>

#include "tdl.h"

void load_template(const char *commands)
{
	char text[8192];

	snprintf(text, sizeof(text),
		 "Template 17, 4, 3, \"Test\"\nTDL_Version_Number 2\n%s\nEndTemplate\n", commands);
	assert_ok(teds_context_add_tdl(context, "test.tdl", text, strlen(text), &error));
}

void pack_maker_start(struct packer *packer)
{
	pack_basic(packer, 17);
	pack_bits(packer, 1, 2);
	pack_bits(packer, 3, 4);
}

void pack_ieee_start(struct packer *packer, unsigned int id)
{
	pack_basic(packer, 17);
	pack_bits(packer, 0, 2);
	pack_bits(packer, id, 8);
}

static bool packed_bit(const uint8_t *bytes, size_t index)
{
	return bytes[index / 8] >> index % 8 & 1;
}

enum teds_status try_packed(const struct packer *packer, struct teds_document **document)
{
	uint8_t file[40 + 8 * sizeof(packer->bytes)];
	enum teds_status status;

	for (size_t i = 0; i < 40 + packer->count; i++)
		file[i] = i < 40 ? packed_bit((const uint8_t *)"[v03]", i) :
				   packed_bit(packer->bytes, i - 40);
	status = teds_decode(context, file, 40 + packer->count, TEDS_FORM_AUTO, document, &error);
	keep(*document);
	return status;
}

struct teds_document *decode_packed(struct packer *packer)
{
	struct teds_document *document;

	pack_bits(packer, 7, 3);
	assert_ok(try_packed(packer, &document));
	return document;
}

size_t make_pages(const struct packer *packer, size_t pages, uint8_t *image)
{
	for (size_t page = 0; page < pages; page++) {
		unsigned int sum = 0;

		for (size_t i = 0; i < 31; i++) {
			image[32 * page + 1 + i] = packer->bytes[31 * page + i];
			sum += packer->bytes[31 * page + i];
		}
		image[32 * page] = (uint8_t)(256 - sum % 256);
	}
	return 32 * pages;
}

void assert_stream(const struct teds_document *document, const struct packer *packer)
{
	uint8_t *file;
	size_t size;

	assert_ok(teds_encode(document, TEDS_FORM_TED, TEDS_CHIP_NONE, 0, &file, &size, &error));
	ck_assert_uint_eq(size, 40 + packer->count);
	for (size_t i = 0; i < packer->count; i++) {
		if (file[40 + i] != packed_bit(packer->bytes, i))
			ck_abort_msg("bit %zu differs", i);
	}
	free(file);
}

static void assert_styled(const struct teds_field *field, enum teds_style style,
			  const char *expected)
{
	char *text = teds_field_format(field, style);

	ck_assert_str_eq(text, expected);
	free(text);
}

void assert_text(const struct teds_document *document, const char *path, const char *expected)
{
	assert_styled(field_at(document, path), TEDS_STYLE_BARE, expected);
}

void assert_display(const struct teds_document *document, const char *path, const char *expected)
{
	assert_styled(field_at(document, path), TEDS_STYLE_DISPLAY, expected);
}

bool has_warning(const struct teds_document *document, const char *part)
{
	for (size_t i = 0; teds_document_warning(document, i); i++) {
		if (strstr(teds_document_warning(document, i), part))
			return true;
	}
	return false;
}
