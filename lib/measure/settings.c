// SPDX-License-Identifier: MIT
#include <string.h>
#include <teds.h>

#include "core/text.h"
#include "measure/mapping.h"

/* More than the calls below can add. */
#define MAX_SETTINGS 48

#define UNIT_SIZE 160

/* Bandwidth times the 10 to 90 % rise time, for a system of the first order. */
#define RISE_TIME_PRODUCT 0.35

struct teds_settings {
	struct arena arena; /* owns the settings and all that they point to */
	struct message_list warnings;
	struct teds_setting *list;
	size_t count;
};

struct builder {
	struct reader reader;
	struct teds_settings settings;
};

/* @key is the name, a colon and the label. */
static void add(struct builder *builder, const char *key, const char *value, double number,
		const char *unit)
{
	struct reader *reader = &builder->reader;
	size_t length = strcspn(key, ":");

	if (reader->status || builder->settings.count == MAX_SETTINGS)
		return;
	builder->settings.list[builder->settings.count++] = (struct teds_setting){
		.name = reader_copy(reader, key, length),
		.label = key + length + 1,
		.value = reader_copy(reader, value, strlen(value)),
		.unit = reader_copy(reader, unit, strlen(unit)),
		.number = number,
	};
}

static void add_word(struct builder *builder, const char *key, const char *word)
{
	add(builder, key, word, NO_VALUE, "");
}

static void add_number(struct builder *builder, const char *key, double number, const char *unit)
{
	char text[32];

	if (!isfinite(number))
		return;
	text_print(text, sizeof(text), "%.12g", number + 0);
	add(builder, key, text, number, unit);
}

/* In @unit; NULL means V, A, Ohm or V/V. A value that has no such form is left out. */
static void add_property(struct builder *builder, const char *key, const char *tag,
			 const char *unit)
{
	const struct teds_field *field = reader_optional(&builder->reader, tag);
	double number;

	if (field && !unit)
		unit = electrical_unit_of(field);
	if (field && teds_field_number(field, unit, &number, NULL) == TEDS_OK)
		add_number(builder, key, number, unit);
}

/* Word number @index of @words, which are joined by "|". */
static void add_nth(struct builder *builder, const char *key, const char *words, size_t index)
{
	for (; index > 0; index--)
		words += strcspn(words, "|") + 1;
	add_word(builder, key, reader_copy(&builder->reader, words, strcspn(words, "|")));
}

/* The word for the choice that @tag holds. Returns the choice, or SIZE_MAX if there is none. */
static size_t add_choice(struct builder *builder, const char *key, const char *tag,
			 const char *words)
{
	const struct teds_field *field = reader_optional(&builder->reader, tag);
	size_t count = 1;
	size_t index;

	if (!field)
		return SIZE_MAX;
	for (const char *next = words; *next; next++)
		count += *next == '|' ? 1 : 0;
	index = reader_choice(&builder->reader, field, words, count);
	add_nth(builder, key, words, index);
	return index;
}

/* The dynamic templates are for IEPE sensors, and have no field for the current. */
static void add_excitation(struct builder *builder, bool ac_voltage)
{
	static const char key[] = "excitation:Excitation";
	struct reader *reader = &builder->reader;
	const struct teds_field *level = reader_find(reader, "ExciteAmplNom");
	size_t polarization =
		add_choice(builder, "polarization:Polarization", "RefPol", "prepolarized|28V|200V");
	bool polarized_outside = polarization == 1 || polarization == 2;

	if (level && strcmp(electrical_unit_of(level), "A") != 0) {
		add_word(builder, key, "voltage");
	} else if (level) {
		add_word(builder, key, ac_voltage ? "iepe" : "current");
	} else if (reader_find(reader, "LoopSupplyMin")) {
		add_word(builder, key, "loop");
	} else if (ac_voltage && has_sensitivity(reader) && !polarized_outside) {
		add_word(builder, key, "iepe");
		add_number(builder, "iepe_current_usual:IEPE current, usual (not in the TEDS)",
			   0.004, "A");
		add_number(builder, "iepe_current_usual_min:IEPE current, usual minimum", 0.002,
			   "A");
		add_number(builder, "iepe_current_usual_max:IEPE current, usual maximum", 0.02,
			   "A");
	}
	add_choice(builder, "excitation_type:Excitation type", "ExciteType",
		   "dc|bipolar-dc|ac-rms");
	add_property(builder, "excitation_nominal:Excitation, nominal", "ExciteAmplNom", NULL);
	add_property(builder, "excitation_min:Excitation, minimum", "ExciteAmplMin", NULL);
	add_property(builder, "excitation_max:Excitation, maximum", "ExciteAmplMax", NULL);
	add_property(builder, "current_draw:Current draw", "ExciteCurrentDraw", "A");
	add_property(builder, "carrier_nominal:Carrier, nominal", "ExciteFreqNom", "Hz");
	add_property(builder, "carrier_min:Carrier, minimum", "ExciteFreqMin", "Hz");
	add_property(builder, "carrier_max:Carrier, maximum", "ExciteFreqMax", "Hz");
	add_property(builder, "loop_supply_min:Loop supply, minimum", "LoopSupplyMin", "V");
	add_property(builder, "loop_supply_max:Loop supply, maximum", "LoopSupplyMax", "V");
}

