// SPDX-License-Identifier: MIT
/* tedsctl stim: talk to an IEEE 1451.2 module. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "arguments/measurement.h"
#include "arguments/stim.h"
#include "print/show-stim.h"

#define UNCHECKED "the pin protocol of gpio: links could not be checked against the standard"

typedef enum exit_status channel_job(struct session *session, unsigned int channel);

/* The channels that the words name, or else all from @least. */
static enum exit_status for_channels(struct session *session, unsigned int least, channel_job *job)
{
	enum exit_status status = EXIT_DONE;
	unsigned int channel;

	for (size_t i = 0; i < session->count && !status; i++)
		status = session_channel(session, session->words[i], least, &channel);
	if (status)
		return status;
	for (unsigned int i = 0; job && !session->lost; i++) {
		channel = least + i;
		if (session->count ? i == session->count :
				     !teds_stim_channel(session->stim, channel))
			break;
		if (session->count)
			parse_whole(session->words[i], UINT8_MAX, &channel);
		status = worse_status(status, job(session, channel));
	}
	return status;
}

static enum exit_status list_one(struct session *session, unsigned int number)
{
	const struct teds_stim_channel *channel = teds_stim_channel(session->stim, number);
	struct teds_document *identification;
	struct teds_error error;
	enum exit_status shown;
	enum teds_status status;

	if (channel->fault)
		return session_fail(session, channel->fault);
	status = teds_stim_read_block(session->stim, number, TEDS_STIM_IDENTIFICATION,
				      &identification, &error);
	shown = show_stim_channel(number, channel, status ? NULL : identification, session->json);
	teds_document_free(identification);
	return status && status != TEDS_ERR_BLANK ? session_fail(session, &error) : shown;
}

static enum exit_status run_list(struct session *session)
{
	return for_channels(session, 0, list_one);
}

static enum exit_status read_one(struct session *session, unsigned int number)
{
	const struct teds_stim_channel *channel = teds_stim_channel(session->stim, number);
	struct teds_error error;

	/* Its trigger may move something, so it is read only on request. */
	if (channel->type == TEDS_STIM_GENERAL && !session->count && !session->global)
		return EXIT_DONE;
	if (!session->global &&
	    teds_stim_read(session->stim, number, session->flags, session->wait, &error))
		return session_fail(session, &error);
	return show_stim_reading(number, channel, option_value(session->invocation, "unit"),
				 session->json);
}

static enum exit_status run_read(struct session *session)
{
	size_t rounds = 1;
	enum exit_status status =
		option_whole(session->invocation, "count", 1, UINT32_MAX, &rounds);
	struct teds_error error;

	if (!status)
		status = for_channels(session, 1, NULL);
	while (rounds-- && !status) {
		if (session->global &&
		    teds_stim_read(session->stim, 0, session->flags, session->wait, &error))
			return session_fail(session, &error);
		status = for_channels(session, 1, read_one);
	}
	return status;
}

static enum exit_status parse_value(const struct session *session, const char *word,
				    const struct teds_stim_channel *channel, double *value)
{
	static const char *const edges[] = { "rising", "falling", "both" };
	struct teds_conversion conversion = { .scale = 1 };
	const char *unit = option_value(session->invocation, "unit"), *rest;
	struct teds_error error;
	unsigned int whole;

	for (size_t i = 0; i < ARRAY_SIZE(edges) && channel->type == TEDS_STIM_EVENT_SEQUENCE;
	     i++) {
		*value = (double)i + 1;
		if (strcasecmp(word, edges[i]) == 0)
			return EXIT_DONE;
	}
	if (parse_whole(word, UINT32_MAX, &whole)) {
		*value = whole;
	} else {
		if (teds_number_parse(word, value, &rest, &error))
			return print_usage_error(session->invocation, "%s", error.message);
		rest += strspn(rest, " ");
		unit = *rest ? rest : unit;
	}
	if (unit && (session->flags || session->global))
		return print_usage_error(session->invocation, "--raw and --global take no unit");
	if (unit && teds_unit_conversion(unit, channel->unit, &conversion, &error))
		return print_failure("%s: %s", word, error.message);
	*value = *value * conversion.scale + conversion.offset;
	return EXIT_DONE;
}

