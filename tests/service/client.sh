# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# shellcheck disable=SC2034 # for the tests
# Starting a server and talking to it with curl, on the host and in a guest.

# Neither a proxy nor the user's settings may come between curl and the test's own server.
curl() {
	command curl -q --noproxy '*' --silent --globoff "$@"
}

# eventually COMMAND...: for at most 20 s.
eventually() {
	attempts_left=1000
	until "$@"; do
		[ $((attempts_left -= 1)) -gt 0 ] || fail "gave up waiting for: $*"
		sleep 0.02
	done
}

# start COMMAND...: a server. Sets $server, its process, and from its first line $base and $token.
start() {
	: >first-line
	: >server.err
	"$@" >first-line 2>server.err &
	server=$!
	eventually grep -q / first-line server.err
	read -r url <first-line || fail "the server did not start: $(cat server.err)"
	base=${url%/*} token=${url#*#token=}
}

# serve [OPTION...]
serve() {
	start tedsctl serve --listen 127.0.0.1:0 "$@"
}

# stop SIGNAL: the server must end well.
stop() {
	kill -"$1" "$server"
	stopped=$server server=
	wait "$stopped" || fail "the server ended with status $?: $(cat server.err)"
}

# ask PATH [OPTION...]: with no token. Sets $http, the status, and $reply.
ask() {
	asked=$1
	shift
	: >reply
	http=$(curl --max-time 60 -o reply -D headers -w '%{http_code}' "$@" "$base$asked") || :
	reply=$(cat reply)
}

# call OPERATION [ARGUMENTS [OPTION...]]: the same, with the token.
call() {
	operation=$1 arguments=${2:-}
	shift $(($# < 2 ? $# : 2))
	ask "/api/v1/operations/$operation" -H "Authorization: Bearer $token" \
		--data-binary "$arguments" "$@"
}

# member KEY: the first scalar of that name in the last reply. In a guest jq is slow to start.
member() {
	grep -o "\"$1\": *\(\"[^\"]*\"\|[^,}]*\)" reply | sed 's/^[^:]*: *//; s/"//g; q'
}

# assert_answer STATUS CODE [WORDS]: of the last reply.
assert_answer() {
	[ "$http $(member code)" = "$1 $2" ] || fail "got $http $reply, expected $1 $2"
	assert_contains "$reply" "${3:-}"
}

# in_background FILE PATH [OPTION...]: a request with the token. Its process is $!.
in_background() {
	output=$1 asked=$2
	shift 2
	: >"$output"
	env curl -q --noproxy '*' --silent --no-buffer -H "Authorization: Bearer $token" "$@" \
		"$base$asked" >"$output" &
}

# follow FILE: the event stream, from now on.
follow() {
	in_background "$1" /api/v1/events
	eventually test -s "$1"
}
