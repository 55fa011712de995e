// SPDX-License-Identifier: MIT
/* IEEE 1451.4 streams and chip images, and their way onto several nodes and back. */
#include "support/fuzz.h"

#define NODE_COUNT 3
#define NODE_SIZE 128

static void assemble(const struct teds_node_image *nodes, const struct teds_document *expected)
{
	struct teds_assembly *assembly;

	require_ok(teds_assemble(shared_context(), nodes, NODE_COUNT, &assembly, &error));
	require(!expected || teds_assembly_count(assembly) == 1, "the nodes fell apart");
	for (size_t i = 0; i < teds_assembly_count(assembly); i++) {
		struct teds_document *document;
		enum teds_status status = teds_assembly_take(assembly, i, &document, &error);

		if (expected) {
			require_ok(status);
			require(strcmp(teds_document_udid(document),
				       teds_document_udid(expected)) == 0,
				teds_document_udid(document));
		}
		teds_document_free(document);
	}
	teds_assembly_free(assembly);
}

static void check_nodes(const struct teds_document *document, struct bytes noise)
{
	static const char *const urns[] = { "2d-000000000001", "2d-000000000002",
					    "2d-000000000003" };
	uint8_t memory[NODE_COUNT][NODE_SIZE] = { 0 };
	struct teds_node_image nodes[NODE_COUNT];

	for (size_t i = 0; i < NODE_COUNT; i++) {
		nodes[i] = (struct teds_node_image){ .data = memory[i], .size = NODE_SIZE };
		require_ok(teds_urn_parse(urns[i], &nodes[i].urn, &error));
	}
	if (teds_distribute(document, nodes, NODE_COUNT, NULL))
		return;
	assemble(nodes, document);

	/* The end of the input says how to spoil the Node-List. */
	memory[0][noise.data[noise.size - 1] % NODE_SIZE] ^= noise.data[noise.size - 2];
	repair_pages(memory[0], NODE_SIZE);
	assemble(nodes, NULL);
}

static void check_stream(struct bytes input)
{
	struct teds_document *document;

	if (check_input(shared_context(), input, TEDS_FORM_STREAM) || input.size < 2)
		return;
	require_ok(teds_decode(shared_context(), input.data, input.size, TEDS_FORM_STREAM,
			       &document, &error));
	check_nodes(document, input);
	teds_document_free(document);
}

static void check_image(struct bytes input, enum teds_form form)
{
	uint8_t *image;

	if (check_input(shared_context(), input, form) != TEDS_ERR_DAMAGED)
		return;
	image = copy_of(input.data, input.size);
	repair_pages(image, input.size);
	check_input(shared_context(), (struct bytes){ image, input.size }, form);
	free(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct bytes input = { data, size };

	if (size == teds_chip_size(TEDS_CHIP_DS2430A))
		check_image(input, TEDS_FORM_DS2430A);
	else if (size % 32 == 0)
		check_image(input, TEDS_FORM_PAGES);
	else
		check_stream(input);
	return 0;
}
