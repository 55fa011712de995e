// SPDX-License-Identifier: MIT
/*
 * Writing a batch to chips. The log has a line for each serial that is taken, and is replaced whole
 * and synced at each change. A line says "unfinished" from before its chip changes until that is
 * verified, so wherever a process dies, the serial stays with its chip. A lock beside the log is
 * held all that time, so a line that another process finds unfinished has really been left.
 */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <teds/file.h>
#include <teds/write.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "bench/batch.h"
#include "dot4/pages.h"

#define WRITTEN "written"
#define UNFINISHED "unfinished"

enum log_column {
	LOG_SERIAL,
	LOG_URN,
	LOG_STATE,
	LOG_TIME,
	LOG_COLUMNS,
};

static const char *const headings[LOG_COLUMNS] = { "serial", "urn", "state", "time" };

struct entry {
	uint64_t urn;
	uint32_t serial;
	bool written;
	char time[32];
};

struct log {
	struct arena arena;
	const char *path;
	struct entry *entries; /* by serial; there is room for one more */
	size_t count;
	int lock;
};

static bool is_heading(const struct sheet_row *row, const struct sheet_row *next, void *data)
{
	bool same = row->line == 1 && row->count == LOG_COLUMNS;

	(void)next, (void)data;
	for (size_t i = 0; same && i < LOG_COLUMNS; i++)
		same = text_same(row->cells[i], headings[i]);
	return same;
}

static bool read_entry(const struct sheet_row *row, struct entry *entry)
{
	const char *digits = sheet_cell(row, LOG_SERIAL);
	uint64_t serial;

	if (row->count > LOG_COLUMNS || !text_read_unsigned(&digits, &serial) || *digits ||
	    serial >= NO_SERIAL || teds_urn_parse(sheet_cell(row, LOG_URN), &entry->urn, NULL) ||
	    strpbrk(sheet_cell(row, LOG_TIME), ",\"\n"))
		return false;
	entry->serial = (uint32_t)serial;
	entry->written = text_same(sheet_cell(row, LOG_STATE), WRITTEN);
	text_print(entry->time, sizeof(entry->time), "%s", sheet_cell(row, LOG_TIME));
	return entry->written || text_same(sheet_cell(row, LOG_STATE), UNFINISHED);
}

static int compare_entries(const void *left, const void *right)
{
	const struct entry *a = left;
	const struct entry *b = right;

	return (a->serial > b->serial) - (a->serial < b->serial);
}

/* A line that cannot be read may stand for any serial, so nothing goes on without it. */
static enum teds_status parse(struct log *log, const uint8_t *data, size_t size,
			      struct teds_error *error)
{
	struct sheet sheet = { 0 };
	enum teds_status status =
		size ? sheet_read(&sheet, &log->arena, data, size, is_heading, NULL, error) :
		       TEDS_OK;

	if (status)
		return status;
	if (size && !sheet.count)
		return error_set(error, TEDS_ERR_SYNTAX,
				 "a batch's log starts with serial,urn,state,time");
	log->entries = arena_array(&log->arena, sheet.count + 1, sizeof(*log->entries));
	if (!log->entries)
		return error_no_memory(error);
	for (size_t i = 1; i < sheet.count; i++) {
		if (!read_entry(&sheet.rows[i], &log->entries[log->count++]))
			return error_set(error, TEDS_ERR_SYNTAX,
					 "line %zu is not a serial, a URN, \"" WRITTEN
					 "\" or \"" UNFINISHED "\", and a time",
					 sheet.rows[i].line);
	}
	qsort(log->entries, log->count, sizeof(*log->entries), compare_entries);
	return TEDS_OK;
}

static enum teds_status take_lock(struct log *log, struct teds_error *error)
{
	/* Every name of the log must lead to one lock. */
	char *real = realpath(log->path, NULL);
	struct buffer name = { .failed = !real && errno == ENOMEM };
	enum teds_status status;

