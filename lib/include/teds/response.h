/* SPDX-License-Identifier: MIT */
/* The frequency response of a transducer (B.5.3). */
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

/* A ratio, 1 where the response is flat. NaN outside a table, or unless @hertz is above 0. */
TEDS_API double teds_response_magnitude(const struct teds_response *response, double hertz);

/* In degrees, unwrapped, and without the 180 of a negative Sign. NaN for a table. */
TEDS_API double teds_response_phase(const struct teds_response *response, double hertz);

/* Reffreq, at which the sensitivity was measured; NaN where the TEDS gives none. */
TEDS_API double teds_response_reference(const struct teds_response *response);

/* The frequencies worth plotting: all of a table, or those around the poles and zeros. */
TEDS_API void teds_response_span(const struct teds_response *response, double *lowest,
				 double *highest);

/* A table's frequencies, or those of the poles and zeros, in rising order; NaN past the last. */
TEDS_API double teds_response_frequency(const struct teds_response *response, size_t index);

/*
 * The band in which the response stays from @least to @most times the stated sensitivity, such as
 * 0.95 to 1.05. It ends where a table does. An edge is NaN where no pole or zero ends the band.
 */
TEDS_API void teds_response_band(const struct teds_response *response, double least, double most,
				 double *low, double *high);

TEDS_END_DECLS

#endif
