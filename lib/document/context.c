// SPDX-License-Identifier: MIT
/* The warnings of a context, and what it allows. */
#include "document/context.h"
#include "base/error.h"
#include "base/text.h"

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

void teds_context_set_allow_incomplete(struct teds_context *context, bool allow)
{
	context->allows_incomplete = allow;
}
