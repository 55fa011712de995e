// SPDX-License-Identifier: MIT
/* Setting libxml2 up to parse safely, and wording its errors. */
#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/library.h"
#include "base/text.h"
#include "base/parse-xml.h"

#define OPTIONS                                                                             \
	(XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_IGNORE_ENC | \
	 XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA)

#define MOST_ATTRIBUTES 256

#if LIBXML_VERSION >= 21200
typedef const xmlError reported_error;
#else
typedef xmlError reported_error;
#endif

#define LIBXML2_FUNCTIONS(X)    \
	X(xmlCtxtReadMemory)    \
	X(xmlDocGetRootElement) \
	X(xmlFreeDoc)           \
	X(xmlFreeParserCtxt)    \
	X(xmlGetLineNo)         \
	X(xmlInitParser)        \
	X(xmlIsBlankNode)       \
	X(xmlNewParserCtxt)     \
	X(xmlStopParser)

DEFINE_LIBRARY(libxml2, SONAME_LIBXML, LIBXML2_FUNCTIONS)

struct outcome {
	enum teds_status status;
	struct teds_error *error;
};

static void refuse_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
			   const xmlChar *system_id)
{
	xmlParserCtxt *parser = context;
	struct outcome *outcome = parser->_private;

	(void)name;
	(void)public_id;
	(void)system_id;
	if (!outcome->status)
		outcome->status = error_set(
			outcome->error, TEDS_ERR_UNSUPPORTED,
			"a DOCTYPE is not allowed, because its entities could read other files: remove it");
	libxml2.xmlStopParser(parser);
}

static void note_error(void *context, reported_error *problem)
{
	const xmlParserCtxt *parser = context;
	struct outcome *outcome = parser->_private;
	const char *message = problem->message ? problem->message : "";

	if (outcome->status ||
	    (problem->level < XML_ERR_FATAL && problem->code != XML_ERR_NO_MEMORY))
		return;
	if (problem->code == XML_ERR_NO_MEMORY) {
		outcome->status = error_no_memory(outcome->error);
	} else if (text_starts_with(message, "Excessive depth")) {
		outcome->status =
			error_set(outcome->error, TEDS_ERR_LIMIT,
				  "nested deeper than the limit of %d levels", TEDS_MAX_DEPTH);
	} else {
		outcome->status = error_set(outcome->error, TEDS_ERR_SYNTAX, "bad XML: %.*s",
					    (int)strcspn(message, "\n"), message);
		error_locate(outcome->error, (size_t)MAX_OF(problem->line, 1),
			     (size_t)MAX_OF(problem->int2, 1));
	}
}

static bool is_ascii(const char *text)
{
	while (*text && !(*text & 0x80))
		text++;
	return !*text;
}

/* Editors change the encoding and leave its declaration, so the bytes decide where they can. */
static enum teds_status check_declared_encoding(const char *text, struct teds_error *error)
{
	static const char *const known[] = { "utf",    "us-ascii", "ascii",	   "windows-1252",
					     "cp1252", "latin1",   "iso-8859-1\"", "iso-8859-1'" };
	const char *name = text_starts_with(text, "<?xml") ? strstr(text, "encoding") : NULL;

	if (!name || name > text + strcspn(text, ">") || is_ascii(text))
		return TEDS_OK;
	name += strlen("encoding");
	name += strspn(name, " =\"'");
	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		if (text_starts_with(name, known[i]))
			return TEDS_OK;
	}
	return error_set(error, TEDS_ERR_UNSUPPORTED,
			 "the encoding %.*s is not supported: save the file as UTF-8",
			 (int)MIN_OF(strcspn(name, "\"'"), 40), name);
}

/* libxml2 compares each attribute with all before it, and would take minutes over a long tag. */
static enum teds_status check_attribute_counts(const char *text, struct teds_error *error)
{
	for (const char *tag = strchr(text, '<'); tag; tag = strchr(tag + 1, '<')) {
		const char *cursor = tag + 1;
		size_t count = 0;

		while (tag[1] != '!' && tag[1] != '?') {
			cursor += strcspn(cursor, "\"'<>");
			if (*cursor != '"' && *cursor != '\'')
				break;
			if (++count > MOST_ATTRIBUTES)
				return error_set(
					error, TEDS_ERR_LIMIT,
					"an element has more attributes than the limit of %d",
					MOST_ATTRIBUTES);
			cursor += 1 + strcspn(cursor + 1, *cursor == '"' ? "\"<" : "'<");
			cursor += *cursor && *cursor != '<';
		}
	}
	return TEDS_OK;
}

static enum teds_status parse_text(const char *text, xmlDoc **xml, struct teds_error *error)
{
	struct outcome outcome = { .error = error };
	xmlParserCtxt *parser;

	/* Older versions set themselves up safely only through this call. */
	libxml2.xmlInitParser();
	parser = libxml2.xmlNewParserCtxt();
	if (!parser)
		return error_no_memory(error);
	parser->_private = &outcome;
	parser->sax->internalSubset = refuse_doctype;
	parser->sax->serror = note_error;
	*xml = libxml2.xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, NULL, OPTIONS);
	libxml2.xmlFreeParserCtxt(parser);
	if (!outcome.status && (!*xml || !libxml2.xmlDocGetRootElement(*xml)))
		outcome.status = *text ? error_no_memory(error) :
					 error_set(error, TEDS_ERR_SYNTAX, "the input is empty");
	if (outcome.status) {
		libxml2.xmlFreeDoc(*xml);
		*xml = NULL;
	}
	return outcome.status;
}

enum teds_status xml_parse(const void *data, size_t size, xmlDoc **xml, struct teds_error *error)
{
	enum teds_status status;
	char *text;

	*xml = NULL;
	if (size > TEDS_MAX_INPUT_SIZE)
		return error_set(error, TEDS_ERR_LIMIT, "larger than the limit of 16 MiB");
	status = teds_text_decode(data, size, &text, error);
	if (!status)
		status = check_declared_encoding(text_skip_space(text), error);
	if (!status)
		status = check_attribute_counts(text, error);
	if (!status)
		status = load_libxml2(error);
	if (!status)
		status = parse_text(text_skip_space(text), xml, error);
	free(text);
	return status;
}

void xml_free(xmlDoc *xml)
{
	libxml2.xmlFreeDoc(xml);
}

const xmlNode *xml_root(const xmlDoc *xml)
{
	return libxml2.xmlDocGetRootElement(xml);
}

long xml_line(const xmlNode *node)
{
	return libxml2.xmlGetLineNo(node);
}

bool xml_is_blank(const xmlNode *node)
{
	return libxml2.xmlIsBlankNode(node);
}
