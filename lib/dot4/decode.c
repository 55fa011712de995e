// SPDX-License-Identifier: MIT
/* Parsing a transducer's TEDS (6.5): the Basic TEDS, then templates until a selector ends them. */
#include <inttypes.h>

#include "base/error.h"
#include "base/text.h"
#include "dot4/dot4.h"
#include "dot4/pages.h"
#include "tdl/registry.h"

static void put_decimal(struct buffer *text, uint8_t before, uint64_t number)
{
	if (number >= 10)
		put_decimal(text, before, number / 10);
	else
		buffer_put_byte(text, before);
	buffer_put_byte(text, (uint8_t)('0' + number % 10));
}

static void add_to_udid(struct buffer *udid, const struct teds_section *section)
{
	if (section->kind == TEDS_SECTION_EMBEDDED)
		buffer_put_byte(udid, 'E');
	if (section->kind != TEDS_SECTION_TEMPLATE)
		return;
	if (section->manufacturer_id)
		put_decimal(udid, 'M', section->manufacturer_id);
	put_decimal(udid, section->manufacturer_id ? ':' : 'I', section->id);
	for (const struct teds_field *field = section->fields.first; field; field = field->next) {
		if (field->info->kind == TEDS_FIELD_SELECT)
			put_decimal(udid, '-', field->code);
	}
}

/* 7.2.7 */
static enum teds_status compute_udid(struct decoder *decoder)
{
	struct teds_document *document = decoder->document;
	struct buffer udid = { 0 };

	for (const struct teds_section *section = document->first_section; section;
	     section = section->next)
		add_to_udid(&udid, section);
	if (decoder->has_user_text)
		buffer_put_byte(&udid, 'U');
	document->udid = udid.failed ? NULL : arena_copy(&document->arena, udid.data, udid.size);
	buffer_release(&udid);
	return document->udid ? TEDS_OK : error_no_memory(decoder->error);
}

/* Damage before a selector makes it name a template too, but seldom one that somebody has. */
static bool could_exist(const struct teds_document *document, uint32_t manufacturer_id, uint64_t id)
{
	bool has_checksums = document->storage.form == TEDS_FORM_PAGES ||
			     document->storage.form == TEDS_FORM_DS2430A;

	if (manufacturer_id == TEDS_MANUFACTURER_IEEE)
		return id > LAST_IEEE_TEMPLATE;
	if (manufacturer_id < FIRST_MANUFACTURER || manufacturer_id > TEDS_MANUFACTURER_USER)
		return false;
	return has_checksums || manufacturer_id == TEDS_MANUFACTURER_USER ||
	       manufacturer_id == document->basic.manufacturer_id ||
	       teds_context_manufacturer_name(document->context, manufacturer_id);
}

/* @id is NULL where even its width is not known. */
static enum teds_status unknown_template(struct decoder *decoder, uint32_t manufacturer_id,
					 const uint64_t *id)
{
	const struct teds_document *document = decoder->document;
	const char *maker = teds_context_manufacturer_name(document->context, manufacturer_id);
	char name[TEMPLATE_NAME_SIZE];
	char owner[128] = "its author";
	const char *way_out = "";

	decoder->may_use_start = !document->fault &&
				 document_section(document, TEDS_SECTION_TEMPLATE) &&
				 could_exist(document, manufacturer_id, id ? *id : 0);
	if (decoder->may_use_start && !document->context->allows_incomplete)
		way_out = "; the templates before it are complete: allow them to be used alone";
	if (manufacturer_id != TEDS_MANUFACTURER_USER)
		text_print(owner, sizeof(owner), "manufacturer %" PRIu32 "%s%s%s", manufacturer_id,
			   maker ? " (" : "", maker ? maker : "", maker ? ")" : "");
	if (!id)
		return error_set(
			decoder->error, TEDS_ERR_UNKNOWN_TEMPLATE,
			"an unknown template follows: get the TDL file from %s, and put it in a template folder%s",
			owner, way_out);
	template_name(manufacturer_id, (uint32_t)*id, name);
	if (manufacturer_id == TEDS_MANUFACTURER_IEEE)
		return error_set(
			decoder->error, TEDS_ERR_UNKNOWN_TEMPLATE,
			"unknown template %s: if you have its TDL file, put it in a template folder%s",
			name, way_out);
	return error_set(
		decoder->error, TEDS_ERR_UNKNOWN_TEMPLATE,
		"unknown template %s: get the TDL file from %s, and put it in a template folder%s",
		name, owner, way_out);
}