	buffer_printf(&name, "%s.lock", real ? real : log->path);
	status = buffer_status(&name, error);
	if (!status)
		log->lock = open(buffer_text(&name), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
	if (!status && (log->lock < 0 || TEMP_FAILURE_RETRY(flock(log->lock, LOCK_EX))))
		status = error_system(error, errno, "cannot lock %s", buffer_text(&name));
	buffer_release(&name);
	free(real);
	return status;
}

/* Close it whatever the result. */
static enum teds_status log_open(struct log *log, const char *path, struct teds_error *error)
{
	struct teds_error cause;
	enum teds_status status;
	uint8_t *data;
	size_t size = 0;

	*log = (struct log){ .path = path, .lock = -1 };
	status = take_lock(log, error);
	if (status)
		return status;
	status = teds_file_read(path, &data, &size, &cause);
	if (status && cause.system_errno != ENOENT) {
		error_copy(error, &cause);
		return status;
	}
	status = parse(log, data, size, error);
	free(data);
	if (status)
		error_prefix(error, "%s", path);
	return status;
}

static void log_close(struct log *log)
{
	if (log->lock >= 0)
		close(log->lock);
	arena_release(&log->arena);
}

static enum teds_status log_save(const struct log *log, struct teds_error *error)
{
	struct buffer text = { 0 };
	char urn[TEDS_URN_TEXT_SIZE];
	enum teds_status status;

	for (size_t i = 0; i < LOG_COLUMNS; i++)
		buffer_printf(&text, "%s%c", headings[i], i + 1 < LOG_COLUMNS ? ',' : '\n');
	for (const struct entry *entry = log->entries; entry < log->entries + log->count; entry++)
		buffer_printf(&text, "%" PRIu32 ",%s,%s,%s\n", entry->serial,
			      teds_urn_format(entry->urn, urn),
			      entry->written ? WRITTEN : UNFINISHED, entry->time);
	status = buffer_status(&text, error);
	if (!status)
		status = teds_file_write(log->path, text.data, text.size, error);
	buffer_release(&text);
	return status;
}

static enum teds_status log_record(struct log *log, struct entry *entry, bool written,
				   struct teds_error *error)
{
	time_t now = time(NULL);
	struct tm utc;

	entry->written = written;
	strftime(entry->time, sizeof(entry->time), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
	return log_save(log, error);
}

static const struct entry *entry_of(const struct log *log, const struct batch_row *row)
{
	const struct entry key = { .serial = row->serial };

	return bsearch(&key, log->entries, log->count, sizeof(key), compare_entries);
}

enum teds_status teds_batch_progress(const struct teds_batch *batch, const char *path, size_t *left,
				     size_t *unfinished, struct teds_error *error)
{
	enum teds_status status;
	struct log log;

	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	*left = *unfinished = 0;
	if (!batch->fitting)
		return error_set(error, TEDS_ERR_INVALID, "the batch has not passed its check");
	status = log_open(&log, path, error);
	for (size_t i = 0; !status && i < batch->count; i++) {
		const struct entry *entry = entry_of(&log, &batch->rows[i]);

		*left += !entry;
		*unfinished += entry && !entry->written;
	}
	log_close(&log);
	return status;
}

/* All of it: a reader stops at the first blank page, and other equipment may not. */
static bool is_blank_chip(const struct teds_sensor *sensor)
{
	const struct teds_node_image *image = teds_sensor_image(sensor, 0);
	const struct teds_document *document;

	if (teds_sensor_document(sensor, &document, NULL) != TEDS_ERR_BLANK || !image ||
	    image->size % TEDS_PAGE_SIZE)
		return false;
	for (size_t at = 0; at < image->size; at += TEDS_PAGE_SIZE) {
		if (!is_blank(image->data + at, TEDS_PAGE_SIZE))
			return false;
	}
	return true;
}

static enum teds_status leave_alone(const struct teds_sensor *sensor, struct teds_error *error)
{
	return error_set(error, TEDS_ERR_PROTECTED, "%s is not blank, and is left alone",
			 teds_sensor_name(sensor));
}

/* The row for @sensor: the one that it has an @entry for, or else the first that is not taken. */
static enum teds_status choose_row(const struct teds_batch *batch, const struct log *log,
				   const struct teds_sensor *sensor, const struct entry *entry,
				   size_t *index, struct teds_error *error)
{
	for (*index = 0; *index < batch->count; ++*index) {
		if (entry_of(log, &batch->rows[*index]) == entry)
			break;
	}
	if (entry && (entry->written || *index == batch->count))
		return error_set(error, TEDS_ERR_PROTECTED,
				 "%s is in the log as serial %" PRIu32 ", and is left alone",
				 teds_sensor_name(sensor), entry->serial);
	if (!entry && !is_blank_chip(sensor))
		return leave_alone(sensor, error);
	if (*index == batch->count)
		return error_set(error, TEDS_ERR_NOT_FOUND, "no row is left");
	if (!entry && log->count + 1 >= TEDS_MAX_TABLE_ROWS)
		return error_set(error, TEDS_ERR_LIMIT, "%s is full", log->path);
	return TEDS_OK;
}

/* What a write that was cut short leaves is blank, damaged, or complete. */
static enum teds_status prepare_row(const struct teds_batch *batch, size_t index,
				    struct teds_write *write, struct teds_error *error)
{
	struct teds_document *document;
	enum teds_status status = teds_batch_make(batch, index, &document, error);
	const struct teds_sensor *sensor = teds_write_sensor(write);
	const struct teds_document *before;
	enum teds_status state = teds_sensor_document(sensor, &before, NULL);

