// SPDX-License-Identifier: MIT
/* Making and checking blocks of IEEE 1451.0 and 1451.2. */
#include "blocks.h"

#include <iconv.h>
#include <stdio.h>

/* The last two bytes become the checksum of those from @start on, after a length of @width. */
static void seal(struct bytes *bytes, size_t start, size_t width)
{
	size_t length = bytes->size - start - width;
	unsigned int sum = 0;

	for (size_t i = width; i-- > 0; length /= 256)
		bytes->data[start + i] = (uint8_t)(length % 256);
	for (size_t i = start; i < bytes->size - 2; i++)
		sum += bytes->data[i];
	sum = 0xffff - sum % 0x10000;
	bytes->data[bytes->size - 2] = (uint8_t)(sum / 256);
	bytes->data[bytes->size - 1] = (uint8_t)(sum % 256);
}

static void append_hex(struct bytes *bytes, const char *hex)
{
	size_t start = 0;

	for (; *hex; hex++) {
		ck_assert_uint_lt(bytes->size + 4, sizeof(bytes->data));
		if (*hex == '<') {
			start = bytes->size;
			bytes->size += 2;
		} else if (*hex == '>') {
			bytes->size += 2;
			seal(bytes, start, 2);
		} else if (*hex != ' ') {
			const char pair[] = { hex[0], hex[1], '\0' };

			bytes->data[bytes->size++] = (uint8_t)strtoul(pair, NULL, 16);
			hex++;
		}
	}
}

struct bytes from_hex(const char *hex)
{
	struct bytes bytes = { .size = 0 };

	append_hex(&bytes, hex);
	return bytes;
}

struct bytes framed(const char *hex)
{
	struct bytes bytes = { .size = 4 };

	append_hex(&bytes, hex);
	bytes.size += 2;
	reframe(&bytes);
	return bytes;
}

void reframe(struct bytes *bytes)
{
	seal(bytes, 0, 4);
}

enum teds_status decode_block(const struct bytes *bytes, enum teds_kind kind,
			      struct teds_document **document)
{
	enum teds_status status = teds_decode_kind(context, bytes->data, bytes->size,
						   TEDS_FORM_AUTO, kind, document, &error);

	if (*document)
		keep(*document);
	return status;
}

struct teds_document *sound_block(const char *hex, enum teds_kind kind)
{
	struct bytes bytes = framed(hex);
	struct teds_document *document;

	assert_ok(decode_block(&bytes, kind, &document));
	return document;
}

enum teds_status try_edit(struct teds_document **document, const char *assignment)
{
	size_t length = strcspn(assignment, "=");
	struct teds_document *edited;
	enum teds_status status;
	char path[128];

	snprintf(path, sizeof(path), "%.*s", (int)length, assignment);
	status = teds_document_set(*document, path, assignment + length + 1, &edited, &error);
	if (!status)
		*document = keep(edited);
	return status;
}

static const char *as_hex(const uint8_t *data, size_t size, char text[512])
{
	text[0] = '\0';
	for (size_t i = 0; i < size && i < 255; i++)
		snprintf(text + 2 * i, 3, "%02X", data[i]);
	return text;
}

void assert_encodes_to(const struct teds_document *document, const struct bytes *expected)
{
	char texts[2][512];
	uint8_t *data;
	size_t size;

	assert_ok(teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_NONE, 0, &data, &size, &error));
	if (size != expected->size || memcmp(data, expected->data, size) != 0)
		ck_abort_msg("got %s, expected %s", as_hex(data, size, texts[0]),
			     as_hex(expected->data, expected->size, texts[1]));
	free(data);
}

static void assert_survives(const struct teds_document *document, enum teds_form form,
			    const struct bytes *expected)
{
	struct teds_document *again;
	char hex[512];
	uint8_t *text;
	size_t size;

	assert_ok(teds_encode(document, form, TEDS_CHIP_NONE, 0, &text, &size, &error));
	if (teds_decode(context, text, size, TEDS_FORM_AUTO, &again, &error))
		ck_abort_msg("%s of %s: %s", teds_form_name(form),
			     as_hex(expected->data, expected->size, hex), error.message);
	assert_encodes_to(again, expected);
	teds_document_free(again);
	free(text);
}

void assert_round_trips(const struct teds_document *document, const struct bytes *expected)
{
	assert_encodes_to(document, expected);
	if (HAVE_JSON)
		assert_survives(document, TEDS_FORM_JSON, expected);
	if (HAVE_XML)
		assert_survives(document, TEDS_FORM_XML, expected);
}

bool has_converters(void)
{
	iconv_t converter = iconv_open("UTF-8", "EUC-TW");

	return (intptr_t)converter != -1 && !iconv_close(converter);
}

bool warns_of(const struct teds_document *document, const char *part)
{
	const char *warning;

	for (size_t i = 0; (warning = teds_document_warning(document, i)); i++) {
		if (strstr(warning, part))
			return true;
	}
	return false;
}
