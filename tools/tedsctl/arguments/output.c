// SPDX-License-Identifier: MIT
/* Showing a document in the format that the options ask for. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "tedsctl.h"

const struct command_option output_options[] = {
	{ "format", 'f', "FORMAT",
	  "text, bits, json, xml, ted, stream, pages, ds2430a, block or tuples" },
	{ "chip", 0, "NAME", "make a whole image for this chip, such as DS2431" },
	{ "hex", 0, NULL, "write a binary form as hex text" },
	{ "output", 'o', "FILE",
	  "write to FILE; .json, .xml, .ted, .hex and .bin choose the form" },
	{ 0 },
};

static bool is_markup(enum teds_form form)
{
	return form == TEDS_FORM_JSON || form == TEDS_FORM_XML;
}

bool path_has_extension(const char *path, const char *extension)
{
	const char *dot = path ? strrchr(path, '.') : NULL;

	return dot && strcasecmp(dot + 1, extension) == 0;
}

bool output_follow_name(struct output *output)
{
	static const enum teds_form forms[] = { TEDS_FORM_JSON, TEDS_FORM_XML, TEDS_FORM_TED };

	for (size_t i = 0; i < ARRAY_SIZE(forms) && !output->chip; i++) {
		if (path_has_extension(output->path, teds_form_name(forms[i])) &&
		    !(output->flags && is_markup(forms[i])))
			output->form = forms[i];
	}
	return output->form || path_has_extension(output->path, "hex") ||
	       path_has_extension(output->path, "bin");
}

enum teds_form output_form(const struct output *output, const struct teds_document *document)
{
	/* A block has no Virtual TEDS, so there the name just asks for bytes. */
	return output->by_name && output->form == TEDS_FORM_TED && teds_document_kind(document) ?
		       TEDS_FORM_AUTO :
		       output->form;
}

enum exit_status output_prepare(const struct invocation *invocation, const char *fallback,
				struct output *output)
{
	const char *format = option_value(invocation, "format");
	const char *chip = option_value(invocation, "chip");
	const char *path = option_value(invocation, "output");
	bool hex = option_value(invocation, "hex") || (format && strcasecmp(format, "hex") == 0);
	struct teds_error error;

	*output = (struct output){ .view = VIEW_FORM, .flags = hex ? TEDS_ENCODE_HEX : 0 };
	output->path = path && strcmp(path, "-") != 0 ? path : NULL;
	if (chip && teds_chip_parse(chip, &output->chip, &error))
		return print_usage_error(invocation, "--chip: %s", error.message);
	/* JSON and XML take no notice of the flag. */
	if (path_has_extension(path, "hex"))
		output->flags = TEDS_ENCODE_HEX;
	output->by_name = !format && output_follow_name(output);
	if (!format && !chip && !hex && !output->by_name)
		format = fallback;
	if (!format || strcasecmp(format, "hex") == 0)
		return EXIT_DONE;
	if (strcasecmp(format, "text") == 0 || strcasecmp(format, "bits") == 0)
		output->view = strcasecmp(format, "text") == 0 ? VIEW_TEXT : VIEW_BITS;
	else if (teds_form_parse(format, &output->form, NULL))
		return print_usage_error(invocation, "--format cannot be \"%s\": choose %s", format,
					 output_options[0].help);
	if (hex && (output->view != VIEW_FORM || is_markup(output->form)))
		return print_usage_error(invocation, "--hex goes with a binary form, not with %s",
					 format);
	if (output->path && output->view != VIEW_FORM)
		return print_usage_error(
			invocation,
			"--output goes with a --format such as json or ted; %s goes to standard output",
			format);
	return EXIT_DONE;
}

enum exit_status output_expect(const struct invocation *invocation, struct output *output,
			       size_t count)
{
	output->several = count > 1;
	if (count <= 1 || output->view != VIEW_FORM)
		return EXIT_DONE;
	if (output->form != TEDS_FORM_JSON || output->path)
		return print_usage_error(
			invocation,
			"this output holds one TEDS, but there are %zu: name one, or print them as text or JSON",
			count);
	output->flags |= TEDS_ENCODE_ONE_LINE;
	return EXIT_DONE;
}

unsigned int stdout_flags(void)
{
	return isatty(STDOUT_FILENO) ? TEDS_ENCODE_HEX : 0;
}

static enum exit_status put_form(const struct output *output, const char *name,
				 const struct teds_document *document)
{
	unsigned int flags = output->flags | (output->path ? 0 : stdout_flags());
	struct teds_error error;
	enum teds_status status;
	uint8_t *data;
	size_t size;

	if (teds_encode(document, output_form(output, document), output->chip, flags, &data, &size,
			&error))
		return print_error(name, &error);
	status = output->path ? teds_file_write(output->path, data, size, &error) : TEDS_OK;
	if (!output->path)
		fwrite(data, 1, size, stdout);
	free(data);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

enum exit_status output_document(struct output *output, const char *name,
				 const struct teds_document *document)
{
	if (output->view == VIEW_FORM)
		return put_form(output, name, document);
	if (output->several && name) {
		fputs(output->shown++ ? "\n==> " : "==> ", stdout);
		put_escaped(stdout, name);
		fputs(" <==\n", stdout);
	}
	return output->view == VIEW_TEXT ? show_text(document) : show_bits(document);
}
