tedsctl-new(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-new - print a TEDS document to fill in

# SYNOPSIS

*tedsctl new* [_options_] _TEMPLATE_... [_TAG_=_VALUE_...]

*tedsctl new* [_options_] _STANDARD_/_KIND_ [_TAG_=_VALUE_...]

# DESCRIPTION

_TEMPLATE_ is an IEEE template's ID, such as *25*; _MANUFACTURER_/_ID_; or words from its title, such
as *accelerometer*, *bridge* or *rtd*. Words that fit several templates are refused.

Each select has its first case, except that an RTD is a Pt100 of IEC 60751. Each field that can be
is "not specified". The assignments are those of *tedsctl-set*(1).

_STANDARD_ is *1451.0*, with the _KIND_ *meta*, *channel*, *calibration* or *name*; or *1451.2*, with
any that *--kind* takes.

Takes the output options of *tedsctl*(1). The default is JSON, or what the name of an output file
that ends in _.xml_, _.ted_ or _.teds_ (binary) says.

# SEE ALSO

*tedsctl*(1), *tedsctl-encode*(1), *tedsctl-template*(1)
