/* SPDX-License-Identifier: MIT */
/* What a TEDS says of the vector that its channel belongs to (9.2.10.1, B.2). */
#pragma once

#include <teds/document.h>

enum grouping {
	GROUPING_NONE,
	GROUPING_BY_AXIS, /* a vector only with a second axis */
	GROUPING_STATED,
};

struct membership {
	enum grouping grouping;
	uint64_t basic_id;
	uint64_t index;
	const char *coordinate_system;
};

/* The 64 bits of the Basic TEDS; 0 if there is none. */
uint64_t basic_id_of(const struct teds_document *document);

/* @document may be NULL. */
struct membership membership_of(const struct teds_document *document);
bool membership_is_shared(const struct membership *a, const struct membership *b);
bool membership_makes_vector(const struct membership *first, size_t count);
