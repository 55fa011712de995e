tedsctl-encode(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-encode - turn a document, or a TEDS of any form, into a binary form

# SYNOPSIS

*tedsctl encode* [_options_] _FILE_ *-o* _OUT_

# DESCRIPTION

Takes the output options of *tedsctl*(1). The default is the form that the name of _OUT_ says, else
the one that the document came from, else *ted*; an unedited document gives the very same bytes.

A field's *value* rules, and rounds to the nearest code; a warning says what was stored. A value out
of range, an unknown or missing field, a TEDS too big for the chip and a damaged TEDS are refused.

# SEE ALSO

*tedsctl*(1), *tedsctl-new*(1), *tedsctl-write*(1)
