// SPDX-License-Identifier: MIT
/*
 * Device descriptions in XML (E.1.3, F.1). The schema lists only the values of the standard's own
 * examples, so any are taken; unknown elements are passed over, and names may have any letter case.
 */
#include <stdlib.h>

#include "descriptions/description.h"
#include "base/error.h"
#include "base/text.h"
#include "base/parse-xml.h"

/* The first failure sticks, and makes every later step do nothing. */
struct parser {
	struct arena *arena;
	enum teds_status status;
	struct teds_error *error;
};

static void locate(struct parser *parser, const xmlNode *node, enum teds_status status)
{
	long line = xml_line(node);

	parser->status = status;
	if (!status || !parser->error)
		return;
	parser->error->line = (uint32_t)MAX_OF(line, 0);
	error_prefix(parser->error, "line %ld: <%s>", line, (const char *)node->name);
}

static void require(struct parser *parser, const xmlNode *node, bool condition, const char *need)
{
	if (!condition && !parser->status)
		locate(parser, node, error_set(parser->error, TEDS_ERR_SYNTAX, "needs %s", need));
}

static bool is_named(const xmlNode *node, const char *name)
{
	return node->type == XML_ELEMENT_NODE && text_same((const char *)node->name, name);
}

static const xmlNode *child_named(const xmlNode *parent, const char *name)
{
	const xmlNode *child = parent->children;

	while (child && !is_named(child, name))
		child = child->next;
	return child;
}

static bool is_text(const xmlNode *node)
{
	return node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE;
}

/* The text of the attribute or child @name, with its white space collapsed; "" without one. */
static const char *text_of(struct parser *parser, const xmlNode *parent, const char *name)
{
	const xmlNode *node = child_named(parent, name);
	struct buffer text = { 0 };
	const char *kept;

	node = node ? node->children : NULL;
	for (const xmlAttr *attribute = parent->properties; attribute;
	     attribute = attribute->next) {
		if (text_same((const char *)attribute->name, name))
			node = attribute->children;
	}
	for (; node; node = node->next) {
		for (const char *c = is_text(node) ? (const char *)node->content : ""; *c; c++) {
			if (!is_space(*c))
				buffer_put_byte(&text, (uint8_t)*c);
			else if (text.size && text.data[text.size - 1] != ' ')
				buffer_put_byte(&text, ' ');
		}
	}
	kept = arena_copy(parser->arena, buffer_text(&text),
			  text_trimmed_length(buffer_text(&text), text.size));
	if (!kept || text.failed)
		parser->status = error_no_memory(parser->error);
	buffer_release(&text);
	return kept ? kept : "";
}

/* Where hex is the custom, bare digits past 9 could mean either, and are refused. */
static uint32_t integer_of(struct parser *parser, const xmlNode *node, const char *name,
			   bool usually_hex, uint32_t max)
{
	const char *text = text_of(parser, node, name);
	bool hex = text_starts_with(text, "0x");
	char *end;
	unsigned long long value = strtoull(text, &end, hex ? 16 : 10);

	if (parser->status)
		return 0;
	if (is_digit(*text) && !*end && value <= (usually_hex && !hex ? 9 : max))
		return (uint32_t)value;
	locate(parser, node,
	       error_set(parser->error, TEDS_ERR_SYNTAX,
			 usually_hex ? "needs %s from 0x0 to 0x%X" : "needs %s up to %u", name,
			 max));
	return 0;
}

static double real_of(struct parser *parser, const xmlNode *node, const char *name)
{
	double value = 0;

	require(parser, node, !teds_number_parse(text_of(parser, node, name), &value, NULL, NULL),
		"min, max and step as numbers");
	return value;
}

/* An operation has its commands as text, or in steps with names of any kind, in order. */
static void collect_tokens(struct parser *parser, const xmlNode *operation, struct buffer *tokens)
{
	const xmlNode *node = operation->children;

	while (node && !parser->status) {
		if (is_text(node))
			locate(parser, node->parent,
			       tokens_parse(tokens, (const char *)node->content, parser->error));
		if (node->type == XML_ELEMENT_NODE && node->children &&
		    !is_named(node, "Description")) {
			node = node->children;
			continue;
		}
		while (!node->next && node->parent != operation)
			node = node->parent;
		node = node->next;
	}
}

