# SPDX-License-Identifier: MIT
# shellcheck shell=sh disable=SC2154 # run() of the harness sets $out and $err
# What the tests of scale's recordings share.

# One sensor whose results are its volts, and one with 0 to 10 V for 100 to 300 N.
set_up() {
	tedsctl scale --help | grep -q -- --map || skip "built without libsndfile"
	tedsctl new 30 'Physical measurand=N' MinPhysVal=0 MaxPhysVal=10 -o unity.ted
	tedsctl new 30 'Physical measurand=N' MinPhysVal=100 MaxPhysVal=300 -o force.ted
}

# Run standard input in Debian's Python, which has NumPy. scale() there gives tedsctl's output.
numpy() {
	{
		cat <<-'END'
			import subprocess, numpy as np
			from numpy.testing import assert_allclose, assert_array_equal
			def scale(*words, **options):
			    done = subprocess.run(["tedsctl", "scale", *map(str, words)], capture_output=True, **options)
			    assert done.returncode == 0, (words, done.stderr)
			    return done
		END
		cat
	} >script.py
	OPENBLAS_NUM_THREADS=1 /usr/bin/python3 script.py
}

# assert_results LINES: of the last run, joined by blanks.
assert_results() {
	assert_status 0
	assert_equal "$(printf %s "$out" | tr '\n' ' ')" "$1"
}

# assert_refused STATUS PART: the last run gave no number.
assert_refused() {
	assert_status "$1"
	assert_contains "$err" "$2"
	assert_equal "$out" ''
}
