/* SPDX-License-Identifier: MIT */
/* Writing tuples. A @parent is the definition of their container, or NULL at the top. */
#pragma once

#include "dot0/dot0.h"

struct tuple_encoder {
	struct block_encoder *block;
	size_t width;
	bool too_narrow; /* some length did not fit */
};

/* encode.c */

/* Returns where the value starts, which tuple_close() takes. */
size_t tuple_open(struct tuple_encoder *encoder, unsigned int type);
void tuple_close(struct tuple_encoder *encoder, size_t start);

/* One @draft, or all from @first on but @skipped. */
enum teds_status dot0_put_tuple(struct tuple_encoder *encoder, const struct block_field *parent,
				const struct teds_field *draft);
enum teds_status dot0_put_tuples(struct tuple_encoder *encoder, const struct block_field *parent,
				 const struct teds_field *first, const struct teds_field *skipped);

/* encode-units.c */

/* The tuple for byte @index of UNITS_SIZE. */
void dot0_put_unit_part(struct tuple_encoder *encoder, unsigned int index, uint8_t code);

/* The value of a UNITS tuple, whose draft may have a name, parts, or both. */
enum teds_status dot0_put_units(struct tuple_encoder *encoder, const struct block_field *definition,
				const struct teds_field *draft);
