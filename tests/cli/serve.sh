#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck disable=SC2016 # the commands of raw clients are in single quotes
# tedsctl serve with no driver: its options, guards and limits, on servers of the test's own.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"
# shellcheck source=tests/service/client.sh
. "$TOP/tests/service/client.sh"

SITE=$BUILD/tests/service/site
VERSION=/api/v1/operations/GetTBlockVersion

set_up() {
	[ -x "$BUILD/tedsctl-serve" ] || skip "built without libmicrohttpd"
	export TEDS_SYSFS_DIR="$PWD/no-driver" TEDS_STATE_DIR="$PWD/state" TEDS_RUNTIME_DIR="$PWD/run"
	export TEDS_CHANNELS=/dev/null
	mkdir state run
}

tear_down() {
	if [ -p gate ]; then : <>gate; fi
	if [ -n "${server:-}" ]; then stop TERM; fi
}

# raw COMMANDS: in bash, where "connect" opens a connection to the test's server as $fd.
raw() {
	port=${base##*:} token=$token bash -c \
		'connect() { exec {fd}<>"/dev/tcp/127.0.0.1/$port"; }
		subscribe() {
			connect
			printf "GET /api/v1/events HTTP/1.0\r\nHost: localhost\r\n" >&$fd
			printf "Authorization: Bearer %s\r\n\r\n" "$token" >&$fd
			read -r _ status _ <&$fd && echo "$status"
		}
		'"$1"
}

has_threads() {
	[ "$(sed -n 's/^Threads:\t//p' "/proc/$server/status")" -eq "$1" ]
}

make_certificate() {
	openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \
		-addext subjectAltName=IP:127.0.0.1 -keyout "$1.key" -out "$1.pem" 2>/dev/null
}

test_the_first_line_has_a_new_token_and_an_operation_answers() {
	serve
	grep -qxE 'http://127\.0\.0\.1:[1-9][0-9]*/#token=[0-9a-f]{32}' first-line || fail "$url"
	call GetTBlockVersion
	assert_answer 200 MJ_COMPLETE "\"$(tedsctl --version | cut -d ' ' -f 2)\""
	for body in '{}' ' ' "$(printf '\357\273\277{}\r')"; do
		call GetTBlockVersion "$body" -H 'Content-Type: application/json'
		assert_answer 200 MJ_COMPLETE
	done
	stop INT
	first=$token
	serve --listen "localhost:${base##*:}"
	[ "$token" != "$first" ] || fail "the same token twice"
}

test_ipv6_loopback() {
	grep -qs '^0*1 ' /proc/net/if_inet6 || skip "no IPv6"
	serve --listen '[::1]:0'
	assert_contains "$url" 'http://[::1]:'
	call GetTBlockVersion '' -H "Origin: $base"
	assert_answer 200 MJ_COMPLETE
}

test_the_description_is_the_manuals_file() {
	serve
	ask /api/v1/openapi.json -H "Authorization: Bearer $token"
	cmp reply "$TOP/Documentation/openapi.json"
	assert_contains "$(cat headers)" 'Content-Type: application/json'
}

test_every_path_needs_the_whole_token() {
	serve
	for path in $VERSION /api/v1/events /api/v1/openapi.json /api/v1/nothing "$VERSION?token=$token"; do
		ask "$path"
		assert_answer 401 MJ_SERVICE_UNAVAILABLE Bearer
	done
	assert_contains "$(cat headers)" 'WWW-Authenticate: Bearer'
	for wrong in Bearer "Bearer ${token%?}" "Bearer ${token%?}x" "Bearer x${token#?}" \
		"Bearer ${token}0" "Basic $token" "$token"; do
		ask $VERSION -d '' -H "Authorization: $wrong"
		assert_answer 401 MJ_SERVICE_UNAVAILABLE
	done
	ask $VERSION -d '' -H "authorization: bearer  $token"
	assert_answer 200 MJ_COMPLETE
}

test_host_is_any_loopback_name_and_origin_is_the_same() {
	serve
	for host in localhost LocalHost:9 127.0.0.1:8080 127.0.0.2 '[::1]:8080'; do
		call GetTBlockVersion '' -H "Host: $host" -H "Origin: http://$host"
		assert_answer 200 MJ_COMPLETE
	done
	for host in '' other.example localhost.example 127.0.0.1.example localhost:80@other.example \
		0.0.0.0 '[::]' '[::1' '[::1]x'; do
		call GetTBlockVersion '' -H "Host:${host:+ }$host"
		assert_answer 403 MJ_SERVICE_UNAVAILABLE Host
	done
	for origin in null http://other.example http://127.0.0.1 "${base}0" "https${base#http}"; do
		call GetTBlockVersion '' -H "Origin: $origin"
		assert_answer 403 MJ_SERVICE_UNAVAILABLE Origin
	done
}

test_answers_and_refusals_carry_the_protective_headers_and_no_cors() {
	serve
	for method in POST OPTIONS; do
		call GetTBlockVersion '' -X $method -H "Origin: $base"
		for line in 'Cache-Control: no-store' 'X-Content-Type-Options: nosniff' \
			"Content-Security-Policy: default-src 'none'" "frame-ancestors 'none'"; do
			assert_contains "$(cat headers)" "$line"
		done
		assert_lacks "$(cat headers)" Access-Control
	done
}

test_bad_requests_get_their_status_and_a_message() {
	serve
	for body in '[]' 1 null '{' '{} {}' a=b "$(printf '{"a": "\377"}')"; do
		call GetTBlockVersion "$body"
		assert_answer 400 MJ_FAILED_INPUT_ARGUMENT 'not a JSON object'
	done
	for name in '' Nothing gettblockversion GetTBlockVersion/ %ff%22%0a; do
		call "$name"
		assert_answer 404 MJ_FAILED_INPUT_ARGUMENT
		jq -e .message reply >/dev/null
	done
	ask /api/v1/eventsx -H "Authorization: Bearer $token"
	assert_answer 404 MJ_FAILED_INPUT_ARGUMENT
	call GetTBlockVersion '' -X GET
	assert_answer 405 MJ_FAILED_INPUT_ARGUMENT POST
	assert_contains "$(cat headers)" 'Allow: POST'
	call GetTransducerInterfaceMode
	assert_answer 200 MJ_FAILED_INPUT_ARGUMENT
}

test_a_change_needs_allow_write() {
	serve
	call SetTBlockName '{"TBlockName": "bench 7"}'
	assert_answer 403 MJ_SERVICE_UNAVAILABLE --allow-write
	assert_equal "$(ls -A state)" ''
	stop TERM
	serve --allow-write
	call SetTBlockName '{"TBlockName": "bench 7"}'
	assert_answer 200 MJ_COMPLETE
	call GetTBlockName
	assert_answer 200 MJ_COMPLETE '"bench 7"'
}

test_a_body_may_have_one_mebibyte() {
	serve
	printf '{%1048574s}' '' >most
	printf '{%1048575s}' '' >too-much
	for way in Expect: 'Expect: 100-continue' 'Transfer-Encoding: chunked'; do
		call GetTBlockVersion @most -H "$way"
		assert_answer 200 MJ_COMPLETE
		call GetTBlockVersion @too-much -H "$way"
		assert_answer 413 MJ_FAILED_INPUT_ARGUMENT 1048576
	done
	call GetTBlockVersion '' -H "Long: $(printf '%040000d' 0)"
	assert_equal "$http" 431
}

test_a_refusal_does_not_wait_for_the_body_and_reaches_a_client_that_sends_it() {
	serve
	call GetTBlockVersion '' -H 'Content-Length: 2000000' --max-time 5
	assert_answer 413 MJ_FAILED_INPUT_ARGUMENT
	ask $VERSION -d '' -H 'Content-Length: 1000' --max-time 5
	assert_answer 401 MJ_SERVICE_UNAVAILABLE
	assert_contains "$(raw 'connect
		printf "POST /api HTTP/1.1\r\nHost: localhost\r\nContent-Length: 8000000\r\n\r\n" >&$fd
		head -c 8000000 /dev/zero >&$fd && cat <&$fd')" 'HTTP/1.1 401'
}

test_idle_connections_give_way_past_the_limit() {
	serve
	raw 'connect; first=$fd
		for i in {1..130}; do connect; done
		timeout 5 cat <&$first && touch first-closed
		read -r -t 0 <&$fd || touch last-open
		touch full; read -r _ <&$fd' &
	eventually test -e full
	call GetTBlockVersion '' --max-time 5
	assert_answer 200 MJ_COMPLETE
	ls first-closed last-open
}

test_streams_are_limited_and_those_that_leave_make_room() {
	start "$SITE"
	assert_equal "$(raw 'for i in {1..65}; do subscribe; done' | uniq -c | xargs)" '64 200 1 503'
	eventually has_threads 2
	follow events
}

test_a_stream_that_is_not_read_is_closed_with_no_gap_and_holds_up_no_other() {
	start "$SITE"
	follow prompt
	raw 'subscribe >subscribed; until [ -e go ]; do sleep 0.1; done; timeout 20 cat <&$fd' >late &
	laggard=$!
	eventually test -s subscribed
	for first in $(seq 1 100 1000); do
		ask /publish -H "Authorization: Bearer $token" -d "$first $((first + 99))"
		eventually grep -q "0$((first + 99))\$" prompt
	done
	touch go
	wait $laggard || fail "the stream was not closed"
	assert_equal "$(sed -n 's/^data: 0*//p' prompt)" "$(seq 1000)"
	count=$(grep -c ^data late)
	[ $((count > 200 && count < 1000)) -eq 1 ] || fail "$count events were kept"
	assert_equal "$(sed -n 's/^data: 0*//p' late)" "$(seq "$count")"
}

test_a_slow_answer_holds_up_no_other_and_is_given_before_the_end() {
	start "$SITE"
	follow events
	stream=$!
	mkfifo gate
	in_background slow /slow -d ''
	client=$!
	exec 3>gate
	ask /files/page.html --max-time 5
	assert_equal "$http" 200
	kill -TERM "$server"
	wait $stream || fail "the stream did not end in good order"
	ask /files/page.html --max-time 5
	[ "$http" != 200 ] || fail "a request was taken after the signal"
	printf '"done"' >&3
	exec 3>&-
	wait $client
	assert_equal "$(cat slow)" '"done"'
	wait "$server"
	server=
}

test_a_public_route_needs_no_token_but_has_the_other_guards() {
	start "$SITE"
	ask /files/page.html
	assert_equal "$http $reply" '200 <p>'
	assert_contains "$(cat headers)" 'Content-Type: text/html'
	ask /files/../first-line --path-as-is
	assert_answer 404 MJ_FAILED_INPUT_ARGUMENT
	ask /files/page.html -H 'Host: other.example'
	assert_answer 403 MJ_SERVICE_UNAVAILABLE
	ask /files/page.html -X GET -d x
	assert_answer 413 MJ_FAILED_INPUT_ARGUMENT
}

test_a_token_file_is_made_private_kept_and_never_printed() {
	serve --token-file token
	assert_equal "$url $(stat -c %a token)" "$base/ 600"
	stop TERM
	token=$(cat token)
	kept=$token
	printf '%s\r\n' "$kept" >token
	serve --token-file token
	token=$kept
	call GetTBlockVersion
	assert_answer 200 MJ_COMPLETE
	assert_lacks "$(cat first-line server.err)" "$kept"
}

# refused STATUS WORDS OPTION...
refused() {
	expected=$1 words=$2
	shift 2
	run timeout 20 tedsctl serve --listen 127.0.0.1:0 "$@"
	assert_status "$expected"
	assert_contains "$err" "$words"
	assert_equal "$out" ''
}

test_a_bad_token_file_is_refused() {
	echo 0123456789abcdef >token
	chmod 644 token
	refused 1 'open to other users' --token-file token
	chmod 600 token
	for text in '' short 'with a blank in between' "$(printf '%0129d' 0)"; do
		echo "$text" >token
		refused 1 '16 to 128' --token-file token
	done
	refused 1 'cannot make' --token-file missing/token
}

test_a_bad_or_busy_address_is_refused() {
	for address in '' 8080 :8080 127.0.0.1 127.0.0.1: 127.0.0.1:65536 127.0.0.1:-1 ::1:80 \
		'[::1]' other.example:80; do
		refused 2 '--listen takes' --listen "$address"
	done
	for address in 0.0.0.0:0 '[::]:0'; do
		refused 2 'needs TLS: give --certificate and --key' --listen "$address"
	done
	serve
	refused 1 'in use' --listen "${base#http://}"
}

test_tls() {
	make_certificate right
	make_certificate other
	refused 2 both --key right.key
	refused 1 missing.pem --certificate missing.pem --key right.key
	refused 1 'belong together' --certificate right.pem --key other.key
	refused 1 PEM --certificate right.key --key right.key
	serve --certificate right.pem --key right.key
	assert_contains "$url" https://127.0.0.1:
	call GetTBlockVersion '' --cacert right.pem -H "Origin: $base"
	assert_answer 200 MJ_COMPLETE
	ask $VERSION --cacert right.pem
	assert_answer 401 MJ_SERVICE_UNAVAILABLE
	base=http${base#https}
	call GetTBlockVersion
	assert_equal "$http" 000
}

run_tests
