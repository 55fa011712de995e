// SPDX-License-Identifier: MIT
/* channels.conf. */
#include "channel/channel.h"
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct teds_channel_list *list = calloc(1, sizeof(*list));
	char *text = NULL;

	if (list && !teds_text_decode(data, size, &text, &error) &&
	    !channel_list_parse(list, "/etc/channels.conf", text, &error)) {
		for (size_t i = 0; i < list->count; i++) {
			const struct teds_channel_config *config = &list->configs[i];

			if (!*config->name || !config->port == !config->file || config->gain == 0)
				abort();
		}
	}
	free(text);
	teds_channel_list_free(list);
	return 0;
}
