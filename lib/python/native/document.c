// SPDX-License-Identifier: MIT
/* Contexts, files and documents. */
#include "native.h"

static PyObject *context_new(struct call *call)
{
	struct teds_context *context = teds_context_new();

	if (!context)
		return PyErr_NoMemory();
	teds_context_set_allow_incomplete(context, call->in[0].integer);
	return handle_new(HANDLE_CONTEXT, context, NULL);
}

static PyObject *context_add(struct call *call)
{
	return done(WAIT(call, teds_context_add_directory(call->in[0].pointer, call->in[1].text,
							  &call->error)));
}

static PyObject *context_add_system(struct call *call)
{
	return done(
		WAIT(call, teds_context_add_system_directories(call->in[0].pointer, &call->error)));
}

static const char *warning_at(enum handle_kind kind, const void *object, size_t index)
{
	switch (kind) {
	case HANDLE_CONTEXT:
		return teds_context_warning(object, index);
	case HANDLE_DOCUMENT:
		return teds_document_warning(object, index);
	case HANDLE_CHANNEL:
		return teds_channel_warning(object, index);
	case HANDLE_RESPONSE:
		return teds_response_warning(object, index);
	case HANDLE_SCALER:
		return teds_scaler_warning(object, index);
	case HANDLE_WRITE:
		return teds_write_warning(object, index);
	default:
		return NULL;
	}
}

static PyObject *warnings_value(enum handle_kind kind, const void *object)
{
	PyObject *list = PyList_New(0);
	const char *warning;

	for (size_t i = 0; list && (warning = warning_at(kind, object, i)); i++)
		append(&list, text_value(warning));
	return list;
}

static PyObject *warnings(struct call *call)
{
	return warnings_value(call->handles[0]->kind, call->in[0].pointer);
}

static PyObject *take_bytes(uint8_t *data, size_t size)
{
	PyObject *bytes = PyBytes_FromStringAndSize((const char *)data, (Py_ssize_t)size);

	free(data);
	return bytes;
}

static PyObject *file_read(struct call *call)
{
	uint8_t *data;
	size_t size;

	if (WAIT(call, teds_file_read(call->in[0].text, &data, &size, &call->error)))
		return NULL;
	return take_bytes(data, size);
}

static PyObject *file_write(struct call *call)
{
	Py_ssize_t size;
	char *data;

	if (PyBytes_AsStringAndSize(call->in[1].object, &data, &size))
		return NULL;
	return done(
		WAIT(call, teds_file_write(call->in[0].text, data, (size_t)size, &call->error)));
}

/* Gives its failure rather than raise it, since a document may come with it. */
static PyObject *decode(struct call *call)
{
	enum teds_kind kind = TEDS_KIND_NONE;
	struct teds_document *document;
	enum teds_status status;
	PyObject *remarks;
	Py_ssize_t size;
	char *data;

	if (PyBytes_AsStringAndSize(call->in[1].object, &data, &size) ||
	    (call->in[3].text && teds_kind_parse(call->in[3].text, &kind, &call->error)))
		return NULL;
	status = teds_decode_kind(call->in[0].pointer, data, (size_t)size,
				  (enum teds_form)call->in[2].integer, kind, &document,
				  &call->error);
	remarks = document ? warnings_value(HANDLE_DOCUMENT, document) : PyList_New(0);
	return Py_BuildValue("NNN", handle_new(HANDLE_DOCUMENT, document, call->handles[0]),
			     error_value(status ? &call->error : NULL), remarks);
}

static PyObject *encode(struct call *call)
{
	enum teds_form form = (enum teds_form)call->in[2].integer;
	unsigned int flags = call->in[4].integer ? TEDS_ENCODE_HEX : 0;
	enum teds_chip chip = TEDS_CHIP_NONE;
	enum teds_status status;
	uint8_t *data;
	size_t size;

	if (call->in[3].text && teds_chip_parse(call->in[3].text, &chip, &call->error))
		return NULL;
	if (call->in[1].pointer && !chip)
		status = teds_encode_edited(call->in[0].pointer, call->in[1].pointer, form, flags,
					    &data, &size, &call->error);
	else
		status = teds_encode(call->in[0].pointer, form, chip, flags, &data, &size,
				     &call->error);
	return status ? NULL : take_bytes(data, size);
}

static PyObject *document_new(struct call *call)
{
	struct teds_document *document = NULL;
	size_t count;
	const char **names = words_new(call->in[1].object, &count);
	bool made = names &&
		    !teds_document_new(call->in[0].pointer, names, count, &document, &call->error);

	PyMem_Free(names);
	return made ? handle_new(HANDLE_DOCUMENT, document, call->handles[0]) : NULL;
}

static PyObject *document_set(struct call *call)
{
	struct teds_document *edited = NULL;
	size_t count;
	void *pairs = words_new(call->in[1].object, &count);
	bool made = pairs && !teds_document_set_many(call->in[0].pointer, pairs, count / 2, &edited,
						     &call->error);

	PyMem_Free(pairs);
	return made ? handle_new(HANDLE_DOCUMENT, edited, call->handles[0]->root) : NULL;
}

