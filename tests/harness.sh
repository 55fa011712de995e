# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The harness of the shell tests, on the host and in a guest. A test file sources it, defines
# functions named test_*, and ends with run_tests. Each test runs under "set -e" in a subshell,
# in an empty directory, between the optional functions set_up and tear_down.
# TEST_FILTER, a regular expression, picks tests by name.

SKIP_STATUS=77
test_file=$(cd "$(dirname "$0")" && pwd)/$(basename "$0")

fail() {
	printf '%s\n' "$*" >&2
	exit 1
}

skip() {
	printf '%s\n' "$*" >&2
	exit $SKIP_STATUS
}

# Skip unless $SAMPLES holds other people's TEDS, which this project cannot ship.
need_samples() {
	[ -d "${SAMPLES:-}/vendors" ] || skip "no sample folder"
}

# run COMMAND...: sets $status, $out and $err.
run() {
	status=0
	"$@" >"$scratch/.out" 2>"$scratch/.err" || status=$?
	out=$(tr -d '\000' <"$scratch/.out")
	err=$(cat "$scratch/.err")
}

# assert_status EXPECTED: of the last run.
assert_status() {
	[ "$status" -eq "$1" ] || fail "exit status $status, expected $1; stdout: $out; stderr: $err"
}

# assert_equal ACTUAL EXPECTED
assert_equal() {
	[ "$1" = "$2" ] || fail "got '$1', expected '$2'"
}

# assert_contains TEXT PART
assert_contains() {
	case $1 in
	*"$2"*) ;;
	*) fail "'$2' is missing from: $1" ;;
	esac
}

# assert_lacks TEXT PART
assert_lacks() {
	case $1 in
	*"$2"*) fail "'$2' should not be in: $1" ;;
	esac
}

# assert_near ACTUAL EXPECTED TOLERANCE
assert_near() {
	awk -v got="$1" -v want="$2" -v tolerance="$3" 'BEGIN {
		exit !(got ~ /^[-+]?[0-9.]+([eE][-+]?[0-9]+)?$/ &&
		       got - want <= tolerance + 0 && want - got <= tolerance + 0)
	}' || fail "got '$1', expected $2 within $3"
}

run_one_test() (
	set -e
	cd "$scratch"
	if command -v tear_down >/dev/null; then trap tear_down EXIT; fi
	if command -v set_up >/dev/null; then set_up; fi
	"$1"
)

run_tests() {
	passed=0 failed=0 skipped=0
	names=$(sed -n 's/^\(test_[a-z0-9_]*\)().*/\1/p' "$test_file" | grep -E "${TEST_FILTER:-.}")
	for name in $names; do
		scratch=$(mktemp -d)
		# Not the condition of an "if": that would switch "set -e" off inside the test.
		run_one_test "$name" >"$scratch/.log" 2>&1 </dev/null
		case $? in
		0) passed=$((passed + 1)) ;;
		"$SKIP_STATUS")
			skipped=$((skipped + 1))
			echo "SKIP $name: $(tail -n 1 "$scratch/.log")"
			;;
		*)
			failed=$((failed + 1))
			echo "FAIL $name"
			sed 's/^/    /' "$scratch/.log"
			;;
		esac
		rm -rf "$scratch"
	done
	echo "$(basename "$test_file" .sh): $passed passed, $failed failed, $skipped skipped"
	[ $failed -eq 0 ]
}
