// SPDX-License-Identifier: MIT
/* Evaluating a frequency response. */
#include "measure/response.h"

#define DEGREES_PER_RADIAN (180 / M_PI)

/* The search for a band's edge goes this far past the poles and zeros, in steps of this ratio. */
#define SEARCH_REACH 100
#define SEARCH_STEP 1.02
#define CLOSE_ENOUGH 0.01

enum teds_status teds_response_new(const struct teds_document *document,
				   const struct teds_measure_options *options,
				   enum teds_response_source source,
				   struct teds_response **response, struct teds_error *error)
{
	struct teds_response made = { 0 };
	struct reader reader = { .document = document,
				 .options = options_or_defaults(options),
				 .arena = &made.arena,
				 .warnings = &made.warnings,
				 .error = error };

	if (reader_open(&reader))
		response_read(&reader, source, &made);
	*response = reader.status ? NULL : reader_allocate(&reader, 1, sizeof(made));
	if (*response)
		**response = made;
	else
		arena_release(&made.arena);
	return reader.status;
}

void teds_response_free(struct teds_response *response)
{
	struct arena arena;

	if (!response)
		return;
	arena = response->arena;
	arena_release(&arena);
}

const char *teds_response_warning(const struct teds_response *response, size_t index)
{
	return index < response->warnings.count ? response->warnings.messages[index] : NULL;
}

enum teds_response_source teds_response_source(const struct teds_response *response)
{
	return response->source;
}

double teds_response_reference(const struct teds_response *response)
{
	return response->reference;
}

double teds_response_frequency(const struct teds_response *response, size_t index)
{
	return index < response->count ? response->points[index].x : NO_VALUE;
}

struct polar {
	double magnitude;
	double radians;
};

static struct polar evaluate_poles(const struct teds_response *response, double hertz)
{
	struct polar product = { 1, response->exponent * M_PI_2 };

	if (!(hertz > 0))
		return (struct polar){ NO_VALUE, NO_VALUE };
	if (response->exponent != 0)
		product.magnitude = pow(hertz / response->reference, response->exponent);
	for (size_t i = 0; i < response->count; i++) {
		const struct factor *factor = &response->factors[i];
		double ratio = hertz / factor->hertz;
		double real = factor->quality > 0 ? 1 - ratio * ratio : 1;
		double imaginary = factor->quality > 0 ? ratio / factor->quality : ratio;
		double power = factor->pole ? -1 : 1;

		product.magnitude *= pow(hypot(real, imaginary), power);
		product.radians += power * atan2(imaginary, real);
		if (factor->high_pass) {
			product.magnitude *= ratio;
			product.radians += M_PI_2;
		}
	}
	return product;
}

/* Deviations are joined by lines that are straight on a logarithmic axis. */
static double evaluate_table(const struct teds_response *response, double hertz)
{
	const struct point *low = response->points;
	const struct point *last = low + response->count - 1;
	double deviation;

	if (!interval_holds((struct interval){ low->x, last->x }, hertz))
		return NO_VALUE;
	while (low < last && low[1].x <= hertz)
		low++;
	deviation = low->y;
	if (low < last)
		deviation += (low[1].y - low->y) * log(hertz / low->x) / log(low[1].x / low->x);
	return 1 + deviation / 100;
}

double teds_response_magnitude(const struct teds_response *response, double hertz)
{
	if (response->source == TEDS_RESPONSE_TABLE)
		return evaluate_table(response, hertz);
	return evaluate_poles(response, hertz).magnitude;
}

double teds_response_phase(const struct teds_response *response, double hertz)
{
	if (response->source == TEDS_RESPONSE_TABLE)
		return NO_VALUE;
	return evaluate_poles(response, hertz).radians * DEGREES_PER_RADIAN +
	       response->phase_correction;
}

/* Far above the last resonance a transducer has others, which no TEDS describes. */
static double last_of_interest(const struct teds_response *response)
{
	double resonance = NO_VALUE;

	for (size_t i = 0; i < response->count; i++) {
		if (response->factors[i].quality > 0)
			resonance = fmax(resonance, response->factors[i].hertz);
	}
	if (resonance > response->reference)
		return resonance;
	return teds_response_frequency(response, response->count - 1);
}

void teds_response_span(const struct teds_response *response, double *lowest, double *highest)
{
	*lowest = teds_response_frequency(response, 0);
	*highest = teds_response_frequency(response, response->count - 1);
	if (response->source == TEDS_RESPONSE_TABLE)
		return;
	*lowest = pow(10, floor(log10(fmin(*lowest, response->reference) / 2)));
	*highest = pow(10,
		       ceil(log10(fmax(last_of_interest(response) * 2, response->reference * 10))));
}

static double magnitude_at(const void *response, double hertz)
{
	return teds_response_magnitude(response, hertz);
}

/* One step towards @end, which passes no listed frequency, so that no narrow peak is missed. */
static double step_towards(const struct teds_response *response, double hertz, double end)
{
	double next = end > hertz ? fmin(hertz * SEARCH_STEP, end) : fmax(hertz / SEARCH_STEP, end);

	for (size_t i = 0; i < response->count; i++) {
		if ((response->points[i].x - hertz) * (next - response->points[i].x) > 0)
			next = response->points[i].x;
	}
	return next;
}

static double find_edge(const struct teds_response *response, struct interval allowed, double hertz,
			double end)
{
	while (hertz != end) {
		double next = step_towards(response, hertz, end);
		double magnitude = teds_response_magnitude(response, next);

		if (!interval_holds(allowed, magnitude))
			return solve(magnitude_at, response,
				     magnitude < allowed.low ? allowed.low : allowed.high,
				     (struct interval){ hertz, next });
		hertz = next;
	}
	return response->source == TEDS_RESPONSE_TABLE ? end : NO_VALUE;
}

/* Without a reference frequency, the band lies around where the response comes close to 1. */
static double find_centre(const struct teds_response *response, struct interval search)
{
	double centre = search.low;
	double least = HUGE_VAL;
	double hertz = search.low;

	while (least > CLOSE_ENOUGH) {
		double deviation = fabs(teds_response_magnitude(response, hertz) - 1);

		if (deviation < least) {
			least = deviation;
			centre = hertz;
		}
		if (hertz == search.high)
			break;
		hertz = step_towards(response, hertz, search.high);
	}
	return centre;
}

void teds_response_band(const struct teds_response *response, double least, double most,
			double *low, double *high)
{
	double centre = response->reference;
	struct interval allowed = { least, most };
	struct interval search;

	*low = *high = NO_VALUE;
	teds_response_span(response, &search.low, &search.high);
	if (response->source == TEDS_RESPONSE_POLES) {
		/* The sensitivity is that at the reference, whatever the product is there. */
		double level = isnan(centre) ? 1 : teds_response_magnitude(response, centre);

		allowed = (struct interval){ least * level, most * level };
		search = (struct interval){ search.low / SEARCH_REACH, search.high * SEARCH_REACH };
	}
	if (!isnormal(search.low) || !isnormal(search.high))
		return;
	if (!interval_holds(search, centre))
		centre = find_centre(response, search);
	if (!interval_holds(allowed, teds_response_magnitude(response, centre)))
		return;
	*low = find_edge(response, allowed, centre, search.low);
	*high = find_edge(response, allowed, centre, search.high);
}