static const xmlNode *parse_sequence(struct parser *parser, const xmlNode *parent, const char *name,
				     struct sequence *sequence)
{
	const xmlNode *node = child_named(parent, name);
	struct buffer tokens = { 0 };

	if (node)
		collect_tokens(parser, node, &tokens);
	if (tokens.size && !parser->status)
		locate(parser, node,
		       sequence_keep(parser->arena, &tokens, sequence, parser->error));
	buffer_release(&tokens);
	return sequence->count ? node : NULL;
}

/* For all but memory: a sequence that takes no data, and gives a number or nothing. */
static const xmlNode *parse_simple(struct parser *parser, const xmlNode *parent, const char *name,
				   struct sequence *sequence, bool gives_number)
{
	const xmlNode *node = parse_sequence(parser, parent, name, sequence);
	size_t result = sequence_span(sequence, TOKEN_DATA_IN);

	require(parser, node,
		!sequence_span(sequence, TOKEN_DATA_OUT) && !sequence_span(sequence, TOKEN_REST) &&
			!sequence_span(sequence, TOKEN_ADDRESS),
		"commands without {A0}, {D0} and {R}");
	require(parser, node, !node || !gives_number || (result && result <= sizeof(uint32_t)),
		"a result in {d0} to at most {d3}");
	return node;
}

/* Whether @sequence, which handles @unit bytes at a time, can name each such piece of @bank. */
static bool reaches_all(const struct bank *bank, const struct sequence *sequence, size_t unit)
{
	size_t address_bytes = sequence_span(sequence, TOKEN_ADDRESS);

	if (!address_bytes)
		return unit >= bank->size;
	return !(((uint64_t)bank->start + bank->size - 1) >> 8 * address_bytes);
}

static void parse_bank_operations(struct parser *parser, const xmlNode *node, struct bank *bank)
{
	const xmlNode *read = parse_sequence(parser, node, "Read", &bank->read);
	const xmlNode *write = parse_sequence(parser, node, "Write", &bank->write);
	size_t piece = bank_read_size(bank), row = sequence_span(&bank->write, TOKEN_DATA_OUT);

	require(parser, node, read, "<Read>");
	require(parser, read, piece && piece <= SEQUENCE_MAX_REST,
		"{R} or {d0}, for at most 2048 bytes at a time");
	require(parser, read, !sequence_span(&bank->read, TOKEN_DATA_OUT), "commands without {D0}");
	require(parser, read, reaches_all(bank, &bank->read, piece),
		"enough of {A0} to {A3} for the whole bank");
	if (!write)
		return;
	require(parser, write,
		row && sequence_span(&bank->write, TOKEN_DATA_IN) <= row &&
			!sequence_span(&bank->write, TOKEN_REST),
		"data from {D0} on, no more {d0} than that, and no {R}");
	require(parser, write, reaches_all(bank, &bank->write, row),
		"enough of {A0} to {A3} for the whole bank");
}

static void parse_bank(struct parser *parser, const xmlNode *node, struct bank *bank)
{
	static const char *const names[] = { "ReadWrite", "ReadOnly", "WriteOnce" };
	const xmlNode *checksum = child_named(node, "CRCInformation");
	const char *access = text_of(parser, node, "attributes");
	uint64_t size = integer_of(parser, node, "Pages", false, BANK_MAX_SIZE);

	while (bank->access < BANK_WRITE_ONCE && !text_same(access, names[bank->access]))
		bank->access++;
	require(parser, node, text_same(access, names[bank->access]),
		"attributes ReadWrite, ReadOnly or WriteOnce");
	bank->start = integer_of(parser, node, "StartAddress", true, UINT32_MAX);
	bank->page_size = integer_of(parser, node, "PageLength", false, BANK_MAX_SIZE);
	size *= bank->page_size;
	require(parser, node, size && size <= BANK_MAX_SIZE, "a size from 1 to 65536 bytes");
	bank->size = (size_t)size;
	bank->checksum_elsewhere =
		checksum &&
		(integer_of(parser, checksum, "CRCStartBitPageLocation", false, UINT32_MAX) ||
		 integer_of(parser, checksum, "CRCBitLength", false, UINT32_MAX) != 8);
	parse_bank_operations(parser, node, bank);
}

