// SPDX-License-Identifier: MIT
/* From the operands of "tedsctl stim" to a module's channels and blocks. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "arguments/stim.h"

#define ANY UINT16_MAX

/* Which blocks the words KIND and CHANNEL mean. Each member may be ANY, or TEDS_KIND_NONE. */
struct selection {
	enum teds_kind kind;
	unsigned int address;
	unsigned int channel;
};

enum exit_status session_fail(struct session *session, const struct teds_error *error)
{
	session->lost |= error->code == TEDS_ERR_DISCONNECTED;
	return print_error(NULL, error);
}

bool parse_whole(const char *word, unsigned int most, unsigned int *number)
{
	char *end;
	unsigned long value = strtoul(word, &end, strncasecmp(word, "0x", 2) ? 10 : 16);

	*number = (unsigned int)value;
	return isdigit((unsigned char)*word) && !*end && value <= most;
}

enum exit_status session_channel(const struct session *session, const char *word,
				 unsigned int least, unsigned int *channel)
{
	if (!parse_whole(word, UINT8_MAX, channel) || *channel < least)
		return print_usage_error(session->invocation, "\"%s\" is no channel from %u to 255",
					 word, least);
	if (!teds_stim_channel(session->stim, *channel))
		return print_failure("the module has no channel %u", *channel);
	return EXIT_DONE;
}

static enum exit_status parse_kind(const struct session *session, const char *word,
				   struct selection *selection)
{
	const char *digits = word + strcspn(word, "0123456789");
	struct teds_error error;

	if (strcasecmp(word, "version") == 0)
		selection->address = TEDS_STIM_VERSION;
	else if (strncasecmp(word, "ext", 3) == 0 && *digits)
		return parse_whole(digits, UINT8_MAX, &selection->address) ?
			       EXIT_DONE :
			       print_usage_error(session->invocation, "%s is no address", digits);
	else if (teds_kind_parse(word, &selection->kind, &error))
		return print_usage_error(session->invocation, "%s", error.message);
	return EXIT_DONE;
}

static enum exit_status parse_selection(const struct session *session, size_t count,
					struct selection *selection)
{
	char *const *word = session->words;

	*selection = (struct selection){ .address = ANY, .channel = ANY };
	if (count && (!isdigit((unsigned char)**word) || strchr(*word, '.')) &&
	    parse_kind(session, *word++, selection))
		return EXIT_USAGE;
	count -= (size_t)(word - session->words);
	if (count > 1)
		return print_usage_error(session->invocation, "\"%s\" is one operand too many",
					 word[1]);
	return count ? session_channel(session, *word, 0, &selection->channel) : EXIT_DONE;
}

/* Steps *@place, which is 256 times the channel plus the address, to the next block selected. */
static bool next_block(const struct session *session, const struct selection *selection,
		       unsigned int *place)
{
	while (teds_stim_channel(session->stim, ++*place >> 8)) {
		unsigned int channel = *place >> 8, address = *place & 0xff;
		enum teds_kind kind = teds_stim_block_kind(channel, address);

		if (kind && (selection->channel == ANY || selection->channel == channel) &&
		    (selection->address == ANY ?
			     address >= TEDS_STIM_TEDS &&
				     (!selection->kind || selection->kind == kind) :
			     selection->address == address))
			return true;
	}
	return false;
}

struct found_block {
	struct teds_document *document;
	char name[48];
};

static enum exit_status fetch_block(struct session *session, unsigned int place,
				    struct found_block *found)
{
	enum teds_kind kind = teds_stim_block_kind(place >> 8, place & 0xff);
	struct teds_error error;
	enum teds_status status = teds_stim_read_block(session->stim, place >> 8, place & 0xff,
						       &found->document, &error);

	if (kind == TEDS_KIND_EXTENSION)
		snprintf(found->name, sizeof(found->name), "extension-%u-%u", place & 0xff,
			 place >> 8);
	else
		snprintf(found->name, sizeof(found->name), place >> 8 ? "%s-%u" : "%s",
			 teds_kind_name(kind), place >> 8);
	if (found->document)
		print_document_warnings(found->name, found->document);
	return status && status != TEDS_ERR_BLANK ? session_fail(session, &error) : EXIT_DONE;
}

enum exit_status session_show_blocks(struct session *session)
{
	struct selection selection;
	struct found_block *blocks;
	struct output output;
	size_t count = 0, most = 1;
	enum exit_status status = parse_selection(session, session->count, &selection);
	enum exit_status fits;

	if (status ||
	    output_prepare(session->invocation,
			   option_value(session->invocation, "output") ? NULL : "text", &output))
		return status ? status : EXIT_USAGE;
	for (unsigned int place = 0; next_block(session, &selection, &place);)
		most++;
	blocks = calloc(most, sizeof(*blocks));
	if (!blocks)
		return print_failure("out of memory");
	for (unsigned int place = 0; !session->lost && next_block(session, &selection, &place);) {
		status = worse_status(status, fetch_block(session, place, &blocks[count]));
		count += blocks[count].document != NULL;
	}
	fits = output_expect(session->invocation, &output, count);
	for (size_t i = 0; i < count; i++) {
		if (!fits)
			status = worse_status(status, output_document(&output, blocks[i].name,
								      blocks[i].document));
		teds_document_free(blocks[i].document);
	}
	free(blocks);
	return count || status ? worse_status(fits, status) :
				 print_failure("the module has no such block");
}

enum exit_status session_write_block(struct session *session)
{
	struct invocation as_kind = *session->invocation;
	struct teds_document *document = NULL;
	struct selection selection;
	struct teds_error error;
	unsigned int place = 0, other;
	const char *backup = NULL;
	enum exit_status status = parse_selection(session, session->count - 1, &selection);

	if (status)
		return status;
	if (!next_block(session, &selection, &place) ||
	    (other = place, next_block(session, &selection, &other)))
		return print_usage_error(
			session->invocation,
			"write needs a KIND and a CHANNEL that name one block, and a FILE");
	as_kind.kind = teds_stim_block_kind(place >> 8, place & 0xff);
	status = source_load_file(&as_kind, session->words[session->count - 1], &document);
	if (!status && teds_stim_write_block(session->stim, place >> 8, place & 0xff, document,
					     &backup, &error))
		status = session_fail(session, &error);
	teds_document_free(document);
	if (session->json && (!status || backup)) {
		printf("{\"written\": %s", status ? "false" : "true");
		print_json_member("backup", backup);
		puts("}");
	} else if (!status || backup) {
		printf("%s%s", status ? "" : "Written and read back. ",
		       backup ? "To undo it, write " : "There was no such block before.");
		put_escaped(stdout, backup ? backup : "");
		putchar('\n');
	}
	return status;
}