static enum teds_status read_template_id(struct decoder *decoder, enum selector selector,
					 const struct teds_template **template)
{
	struct teds_document *document = decoder->document;
	uint64_t manufacturer_id = selector == SELECTOR_SAME_MAKER ?
					   document->basic.manufacturer_id :
					   TEDS_MANUFACTURER_IEEE;
	enum teds_status status;
	uint32_t id_bits;
	uint64_t id;

	if (selector == SELECTOR_OTHER_MAKER &&
	    !bits_read(&decoder->input, MANUFACTURER_BITS, &manufacturer_id))
		return error_set(decoder->error, TEDS_ERR_TRUNCATED,
				 "the data ends inside a template's manufacturer ID");
	if (!registry_id_bits(document->context, (uint32_t)manufacturer_id, &id_bits) ||
	    (selector == SELECTOR_SAME_MAKER && !manufacturer_id))
		return unknown_template(decoder, (uint32_t)manufacturer_id, NULL);
	if (!bits_read(&decoder->input, id_bits, &id))
		return error_set(decoder->error, TEDS_ERR_TRUNCATED,
				 "the data ends inside a template's ID");
	status = registry_find(document->context, (uint32_t)manufacturer_id, (uint32_t)id, template,
			       decoder->error);
	if (status)
		return status;
	if (!*template || (template_is_legacy((uint32_t)manufacturer_id, id) &&
			   document->standard != TEDS_STANDARD_1451_4_LEGACY))
		return unknown_template(decoder, (uint32_t)manufacturer_id, &id);
	return TEDS_OK;
}

static enum teds_status run_template(struct decoder *decoder, const struct teds_template *template)
{
	enum teds_status status = decode_commands(decoder, template->body, NULL);
	char name[TEMPLATE_NAME_SIZE];

	/* A sound TEDS has its end selector, which is not zero, after the last field. */
	if (!status && !decoder->took_rest && decoder->input.offset > decoder->written_bits)
		status = error_set(decoder->error, TEDS_ERR_TRUNCATED,
				   "the data ends in pages of zeros before the template does");
	if (status)
		error_prefix(decoder->error, "template %s",
			     template_name(template->manufacturer_id, template->id, name));
	else if (!template->manufacturer_id && template->file->path &&
		 template->id <= LAST_IEEE_TEMPLATE)
		document_warn(decoder->document, "template %" PRIu32 " is taken from %s",
			      template->id, template->file->path);
	return status;
}

/* A template with an error in it is invalid as a whole (7.2.4), and so leaves no trace. */
static enum teds_status decode_template(struct decoder *decoder)
{
	struct teds_document *document = decoder->document;
	struct teds_section *previous = document->last_section;
	const struct bit_span start = decoder->input;
	const struct teds_template *template = NULL;
	struct teds_section *section;
	enum teds_status status;
	uint64_t selector = SELECTOR_END;

	bits_read(&decoder->input, SELECTOR_BITS, &selector);
	status = read_template_id(decoder, (enum selector)selector, &template);
	if (!status && document->field_count++ >= TEDS_MAX_FIELDS)
		status = error_set(decoder->error, TEDS_ERR_LIMIT,
				   "more fields than the limit of %d", TEDS_MAX_FIELDS);
	if (!status) {
		section = document_add_section(document, TEDS_SECTION_TEMPLATE, template->title);
		if (!section)
			return error_no_memory(decoder->error);
		section->template = template;
		section->manufacturer_id = template->manufacturer_id;
		section->id = template->id;
		section->names_manufacturer =
			selector == SELECTOR_OTHER_MAKER &&
			(!template->manufacturer_id ||
			 template->manufacturer_id == document->basic.manufacturer_id);
		section->bit_offset = start.offset;
		section->header_bits = decoder->input.offset - start.offset;
		decoder->section = section;
		status = run_template(decoder, template);
	}
	if (status) {
		previous->next = NULL;
		document->last_section = previous;
		decoder->input = start;
		decoder->took_rest = false;
		if (decoder->error->bit_offset < 0)
			decoder->error->bit_offset = (int64_t)start.offset;
	}
	return status;
}

static enum teds_status decode_templates(struct decoder *decoder)
{
	size_t data_end = bits_length_without(decoder->document->stream, false);
	enum teds_status status = TEDS_OK;

	if (decoder->document->standard == TEDS_STANDARD_1451_4_LEGACY)
		return decode_template(decoder);
	while (!status && decoder->input.offset < data_end &&
	       decoder->input.count >= SELECTOR_BITS &&
	       bits_peek(decoder->input, 0, SELECTOR_BITS) != SELECTOR_END)
		status = decode_template(decoder);
	return status;
}

/* The draft never used the DS2430A's register, and its template IDs end where ours begin. */
static bool is_legacy(const struct teds_document *document)
{
	struct bit_span rest = document->stream;
	uint64_t basic;

	if (document->storage.form == TEDS_FORM_DS2430A && !document->storage.open_register)
		return false;
	return bits_read(&rest, BASIC_TEDS_BITS, &basic) &&
	       rest.count >= SELECTOR_BITS + IEEE_ID_BITS &&
	       bits_peek(rest, 0, SELECTOR_BITS) == SELECTOR_IEEE &&
	       bits_peek(rest, SELECTOR_BITS, IEEE_ID_BITS) <= LAST_LEGACY_TEMPLATE &&
	       bits_length_without(rest, false) > 0;
}

