/* SPDX-License-Identifier: MIT */
/* What the unit tests share. A test file defines add_tests(); main() is here. */
#pragma once

#include <check.h>
#include <stdlib.h>
#include <string.h>
#include <teds.h>

void add_tests(TCase *tests);

/* Run @test once for each row of @table, whose index is _i. */
#define add_table_test(tests, test, table) \
	tcase_add_loop_test(tests, test, 0, (int)(sizeof(table) / sizeof((table)[0])))

/* Fresh for each test. */
extern struct teds_context *context;
extern struct teds_error error;

#define assert_ok(call) ck_assert_msg((call) == TEDS_OK, "%s: %s", #call, error.message)

/* The call fails with @expected, and its message holds @part. */
#define assert_fails(call, expected, part) check_failure((call), (expected), (part), __LINE__)
void check_failure(enum teds_status status, enum teds_status expected, const char *part, int line);

/* Free @document when the test ends. */
struct teds_document *keep(struct teds_document *document);

/* A kept document from teds_document_new() and teds_document_set(): "25 40", "Sign=Negative". */
struct teds_document *make_document(const char *templates, ...) __attribute__((sentinel));

const struct teds_field *field_at(const struct teds_document *document, const char *path);
double number_at(const struct teds_document *document, const char *path);

/* Packs bits without the library's help, so that tests can state them on their own. */
struct packer {
	uint8_t bytes[4096];
	size_t count;
};

void pack_bits(struct packer *packer, uint64_t value, unsigned int width);
void pack_ascii(struct packer *packer, const char *text);

/* Manufacturer @manufacturer_id, model 1234, B, 3, serial 56789. */
void pack_basic(struct packer *packer, uint32_t manufacturer_id);
size_t packed_size(const struct packer *packer);

/* The next of a sequence that is the same on every machine. */
uint64_t next_random(uint64_t *state);
