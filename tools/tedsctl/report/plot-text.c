// SPDX-License-Identifier: MIT
/* A plot in ASCII, which a serial console shows too. */
#include <math.h>
#include <string.h>

#include "report/plot.h"

#define COLUMNS 64
#define MARGIN 9
#define LABELS 5
#define ROWS_PER_LABEL 3
#define MAX_ROWS ((LABELS + 2) * ROWS_PER_LABEL + 1)

struct canvas {
	char cells[MAX_ROWS][COLUMNS + 1];
	struct axis y;
	int last_row;
};

static void mark(struct canvas *canvas, const struct plot *plot, double x)
{
	double column = round(axis_fraction(&plot->x, x) * (COLUMNS - 1));
	double row = round(axis_fraction(&canvas->y, plot->function(plot, x)) * canvas->last_row);

	if (column >= 0 && column < COLUMNS && row >= 0 && row <= canvas->last_row)
		canvas->cells[(int)row][(int)column] = '*';
}

static void draw(struct canvas *canvas, const struct plot *plot)
{
	for (int row = 0; row <= canvas->last_row; row++) {
		for (int column = 0; column < COLUMNS; column++)
			canvas->cells[row][column] = row % ROWS_PER_LABEL || column % 3 ? ' ' : '.';
	}
	for (int column = 0; column < COLUMNS; column++)
		mark(canvas, plot, axis_value(&plot->x, (double)column / (COLUMNS - 1)));
	for (size_t i = 0; plot->knot && !isnan(plot->knot(plot, i)); i++)
		mark(canvas, plot, plot->knot(plot, i));
}

static void put_frequencies(FILE *stream, const struct axis *x)
{
	char rule[COLUMNS + 1] = "";
	char labels[COLUMNS + 2 * TICK_TEXT_SIZE] = "";
	size_t used = 0;

	memset(rule, '-', COLUMNS);
	for (int i = 0; i < COLUMNS; i++) {
		double hertz = axis_value(x, (double)i / (COLUMNS - 1));
		double decade = pow(10, round(log10(hertz)));
		bool on_decade = round(axis_fraction(x, decade) * (COLUMNS - 1)) == i;
		bool few_decades = x->high < 100 * x->low && (i == 0 || i == COLUMNS - 1);
		char text[TICK_TEXT_SIZE];

		if ((!on_decade && !few_decades) || (used && used >= (size_t)i))
			continue;
		rule[i] = '+';
		used += (size_t)snprintf(labels + used, sizeof(labels) - used, "%*s%s",
					 i - (int)used, "",
					 tick_text(x, on_decade ? decade : hertz, text));
	}
	fprintf(stream, "%*s+%s\n%*s %s %s\n", MARGIN, "", rule, MARGIN, "", labels, x->unit);
}

void plot_as_text(FILE *stream, const struct plot *plot)
{
	struct canvas canvas = { .y = plot_y_axis(plot, LABELS) };
	double step = canvas.y.step;
	int labels = (int)fmin(fmax(round((canvas.y.high - canvas.y.low) / step), 1), LABELS + 2);

	canvas.last_row = labels * ROWS_PER_LABEL;
	draw(&canvas, plot);
	fprintf(stream, "%s (%s)\n", plot->y.label, plot->y.unit);
	for (int row = canvas.last_row; row >= 0; row--) {
		char text[TICK_TEXT_SIZE] = "";
		int length = COLUMNS;

		if (row % ROWS_PER_LABEL == 0)
			tick_text(
				&canvas.y,
				step * (round(canvas.y.low / step) + (double)row / ROWS_PER_LABEL),
				text);
		while (length && canvas.cells[row][length - 1] == ' ')
			length--;
		fprintf(stream, "%*s |%.*s\n", MARGIN - 1, text, length, canvas.cells[row]);
	}
	put_frequencies(stream, &plot->x);
}
