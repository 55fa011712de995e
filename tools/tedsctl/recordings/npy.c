// SPDX-License-Identifier: MIT
/* The header of NumPy's .npy files: a version, a length, and a dictionary in Python. */
#include <ctype.h>
#include <endian.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "recordings/encoding.h"

#define MAGIC "\x93NUMPY"
#define VERSION_OFFSET 6
#define LENGTH_OFFSET 8
#define WRITTEN_LENGTH (NPY_HEADER_SIZE - LENGTH_OFFSET - 2)

static const char malformed[] = "its header is malformed";

/* "" if there is no such @key. */
static const char *find_value(const char *dictionary, const char *key)
{
	const char *value = strstr(dictionary, key);

	return value ? value + strlen(key) + strspn(value + strlen(key), "'\": ") : "";
}

/* As in '<f8' */
static bool read_type(const char *text, struct encoding *encoding)
{
	if (strnlen(text, 4) < 4 || !strchr("<>|", text[0]) || !strchr("iuf", text[1]) ||
	    !strchr(text[1] == 'f' ? "248" : "1248", text[2]) || !strchr("'\"", text[3]))
		return false;
	encoding->big_endian = text[0] == '>';
	encoding->kind = text[1] == 'i' ? NUMBER_SIGNED : NUMBER_UNSIGNED;
	if (text[1] == 'f')
		encoding->kind = NUMBER_FLOAT;
	encoding->size = (unsigned int)(text[2] - '0');
	encoding->bits = 8 * encoding->size;
	return true;
}

/* As in (1000, 8), where Python 2 wrote 1000L */
static const char *read_dimensions(const char *text, struct sample_shape *shape)
{
	uint64_t sizes[] = { 1, 1 };

	if (*text++ != '(')
		return malformed;
	for (size_t i = 0; *text != ')'; i++) {
		char *end;

		if (!isdigit((unsigned char)*text))
			return malformed;
		if (i == ARRAY_SIZE(sizes))
			return "its array has more than two dimensions";
		sizes[i] = strtoull(text, &end, 10);
		text = end + strspn(end, "L, ");
	}
	if (sizes[1] > MAX_COLUMNS)
		return "its array has over 4096 columns: if its rows are channels, transpose it";
	if (!sizes[1] || sizes[0] > INT64_MAX / 16 / sizes[1])
		return "its array has an impossible shape";
	shape->frames = sizes[0];
	shape->channels = (size_t)sizes[1];
	return NULL;
}

static const char *read_dictionary(const char *dictionary, struct sample_shape *shape)
{
	const char *order = find_value(dictionary, "fortran_order");

	if (!read_type(find_value(dictionary, "descr"), &shape->encoding))
		return "its array holds neither integers nor floats of up to 64 bits";
	shape->planar = strncmp(order, "True", 4) == 0;
	if (!shape->planar && strncmp(order, "False", 5) != 0)
		return malformed;
	return read_dimensions(find_value(dictionary, "shape"), shape);
}

const char *npy_read_header(struct sample_input *input, struct sample_shape *shape)
{
	const unsigned char *bytes;
	size_t width, length;

	if (!input_fill(input, LENGTH_OFFSET + sizeof(uint32_t)))
		return "it ends inside its header";
	bytes = input->bytes + input->start;
	if (memcmp(bytes, MAGIC, VERSION_OFFSET) != 0 || bytes[VERSION_OFFSET] < 1 ||
	    bytes[VERSION_OFFSET] > 3)
		return "its version is not 1, 2 or 3";
	width = bytes[VERSION_OFFSET] == 1 ? sizeof(uint16_t) : sizeof(uint32_t);
	length = (size_t)header_number(bytes + LENGTH_OFFSET, width, false);
	input->start += LENGTH_OFFSET + width;
	if (length > INPUT_BYTES)
		return "its header is longer than 64 KiB";
	if (!input_fill(input, length))
		return "it ends inside its header";
	*(char *)mempcpy(input->record, input->bytes + input->start, length) = '\0';
	input->start += length;
	return read_dictionary(input->record, shape);
}

void npy_put_header(FILE *stream, uint64_t rows, size_t columns)
{
	char second[24] = "";
	int length;

	if (columns > 1)
		snprintf(second, sizeof(second), " %zu", columns);
	fprintf(stream, "%s%c%c%c%c", MAGIC, 1, 0, WRITTEN_LENGTH, 0);
	length = fprintf(stream,
			 "{'descr': '%cf8', 'fortran_order': False, 'shape': (%" PRIu64 ",%s), }",
			 BYTE_ORDER == BIG_ENDIAN ? '>' : '<', rows, second);
	fprintf(stream, "%*s\n", WRITTEN_LENGTH - 1 - length, "");
}
