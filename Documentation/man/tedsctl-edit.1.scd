tedsctl-edit(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-edit - edit a file in a form, in the browser

# SYNOPSIS

*tedsctl edit* _FILE_ [*--no-browser*]

# DESCRIPTION

Serves the bench page for _FILE_ alone, on a free port of loopback, until Ctrl-C. The first line of
output is the address, with a token that is new at each start:

	http://127.0.0.1:_PORT_/#token=_TOKEN_

The browser is started by *xdg-open*(1), on a file that only the user can read and that leads to the
address, so that no command line shows the token. The file is in *$XDG_RUNTIME_DIR*, or else in
_/tmp_. Give the address itself to a browser that is confined and cannot read there.

Saving shows the change and asks. It replaces _FILE_ atomically, in the form that it has, and is
refused if _FILE_ has changed since the page loaded it. A _FILE_ that does not exist yet gets the form
that its name says, as with *tedsctl new*. One that is neither empty nor a TEDS is refused. A dump
inside source code can be edited and downloaded, but not saved.

*--no-browser*
	Only print the address.

# EXIT STATUS

0 after SIGINT, SIGTERM, SIGQUIT or SIGHUP; 1 _FILE_ cannot be edited; 2 bad usage.

# SEE ALSO

*tedsctl*(1), *tedsctl-set*(1), *tedsctl-serve*(1), and bench.md in the manual.
