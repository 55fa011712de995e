// SPDX-License-Identifier: MIT
/* What decodes soundly must encode to the same bytes. */
#include "fuzz.h"

static struct bytes encoded(const struct teds_document *document, enum teds_form form,
			    unsigned int flags, uint8_t **owned)
{
	size_t size;

	require_ok(teds_encode(document, form, TEDS_CHIP_NONE, flags, owned, &size, &error));
	return (struct bytes){ *owned, size };
}

static void require_bytes(const struct teds_document *document, struct bytes expected,
			  const char *route)
{
	uint8_t *owned;
	struct bytes actual = encoded(document, TEDS_FORM_AUTO, 0, &owned);

	require(actual.size == expected.size, route);
	require(memcmp(actual.data, expected.data, actual.size) == 0, route);
	free(owned);
}

/* Only an IEEE 1451.2 block cannot name its own kind. */
static enum teds_kind kind_hint(const struct teds_document *document)
{
	return teds_document_standard(document) == TEDS_STANDARD_1451_2 ?
		       teds_document_kind(document) :
		       TEDS_KIND_NONE;
}

static void check_route(struct teds_context *context, const struct teds_document *document,
			enum teds_form form, struct bytes binary)
{
	bool is_markup = form == TEDS_FORM_JSON || form == TEDS_FORM_XML;
	struct teds_document *again;
	uint8_t *owned;
	struct bytes text = encoded(document, form, is_markup ? 0 : TEDS_ENCODE_HEX, &owned);

	require_ok(teds_decode_spelled(context, text.data, text.size, form, kind_hint(document),
				       TEDS_SPELLING_HEX | TEDS_SPELLING_BIG_ENDIAN |
					       TEDS_SPELLING_NO_OFFSETS,
				       &again, &error));
	require(teds_document_diff(document, again, NULL, NULL) == 0, teds_form_name(form));
	require_bytes(again, binary, teds_form_name(form));
	teds_document_free(again);
	free(owned);
}

void check_round_trips(struct teds_context *context, const struct teds_document *document)
{
	uint8_t *owned;
	struct bytes binary = encoded(document, TEDS_FORM_AUTO, 0, &owned);

	check_route(context, document, teds_document_stored_form(document), binary);
	check_route(context, document, TEDS_FORM_JSON, binary);
	check_route(context, document, TEDS_FORM_XML, binary);
	free(owned);
}

/* What is sound of a damaged TEDS can be shown, but never given fresh checksums. */
static void check_damaged(const struct teds_document *document, enum teds_status status)
{
	uint8_t *owned;
	size_t size;

	require(teds_document_fault(document), error.message);
	encoded(document, TEDS_FORM_JSON, 0, &owned);
	free(owned);
	encoded(document, TEDS_FORM_XML, 0, &owned);
	free(owned);
	if (status == TEDS_ERR_DAMAGED)
		require(teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_NONE, 0, &owned, &size,
				    NULL),
			"damage was hidden");
}

static bool was_binary(const struct teds_document *document)
{
	enum teds_form form = teds_document_input_form(document);

	return form != TEDS_FORM_JSON && form != TEDS_FORM_XML &&
	       !teds_document_input_was_hex(document);
}

static enum teds_status decode(struct teds_context *context, struct bytes input,
			       enum teds_form form, enum teds_kind kind,
			       struct teds_document **document)
{
	enum teds_status status =
		teds_decode_kind(context, input.data, input.size, form, kind, document, &error);

	require(status != TEDS_ERR_NO_MEMORY, "small input took all memory");
	if (status) {
		require(*error.message && error.code == status, teds_status_name(status));
		require(!*document || teds_status_is_damage(status), error.message);
	}
	return status;
}

static enum teds_status check(struct teds_context *context, struct bytes input, enum teds_form form,
			      enum teds_kind kind)
{
	struct teds_document *document;
	enum teds_status status = decode(context, input, form, kind, &document);

	if (!document)
		return status;
	use_document(document);
	teds_module_check(&document, 1, NULL, NULL);
	if (status) {
		check_damaged(document, status);
	} else {
		if (was_binary(document))
			require_bytes(document, input, "directly");
		check_round_trips(context, document);
	}
	teds_document_free(document);
	return status;
}

void check_spelling(struct bytes input)
{
	struct teds_document *document;
	enum teds_status status =
		decode(shared_context(), input, TEDS_FORM_AUTO, TEDS_KIND_NONE, &document);
	uint8_t *owned = NULL;

	if (!status)
		check_route(shared_context(), document, teds_document_stored_form(document),
			    was_binary(document) ? input :
						   encoded(document, TEDS_FORM_AUTO, 0, &owned));
	free(owned);
	teds_document_free(document);
}

enum teds_status check_input(struct teds_context *context, struct bytes input, enum teds_form form)
{
	return check(context, input, form, TEDS_KIND_NONE);
}

enum teds_status check_block(struct bytes input, enum teds_form form, enum teds_kind kind)
{
	return check(shared_context(), input, form, kind);
}
