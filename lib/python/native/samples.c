// SPDX-License-Identifier: MIT
/* Converting one buffer of samples into another, while other threads run or do the same. */
#include "native.h"

struct job {
	struct handle *handle;
	Py_buffer input;
	Py_buffer output;
	size_t size; /* of a sample */
	size_t frames;
	int is_float;
	int is_phase;
};

static void apply(const struct job *job, const void *input, void *output)
{
	const void *object = job->handle->pointer;

	if (job->handle->kind == HANDLE_RESPONSE) {
		for (size_t i = 0; i < job->frames; i++)
			((double *)output)[i] =
				(job->is_phase ? teds_response_phase : teds_response_magnitude)(
					object, ((const double *)input)[i]);
	} else if (job->handle->kind == HANDLE_CHANNEL) {
		teds_channel_convert(object, input, output, job->frames);
	} else if (job->is_float) {
		teds_scaler_convert_float(object, input, output, job->frames);
	} else {
		teds_scaler_convert(object, input, output, job->frames);
	}
}

/* Buffers that are out of alignment, or overlap in part, go by way of a copy. */
static bool apply_anywhere(const struct job *job)
{
	uintptr_t input = (uintptr_t)job->input.buf;
	uintptr_t output = (uintptr_t)job->output.buf;
	bool overlap = input != output && input < output + (size_t)job->output.len &&
		       output < input + (size_t)job->input.len;
	void *copy;

	if (!overlap && (input | output) % job->size == 0) {
		apply(job, job->input.buf, job->output.buf);
		return true;
	}
	copy = PyMem_RawMalloc((size_t)job->input.len);
	if (!copy)
		return false;
	memcpy(copy, job->input.buf, (size_t)job->input.len);
	apply(job, copy, copy);
	memcpy(job->output.buf, copy, (size_t)job->output.len);
	PyMem_RawFree(copy);
	return true;
}

static PyObject *run(struct job *job)
{
	bool is_scaler = job->handle->kind == HANDLE_SCALER;
	size_t inputs = is_scaler ? teds_scaler_input_count(job->handle->pointer) : 1;
	PyThreadState *thread;
	bool applied;

	job->size = job->is_float ? sizeof(float) : sizeof(double);
	job->frames = (size_t)job->output.len / job->size;
	if (!strchr(job->is_float ? "S" : "HRS", (int)job->handle->kind) ||
	    (size_t)job->output.len % job->size ||
	    (size_t)job->input.len != (size_t)job->output.len * inputs)
		return PyErr_Format(PyExc_ValueError, "the buffers do not suit the conversion");
	thread = PyEval_SaveThread();
	applied = apply_anywhere(job);
	PyEval_RestoreThread(thread);
	return applied ? Py_NewRef(Py_None) : PyErr_NoMemory();
}

PyObject *samples_convert(PyObject *Py_UNUSED(module), PyObject *arguments)
{
	PyObject *result = NULL;
	struct job job;

	if (!PyArg_ParseTuple(arguments, "O!y*w*pp", &handle_type, &job.handle, &job.input,
			      &job.output, &job.is_float, &job.is_phase))
		return NULL;
	if (handle_lock(job.handle, true)) {
		if (handle_is_open(job.handle))
			result = run(&job);
		handle_unlock(job.handle);
	}
	PyBuffer_Release(&job.input);
	PyBuffer_Release(&job.output);
	return result;
}
