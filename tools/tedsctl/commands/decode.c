// SPDX-License-Identifier: MIT
/* tedsctl decode: show TEDS files. */
#include <stdlib.h>
#include <string.h>

#include "tedsctl.h"

static enum exit_status decode_files(const struct invocation *invocation, struct output *output)
{
	size_t count = invocation->operand_count;
	enum exit_status status = output_expect(invocation, output, count);
	struct teds_document **blocks =
		status ? NULL : calloc(count, sizeof(struct teds_document *));

	if (!blocks)
		return status ? status : print_failure("out of memory");
	for (size_t i = 0; i < count; i++) {
		struct teds_document *document;

		status = worse_status(
			status, source_load_file(invocation, invocation->operands[i], &document));
		if (document)
			status = worse_status(
				status, output_document(output, invocation->operands[i], document));
		if (document && teds_document_kind(document))
			blocks[i] = document;
		else
			teds_document_free(document);
	}
	source_check_module(blocks, invocation->operands, count);
	for (size_t i = 0; i < count; i++)
		teds_document_free(blocks[i]);
	free(blocks);
	return status;
}

static enum exit_status load_node(const struct invocation *invocation, char *operand,
				  struct teds_node_image *node)
{
	char *path = strchr(operand, '=');
	struct teds_error error;

	if (!path)
		return print_usage_error(invocation, "with --nodes, \"%s\" must be URN=FILE",
					 operand);
	*path++ = '\0';
	if (teds_urn_parse(operand, &node->urn, &error) ||
	    (*path && source_read_bytes(path, &node->data, &node->size, &error)))
		return print_error(NULL, &error);
	return EXIT_DONE;
}

static enum exit_status show_transducers(const struct invocation *invocation,
					 struct teds_assembly *assembly, struct output *output)
{
	enum exit_status status = output_expect(invocation, output, teds_assembly_count(assembly));

	if (status)
		return status;
	for (size_t i = 0; i < teds_assembly_count(assembly); i++) {
		struct teds_document *document;
		char name[TEDS_URN_TEXT_SIZE];
		struct teds_error error;

		teds_urn_format(teds_assembly_node(assembly, i, 0), name);
		if (teds_assembly_take(assembly, i, &document, &error))
			status = worse_status(status, print_error(name, &error));
		if (!document)
			continue;
		print_document_warnings(name, document);
		status = worse_status(status, output_document(output, name, document));
		teds_document_free(document);
	}
	return teds_assembly_count(assembly) ? status :
					       print_failure("none of the nodes has memory");
}

static enum exit_status decode_nodes(const struct invocation *invocation, struct output *output)
{
	struct teds_node_image *nodes = calloc(invocation->operand_count, sizeof(*nodes));
	struct teds_assembly *assembly = NULL;
	enum exit_status status = EXIT_DONE;
	struct teds_error error;

	if (!nodes)
		return print_failure("out of memory");
	for (size_t i = 0; i < invocation->operand_count && !status; i++)
		status = load_node(invocation, invocation->operands[i], &nodes[i]);
	if (!status &&
	    teds_assemble(invocation->context, nodes, invocation->operand_count, &assembly, &error))
		status = print_error(NULL, &error);
	if (!status)
		status = show_transducers(invocation, assembly, output);
	teds_assembly_free(assembly);
	for (size_t i = 0; i < invocation->operand_count; i++)
		free(nodes[i].data);
	free(nodes);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct output output;
	enum exit_status status = output_prepare(invocation, "text", &output);

	if (status)
		return status;
	return option_value(invocation, "nodes") ? decode_nodes(invocation, &output) :
						   decode_files(invocation, &output);
}

static const struct command_option options[] = {
	{ "nodes", 0, NULL, "take URN=FILE: the raw images of one port's nodes" },
	{ 0 },
};

const struct command decode_command = {
	.name = "decode",
	.operands = "FILE...",
	.summary = "show the TEDS in files",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = output_options,
	.run = run,
};
