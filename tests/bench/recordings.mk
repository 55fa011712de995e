# SPDX-License-Identifier: MIT
# The benchmark of recordings.

.PHONY: bench-recordings
bench-recordings: $(BUILD)/tests/bench/cost $(BUILD)/tedsctl ## measure scaling a WAV file, beside sox
	$(Q)$(TEST_ENVIRONMENT) sh tests/bench/recordings.sh
