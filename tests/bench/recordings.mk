# SPDX-License-Identifier: MIT
# The benchmarks of recordings and tables.

.PHONY: bench-recordings bench-table
bench-recordings: $(BUILD)/tests/bench/cost $(BUILD)/tedsctl ## measure scaling a WAV file, beside sox
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/recordings.sh

bench-table: $(BUILD)/tests/bench/cost $(BUILD)/tedsctl ## measure scaling a CSV file, beside mawk
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/table.sh
