/* SPDX-License-Identifier: MIT */
/* The inside of a frequency response. */
#pragma once

#include <teds/response.h>

#include "measure/reader.h"

/* Equations B.2 to B.6: 1 + jf/F, or 1 + jf/(QF) + (jf/F)², as a zero or as a pole. */
struct factor {
	double hertz;
	double quality; /* 0 for the first order */
	bool pole;
	bool high_pass; /* also has a zero at 0 Hz */
};

struct teds_response {
	struct arena arena; /* owns the response and all that it points to */
	struct message_list warnings;
	enum teds_response_source source;
	double reference;
	struct point *points; /* hertz: of the table, with its deviations, or of the factors */
	size_t count;
	struct factor *factors;
	double exponent; /* of jf / reference, from the slope */
	double phase_correction;
};

/* Fill in the source, the points and the factors. */
void response_read(struct reader *reader, enum teds_response_source source,
		   struct teds_response *response);
