// SPDX-License-Identifier: MIT
/* Appended TEDS (7.4.10.2): found by name in the context's folders, whatever the sensor says. */
#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <teds/file.h>

#include "document/context.h"
#include "base/text.h"
#include "dot4/dot4.h"

#define NAME_SIZE 64

/* The standard's rule leaves out the version number and its examples have it: try both. */
#define NAMES_PER_IDENTITY 4

static bool is_announced(const struct teds_document *document)
{
	bool has_location = false;

	for (const struct teds_section *section = document->first_section; section;
	     section = section->next) {
		for (const struct teds_field *field = section->fields.first; field;
		     field = field->next) {
			const char *tag = field->info->tag;

			if (tag[0] == 'A' && strcmp(tag, "Appended_TEDS") == 0)
				return teds_field_integer(field);
			has_location |= tag[0] == 'A' && strcmp(tag, "Appended_TEDS_location") == 0;
		}
	}
	return has_location;
}

static void make_names(const struct teds_basic *basic, char (*names)[NAME_SIZE])
{
	for (int i = 0; i < NAMES_PER_IDENTITY; i++) {
		char version[16] = "";
		char serial[16] = "PD";

		if (i % 2 == 0)
			text_print(version, sizeof(version), "%" PRIu32 "_", basic->version_number);
		if (i < 2)
			text_print(serial, sizeof(serial), "%" PRIu32, basic->serial);
		text_print(names[i], NAME_SIZE, "IEEE1451_4_%" PRIu32 "_%" PRIu32 "_%c_%s%s.ted",
			   basic->manufacturer_id, basic->model, basic->version_letter, version,
			   serial);
	}
}

static uint32_t attached_number(const struct teds_document *document, const char *tag)
{
	const struct teds_field *field = teds_document_find(document, tag, NULL);

	return field ? (uint32_t)teds_field_integer(field) : 0;
}

/* A preamplifier's Appended TEDS describes the microphone on it. */
static bool attached_identity(const struct teds_document *document, struct teds_basic *basic)
{
	const struct teds_field *letter =
		teds_document_find(document, "Attached_VersionLetter", NULL);
	const char *text = letter ? teds_field_text(letter) : NULL;

	if (!text)
		return false;
	*basic = (struct teds_basic){
		.manufacturer_id = attached_number(document, "Attached_MfgrID"),
		.model = attached_number(document, "Attached_ModelNum"),
		.version_letter = (char)(*text ? *text : ' '),
		.version_number = attached_number(document, "Attached_VersionNum"),
		.serial = attached_number(document, "Attached_SerialNum"),
	};
	return true;
}

/* By comparing entries, so that a "/" from the sensor can never lead out of the folder. */
static bool find_file(const struct teds_context *context, const char *name, struct buffer *path)
{
	for (const struct directory *directory = context->directories; directory;
	     directory = directory->next) {
		DIR *entries = opendir(directory->path);
		const struct dirent *entry;

		if (!entries)
			continue;
		do
			entry = readdir(entries);
		while (entry && !text_same(entry->d_name, name));
		if (entry)
			buffer_printf(path, "%s/%s", directory->path, entry->d_name);
		closedir(entries);
		if (entry)
			return true;
	}
	return false;
}

static enum teds_status load(struct decoder *decoder, const char *path)
{
	uint8_t *data = NULL;
	char *text = NULL;
	size_t size;
	enum teds_status status = teds_file_read(path, &data, &size, decoder->error);

	if (!status)
		status = teds_text_decode(data, size, &text, decoder->error);
	if (!status)
		status = decode_embedded(decoder, TEDS_SECTION_APPENDED, path, text);
	free(text);
	free(data);
	if (status != TEDS_ERR_SYNTAX && status != TEDS_ERR_SYSTEM)
		return status;
	document_warn(decoder->document, "the Appended TEDS is left out: %s",
		      decoder->error->message);
	return TEDS_OK;
}

enum teds_status decode_appended(struct decoder *decoder)
{
	struct teds_document *document = decoder->document;
	char names[2 * NAMES_PER_IDENTITY][NAME_SIZE];
	size_t count = NAMES_PER_IDENTITY;
	struct buffer path = { 0 };
	struct teds_basic attached;
	enum teds_status status;
	size_t tried = 0;

	if (!is_announced(document))
		return TEDS_OK;
	make_names(&document->basic, names);
	if (attached_identity(document, &attached)) {
		make_names(&attached, &names[count]);
		count += NAMES_PER_IDENTITY;
	}
	while (tried < count && !find_file(document->context, names[tried], &path))
		tried++;
	status = buffer_status(&path, decoder->error);
	if (tried == count)
		document_warn(document,
			      "the Appended TEDS was not found: put %s or %s in a template folder",
			      names[0], names[2]);
	else if (!status)
		status = load(decoder, buffer_text(&path));
	buffer_release(&path);
	return status;
}
