// SPDX-License-Identifier: MIT
/* What the public API tells of a parsed template and its file. */
#include <inttypes.h>

#include "base/text.h"
#include "tdl/template.h"

uint32_t tdl_character_bits(enum tdl_type type)
{
	switch (type) {
	case TDL_BYTES:
		return 1;
	case TDL_BITBIN:
		return 2;
	case TDL_CHR5:
		return 5;
	case TDL_ASCII:
		return 7;
	case TDL_UNICODE:
		return 16;
	default:
		return 0;
	}
}

static uint64_t saturating_sum(uint64_t a, uint64_t b)
{
	return a > TEDS_UNBOUNDED - b ? TEDS_UNBOUNDED : a + b;
}

static uint64_t saturating_product(uint64_t a, uint64_t b)
{
	return b && a > TEDS_UNBOUNDED / b ? TEDS_UNBOUNDED : a * b;
}

/* What a command takes beyond its own width. */
static struct tdl_size size_of_contents(const struct tdl_node *node)
{
	uint64_t most_items = bits_all_ones(node->codec.width);
	struct tdl_size size = { 0, 0 };

	if (node->command == TDL_ARRAY)
		size.max = saturating_product(most_items, tdl_size_of(node->row).max);
	else if (node->codec.extent == TDL_COUNTED)
		size.max = saturating_product(most_items, tdl_character_bits(node->codec.type));
	else if (node->codec.extent == TDL_REST)
		size.max = TEDS_UNBOUNDED;
	for (size_t i = 0; i < node->case_count; i++) {
		struct tdl_size body = tdl_size_of(node->cases[i].body);

		size.min = i ? MIN_OF(size.min, body.min) : body.min;
		size.max = MAX_OF(size.max, body.max);
	}
	return size;
}

struct tdl_size tdl_size_of(const struct tdl_node *list)
{
	struct tdl_size size = { 0, 0 };

	for (const struct tdl_node *node = list; node; node = node->next) {
		struct tdl_size contents;

		if (node->info.constant)
			continue;
		contents = size_of_contents(node);
		size.min = saturating_sum(size.min,
					  saturating_sum(contents.min, node->command == TDL_ALIGN ?
									       1 :
									       node->codec.width));
		size.max =
			saturating_sum(size.max, saturating_sum(contents.max, node->codec.width));
	}
	return size;
}

const struct tdl_case *tdl_find_case(const struct tdl_node *select, uint64_t code)
{
	size_t low = 0;
	size_t high = select->case_count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (select->cases[middle].code == code)
			return &select->cases[middle];
		if (select->cases[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	return NULL;
}

char *template_name(uint32_t manufacturer_id, uint32_t id, char name[TEMPLATE_NAME_SIZE])
{
	if (manufacturer_id == TEDS_MANUFACTURER_IEEE)
		text_print(name, TEMPLATE_NAME_SIZE, "%" PRIu32, id);
	else
		text_print(name, TEMPLATE_NAME_SIZE, "%" PRIu32 "/%" PRIu32, manufacturer_id, id);
	return name;
}

uint32_t teds_template_manufacturer_id(const struct teds_template *tpl)
{
	return tpl->manufacturer_id;
}

uint32_t teds_template_id(const struct teds_template *tpl)
{
	return tpl->id;
}

const char *teds_template_title(const struct teds_template *tpl)
{
	return tpl->title;
}

const char *teds_template_abstract(const struct teds_template *tpl)
{
	return tpl->abstract;
}

const char *teds_template_path(const struct teds_template *tpl)
{
	return tpl->file->path;
}

const char *teds_template_source(const struct teds_template *tpl)
{
	return tpl->source;
}

uint64_t teds_template_min_bits(const struct teds_template *tpl)
{
	return tpl->min_bits;
}

uint64_t teds_template_max_bits(const struct teds_template *tpl)
{
	return tpl->max_bits;
}