static enum exit_status run_write(struct session *session)
{
	size_t first = !session->global;
	const struct teds_stim_channel *channel;
	enum exit_status status = EXIT_DONE;
	unsigned int number = 0;
	struct teds_error error;
	double *values;

	if (!session->count)
		return print_usage_error(session->invocation,
					 "write needs CHANNEL VALUE..., or KIND CHANNEL FILE");
	if (first && isalpha((unsigned char)**session->words))
		return session_write_block(session);
	if (first && (status = session_channel(session, *session->words, 1, &number)))
		return status;
	channel = teds_stim_channel(session->stim, number);
	if (channel->fault)
		return session_fail(session, channel->fault);
	values = calloc(session->count, sizeof(*values));
	if (!values)
		return print_failure("out of memory");
	for (size_t i = first; i < session->count && !status; i++)
		status = parse_value(session, session->words[i], channel, &values[i]);
	if (!status && teds_stim_write(session->stim, number, session->flags, values + first,
				       session->count - first, &error))
		status = session_fail(session, &error);
	free(values);
	for (unsigned int i = 1; !status && (channel = teds_stim_channel(session->stim, i)); i++) {
		if (channel->marks & (TEDS_STIM_OUT_OF_RANGE | TEDS_STIM_SUSPECT))
			print_warning("channel %u is out of range or suspect: see its status", i);
	}
	return status;
}

static enum exit_status status_one(struct session *session, unsigned int channel)
{
	struct teds_stim_registers registers;
	struct teds_error error;

	if (teds_stim_status(session->stim, channel, &registers, &error))
		return session_fail(session, &error);
	show_stim_status(channel, &registers, session->json);
	return EXIT_DONE;
}

static enum exit_status mask_one(struct session *session, unsigned int channel)
{
	const char *masks = option_value(session->invocation, "mask");
	const char *comma = strchr(masks, ',');
	unsigned int standard, auxiliary = 0;
	struct teds_error error;
	char first[16];

	snprintf(first, sizeof(first), "%.*s", (int)strcspn(masks, ","), masks);
	if (!parse_whole(first, UINT16_MAX, &standard) ||
	    (comma && !parse_whole(comma + 1, UINT16_MAX, &auxiliary))) {
		session->lost = true;
		return print_usage_error(session->invocation,
					 "--mask takes 16 bits, such as 0x00c0");
	}
	return teds_stim_set_masks(session->stim, channel, (uint16_t)standard, (uint16_t)auxiliary,
				   &error) ?
		       session_fail(session, &error) :
		       EXIT_DONE;
}

static enum exit_status run_status(struct session *session)
{
	enum exit_status status = for_channels(
		session, 0, option_value(session->invocation, "mask") ? mask_one : NULL);
	struct teds_error error;

	if (!status && session->wait > 0 &&
	    teds_stim_wait_interrupt(session->stim, session->wait, &error))
		status = session_fail(session, &error);
	return status ? status : for_channels(session, 0, status_one);
}

static enum exit_status run_command(struct session *session)
{
	static const char *const names[] = {
		"nothing", "reset",	      "self-test",	  "calibrate",
		"zero",	   "enable-events",   "disable-events",	  "configure-events",
		NULL,	   "enable-sequence", "disable-sequence",
	};
	unsigned int command = 0, channel = 0;
	enum exit_status status;
	struct teds_error error;

	if (session->count < 1 || session->count > 2)
		return print_usage_error(session->invocation, "command needs COMMAND [CHANNEL]");
	while (command < ARRAY_SIZE(names) &&
	       (!names[command] || strcasecmp(*session->words, names[command]) != 0))
		command++;
	if (command == ARRAY_SIZE(names) && !parse_whole(*session->words, UINT16_MAX, &command))
		return print_usage_error(session->invocation, "\"%s\" is no command",
					 *session->words);
	if (session->count == 2 &&
	    (status = session_channel(session, session->words[1], 0, &channel)))
		return status;
	if (teds_stim_command(session->stim, channel, (uint16_t)command, &error))
		return session_fail(session, &error);
	return status_one(session, channel);
}

