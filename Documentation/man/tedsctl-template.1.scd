tedsctl-template(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-template - list, show, check and seal templates

# SYNOPSIS

*tedsctl template* [_options_] *list* | *show* _ID_... | *check* _FILE_... | *seal* _FILE_...

# DESCRIPTION

*list*
	The templates in force, with their sizes and files.

*show*
	A template's TDL, as a sealed file. _ID_ is *25*, or _MANUFACTURER_/_ID_.

*check*
	Report mistakes as _file_:_line_:_column_ with the source line, and each template's smallest
	and largest size. Warnings, such as a wrong keycode, leave the exit status 0.

*seal*
	Set the file's Validation_Keycode, in place. A UTF-16 file becomes UTF-8.

# OPTIONS

*-o*, *--output* _FILE_
	Write the sealed file to _FILE_.

# SEE ALSO

*tedsctl*(1), *tedsctl-new*(1)
