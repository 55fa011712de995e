/* SPDX-License-Identifier: MIT */
/* The frequency response of a transducer, relative to its stated sensitivity. */
#ifndef TEDS_RESPONSE_H
#define TEDS_RESPONSE_H

#include <teds/scaler.h>

TEDS_BEGIN_DECLS

struct teds_response;

enum teds_response_source {
	TEDS_RESPONSE_AUTO, /* the table where there is one, else poles and zeros */
	TEDS_RESPONSE_POLES,
	TEDS_RESPONSE_TABLE, /* template 42, which holds no phase */
};

/*
 * The response in the state in force; @document is not needed afterwards. TEDS_ERR_NOT_FOUND
 * means that the TEDS describes none.
 */
TEDS_API enum teds_status teds_response_new(const struct teds_document *document,
					    const struct teds_measure_options *options,
					    enum teds_response_source source,
					    struct teds_response **response,
					    struct teds_error *error);
TEDS_API void teds_response_free(struct teds_response *response);

/* What the response leaves out; NULL past the last. */
TEDS_API const char *teds_response_warning(const struct teds_response *response, size_t index);

/* Never TEDS_RESPONSE_AUTO. */
TEDS_API enum teds_response_source teds_response_source(const struct teds_response *response);

/* A ratio, where 1 is the stated sensitivity. NaN outside a table, or unless @hertz is above 0. */
TEDS_API double teds_response_magnitude(const struct teds_response *response, double hertz);

/* In degrees, unwrapped, and without the 180 of a negative Sign. NaN for a table. */
TEDS_API double teds_response_phase(const struct teds_response *response, double hertz);

/* The frequencies worth plotting: all of a table, or those around the poles and zeros. */
TEDS_API void teds_response_span(const struct teds_response *response, double *lowest,
				 double *highest);

/* A table's frequencies, or those of the poles and zeros, in rising order; NaN past the last. */
TEDS_API double teds_response_frequency(const struct teds_response *response, size_t index);

/*
 * The band around the reference frequency in which the magnitude stays within @tolerance (0.05
 * for 5 %) of 1. An edge is NaN where the TEDS describes nothing that ends the band on that side.
 */
TEDS_API void teds_response_band(const struct teds_response *response, double tolerance,
				 double *low, double *high);

TEDS_END_DECLS

#endif
