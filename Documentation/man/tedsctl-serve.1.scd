tedsctl-serve(1)

; SPDX-License-Identifier: MIT

# NAME

tedsctl-serve - offer the Transducer Block over HTTP

# SYNOPSIS

*tedsctl serve* [*--listen* _ADDRESS_:_PORT_] [*--allow-write*] [*--token-file* _FILE_]
\[*--certificate* _FILE_ *--key* _FILE_]

# DESCRIPTION

Serves the operations and events of IEEE 1451.4 clause 9 for this machine's ports. It starts without
the driver too. The first line of output is the address, with a token that is new at each start:

	http://127.0.0.1:14514/#token=_TOKEN_

In a browser it is the bench page; see bench.md in the manual. Each request but for the page's own
files needs the header *Authorization: Bearer* _TOKEN_. From another machine, use a tunnel:

	ssh -N -L 14514:127.0.0.1:14514 _box_

SIGTERM, SIGINT, SIGQUIT and SIGHUP let the operations under way finish and answer. The exit status
is then 0.

*--listen* _ADDRESS_:_PORT_
	An IP address or *localhost*; one of IPv6 goes in brackets. Port 0 is any free one. The
	default is 127.0.0.1:14514. Any address but loopback needs TLS.

*--allow-write*
	Let clients change sensors, ports and the block's name. Without it such operations are refused.

*--token-file* _FILE_
	Take the token from _FILE_, and do not print it. A missing file is made, with mode 600. One
	that others may read, or its group may write, is refused.

*--certificate* _FILE_, *--key* _FILE_
	Speak only TLS, 1.2 or later. Both are in PEM, and the key has no passphrase.

# REQUESTS

*POST /api/v1/operations/*_NAME_
	The body is a JSON object of arguments, or empty. The answer has *code*, such as
	MJ_COMPLETE, and the results or a *message*.

*GET /api/v1/events*
	Server-sent events, each one line of JSON.

*GET /api/v1/openapi.json*
	Every operation, with its arguments and results.

The status is 200 whatever the code, except: 400 for a body that is no JSON object, 401 without the
token, 403 for a wrong Host or Origin or a change without *--allow-write*, 404 for an unknown
operation, 405 for a wrong method, 413 for too large a body, and 503 for one stream too many or
while the service stops.

# LIMITS

A body may have 1 MiB. A request must be whole within 10 s of the connection's start or last
answer, and an answer be taken within 30 s. There may be 128 connections, 64 of them event streams;
past that, the longest idle is closed. A stream that falls 256 KiB behind is closed.

# FILES

teds-serve.service
	The systemd unit, which is off until enabled. It runs as the user teds-serve in the group
	teds. To add options, set *Environment=OPTIONS=* with *systemctl edit teds-serve*.

/var/lib/teds-serve/token
	The unit's token.

# SEE ALSO

*tedsctl*(1), *tedsctl-monitor*(1), *tedsctl-write*(1), *tedsctl-restore*(1)
