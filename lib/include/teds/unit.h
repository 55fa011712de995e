/* SPDX-License-Identifier: MIT */
/* Units as people write them: "mV/g", "V/(m/s²)", "m/s^2", "kPa", "°F", "degC". */
#ifndef TEDS_UNIT_H
#define TEDS_UNIT_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/* converted = scale * value + offset */
struct teds_conversion {
	double scale;
	double offset;
};

/*
 * Where a name has two meanings (g, C, F, lb), the dimension of the other unit decides. Ratios of
 * different things, such as mV/V and strain, do not convert. Each converts to %, but % converts to
 * none of them.
 */
TEDS_API enum teds_status teds_unit_conversion(const char *from, const char *to,
					       struct teds_conversion *conversion,
					       struct teds_error *error);

/* From the field's unit to @to, which may also be a unit that the field's template defines. */
TEDS_API enum teds_status teds_field_conversion(const struct teds_field *field, const char *to,
						struct teds_conversion *conversion,
						struct teds_error *error);

TEDS_END_DECLS

#endif
