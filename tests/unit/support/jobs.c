// SPDX-License-Identifier: MIT
/* Whole uses of the library, for the tests of memory and threads. */
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "jobs.h"

static const char maker_tdl[] = "Template 17, 4, 3, \"Probe\"\n"
				"TDL_Version_Number 2\n"
				"Physical_Unit \"V\", (0, 0, 0, 2, 1, -3, -1, 0, 0, 0, 1, 0)\n"
				"Enumerate colour, \"red\", \"green\"\n"
				"SelectCase \"Kind\", ID, 1\n"
				"Case \"plain\", 0 %MDEF_colour, , USR, 1, colour, , EndCase\n"
				"EndSelect\n"
				"StructArray MDEF_rows, \"Rows\", CAL, 2\n"
				"%MDEF_level, , CAL, 8, ConRes, 0, 0.5, \"0.0\", \"V\"\n"
				"EndStructArray\n"
				"%MDEF_name, , USR, 3, String7, ,\n"
				"EndTemplate\n";

static const char description_xml[] =
	"<DeviceDescriptions><Device FamilyCode='0x7b'><Description>Memory</Description>"
	"<MemoryBank attributes='ReadOnly'><StartAddress>0</StartAddress><Pages>4</Pages>"
	"<PageLength>32</PageLength><Read><ReadMemory>{M} F0 {A0} {A1} {R}</ReadMemory></Read>"
	"</MemoryBank></Device></DeviceDescriptions>";

static void note(struct job *job, const void *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		job->digest = (job->digest ^ ((const uint8_t *)data)[i]) * UINT64_C(0x100000001b3);
}

static void note_text(struct job *job, const char *text)
{
	note(job, text, strlen(text) + 1);
}

static enum teds_status note_document(struct job *job, const struct teds_document *document)
{
	const struct teds_field *field = NULL;
	const char *warning;

	note_text(job, teds_document_udid(document));
	for (size_t i = 0; (warning = teds_document_warning(document, i)); i++)
		note_text(job, warning);
	while ((field = teds_document_next_field(document, field))) {
		char *value = teds_field_format(field, TEDS_STYLE_DISPLAY);

		if (!value)
			return TEDS_ERR_NO_MEMORY;
		note_text(job, teds_field_tag(field));
		note_text(job, value);
		free(value);
	}
	return TEDS_OK;
}

/* @words is a template, then pairs of a path and a value, then NULL. */
static enum teds_status make(struct job *job, const char *const *words,
			     struct teds_document **document)
{
	enum teds_status status = teds_document_new(job->context, words, 1, document, &job->error);

	for (words++; *words && !status; words += 2) {
		struct teds_document *old = *document;

		status = teds_document_set(old, words[0], words[1], document, &job->error);
		teds_document_free(old);
	}
	return status;
}

static enum teds_status make_probe(struct job *job, struct teds_document **document)
{
	static const char *const words[] = { "17/3", "MDEF_rows", "1", "user_text", "left", NULL };
	uint8_t *sealed = NULL;
	size_t size;
	enum teds_status status =
		teds_tdl_seal("probe", maker_tdl, strlen(maker_tdl), &sealed, &size, &job->error);

	*document = NULL;
	if (!status)
		status = teds_context_add_tdl(job->context, "probe", sealed, size, &job->error);
	free(sealed);
	return status ? status : make(job, words, document);
}

static enum teds_status convert(struct job *job, const struct teds_document *document,
				enum teds_form form, unsigned int flags)
{
	struct teds_document *again = NULL;
	uint8_t *data;
	size_t size;
	enum teds_status status =
		teds_encode(document, form, TEDS_CHIP_NONE, flags, &data, &size, &job->error);

	if (status)
		return status;
	note(job, data, size);
	status = teds_decode(job->context, data, size, TEDS_FORM_AUTO, &again, &job->error);
	if (!status)
		status = note_document(job, again);
	teds_document_free(again);
	free(data);
	return status;
}

static enum teds_status convert_between_forms(struct job *job)
{
	struct teds_document *document;
	enum teds_status status = make_probe(job, &document);

	for (int form = TEDS_FORM_STREAM; form <= TEDS_FORM_TED && !status; form++)
		status = convert(job, document, (enum teds_form)form,
				 form == TEDS_FORM_PAGES ? TEDS_ENCODE_HEX : 0);
	if (!status && HAVE_JSON)
		status = convert(job, document, TEDS_FORM_JSON, 0);
	if (!status && HAVE_XML)
		status = convert(job, document, TEDS_FORM_XML, 0);
	teds_document_free(document);
	return status;
}