static const struct action {
	const char *name;
	enum exit_status (*run)(struct session *session);
	const char *options; /* of this command's own, those that it takes */
} actions[] = {
	{ "list", run_list, "" },
	{ "teds", session_show_blocks, "output hex" },
	{ "read", run_read, "raw global unit count" },
	{ "write", run_write, "raw global unit" },
	{ "status", run_status, "mask" },
	{ "command", run_command, "" },
};

static enum exit_status prepare(struct session *session, const struct action *action)
{
	static const char *const own[] = { "output", "hex",   "raw",  "global",
					   "unit",   "count", "mask", "chip" };
	static const char *const formats[] = { "text", "json", NULL };
	const struct invocation *invocation = session->invocation;
	size_t format = 0;

	for (size_t i = 0; i < ARRAY_SIZE(own); i++) {
		if (option_value(invocation, own[i]) && !strstr(action->options, own[i]))
			return print_usage_error(invocation, "--%s does not go with %s", own[i],
						 action->name);
	}
	if ((action->run != session_show_blocks &&
	     option_choice(invocation, "format", formats, &format)) ||
	    option_real(invocation, "wait", &session->wait))
		return EXIT_USAGE;
	if (session->wait < 0)
		return print_usage_error(invocation, "--wait cannot be negative");
	session->json = format;
	session->global = option_value(invocation, "global");
	session->flags = option_value(invocation, "raw") ? TEDS_STIM_RAW : 0;
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct session session = { .invocation = invocation };
	const struct action *action = actions;
	struct teds_stim_link *link;
	enum exit_status status;
	struct teds_error error;

	if (invocation->operand_count < 2)
		return print_usage_error(invocation, "stim needs a LINK and an action");
	while (strcmp(action->name, invocation->operands[1]) != 0) {
		if (++action == actions + ARRAY_SIZE(actions))
			return print_usage_error(
				invocation,
				"\"%s\" is no action: choose list, teds, read, write, status or command",
				invocation->operands[1]);
	}
	session.words = invocation->operands + 2;
	session.count = invocation->operand_count - 2;
	if (prepare(&session, action))
		return EXIT_USAGE;
	if (strncasecmp(*invocation->operands, "gpio:", strlen("gpio:")) == 0)
		print_warning(UNCHECKED);
	if (teds_stim_link_open(invocation->context, *invocation->operands, &link, &error))
		return print_error(NULL, &error);
	status = teds_stim_open(invocation->context, link, session.wait, &session.stim, &error) ?
			 print_error(NULL, &error) :
			 action->run(&session);
	teds_stim_close(session.stim);
	link->close(link);
	return status;
}

static const struct command_option options[] = {
	{ "raw", 0, NULL, "read or write the transducer's own numbers, uncorrected" },
	{ "global", 'g', NULL, "one trigger for all channels, which fires the actuators too" },
	{ "unit", 'u', "UNIT", "of the values, instead of the channel's" },
	{ "count", 'n', "N", "read so many times" },
	{ "wait", 'w', "SECONDS",
	  "for a module; then read waits for events, status for the interrupt" },
	{ "mask", 0, "BITS[,AUX]", "first set which status bits raise the interrupt" },
	{ 0 },
};

const struct command stim_command = {
	.name = "stim",
	.operands = "LINK list|teds|read|write|status|command [OPERAND...]",
	.summary = "talk to an IEEE 1451.2 module",
#if HAVE_EXTRAS
	.notes = "  list [CHANNEL...]          teds [KIND] [CHANNEL]\n"
		 "  read [CHANNEL...]          write CHANNEL VALUE...\n"
		 "  status [CHANNEL...]        write KIND [CHANNEL] FILE\n"
		 "  command COMMAND [CHANNEL]  reset, self-test, calibrate, zero, enable-events,\n"
		 "                             disable-events, configure-events, enable-sequence,\n"
		 "                             disable-sequence, or a number\n\n"
		 "LINK is sim:DIR, with meta.teds, channel-1.teds and so on, or\n"
		 "gpio:CHIP,dclk=N,din=N,dout=N,nioe=N,ntrig=N,nack=N[,nint=N,nsdet=N,power=N].\n"
		 "Beware: " UNCHECKED ".\n\n",
#endif
	.max_operands = ANY_NUMBER,
	.options = options,
	.shared_options = output_options,
	.run = run,
};
