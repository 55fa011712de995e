// SPDX-License-Identifier: MIT
/* A sensor as variables: its nodes' udev properties, and the environment of the hooks. */
#include <ctype.h>
#include <inttypes.h>
#include <math.h>

#include "sensor/sensor.h"
#include "helper.h"

/* udev imports 16 KiB in all, and a sensor's text can be longer. */
#define VALUE_SIZE 1024
#define NAME_SIZE 64

void put_variable(struct buffer *lines, const char *name, const char *value)
{
	char escaped[VALUE_SIZE];

	if (!value || !*value)
		return;
	teds_text_escape(value, escaped, sizeof(escaped));
	buffer_printf(lines, "%s=%s\n", name, escaped);
}

void put_number(struct buffer *lines, const char *name, uint64_t value)
{
	buffer_printf(lines, "%s=%" PRIu64 "\n", name, value);
}

static void put_template(struct buffer *lines, const struct teds_document *document)
{
	const struct teds_section *section = NULL;
	const struct teds_template *first = NULL;

	while (!first && (section = teds_document_next_section(document, section)))
		first = teds_section_template(section);
	if (!first)
		return;
	buffer_put_text(lines, "TEDS_TEMPLATE=");
	if (teds_template_manufacturer_id(first))
		buffer_printf(lines, "%" PRIu32 "/", teds_template_manufacturer_id(first));
	buffer_printf(lines, "%" PRIu32 "\n", teds_template_id(first));
}

static void put_identity(struct buffer *lines, const struct teds_document *document)
{
	const struct teds_basic *basic = teds_document_basic(document);
	const char *manufacturer = teds_document_manufacturer(document);

	if (!basic)
		return;
	if (manufacturer)
		put_variable(lines, "TEDS_MANUFACTURER", manufacturer);
	else
		put_number(lines, "TEDS_MANUFACTURER", basic->manufacturer_id);
	put_number(lines, "TEDS_MANUFACTURER_ID", basic->manufacturer_id);
	put_number(lines, "TEDS_MODEL", basic->model);
	put_variable(lines, "TEDS_MODEL_NAME", teds_document_model_name(document));
	put_number(lines, "TEDS_SERIAL", basic->serial);
}

static void put_contents(struct buffer *lines, const struct teds_document *document)
{
	char date[TEDS_DATE_TEXT_SIZE];
	int64_t due;

	put_identity(lines, document);
	put_template(lines, document);
	if (teds_document_calibration_due(document, &due))
		put_variable(lines, "TEDS_CAL_DUE", teds_date_format(due, date));
	put_variable(lines, "TEDS_REGISTER", teds_document_register(document));
	put_variable(lines, "TEDS_USER_TEXT", teds_document_user_text(document));
}

/* Named as by 'tedsctl config --format shell'. */
static void put_setting(struct buffer *lines, const char *setting, const char *suffix,
			const char *value)
{
	char name[NAME_SIZE];

	text_print(name, sizeof(name), "TEDS_%s%s", setting, suffix);
	for (char *c = name; *c; c++)
		*c = (char)toupper((unsigned char)*c);
	put_variable(lines, name, value);
}

static void put_report(struct buffer *lines, const struct report *report)
{
	const struct teds_setting *setting;
	struct buffer joined = { 0 };

	for (size_t i = 0; (setting = report_setting(report, i)); i++) {
		put_setting(lines, setting->name, "", setting->value);
		put_setting(lines, setting->name, "_UNIT", setting->unit);
	}
	if (report->passive)
		put_number(lines, "TEDS_PASSIVE", 1);
	for (size_t i = 0; i < report->warnings.count; i++)
		buffer_printf(&joined, "%s%s", i ? " | " : "", report->warnings.messages[i]);
	put_variable(lines, "TEDS_WARNINGS", buffer_text(&joined));
	lines->failed |= joined.failed || report->failed;
	buffer_release(&joined);
}

static void put_channel(struct buffer *lines, const struct channel_report *entry)
{
	const struct teds_channel_info *info = entry->channel ? &entry->channel->info : NULL;

	put_variable(lines, "TEDS_CHANNEL", entry->name);
	if (!info) {
		put_variable(lines, "TEDS_CHANNEL_MESSAGE", entry->error.message);
		return;
	}
	put_variable(lines, "TEDS_CHANNEL_DEVICE", info->device);
	put_variable(lines, "TEDS_CHANNEL_INPUT", info->input);
	put_variable(lines, "TEDS_CHANNEL_UNIT", info->unit);
	if (!isnan(info->line.scale))
		buffer_printf(lines, "TEDS_CHANNEL_SCALE=%.12g\nTEDS_CHANNEL_OFFSET=%.12g\n",
			      info->line.scale, info->line.offset);
}

void put_port_variables(struct buffer *lines, const struct inventory *inventory)
{
	put_variable(lines, "TEDS_PORT", inventory->port);
	put_variable(lines, "TEDS_LABEL", inventory->sensors->port->label);
}

void put_sensor_variables(struct buffer *lines, const struct report *report)
{
	const struct teds_sensor *sensor = report->sensor;
	char urn[TEDS_URN_TEXT_SIZE];

	put_port_variables(lines, report->inventory);
	put_variable(lines, "TEDS_URN", teds_urn_format(sensor->urns[0], urn));
	put_variable(lines, "TEDS_STATE", teds_sensor_state_name(sensor->result.code));
	if (sensor->result.code)
		put_variable(lines, "TEDS_MESSAGE", sensor->result.message);
	if (sensor->document)
		put_contents(lines, sensor->document);
	put_report(lines, report);
	if (report->channels)
		put_channel(lines, report->channels);
}
