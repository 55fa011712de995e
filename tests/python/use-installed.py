# SPDX-License-Identifier: MIT
"""Use the package with nothing but what is installed. Prints 100.0."""

import importlib.resources

import teds

for name in "py.typed", "_native.pyi":
    assert (importlib.resources.files(teds) / name).is_file()
text = teds.new(25).set("Sens@Ref", "100 mV/g").encode("xml")
print(f"{teds.decode(text).get('Sens@Ref', unit='mV/g'):.1f}")
