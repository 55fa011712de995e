/* SPDX-License-Identifier: MIT */
/*
 * The native layer: one type, a handle to an object of the library, and functions on handles that
 * give plain tuples. teds/_native.pyi lists them.
 *
 * A function runs with the locks of its handles held and the garbage collector stopped. So no
 * Python code runs inside it, and nothing can close, free or re-enter what it uses.
 */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <pthread.h>
#include <teds.h>

#define MOST_ARGUMENTS 9

/* Each is its letter in a signature. */
enum handle_kind {
	HANDLE_CONTEXT = 'C',
	HANDLE_DOCUMENT = 'D',
	HANDLE_CHANNEL = 'H',
	HANDLE_CHANNEL_LIST = 'L',
	HANDLE_MONITOR = 'M',
	HANDLE_OPTIONS = 'O',
	HANDLE_PORT = 'P',
	HANDLE_RESPONSE = 'R',
	HANDLE_SCALER = 'S',
	HANDLE_WRITE = 'W',
};

/* It refers to nothing but its owner, so it is never part of a cycle and is always freed first. */
struct handle {
	PyObject base;
	void *pointer; /* NULL once it is closed */
	struct handle *owner;
	struct handle *root; /* the last of its owners, or itself: the one whose lock counts */
	struct handle *orphans; /* dropped while the lock was taken; of an orphan, the next one */
	pthread_rwlock_t lock;
	enum handle_kind kind;
	bool borrowed;
};

extern PyTypeObject handle_type;

/* Both give None for NULL. The first frees @pointer if it fails. */
PyObject *handle_new(enum handle_kind kind, void *pointer, struct handle *owner);
PyObject *handle_borrow(enum handle_kind kind, const void *pointer, struct handle *owner);

/* These return false with an exception set. */
bool handle_lock(struct handle *handle, bool shared);
bool handle_is_open(const struct handle *handle);
void handle_unlock(struct handle *handle);

PyObject *handle_close(PyObject *module, PyObject *object);
PyObject *samples_convert(PyObject *module, PyObject *arguments);

struct call {
	union {
		void *pointer;
		const char *text;
		PyObject *object;
		double real;
		int integer;
	} in[MOST_ARGUMENTS];
	struct handle *handles[MOST_ARGUMENTS];
	size_t handle_count;
	PyThreadState *thread;
	bool collects;
	struct teds_error error; /* raised if the function gives NULL and sets no exception */
};

/*
 * A signature has a letter for each argument: a kind of handle; '*' for any handle; '?' for a
 * document or None; 'o' for any object; or one of PyArg_Parse()'s "szyidp".
 */
struct function {
	PyMethodDef method;
	const char *signature;
	PyObject *(*run)(struct call *call);
};

PyObject *call_dispatch(PyObject *capsule, PyObject *arguments);

/* clang-format off */
#define FUNCTION(name, signature) { { #name, call_dispatch, METH_VARARGS, NULL }, signature, name }
/* clang-format on */

/* Each ends with an empty entry. */
extern struct function document_functions[], measure_functions[], sensor_functions[];

void call_pause(struct call *call);
enum teds_status call_resume(struct call *call, enum teds_status status);

/* The status of a call that may wait, during which other threads run. */
#define WAIT(call, status) (call_pause(call), call_resume(call, status))

/* None, or NULL after a failure. */
PyObject *done(enum teds_status status);

/* Each gives None for NULL. */
PyObject *text_value(const char *text);
PyObject *error_value(const struct teds_error *error);
PyObject *basic_value(const struct teds_document *document);
PyObject *field_value(const struct teds_field *field);

/* A list of @first and those after it. */
PyObject *fields_value(const struct teds_field *first);

/* None for 0. */
PyObject *urn_value(uint64_t urn);

/* Takes over @item. If that is NULL or does not fit, *@list becomes NULL. */
void append(PyObject **list, PyObject *item);

/* The differences as pairs of fields. Either document may be NULL. */
PyObject *changes_value(const struct teds_document *before, const struct teds_document *after);

/*
 * The *@count strings of @tuple, which keeps them, as an array for PyMem_Free(). It serves as one
 * of assignments or choices too. NULL with an exception set.
 */
void *words_new(PyObject *tuple, size_t *count);