static void parse_switch(struct parser *parser, const xmlNode *node, struct switch_channel *channel)
{
	static const char *const names[] = { "ReadLatch", "ReadLevel", "ReadActivity" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct switch_reading *reading = &channel->readings[i];
		const xmlNode *child =
			parse_simple(parser, node, names[i], &reading->sequence, true);

		if (!child)
			continue;
		reading->mask = integer_of(parser, child, "AndMask", true, UINT32_MAX);
		reading->polarity = integer_of(parser, child, "Polarity", false, UINT32_MAX);
		require(parser, child, reading->mask && !(reading->polarity & ~reading->mask),
			"a Polarity within its AndMask");
	}
	require(parser, node,
		channel->readings[TEDS_SWITCH_LATCH].sequence.count &&
			parse_simple(parser, node, "EnableLatch", &channel->enable, false) &&
			parse_simple(parser, node, "DisableLatch", &channel->disable, false),
		"<ReadLatch>, <EnableLatch> and <DisableLatch>");
}

static void parse_thermometer(struct parser *parser, const xmlNode *node,
			      struct thermometer *thermometer)
{
	thermometer->min = real_of(parser, node, "min");
	thermometer->max = real_of(parser, node, "max");
	thermometer->step = real_of(parser, node, "step");
	require(parser, node, thermometer->step > 0 && thermometer->min < thermometer->max,
		"a step above 0, and min below max");
	require(parser, node, parse_simple(parser, node, "Read", &thermometer->read, true),
		"<Read>");
}

static void *allocate(struct parser *parser, size_t size)
{
	void *memory = arena_alloc(parser->arena, size);

	if (!memory)
		parser->status = error_no_memory(parser->error);
	return memory;
}

/* NULL for an element that is no part. */
static struct part *parse_part(struct parser *parser, const xmlNode *node)
{
	static const char *const names[] = { "MemoryBank", "SwitchChannel", "TemperatureChannel" };
	size_t kind = 0;
	struct part *part;

	while (kind < ARRAY_SIZE(names) && !is_named(node, names[kind]))
		kind++;
	part = kind < ARRAY_SIZE(names) ? allocate(parser, sizeof(*part)) : NULL;
	if (!part)
		return NULL;
	part->kind = (enum teds_part)kind;
	part->title = text_of(parser, node, "Description");
	parse_simple(parser, node, "Setup", &part->setup, false);
	if (part->kind == TEDS_PART_BANK)
		parse_bank(parser, node, &part->bank);
	else if (part->kind == TEDS_PART_SWITCH)
		parse_switch(parser, node, &part->channel);
	else
		parse_thermometer(parser, node, &part->thermometer);
	return part;
}

static struct description *parse_device(struct parser *parser, const xmlNode *node)
{
	struct description *description = allocate(parser, sizeof(*description));
	struct part **link;
	size_t count = 0;

	if (!description)
		return NULL;
	description->family = (uint8_t)integer_of(parser, node, "FamilyCode", true, UINT8_MAX);
	description->title = text_of(parser, node, "Description");
	link = &description->parts;
	for (const xmlNode *child = node->children; child && !parser->status; child = child->next) {
		*link = parse_part(parser, child);
		if (!*link)
			continue;
		link = &(*link)->next;
		require(parser, node, ++count <= DESCRIPTION_MAX_PARTS,
			"at most 64 banks and channels");
	}
	return description;
}

enum teds_status descriptions_parse(struct arena *arena, const void *data, size_t size,
				    struct description **list, struct teds_error *error)
{
	struct parser parser = { .arena = arena, .error = error };
	bool seen[UINT8_MAX + 1] = { false };
	const xmlNode *root;
	xmlDoc *xml;

	*list = NULL;
	parser.status = xml_parse(data, size, &xml, error);
	if (parser.status)
		return parser.status;
	root = xml_root(xml);
	if (!is_named(root, "DeviceDescriptions"))
		parser.status =
			error_set(error, TEDS_ERR_NOT_FOUND,
				  "the XML's outermost element is not <DeviceDescriptions>");
	require(&parser, root, child_named(root, "Device"), "a <Device>");
	for (const xmlNode *node = root->children; node && !parser.status; node = node->next) {
		*list = is_named(node, "Device") ? parse_device(&parser, node) : NULL;
		if (!*list)
			continue;
		require(&parser, node, !seen[(*list)->family], "a FamilyCode of its own");
		seen[(*list)->family] = true;
		list = &(*list)->next;
	}
	xml_free(xml);
	return parser.status;
}
