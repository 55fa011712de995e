// SPDX-License-Identifier: MIT
/* Make a DS2431 image for an accelerometer: make-image FILE */
#include <stdio.h>
#include <stdlib.h>
#include <teds.h>

static const char *const templates[] = { "25" };

static const struct {
	const char *path;
	const char *value;
} values[] = {
	{ "manufacturer_id", "17" },
	{ "serial", "1001" },
	{ "Sens@Ref", "100.2 mV/g" },
	{ "CalDate", "2026-03-01" },
};

static enum teds_status make_image(struct teds_context *context, const char *path,
				   struct teds_error *error)
{
	struct teds_document *document;
	uint8_t *image = NULL;
	size_t size;
	enum teds_status status = teds_document_new(context, templates, 1, &document, error);

	/* A document never changes: each edit makes another. */
	for (size_t i = 0; !status && i < sizeof(values) / sizeof(values[0]); i++) {
		struct teds_document *before = document;

		status = teds_document_set(before, values[i].path, values[i].value, &document,
					   error);
		teds_document_free(before);
	}
	if (!status)
		status = teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_DS2431, 0, &image, &size,
				     error);
	if (!status)
		status = teds_file_write(path, image, size, error);
	free(image);
	teds_document_free(document);
	return status;
}

int main(int argc, char **argv)
{
	struct teds_context *context;
	struct teds_error error;
	enum teds_status status;

	if (argc != 2) {
		fputs("usage: make-image FILE\n", stderr);
		return EXIT_FAILURE;
	}
	context = teds_context_new();
	if (!context)
		return EXIT_FAILURE;
	status = make_image(context, argv[1], &error);
	if (status)
		fprintf(stderr, "%s\n", error.message);
	teds_context_free(context);
	return status ? EXIT_FAILURE : EXIT_SUCCESS;
}
