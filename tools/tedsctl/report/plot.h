/* SPDX-License-Identifier: MIT */
/* Plots of one line, for a terminal and as SVG. */
#pragma once

#include "arguments/measurement.h"

#define PLOT_WIDTH 720
#define PLOT_HEIGHT 210

struct axis {
	const char *label;
	const char *unit;
	bool logarithmic;
	double low; /* for a plot's y, the least that is shown */
	double high;
	double step; /* between labels, from plot_y_axis() */
};

struct plot {
	struct axis x;
	struct axis y;
	double (*function)(const struct plot *plot, double x); /* NaN leaves a gap */
	double (*knot)(const struct plot *plot, size_t index); /* optional: x to draw exactly */
	const void *data;
	double level; /* for the function's use, like the data */
	bool dots; /* mark the knots */
};

/* plot.c */

double axis_value(const struct axis *axis, double fraction);
double axis_fraction(const struct axis *axis, double value);

/* The distance between the labels of a linear axis, so that there are about @count. */
double axis_step(const struct axis *axis, double count);

/* The plot's y axis, widened to hold the function and to end at labels. */
struct axis plot_y_axis(const struct plot *plot, double labels);

/* Such as 0.1, 20 or 10k. Returns @text. */
#define TICK_TEXT_SIZE 24
const char *tick_text(const struct axis *axis, double value, char text[TICK_TEXT_SIZE]);

/* plot-text.c, plot-svg.c */

void plot_as_text(FILE *stream, const struct plot *plot);

/* One image of @count stacked plots. @title is its name, and with @shown its heading. */
void plots_as_svg(FILE *stream, const struct plot *plots, size_t count, const char *title,
		  bool shown);

/* Text that stays text in XML and HTML, attribute values included. */
void put_markup(FILE *stream, const char *text);

/* plot-response.c */

/* The magnitude over @level and, unless it is a table, the phase. Returns how many. */
size_t response_plots(const struct teds_response *response, struct axis hertz, double level,
		      struct plot plots[2]);

/* The axis that shows all of @response. */
struct axis response_axis(const struct teds_response *response);
