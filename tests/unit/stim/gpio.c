// SPDX-License-Identifier: MIT
/*
 * The GPIO link, edge by edge against the simulated STIM's pins and on its clock. The wrappers
 * stand in for the kernel. If GPIO_SIM_CHIP names a chip of gpio-sim, they pass each call on to the
 * real one instead, and carry the levels between its sysfs files and the pins.
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <math.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "stim/pins.h"
#include "support/stim.h"

#define NEEDED "NACK=3,dclk=17,din=4,dout=27,nioe=0,ntrig=9"
#define WIRING NEEDED ",nsdet=5,nint=22,power=11"
#define BOTH_EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

static const uint32_t offsets[PIN_COUNT] = { 17, 4, 0, 9, 11, 27, 3, 22, 5 };

static const char *chip;
static struct pins *module;
static struct teds_stim_link *host;
static struct teds_stim *stim;
static struct gpio_v2_line_request request;
static struct pin_levels shown;
static bool driven[PIN_COUNT];
static time_t started; /* Check, too, looks at the clock, which must not go back */
static int event_pipe = -1;
static char edges[128]; /* the first: a capital for a rise, of DCLK, DIN, NIOE, NTRIG or POWER */

/* NOLINTBEGIN(bugprone-reserved-identifier) */
int __real_ioctl(int fd, unsigned long code, ...);
int __wrap_ioctl(int fd, unsigned long code, ...);
int __real_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *time,
		 const sigset_t *set);
int __wrap_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *time,
		 const sigset_t *set);
int __real_clock_gettime(clockid_t clock, struct timespec *time);
int __wrap_clock_gettime(clockid_t clock, struct timespec *time);
/* NOLINTEND(bugprone-reserved-identifier) */

