// SPDX-License-Identifier: MIT
/* The axes of a plot, and their ticks. */
#include "report/plot.h"

#include <math.h>

#define RANGE_SAMPLES 720

double axis_value(const struct axis *axis, double fraction)
{
	/* Exactly the end, past which a table has no value. */
	if (fraction >= 1)
		return axis->high;
	if (axis->logarithmic)
		return axis->low * pow(axis->high / axis->low, fraction);
	return axis->low + (axis->high - axis->low) * fraction;
}

double axis_fraction(const struct axis *axis, double value)
{
	if (axis->logarithmic)
		return log(value / axis->low) / log(axis->high / axis->low);
	return (value - axis->low) / (axis->high - axis->low);
}

double axis_step(const struct axis *axis, double count)
{
	double rough = (axis->high - axis->low) / count;
	double decade = pow(10, floor(log10(rough)));
	double digit = rough / decade;

	return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void include(struct axis *axis, double value)
{
	if (isfinite(value)) {
		axis->low = fmin(axis->low, value);
		axis->high = fmax(axis->high, value);
	}
}

struct axis plot_y_axis(const struct plot *plot, double labels)
{
	struct axis y = plot->y;

	for (int i = 0; i <= RANGE_SAMPLES; i++)
		include(&y, plot->function(plot, axis_value(&plot->x, (double)i / RANGE_SAMPLES)));
	for (size_t i = 0; plot->knot && !isnan(plot->knot(plot, i)); i++) {
		if (plot->knot(plot, i) >= plot->x.low && plot->knot(plot, i) <= plot->x.high)
			include(&y, plot->function(plot, plot->knot(plot, i)));
	}
	if (isnan(y.low))
		include(&y, 0);
	if (y.high - y.low <= 1e-9 * fabs(y.high))
		y.high += fmax(1, fabs(y.high));
	y.step = axis_step(&y, labels);
	y.low = y.step * floor(y.low / y.step + 1e-3);
	y.high = y.step * ceil(y.high / y.step - 1e-3);
	return y;
}

const char *tick_text(const struct axis *axis, double value, char text[TICK_TEXT_SIZE])
{
	const char *prefix = "";

	if (axis->logarithmic && value > 999) {
		prefix = value > 999e3 ? "M" : "k";
		value /= value > 999e3 ? 1e6 : 1e3;
	}
	snprintf(text, TICK_TEXT_SIZE, "%.6g%s", value + 0, prefix);
	return text;
}
