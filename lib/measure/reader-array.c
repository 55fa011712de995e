// SPDX-License-Identifier: MIT
/* Reading the rows of a table. */
#include "measure/reader.h"

const struct teds_field *row_member(const struct teds_field *row, const char *tag)
{
	const struct teds_field *member = row->children.first;

	while (member && !field_is(member, tag))
		member = member->next;
	return member;
}

const struct teds_field *reader_array(struct reader *reader, const char *member)
{
	const struct teds_field *array = NULL;

	for (const struct teds_field *field = reader_next(reader, NULL); field;
	     field = reader_next(reader, field)) {
		if (!field->children.first || !row_member(field->children.first, member))
			continue;
		if (array)
			reader_fail(reader, TEDS_ERR_AMBIGUOUS,
				    "the TEDS has more than one %s, and does not say which applies",
				    teds_field_tag(field));
		array = field;
	}
	return array;
}

double reader_cell(struct reader *reader, const struct teds_field *row, const char *tag,
		   const char *unit)
{
	return reader_value(reader, reader_check(reader, row_member(row, tag), tag), unit);
}

struct point *reader_points(struct reader *reader, const struct teds_field *array,
			    const char *x_tag, const char *x_unit, const char *y_tag)
{
	struct point *points =
		reader_allocate(reader, (size_t)array->value.integer, sizeof(*points));
	size_t count = 0;

	for (const struct teds_field *row = array->children.first; row && points; row = row->next) {
		points[count].x = reader_cell(reader, row, x_tag, x_unit);
		points[count++].y = reader_cell(reader, row, y_tag, "%");
	}
	if (!reader->status && !points_sort(points, count))
		reader_fail(reader, TEDS_ERR_INVALID, "two rows with the same %s differ in %s",
			    x_tag, y_tag);
	return reader->status ? NULL : points;
}
