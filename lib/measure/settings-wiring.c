// SPDX-License-Identifier: MIT
/* The settings that say how to connect and supply a transducer. */
#include <string.h>

#include "document/value.h"
#include "measure/settings.h"

/* The dynamic templates are for IEPE sensors, and have no field for the current. */
static void add_excitation(struct settings_builder *builder, bool ac_voltage)
{
	static const char key[] = "excitation:Excitation";
	struct reader *reader = &builder->reader;
	const struct teds_field *level = reader_find(reader, "ExciteAmplNom");
	size_t polarization = settings_choice(builder, "polarization:Polarization", "RefPol",
					      "prepolarized|28V|200V");
	bool polarized_outside = polarization == 1 || polarization == 2;

	if (level && strcmp(electrical_unit_of(level), "A") != 0) {
		settings_word(builder, key, "voltage");
	} else if (level) {
		settings_word(builder, key, ac_voltage ? "iepe" : "current");
	} else if (reader_find(reader, "LoopSupplyMin")) {
		settings_word(builder, key, "loop");
	} else if (ac_voltage && has_sensitivity(reader) && !polarized_outside) {
		settings_word(builder, key, "iepe");
		settings_number(builder, "iepe_current_usual:IEPE current, usual (not in the TEDS)",
				0.004, "A");
		settings_number(builder, "iepe_current_usual_min:IEPE current, usual minimum",
				0.002, "A");
		settings_number(builder, "iepe_current_usual_max:IEPE current, usual maximum", 0.02,
				"A");
	}
	settings_choice(builder, "excitation_type:Excitation type", "ExciteType",
			"dc|bipolar-dc|ac-rms");
	settings_property(builder, "excitation_nominal:Excitation, nominal", "ExciteAmplNom", NULL);
	settings_property(builder, "excitation_min:Excitation, minimum", "ExciteAmplMin", NULL);
	settings_property(builder, "excitation_max:Excitation, maximum", "ExciteAmplMax", NULL);
	settings_property(builder, "current_draw:Current draw", "ExciteCurrentDraw", "A");
	settings_property(builder, "carrier_nominal:Carrier, nominal", "ExciteFreqNom", "Hz");
	settings_property(builder, "carrier_min:Carrier, minimum", "ExciteFreqMin", "Hz");
	settings_property(builder, "carrier_max:Carrier, maximum", "ExciteFreqMax", "Hz");
	settings_property(builder, "loop_supply_min:Loop supply, minimum", "LoopSupplyMin", "V");
	settings_property(builder, "loop_supply_max:Loop supply, maximum", "LoopSupplyMax", "V");
}

static void add_input_range(struct settings_builder *builder)
{
	struct reader *reader = &builder->reader;
	const struct teds_field *min = reader_optional(reader, "MinElecVal");
	const struct teds_field *max = reader_optional(reader, "MaxElecVal");

	/* Editors leave both at their lowest code where the mapping does not need them. */
	if (min && max && value_equal(&min->value, &max->value)) {
		reader_warn(reader, "no electrical range: MinElecVal and MaxElecVal are the same");
		return;
	}
	settings_property(builder, "input_min:Electrical range, minimum", "MinElecVal", NULL);
	settings_property(builder, "input_max:Electrical range, maximum", "MaxElecVal", NULL);
}

void settings_add_interface(struct settings_builder *builder)
{
	enum signal signal = read_signal(&builder->reader);
	size_t coupling;
	size_t bridge;

	if (signal != SIGNAL_UNKNOWN) {
		settings_word(builder, "role:Role",
			      signal_is_actuator(signal) ? "actuator" : "sensor");
		settings_nth(
			builder, "signal:Signal",
			"voltage|current|resistance|bridge|lvdt|potentiometer|pulse|voltage|current|pulse",
			signal);
	}
	coupling = settings_choice(builder, "coupling:Coupling", "ACDCCoupling", "dc|ac");
	add_excitation(builder, signal == SIGNAL_VOLTAGE && coupling == 1);
	/* Table B.8 prints 3 for a full bridge, and the templates use 2. */
	bridge = settings_choice(builder, "bridge:Bridge", "BridgeType", "quarter|half|full|full");
	if (bridge != SIZE_MAX)
		settings_nth(builder, "bridge_completion:Bridge completion",
			     "three-arms|two-arms|none|none", bridge);
	if (bridge == 0)
		settings_property(builder, "completion_resistor:Completion resistor", "SensorImped",
				  "Ohm");
	settings_property(builder, "impedance:Impedance", "SensorImped", "Ohm");
	settings_choice(builder, "thermocouple:Thermocouple type", "TCType",
			"B|E|J|K|N|R|S|T|non-standard");
	settings_choice(builder, "cold_junction:Cold junction", "CJSource", "required|compensated");
	add_input_range(builder);
}