	if (!status)
		status = teds_write_prepare(write, document, error);
	teds_document_free(document);
	if (status)
		return status;
	if (state != TEDS_ERR_BLANK && state != TEDS_ERR_DAMAGED && state != TEDS_ERR_TRUNCATED &&
	    teds_write_copies(write))
		return leave_alone(sensor, error);
	return teds_write_check(write, error);
}

static enum teds_status write_chip(const struct teds_batch *batch, struct log *log,
				   struct teds_write *write, uint32_t *serial,
				   struct teds_error *error)
{
	const struct teds_sensor *sensor = teds_write_sensor(write);
	uint64_t urn = teds_sensor_node(sensor, 0);
	struct entry *entry = log->entries;
	enum teds_status status;
	size_t index;
	bool is_new;

	while (entry < log->entries + log->count && entry->urn != urn)
		entry++;
	is_new = entry == log->entries + log->count;
	status = choose_row(batch, log, sensor, is_new ? NULL : entry, &index, error);
	if (!status)
		status = prepare_row(batch, index, write, error);
	if (status)
		return status;
	*serial = batch->rows[index].serial;
	*entry = (struct entry){ .urn = urn, .serial = *serial };
	log->count += is_new;
	status = log_record(log, entry, false, error);
	if (!status)
		status = teds_write_commit(write, error);
	if (!status)
		return log_record(log, entry, true, error);
	/* No backup, no write: the serial is still free. */
	if (is_new && !teds_write_backup_path(write)) {
		log->count--;
		log_save(log, NULL);
	}
	return status;
}

enum teds_status teds_batch_write(struct teds_batch *batch, const char *path,
				  struct teds_write *write, uint32_t *serial,
				  struct teds_error *error)
{
	enum teds_status status = TEDS_OK;
	enum teds_chip chip;
	struct log log;

	if (!HAVE_EXTRAS)
		return refuse_without_bench(error);
	chip = teds_chip_of_urn(teds_sensor_node(teds_write_sensor(write), 0));
	if (!batch->fitting ||
	    (is_blank_chip(teds_write_sensor(write)) && !(batch->fitting & 1U << chip)))
		status = teds_batch_check(batch, chip, error);
	if (status)
		return status;
	status = log_open(&log, path, error);
	if (!status)
		status = write_chip(batch, &log, write, serial, error);
	log_close(&log);
	return status;
}
