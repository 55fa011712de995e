tedsctl-get(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-get - print one value of a TEDS

# SYNOPSIS

*tedsctl get* [_options_] [_SOURCE_] _TAG_

# DESCRIPTION

Prints the bare value, or a line for each where the tag stands several times. Fails if the TEDS says
"not specified".

_TAG_ is in any letter case, and may be made exact: *Sens@Ref[01]* with a register mask,
*TF_HP_S#2* for the second, *33:CalDate* in a template, *CalTable[0].CalPoint_RangeValue* in a row.
The identity is *manufacturer_id*, *manufacturer*, *model*, *model_name*, *version_letter*,
*version_number* and *serial*. There are also *user_text*, *udid*, *standard* and *calibration_due*.

# OPTIONS

*-u*, *--unit* _UNIT_
	Convert to _UNIT_, such as *mV/g*, *kPa* or *degF*.

*--allow-incomplete*
	Where an unknown template follows complete ones, use those, with a warning. Damage still fails.

*--cached*
	Answer from the driver's cache, without touching the line.

# SEE ALSO

*tedsctl*(1), *tedsctl-set*(1)
