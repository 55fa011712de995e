// SPDX-License-Identifier: MIT
/* What "tedsctl stim" prints. */
#include "print/show-stim.h"

#include <math.h>
#include <stdlib.h>

static void put_number(double number, int digits, bool json)
{
	if (json && !isfinite(number))
		fputs("null", stdout);
	else
		printf("%.*g", fabs(number) < 0x1p53 && number == floor(number) ? 17 : digits,
		       number);
}

static void put_json_number(const char *key, double number, int digits)
{
	printf(", \"%s\": ", key);
	put_number(number, digits, true);
}

/* The @names, which NULL ends, of the @bits that are set: as an array under @key, or as text. */
static void put_names(const char *key, const char *const *names, unsigned int bits)
{
	bool any = false;

	if (key)
		printf(", \"%s\": [", key);
	for (; *names; names++, bits >>= 1) {
		if (bits & 1)
			printf(key ? "%s\"%s\"" : "%s%s", any ? ", " : key ? "" : " (", *names);
		any |= bits & 1;
	}
	fputs(key ? "]" : any ? ")" : "", stdout);
}

/* False without memory. */
static bool put_field(const struct teds_document *document, const char *tag, const char *key,
		      bool json)
{
	const struct teds_field *field = NULL;
	enum teds_status status =
		document ? teds_document_get(document, tag, &field, NULL) : TEDS_ERR_NOT_FOUND;
	char *text = status ? NULL : teds_field_format(field, TEDS_STYLE_BARE);

	if (!text && (!status || status == TEDS_ERR_NO_MEMORY))
		return false;
	if (json) {
		print_json_member(key, text);
	} else if (text && *text) {
		fputs("  ", stdout);
		put_escaped(stdout, text);
	}
	free(text);
	return true;
}

static void put_range(const struct teds_stim_channel *channel, bool json)
{
	if (json) {
		print_json_member("unit", channel->unit);
		put_json_number("lower_limit", channel->lower_limit, 7);
		put_json_number("upper_limit", channel->upper_limit, 7);
		printf(", \"samples\": %zu", channel->count);
		return;
	}
	if (!isnan(channel->lower_limit) || !isnan(channel->upper_limit))
		printf("  %g to %g", channel->lower_limit, channel->upper_limit);
	else if (*channel->unit)
		putchar(' ');
	printf("%s%s", *channel->unit ? " " : "", channel->unit);
	if (channel->count != 1)
		printf("  %zu samples", channel->count);
}

enum exit_status show_stim_channel(unsigned int number, const struct teds_stim_channel *channel,
				   const struct teds_document *identification, bool json)
{
	bool whole;

	printf(json ? "{\"channel\": %u" : "%u", number);
	if (number) {
		whole = put_field(channel->teds, "Channel Type Key", "type", json);
		put_range(channel, json);
		whole &= put_field(channel->teds, "Calibration Key", "calibration_key", json);
	} else {
		whole = put_field(channel->teds, "Globally Unique Identifier", "uuid", json);
	}
	whole &= put_field(identification, "Manufacturer's Identification", "manufacturer", json);
	whole &= put_field(identification, "Model Number", "model", json);
	whole &= put_field(identification, "Serial Number", "serial", json);
	whole &= put_field(identification, number ? "Channel Description" : "Product Description",
			   "description", json);
	puts(json ? "}" : "");
	return whole ? EXIT_DONE : print_failure("out of memory");
}

enum exit_status show_stim_reading(unsigned int number, const struct teds_stim_channel *channel,
				   const char *unit, bool json)
{
	static const char *const marks[] = { "uncorrected", "out-of-range", "suspect",
					     "missed",	    "rounded",	    NULL };
	struct teds_conversion conversion = { .scale = 1 };
	struct teds_error error;

	if (channel->marks & TEDS_STIM_UNCORRECTED)
		unit = "";
	else if (!unit)
		unit = channel->unit;
	else if (teds_unit_conversion(channel->unit, unit, &conversion, &error))
		return print_failure("channel %u: %s", number, error.message);
	printf(json ? "{\"channel\": %u, \"values\": [" : "%u  ", number);
	for (size_t i = 0; i < channel->count; i++) {
		fputs(!i ? "" : json ? ", " : " ", stdout);
		put_number(channel->values[i] * conversion.scale + conversion.offset,
			   json			    ? 17 :
			   channel->sample_size > 4 ? 15 :
						      7,
			   json);
	}
	if (json) {
		putchar(']');
		print_json_member("unit", unit);
		put_json_number("time", channel->time, 12);
		fputs(", \"bytes\": \"", stdout);
		for (size_t i = 0; i < channel->count * channel->sample_size; i++)
			printf("%02x", channel->bytes[i]);
		putchar('"');
	} else if (*unit) {
		putchar(' ');
		put_escaped(stdout, unit);
	}
	put_names(json ? "marks" : NULL, marks, channel->marks);
	puts(json ? "}" : "");
	return fflush(stdout) ? EXIT_FAILED : EXIT_DONE;
}

void show_stim_status(unsigned int number, const struct teds_stim_registers *registers, bool json)
{
	static const char *const standard[] = { "service-request", "triggered",
						"reset",	   "invalid-command",
						"auxiliary",	   "missed",
						"data-or-event",   "hardware-error",
						"operational",	   NULL };
	static const char *const auxiliary[] = { "busy",
						 "failed-calibration",
						 "failed-self-test",
						 "consumables-exhausted",
						 "out-of-range",
						 NULL };

	printf(json ? "{\"channel\": %u, \"status\": %u" : "%u  status 0x%04x", number,
	       registers->status);
	put_names(json ? "status_bits" : NULL, standard, registers->status);
	printf(json ? ", \"auxiliary\": %u" : "  auxiliary 0x%04x", registers->auxiliary);
	put_names(json ? "auxiliary_bits" : NULL, auxiliary, registers->auxiliary);
	printf(json ? ", \"mask\": %u, \"auxiliary_mask\": %u}\n" : "  masks 0x%04x 0x%04x\n",
	       registers->mask, registers->auxiliary_mask);
}