/* Unlike ck_assert(), this costs no system call where it holds. */
#define expect(condition) \
	((condition) ? (void)0 : ck_abort_msg("%s: %s", #condition, error.message))

static uint64_t mask_of(enum pin pin)
{
	for (uint32_t i = 0; i < request.num_lines; i++) {
		if (request.offsets[i] == offsets[pin])
			return UINT64_C(1) << i;
	}
	return 0;
}

static const struct gpio_v2_line_attribute *attribute_of(enum pin pin, uint32_t id)
{
	for (uint32_t i = 0; i < request.config.num_attrs; i++) {
		if (request.config.attrs[i].attr.id == id &&
		    request.config.attrs[i].mask & mask_of(pin))
			return &request.config.attrs[i].attr;
	}
	return NULL;
}

static uint64_t flags_of(enum pin pin)
{
	const struct gpio_v2_line_attribute *own = attribute_of(pin, GPIO_V2_LINE_ATTR_ID_FLAGS);

	return !mask_of(pin) ? 0 : own ? own->flags : request.config.flags;
}

/* Writes @text, or else reads a level. The files stay open: a guest is slow to look them up. */
static bool use_sysfs(enum pin pin, const char *text)
{
	static int fds[PIN_COUNT];
	char path[128], level = 0;

	if (!fds[pin]) {
		snprintf(path, sizeof(path), "/sys/bus/gpio/devices/%s/sim_gpio%u/%s", chip,
			 offsets[pin], text ? "pull" : "value");
		fds[pin] = open(path, text ? O_WRONLY : O_RDONLY);
	}
	expect((text ? pwrite(fds[pin], text, strlen(text), 0) : pread(fds[pin], &level, 1, 0)) >
	       0);
	return level == '1';
}

/* Returns whether an event is on its way. */
static bool show_level(enum pin pin, bool high)
{
	struct gpio_v2_line_event event = { .offset = offsets[pin] };
	bool watched = (flags_of(pin) & BOTH_EDGES) == BOTH_EDGES;

	if (shown.high[pin] == high)
		return false;
	shown.high[pin] = high;
	if (chip)
		use_sysfs(pin, high ? "pull-up" : "pull-down");
	else if (watched)
		expect(write(event_pipe, &event, sizeof(event)) == sizeof(event));
	return watched;
}

static bool show_inputs(void)
{
	struct pin_levels levels;
	bool any = false;

	expect(module->sense(module, &levels, &error) == TEDS_OK);
	if (levels.plugs - shown.plugs == 2)
		any = show_level(PIN_NSDET, true);
	shown.plugs = levels.plugs;
	for (enum pin pin = PIN_DOUT; pin < PIN_COUNT; pin++)
		any |= show_level(pin, levels.high[pin]);
	/* The kernel's events come from a thread. */
	if (any)
		expect(poll(&(struct pollfd){ .fd = request.fd, .events = POLLIN }, 1, 20000) == 1);
	return any;
}

static void carry_output(enum pin pin, bool high)
{
	size_t length = strlen(edges);

	expect(flags_of(pin) == GPIO_V2_LINE_FLAG_OUTPUT);
	if (chip)
		high = use_sysfs(pin, NULL);
	if (driven[pin] != high && length + 1 < sizeof(edges))
		edges[length] = (high ? "CDETP" : "cdetp")[pin];
	driven[pin] = high;
	expect(module->drive(module, pin, high, &error) == TEDS_OK);
}

static void grant(struct gpio_v2_line_request *asked)
{
	int ends[2];

	if (!chip) {
		expect(pipe(ends) == 0);
		asked->fd = ends[0];
		event_pipe = ends[1];
	}
	request = *asked;
	for (enum pin pin = 0; pin < PIN_DOUT; pin++) {
		const struct gpio_v2_line_attribute *start =
			attribute_of(pin, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);

		driven[pin] = pin != PIN_DIN;
		if (mask_of(pin))
			carry_output(pin, start && start->values & mask_of(pin));
	}
	for (enum pin pin = PIN_DOUT; pin < PIN_COUNT; pin++)
		shown.high[pin] = flags_of(pin) & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
}

int __wrap_ioctl(int fd, unsigned long code, ...) /* NOLINT(bugprone-reserved-identifier) */
{
	struct gpio_v2_line_values *values;
	va_list arguments;
	void *argument;

	va_start(arguments, code);
	values = argument = va_arg(arguments, void *);
	va_end(arguments);
	if (!module)
		return __real_ioctl(fd, code, argument);
	if (chip && __real_ioctl(fd, code, argument) < 0)
		return -1;
	if (code == GPIO_V2_GET_LINE_IOCTL)
		grant(argument);
	for (enum pin pin = 0; pin < PIN_COUNT && code != GPIO_V2_GET_LINE_IOCTL; pin++) {
		if (code == GPIO_V2_LINE_SET_VALUES_IOCTL && values->mask & mask_of(pin))
			carry_output(pin, values->bits & mask_of(pin));
		if (code == GPIO_V2_LINE_GET_VALUES_IOCTL && !chip && shown.high[pin])
			values->bits |= values->mask & mask_of(pin);
	}
	if (code != GPIO_V2_LINE_GET_VALUES_IOCTL)
		show_inputs();
	return 0;
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wrap_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *time, const sigset_t *set)
{
	double until = module->now(module) + (double)time->tv_sec + (double)time->tv_nsec * 1e-9;

	while (poll(fds, count, 0) == 0 && module->now(module) < until) {
		module->idle(module, until);
		show_inputs();
	}
	return __real_ppoll(fds, count, &(struct timespec){ 0 }, set);
}

/* Each look at the clock takes 30 us, or a host that spins would never get on. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
	if (!module || !request.num_lines)
		return __real_clock_gettime(clock, time);
	module->idle(module, module->now(module) + 30e-6);
	show_inputs();
	time->tv_sec = started + (time_t)module->now(module);
	time->tv_nsec = (long)(fmod(module->now(module), 1) * 1e9);
	return 0;
}

static enum teds_status wire_up(const char *wiring, const char *faults)
{
	struct timespec real;
	char name[128];

	clock_gettime(CLOCK_MONOTONIC, &real);
	started = real.tv_sec + 1;
	chip = getenv("GPIO_SIM_CHIP");
	put_stim_meta(2, QUICK);
	put_stim_channel(1, TEDS_STIM_SENSOR, 0, "00 02 000C 0000", QUICK);
	put_stim_channel(2, TEDS_STIM_ACTUATOR, 0, "00 02 000C 0000", QUICK);
	put_stim_text("data-1", "0x02a5");
	put_stim_text("faults", faults);
	assert_ok(sim_pins_open(context, strchr(stim_link_name, '/'), &module, &error));
	snprintf(name, sizeof(name), "gpio:%s,%s", chip ? chip : "/dev/null", wiring);
	assert_ok(teds_stim_link_open(context, name, &host, &error));
	return teds_stim_open(context, host, 10, &stim, &error);
}

static void tear_down(void)
{
	teds_stim_close(stim);
	host->close(host);
	module->close(module);
	close(event_pipe);
	module = NULL;
	event_pipe = -1;
	memset(&request, 0, sizeof(request));
	memset(&shown, 0, sizeof(shown));
	memset(edges, 0, sizeof(edges));
	remove_stim_folder();
}

START_TEST(a_module_is_read_and_driven)
{
	/* A0 00, top bit first. */
	static const char address[] = "e"
				      "cDC"
				      "cdC"
				      "cDC"
				      "cdC"
				      "cCcCcCcC"
				      "cCcCcCcCcCcCcCcC";

	assert_ok(wire_up(_i ? NEEDED : WIRING, _i ? "no-last-nack" : ""));
	ck_assert_mem_eq(edges, address, strlen(address));
	assert_ok(teds_stim_read(stim, 1, 0, 0, &error));
	ck_assert(teds_stim_channel(stim, 1)->values[0] == 677);
	assert_ok(teds_stim_write(stim, 2, 0, &(double){ 346 }, 1, &error));
	assert_ok(teds_stim_read(stim, 2, 0, 0, &error));
	ck_assert_mem_eq(teds_stim_channel(stim, 2)->bytes, "\x01\x5a", 2);
	ck_assert_int_eq(teds_stim_wait_interrupt(stim, 1, &error),
			 _i ? TEDS_ERR_NOT_FOUND : TEDS_OK);
}
END_TEST

START_TEST(power_follows_the_plug)
{
	assert_ok(wire_up(WIRING, "plug 5\nvanish data-1"));
	ck_assert_mem_eq(edges, "pPe", 3);
	assert_fails(teds_stim_read(stim, 1, 0, 0, &error), TEDS_ERR_DISCONNECTED, "unplugged");
	ck_assert(!driven[PIN_POWER] && driven[PIN_NIOE] && driven[PIN_DCLK]);
}
END_TEST

START_TEST(a_swap_between_two_looks_is_seen_by_its_edges)
{
	assert_fails(wire_up(WIRING, "swap meta"), TEDS_ERR_DISCONNECTED, "swapped");
}
END_TEST

START_TEST(a_silent_module_times_out)
{
	assert_fails(wire_up(NEEDED, "vanish meta"), TEDS_ERR_DISCONNECTED, "did not answer");
	ck_assert(driven[PIN_NIOE]);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, make_stim_folder, tear_down);
	tcase_add_loop_test(tests, a_module_is_read_and_driven, 0, 2);
	tcase_add_test(tests, power_follows_the_plug);
	tcase_add_test(tests, a_swap_between_two_looks_is_seen_by_its_edges);
	tcase_add_test(tests, a_silent_module_times_out);
}
