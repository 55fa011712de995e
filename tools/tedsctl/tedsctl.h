/* SPDX-License-Identifier: MIT */
/* What the commands of tedsctl share. They use the library through its public API alone. */
#pragma once

#include <getopt.h>
#include <stdio.h>
#include <teds.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

enum exit_status {
	EXIT_DONE = 0,
	EXIT_FAILED = 1,
	EXIT_USAGE = 2,
	EXIT_DAMAGED = 3,
};

/* One run of a command. main() parses the command line into it. */
struct invocation {
	const struct command *command;
	struct teds_context *context; /* with --templates and the system's folders loaded */
	struct teds_channel_list **channels; /* made by the first invocation_channels() */
	enum teds_form input; /* --input */
	unsigned int spelling; /* --input too */
	enum teds_kind kind; /* --kind */
	char **operands; /* a NULL follows them */
	size_t operand_count;
	const struct given_option *options; /* in the order given */
	size_t option_count;
};

struct given_option {
	const char *name;
	const char *value; /* "" for a flag */
};

/* Every command also takes --help, --input, --kind, --templates and --devices. */
struct command_option {
	const char *name; /* NULL ends a list */
	char letter; /* 0 for none */
	const char *argument; /* its name in the help; NULL for a flag */
	const char *help;
};

#define ANY_NUMBER SIZE_MAX

struct command {
	const char *name;
	const char *operands; /* for the help: "SOURCE TAG" */
	const char *summary;
	size_t min_operands;
	size_t max_operands;
	const struct command_option *options; /* may be NULL */
	const struct command_option *shared_options; /* a list that several commands use, or NULL */
	enum exit_status (*run)(const struct invocation *invocation);
	const char *missing_libraries; /* for lack of which all or part was not built; else NULL */
};

/* Of the commands that are programs of their own, which main.c lists too. */
#define SCALE_SUMMARY "convert samples in V, A, Ohm or V/V to physical values"
#define MEASURE_SUMMARY "show the mean, RMS and peak of channels, in their units"
#define RECORD_SUMMARY "record channels to a WAV or CSV file, in their units"
#define SERVE_SUMMARY "offer the Transducer Block over HTTP"

/* options.c */

enum exit_status command_invoke(const struct command *command, int argc, char **argv);

enum exit_status command_print_help(const struct command *command);

/* The last value given for --@name, or NULL; "" for a flag that was given. */
const char *option_value(const struct invocation *invocation, const char *name);

/* The index of --@name's value in @choices, which NULL ends; 0 if it was not given. */
enum exit_status option_choice(const struct invocation *invocation, const char *name,
			       const char *const *choices, size_t *index);

/* messages.c: each prints one line to standard error, with control characters escaped. */

void print_note(const char *format, ...) PRINTF_LIKE(1, 2);
void print_warning(const char *format, ...) PRINTF_LIKE(1, 2);
enum exit_status print_failure(const char *format, ...) PRINTF_LIKE(1, 2);
enum exit_status print_usage_error(const struct invocation *invocation, const char *format, ...)
	PRINTF_LIKE(2, 3);

/* What the last of these said, without hints. Not to be passed back to them. */
const char *latest_message(void);

/* For what a small build leaves out. */
enum exit_status print_missing_extra(const char *feature);

/* Returns EXIT_DAMAGED or EXIT_FAILED, as the code says. @subject may be NULL. */
enum exit_status print_error(const char *subject, const struct teds_error *error);
void print_document_warnings(const char *subject, const struct teds_document *document);

/* The last thing that a program does. Returns @status, unless standard output has failed. */
enum exit_status finish_output(enum exit_status status);

/* The status of a command that did two things: a failure outranks damage. */
enum exit_status worse_status(enum exit_status a, enum exit_status b);

/* hints.c: @message with the flags that its advice needs, until the end of the block. */
#define HINTED(message) add_hints(message, (char[HINTED_SIZE]){ 0 })
#define HINTED_SIZE (3 * (size_t)TEDS_MESSAGE_SIZE)
const char *add_hints(const char *message, char text[HINTED_SIZE]);

/* escape.c */

/* Returns the number of characters printed. */
size_t put_escaped(FILE *stream, const char *text);

/* The same, then blanks up to @width, and at least one. */
void put_column(FILE *stream, const char *text, size_t width);

/* Quoted where CSV needs it, and never a formula to a spreadsheet. */
void put_csv_cell(FILE *stream, const char *text);

/* In quotes, with control characters as JSON escapes. */
void put_json_string(FILE *stream, const char *text);

/* output.c */

