// SPDX-License-Identifier: MIT
/* A sensor as the SOURCE of a command. */
#include <string.h>

#include "arguments/sensors.h"

const struct command_option source_options[] = {
	{ "cached", 0, NULL, "take a sensor as last seen, without switching its port" },
	{ 0 },
};

enum exit_status print_source_error(const char *source, const struct teds_error *error)
{
	bool unknown = error->code == TEDS_ERR_NO_DRIVER || error->code == TEDS_ERR_NOT_FOUND;

	if (source && unknown && strchr(source, '.'))
		return print_failure("%s: No such file or directory, and no such port", source);
	return print_error(NULL, error);
}

enum exit_status source_find(const struct invocation *invocation, const char *source,
			     unsigned int flags, struct teds_sensor_list **list)
{
	struct teds_error error;

	if (option_value(invocation, "cached"))
		flags |= TEDS_READ_CACHED;
	if (teds_sensor_find(invocation->context, source, flags, list, &error))
		return print_source_error(source, &error);
	return EXIT_DONE;
}

enum exit_status sensor_report(const struct teds_sensor *sensor,
			       const struct teds_document **document)
{
	struct teds_error error;
	enum teds_status status = teds_sensor_document(sensor, document, &error);
	const char *warning;

	for (size_t i = 0; (warning = teds_sensor_warning(sensor, i)); i++)
		print_warning("%s", warning);
	if (*document)
		print_document_warnings(teds_sensor_name(sensor), *document);
	return status ? print_error(NULL, &error) : EXIT_DONE;
}

enum exit_status source_load_sensor(const struct invocation *invocation, const char *source,
				    unsigned int flags, struct teds_document **document)
{
	const struct teds_document *borrowed;
	struct teds_sensor_list *list;
	struct teds_sensor *sensor;
	struct teds_error error;
	enum exit_status status = source_find(invocation, source, flags, &list);

	*document = NULL;
	if (status)
		return status;
	if (teds_sensor_list_only(list, &sensor, &error)) {
		status = print_error(NULL, &error);
	} else {
		status = sensor_report(sensor, &borrowed);
		*document = teds_sensor_take_document(sensor);
	}
	teds_sensor_list_free(list);
	return status;
}
