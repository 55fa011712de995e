// SPDX-License-Identifier: MIT
/* The wires on Linux's GPIO character device. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "stim/pins.h"

#define SEPARATORS ",:"
#define OPTIONAL (1U << PIN_POWER | 1U << PIN_NINT | 1U << PIN_NSDET)
/* A shorter sleep would take several times as long as was asked, so the caller spins. */
#define SHORTEST_SLEEP 100e-6
#define LONGEST_SLEEP 3600.0

static const char names[PIN_COUNT][6] = { "dclk", "din",  "nioe", "ntrig", "power",
					  "dout", "nack", "nint", "nsdet" };

struct gpio {
	struct pins pins;
	uint64_t masks[PIN_COUNT]; /* each pin's bit in the request; 0 if it is not wired */
	uint32_t nsdet;
	uint32_t plugs;
	int fd;
};

static double gpio_now(struct pins *pins)
{
	struct timespec time;

	(void)pins;
	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void drain_events(struct gpio *gpio)
{
	struct gpio_v2_line_event events[16];
	ssize_t size;

	do {
		size = read(gpio->fd, events, sizeof(events));
		for (ssize_t i = 0; i < size / (ssize_t)sizeof(*events); i++)
			gpio->plugs += gpio->masks[PIN_NSDET] && events[i].offset == gpio->nsdet;
	} while (size == sizeof(events));
}

static void gpio_idle(struct pins *pins, double until)
{
	struct gpio *gpio = (struct gpio *)pins;
	double left = fmin(until - gpio_now(pins), LONGEST_SLEEP);
	struct pollfd edges = { .fd = gpio->fd, .events = POLLIN };

	if (left >= SHORTEST_SLEEP &&
	    ppoll(&edges, 1, &(struct timespec){ (time_t)left, (long)(fmod(left, 1) * 1e9) },
		  NULL) > 0)
		drain_events(gpio);
}

static enum teds_status gpio_drive(struct pins *pins, enum pin pin, bool high,
				   struct teds_error *error)
{
	const struct gpio *gpio = (struct gpio *)pins;
	struct gpio_v2_line_values values = { high ? gpio->masks[pin] : 0, gpio->masks[pin] };

	if (values.mask && ioctl(gpio->fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) < 0)
		return error_system(error, errno, "cannot drive the line %s", names[pin]);
	return TEDS_OK;
}

static enum teds_status gpio_sense(struct pins *pins, struct pin_levels *levels,
				   struct teds_error *error)
{
	struct gpio *gpio = (struct gpio *)pins;
	struct gpio_v2_line_values values = { 0 };

	for (enum pin pin = PIN_DOUT; pin < PIN_COUNT; pin++)
		values.mask |= gpio->masks[pin];
	/* First, so that an edge after the levels were taken still wakes the next sleep. */
	drain_events(gpio);
	if (ioctl(gpio->fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) < 0)
		return error_system(error, errno, "cannot read the GPIO lines");
	levels->plugs = gpio->plugs;
	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		levels->high[pin] = values.bits & gpio->masks[pin];
	levels->high[PIN_NINT] |= !gpio->masks[PIN_NINT];
	return TEDS_OK;
}

static void gpio_close(struct pins *pins)
{
	close(((struct gpio *)pins)->fd);
	free(pins);
}

static enum teds_status parse_lines(const char *text, struct gpio *gpio,
				    struct gpio_v2_line_request *request, struct teds_error *error)
{
	while (*text) {
		const char *word = ++text;
		size_t length = strcspn(word, "=" SEPARATORS);
		uint64_t offset;
		enum pin pin = 0;

		while (pin < PIN_COUNT && !text_is(word, length, names[pin]))
			pin++;
		text += length;
		if (pin == PIN_COUNT || gpio->masks[pin] || *text++ != '=' ||
		    !text_read_unsigned(&text, &offset) || offset > UINT16_MAX ||
		    !strchr(SEPARATORS, *text))
			return error_set(
				error, TEDS_ERR_SYNTAX,
				"cannot understand \"%.40s\": give NAME=LINE once for each of dclk, din, dout, nioe, ntrig and nack, and if wired nint, nsdet and power",
				word);
		if (pin == PIN_NSDET)
			gpio->nsdet = (uint32_t)offset;
		gpio->masks[pin] = UINT64_C(1) << request->num_lines;
		request->offsets[request->num_lines++] = (uint32_t)offset;
	}
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		if (!gpio->masks[pin] && !(OPTIONAL & 1U << pin))
			return error_set(error, TEDS_ERR_SYNTAX, "the link lacks %s=LINE",
					 names[pin]);
	}
	return TEDS_OK;
}

static void configure(const uint64_t *masks, struct gpio_v2_line_config *config)
{
	uint64_t high = masks[PIN_DCLK] | masks[PIN_NIOE] | masks[PIN_NTRIG] | masks[PIN_POWER];

	config->flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
	config->num_attrs = 3;
	config->attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS;
	config->attrs[0].attr.flags = GPIO_V2_LINE_FLAG_OUTPUT;
	config->attrs[0].mask = high | masks[PIN_DIN];
	config->attrs[1].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	config->attrs[1].attr.values = high;
	config->attrs[1].mask = high | masks[PIN_DIN];
	config->attrs[2].attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS;
	config->attrs[2].attr.flags =
		config->flags | GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING;
	config->attrs[2].mask = masks[PIN_NACK] | masks[PIN_NINT] | masks[PIN_NSDET];
}

static enum teds_status request_lines(const char *path, struct gpio_v2_line_request *request,
				      struct teds_error *error)
{
	int chip = open(path, O_RDWR | O_CLOEXEC);
	int failure;

	if (chip < 0)
		return error_system(error, errno, "cannot open %s", path);
	failure = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, request) < 0 ? errno : 0;
	close(chip);
	if (failure)
		return error_system(
			error, failure,
			"cannot have those lines of %s, which must be a GPIO chip's, distinct and free",
			path);
	fcntl(request->fd, F_SETFL, O_NONBLOCK);
	return TEDS_OK;
}

enum teds_status gpio_pins_open(const char *wiring, struct pins **pins, struct teds_error *error)
{
	struct gpio gpio = { .pins = { gpio_now, gpio_idle, gpio_drive, gpio_sense, gpio_close } };
	struct gpio_v2_line_request request = { .consumer = "teds-stim" };
	size_t length = strcspn(wiring, SEPARATORS);
	const char *prefix = is_digit(*wiring) ? "/dev/gpiochip" : "/dev/";
	enum teds_status status = parse_lines(wiring + length, &gpio, &request, error);
	char path[PATH_MAX];
	struct gpio *made;

	text_print(path, sizeof(path), "%s%.*s", memchr(wiring, '/', length) ? "" : prefix,
		   (int)length, wiring);
	configure(gpio.masks, &request.config);
	if (!status)
		status = request_lines(path, &request, error);
	if (status)
		return status;
	gpio.fd = request.fd;
	made = malloc(sizeof(*made));
	if (!made) {
		close(gpio.fd);
		return error_no_memory(error);
	}
	*made = gpio;
	*pins = &made->pins;
	return TEDS_OK;
}
