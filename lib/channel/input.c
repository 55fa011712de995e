// SPDX-License-Identifier: MIT
/* An input of an IIO converter, as sysfs describes it. Samples are not taken here. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "channel/channel.h"
#include "base/error.h"
#include "base/text.h"

#define FILE_NAME_SIZE (2 * (size_t)INPUT_NAME_SIZE)
#define VALUE_SIZE 256

static const struct {
	const char *type;
	const char *unit;
	double milli;
} kinds[] = {
	{ "voltage", "V", 1e-3 },
	{ "current", "A", 1e-3 },
	{ "resistance", "Ohm", 1 },
};

char *iio_path(char path[IIO_PATH_SIZE], const char *device, const char *file)
{
	text_print(path, IIO_PATH_SIZE, "%s%s/%s/%s",
		   sysfs_is_redirected() ? sysfs_class_path() : "/sys/bus/iio",
		   sysfs_is_redirected() ? "/iio" : "/devices", device, file);
	return path;
}

int input_open_file(const struct converter_input *input, const char *file, int flags)
{
	char path[IIO_PATH_SIZE];

	return open(iio_path(path, input->device, file), flags | O_CLOEXEC);
}

static bool has_file(const struct converter_input *input, const char *file)
{
	char path[IIO_PATH_SIZE];

	return access(iio_path(path, input->device, file), F_OK) == 0;
}

static bool file_says(const char *device, const char *file, const char *wanted)
{
	char path[IIO_PATH_SIZE];
	char text[VALUE_SIZE];

	return !attribute_read(open(iio_path(path, device, file), O_RDONLY | O_CLOEXEC), text,
			       sizeof(text)) &&
	       strcmp(text, wanted) == 0;
}

static enum teds_status find_device(const char *name, struct converter_input *input,
				    struct teds_error *error)
{
	char path[IIO_PATH_SIZE];
	DIR *folder = opendir(iio_path(path, "", ""));
	const struct dirent *entry;
	size_t count = 0;

	if (!folder && errno != ENOENT)
		return error_system(error, errno, "%s", path);
	while (folder && (entry = readdir(folder))) {
		const char *device = entry->d_name;

		if (!text_starts_with(device, INPUT_PREFIX) ||
		    (strcmp(device + strlen(INPUT_PREFIX), name) != 0 &&
		     !file_says(device, "name", name) && !file_says(device, "label", name)))
			continue;
		text_print(input->device, sizeof(input->device), "%s", device);
		count++;
	}
	if (folder)
		closedir(folder);
	if (count > 1)
		return error_set(error, TEDS_ERR_AMBIGUOUS,
				 "%zu converters are called %s; name one by its label, or as %s",
				 count, name, input->device);
	if (!count)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "no IIO converter has the name or label %s; is its driver loaded?",
				 name);
	return TEDS_OK;
}

/* The input's own file, or the one that it shares: in_voltage0_scale, in_voltage_scale, ... */
static bool find_file(const struct converter_input *input, const char *attribute,
		      char file[FILE_NAME_SIZE])
{
	int type = (int)strcspn(input->name, "0123456789_-");
	char of_type[INPUT_NAME_SIZE + 8];
	char own[INPUT_NAME_SIZE + 8];

	text_print(own, sizeof(own), "in_%s_", input->name);
	text_print(of_type, sizeof(of_type), "in_%.*s%s%.*s_", type, input->name,
		   strchr(input->name, '-') ? "-" : "", strchr(input->name, '-') ? type : 0,
		   input->name);
	for (const char *const *prefix = (const char *const[]){ own, of_type, "in_", "", NULL };
	     *prefix; prefix++) {
		text_print(file, FILE_NAME_SIZE, "%s%s", *prefix, attribute);
		if (has_file(input, file))
			return true;
	}
	return false;
}

static int read_attribute(const struct converter_input *input, const char *attribute, char *text,
			  size_t size)
{
	char file[FILE_NAME_SIZE];

	*text = '\0';
	if (!find_file(input, attribute, file))
		return ENOENT;
	return attribute_read(input_open_file(input, file, O_RDONLY), text, size);
}

/* From a type such as "le:s24/32>>0". */
static bool limits_from_type(struct converter_input *input, const char *type)
{
	const char *sign = strchr(type, ':');
	const char *digits = sign && sign[1] ? sign + 2 : "";
	uint64_t bits;

	if (!sign || !text_read_unsigned(&digits, &bits) || !bits || bits > 64)
		return false;
	input->lowest = to_lower(sign[1]) == 's' ? -ldexp(1, (int)bits - 1) : 0;
	input->highest = input->lowest + ldexp(1, (int)bits) - 1;
	return true;
}

