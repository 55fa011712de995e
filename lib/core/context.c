// SPDX-License-Identifier: MIT
#include "core/context.h"
#include "core/error.h"
#include "core/text.h"
#include "tdl/registry.h"

struct teds_context *teds_context_new(void)
{
	struct arena arena = { 0 };
	struct teds_context *context = arena_alloc(&arena, sizeof(*context));

	if (context) {
		context->arena = arena;
		context->names_end = &context->names;
	}
	return context;
}

void teds_context_free(struct teds_context *context)
{
	if (!context)
		return;
	registry_release(context);
	arena_release(&context->arena);
}

enum teds_status context_warn(struct teds_context *context, struct teds_error *error,
			      const char *format, ...)
{
	char message[TEDS_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(message, sizeof(message), format, arguments);
	va_end(arguments);
	return message_list_add(&context->warnings, &context->arena, message) ?
		       TEDS_OK :
		       error_no_memory(error);
}

const char *teds_context_warning(const struct teds_context *context, size_t index)
{
	return index < context->warnings.count ? context->warnings.messages[index] : NULL;
}
