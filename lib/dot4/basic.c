// SPDX-License-Identifier: MIT
/* The Basic TEDS (5.1), laid out as commands so that the template engine handles it. */
#include <teds/context.h>

#include "dot4/dot4.h"

enum basic_field {
	BASIC_MANUFACTURER,
	BASIC_MODEL,
	BASIC_LETTER,
	BASIC_VERSION,
	BASIC_SERIAL,
	BASIC_FIELD_COUNT,
};

#define FIELD(following, name, title, data_type, bits)                                       \
	{                                                                                    \
		.next = (following),                                                         \
		.info = { .access = TEDS_ACCESS_ID, .tag = (name), .description = (title) }, \
		.codec = {                                                                   \
			.type = (data_type),                                                 \
			.width = (bits),                                                     \
			.always_specified = true                                             \
		}                                                                            \
	}

#define LAYOUT(list, manufacturer_bits, model_bits, serial_bits)                               \
	{                                                                                      \
		FIELD(&(list)[BASIC_MODEL], "manufacturer_id", "Manufacturer ID", TDL_UNINT,   \
		      manufacturer_bits),                                                      \
			FIELD(&(list)[BASIC_LETTER], "model", "Model", TDL_UNINT, model_bits), \
			FIELD(&(list)[BASIC_VERSION], "version_letter", "Version letter",      \
			      TDL_CHR5, 5),                                                    \
			FIELD(&(list)[BASIC_SERIAL], "version_number", "Version number",       \
			      TDL_UNINT, 6),                                                   \
			FIELD(NULL, "serial", "Serial number", TDL_UNINT, serial_bits),        \
	}

static const struct tdl_node final_layout[BASIC_FIELD_COUNT] =
	LAYOUT(final_layout, MANUFACTURER_BITS, 15, 24);
static const struct tdl_node legacy_layout[BASIC_FIELD_COUNT] =
	LAYOUT(legacy_layout, LEGACY_MANUFACTURER_BITS, 16, 25);

const struct tdl_node *basic_commands(enum teds_standard standard)
{
	return standard == TEDS_STANDARD_1451_4_LEGACY ? legacy_layout : final_layout;
}

void basic_identify(struct teds_document *document)
{
	const struct teds_field *field = document->first_section->fields.first;
	struct teds_basic *basic = &document->basic;
	uint32_t codes[BASIC_FIELD_COUNT] = { 0 };

	for (size_t i = 0; field && i < BASIC_FIELD_COUNT; i++, field = field->next) {
		codes[i] = (uint32_t)field->code;
		if (i == BASIC_LETTER)
			basic->version_letter =
				(char)(*field->value.text ? *field->value.text : ' ');
	}
	basic->manufacturer_id = codes[BASIC_MANUFACTURER];
	basic->model = codes[BASIC_MODEL];
	basic->version_number = codes[BASIC_VERSION];
	basic->serial = codes[BASIC_SERIAL];
	document->has_basic = true;
	document->manufacturer =
		teds_context_manufacturer_name(document->context, basic->manufacturer_id);
	document->model_name =
		teds_context_model_name(document->context, basic->manufacturer_id, basic->model);
}
