// SPDX-License-Identifier: MIT
/* tedsctl read: show a sensor's TEDS, or its bytes. */
#include <stdlib.h>
#include <unistd.h>

#include "arguments/sensors.h"

#define PAGE_BYTES 32

static bool is_binary(const struct output *output)
{
	return output->view == VIEW_FORM && output->form != TEDS_FORM_JSON &&
	       output->form != TEDS_FORM_XML;
}

/* The node's own bytes, if they are what is asked for. They need no TEDS that decodes. */
static const struct teds_node_image *wanted_image(const struct output *output,
						  const struct teds_sensor *sensor)
{
	const struct teds_node_image *image = teds_sensor_image(sensor, 0);

	if (!is_binary(output) || output->chip || teds_sensor_node(sensor, 1) || !image ||
	    !image->size)
		return NULL;
	if (output->form == (image->size % PAGE_BYTES ? TEDS_FORM_DS2430A : TEDS_FORM_PAGES))
		return image;
	return output->form == TEDS_FORM_AUTO ? image : NULL;
}

static enum exit_status put_bytes(const struct output *output, const void *data, size_t size)
{
	struct teds_error error;

	if (!output->path)
		fwrite(data, 1, size, stdout);
	else if (teds_file_write(output->path, data, size, &error))
		return print_error(NULL, &error);
	return EXIT_DONE;
}

static enum exit_status put_image(const struct output *output, const struct teds_node_image *image)
{
	enum exit_status status;
	char *text;

	if (!(output->flags & TEDS_ENCODE_HEX) && (output->path || !stdout_flags()))
		return put_bytes(output, image->data, image->size);
	text = malloc(3 * image->size + 1);
	if (!text)
		return print_failure("out of memory");
	for (size_t i = 0; i < image->size; i++)
		*teds_text_hex(text + 3 * i, image->data[i], true) =
			(image->size - i - 1) % PAGE_BYTES ? ' ' : '\n';
	status = put_bytes(output, text, 3 * image->size);
	free(text);
	return status;
}

static enum exit_status show_sensor(struct output *output, const struct teds_sensor *sensor)
{
	const struct teds_node_image *image = wanted_image(output, sensor);
	const char *name = teds_sensor_name(sensor);
	const struct teds_document *document;
	enum exit_status status = sensor_report(sensor, &document);

	if (!image)
		return document ? worse_status(status, output_document(output, name, document)) :
				  status;
	if (image->size < teds_chip_size(teds_chip_of_urn(image->urn)) / PAGE_BYTES * PAGE_BYTES)
		print_warning("%s: only the first %zu bytes are cached", name, image->size);
	return worse_status(status, put_image(output, image));
}

static enum exit_status read_sensors(const struct invocation *invocation, const char *source,
				     struct output *output)
{
	struct teds_sensor_list *list;
	enum exit_status status =
		source_find(invocation, source, is_binary(output) ? TEDS_READ_WHOLE : 0, &list);
	size_t count = 0;

	if (status)
		return status;
	status = output_expect(invocation, output, teds_sensor_list_count(list));
	if (!status)
		count = teds_sensor_list_count(list);
	for (size_t i = 0; i < count; i++)
		status = worse_status(status, show_sensor(output, teds_sensor_list_get(list, i)));
	teds_sensor_list_free(list);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *source = source_resolve(invocation, invocation->operands[0]);
	struct teds_document *document;
	struct output output;
	enum exit_status status = output_prepare(invocation, "text", &output);

	if (status)
		return status;
	if (!source_is_file(source))
		return read_sensors(invocation, source, &output);
	status = source_load_file(invocation, source, &document);
	if (document)
		status = worse_status(status, output_document(&output, source, document));
	teds_document_free(document);
	return status;
}

const struct command read_command = {
	.name = "read",
	.operands = "[SOURCE]",
	.summary = "show a sensor's TEDS, fresh from the chip",
	.max_operands = 1,
	.options = source_options,
	.shared_options = output_options,
	.run = run,
};
