// SPDX-License-Identifier: MIT
/* The header and the tuples as bytes, before a table gives them a meaning. */
#include "dot0/dot0.h"

#define NEWEST_VERSION 2
#define HIGHEST_FAMILY 15

bool dot0_take_tuple(struct byte_span *bytes, size_t width, uint8_t *type, struct byte_span *value)
{
	uint64_t size;

	if (bytes->size <= width)
		return false;
	size = read_big_endian(bytes->data + 1, width);
	if (size > bytes->size - 1 - width)
		return false;
	*type = bytes->data[0];
	*value = (struct byte_span){ bytes->data + 1 + width, (size_t)size };
	bytes->data = value->data + value->size;
	bytes->size -= 1 + width + value->size;
	return true;
}

size_t dot0_left_over(struct byte_span bytes, size_t width)
{
	struct byte_span value;
	uint8_t type;

	while (dot0_take_tuple(&bytes, width, &type, &value))
		continue;
	return bytes.size;
}

bool dot0_read_header(struct byte_span bytes, struct dot0_header *header)
{
	struct byte_span value;
	uint8_t type;

	if (!dot0_take_tuple(&bytes, 1, &type, &value) || type != DOT0_HEADER ||
	    (value.size != DOT0_HEADER_SIZE && value.size != DOT0_HEADER_SIZE_2024))
		return false;
	*header = (struct dot0_header){
		.size = 2 + value.size,
		.family = value.data[0],
		.class = value.data[value.size - 3],
		.version = value.data[value.size - 2],
		.width = value.data[value.size - 1],
		.kind = TEDS_KIND_OTHER,
	};
	for (enum teds_kind kind = TEDS_KIND_META; kind <= TEDS_KIND_NAME; kind++) {
		if (!header->family && header->class == dot0_class_of(kind))
			header->kind = kind;
	}
	return true;
}

bool dot0_has_header(struct byte_span bytes)
{
	struct dot0_header header;

	return dot0_read_header(bytes, &header) && header.family <= HIGHEST_FAMILY &&
	       header.version <= NEWEST_VERSION && header.width >= 1 && header.width <= DOT0_WIDEST;
}

bool dot0_is_whole(struct byte_span bytes)
{
	struct dot0_header header;

	return dot0_has_header(bytes) && dot0_read_header(bytes, &header) &&
	       !dot0_left_over(
		       (struct byte_span){ bytes.data + header.size, bytes.size - header.size },
		       header.width);
}

void dot0_gather_units(struct byte_span bytes, size_t width, uint8_t units[UNITS_SIZE])
{
	struct byte_span value;
	uint8_t type;

	units_clear(units, UNITS_PRODUCT);
	while (dot0_take_tuple(&bytes, width, &type, &value)) {
		if (type >= DOT0_UNIT_TYPE && type < DOT0_UNIT_TYPE + UNITS_SIZE && value.size)
			units[type - DOT0_UNIT_TYPE] = value.data[value.size - 1];
	}
}
