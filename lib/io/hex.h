/* SPDX-License-Identifier: MIT */
/* Bytes as hex text. */
#pragma once

#include "base/buffer.h"

/* Takes plain, spaced and C-style hex, and the output of xxd and of hexdump -C. */
enum teds_status hex_parse(const char *text, struct buffer *bytes, struct teds_error *error);

/* A page a line. */
void hex_format(const uint8_t *data, size_t size, struct buffer *text);
