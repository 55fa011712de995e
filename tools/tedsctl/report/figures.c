// SPDX-License-Identifier: MIT
/* The figures of a data sheet. */
#include <math.h>

#include "report/report.h"

struct characteristic {
	struct teds_scaler *calibrated;
	struct teds_scaler *nominal;
};

static void put_figure(FILE *stream, const struct plot *plots, size_t count, const char *title,
		       const char *caption)
{
	fprintf(stream, "<figure><h3>%s</h3>", title);
	plots_as_svg(stream, plots, count, title, false);
	put_element(stream, "figcaption", caption);
	fputs("</figure>\n", stream);
}

static void put_response(const struct report *report, const struct teds_document *document)
{
	const char *caption = "The table in the TEDS.";
	struct teds_response *response;
	struct plot plots[2];
	double level = 1;
	double reference;

	if (need_memory(report->stream, teds_response_new(document, report->options,
							  TEDS_RESPONSE_AUTO, &response, NULL)))
		return;
	reference = teds_response_reference(response);
	if (teds_response_source(response) == TEDS_RESPONSE_POLES) {
		level = isnan(reference) ? 1 : teds_response_magnitude(response, reference);
		caption =
			isnan(reference) ?
				"Calculated from the poles and zeros in the TEDS." :
				"Calculated from the poles and zeros in the TEDS, relative to the reference frequency.";
	}
	put_figure(report->stream, plots,
		   response_plots(response, response_axis(response), level, plots),
		   "Frequency response", caption);
	for (size_t i = 0; teds_response_warning(response, i); i++)
		put_note(report->stream, teds_response_warning(response, i));
	teds_response_free(response);
}

static double convert(const struct teds_scaler *scaler, double value)
{
	teds_scaler_convert(scaler, &value, &value, 1);
	return value;
}

static double signal_at(const struct plot *plot, double physical)
{
	const struct characteristic *characteristic = plot->data;

	return convert(characteristic->calibrated, physical) * plot->level;
}

static double deviation_at(const struct plot *plot, double physical)
{
	const struct characteristic *characteristic = plot->data;

	return (convert(characteristic->calibrated, physical) -
		convert(characteristic->nominal, physical)) *
	       plot->level;
}

static void put_quantity_cell(FILE *stream, double value, double span, const char *unit)
{
	/* A table resolves 0.0015 % of the span, so further digits would be noise. */
	int decimals = (int)fmax(0, fmin(12, 4 - floor(log10(fabs(span)) + 0.5)));
	double step = pow(10, -decimals);

	fprintf(stream, "<td>%.*f ", decimals, round(value / step) * step + 0);
	put_markup(stream, unit);
	fputs("</td>", stream);
}

/* The TEDS has them in percent, and a certificate in the units of @plot. */
static void put_points(FILE *stream, const struct plot *plot, double signal_span)
{
	const struct characteristic *characteristic = plot->data;
	double physical;
	double signal;
	size_t i = 0;

	for (; teds_scaler_calibration_point(characteristic->calibrated, i, &signal, &physical);
	     i++) {
		if (i == 0)
			fputs("<h3>Calibration points</h3><table><tr><th>Physical value</th>"
			      "<th>Signal</th><th>Nominal signal</th></tr>\n",
			      stream);
		fputs("<tr>", stream);
		put_quantity_cell(stream, physical, plot->x.high - plot->x.low, plot->x.unit);
		put_quantity_cell(stream, signal * plot->level, signal_span, plot->y.unit);
		put_quantity_cell(stream, convert(characteristic->nominal, physical) * plot->level,
				  signal_span, plot->y.unit);
		fputs("</tr>\n", stream);
	}
	if (i)
		fputs("</table>\n", stream);
}

static void put_curves(FILE *stream, const struct characteristic *characteristic,
		       struct axis physical, const struct teds_settings *settings)
{
	double low = convert(characteristic->nominal, physical.low);
	double high = convert(characteristic->nominal, physical.high);
	bool small = fmax(fabs(low), fabs(high)) < 0.2;
	char unit[SETTING_TEXT_SIZE];
	struct plot plots[2] = { {
		.x = physical,
		.y = { .label = "Signal", .unit = unit, .low = (double)NAN, .high = (double)NAN },
		.function = signal_at,
		.data = characteristic,
		.level = small ? 1000 : 1,
	} };

	snprintf(unit, sizeof(unit), "%s%s", small ? "m" : "",
		 teds_scaler_output_unit(characteristic->nominal));
	plots[1] = plots[0];
	plots[1].y = (struct axis){
		.label = "Signal deviation", .unit = "% of span", .low = -0.01, .high = 0.01
	};
	plots[1].function = deviation_at;
	plots[1].level = 100 / (high - low);
	put_figure(
		stream, plots, teds_settings_find(settings, "calibration") ? 2 : 1,
		"Characteristic",
		teds_settings_find(settings, "thermocouple") ?
			"The electrical signal over the stated range, with the cold junction at 0 °C." :
			"The electrical signal over the stated range.");
	put_points(stream, &plots[0], (high - low) * plots[0].level);
}

static void put_characteristic(const struct report *report, const struct teds_document *document,
			       const struct teds_settings *settings)
{
	const struct teds_setting *min = teds_settings_find(settings, "range_min");
	const struct teds_setting *max = teds_settings_find(settings, "range_max");
	struct teds_measure_options *options = report->options;
	struct characteristic characteristic;

	if (!min || !max || min->number == max->number)
		return;
	teds_measure_options_set_inverse(options, true);
	teds_measure_options_set_cold_junction(options, 0);
	teds_measure_options_set_nominal(options, true);
	need_memory(report->stream,
		    teds_scaler_new(document, options, &characteristic.nominal, NULL));
	teds_measure_options_set_nominal(options, false);
	need_memory(report->stream,
		    teds_scaler_new(document, options, &characteristic.calibrated, NULL));
	teds_measure_options_set_inverse(options, false);
	if (characteristic.nominal && characteristic.calibrated)
		put_curves(report->stream, &characteristic,
			   (struct axis){ .label = "Physical value",
					  .unit = min->unit,
					  .low = fmin(min->number, max->number),
					  .high = fmax(min->number, max->number) },
			   settings);
	teds_scaler_free(characteristic.nominal);
	teds_scaler_free(characteristic.calibrated);
}

void put_figures(const struct report *report, const struct teds_document *document,
		 const struct teds_settings *settings)
{
	put_response(report, document);
	put_characteristic(report, document, settings);
}
