// SPDX-License-Identifier: MIT
/* A host that is bad on purpose: the simulated STIM must name each rule and wait that it breaks. */
#include "stim/pins.h"
#include "support/stim.h"

#define PATIENT 1e4

static struct teds_stim_link *link;
static struct pins *pins;
static uint32_t rate;

static void tear_down(void)
{
	link->close(link);
	remove_stim_folder();
}

static enum teds_status pass_time(double seconds)
{
	double until = link->now(link) + seconds;

	while (link->now(link) < until)
		link->idle(link, until);
	return TEDS_OK;
}

/* The address and what is written, in hex; then "+" and how many bytes to read. */
static enum teds_status frame(const char *word, bool ends)
{
	const char *plus = strchr(word, '+');
	enum teds_status status = link->begin(link, rate, PATIENT, &error);
	char hex[160] = "";
	struct bytes bytes;

	memcpy(hex, word, strcspn(word, "+"));
	bytes = from_hex(hex);
	if (!status)
		status = link->transfer(link, bytes.data, NULL, bytes.size, PATIENT, &error);
	if (!status && plus)
		status = link->transfer(link, NULL, bytes.data, strtoul(plus + 1, NULL, 10),
					PATIENT, &error);
	return status || !ends ? status : link->end(link, PATIENT, &error);
}

static enum teds_status set_pin(const char *word)
{
	static const char letters[] = "cdetp"; /* in the order of enum pin */

	return pins->drive(pins, (enum pin)(strchr(letters, word[0]) - letters), word[1] == '1',
			   &error);
}

static enum teds_status step(const char *word)
{
	enum teds_status status;

	switch (*word) {
	case '~':
		return pass_time(strtod(word + 1, NULL));
	case '@':
		rate = (uint32_t)strtoul(word + 1, NULL, 10);
		return TEDS_OK;
	case 'T':
		status = link->trigger(link, PATIENT, &error);
		return status ? status : link->end(link, PATIENT, &error);
	case '<':
		return frame(word + 1, false);
	case '!':
		return set_pin(word + 1);
	default:
		return frame(word, true);
	}
}

/* The first failure, on a module that has just been plugged in. */
static enum teds_status play(const char *script)
{
	char *words = strdup(script), *rest;
	enum teds_status status = TEDS_OK;

	if (link)
		link->close(link);
	assert_ok(sim_pins_open(context, strchr(stim_link_name, '/'), &pins, &error));
	assert_ok(tii_link_new(pins, &link, &error));
	rate = 6000;
	for (char *word = strtok_r(words, " ", &rest); word && !status;
	     word = strtok_r(NULL, " ", &rest))
		status = step(word);
	free(words);
	return status;
}

#define WARM "~1024 "
#define ZERO_BITS "!c0 ~0.001 !c1 !c0 ~0.001 !c1 "
#define ZERO_BYTE ZERO_BITS ZERO_BITS ZERO_BITS ZERO_BITS
#define BLOCK_64 "0000003C" TWENTY TWENTY TWENTY
#define BLOCK_65 "0000003D00" TWENTY TWENTY TWENTY
#define TWENTY "0000000000000000000000000000000000000000"

/* Channel 1 is a sensor, 2 an actuator and 3 a buffered sensor. */
static const struct {
	const char *named;
	const char *bad;
	const char *good; /* as close to it as the rule allows */
} hosts[] = {
	{ "before the Meta-TEDS", "@6100 A000+76", "A000+76" },
	{ "Maximum Data Rate", "A000+76 ~1 @1010000 8200+2", "A000+76 ~1 @1000000 8200+2" },
	{ "Detection Latency", "A000+2 ~0.06 8200+2", "A000+2 ~0.0625 8200+2" },
	{ "Handshake Time", "<8200+2 ~1 !e1 ~0.12 !e0", "<8200+2 ~1 !e1 ~0.125 !e0" },
	{ "Warm-Up Time", "~1023.9 8001+2", WARM "8001+2" },
	{ "Warm-Up Time", "~1023.9 00020001", WARM "00020001" },
	{ "Command Response Time", WARM "01000000 ~7.8 8001+2", WARM "01000000 ~8 8001+2" },
	{ "Command Response Time", "030001 ~1 01000000 ~7.8 T", "030001 ~1 01000000 ~8 T" },
	{ "Read Setup Time", WARM "030001 T ~3.8 8001+2", WARM "030001 T ~3.9 8001+2" },
	{ "Read Setup Time", WARM "030000 T ~3.8 8000+6", WARM "030000 T ~3.9 8000+6" },
	{ "Write Setup Time", WARM "030002 ~1 00020001 ~1.8 T", WARM "030002 ~1 00020001 ~2 T" },
	{ "Sampling Period", "030001 T ~31.3 T", "030001 T ~31.4 T" },
	{ "Sampling Period", "030001 T ~1 030000 T", "030001 T ~1 030002 T" },
	{ "triggered channel address", "T", "030001 T" },
	{ "overlap", "030001 ~1 <8200 !t0", NULL },
	{ "overlap", "030001 !t0 !e0", NULL },
	{ "aborted trigger", WARM "030001 !t0 ~0.4 !t1 ~9 8001+2",
	  WARM "030001 !t0 ~0.5 !t1 ~9 8001+2" },
	{ "until its second", WARM "030003 T ~32 8003+2", WARM "030003 T ~32 T ~4 8003+2" },
	{ "stop early", "8200+1", "8200+3" },
	{ "whole structure", WARM "000201", NULL },
	{ "whole structure", "0100000000", NULL },
	{ "whole structure", "40010000000300", "40010000000100" },
	{ "Writable TEDS Length", "4001" BLOCK_65, "4001" BLOCK_64 },
	{ "whole bytes", "<8200 !c0 ~1 !c1 !e1", NULL },
	{ "whole address", "82", NULL },
	{ "outside a frame", "!c0", NULL },
	{ "each byte must wait", "!e0 !c0", "!e0 ~0.001 !c0" },
	{ "each byte must wait", "<A000+1 ~0.24 !c0", "<A000+1 ~0.25 !c0" },
	{ "last byte of a write", "<0300 " ZERO_BYTE "!e1", "<0300 " ZERO_BYTE "~1 !e1" },
	{ "DIN must change", "<82 !d1", "<82 !c0 !d1" },
	{ "POWER", "!p0 !e0", NULL },
};

START_TEST(each_breach_is_named)
{
	link = NULL;
	put_stim_meta(3, SLOW);
	put_stim_channel(1, TEDS_STIM_SENSOR, 2, "00 02 000C 0000", SLOW);
	put_stim_channel(2, TEDS_STIM_ACTUATOR, 0, "00 02 000C 0000", SLOW);
	put_stim_channel(3, TEDS_STIM_BUFFERED, 0, "00 02 000C 0000", SLOW);
	assert_fails(play(hosts[_i].bad), TEDS_ERR_INVALID, hosts[_i].named);
	assert_fails(step("8200+2"), TEDS_ERR_INVALID, "the host broke");
	if (hosts[_i].good)
		assert_ok(play(hosts[_i].good));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, make_stim_folder, tear_down);
	add_table_test(tests, each_breach_is_named, hosts);
}