static PyObject *document_fault(struct call *call)
{
	return error_value(teds_document_fault(call->in[0].pointer));
}

static PyObject *document_basic(struct call *call)
{
	return basic_value(call->in[0].pointer);
}

static PyObject *day_value(bool (*get)(const struct teds_document *, int64_t *),
			   const struct teds_document *document)
{
	int64_t day;

	return get(document, &day) ? PyLong_FromLongLong(day) : Py_NewRef(Py_None);
}

static PyObject *document_facts(struct call *call)
{
	const struct teds_document *document = call->in[0].pointer;

	return Py_BuildValue("isNNNNN", teds_document_standard(document),
			     teds_kind_name(teds_document_kind(document)),
			     text_value(teds_document_udid(document)),
			     text_value(teds_document_user_text(document)),
			     text_value(teds_document_register(document)),
			     day_value(teds_document_calibration_date, document),
			     day_value(teds_document_calibration_due, document));
}

static PyObject *template_value(const struct teds_template *template)
{
	if (!template)
		Py_RETURN_NONE;
	if (teds_template_manufacturer_id(template) == TEDS_MANUFACTURER_IEEE)
		return PyUnicode_FromFormat("%u", teds_template_id(template));
	return PyUnicode_FromFormat("%u/%u", teds_template_manufacturer_id(template),
				    teds_template_id(template));
}

static PyObject *document_sections(struct call *call)
{
	const struct teds_section *section = NULL;
	PyObject *list = PyList_New(0);

	while (list && (section = teds_document_next_section(call->in[0].pointer, section)))
		append(&list, Py_BuildValue("iNNN", teds_section_kind(section),
					    text_value(teds_section_title(section)),
					    template_value(teds_section_template(section)),
					    fields_value(teds_section_first_field(section))));
	return list;
}

static PyObject *document_find(struct call *call)
{
	const struct teds_field *field = NULL;
	PyObject *list = PyList_New(0);

	while (list && (field = teds_document_find(call->in[0].pointer, call->in[1].text, field)))
		append(&list, field_value(field));
	return list;
}

static PyObject *document_field(struct call *call)
{
	const struct teds_field *field;

	if (teds_document_get(call->in[0].pointer, call->in[1].text, &field, &call->error))
		return NULL;
	return field_value(field);
}

static PyObject *document_number(struct call *call)
{
	const struct teds_field *field;
	double number;

	if (teds_document_get(call->in[0].pointer, call->in[1].text, &field, &call->error))
		return NULL;
	if (teds_field_type(field) == TEDS_VALUE_NONE)
		Py_RETURN_NONE;
	if (teds_field_number(field, call->in[2].text, &number, &call->error))
		return NULL;
	return PyFloat_FromDouble(number);
}

static PyObject *document_diff(struct call *call)
{
	return changes_value(call->in[0].pointer, call->in[1].pointer);
}

static PyObject *states_value(const struct teds_function *function)
{
	const struct teds_state *state;
	PyObject *list = PyList_New(0);

	for (size_t i = 0; list && (state = teds_function_state(function, i)); i++)
		append(&list, Py_BuildValue("NNNNNN", field_value(teds_state_field(state)),
					    text_value(teds_state_pattern(state)),
					    text_value(teds_state_description(state)),
					    PyBool_FromLong(teds_state_is_selected(state)),
					    PyBool_FromLong(teds_state_is_default(state)),
					    PyBool_FromLong(teds_state_is_enabled(state))));
	return list;
}

static PyObject *document_control(struct call *call)
{
	const struct teds_function *function;
	struct teds_control *control;
	PyObject *list;

	if (teds_control_new(call->in[0].pointer, &control, &call->error))
		return NULL;
	list = PyList_New(0);
	for (size_t i = 0; list && (function = teds_control_function(control, i)); i++)
		append(&list,
		       Py_BuildValue("NiN", text_value(teds_function_name(function)),
				     teds_function_access(function), states_value(function)));
	teds_control_free(control);
	return list;
}

struct function document_functions[] = {
	FUNCTION(context_new, "p"),	   FUNCTION(context_add, "Cy"),
	FUNCTION(context_add_system, "C"), FUNCTION(warnings, "*"),
	FUNCTION(file_read, "y"),	   FUNCTION(file_write, "yo"),
	FUNCTION(decode, "Coiz"),	   FUNCTION(encode, "D?izp"),
	FUNCTION(document_new, "Co"),	   FUNCTION(document_set, "Do"),
	FUNCTION(document_fault, "D"),	   FUNCTION(document_basic, "D"),
	FUNCTION(document_facts, "D"),	   FUNCTION(document_sections, "D"),
	FUNCTION(document_find, "Ds"),	   FUNCTION(document_field, "Ds"),
	FUNCTION(document_number, "Dss"),  FUNCTION(document_diff, "DD"),
	FUNCTION(document_control, "D"),   { { 0 }, NULL, NULL },
};