/* How to show a document: --format, --chip, --hex and -o, which output_options lists. */
enum output_view {
	VIEW_TEXT,
	VIEW_BITS,
	VIEW_FORM,
};

struct output {
	enum output_view view;
	enum teds_form form;
	enum teds_chip chip;
	unsigned int flags;
	const char *path; /* NULL for standard output */
	bool by_name; /* the form comes from the path */
	bool several;
	size_t shown; /* documents so far */
};

extern const struct command_option output_options[];

/* TEDS_ENCODE_HEX if standard output is a terminal, on which raw bytes would act; else 0. */
unsigned int stdout_flags(void);
/* @fallback is the format without --format; NULL means the document's stored form. */
enum exit_status output_prepare(const struct invocation *invocation, const char *fallback,
				struct output *output);

/* In any letter case, and without the dot. @path may be NULL. */
bool path_has_extension(const char *path, const char *extension);

/* Take the form from the file's name, as far as --chip and --hex allow. False if it has none. */
bool output_follow_name(struct output *output);
enum teds_form output_form(const struct output *output, const struct teds_document *document);

/* Call before the first of @count documents: only text, bits and JSON can hold several. */
enum exit_status output_expect(const struct invocation *invocation, struct output *output,
			       size_t count);
enum exit_status output_document(struct output *output, const char *name,
				 const struct teds_document *document);

/* show-text.c, show-bits.c, show-diff.c */

enum exit_status show_text(const struct teds_document *document);
enum exit_status show_bits(const struct teds_document *document);

void show_section_title(const struct teds_section *section);

/* The title of the first template or block, which says what the transducer is; else NULL. */
const char *transducer_title(const struct teds_document *document);
/* Whether @field holds for some states of the function register only. */
bool has_register_mask(const struct teds_field *field);
/* A constant that defines a function's states, which is for "tedsctl control" to show. */
bool is_control_constant(const struct teds_field *field);
/* "25" or "17/3". Returns its length. */
size_t show_template_name(const struct teds_template *template);

/* "Metra, model 70 A2, serial 514", with no line end. */
void show_identity(FILE *stream, const struct teds_document *document);

/* The same as text, with a very long name cut. Returns @text. */
#define IDENTITY_SIZE 768
char *format_identity(const struct teds_document *document, char text[IDENTITY_SIZE]);

/* A line for each field that differs. Returns their number. */
size_t show_diff(FILE *stream, const struct teds_document *before,
		 const struct teds_document *after);
/* The same, in the units that the TAG=VALUE among @invocation's operands were typed in. */
size_t show_changes(FILE *stream, const struct invocation *invocation,
		    const struct teds_document *before, const struct teds_document *after);

/* json-members.c: each prints a comma and a member of an object. */

/* Null for no text. */
void print_json_member(const char *key, const char *text);

/* "basic"; null unless there is a @document with a Basic TEDS. */
void print_json_basic(const struct teds_document *document);

/* source.c */

/* All the channels, or NULL with @error filled in. */
const struct teds_channel_list *invocation_channels(const struct invocation *invocation,
						    struct teds_error *error);

/* The channel that @source, which may be NULL, names; else NULL. A file's name goes first. */
const struct teds_channel_config *source_channel(const struct invocation *invocation,
						 const char *source);

/* That channel's port or file; else @source itself. */
const char *source_resolve(const struct invocation *invocation, const char *source);

/* Whether @source is "-" or names a file, rather than a port or a sensor. */
bool source_is_file(const char *source);

/* teds_file_read(), with "-" for standard input. */
enum teds_status source_read_bytes(const char *path, uint8_t **data, size_t *size,
				   struct teds_error *error);

/* Whether @document, which may be NULL, has every bit of its TEDS, understood or not. */
bool source_is_whole(const struct teds_document *document);

/*
 * Decode a file, or "-", printing its warnings and any error. With EXIT_DAMAGED, *@document is
 * the sound part or NULL.
 */
enum exit_status source_load_file(const struct invocation *invocation, const char *path,
				  struct teds_document **document);

/* Warn of what the IEEE 1451.0 or 1451.2 blocks among @documents contradict in each other. */
void source_check_module(struct teds_document *const *documents, char **names, size_t count);

/* The same for any SOURCE; NULL means the only sensor attached. Honours --cached. */
enum exit_status source_load(const struct invocation *invocation, const char *source,
			     struct teds_document **document);

/* assign.c */

/* Make *@edited from @document and the @count words TAG=VALUE, printing any error. */
enum exit_status apply_assignments(const struct invocation *invocation,
				   const struct teds_document *document, char *const *words,
				   size_t count, struct teds_document **edited);