static enum teds_status spread_over_nodes(struct job *job)
{
	static const char *const words[] = { "36", "manufacturer_id", "17", NULL };
	uint8_t memory[2][128] = { 0 };
	struct teds_node_image nodes[] = { { 0, memory[0], 128 }, { 0, memory[1], 128 } };
	struct teds_assembly *assembly = NULL;
	struct teds_document *document;
	enum teds_status status = make(job, words, &document);

	teds_urn_parse("2d-000000000001", &nodes[0].urn, NULL);
	teds_urn_parse("2d-000000000002", &nodes[1].urn, NULL);
	if (!status)
		status = teds_distribute(document, nodes, ARRAY_SIZE(nodes), &job->error);
	teds_document_free(document);
	document = NULL;
	note(job, memory, sizeof(memory));
	if (!status)
		status = teds_assemble(job->context, nodes, 2, &assembly, &job->error);
	if (!status)
		status = teds_assembly_take(assembly, 0, &document, &job->error);
	if (!status)
		status = note_document(job, document);
	teds_document_free(document);
	teds_assembly_free(assembly);
	return status;
}

static enum teds_status derive(struct job *job, const struct teds_document *document)
{
	const struct teds_setting *setting;
	struct teds_settings *settings = NULL;
	struct teds_response *response = NULL;
	struct teds_scaler *scaler = NULL;
	double results[] = { 0.25, 0 };
	enum teds_status status = teds_settings_new(document, NULL, &settings, &job->error);

	for (size_t i = 0; !status && (setting = teds_settings_get(settings, i)); i++)
		note_text(job, setting->value);
	if (!status)
		status = teds_scaler_new(document, NULL, &scaler, &job->error);
	if (!status)
		status = teds_response_new(document, NULL, TEDS_RESPONSE_AUTO, &response,
					   &job->error);
	if (!status) {
		teds_scaler_convert(scaler, results, results, 1);
		results[1] = teds_response_magnitude(response, 1);
	}
	note(job, results, sizeof(results));
	teds_response_free(response);
	teds_scaler_free(scaler);
	teds_settings_free(settings);
	return status;
}

static enum teds_status prepare_a_measurement(struct job *job)
{
	static const char *const words[] = { "25", "Sens@Ref", "100mV/g", "TF_HP_S", "0.3", NULL };
	struct teds_document *document;
	enum teds_status status = make(job, words, &document);

	if (!status)
		status = derive(job, document);
	teds_document_free(document);
	return status;
}

static enum teds_status set_a_register(struct job *job)
{
	static const char *const words[] = {
		"25", "Extended functionality", "Programmable", "Passive", "1", NULL
	};
	static const struct teds_choice choice = { "Passive", "on" };
	struct teds_control *control = NULL;
	struct teds_document *document;
	enum teds_status status = make(job, words, &document);

	if (!status)
		status = teds_control_new(document, &control, &job->error);
	if (!status)
		status = teds_control_set(control, &choice, 1, &job->error);
	if (!status)
		note_text(job, teds_control_register(control));
	teds_control_free(control);
	teds_document_free(document);
	return status;
}

static enum teds_status describe_a_chip(struct job *job)
{
	enum teds_status status;

	if (!HAVE_XML)
		return TEDS_OK;
	status = teds_context_add_descriptions(job->context, "chip", description_xml,
					       strlen(description_xml), &job->error);
	if (!status)
		note_text(job, teds_context_family_title(job->context, 0x7b));
	return status;
}

static job_function *const jobs[] = {
	convert_between_forms, spread_over_nodes, prepare_a_measurement,
	set_a_register,	       describe_a_chip,
};

job_function *job_at(size_t index)
{
	return index < ARRAY_SIZE(jobs) ? jobs[index] : NULL;
}

size_t job_count(void)
{
	return ARRAY_SIZE(jobs);
}

enum teds_status job_run(job_function *function, struct job *job)
{
	enum teds_status status;

	*job = (struct job){ .context = teds_context_new(), .digest = 1 };
	status = job->context ? function(job) : TEDS_ERR_NO_MEMORY;
	teds_context_free(job->context);
	return status;
}
