// SPDX-License-Identifier: MIT
/* block-invoke [OPERATION ARGUMENTS]...: print the replies of one block, and then its events. */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <teds.h>

int main(int argc, char **argv)
{
	struct teds_context *context = teds_context_new();
	struct teds_tblock *block;
	struct teds_error error;
	char *text;

	if (!context)
		return EXIT_FAILURE;
	if (teds_tblock_new(context, TEDS_TBLOCK_ALLOW_WRITE, &block, &error)) {
		fprintf(stderr, "%s\n", error.message);
		return EXIT_FAILURE;
	}
	for (int i = 1; i + 1 < argc; i += 2) {
		teds_tblock_invoke(block, argv[i], argv[i + 1], strlen(argv[i + 1]), &text);
		puts(text ? text : "out of memory");
		free(text);
	}
	/* Doubtful news takes half a second. */
	while (poll(&(struct pollfd){ teds_tblock_fd(block), POLLIN, 0 }, 1, 600) > 0 &&
	       !teds_tblock_next_event(block, &text, NULL)) {
		if (text)
			puts(text);
		free(text);
	}
	teds_tblock_free(block);
	teds_context_free(context);
	return EXIT_SUCCESS;
}
