/* SPDX-License-Identifier: MIT */
/* NI Virtual TEDS: a byte for each bit, of "[v03]" and then of the stream. */
#pragma once

#include "base/bits.h"

/* Also true for such a file with a damaged header, which must not pass for a stream. */
bool ted_detect(const uint8_t *data, size_t size);
enum teds_status ted_unpack(const uint8_t *data, size_t size, struct bit_writer *stream,
			    struct teds_error *error);
void ted_pack(struct bit_span stream, struct buffer *file);
