// SPDX-License-Identifier: MIT
/* tedsctl doctor: what is wrong with the system and its ports, and what to do about it. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "print/calibration.h"

#define HOOK_DIRECTORY SYSCONFDIR "/teds/hooks.d"
#define RETRIGGER "run 'udevadm trigger -s mmi'"
#define THIN_MARGIN 0.9 /* of the longest rise */

enum verdict {
	FINE,
	NOTE,
	PROBLEM,
};

struct checkup {
	bool has_udev;
	unsigned int problems;
};

static void PRINTF_LIKE(3, 4)
	report(struct checkup *checkup, enum verdict verdict, const char *format, ...)
{
	static const char labels[][8] = { "ok", "note", "PROBLEM" };
	char text[2 * TEDS_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	printf("%-8s", labels[verdict]);
	put_escaped(stdout, HINTED(text));
	putchar('\n');
	checkup->problems += verdict == PROBLEM;
}

static bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

/* A folder that is missing is made on demand, if the nearest one above it allows that. */
static void check_folder(struct checkup *checkup, const char *path, const char *variable)
{
	char nearest[PATH_MAX];
	char *slash;

	snprintf(nearest, sizeof(nearest), "%s%s", *path == '/' ? "" : "./", path);
	while (!exists(nearest) && (slash = strrchr(nearest, '/')) && slash[1] + (slash > nearest))
		slash[slash == nearest] = '\0';
	if (access(nearest, W_OK | X_OK) == 0)
		report(checkup, FINE, "%s can be written", path);
	else
		report(checkup, PROBLEM,
		       "%s: %s; give it to the group teds with mode 2775, or set %s", path,
		       strerror(errno), variable);
}

static void check_hooks(struct checkup *checkup)
{
	DIR *directory = opendir(HOOK_DIRECTORY);
	const struct dirent *entry;
	struct stat file;

	if (!directory)
		return;
	while ((entry = readdir(directory))) {
		if (fstatat(dirfd(directory), entry->d_name, &file, 0) || !(file.st_mode & S_IXUSR))
			report(checkup, NOTE, HOOK_DIRECTORY "/%s does not run; use chmod +x",
			       entry->d_name);
	}
	closedir(directory);
}

static void check_rise(struct checkup *checkup, const struct teds_port *port)
{
	const char *name = teds_port_name(port);
	const double most = TEDS_MAX_RISE_NS / 1e3;
	uint64_t rise_ns;
	double rise;

	if (teds_port_get_counter(port, "rise_ns", &rise_ns, NULL))
		return;
	rise = (double)rise_ns / 1e3;
	report(checkup, rise < THIN_MARGIN * most ? FINE : NOTE,
	       "%s: the line rises in %.1f µs, a margin of %.1f µs to the limit of %.1f%s", name,
	       rise, most - rise, most,
	       rise < THIN_MARGIN * most ? "" : "; use a shorter cable or a stronger pull-up");
}

static void check_neighbours(struct checkup *checkup, const struct teds_port *port,
			     unsigned int traits)
{
	const char *name = teds_port_name(port);
	uint64_t value;

	if (!teds_port_get_counter(port, "netlink", &value, NULL) && value)
		report(checkup, NOTE,
		       "%s: open to owfs, and so to any local user's writes; to close it, run "
		       "'echo 0 >/sys/class/mmi/%s/netlink'",
		       name, name);
	if ((traits & TEDS_PORT_ATTACHED) && teds_port_class(port) == 2 &&
	    !teds_port_get_counter(port, "poll_ms", &value, NULL) && value)
		report(checkup, NOTE,
		       "%s: its polls would spoil the writes of owfs; if that uses this master, run "
		       "'echo 0 >/sys/class/mmi/%s/poll_ms'",
		       name, name);
}

static void check_line(struct checkup *checkup, const struct teds_port *port, unsigned int traits)
{
	static const char counters[][16] = { "read_errors", "write_errors", "search_errors" };
	const char *name = teds_port_name(port);
	enum teds_mode mode;
	uint64_t count;
	bool locked;

	if (!teds_port_get_mode(port, &mode, NULL) && mode == TEDS_MODE_DIGITAL &&
	    !(traits & TEDS_PORT_LEASED))
		report(checkup, PROBLEM,
		       "%s: digital mode cuts the signal; run 'tedsctl mode %s analog'", name,
		       name);
	if (!teds_port_get_counter(port, "holds", &count, NULL) && count)
		report(checkup, NOTE, "%s: locked by a measurement that is running", name);
	else if (!teds_port_get_locked(port, &locked, NULL) && locked)
		report(checkup, NOTE, "%s: locked; to scan or write, run 'tedsctl mode %s unlock'",
		       name, name);
	if (!(traits & TEDS_PORT_NOTICES_PLUGS))
		report(checkup, NOTE, "%s: cannot notice a plug; run 'tedsctl list --refresh'",
		       name);
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		if (!teds_port_get_counter(port, counters[i], &count, NULL) && count)
			report(checkup, NOTE,
			       "%s: %s is %" PRIu64
			       "; if it grows, check the cable and the pull-up",
			       name, counters[i], count);
	}
}