static void add_interface(struct builder *builder)
{
	enum signal signal = read_signal(&builder->reader);
	size_t coupling, bridge;

	if (signal != SIGNAL_UNKNOWN) {
		add_word(builder, "role:Role", signal_is_actuator(signal) ? "actuator" : "sensor");
		add_nth(builder, "signal:Signal",
			"voltage|current|resistance|bridge|lvdt|potentiometer|pulse|voltage|current|pulse",
			signal);
	}
	coupling = add_choice(builder, "coupling:Coupling", "ACDCCoupling", "dc|ac");
	add_excitation(builder, signal == SIGNAL_VOLTAGE && coupling == 1);
	/* Table B.8 prints 3 for a full bridge, and the templates use 2. */
	bridge = add_choice(builder, "bridge:Bridge", "BridgeType", "quarter|half|full|full");
	if (bridge != SIZE_MAX)
		add_nth(builder, "bridge_completion:Bridge completion",
			"three-arms|two-arms|none|none", bridge);
	if (bridge == 0)
		add_property(builder, "completion_resistor:Completion resistor", "SensorImped",
			     "Ohm");
	add_property(builder, "impedance:Impedance", "SensorImped", "Ohm");
	add_choice(builder, "thermocouple:Thermocouple type", "TCType",
		   "B|E|J|K|N|R|S|T|non-standard");
	add_choice(builder, "cold_junction:Cold junction", "CJSource", "required|compensated");
	add_property(builder, "input_min:Electrical range, minimum", "MinElecVal", NULL);
	add_property(builder, "input_max:Electrical range, maximum", "MaxElecVal", NULL);
}

static const char *unit_ratio(char buffer[UNIT_SIZE], const char *above, const char *below)
{
	bool wrap_above = strchr(above, '/');
	bool wrap_below = strpbrk(below, "/ *-") || strstr(below, "·");

	text_print(buffer, UNIT_SIZE, "%s%s%s/%s%s%s", wrap_above ? "(" : "", above,
		   wrap_above ? ")" : "", wrap_below ? "(" : "", below, wrap_below ? ")" : "");
	return buffer;
}

/* What keeps the TEDS from giving a setting is a warning; the caller's mistakes stay errors. */
static void excuse(struct builder *builder, const char *what, const struct teds_error *cause)
{
	struct reader *reader = &builder->reader;

	if (cause->code == TEDS_ERR_NO_MEMORY ||
	    (cause->code == TEDS_ERR_UNIT && reader->options->unit))
		reader_fail(reader, cause->code, "%s", cause->message);
	else
		reader_warn(reader, "no %s: %s", what, cause->message);
}

static void add_nominal(struct builder *builder, const struct teds_scaler *scaler)
{
	const char *electrical = teds_scaler_input_unit(scaler, 0);
	const char *physical = teds_scaler_output_unit(scaler);
	struct teds_conversion line;
	char unit[UNIT_SIZE];

	add_word(builder, "electrical_unit:Electrical unit", electrical);
	add_word(builder, "physical_unit:Physical unit", physical);
	if (!teds_scaler_linear(scaler, &line))
		return;
	if (has_sensitivity(&builder->reader) &&
	    add_choice(builder, "polarity:Polarity", "Sign", "positive|negative") == 1)
		line.scale = -line.scale;
	add_number(builder, "sensitivity:Sensitivity", 1 / line.scale,
		   unit_ratio(unit, electrical, physical));
}

static void add_calibrated(struct builder *builder, const struct teds_scaler *scaler)
{
	struct reader *reader = &builder->reader;
	const char *physical = teds_scaler_output_unit(scaler);
	struct teds_conversion line;
	char unit[UNIT_SIZE];

	if (teds_scaler_linear(scaler, &line)) {
		add_number(builder, "scale:Scale", line.scale,
			   unit_ratio(unit, physical, teds_scaler_input_unit(scaler, 0)));
		add_number(builder, "offset:Offset", line.offset, physical);
	} else if (!reader->options->nominal) {
		if (reader->options->curve && reader_array(reader, "CalCurve_PieceStart"))
			add_word(builder, "calibration:Calibration applied", "curve");
		else if (reader_array(reader, "CalPoint_DomainValue"))
			add_word(builder, "calibration:Calibration applied", "table");
	}
	for (size_t i = 0; teds_scaler_warning(scaler, i); i++)
		reader_warn(reader, "%s", teds_scaler_warning(scaler, i));
}

