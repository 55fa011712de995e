// SPDX-License-Identifier: MIT
/*
 * Choosing how to read a dump. "10 20" may be hex or decimal, "0017" two bytes in either order, and
 * a row's first number an offset or data. So every reading that fits the text is decoded, and the
 * one that looks most like a TEDS wins. Two that look equally so are an error.
 */
#include <limits.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "io/dump.h"
#include "io/forms.h"
#include "io/ted.h"

#define LITTLE TEDS_SPELLING_LITTLE_ENDIAN
#define BIG TEDS_SPELLING_BIG_ENDIAN
#define NAME_SIZE 64

/* Of those that give the same, the first counts. */
static const struct reading readings[] = {
	{ TEDS_SPELLING_HEX | BIG, 16, 0, 0 },
	{ TEDS_SPELLING_HEX, 16, 1, 0 },
	{ TEDS_SPELLING_HEX | LITTLE, 16, 2, 0 },
	{ TEDS_SPELLING_HEX | LITTLE, 16, 4, 0 },
	{ TEDS_SPELLING_HEX | LITTLE, 16, 8, 0 },
	{ TEDS_SPELLING_HEX | BIG, 16, 2, 0 },
	{ TEDS_SPELLING_HEX | BIG, 16, 4, 0 },
	{ TEDS_SPELLING_BITS, 2, 0, 0 },
	{ TEDS_SPELLING_BINARY, 2, 0, 0 },
	{ TEDS_SPELLING_BINARY, 2, 1, 0 },
	{ TEDS_SPELLING_DECIMAL, 10, 1, 0 },
	{ TEDS_SPELLING_DECIMAL | LITTLE, 10, 2, 0 },
	{ TEDS_SPELLING_DECIMAL | LITTLE, 10, 4, 0 },
	{ TEDS_SPELLING_DECIMAL | BIG, 10, 2, 0 },
	{ TEDS_SPELLING_DECIMAL | BIG, 10, 4, 0 },
	{ TEDS_SPELLING_OCTAL, 8, 1, 0 },
	{ TEDS_SPELLING_OCTAL | LITTLE, 8, 2, 0 },
	{ TEDS_SPELLING_OCTAL | LITTLE, 8, 4, 0 },
	{ TEDS_SPELLING_OCTAL | BIG, 8, 2, 0 },
	{ TEDS_SPELLING_OCTAL | BIG, 8, 4, 0 },
	{ TEDS_SPELLING_STRING, 0, 0, 0 },
};

/* What speaks for a reading. Each outweighs all that come before it. */
enum evidence {
	EVIDENCE_NO_BAD_CHECKSUM = 1 << 0,
	EVIDENCE_SOUND = 1 << 1,
	EVIDENCE_OFFSETS = 1 << 2,
	EVIDENCE_MAKER = 1 << 3,
	EVIDENCE_TEMPLATE = 1 << 4,
	EVIDENCE_COLUMN = 1 << 5,
};

struct candidate {
	unsigned int spelling; /* 0 while there is none */
	unsigned int evidence;
	struct dump dump;
	struct teds_document *document;
	enum teds_status status;
	struct teds_error error;
};

struct choice {
	const struct decode_request *request;
	struct candidate best;
	unsigned int rival; /* the spelling of the next best, or 0 */
	unsigned int rival_evidence;
	struct dump failure; /* of the reading that came furthest */
};

static bool has_all(unsigned int set, unsigned int members)
{
	return (set & members) == members;
}

static void release(struct candidate *candidate)
{
	teds_document_free(candidate->document);
	buffer_release(&candidate->dump.bytes);
}

