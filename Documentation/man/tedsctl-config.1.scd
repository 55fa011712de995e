tedsctl-config(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-config - show the settings that a front end needs for a sensor

# SYNOPSIS

*tedsctl config* [_SOURCE_] [_OPTION_...]

# DESCRIPTION

Prints the signal type, coupling, excitation with its limits, bridge completion, ranges, sensitivity,
scale and offset where the sensor is linear, and the usable bandwidth. What the TEDS does not give is
left out; where that is the scaling, a warning names the missing property.

# OPTIONS

*-f*, *--format* *text*|*json*|*shell*
	JSON has *schema*, *warnings* and *settings*, in which each name has a *value* and may have a
	*unit*. For the shell, each is a quoted variable such as *TEDS_SCALE*, with *TEDS_SCALE_UNIT*.

*-u*, *--unit* _UNIT_
	The physical unit, instead of that of the TEDS: *g*, *kPa*, *degF*, *microstrain*.

*--temperature* _TEMP_
	Correct the sensitivity by *TempCoef*, for a sensor at this temperature: in °C, or with a
	unit, as in *77F*.

*--curve* *percent*|*absolute*|*hbm*
	What the polynomials of a calibration curve (template 41) take and give: percent of the span;
	values in the units of the TEDS; or 0 to 1 over the span, giving percent. Without this the one
	that fits the end points is used. If none or several do, the curve is left out. Both get a warning.

*--nominal*
	Leave out the calibration table and curve.

*--channel* _N_
	Which transducer, from 1, of a TEDS that describes several.

*--allow-incomplete*
	Where an unknown template follows complete ones, use those, with a warning. Damage still fails.

*--allow-unverified*
	Use the values of a legacy v0.9 TEDS.

*--cached*
	Use the kernel's copy of the TEDS. Without this, reading a Class 1 sensor interrupts its signal.

# EXIT STATUS

0 done, 1 failed, 2 bad usage, 3 the TEDS is damaged and no settings are given.

# EXAMPLE

```
eval "$(tedsctl config mmi0 --format shell --unit g)"
echo "${TEDS_SCALE:?} $TEDS_SCALE_UNIT"
```

# SEE ALSO

*tedsctl*(1), *tedsctl-scale*(1), and measuring.md in the manual.
