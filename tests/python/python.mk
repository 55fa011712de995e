# SPDX-License-Identifier: MIT
# The tests of the Python package.

PYTHON_ENVIRONMENT = $(TEST_ENVIRONMENT) PYTHON=$(PYTHON) PYTHONPATH=$(abspath $(BUILD))/python \
	PYTHONDONTWRITEBYTECODE=1

.PHONY: check-python check-pip guest-python bench-python

check-python: python ## run the Python package's tests (TEST_FILTER is pytest's -k)
	$(Q)$(PYTHON_ENVIRONMENT) $(PYTHON) -X dev -m pytest tests/python -k '$(TEST_FILTER)'

check-pip: $(BUILD)/libteds.so.$(VERSION) ## install the package with pip
	$(Q)$(PYTHON_ENVIRONMENT) LIBRARY=$(abspath $(BUILD)) sh tests/python/install.sh

guest-python: python all
	$(Q)$(PYTHON_ENVIRONMENT) BUILD=$(BUILD) tests/python/in-guest

bench-python: python all $(BUILD)/tests/bench/decode-rate ## measure Python against C
	$(Q)$(PYTHON_ENVIRONMENT) $(PYTHON) tests/bench/python.py

check-guest: guest-python
check-layout: $(PYTHON_OBJECTS)
check-ready: python