static unsigned int weigh(const struct candidate *candidate)
{
	const struct teds_document *document = candidate->document;
	enum teds_status status = candidate->status;
	unsigned int evidence = (status == TEDS_ERR_DAMAGED ? 0 : EVIDENCE_NO_BAD_CHECKSUM) |
				(status ? 0 : EVIDENCE_SOUND) |
				(candidate->dump.offset_count > 1 ? EVIDENCE_OFFSETS : 0) |
				(candidate->dump.column_differs ? 0 : EVIDENCE_COLUMN);

	/* Ambiguous is a sound block that does not name its kind. */
	if (!document)
		return evidence |
		       (status == TEDS_ERR_BLANK || status == TEDS_ERR_AMBIGUOUS ? EVIDENCE_MAKER :
										   0);
	if (document_is_block(document))
		return evidence | EVIDENCE_MAKER | (status ? 0 : EVIDENCE_TEMPLATE);
	return evidence | (has_likely_maker(document) ? EVIDENCE_MAKER : 0) |
	       (document_section(document, TEDS_SECTION_TEMPLATE) ? EVIDENCE_TEMPLATE : 0);
}

static enum teds_status decode_candidate(struct decode_request request, struct candidate *candidate)
{
	const struct dump *dump = &candidate->dump;
	struct buffer exact = { 0 };
	enum teds_status status;

	if (!dump->spare_bits)
		return decode_bytes(&request, dump->bytes.data, dump->bytes.size,
				    &candidate->document, &candidate->error);
	/* Only this form ends inside a byte. Padding could complete a value that was cut. */
	request.form = TEDS_FORM_TED;
	ted_pack((struct bit_span){ .data = dump->bytes.data,
				    .count = 8 * dump->bytes.size - dump->spare_bits },
		 &exact);
	status = buffer_status(&exact, &candidate->error);
	if (!status)
		status = decode_bytes(&request, exact.data, exact.size, &candidate->document,
				      &candidate->error);
	if (!status)
		warn_if_implausible(candidate->document, false);
	buffer_release(&exact);
	return status;
}

static bool same_bytes(const struct dump *a, const struct dump *b)
{
	return a->bytes.size == b->bytes.size && a->spare_bits == b->spare_bits &&
	       (!a->bytes.size || memcmp(a->bytes.data, b->bytes.data, a->bytes.size) == 0);
}

/* Hex of some length has digits beyond 0 and 1, unless it is a Virtual TEDS, with 00 and 01. */
static bool is_bits_as_hex(const struct reading *reading, const struct buffer *bytes)
{
	unsigned int seen = 0;

	for (size_t i = 0; i < bytes->size; i++)
		seen |= bytes->data[i];
	return reading->radix == 16 && !reading->offset_radix && bytes->size >= 32 && seen == 0x11;
}

/* False without memory. */
static bool consider(struct choice *choice, const char *rows, const struct reading *reading)
{
	struct candidate next = { .spelling = reading->spelling };
	bool fits = dump_read(rows, reading, &next.dump);
	bool failed = next.dump.bytes.failed;

	if (!fits && next.dump.position &&
	    (!choice->failure.position || next.dump.position > choice->failure.position))
		dump_reject(&choice->failure, next.dump.position, next.dump.problem);
	if (fits && !(choice->request->spelling & TEDS_SPELLING_HEX))
		fits = !is_bits_as_hex(reading, &next.dump.bytes);
	if (fits && !failed &&
	    !(choice->best.spelling && same_bytes(&next.dump, &choice->best.dump))) {
		next.status = decode_candidate(*choice->request, &next);
		next.evidence = weigh(&next);
		failed = next.status == TEDS_ERR_NO_MEMORY;
		if (!choice->best.spelling || next.evidence > choice->best.evidence) {
			struct candidate beaten = choice->best;

			choice->best = next;
			next = beaten;
		}
		if (!choice->rival || next.evidence > choice->rival_evidence) {
			choice->rival = next.spelling;
			choice->rival_evidence = next.evidence;
		}
	}
	release(&next);
	return !failed;
}

static bool consider_all(struct choice *choice, const char *rows)
{
	static const unsigned int offset_radixes[] = { 0, 16, 8, 10 };
	unsigned int wanted = choice->request->spelling;

	if (!(wanted & TEDS_SPELLING_NO_OFFSETS) && dump_has_offsets(rows))
		wanted |= TEDS_SPELLING_OFFSETS;
	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(offset_radixes); j++) {
			struct reading reading = readings[i];

			reading.offset_radix = offset_radixes[j];
			reading.spelling |= j ? TEDS_SPELLING_OFFSETS : TEDS_SPELLING_NO_OFFSETS;
			if (has_all(reading.spelling, wanted) && !consider(choice, rows, &reading))
				return false;
		}
	}
	return true;
}

