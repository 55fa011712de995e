// SPDX-License-Identifier: MIT
/* The list of a channel's settings. */
#include "measure/settings.h"

#include <string.h>

#include "base/text.h"

/* More than the calls below can add. */
#define MAX_SETTINGS 48

static void add(struct settings_builder *builder, const char *key, const char *value, double number,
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

void settings_word(struct settings_builder *builder, const char *key, const char *word)
{
	add(builder, key, word, NO_VALUE, "");
}

void settings_number(struct settings_builder *builder, const char *key, double number,
		     const char *unit)
{
	char text[32];

	if (!isfinite(number))
		return;
	text_print(text, sizeof(text), "%.12g", number + 0);
	add(builder, key, text, number, unit);
}

void settings_property(struct settings_builder *builder, const char *key, const char *tag,
		       const char *unit)
{
	const struct teds_field *field = reader_optional(&builder->reader, tag);
	double number;

	if (field && !unit)
		unit = electrical_unit_of(field);
	if (field && teds_field_number(field, unit, &number, NULL) == TEDS_OK)
		settings_number(builder, key, number, unit);
}

void settings_nth(struct settings_builder *builder, const char *key, const char *words,
		  size_t index)
{
	for (; index > 0; index--)
		words += strcspn(words, "|") + 1;
	settings_word(builder, key, reader_copy(&builder->reader, words, strcspn(words, "|")));
}

size_t settings_choice(struct settings_builder *builder, const char *key, const char *tag,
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
	settings_nth(builder, key, words, index);
	return index;
}

enum teds_status teds_settings_new(const struct teds_document *document,
				   const struct teds_measure_options *options,
				   struct teds_settings **settings, struct teds_error *error)
{
	struct settings_builder builder = {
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
		settings_add_interface(&builder);
		settings_add_scaling(&builder);
		settings_add_bandwidth(&builder);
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
