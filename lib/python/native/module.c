// SPDX-License-Identifier: MIT
/* The module, and what happens around each of its functions. */
#include "native.h"

/* A folder of templates besides those that the library knows; see setup.py. */
#ifndef FURTHER_TEMPLATES
#define FURTHER_TEMPLATES ""
#endif

static bool parse(struct call *call, size_t index, char letter, PyObject *object)
{
	struct handle *handle = (struct handle *)object;

	call->in[index].object = letter == 'o' ? object : NULL;
	if (letter == 'o' || (letter == '?' && object == Py_None))
		return true;
	if (letter >= 'a')
		return PyArg_Parse(object, (char[]){ letter, '\0' }, &call->in[index]);
	if (!Py_IS_TYPE(object, &handle_type) ||
	    (letter != '*' && (int)handle->kind != (letter == '?' ? HANDLE_DOCUMENT : letter))) {
		PyErr_Format(PyExc_TypeError, "%R is not the right kind of object", object);
		return false;
	}
	/* A pointer only ever changes to NULL, which run() looks for. */
	call->in[index].pointer = handle->pointer;
	call->handles[call->handle_count++] = handle;
	return true;
}

static PyObject *run(const struct function *function, struct call *call)
{
	PyObject *result;

	for (size_t i = 0; i < call->handle_count; i++) {
		if (!handle_is_open(call->handles[i]))
			return NULL;
	}
	call->collects = PyGC_Disable();
	result = function->run(call);
	if (call->collects)
		PyGC_Enable();
	return result;
}

/* Takes the locks in the order of their addresses, starting after @last. */
static PyObject *run_locked(const struct function *function, struct call *call, uintptr_t last)
{
	struct handle *next = NULL;
	PyObject *result;

	for (size_t i = 0; i < call->handle_count; i++) {
		struct handle *root = call->handles[i]->root;

		if ((uintptr_t)root > last && (!next || (uintptr_t)root < (uintptr_t)next))
			next = root;
	}
	if (!next)
		return run(function, call);
	if (!handle_lock(next, false))
		return NULL;
	result = run_locked(function, call, (uintptr_t)next);
	handle_unlock(next);
	return result;
}

static void raise_error(const struct teds_error *error)
{
	PyObject *errors = PyImport_ImportModule("teds.errors");
	PyObject *exception =
		errors ? PyObject_CallMethod(errors, "_make", "(N)", error_value(error)) : NULL;

	if (exception)
		PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
	Py_XDECREF(exception);
	Py_XDECREF(errors);
}

PyObject *call_dispatch(PyObject *capsule, PyObject *arguments)
{
	const struct function *function = PyCapsule_GetPointer(capsule, NULL);
	size_t count = strlen(function->signature);
	struct call call;
	PyObject *result;

	if ((size_t)PyTuple_GET_SIZE(arguments) != count)
		return PyErr_Format(PyExc_TypeError, "%zu arguments are needed", count);
	call.handle_count = 0;
	for (size_t i = 0; i < count; i++) {
		if (!parse(&call, i, function->signature[i], PyTuple_GET_ITEM(arguments, i)))
			return NULL;
	}
	result = run_locked(function, &call, 0);
	if (!result && !PyErr_Occurred())
		raise_error(&call.error);
	return result;
}

void call_pause(struct call *call)
{
	if (call->collects)
		PyGC_Enable();
	call->thread = PyEval_SaveThread();
}

enum teds_status call_resume(struct call *call, enum teds_status status)
{
	PyEval_RestoreThread(call->thread);
	call->collects = PyGC_Disable();
	return status;
}

PyObject *done(enum teds_status status)
{
	return status ? NULL : Py_NewRef(Py_None);
}

PyObject *text_value(const char *text)
{
	if (!text)
		Py_RETURN_NONE;
	return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "surrogateescape");
}

PyObject *error_value(const struct teds_error *error)
{
	if (!error)
		Py_RETURN_NONE;
	return Py_BuildValue("sNiIIL", teds_status_name(error->code), text_value(error->message),
			     error->system_errno, error->line, error->column,
			     (long long)error->bit_offset);
}

PyObject *urn_value(uint64_t urn)
{
	char text[TEDS_URN_TEXT_SIZE];

	return text_value(urn ? teds_urn_format(urn, text) : NULL);
}

void append(PyObject **list, PyObject *item)
{
	if (*list && (!item || PyList_Append(*list, item)))
		Py_CLEAR(*list);
	Py_XDECREF(item);
}

_Static_assert(sizeof(struct teds_assignment) == 2 * sizeof(char *) &&
		       sizeof(struct teds_choice) == 2 * sizeof(char *),
	       "each is a pair of words");

void *words_new(PyObject *tuple, size_t *count)
{
	Py_ssize_t size = PyTuple_Size(tuple);
	const char **words;

	if (size < 0)
		return NULL;
	*count = (size_t)size;
	words = PyMem_Calloc(*count, sizeof(*words));
	if (!words)
		return PyErr_NoMemory();
	for (Py_ssize_t i = 0; i < size; i++) {
		if (!PyArg_Parse(PyTuple_GET_ITEM(tuple, i), "s", &words[i])) {
			PyMem_Free(words);
			return NULL;
		}
	}
	return words;
}

static bool add_functions(PyObject *module, struct function *function)
{
	bool added = true;

	for (; added && function->run; function++) {
		PyObject *capsule = PyCapsule_New(function, NULL, NULL);
		PyObject *object = capsule ? PyCFunction_New(&function->method, capsule) : NULL;

		added = !PyModule_AddObjectRef(module, function->method.ml_name, object);
		Py_XDECREF(object);
		Py_XDECREF(capsule);
	}
	return added;
}

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void)
{
	static PyMethodDef methods[] = {
		{ "close", handle_close, METH_O, NULL },
		{ "convert", samples_convert, METH_VARARGS, NULL },
		{ 0 },
	};
	static PyModuleDef definition = { PyModuleDef_HEAD_INIT, .m_name = "teds._native",
					  .m_size = -1, .m_methods = methods };
	PyObject *module = PyModule_Create(&definition);

	if (module &&
	    (PyModule_AddType(module, &handle_type) ||
	     PyModule_AddStringConstant(module, "VERSION", teds_version()) ||
	     PyModule_AddStringMacro(module, FURTHER_TEMPLATES) ||
	     !add_functions(module, document_functions) ||
	     !add_functions(module, measure_functions) || !add_functions(module, sensor_functions)))
		Py_CLEAR(module);
	return module;
}
