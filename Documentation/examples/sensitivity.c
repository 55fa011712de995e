// SPDX-License-Identifier: MIT
/* Print the identity and the sensitivity in a TEDS file: sensitivity FILE UNIT */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <teds.h>

int main(int argc, char **argv)
{
	struct teds_document *document = NULL;
	const struct teds_field *field;
	struct teds_context *context;
	struct teds_error error;
	double sensitivity;
	int result = EXIT_FAILURE;

	if (argc != 3) {
		fputs("usage: sensitivity FILE UNIT\n", stderr);
		return EXIT_FAILURE;
	}
	context = teds_context_new();
	if (!context)
		return EXIT_FAILURE;

	if (teds_decode_file(context, argv[1], TEDS_FORM_AUTO, &document, &error) ||
	    teds_document_get(document, "Sens@Ref", &field, &error) ||
	    teds_field_number(field, argv[2], &sensitivity, &error)) {
		fprintf(stderr, "%s\n", error.message);
		goto out;
	}
	if (teds_document_basic(document))
		printf("serial %" PRIu32 ": ", teds_document_basic(document)->serial);
	printf("%.4g %s%s\n", sensitivity, argv[2],
	       teds_field_is_unverified(field) ? " (unverified)" : "");
	result = EXIT_SUCCESS;
out:
	teds_document_free(document);
	teds_context_free(context);
	return result;
}
