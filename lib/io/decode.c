// SPDX-License-Identifier: MIT
/* The way in for all input: telling text from bytes, and dumps from JSON and XML. */
#include <stdlib.h>
#include <string.h>
#include <teds/file.h>

#include "base/error.h"
#include "base/text.h"
#include "io/digital.h"
#include "io/forms.h"

static bool is_control(uint8_t byte)
{
	return byte < ' ' && !is_space((char)byte) && byte != DOS_END_OF_TEXT;
}

/* A quick test that spares nearly every binary TEDS the conversion to text. */
static bool may_be_text(const uint8_t *data, size_t size)
{
	if (size >= 4 &&
	    (data[0] + data[1] == 0xff + 0xfe || (!data[1] && !data[3]) || (!data[0] && !data[2])))
		return true;
	for (size_t i = 0; i < size; i++) {
		if (is_control(data[i]))
			return false;
	}
	return size;
}

/* Bytes can pass for text by chance, but then not for text that is mostly ASCII. */
static bool is_prose(const char *text)
{
	size_t foreign = 0;
	size_t length = 0;
	uint32_t c;

	for (; *text; length++) {
		utf8_next(&text, &c);
		if (c < ' ' && is_control((uint8_t)c))
			return false;
		foreign += c >= 0x7f;
	}
	return foreign <= length / 8;
}

static enum teds_form detect_markup(const char *text)
{
	const char *start = text_skip_space(text);

	if (*start == '{' && *text_skip_space(start + 1) == '"')
		return TEDS_FORM_JSON;
	/* JSON with a comment or a fence around it: let the JSON parser say what is wrong. */
	if (strstr(text, "\":") && strchr(text, '{') && !is_digit(*start) && *start != '<' &&
	    *start != '#' && !strstr(text, "\\x") && is_prose(text))
		return TEDS_FORM_JSON;
	if (text_starts_with(start, "<?xml") || text_starts_with(start, "<teds") ||
	    text_starts_with(start, "<!--") || (*start == '<' && is_prose(text)))
		return TEDS_FORM_XML;
	return TEDS_FORM_AUTO;
}

enum teds_status decode_bytes(const struct decode_request *request, const uint8_t *data,
			      size_t size, struct teds_document **document,
			      struct teds_error *error)
{
	struct teds_context *context = request->context;
	enum teds_form form = request->form;
	enum teds_kind kind = request->kind;

	if (!size)
		return error_set(error, TEDS_ERR_INVALID, "the input is empty");
	if (form == TEDS_FORM_AUTO)
		form = block_detect(context, data, size);
	if (form == TEDS_FORM_AUTO && kind)
		form = TEDS_FORM_BLOCK;
	if (!HAVE_EXTRAS && (form == TEDS_FORM_BLOCK || form == TEDS_FORM_TUPLES))
		return block_refuse(error);
	if (form == TEDS_FORM_BLOCK || form == TEDS_FORM_TUPLES)
		return block_decode(context, (struct byte_span){ data, size }, form, kind, document,
				    error);
	return decode_binary(context, data, size, form, document, error);
}

/* TEDS_ERR_NOT_FOUND if the input is not text after all. */
static enum teds_status decode_text(const struct decode_request *request, char *text,
				    struct teds_document **document, struct teds_error *error)
{
	bool prose = is_prose(text);
	enum teds_status status = decode_dump(request, text, document, error);

	if (status != TEDS_ERR_SYNTAX)
		return status;
	error_prefix(error, "this is text, but no TEDS as a dump, JSON or XML");
	return prose ? status : TEDS_ERR_NOT_FOUND;
}

static enum teds_status decode_input(const struct decode_request *request, const uint8_t *data,
				     size_t size, struct teds_document **document,
				     struct teds_error *error)
{
	enum teds_form form = request->form;
	enum teds_kind kind = request->kind;
	bool is_markup = form == TEDS_FORM_JSON || form == TEDS_FORM_XML;
	enum teds_status status = TEDS_OK;
	char *text = NULL;

	if (size > TEDS_MAX_INPUT_SIZE)
		return error_set(error, TEDS_ERR_LIMIT, "larger than the limit of 16 MiB");
	if (!teds_form_name(form))
		return error_set(error, TEDS_ERR_INVALID, "there is no form %d", (int)form);
	if (kind && !teds_kind_name(kind))
		return error_set(error, TEDS_ERR_INVALID, "there is no kind %d", (int)kind);
	if (is_markup || may_be_text(data, size))
		status = teds_text_decode(data, size, &text, error);
	if (status == TEDS_ERR_NO_MEMORY || (status && is_markup))
		return status;
	if (text && form == TEDS_FORM_AUTO)
		form = detect_markup(text);

	if (form == TEDS_FORM_JSON || form == TEDS_FORM_XML) {
		status = markup_decode(request->context, text, form, document, error);
	} else {
		status = text ? decode_text(request, text, document, error) : TEDS_ERR_NOT_FOUND;
		if (status == TEDS_ERR_NOT_FOUND)
			status = decode_bytes(request, data, size, document, error);
	}
	free(text);
	return status;
}

enum teds_status teds_decode(struct teds_context *context, const void *data, size_t size,
			     enum teds_form form, struct teds_document **document,
			     struct teds_error *error)
{
	return teds_decode_kind(context, data, size, form, TEDS_KIND_NONE, document, error);
}

enum teds_status teds_decode_kind(struct teds_context *context, const void *data, size_t size,
				  enum teds_form form, enum teds_kind kind,
				  struct teds_document **document, struct teds_error *error)
{
	return teds_decode_spelled(context, data, size, form, kind, 0, document, error);
}

enum teds_status teds_decode_spelled(struct teds_context *context, const void *data, size_t size,
				     enum teds_form form, enum teds_kind kind,
				     unsigned int spelling, struct teds_document **document,
				     struct teds_error *error)
{
	const struct decode_request request = { context, form, kind, spelling };
	struct teds_error cause;

	*document = NULL;
	return decode_input(&request, data, size, document, &cause) ? error_copy(error, &cause) :
								      TEDS_OK;
}

enum teds_status teds_decode_file(struct teds_context *context, const char *path,
				  enum teds_form form, struct teds_document **document,
				  struct teds_error *error)
{
	uint8_t *data;
	size_t size;
	enum teds_status status = teds_file_read(path, &data, &size, error);

	*document = NULL;
	if (status)
		return status;
	status = teds_decode(context, data, size, form, document, error);
	if (status)
		error_prefix(error, "%s", path);
	free(data);
	return status;
}