/* Returns whether the converter has such an input. */
static bool find_limits(struct converter_input *input, double stated)
{
	char file[FILE_NAME_SIZE];
	char text[VALUE_SIZE];
	const char *next = text + 1;
	bool buffered;

	text_print(file, sizeof(file), "scan_elements/in_%s_type", input->name);
	buffered = !attribute_read(input_open_file(input, file, O_RDONLY), text, sizeof(text));
	if (!buffered || !limits_from_type(input, text)) {
		input->lowest = -stated - 1;
		input->highest = stated;
		if (!read_attribute(input, "raw_available", text, sizeof(text)) && *text == '[') {
			input->lowest = text_to_double(next, &next);
			text_to_double(next, &next);
			input->highest = text_to_double(next, &next);
		}
	}
	if (!isnan(stated))
		input->highest = stated;
	text_print(file, sizeof(file), "in_%s_raw", input->name);
	return buffered || has_file(input, file);
}

static enum teds_status input_of_port(const struct teds_channel_list *list, const char *name,
				      char text[VALUE_SIZE], struct teds_error *error)
{
	struct teds_port *port;
	enum teds_status status = teds_port_open(list->context, name, &port, error);
	int number;

	if (status)
		return status;
	number = sysfs_read_text(port, PORT_ITSELF, "input", text, VALUE_SIZE);
	teds_port_close(port);
	if (number == ENODEV)
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "the converter in the device tree has no driver yet; see dmesg");
	if (!text_starts_with(text, INPUT_PREFIX) || !strchr(text, '/'))
		return error_set(error, TEDS_ERR_NOT_FOUND,
				 "it has no input, and its port no io-channels");
	return TEDS_OK;
}

static enum teds_status describe(const char *device, double counts, struct converter_input *input,
				 struct teds_error *error)
{
	if (!find_limits(input, counts))
		return error_set(error, TEDS_ERR_NOT_FOUND, "%s has no input %s with raw readings",
				 device, input->name);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (text_starts_with(input->name, kinds[i].type)) {
			input->unit = kinds[i].unit;
			input->milli = kinds[i].milli;
		}
	}
	if (!input->unit)
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s of %s is no voltage, current or resistance", input->name,
				 device);
	if (!find_file(input, "scale", input->scale_file))
		return error_set(error, TEDS_ERR_UNSUPPORTED,
				 "%s of %s has no scale, so its counts mean nothing", input->name,
				 device);
	input->shares_scale = !strstr(input->scale_file, input->name);
	return TEDS_OK;
}

enum teds_status input_find(const struct teds_channel_list *list,
			    const struct teds_channel_config *config, struct converter_input *input,
			    struct teds_error *error)
{
	enum teds_status status = TEDS_OK;
	const char *device;
	char text[VALUE_SIZE];
	char *slash;

	*input = (struct converter_input){ 0 };
	if (config->input)
		text_print(text, sizeof(text), "%s", config->input);
	else
		status = input_of_port(list, config->port, text, error);
	if (status)
		return status;
	slash = text + strlen(text);
	while (*slash != '/' && slash > text)
		slash--;
	*slash++ = '\0';
	device = text + strlen(INPUT_PREFIX);
	text_print(input->name, sizeof(input->name), "%s",
		   text_starts_with(slash, "in_") ? slash + strlen("in_") : slash);
	for (char *c = input->name; *c; c++)
		*c = to_lower(*c);
	status = find_device(device, input, error);
	return status ? status : describe(device, config->counts, input, error);
}

static int read_number(const struct converter_input *input, const char *attribute, double *value)
{
	char text[VALUE_SIZE];
	const char *end;
	int number = read_attribute(input, attribute, text, sizeof(text));

	if (number)
		return number;
	*value = text_to_double(text, &end);
	return end == text || *end || !isfinite(*value) ? EPROTO : 0;
}

enum teds_status input_conversion(const struct converter_input *input,
				  struct teds_conversion *conversion, struct teds_error *error)
{
	double offset = 0;
	double scale = 0;
	int number = read_number(input, "offset", &offset);

	if (!number || number == ENOENT)
		number = read_number(input, "scale", &scale);
	if (number || scale == 0)
		return error_system(error, number ? number : EPROTO,
				    "cannot read the scale of %s/%s", input->device, input->name);
	conversion->scale = scale * input->milli;
	conversion->offset = offset * conversion->scale;
	return TEDS_OK;
}

void input_scales(const struct converter_input *input, char scales[SCALES_SIZE])
{
	/* "[LEAST STEP MOST]" is how a driver offers a trim, rather than ranges. */
	if (read_attribute(input, "scale_available", scales, SCALES_SIZE) || *scales == '[')
		*scales = '\0';
}
