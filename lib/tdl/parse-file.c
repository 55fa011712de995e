// SPDX-License-Identifier: MIT
/* Whole texts: a file of templates, or an Embedded Template. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "tdl/parser.h"

static void start(struct parser *parser)
{
	parser->token.end = parser->text;
	parser_advance(parser);
}

static void parse_heading(struct parser *parser, struct teds_template *template)
{
	bool is_ieee;

	template->manufacturer_id =
		(uint32_t)parser_integer(parser, "the manufacturer ID", 0, TEDS_MANUFACTURER_USER);
	is_ieee = template->manufacturer_id == TEDS_MANUFACTURER_IEEE;
	parser_expect_symbol(parser, ',');
	template->id_bits =
		(uint32_t)parser_integer(parser, "the number of ID bits",
					 is_ieee ? IEEE_ID_BITS : 0, is_ieee ? IEEE_ID_BITS : 32);
	parser_expect_symbol(parser, ',');
	template->id = (uint32_t)parser_integer(parser, "the template ID", 0,
						bits_all_ones(template->id_bits));
	parser_accept_symbol(parser, ',');
	template->title = parser_optional_string(parser);
	parser->legacy = template_is_legacy(template->manufacturer_id, template->id);
	parser->unverified = parser->legacy && template->id != CONFIRMED_LEGACY_TEMPLATE;
}

static void check_against(struct parser *parser, const struct teds_template *template,
			  const struct teds_template *earlier, const char *position)
{
	if (earlier->manufacturer_id != template->manufacturer_id)
		return;
	if (earlier->id_bits != template->id_bits)
		parser_fail(parser, position,
			    "all templates of manufacturer %" PRIu32 " must have %" PRIu32
			    " ID bits, as the first has",
			    earlier->manufacturer_id, earlier->id_bits);
	if (earlier->id == template->id)
		parser_fail(parser, position, "template %" PRIu32 " is defined twice",
			    template->id);
}

static struct teds_template *parse_template(struct parser *parser)
{
	struct teds_template *template = parser_alloc(parser, sizeof(*template));
	const char *position = parser->token.start;
	struct tdl_size size;

	if (!template)
		return NULL;
	parser->enumerations = NULL;
	parser->units = NULL;
	parser->definition_count = 0;
	parser->version_count = 0;
	parser_advance(parser);
	parse_heading(parser, template);
	template->body = parse_commands(parser, "EndTemplate", 0);
	template->abstract = parser_keep(parser, &parser->abstract);
	if (parser->status)
		return NULL;
	if (!parser->version_count)
		parser_warn(parser, position, "this template lacks its TDL_Version_Number");
	template->file = parser->file;
	template->source = parser_copy(parser, position, (size_t)(parser->previous_end - position));
	size = tdl_size_of(template->body);
	template->min_bits = size.min + template->id_bits;
	template->max_bits = MAX_OF(size.max, size.max + template->id_bits);
	return template;
}

static void parse_templates(struct parser *parser)
{
	const struct teds_template *templates[TDL_MOST_DEFINITIONS];
	struct buffer kept = { 0 };
	size_t count = 0;

	while (parser_at_word(parser, "Template")) {
		const char *position = parser->token.start;
		const struct teds_template *template = parse_template(parser);

		if (count == ARRAY_SIZE(templates))
			parser_fail_as(parser, TEDS_ERR_LIMIT, position,
				       "more templates than the limit of %d a file",
				       TDL_MOST_DEFINITIONS);
		if (!template || count == ARRAY_SIZE(templates))
			return;
		for (size_t i = 0; i < count; i++)
			check_against(parser, template, templates[i], position);
		templates[count++] = template;
	}
	if (!count)
		parser_expected(parser, "Template");
	buffer_append(&kept, templates, count * sizeof(void *));
	parser->file->templates = parser_keep(parser, &kept);
	parser->file->template_count = count;
}

static uint64_t parse_keycode(struct parser *parser)
{
	uint64_t keycode = 0;
	size_t column;

	if (parser_at_word(parser, "Validation_Keycode")) {
		text_position(parser->text, parser->token.start, &parser->file->keycode_line,
			      &column);
		parser_advance(parser);
	}
	if (parser->status)
		return 0;
	parser->file->keycode_start = (size_t)(parser->token.start - parser->text);
	parser->file->keycode_end = (size_t)(parser->token.end - parser->text);
	if (parser->file->keycode_line)
		keycode = parser_integer(parser, "the keycode", 0, UINT64_MAX);
	if (parser->token.kind != TOKEN_END)
		parser_expected(parser, parser->file->keycode_line ?
						"the end of the file" :
						"Template or Validation_Keycode");
	return keycode;
}

enum teds_status tdl_parse_text(const char *path, const char *text, struct teds_tdl **tdl,
				uint64_t *stated_keycode, struct teds_error *error)
{
	struct parser parser = { .name = path ? path : "built-in", .text = text, .error = error };
	struct arena arena = { 0 };

	*tdl = NULL;
	parser.file = arena_alloc(&arena, sizeof(*parser.file));
	if (!parser.file)
		return error_no_memory(error);
	parser.file->arena = arena;
	parser.arena = &parser.file->arena;
	start(&parser);
	if (path)
		parser.file->path = parser_copy(&parser, path, strlen(path));
	parse_templates(&parser);
	*stated_keycode = parse_keycode(&parser);
	if (parser.status)
		teds_tdl_free(parser.file);
	else
		*tdl = parser.file;
	return parser.status;
}

enum teds_status tdl_parse_embedded(const char *name, const char *text, struct arena *arena,
				    const struct tdl_node **body, struct teds_error *error)
{
	struct parser parser = { .name = name, .arena = arena, .error = error };
	char *decoded;
	enum teds_status status = teds_text_decode(text, strlen(text), &decoded, error);

	if (status)
		return status;
	parser.text = decoded;
	start(&parser);
	*body = parse_commands(&parser, NULL, 0);
	free(decoded);
	return parser.status;
}

void teds_tdl_free(struct teds_tdl *tdl)
{
	if (tdl)
		arena_release(&tdl->arena);
}

const struct teds_template *teds_tdl_template(const struct teds_tdl *tdl, size_t index)
{
	return index < tdl->template_count ? tdl->templates[index] : NULL;
}

const struct teds_error *teds_tdl_warning(const struct teds_tdl *tdl, size_t index)
{
	return index < tdl->warning_count ? tdl->warnings[index] : NULL;
}