/*
 * The draft may have had higher template IDs too. It filled the page of a DS2430A, and two bits of
 * its model number lie where the final format has the top of the manufacturer ID.
 */
static void warn_of_draft(struct teds_document *document)
{
	uint32_t id = (uint32_t)bits_peek(document->stream, 0, LEGACY_MANUFACTURER_BITS);
	const char *maker;

	if (document->manufacturer || document->stream.count != PAGE_DATA_BITS ||
	    document->storage.size > DS2430A_IMAGE_SIZE)
		return;
	maker = teds_context_manufacturer_name(document->context, id);
	if (maker)
		document_warn(
			document,
			"this is probably a v0.9 draft TEDS from %s, with an unknown template: "
			"if so, its identity and values are wrong",
			maker);
}

static enum teds_status check_first_selector(struct decoder *decoder, uint64_t selector)
{
	if (selector == SPECIAL_NODE_LIST || selector == SPECIAL_CONTINUED ||
	    selector == SPECIAL_SKIP)
		return error_set(
			decoder->error, TEDS_ERR_MISSING_NODE,
			"this is %s of a multi-node transducer, and means nothing without the other nodes",
			selector == SPECIAL_NODE_LIST ? "the Node-List" : "a later node");
	if (decoder->document->standard == TEDS_STANDARD_1451_4_LEGACY)
		return TEDS_OK;
	if (selector == SPECIAL_BETA || selector == SPECIAL_OTHER_BETA)
		return error_set(decoder->error, TEDS_ERR_UNKNOWN_TEMPLATE,
				 "selector %" PRIu64
				 " marks the beta format of IEEE P1451.4, which cannot be decoded",
				 selector);
	if (selector && selector < FIRST_MANUFACTURER)
		document_warn(decoder->document, "manufacturer ID %" PRIu64 " is reserved",
			      selector);
	return TEDS_OK;
}

static enum teds_status decode_basic(struct decoder *decoder)
{
	struct teds_document *document = decoder->document;
	enum teds_status status;

	if (is_legacy(document)) {
		document->standard = TEDS_STANDARD_1451_4_LEGACY;
		if (bits_peek(document->stream, BASIC_TEDS_BITS + SELECTOR_BITS, IEEE_ID_BITS) !=
		    CONFIRMED_LEGACY_TEMPLATE)
			document_warn(
				document,
				"this is a legacy v0.9 TEDS: its calibration values are unverified");
	}
	status = check_first_selector(decoder, bits_peek(decoder->input, 0, MANUFACTURER_BITS));
	if (status)
		return status;
	if (decoder->input.count < BASIC_TEDS_BITS)
		return error_set(decoder->error, TEDS_ERR_TRUNCATED,
				 "%zu bits are too few for a Basic TEDS, which has 64",
				 decoder->input.count);
	decoder->section = document_add_section(document, TEDS_SECTION_BASIC, "Basic TEDS");
	if (!decoder->section)
		return error_no_memory(decoder->error);
	status = decode_commands(decoder, basic_commands(document->standard), NULL);
	if (status)
		return status;
	basic_identify(document);
	warn_of_draft(document);
	return TEDS_OK;
}

static void use_complete_templates(struct teds_document *document)
{
	/* While the fault stands, the register assumes nothing that the unknown part could say. */
	document_register(document);
	document_warn(
		document,
		"only the complete templates are used, and any calibration after them is left out (%s)",
		document->fault->message);
	document->fault = NULL;
}

static enum teds_status decode_transducer(struct decoder *decoder)
{
	struct teds_document *document = decoder->document;
	enum teds_status status = decode_basic(decoder);

	if (status)
		return status;
	status = decode_templates(decoder);
	if (status && !teds_status_is_damage(status))
		return status;
	if (status) {
		/* It matters more than a bad Embedded Template before it. */
		document->fault = NULL;
		document_set_fault(document, decoder->error);
	}
	status = decode_ending(decoder, !status && document->standard == TEDS_STANDARD_1451_4);
	if (!status)
		status = decode_appended(decoder);
	if (!status && document->fault && decoder->may_use_start &&
	    document->context->allows_incomplete)
		use_complete_templates(document);
	return status;
}

enum teds_status dot4_decode(struct teds_document *document, struct bit_span stream,
			     size_t written_bits, struct teds_error *error)
{
	struct decoder decoder = { .document = document,
				   .written_bits = written_bits,
				   .error = error };
	enum teds_status status;

	stream.data = arena_copy(&document->arena, stream.data, DIV_ROUND_UP(stream.count, 8));
	if (!stream.data)
		return error_no_memory(error);
	document->stream = stream;
	decoder.input = stream;
	if (stream.count >= MANUFACTURER_BITS &&
	    bits_peek(stream, 0, MANUFACTURER_BITS) == SPECIAL_FREE_FORM)
		status = decode_ending(&decoder, true);
	else
		status = decode_transducer(&decoder);
	if (!status)
		status = compute_udid(&decoder);
	return !status && document->fault ? error_copy(error, document->fault) : status;
}
