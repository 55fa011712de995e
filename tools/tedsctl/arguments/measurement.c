// SPDX-License-Identifier: MIT
/* The options, the settings' text and the output that measuring commands share. */
#include "arguments/measurement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct command_option measure_options[] = {
	{ "channel", 0, "N", "which transducer of a TEDS that describes several" },
	{ "allow-unverified", 0, NULL, "use the unverified values of a legacy TEDS" },
	{ "allow-incomplete", 0, NULL, "use the complete templates before an unknown one" },
	{ "cached", 0, NULL, "use the kernel's copy of the TEDS, and never switch the port" },
	{ 0 },
};

enum exit_status option_real(const struct invocation *invocation, const char *name, double *value)
{
	const char *text = option_value(invocation, name);
	struct teds_error error;

	if (text && teds_number_parse(text, value, NULL, &error))
		return print_usage_error(invocation, "--%s: %s", name, error.message);
	return EXIT_DONE;
}

enum exit_status option_whole(const struct invocation *invocation, const char *name, size_t least,
			      size_t most, size_t *value)
{
	const char *text = option_value(invocation, name);
	double number;

	if (!text)
		return EXIT_DONE;
	if (teds_number_parse(text, &number, NULL, NULL) || number != floor(number) ||
	    number < (double)least || number > (double)most)
		return print_usage_error(invocation, "--%s takes a whole number from %zu to %zu",
					 name, least, most);
	*value = (size_t)number;
	return EXIT_DONE;
}

/* In °C, unless a unit follows the number. */
static enum exit_status option_temperature(const struct invocation *invocation, const char *name,
					   double *celsius)
{
	const char *text = option_value(invocation, name);
	struct teds_conversion conversion = { .scale = 1 };
	struct teds_error error;
	const char *unit;

	if (!text)
		return EXIT_DONE;
	if (teds_number_parse(text, celsius, &unit, &error))
		return print_usage_error(invocation, "--%s: %s", name, error.message);
	unit += strspn(unit, " \t\r\n");
	if (*unit && !unit[1] && strchr("cfk", *unit))
		unit = *unit == 'c' ? "C" : *unit == 'f' ? "F" : "K";
	if (*unit && teds_unit_conversion(unit, "°C", &conversion, NULL))
		return print_usage_error(
			invocation, "--%s takes a temperature such as 25, 77F or 298K, not '%s'",
			name, text);
	*celsius = *celsius * conversion.scale + conversion.offset;
	return EXIT_DONE;
}

enum exit_status measure_options_read(const struct invocation *invocation,
				      struct teds_measure_options **options)
{
	static const char *const conventions[] = { "percent", "absolute", "hbm", NULL };
	double cold_junction = (double)NAN;
	double temperature = (double)NAN;
	size_t convention = 0;
	size_t channel = 0;

	*options = teds_measure_options_new();
	if (!*options ||
	    teds_measure_options_set_unit(*options, option_value(invocation, "unit"), NULL))
		return print_failure("out of memory");
	if (option_temperature(invocation, "cj", &cold_junction) ||
	    option_temperature(invocation, "temperature", &temperature) ||
	    option_whole(invocation, "channel", 1, UINT16_MAX, &channel) ||
	    option_choice(invocation, "curve", conventions, &convention))
		return EXIT_USAGE;
	teds_measure_options_set_cold_junction(*options, cold_junction);
	teds_measure_options_set_temperature(*options, temperature);
	teds_measure_options_set_channel(*options, channel);
	if (option_value(invocation, "curve"))
		teds_measure_options_set_curve(
			*options, (enum teds_curve_convention)(TEDS_CURVE_PERCENT + convention));
	teds_measure_options_set_inverse(*options, option_value(invocation, "inverse"));
	teds_measure_options_set_nominal(*options, option_value(invocation, "nominal"));
	teds_measure_options_set_allow_unverified(*options,
						  option_value(invocation, "allow-unverified"));
	return EXIT_DONE;
}

enum exit_status measurement_load(const struct invocation *invocation, const char *source,
				  struct measurement *measurement)
{
	const struct teds_channel_config *config;
	enum exit_status status;

