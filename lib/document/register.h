/* SPDX-License-Identifier: MIT */
/* The function register (7.4.9.1.3) as a document holds it, and patterns of its bits. */
#pragma once

#include <teds/control.h>

#define REGISTER_TEXT_SIZE (TEDS_MAX_REGISTER_BITS + 1)

/* Bit 0 is the first switch, which is the leftmost digit in text. An x is not @known. */
struct pattern {
	uint64_t known;
	uint64_t ones;
};

struct function_register {
	bool ready;
	size_t width; /* of the longest pattern in the document, even past the limit */
	struct pattern initial; /* the default */
	struct pattern bits; /* in force */
	struct pattern last_active; /* before the transducer was made passive */
	uint64_t uninitialized; /* bits that wait to be given their defaults */
	enum teds_register_source source;
	const char *doubt; /* why bits are unknown */
	char text[REGISTER_TEXT_SIZE];
};

/* Whether both give some bit, and differently: the XOR of 7.4.9.1.1. */
static inline bool pattern_conflicts(struct pattern a, struct pattern b)
{
	return (a.known & b.known & (a.ones ^ b.ones)) != 0;
}

/* Whether @bits are known to be as @pattern says. */
static inline bool pattern_holds(struct pattern pattern, struct pattern bits)
{
	return !(pattern.known & ~bits.known) && !pattern_conflicts(pattern, bits);
}

static inline struct pattern pattern_within(struct pattern pattern, uint64_t mask)
{
	return (struct pattern){ pattern.known & mask, pattern.ones & mask };
}

/* @bits with the known bits of @pattern put in. */
static inline struct pattern pattern_assign(struct pattern bits, struct pattern pattern)
{
	return (struct pattern){ bits.known | pattern.known,
				 (bits.ones & ~pattern.known) | pattern.ones };
}

/* Read one pattern of a list, and the comma after it. Returns its number of digits. */
size_t pattern_read(const char **text, struct pattern *pattern);
char *pattern_format(struct pattern pattern, size_t width, char text[REGISTER_TEXT_SIZE]);

/*
 * The register of a document that has a section. It starts as the default; whoever reads a sensor
 * may change it before handing the document out.
 */
struct function_register *document_register(const struct teds_document *document);
void register_assign(struct function_register *reg, struct pattern bits);

/* Whether the bits that would decide if @field is in force are unknown. */
bool field_force_is_unknown(const struct teds_field *field);
