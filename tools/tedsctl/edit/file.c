// SPDX-License-Identifier: MIT
/* Loading and saving the one file. As with a sensor, "plan" shows what "write" would change. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "edit/edit.h"

/* The file as it is now. */
struct contents {
	struct teds_document *document; /* NULL if nothing of it decodes */
	struct teds_error fault;
	uint64_t fingerprint; /* 0 while there is no file */
};

/* From the check of the fingerprint to the new file. */
static pthread_mutex_t saving = PTHREAD_MUTEX_INITIALIZER;

/* FNV-1a */
static uint64_t digest_of(const uint8_t *data, size_t size)
{
	uint64_t digest = UINT64_C(0xcbf29ce484222325);

	for (size_t i = 0; i < size; i++)
		digest = (digest ^ data[i]) * UINT64_C(0x100000001b3);
	return digest;
}

static enum teds_status read_contents(struct job *job, struct contents *contents)
{
	const struct invocation *invocation = job->page->invocation;
	const char *path = job->page->file;
	struct stat file;
	uint8_t *data;
	size_t size;

	*contents = (struct contents){ 0 };
	if (!stat(path, &file) && !S_ISREG(file.st_mode))
		return job_fail(job, TEDS_ERR_INVALID, "%s is not a regular file", path);
	if (teds_file_read(path, &data, &size, &job->error))
		return job->error.system_errno == ENOENT ? TEDS_OK : job->error.code;
	contents->fingerprint = digest_of(data, size);
	if (size)
		teds_decode_spelled(job->context, data, size, invocation->input, invocation->kind,
				    invocation->spelling, &contents->document, &contents->fault);
	free(data);
	return contents->fault.code == TEDS_ERR_NO_MEMORY ? job_no_memory(job) : TEDS_OK;
}

enum exit_status check_edited_file(const struct page *page)
{
	struct job job = { .page = page, .context = page->invocation->context };
	struct contents contents;
	enum teds_status code;

	if (read_contents(&job, &contents))
		return print_error(NULL, &job.error);
	teds_document_free(contents.document);
	code = contents.fault.code;
	if (!code || code == TEDS_ERR_BLANK || teds_status_is_damage(code))
		return EXIT_DONE;
	return print_error(page->file, &contents.fault);
}

static enum teds_status act_load(struct job *job)
{
	struct contents contents;
	enum teds_status status = read_contents(job, &contents);

	if (!status)
		status = job_put(job, "fingerprint", fingerprint_text(contents.fingerprint));
	if (!status)
		status = job_put(job, "message", shown_text(contents.fault.message));
	if (!status && contents.document)
		status = job_put_sheet(job, contents.document, NULL);
	teds_document_free(contents.document);
	return status;
}

/* The file's own, as with set. Where it has none for this standard, its name says, as with new. */
static enum teds_form form_for(const struct job *job, const struct teds_document *old,
			       unsigned int *flags)
{
	struct output output = { .path = job->page->file };

	if (old && !teds_document_kind(old) == !teds_document_kind(job->document)) {
		*flags = teds_document_input_was_hex(old) ? TEDS_ENCODE_HEX : 0;
		return teds_document_input_form(old);
	}
	*flags = path_has_extension(output.path, "hex") ? TEDS_ENCODE_HEX : 0;
	output.by_name = output_follow_name(&output);
	if (output.by_name || path_has_extension(output.path, "teds"))
		return output_form(&output, job->document);
	return TEDS_FORM_JSON;
}

static enum teds_status put_plan(struct job *job, const struct contents *old)
{
	enum teds_status status = job_put_changes(job, old->document, job->document);
	bool damaged = old->fault.code && old->fault.code != TEDS_ERR_BLANK &&
		       !source_is_whole(old->document);

	return status ? status : job_put(job, "needs", json_pack("{sb}", "damaged", damaged));
}

static enum teds_status replace(struct job *job, const struct contents *old, bool in_earnest)
{
	const struct teds_document *original = old->document ? old->document : job->document;
	const char *path = job->page->file;
	unsigned int flags;
	enum teds_form form = form_for(job, old->document, &flags);
	enum teds_status status;
	uint8_t *data;
	size_t size;

	if (teds_document_input_was_source(original))
		return job_fail(job, TEDS_ERR_UNSUPPORTED,
				"%s is source code, which hex would replace: download a copy",
				path);
	status =
		teds_encode_edited(job->document, original, form, flags, &data, &size, &job->error);
	if (!status)
		status = in_earnest ? teds_file_write(path, data, size, &job->error) :
				      put_plan(job, old);
	free(data);
	return status;
}

static enum teds_status save(struct job *job, bool in_earnest)
{
	struct contents old = { 0 };
	enum teds_status status = job_take_document(job);

	pthread_mutex_lock(&saving);
	if (!status)
		status = read_contents(job, &old);
	if (!status)
		status = job_check_fingerprint(job, old.fingerprint, job->page->file);
	if (!status)
		status = replace(job, &old, in_earnest);
	pthread_mutex_unlock(&saving);
	teds_document_free(old.document);
	return status;
}

static enum teds_status act_plan_save(struct job *job)
{
	return save(job, false);
}

static enum teds_status act_save(struct job *job)
{
	return save(job, true);
}

const struct page_action file_actions[] = {
	{ "load", act_load, false },
	{ "plan", act_plan_save, false },
	{ "write", act_save, true },
	{ 0 },
};
