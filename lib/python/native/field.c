// SPDX-License-Identifier: MIT
/* Fields and identities as tuples, which need their document no longer. */
#include "native.h"

#define PATH_SIZE 4096

static PyObject *content_value(const struct teds_field *field)
{
	const double *numbers;
	PyObject *list;
	double number;
	size_t count;

	switch (teds_field_type(field)) {
	case TEDS_VALUE_INTEGER:
	case TEDS_VALUE_DATE:
		return PyLong_FromUnsignedLongLong(teds_field_integer(field));
	case TEDS_VALUE_REAL:
		teds_field_number(field, NULL, &number, NULL);
		return PyFloat_FromDouble(number);
	case TEDS_VALUE_LIST:
		numbers = teds_field_list(field, &count);
		list = PyList_New(0);
		for (size_t i = 0; list && i < count; i++)
			append(&list, PyFloat_FromDouble(numbers[i]));
		return list;
	default:
		return text_value(teds_field_text(field));
	}
}

PyObject *field_value(const struct teds_field *field)
{
	char path[PATH_SIZE];
	PyObject *result;
	char *display;
	uint64_t raw;

	if (!field)
		Py_RETURN_NONE;
	display = teds_field_format(field, TEDS_STYLE_DISPLAY);
	if (!display)
		return PyErr_NoMemory();
	result = Py_BuildValue(
		"iiiNNNNNNNNNNnnN", teds_field_kind(field), teds_field_access(field),
		teds_field_type(field), content_value(field),
		fields_value(teds_field_first_child(field)),
		text_value(teds_field_path(field, path, sizeof(path))),
		text_value(teds_field_tag(field)), text_value(teds_field_description(field)),
		text_value(teds_field_unit(field)), text_value(display),
		PyBool_FromLong(teds_field_is_constant(field)),
		PyBool_FromLong(teds_field_is_unverified(field)),
		PyBool_FromLong(teds_field_in_force(field)),
		(Py_ssize_t)teds_field_bit_offset(field), (Py_ssize_t)teds_field_bit_count(field),
		teds_field_raw(field, &raw) ? PyLong_FromUnsignedLongLong(raw) :
					      Py_NewRef(Py_None));
	free(display);
	return result;
}

PyObject *fields_value(const struct teds_field *first)
{
	PyObject *list = PyList_New(0);

	for (const struct teds_field *field = first; list && field; field = teds_field_next(field))
		append(&list, field_value(field));
	return list;
}

static void add_change(const struct teds_field *before, const struct teds_field *after, void *list)
{
	if (*(PyObject **)list)
		append(list, Py_BuildValue("NN", field_value(before), field_value(after)));
}

PyObject *changes_value(const struct teds_document *before, const struct teds_document *after)
{
	const struct teds_document *only = before ? before : after;
	const struct teds_field *field = NULL;
	PyObject *list = PyList_New(0);

	if (before && after) {
		teds_document_diff(before, after, add_change, &list);
		return list;
	}
	while (only && (field = teds_document_next_field(only, field)))
		add_change(before ? field : NULL, after ? field : NULL, &list);
	return list;
}

PyObject *basic_value(const struct teds_document *document)
{
	const struct teds_basic *basic = document ? teds_document_basic(document) : NULL;

	if (!basic)
		Py_RETURN_NONE;
	return Py_BuildValue("IIs#IINN", basic->manufacturer_id, basic->model,
			     &basic->version_letter, (Py_ssize_t)(basic->version_letter != ' '),
			     basic->version_number, basic->serial,
			     text_value(teds_document_manufacturer(document)),
			     text_value(teds_document_model_name(document)));
}
