// SPDX-License-Identifier: MIT
/* The headers of WAV and .npy files and IIO's scan types, and samples decoded as they say. */
#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#include "recordings/encoding.h"
#include "support/fuzz.h"

static void decode(const struct encoding *encoding, const unsigned char *bytes)
{
	double value;

	require(encoding->size >= 1 && encoding->size <= 8, "size");
	require(encoding->bits && encoding->bits + encoding->shift <= 8 * encoding->size, "bits");
	encoding_decode(encoding, bytes, encoding->size, &value, 1);
	require(encoding->kind == NUMBER_FLOAT || fabs(value) <= encoding_full_scale(encoding),
		"past full scale");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct sample_input input;
	struct sample_shape shape = { 0 };
	char type[32] = "";
	size_t repeat;

	if (!input.fd)
		input.fd = memfd_create("recording", 0);
	input.start = input.end = 0;
	require(!ftruncate(input.fd, 0) && pwrite(input.fd, data, size, 0) == (ssize_t)size &&
			!lseek(input.fd, 0, SEEK_SET),
		"no file");
	if (size && !(*data == 'R' ? wav_read_header : npy_read_header)(&input, &shape)) {
		require(shape.channels >= 1 && shape.channels <= MAX_COLUMNS, "channels");
		require(input.start <= input.end, "past the end");
		decode(&shape.encoding, input.bytes + input.start);
	}
	memcpy(type, data, size < sizeof(type) ? size : sizeof(type) - 1);
	if (encoding_parse(type, &shape.encoding, &repeat))
		decode(&shape.encoding, (const unsigned char *)type);
	return 0;
}