/* The words of @spelling that tell it from @other. */
static const char *name_apart(unsigned int spelling, unsigned int other, char text[NAME_SIZE])
{
	unsigned int words = spelling & ~other ? spelling & ~other : spelling;

	*text = '\0';
	for (unsigned int word = 1; word <= words; word <<= 1) {
		size_t length = strlen(text);

		if (words & word)
			text_print(text + length, NAME_SIZE - length, "%s%s", length ? "," : "",
				   spelling_name(word));
	}
	return text;
}

static enum teds_status conclude(struct choice *choice, struct teds_document **document,
				 struct teds_error *error)
{
	struct candidate *best = &choice->best;
	bool as_written = has_all(best->spelling, readings[0].spelling);
	char taken[NAME_SIZE];
	char other[NAME_SIZE];

	name_apart(best->spelling, choice->rival, taken);
	name_apart(choice->rival, best->spelling, other);
	if (choice->rival && choice->rival != best->spelling &&
	    choice->rival_evidence == best->evidence && best->evidence & EVIDENCE_TEMPLATE)
		return error_set(
			error, TEDS_ERR_AMBIGUOUS,
			"this text gives a TEDS in two ways: give its spelling as %s or its spelling as %s",
			taken, other);
	if (!best->document) {
		if (choice->rival && !as_written)
			error_prefix(&best->error, "read as %s", taken);
		return error_copy(error, &best->error);
	}
	if (choice->rival &&
	    (choice->rival_evidence & EVIDENCE_COLUMN) >= (best->evidence & EVIDENCE_COLUMN) &&
	    (!has_all(best->evidence, EVIDENCE_TEMPLATE | (as_written ? 0 : EVIDENCE_MAKER)) ||
	     choice->rival_evidence == best->evidence))
		document_warn(best->document,
			      "this text is read as %s; if that is wrong, give its spelling as %s",
			      taken, other);
	if (best->dump.may_lack_row)
		document_warn(
			best->document,
			"the offsets are read as octal; if they are hex, a line is missing and the values are wrong");
	if (best->document->out_of_memory)
		return error_no_memory(error);
	best->document->input_was_hex = true;
	*document = best->document;
	best->document = NULL;
	return best->status ? error_copy(error, &best->error) : TEDS_OK;
}

static enum teds_status reject(const char *text, const struct dump *failure,
			       struct teds_error *error)
{
	const char *position = failure->position;
	size_t column;
	size_t line;

	if (!position)
		return error_set(error, TEDS_ERR_SYNTAX, "it does not have the given spelling");
	text_position(text, position, &line, &column);
	error_format(error, TEDS_ERR_SYNTAX, "\"%.*s\" %s",
		     (int)MIN_OF(strcspn(position, " \t\n"), 16), position, failure->problem);
	error_locate(error, line, column);
	return TEDS_ERR_SYNTAX;
}

enum teds_status decode_dump(const struct decode_request *request, char *text,
			     struct teds_document **document, struct teds_error *error)
{
	struct choice choice = { .request = request };
	const char *other = NULL;
	bool is_source = source_isolate(text, &other);
	enum teds_status status;

	if (other)
		dump_reject(&choice.failure, other, "starts further data: keep only the TEDS");
	if (!other && !consider_all(&choice, dump_first_row(text)))
		status = error_no_memory(error);
	else if (choice.best.spelling)
		status = conclude(&choice, document, error);
	else
		status = reject(text, &choice.failure, error);
	if (*document)
		(*document)->input_was_source = is_source;
	release(&choice.best);
	return status;
}

bool teds_document_input_was_source(const struct teds_document *document)
{
	return document->input_was_source;
}