static void check_sensor(struct checkup *checkup, const struct teds_sensor *sensor)
{
	const char *name = teds_sensor_name(sensor);
	const struct teds_document *document;
	char date[TEDS_DATE_TEXT_SIZE];
	struct teds_error error;
	enum teds_status status = teds_sensor_document(sensor, &document, &error);
	struct calibration_dates dates = calibration_dates_of(status ? NULL : document);

	if (status)
		report(checkup,
		       status == TEDS_ERR_BLANK || status == TEDS_ERR_UNSUPPORTED ? NOTE : PROBLEM,
		       "%s", error.message);
	else if (is_dated_after(&dates, teds_date_today()))
		report(checkup, NOTE,
		       "%s: calibration dated %s, in the future: check CalDate and the clock", name,
		       teds_date_format(dates.latest, date));
	else if (dates.has_due && dates.due < teds_date_today())
		report(checkup, NOTE, "%s: calibration overdue since %s", name,
		       teds_date_format(dates.due, date));
	else
		report(checkup, FINE, "%s: the TEDS is sound", name);
	for (size_t i = 0; teds_sensor_warning(sensor, i); i++)
		report(checkup, NOTE, "%s", teds_sensor_warning(sensor, i));
}

static void check_udev(struct checkup *checkup, const char *name, unsigned int traits,
		       bool occupied)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s.json", teds_runtime_directory(), name);
	if (!(traits & TEDS_PORT_SHARED))
		report(checkup, NOTE,
		       "%s: only root may write; install the udev rules, add the group teds, and " RETRIGGER,
		       name);
	else if (exists(path) != occupied && !exists("/run/udev/queue"))
		report(checkup, PROBLEM, "%s is %s; " RETRIGGER, path,
		       occupied ? "missing" : "stale");
}

static void check_port(struct checkup *checkup, struct teds_port *port, unsigned int traits)
{
	const char *name = teds_port_name(port);
	struct teds_sensor_list *sensors;
	struct teds_error error;
	enum teds_status status = teds_port_check_line(port, &error);
	size_t count;

	if (status && status != TEDS_ERR_EMPTY)
		report(checkup, status == TEDS_ERR_NOT_CACHED ? NOTE : PROBLEM, "%s",
		       error.message);
	else
		report(checkup, FINE, "%s: Class %u%s", name, teds_port_class(port),
		       status ? ", empty" : "");
	if (!(traits & TEDS_PORT_WRITABLE))
		report(checkup, PROBLEM,
		       "%s: no permission to switch or write; run 'usermod -aG teds USER' and log in again",
		       name);
	if (!status || status == TEDS_ERR_EMPTY || status == TEDS_ERR_NOISE)
		check_rise(checkup, port);
	check_line(checkup, port, traits);
	check_neighbours(checkup, port, traits);
	if (teds_port_read(port, TEDS_READ_CACHED, &sensors, &error)) {
		report(checkup, PROBLEM, "%s", error.message);
		return;
	}
	count = teds_sensor_list_count(sensors);
	for (size_t i = 0; i < count; i++)
		check_sensor(checkup, teds_sensor_list_get(sensors, i));
	teds_sensor_list_free(sensors);
	if (checkup->has_udev)
		check_udev(checkup, name, traits, count > 0);
}

