// SPDX-License-Identifier: MIT
/* Handles: the life of the library's objects, and the lock of each context. */
#include "native.h"

/* Threads that convert all the time must not keep out the one that sets the cold junction. */
#ifdef PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP
#define UNLOCKED PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP
#else
#define UNLOCKED PTHREAD_RWLOCK_INITIALIZER
#endif

static void release(enum handle_kind kind, void *pointer)
{
	switch (kind) {
	case HANDLE_CONTEXT:
		teds_context_free(pointer);
		break;
	case HANDLE_DOCUMENT:
		teds_document_free(pointer);
		break;
	case HANDLE_CHANNEL:
		teds_channel_close(pointer);
		break;
	case HANDLE_CHANNEL_LIST:
		teds_channel_list_free(pointer);
		break;
	case HANDLE_MONITOR:
		teds_monitor_free(pointer);
		break;
	case HANDLE_OPTIONS:
		teds_measure_options_free(pointer);
		break;
	case HANDLE_PORT:
		teds_port_close(pointer);
		break;
	case HANDLE_RESPONSE:
		teds_response_free(pointer);
		break;
	case HANDLE_SCALER:
		teds_scaler_free(pointer);
		break;
	case HANDLE_WRITE:
		teds_write_end(pointer);
		break;
	}
}

/* Never waits: whoever has the lock may be this very thread, or one that the exit has ended. */
static void dispose(PyObject *object)
{
	struct handle *handle = (struct handle *)object;
	struct handle *root = handle->root;

	if (root != handle && pthread_rwlock_trywrlock(&root->lock)) {
		handle->orphans = root->orphans;
		root->orphans = handle;
		return;
	}
	if (handle->pointer && !handle->borrowed)
		release(handle->kind, handle->pointer);
	if (root != handle)
		pthread_rwlock_unlock(&root->lock);
	Py_XDECREF(handle->owner);
	PyObject_Free(handle);
}

PyTypeObject handle_type = {
	.ob_base.ob_base.ob_refcnt = 1,
	.tp_name = "teds._native.Handle",
	.tp_basicsize = sizeof(struct handle),
	.tp_dealloc = dispose,
	.tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION,
};

static PyObject *wrap(enum handle_kind kind, void *pointer, struct handle *owner, bool borrowed)
{
	struct handle *handle;

	if (!pointer)
		Py_RETURN_NONE;
	handle = PyObject_Malloc(sizeof(*handle));
	if (!handle) {
		if (!borrowed)
			release(kind, pointer);
		return PyErr_NoMemory();
	}
	*handle = (struct handle){ .pointer = pointer,
				   .owner = owner,
				   .root = owner ? owner->root : handle,
				   .lock = UNLOCKED,
				   .kind = kind,
				   .borrowed = borrowed };
	Py_XINCREF(owner);
	return PyObject_Init(&handle->base, &handle_type);
}

PyObject *handle_new(enum handle_kind kind, void *pointer, struct handle *owner)
{
	return wrap(kind, pointer, owner, false);
}

PyObject *handle_borrow(enum handle_kind kind, const void *pointer, struct handle *owner)
{
	union {
		const void *given;
		void *kept;
	} same = { pointer };

	return wrap(kind, same.kept, owner, true);
}

bool handle_lock(struct handle *handle, bool shared)
{
	pthread_rwlock_t *lock = &handle->root->lock;
	PyThreadState *thread;

	if (!(shared ? pthread_rwlock_tryrdlock : pthread_rwlock_trywrlock)(lock))
		return true;
	/* At the exit, a daemon thread ends wherever it is. */
	if (!Py_IsInitialized()) {
		PyErr_SetString(PyExc_RuntimeError, "a thread that has ended was using this");
		return false;
	}
	thread = PyEval_SaveThread();
	(shared ? pthread_rwlock_rdlock : pthread_rwlock_wrlock)(lock);
	PyEval_RestoreThread(thread);
	return true;
}

void handle_unlock(struct handle *handle)
{
	struct handle *next = handle->root->orphans;

	handle->root->orphans = NULL;
	pthread_rwlock_unlock(&handle->root->lock);
	while (next) {
		struct handle *orphan = next;

		next = orphan->orphans;
		dispose(&orphan->base);
	}
}

bool handle_is_open(const struct handle *handle)
{
	while (handle && handle->pointer)
		handle = handle->owner;
	if (handle)
		PyErr_SetString(PyExc_ValueError, "the write, channel or monitor is closed");
	return !handle;
}

/* Only for the kinds that nothing needs in order to be freed. */
PyObject *handle_close(PyObject *Py_UNUSED(module), PyObject *object)
{
	struct handle *handle = (struct handle *)object;
	PyThreadState *thread;
	void *pointer;

	if (!Py_IS_TYPE(object, &handle_type) || !strchr("HMW", (int)handle->kind))
		return PyErr_Format(PyExc_TypeError, "%R cannot be closed", object);
	if (!handle_lock(handle, false))
		return NULL;
	pointer = handle->pointer;
	handle->pointer = NULL;
	thread = PyEval_SaveThread();
	if (pointer)
		release(handle->kind, pointer);
	PyEval_RestoreThread(thread);
	handle_unlock(handle);
	Py_RETURN_NONE;
}
