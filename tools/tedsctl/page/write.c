// SPDX-License-Identifier: MIT
/*
 * Writing a document or a backup to a sensor. "plan" says what would change and what that needs,
 * and "write" does it. Each has a turn of its own on the port, so nothing is held while a person
 * thinks, and each checks the fingerprint within its turn.
 */
#include <string.h>

#include "page/page.h"

/* 0 for none, which means the document. */
static uint64_t backup_number(const struct job *job)
{
	return (uint64_t)json_integer_value(json_object_get(job->arguments, "backup"));
}

static enum teds_status begin(struct job *job, struct teds_write **write)
{
	const char *name = job_text(job, "sensor");
	enum teds_status status = backup_number(job) ? TEDS_OK : job_take_document(job);

	if (!status)
		status = teds_write_begin(job->context, name, write, &job->error);
	if (status)
		return status;
	return job_check_fingerprint(job, teds_editor_fingerprint(teds_write_sensor(*write)), name);
}

static enum teds_status prepare(struct job *job, struct teds_write *write, bool locks)
{
	teds_write_set_lock_otp(write, locks);
	if (backup_number(job))
		return teds_editor_prepare_restore(write, backup_number(job), &job->error);
	return teds_write_prepare(write, job->document, &job->error);
}

/* Prepare, and find the lowest level that will do. */
static enum teds_status try_levels(struct job *job, struct teds_write *write, bool locks,
				   enum teds_access *level)
{
	enum teds_status status = prepare(job, write, locks);

	for (*level = TEDS_ACCESS_USR; !status; ++*level) {
		teds_write_set_access(write, *level);
		status = teds_write_check(write, &job->error);
		if (status != TEDS_ERR_ACCESS || *level == TEDS_ACCESS_ID)
			break;
		status = TEDS_OK;
	}
	return status;
}

static enum teds_status put_outcome(struct job *job, const struct teds_write *write)
{
	json_t *warnings = json_array();
	enum teds_status status = job_put(job, "warnings", warnings);

	for (size_t i = 0; !status && teds_write_warning(write, i); i++)
		status = job_append(job, warnings, shown_text(teds_write_warning(write, i)));
	return status ? status :
			job_put(job, "rows", json_integer((json_int_t)teds_write_copies(write)));
}

static enum teds_status plan(struct job *job, struct teds_write *write)
{
	const struct teds_document *old;
	enum teds_status state = teds_sensor_document(teds_write_sensor(write), &old, NULL);
	enum teds_access level;
	enum teds_status status = try_levels(job, write, false, &level);
	/* A DS2430A has room for more once its register is used. */
	bool locks = status == TEDS_ERR_ACCESS || status == TEDS_ERR_TOO_BIG;

	if (locks)
		status = try_levels(job, write, true, &level);
	if (!status)
		status = job_put(job, "needs",
				 json_pack("{ss sb sb sb}", "access", teds_access_name(level),
					   "lock", locks, "doubtful", teds_write_is_doubtful(write),
					   "damaged",
					   teds_status_is_damage(state) && !source_is_whole(old)));
	if (!status)
		status = job_put_changes(job, teds_write_before(write), teds_write_after(write));
	return status ? status : put_outcome(job, write);
}

static enum teds_status commit(struct job *job, struct teds_write *write)
{
	enum teds_status status = prepare(job, write, job_flag(job, "lock"));
	const char *backup;

	for (enum teds_access level = TEDS_ACCESS_USR; level <= TEDS_ACCESS_ID; level++) {
		if (strcmp(job_text(job, "access"), teds_access_name(level)) == 0)
			teds_write_set_access(write, level);
	}
	if (!status)
		status = teds_write_commit(write, &job->error);
	backup = teds_write_backup_path(write);
	if (!status)
		status = job_put(job, "backup", shown_text(backup));
	return status ? status : put_outcome(job, write);
}

static enum teds_status in_turn(struct job *job,
				enum teds_status (*work)(struct job *job, struct teds_write *write))
{
	struct teds_write *write = NULL;
	enum teds_status status = begin(job, &write);

	if (!status)
		status = work(job, write);
	teds_write_end(write);
	return status;
}

enum teds_status act_plan(struct job *job)
{
	return in_turn(job, plan);
}

enum teds_status act_write(struct job *job)
{
	return in_turn(job, commit);
}