static void check_ports(struct checkup *checkup, const struct teds_port_list *ports)
{
	bool may_write = false;
	struct teds_port *port;

	report(checkup, FINE, "the kernel module w1_mmi is loaded");
	if (!teds_port_list_get(ports, 0))
		report(checkup, PROBLEM,
		       "there are no ports; for GPIO pins, add an overlay, run 'modprobe w1_mmi_gpio' and see dmesg; "
		       "for a 1-Wire adapter, run 'modprobe w1_mmi_attach masters=all'");
	for (size_t i = 0; (port = teds_port_list_get(ports, i)); i++) {
		unsigned int traits = teds_port_traits(port);

		check_port(checkup, port, traits);
		may_write |= (traits & TEDS_PORT_WRITABLE) != 0;
	}
	if (may_write) {
		check_folder(checkup, teds_state_directory(), "TEDS_STATE_DIR");
		check_folder(checkup, teds_runtime_directory(), "TEDS_RUNTIME_DIR");
	}
}

static void check_channel(struct checkup *checkup, const struct teds_channel_list *list,
			  const struct teds_channel_config *config)
{
	const struct teds_channel_config *other;
	const struct teds_channel_info *info;
	struct teds_channel *channel;
	struct teds_error error;

	for (size_t i = 0; config->input && (other = teds_channel_list_get(list, i)) != config;
	     i++) {
		if (other->input && strcmp(other->input, config->input) == 0)
			report(checkup, NOTE, "channel %s: has the same input as %s", config->name,
			       other->name);
	}
	if (teds_channel_open(list, config, NULL, 0, &channel, &error)) {
		report(checkup, error.code == TEDS_ERR_EMPTY ? NOTE : PROBLEM, "channel %s",
		       error.message);
		return;
	}
	info = teds_channel_info(channel);
	report(checkup, FINE, "channel %s: %s/%s reads in %s", config->name, info->device,
	       info->input, info->unit);
	for (size_t i = 0; teds_channel_warning(channel, i); i++)
		report(checkup, NOTE, "channel %s: %s", config->name,
		       teds_channel_warning(channel, i));
	teds_channel_close(channel);
}

static void check_channels(struct checkup *checkup, const struct invocation *invocation)
{
	struct teds_error error;
	const struct teds_channel_list *list = invocation_channels(invocation, &error);

	if (!list)
		report(checkup, PROBLEM, "%s", error.message);
	for (size_t i = 0; list && teds_channel_list_get(list, i); i++)
		check_channel(checkup, list, teds_channel_list_get(list, i));
}

static enum exit_status run(const struct invocation *invocation)
{
	struct checkup checkup = { .has_udev = exists("/run/udev/control") };
	struct teds_port_list *ports;
	struct teds_error error;
	enum teds_status status = teds_port_list_new(invocation->context, &ports, &error);

	if (status == TEDS_ERR_NO_DRIVER)
		report(&checkup, PROBLEM,
		       "the kernel module w1_mmi is not loaded; install it for this kernel, and run "
		       "'modprobe w1_mmi_gpio' or, for a 1-Wire adapter, 'modprobe w1_mmi_attach masters=all'");
	else if (status)
		report(&checkup, PROBLEM, "%s", error.message);
	else
		check_ports(&checkup, ports);
	teds_port_list_free(ports);
	if (HAVE_EXTRAS && (!status || status == TEDS_ERR_NO_DRIVER))
		check_channels(&checkup, invocation);
	if (!checkup.has_udev)
		report(&checkup, NOTE,
		       "udev is not running; start it for hooks and the group teds");
	check_hooks(&checkup);
	return checkup.problems ? print_failure("problems to fix: %u", checkup.problems) :
				  EXIT_DONE;
}

const struct command doctor_command = {
	.name = "doctor",
	.operands = "",
	.summary = "check the modules, permissions, ports and channels, and say what to fix",
	.run = run,
};