	*measurement = (struct measurement){ .source = source, .gain = 1 };
	status = measure_options_read(invocation, &measurement->options);
	if (status)
		return status;
	config = source_channel(invocation, source);
	if (config && teds_measure_options_set_config(measurement->options, config, NULL))
		return print_failure("out of memory");
	if (config && !isnan(config->gain))
		measurement->gain = config->gain;
	return source_load(invocation, source, &measurement->document);
}

void measurement_release(struct measurement *measurement)
{
	teds_document_free(measurement->document);
	teds_measure_options_free(measurement->options);
}

static bool takes_prefix(const char *unit)
{
	static const char units[][4] = { "Hz", "V", "A", "Ohm", "s" };

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		if (strcmp(unit, units[i]) == 0)
			return true;
	}
	return strncmp(unit, "V/", 2) == 0;
}

static const char *word_text(const struct teds_setting *setting)
{
	static const char acronyms[][5] = { "AC", "DC", "IEPE", "LVDT", "RTD" };

	for (size_t i = 0; i < ARRAY_SIZE(acronyms); i++) {
		if (strcasecmp(setting->value, acronyms[i]) == 0)
			return acronyms[i];
	}
	return setting->value;
}

const char *setting_text(const struct teds_setting *setting, char text[SETTING_TEXT_SIZE])
{
	static const char prefixes[][3] = { "µ", "m", "", "k", "M" };
	bool is_frequency = strcmp(setting->unit, "Hz") == 0;
	int bracket = *setting->unit == '('; /* the prefix goes inside, as in (mV/V)/N */
	double number = setting->number;
	size_t prefix = 2;

	if (isnan(number))
		return word_text(setting);
	if (takes_prefix(setting->unit + bracket) && fabs(number) >= 1e-9) {
		for (; fabs(number) < 1 - 1e-9 && prefix > 0 && !is_frequency; prefix--)
			number *= 1000;
		for (; fabs(number) >= 1000 && prefix < ARRAY_SIZE(prefixes) - 1; prefix++)
			number /= 1000;
	}
	/* No TEDS holds a frequency or a time to more than four digits. */
	snprintf(text, SETTING_TEXT_SIZE, "%.*g%s%.*s%s%s",
		 is_frequency || strcmp(setting->unit, "s") == 0 ? 4 : 6, number,
		 *setting->unit ? " " : "", bracket, "(", prefixes[prefix],
		 setting->unit + bracket);
	return text;
}

void put_json_settings(FILE *stream, const struct teds_settings *settings)
{
	const struct teds_setting *setting;

	fputc('{', stream);
	for (size_t i = 0; (setting = teds_settings_get(settings, i)); i++) {
		fprintf(stream, "%s\n  \"%s\": {\"value\": ", i ? "," : "", setting->name);
		if (isnan(setting->number))
			put_json_string(stream, setting->value);
		else
			fputs(setting->value, stream);
		if (*setting->unit) {
			fputs(", \"unit\": ", stream);
			put_json_string(stream, setting->unit);
		}
		fputc('}', stream);
	}
	fputc('}', stream);
}

/* Unlike open_memstream(), this lets ferror() tell when memory ran out. */
static ssize_t gather(void *cookie, const char *data, size_t size)
{
	struct result *result = cookie;
	char *text = realloc(result->text, result->size + size + 1);

	if (!text)
		return 0;
	memcpy(text + result->size, data, size);
	result->text = text;
	result->size += size;
	return (ssize_t)size;
}

enum exit_status result_open(struct result *result)
{
	*result = (struct result){ 0 };
	result->stream = fopencookie(result, "w", (cookie_io_functions_t){ .write = gather });
	return result->stream ? EXIT_DONE : print_failure("out of memory");
}

enum exit_status result_save(const char *path, struct result *result)
{
	bool incomplete = ferror(result->stream);
	enum exit_status status = EXIT_DONE;
	struct teds_error error;

	if (fclose(result->stream) || incomplete)
		status = print_failure("out of memory");
	else if (!path || strcmp(path, "-") == 0)
		fwrite(result->text ? result->text : "", 1, result->size, stdout);
	else if (teds_file_write(path, result->text, result->size, &error))
		status = print_error(NULL, &error);
	free(result->text);
	return status;
}

enum exit_status result_close(const struct invocation *invocation, struct result *result)
{
	return result_save(option_value(invocation, "output"), result);
}
