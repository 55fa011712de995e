// SPDX-License-Identifier: MIT
/* A document bit by bit, for finding out why two programs disagree. */
#include <inttypes.h>
#include <stdlib.h>

#include "tedsctl.h"

#define BITS_WIDTH 32
#define NAME_WIDTH 28

/* A block is made of whole bytes, the first on the left. */
static void put_bytes(const struct teds_document *document, size_t offset, size_t count)
{
	printf("%6zu %5zu  ", offset, count);
	for (size_t i = 0; i < count; i++) {
		unsigned int byte = 0;

		for (size_t bit = 8; bit-- > 0;)
			byte = byte << 1 | teds_document_bit(document, 8 * (offset + i) + bit);
		printf("%02X", byte);
	}
	printf("%*s", 2 * count < BITS_WIDTH ? (int)(BITS_WIDTH - 2 * count) : 0, "");
}

/* As a binary number: the bit that comes first in the stream stands on the right. */
static void put_bits(const struct teds_document *document, size_t offset, size_t count)
{
	if (teds_document_kind(document)) {
		put_bytes(document, offset / 8, count / 8);
		return;
	}
	printf("%6zu %5zu  ", offset, count);
	for (size_t i = count; i-- > 0;)
		putchar(teds_document_bit(document, offset + i) ? '1' : '0');
	printf("%*s", count < BITS_WIDTH ? (int)(BITS_WIDTH - count) : 0, "");
}

static void show_header_part(const struct teds_document *document, size_t *offset, size_t count,
			     const char *name)
{
	uint64_t number = 0;

	if (!count)
		return;
	for (size_t i = count; i-- > 0;)
		number = number << 1 | teds_document_bit(document, *offset + i);
	put_bits(document, *offset, count);
	printf(" %10" PRIu64 "  (%s)\n", number, name);
	*offset += count;
}

static void show_header(const struct teds_document *document, const struct teds_section *section)
{
	size_t offset = teds_section_bit_offset(section);
	size_t end = offset + teds_section_header_bits(section);
	bool names_manufacturer =
		!teds_document_bit(document, offset) && teds_document_bit(document, offset + 1);

	show_header_part(document, &offset, offset && end - offset >= 2 ? 2 : end - offset,
			 "selector");
	if (teds_section_kind(section) == TEDS_SECTION_TEMPLATE && names_manufacturer)
		show_header_part(document, &offset, 14, "manufacturer ID");
	show_header_part(document, &offset, end - offset,
			 teds_section_kind(section) == TEDS_SECTION_TEMPLATE ? "template ID" :
									       "extended selector");
}

static bool show_field(const struct teds_document *document, const struct teds_field *field,
		       int depth)
{
	char *value = teds_field_format(field, TEDS_STYLE_BARE);
	bool is_unspecified = teds_field_type(field) == TEDS_VALUE_NONE &&
			      teds_field_kind(field) == TEDS_FIELD_PROPERTY;
	const char *sub = teds_field_sub(field);
	char name[160];
	uint64_t raw;

	if (!value)
		return false;
	put_bits(document, teds_field_bit_offset(field),
		 teds_field_kind(field) == TEDS_FIELD_GROUP ? 0 : teds_field_bit_count(field));
	if (teds_field_raw(field, &raw))
		printf(" %10" PRIu64 "  ", raw);
	else
		printf(" %10s  ", "");
	snprintf(name, sizeof(name), *sub ? "%*s%s[%s]" : "%*s%s%s", depth, "",
		 teds_field_tag(field), sub);
	put_column(stdout, name, NAME_WIDTH);
	put_escaped(stdout, is_unspecified ? "not specified" : value);
	if (!is_unspecified && *teds_field_unit(field)) {
		putchar(' ');
		put_escaped(stdout, teds_field_unit(field));
	}
	puts(teds_field_is_unverified(field) ? " (unverified)" : "");
	free(value);
	return true;
}

static bool show_fields(const struct teds_document *document, const struct teds_field *field,
			int depth)
{
	for (; field; field = teds_field_next(field)) {
		if (teds_field_kind(field) != TEDS_FIELD_ROW && !show_field(document, field, depth))
			return false;
		if (!show_fields(document, teds_field_first_child(field), depth + 1))
			return false;
	}
	return true;
}

enum exit_status show_bits(const struct teds_document *document)
{
	const struct teds_section *section = NULL;

	printf("Offset Width  %-*s %10s  %-*sValue\n", BITS_WIDTH,
	       teds_document_kind(document) ? "Bytes" : "Bits (first on the right)", "Raw",
	       NAME_WIDTH, "Field");
	while ((section = teds_document_next_section(document, section))) {
		show_section_title(section);
		show_header(document, section);
		if (!show_fields(document, teds_section_first_field(section), 0))
			return print_failure("out of memory");
	}
	return EXIT_DONE;
}
