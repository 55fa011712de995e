// SPDX-License-Identifier: MIT
/* The channels: those of the sensors that were read, and the virtual TEDS of channels.conf. */
#include "tblock/model.h"

#include <stdlib.h>
#include <string.h>
#include <teds/channel.h>

#include "base/error.h"
#include "base/text.h"

void xdcr_free(struct xdcr *xdcr)
{
	property_list_free(xdcr->properties);
	property_list_free(xdcr->copy);
	buffer_release(&xdcr->nodes);
	buffer_release(&xdcr->warnings);
	free(xdcr->source);
	free(xdcr->name);
	free(xdcr);
}

const struct property_list *xdcr_properties(const struct xdcr *xdcr)
{
	return xdcr->fault.code ? NULL : xdcr->properties;
}

void model_forget(struct teds_tblock *block, size_t keep)
{
	for (;;) {
		struct xdcr **oldest = NULL, *gone;
		size_t count = 0;

		for (struct xdcr **link = &block->xdcrs; *link; link = &(*link)->next) {
			count += (*link)->left != 0;
			if ((*link)->left && (!oldest || (*link)->left < (*oldest)->left))
				oldest = link;
		}
		if (!oldest || count <= keep)
			return;
		gone = *oldest;
		*oldest = gone->next;
		xdcr_free(gone);
	}
}

/* The same chip or file is the same channel, unless it has been given another identity. */
static bool is_same(const struct xdcr *xdcr, const char *name, const char *source,
		    const struct teds_document *sound)
{
	if (strcmp(xdcr->name, name) != 0 || strcmp(xdcr->source, source) != 0)
		return false;
	if (!sound || !xdcr->properties)
		return !xdcr->left || !xdcr->properties;
	return basic_id_of(sound) == basic_id_of(xdcr->properties->document);
}

/* NULL without memory. */
static struct xdcr *meet(struct teds_tblock *block, struct interface *interface, const char *name,
			 const char *source, const struct teds_document *sound)
{
	struct xdcr **link = &block->xdcrs, *xdcr;

	while (*link && ((*link)->interface != interface || !is_same(*link, name, source, sound)))
		link = &(*link)->next;
	if (!*link) {
		xdcr = calloc(1, sizeof(*xdcr));
		if (!xdcr)
			return NULL;
		*xdcr = (struct xdcr){ .interface = interface,
				       .source = strdup(source),
				       .name = strdup(name),
				       .id = ++block->last_channel_id };
		if (!xdcr->source || !xdcr->name) {
			xdcr_free(xdcr);
			return NULL;
		}
		*link = xdcr;
	}
	(*link)->seen = true;
	(*link)->purged = false;
	(*link)->left = 0;
	return *link;
}

/* Takes over @document, of which nothing is used after a @fault. */
static enum teds_status load(struct xdcr *xdcr, struct teds_document *document,
			     const struct teds_error *fault, struct teds_error *error)
{
	struct property_list *list, *old = xdcr ? xdcr->properties : NULL;

	if (xdcr) {
		xdcr->fault = *fault;
		property_list_free(xdcr->copy);
		xdcr->copy = NULL;
	}
	if (!xdcr || fault->code) {
		teds_document_free(document);
		return xdcr ? TEDS_OK : error_no_memory(error);
	}
	if (property_list_new(document, &list, &xdcr->fault))
		return error_copy(error, &xdcr->fault);
	for (struct property *each = old ? old->first : NULL; each; each = each->next) {
		struct property *heir = each->hidden ? property_named(list, each->name) : NULL;

		if (heir)
			heir->hidden = true;
	}
	property_list_free(old);
	xdcr->properties = list;
	xdcr->membership = membership_of(document);
	return TEDS_OK;
}

/* Those of @interface that were not met have gone. */
static void settle(struct teds_tblock *block, const struct interface *interface)
{
	for (struct xdcr *xdcr = block->xdcrs; xdcr; xdcr = xdcr->next) {
		if (xdcr->interface == interface && !xdcr->seen && !xdcr->left)
			xdcr->left = ++block->departures;
		xdcr->seen = false;
	}
	model_regroup(block);
	model_forget(block, MAX_INACTIVE);
}

static bool note_sensor(struct xdcr *xdcr, const struct teds_sensor *sensor)
{
	const char *text;

	buffer_release(&xdcr->nodes);
	buffer_release(&xdcr->warnings);
	for (size_t i = 0; teds_sensor_node(sensor, i); i++) {
		struct xdcr_node node = { .urn = teds_sensor_node(sensor, i) };

		text = teds_sensor_chip(sensor, i);
		text_print(node.chip, sizeof(node.chip), "%s", text ? text : "");
		buffer_append(&xdcr->nodes, &node, sizeof(node));
	}
	for (size_t i = 0; (text = teds_sensor_warning(sensor, i)); i++)
		buffer_append(&xdcr->warnings, text, strlen(text) + 1);
	return !xdcr->nodes.failed && !xdcr->warnings.failed;
}

static enum teds_status take_sensor(struct teds_tblock *block, struct interface *interface,
				    struct teds_sensor *sensor, struct teds_error *error)
{
	const char *label = teds_port_label(teds_sensor_port(sensor));
	const char *source = teds_sensor_name(sensor);
	char name[PORT_LABEL_SIZE + DEVICE_NAME_SIZE];
	const struct teds_document *document;
	struct teds_error fault = { 0 };
	enum teds_status status = teds_sensor_document(sensor, &document, &fault);
	struct xdcr *xdcr;

	/* A chip without a TEDS is no transducer. */
	if (status == TEDS_ERR_BLANK || status == TEDS_ERR_UNSUPPORTED)
		return TEDS_OK;
	text_print(name, sizeof(name), "%s%s%s", label, *label ? " " : "", source);
	xdcr = meet(block, interface, name, source, status ? NULL : document);
	if (xdcr && !note_sensor(xdcr, sensor))
		return error_no_memory(error);
	return load(xdcr, teds_sensor_take_document(sensor), &fault, error);
}

enum teds_status model_take_sensors(struct teds_tblock *block, struct interface *interface,
				    const struct teds_sensor_list *sensors,
				    struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t i = 0; !status && sensors && i < teds_sensor_list_count(sensors); i++)
		status = take_sensor(block, interface, teds_sensor_list_get(sensors, i), error);
	settle(block, interface);
	return status;
}

static enum teds_status take_file(struct teds_tblock *block,
				  const struct teds_channel_config *config,
				  struct teds_error *error)
{
	struct teds_document *document;
	struct teds_error fault = { 0 };

	if (!teds_decode_file(block->context, config->file, TEDS_FORM_AUTO, &document, &fault)) {
		fault.code = TEDS_OK;
		if (!document->has_basic)
			error_format(&fault, TEDS_ERR_UNSUPPORTED, "%s: not a TEDS of IEEE 1451.4",
				     config->file);
	}
	return load(meet(block, NULL, config->name, config->file, fault.code ? NULL : document),
		    document, &fault, error);
}

enum teds_status model_load_virtual(struct teds_tblock *block, struct teds_error *error)
{
	const struct teds_channel_config *config;
	struct teds_channel_list *list;
	enum teds_status status;

	if (!HAVE_EXTRAS)
		return TEDS_OK;
	status = teds_channel_list_new(block->context, &list, error);
	if (status)
		return status;
	for (size_t i = 0; !status && (config = teds_channel_list_get(list, i)); i++) {
		if (config->file)
			status = take_file(block, config, error);
	}
	teds_channel_list_free(list);
	settle(block, NULL);
	return status;
}
