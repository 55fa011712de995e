# SPDX-License-Identifier: MIT
"""Where templates come from."""

from __future__ import annotations

import functools
import os
from typing import Union

from . import _native
from .errors import _warn

Path = Union[str, "os.PathLike[str]"]


class Context:
    """The templates and name lists of some folders, then of those that tedsctl sees.

    With allow_incomplete, an unknown template after complete ones is only a warning.
    """

    def __init__(self, *directories: Path, system: bool = True, allow_incomplete: bool = False):
        self._directories = [os.path.abspath(directory) for directory in directories]
        self._system = system
        self._allow_incomplete = allow_incomplete
        self._handle = self._load()
        _warn(_native.warnings(self._handle))

    def _load(self) -> _native.Handle:
        """A context in C. All that may wait for a port has its own, and so holds up nothing."""
        handle = _native.context_new(self._allow_incomplete)
        for directory in self._directories:
            _native.context_add(handle, os.fsencode(directory))
        if self._system:
            _native.context_add_system(handle)
            if os.access(_native.FURTHER_TEMPLATES, os.R_OK):
                _native.context_add(handle, os.fsencode(_native.FURTHER_TEMPLATES))
        return handle

    def __repr__(self) -> str:
        return f"<teds.Context {self._directories} system={self._system}>"


@functools.cache
def default() -> Context:
    return Context()
