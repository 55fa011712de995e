// SPDX-License-Identifier: MIT
/* The edits of a calibration: values, tables, and whether the result fits. */
#include "bench/job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <teds/write.h>

#include "document/name-index.h"
#include "io/edit-chain.h"
#include "tdl/template.h"

#define WORD_SIZE 256

static const char *format_word(struct job *job, const char *format, ...) PRINTF_LIKE(2, 3);

static const char *format_word(struct job *job, const char *format, ...)
{
	char word[WORD_SIZE];
	va_list arguments;

	va_start(arguments, format);
	text_vprint(word, sizeof(word), format, arguments);
	va_end(arguments);
	return reader_copy(&job->reader, word, strlen(word));
}

static const char *path_of(struct job *job, const struct teds_field *field)
{
	char path[WORD_SIZE];

	return format_word(job, "%s", teds_field_path(field, path, sizeof(path)));
}

static const char *use_of(struct job *job, const struct teds_section *section)
{
	char name[TEMPLATE_NAME_SIZE];

	return format_word(job, "%s#%" PRIu32,
			   template_name(section->manufacturer_id, section->id, name),
			   section_occurrence(section));
}

static void note(struct job *job, const char *path, const char *value)
{
	if (!job->reader.status)
		job->pending[job->pending_count++] = (struct teds_assignment){ path, value };
}

enum teds_status job_read_mapping(struct job *job, const struct teds_document *document,
				  struct mapping *mapping, struct teds_error *error)
{
	struct message_list unheard = { 0 };
	struct reader reader = { .document = document,
				 .options = &job->measure,
				 .arena = job->reader.arena,
				 .warnings = &unheard,
				 .error = error };

	if (reader_open(&reader))
		mapping_read(&reader, mapping);
	if (reader.status == TEDS_ERR_NO_MEMORY)
		reader_fail(&job->reader, reader.status, "out of memory");
	return reader.status;
}

void job_set(struct job *job, const char *tag, const char *value)
{
	const struct teds_field *field = reader_find(&job->reader, tag);

	if (field)
		note(job, path_of(job, field), value);
}

void job_set_number(struct job *job, const char *tag, double number, const char *unit)
{
	job_set(job, tag, format_word(job, "%.12g %s", number, unit));
}

void job_apply(struct job *job)
{
	struct reader *reader = &job->reader;
	size_t count = job->pending_count;
	struct teds_document *edited;

	job->pending_count = 0;
	if (reader->status || !count)
		return;
	reader->status = teds_document_set_many(reader->document, job->pending, count, &edited,
						reader->error);
	if (reader->status)
		return;
	teds_document_free(job->edited);
	reader->document = job->edited = edited;
	reader_open(reader);
}

static bool is_template(const struct teds_section *section, uint32_t id)
{
	return section->kind == TEDS_SECTION_TEMPLATE && !section->manufacturer_id &&
	       section->id == id;
}

static const struct teds_field *find_table(const struct job *job, const struct table_kind *kind)
{
	const struct teds_field *field = NULL;

	while ((field = reader_next(&job->reader, field))) {
		if (is_template(field->section, kind->id) ?
			    field_is(field, kind->array) :
			    field->children.first && row_member(field->children.first, kind->x))
			break;
	}
	return field;
}

bool job_drop_tables(struct job *job, const struct table_kind *kind)
{
	const struct teds_field *array;
	bool had_rows = false;

	while (!job->reader.status && (array = find_table(job, kind))) {
		had_rows = had_rows || array->children.first;
		/* A maker's template holds more than its table. */
		if (is_template(array->section, kind->id))
			note(job, use_of(job, array->section), CHAIN_ABSENT);
		else
			note(job, path_of(job, array), "0");
		job_apply(job);
	}
	return had_rows;
}

void job_add_table(struct job *job, const struct table_kind *kind, const struct point *rows,
		   size_t count)
{
	const struct teds_section *last = job->reader.start;
	size_t use = 1;

	if (job->reader.status)
		return;
	for (const struct teds_section *section = job->reader.document->first_section;
	     section && section->channel <= job->reader.start->channel; section = section->next) {
		use += is_template(section, kind->id);
		if (section->kind == TEDS_SECTION_TEMPLATE)
			last = section;
	}
	job->table_use = format_word(job, "%" PRIu32 "#%zu", kind->id, use);
	job->table = format_word(job, "%s:%s", job->table_use, kind->array);
	job->table_rows = count;
	count = MIN_OF(count, MOST_TABLE_ROWS);
	note(job, job->table_use, format_word(job, CHAIN_AFTER "%s", use_of(job, last)));
	note(job, job->table, format_word(job, "%zu", count));
	for (size_t i = 0; i < count; i++) {
		note(job, format_word(job, "%s[%zu].%s", job->table, i, kind->x),
		     format_word(job, "%.12g", rows[i].x));
		note(job, format_word(job, "%s[%zu].%s", job->table, i, kind->y),
		     format_word(job, "%.12g", rows[i].y));
	}
	job_apply(job);
}

static enum teds_status try_fit(const struct job *job)
{
	const struct teds_calibration_options *options = job->options;
	enum teds_status status = TEDS_OK;
	uint8_t *data = NULL;
	size_t size;

	if (options->chip)
		status = teds_encode(job->edited, TEDS_FORM_AUTO, options->chip, 0, &data, &size,
				     job->reader.error);
	free(data);
	if (!status && options->write)
		status = teds_write_prepare(options->write, job->edited, job->reader.error);
	return status;
}

void job_check_fit(struct job *job)
{
	struct reader *reader = &job->reader;
	size_t rows = MIN_OF(job->table_rows, MOST_TABLE_ROWS);
	enum teds_status status = reader->status ? reader->status : try_fit(job);
	const char *holder = status ? "the chip" : "its template";
	const char *remedy = "";

	while (status == TEDS_ERR_TOO_BIG && rows) {
		note(job, job->table, format_word(job, "%zu", --rows));
		job_apply(job);
		status = reader->status ? reader->status : try_fit(job);
	}
	if (status == TEDS_ERR_TOO_BIG && job->table) {
		note(job, job->table_use, CHAIN_ABSENT);
		job_apply(job);
		status = reader->status ? reader->status : try_fit(job);
		if (status == TEDS_ERR_TOO_BIG)
			error_prefix(reader->error, "0 points would fit, and even without a table");
	}
	reader->status = status;
	if (status || rows == job->table_rows)
		return;
	/* Rounded up, so that it will do when it is typed back. */
	if (job->result->kind == TEDS_CALIBRATION_TABLE)
		remedy = format_word(job, ", or do without the table by a tolerance of %g %%",
				     ceil(job->result->worst_without_table * 1000) / 1000);
	reader_fail(reader, TEDS_ERR_TOO_BIG,
		    "a table of %zu points does not fit %s: %zu point%s would fit; %s%s",
		    job->table_rows, holder, rows, rows == 1 ? "" : "s",
		    rows < 2 ? "use a larger chip" : "give no more than that", remedy);
}
