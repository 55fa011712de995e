// SPDX-License-Identifier: MIT
/* Settings, scalers, responses and channels. */
#include "native.h"

/* They belong to the Channel TEDS that they borrow, if any. */
static PyObject *options_new(struct call *call)
{
	struct teds_measure_options *options = teds_measure_options_new();

	if (!options)
		return PyErr_NoMemory();
	if (teds_measure_options_set_unit(options, call->in[0].text, &call->error)) {
		teds_measure_options_free(options);
		return NULL;
	}
	teds_measure_options_set_inverse(options, call->in[1].integer);
	teds_measure_options_set_cold_junction(options, call->in[2].real);
	teds_measure_options_set_temperature(options, call->in[3].real);
	teds_measure_options_set_curve(options, (enum teds_curve_convention)call->in[4].integer);
	teds_measure_options_set_nominal(options, call->in[5].integer);
	teds_measure_options_set_channel(options, (size_t)call->in[6].integer);
	teds_measure_options_set_channel_teds(options, call->in[7].pointer);
	teds_measure_options_set_allow_unverified(options, call->in[8].integer);
	return handle_new(HANDLE_OPTIONS, options, call->handle_count ? call->handles[0] : NULL);
}

static PyObject *settings(struct call *call)
{
	const struct teds_setting *setting;
	struct teds_settings *all;
	PyObject *warnings;
	PyObject *list;

	if (teds_settings_new(call->in[0].pointer, call->in[1].pointer, &all, &call->error))
		return NULL;
	list = PyList_New(0);
	for (size_t i = 0; list && (setting = teds_settings_get(all, i)); i++)
		append(&list,
		       Py_BuildValue("sNNN", setting->name, text_value(setting->label),
				     isnan(setting->number) ? text_value(setting->value) :
							      PyFloat_FromDouble(setting->number),
				     text_value(setting->unit)));
	warnings = PyList_New(0);
	for (size_t i = 0; warnings && teds_settings_warning(all, i); i++)
		append(&warnings, text_value(teds_settings_warning(all, i)));
	teds_settings_free(all);
	return Py_BuildValue("NN", list, warnings);
}

static PyObject *scaler_new(struct call *call)
{
	struct teds_conversion line = { (double)NAN, (double)NAN };
	struct teds_scaler *scaler;
	PyObject *units;
	PyObject *unit;

	if (teds_scaler_new(call->in[0].pointer, call->in[1].pointer, &scaler, &call->error))
		return NULL;
	teds_scaler_linear(scaler, &line);
	units = PyList_New(0);
	for (size_t i = 0; units && i < teds_scaler_input_count(scaler); i++)
		append(&units, text_value(teds_scaler_input_unit(scaler, i)));
	unit = text_value(teds_scaler_output_unit(scaler));
	return Py_BuildValue("NNN(dd)", handle_new(HANDLE_SCALER, scaler, NULL), units, unit,
			     line.scale, line.offset);
}

static PyObject *scaler_set_cold_junction(struct call *call)
{
	return PyBool_FromLong(
		teds_scaler_set_cold_junction(call->in[0].pointer, call->in[1].real));
}

static PyObject *response_new(struct call *call)
{
	enum teds_response_source source = (enum teds_response_source)call->in[2].integer;
	struct teds_response *response;
	double reference;
	double highest;
	double lowest;

	if (teds_response_new(call->in[0].pointer, call->in[1].pointer, source, &response,
			      &call->error))
		return NULL;
	source = teds_response_source(response);
	reference = teds_response_reference(response);
	teds_response_span(response, &lowest, &highest);
	return Py_BuildValue("Nid(dd)", handle_new(HANDLE_RESPONSE, response, NULL), source,
			     reference, lowest, highest);
}

static PyObject *response_band(struct call *call)
{
	double high;
	double low;

	teds_response_band(call->in[0].pointer, call->in[1].real, call->in[2].real, &low, &high);
	return Py_BuildValue("dd", low, high);
}

static PyObject *channel_list(struct call *call)
{
	struct teds_channel_list *channels;

	if (WAIT(call, teds_channel_list_new(call->in[0].pointer, &channels, &call->error)))
		return NULL;
	return handle_new(HANDLE_CHANNEL_LIST, channels, call->handles[0]);
}

static PyObject *config_value(const struct teds_channel_config *config)
{
	return Py_BuildValue("NNNNNdd", text_value(config->name), text_value(config->port),
			     text_value(config->file), text_value(config->input),
			     text_value(config->unit), config->gain, config->peak);
}

static PyObject *channel_configs(struct call *call)
{
	const struct teds_channel_config *config;
	PyObject *list = PyList_New(0);

	for (size_t i = 0; list && (config = teds_channel_list_get(call->in[0].pointer, i)); i++)
		append(&list, config_value(config));
	return list;
}

static PyObject *channel_find(struct call *call)
{
	const struct teds_channel_config *config;

	if (WAIT(call, teds_channel_list_find(call->in[0].pointer, call->in[1].text, &config,
					      &call->error)))
		return NULL;
	return config_value(config);
}

static PyObject *channel_open(struct call *call)
{
	unsigned int flags = (call->in[3].integer ? TEDS_CHANNEL_SET_RANGE : 0U) |
			     (call->in[4].integer ? TEDS_CHANNEL_HOLD : 0U);
	const struct teds_channel_list *channels = call->in[0].pointer;
	const struct teds_channel_config *config;
	struct teds_channel *channel;

	if (teds_channel_list_find(channels, call->in[1].text, &config, &call->error) ||
	    WAIT(call, teds_channel_open(channels, config, call->in[2].pointer, flags, &channel,
					 &call->error)))
		return NULL;
	return handle_new(HANDLE_CHANNEL, channel, call->handles[0]);
}

static PyObject *channel_facts(struct call *call)
{
	const struct teds_channel_info *info = teds_channel_info(call->in[0].pointer);

	return Py_BuildValue(
		"NNNN(dd)(dd)d", handle_borrow(HANDLE_DOCUMENT, info->document, call->handles[0]),
		text_value(info->device), text_value(info->input), text_value(info->unit),
		info->line.scale, info->line.offset, info->lowest, info->highest, info->settling);
}

static PyObject *channel_check(struct call *call)
{
	return done(WAIT(call, teds_channel_check(call->in[0].pointer, &call->error)));
}

struct function measure_functions[] = {
	FUNCTION(options_new, "zpddipi?p"),
	FUNCTION(settings, "DO"),
	FUNCTION(scaler_new, "DO"),
	FUNCTION(scaler_set_cold_junction, "Sd"),
	FUNCTION(response_new, "DOi"),
	FUNCTION(response_band, "Rdd"),
	FUNCTION(channel_list, "C"),
	FUNCTION(channel_configs, "L"),
	FUNCTION(channel_find, "Ls"),
	FUNCTION(channel_open, "LsOpp"),
	FUNCTION(channel_facts, "H"),
	FUNCTION(channel_check, "H"),
	{ { 0 }, NULL, NULL },
};
