// SPDX-License-Identifier: MIT
/* Styled by attributes alone, so that it looks the same in a page, a browser and an editor. */
#include <math.h>
#include <string.h>

#include "report/plot.h"

#define LEFT 72
#define INNER_WIDTH (PLOT_WIDTH - LEFT - 20)
#define INNER_HEIGHT (PLOT_HEIGHT - 52)
#define HEADING_HEIGHT 30
#define SEGMENTS 314
#define MAX_TICKS 100

void put_markup(FILE *stream, const char *text)
{
	while (*text) {
		char character[5] = { *text++ };
		char escaped[4 * sizeof(character)];

		for (size_t i = 1; i < 4 && (*text & 0xc0) == 0x80; i++)
			character[i] = *text++;
		teds_text_escape(character, escaped, sizeof(escaped));
		for (const char *c = escaped; *c; c++) {
			if (strchr("<>&\"'", *c))
				fprintf(stream, "&#%d;", *c);
			else
				putc(*c, stream);
		}
	}
}

static void put_grid_line(FILE *stream, const struct axis *axis, bool upright, double value,
			  bool labelled)
{
	double fraction = axis_fraction(axis, value);
	double at = upright ? fraction * INNER_WIDTH : (1 - fraction) * INNER_HEIGHT;
	char text[TICK_TEXT_SIZE];

	if (!(fraction > -1e-3 && fraction < 1 + 1e-3))
		return;
	fprintf(stream, "<path d=\"M%.1f %.1f%c%d\" stroke=\"%s\"/>", upright ? at : 0,
		upright ? 0 : at, upright ? 'v' : 'h', upright ? INNER_HEIGHT : INNER_WIDTH,
		labelled ? "#c9cfd6" : "#eceff2");
	if (labelled)
		fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\"%s>%s</text>\n", upright ? at : -6,
			upright ? INNER_HEIGHT + 15 : at + 4, upright ? "" : " text-anchor=\"end\"",
			tick_text(axis, value, text));
}

static void put_grid(FILE *stream, const struct axis *axis, bool upright)
{
	double step = upright ? axis_step(axis, 10) : axis->step;
	double decades = axis->logarithmic ? log10(axis->high / axis->low) : 0;

	for (int i = 0; i < MAX_TICKS; i++) {
		int decade = i / 9;
		int digit = i % 9 + 1;

		if (!axis->logarithmic)
			put_grid_line(stream, axis, upright, (floor(axis->low / step) + i) * step,
				      true);
		else if (decades <= 10)
			put_grid_line(stream, axis, upright,
				      digit * pow(10, floor(log10(axis->low)) + decade),
				      digit == 1 || decades <= 1 ||
					      (decades <= 4 && (digit == 2 || digit == 5)));
		else
			put_grid_line(stream, axis, upright,
				      pow(10, floor(log10(axis->low)) + i * ceil(decades / 10)),
				      true);
	}
}

static void put_label(FILE *stream, const struct axis *axis)
{
	fputs(axis->label, stream);
	if (*axis->unit) {
		fputs(" (", stream);
		put_markup(stream, axis->unit);
		putc(')', stream);
	}
	fputs("</text>\n", stream);
}

/* Go to the function's value at @x with the path command @verb. False where it has none. */
static bool put_vertex(FILE *stream, const struct plot *plot, const struct axis *y, double x,
		       char verb)
{
	double across = axis_fraction(&plot->x, x);
	double up = axis_fraction(y, plot->function(plot, x));

	if (!isfinite(up) || !(across >= 0 && across <= 1))
		return false;
	fprintf(stream, "%c%.1f %.1f", verb, across * INNER_WIDTH, (1 - up) * INNER_HEIGHT);
	return true;
}

static void put_line(FILE *stream, const struct plot *plot, const struct axis *y)
{
	bool drawing = false;
	size_t knot = 0;

	fputs("<g fill=\"none\" stroke=\"#14508c\" stroke-linejoin=\"round\" stroke-linecap=\"round\">"
	      "<path stroke-width=\"1.8\" d=\"",
	      stream);
	for (int i = 0; i <= SEGMENTS; i++) {
		double x = axis_value(&plot->x, (double)i / SEGMENTS);

		for (; plot->knot && plot->knot(plot, knot) < x; knot++)
			drawing = put_vertex(stream, plot, y, plot->knot(plot, knot),
					     drawing ? 'L' : 'M');
		drawing = put_vertex(stream, plot, y, x, drawing ? 'L' : 'M');
	}
	/* A round cap on a line of no length is a dot. */
	fputs("\"/>\n<path stroke-width=\"6\" d=\"", stream);
	for (knot = 0; plot->dots && plot->knot && !isnan(plot->knot(plot, knot)); knot++) {
		if (put_vertex(stream, plot, y, plot->knot(plot, knot), 'M'))
			fputs("h0", stream);
	}
	fputs("\"/></g>\n", stream);
}

static void put_plot(FILE *stream, const struct plot *plot, size_t top)
{
	struct axis y = plot_y_axis(plot, 6);

	fprintf(stream, "<g transform=\"translate(%d %zu)\">\n", LEFT, top + 10);
	put_grid(stream, &plot->x, true);
	put_grid(stream, &y, false);
	fprintf(stream,
		"<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#55606b\"/>\n"
		"<text x=\"%d\" y=\"%d\">",
		INNER_WIDTH, INNER_HEIGHT, INNER_WIDTH / 2, INNER_HEIGHT + 32);
	put_label(stream, &plot->x);
	fprintf(stream, "<text transform=\"rotate(-90)\" x=\"%d\" y=\"%d\">", -INNER_HEIGHT / 2,
		14 - LEFT);
	put_label(stream, &y);
	put_line(stream, plot, &y);
	fputs("</g>\n", stream);
}

void plots_as_svg(FILE *stream, const struct plot *plots, size_t count, const char *title,
		  bool shown)
{
	size_t top = shown ? HEADING_HEIGHT : 0;
	size_t height = top + count * PLOT_HEIGHT;

	fprintf(stream,
		"<svg %swidth=\"%d\" height=\"%zu\" viewBox=\"0 0 %d %zu\" role=\"img\" "
		"font-family=\"sans-serif\" font-size=\"11\" text-anchor=\"middle\" fill=\"#222\"><title>",
		shown ? "xmlns=\"http://www.w3.org/2000/svg\" " : "", PLOT_WIDTH, height,
		PLOT_WIDTH, height);
	put_markup(stream, title);
	fputs("</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", stream);
	if (shown) {
		fputs("<text x=\"50%\" y=\"22\" font-size=\"13\" font-weight=\"bold\">", stream);
		put_markup(stream, title);
		fputs("</text>\n", stream);
	}
	for (size_t i = 0; i < count; i++)
		put_plot(stream, &plots[i], top + i * PLOT_HEIGHT);
	fputs("</svg>\n", stream);
}
