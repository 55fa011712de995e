# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# teds-vm itself, from the host. Every guest test's verdict passes through it.

# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

vm() {
	run "$TOP/tools/teds-vm" "$@"
}

test_output_errors_status_files_and_arguments_pass_through() {
	mkdir 'my data'
	seq 20000 >'my data/numbers'
	cat >script.sh <<-'EOF'
		cat /data/numbers
		echo "$1|$GREETING|$(run-as operator id -Gn)|$(ls /sys/class/net)" >/dev/stderr
		sleep 100000 &
		exit 7
	EOF
	vm --copy 'my data' --env "GREETING=it's me" script.sh 'two words'
	assert_status 7
	assert_equal "$out" "$(seq 20000)"
	assert_equal "$err" "two words|it's me|operator teds|lo"
}

test_a_kernel_crash_is_a_failure_that_shows_the_console() {
	vm 'echo c >/proc/sysrq-trigger'
	assert_status 125
	assert_contains "$err" 'sysrq triggered crash'
}

test_a_hang_is_a_failure() {
	vm --timeout 1 'while :; do :; done'
	assert_status 124
}

test_bad_usage_is_refused_before_any_boot() {
	for arguments in '' missing.sh '--copy missing true' '--arch vax true' '--timeout soon true' \
		'--add .:../outside true' --copy; do
		# shellcheck disable=SC2086 # a list of words
		vm $arguments
		assert_status 2
	done
}

run_tests
