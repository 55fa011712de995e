// SPDX-License-Identifier: MIT
/* A context's device descriptions. */
#include "descriptions/description.h"

#include "document/context.h"
#include "base/error.h"

#define REST_READ_SIZE ((size_t)32)

enum teds_status sequence_keep(struct arena *arena, struct buffer *tokens,
			       struct sequence *sequence, struct teds_error *error)
{
	const struct token *kept =
		tokens->failed ? NULL : arena_copy(arena, tokens->data, tokens->size);

	*sequence = (struct sequence){ kept, kept ? tokens->size / sizeof(*kept) : 0 };
	buffer_release(tokens);
	return kept ? sequence_check(sequence, error) : error_no_memory(error);
}

size_t bank_read_size(const struct bank *bank)
{
	const struct sequence *read = &bank->read;

	if (!sequence_span(read, TOKEN_REST))
		return sequence_span(read, TOKEN_DATA_IN);
	/* Short reads get through noise, but {R} must reach the end if something follows it. */
	if (sequence_span(read, TOKEN_ADDRESS) && read->tokens[read->count - 1].kind == TOKEN_REST)
		return MIN_OF(bank->size, REST_READ_SIZE);
	return bank->size;
}

const struct part *description_part(const struct description *description, enum teds_part kind,
				    size_t index)
{
	const struct part *part = description->parts;

	while (part && (part->kind != kind || index--))
		part = part->next;
	return part;
}

static const struct description *find_in(const struct description *list, uint8_t family)
{
	while (list && list->family != family)
		list = list->next;
	return list;
}

const struct description *description_find(struct teds_context *context, uint8_t family)
{
	const struct description *found = find_in(context->descriptions, family);

#if HAVE_XML
	static const char built_in[] =
#include "devices.inc"
		;

	if (!found && !context->built_in_descriptions &&
	    descriptions_parse(&context->arena, built_in, sizeof(built_in) - 1,
			       &context->built_in_descriptions, NULL))
		context->built_in_descriptions = NULL;
#endif
	return found ? found : find_in(context->built_in_descriptions, family);
}

const char *teds_context_family_title(struct teds_context *context, uint8_t family)
{
	const struct description *description = description_find(context, family);

	return description ? description->title : NULL;
}

enum teds_status teds_context_add_descriptions(struct teds_context *context, const char *name,
					       const void *data, size_t size,
					       struct teds_error *error)
{
	struct description **end = &context->descriptions;
	enum teds_status status;

	while (*end)
		end = &(*end)->next;
#if HAVE_XML
	status = descriptions_parse(&context->arena, data, size, end, error);
#else
	(void)data;
	(void)size;
	status = error_set(error, TEDS_ERR_UNSUPPORTED,
			   "this build of libteds cannot read XML; build it with XML=1");
#endif
	if (status) {
		*end = NULL;
		error_prefix(error, "%s", name);
	}
	return status;
}
