// SPDX-License-Identifier: MIT
/* What the JSON lines of "list" and "monitor" have in common. */
#include <inttypes.h>

#include "tedsctl.h"

void print_json_member(const char *key, const char *text)
{
	printf(", \"%s\": ", key);
	if (text && *text)
		put_json_string(stdout, text);
	else
		fputs("null", stdout);
}

void print_json_basic(const struct teds_document *document)
{
	const struct teds_basic *basic = document ? teds_document_basic(document) : NULL;
	char letter[2] = "";

	if (!basic) {
		print_json_member("basic", NULL);
		return;
	}
	if (basic->version_letter != ' ')
		letter[0] = basic->version_letter;
	printf(", \"basic\": {\"manufacturer_id\": %" PRIu32, basic->manufacturer_id);
	print_json_member("manufacturer", teds_document_manufacturer(document));
	printf(", \"model\": %" PRIu32 ", \"version_letter\": ", basic->model);
	put_json_string(stdout, letter);
	printf(", \"version_number\": %" PRIu32 ", \"serial\": %" PRIu32 "}", basic->version_number,
	       basic->serial);
}
