/* SPDX-License-Identifier: MIT */
/* What the libFuzzer targets share. A broken promise ends the run as a crash does. */
#pragma once

#include <stdlib.h>
#include <string.h>
#include <teds.h>

struct bytes {
	const uint8_t *data;
	size_t size;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition, detail) ((condition) ? (void)0 : broken(#condition, detail))
#define require_ok(call) require((call) == TEDS_OK, error.message)
_Noreturn void broken(const char *promise, const char *detail);

/* The last failure of a call that was given it. */
extern struct teds_error error;

/* With the built-in templates only, and the same for every input. */
struct teds_context *shared_context(void);

/* A copy of exactly @size bytes, so that the sanitizer sees a read past it. */
uint8_t *copy_of(const uint8_t *data, size_t size);

/* Make each page's checksum right, which blind mutation would hardly ever do. */
void repair_pages(uint8_t *image, size_t size);

/* A copy of @data with a block's length and checksum put right, if it is long enough. */
uint8_t *repaired_block(const uint8_t *data, size_t size);
void repair_block_checksum(uint8_t *block, size_t size);

/* use.c: everything that a program may do with a document, sound or not. */
void use_document(const struct teds_document *document);

/* round-trip.c */

/* Decode @input and use the result. If it is sound, it must come back from every form. */
enum teds_status check_input(struct teds_context *context, struct bytes input, enum teds_form form);
enum teds_status check_block(struct bytes input, enum teds_form form, enum teds_kind kind);
void check_round_trips(struct teds_context *context, const struct teds_document *document);

/* Only detection, and the round trip through hex: far quicker than check_input(). */
void check_spelling(struct bytes input);
