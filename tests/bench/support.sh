# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# What the benchmarks of whole processes share. They run in an empty folder.

# In this locale cat loads nothing, which makes it the hardest baseline.
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# row WHAT FIGURE BASELINE TARGET: TARGET is an awk condition on "figure" or "ratio".
row() {
	awk -v what="$1" -v figure="$2" -v baseline="$3" -v target="$4" "BEGIN {
		ratio = figure / baseline
		printf \"%-56s %9d %9d %6.2f  %s%s\\n\", what, figure, baseline, ratio, target,
			($4) ? \"\" : \"  MISSED\"
	}"
}

# compare RUNS COMMAND... vs BASELINE...: for time_row and memory_row.
compare() {
	"$BUILD/tests/bench/cost" "$@" >cost
	read -r time memory baseline_time baseline_memory <cost
}

# time_row WHAT TARGET
time_row() {
	row "$1" "$time" "$baseline_time" "$2"
}

# memory_row WHAT TARGET
memory_row() {
	row "$1" "$memory" "$baseline_memory" "$2"
}

printf '%-56s %9s %9s %6s  %s\n' 'Figure; baseline' figure baseline ratio target