static void add_scaling(struct builder *builder)
{
	struct reader *reader = &builder->reader;
	struct teds_measure_options options = *reader->options;
	const struct teds_field *minimum = reader_find(reader, "MinPhysVal");
	const struct teds_field *source = reader_optional(reader, "CJSource");
	struct teds_scaler *scaler;
	struct teds_error cause;

	if (minimum) {
		const char *unit = options.unit ? options.unit : teds_field_unit(minimum);

		add_property(builder, "range_min:Physical range, minimum", "MinPhysVal", unit);
		add_property(builder, "range_max:Physical range, maximum", "MaxPhysVal", unit);
	}
	if (reader_optional(reader, "MapMeth"))
		add_nth(builder, "mapping:Mapping",
			"linear|inverse-1|inverse-2|inverse-3|thermocouple|thermistor|rtd|bridge",
			read_method(reader));

	/* No setting depends on the cold junction. */
	options.cold_junction = source && !read_compensated(reader, source) ? 0 : NO_VALUE;
	options.inverse = false;
	options.nominal = true;
	if (teds_scaler_new(reader->document, &options, &scaler, &cause) == TEDS_OK) {
		add_nominal(builder, scaler);
		teds_scaler_free(scaler);
		options.nominal = reader->options->nominal;
		teds_scaler_new(reader->document, &options, &scaler, &cause);
	}
	if (scaler)
		add_calibrated(builder, scaler);
	else
		excuse(builder, "scaling", &cause);
	teds_scaler_free(scaler);
}

static void add_bandwidth(struct builder *builder)
{
	struct reader *reader = &builder->reader;
	const struct teds_field *time = reader_optional(reader, "RespTime");
	struct teds_response *response;
	struct teds_error cause;
	double low, high;

	if (teds_response_new(reader->document, reader->options, TEDS_RESPONSE_AUTO, &response,
			      &cause) == TEDS_OK) {
		teds_response_band(response, M_SQRT1_2, M_SQRT2, &low, &high);
		add_number(builder, "bandwidth_low:Within 3 dB, from", low, "Hz");
		add_number(builder, "bandwidth_high:Within 3 dB, up to", high, "Hz");
		teds_response_band(response, 0.95, 1.05, &low, &high);
		add_number(builder, "flat_low:Within 5 %, from", low, "Hz");
		add_number(builder, "flat_high:Within 5 %, up to", high, "Hz");
		teds_response_free(response);
	} else if (cause.code != TEDS_ERR_NOT_FOUND) {
		excuse(builder, "bandwidth", &cause);
	}
	add_property(builder, "response_time:Response time", "RespTime", "s");
	if (time && teds_field_number(time, "s", &high, NULL) == TEDS_OK)
		add_number(builder, "bandwidth_estimate:Bandwidth, from response time",
			   RISE_TIME_PRODUCT / high, "Hz");
}

enum teds_status teds_settings_new(const struct teds_document *document,
				   const struct teds_measure_options *options,
				   struct teds_settings **settings, struct teds_error *error)
{
	struct builder builder = {
		.reader = { .document = document,
			    .options = options_or_defaults(options),
			    .arena = &builder.settings.arena,
			    .warnings = &builder.settings.warnings,
			    .error = error },
	};
	struct reader *reader = &builder.reader;

	if (reader_open(reader) && !document_section(document, TEDS_SECTION_BLOCK)) {
		builder.settings.list =
			reader_allocate(reader, MAX_SETTINGS, sizeof(struct teds_setting));
		add_interface(&builder);
		add_scaling(&builder);
		add_bandwidth(&builder);
	}
	*settings = reader->status ? NULL : reader_allocate(reader, 1, sizeof(**settings));
	if (*settings)
		**settings = builder.settings;
	else
		arena_release(&builder.settings.arena);
	return reader->status;
}

void teds_settings_free(struct teds_settings *settings)
{
	struct arena arena;

	if (!settings)
		return;
	arena = settings->arena;
	arena_release(&arena);
}

const struct teds_setting *teds_settings_get(const struct teds_settings *settings, size_t index)
{
	return index < settings->count ? &settings->list[index] : NULL;
}

const struct teds_setting *teds_settings_find(const struct teds_settings *settings,
					      const char *name)
{
	for (size_t i = 0; i < settings->count; i++) {
		if (strcmp(settings->list[i].name, name) == 0)
			return &settings->list[i];
	}
	return NULL;
}

const char *teds_settings_warning(const struct teds_settings *settings, size_t index)
{
	return index < settings->warnings.count ? settings->warnings.messages[index] : NULL;
}
