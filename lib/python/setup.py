# SPDX-License-Identifier: MIT
"""Build the extension: in a checkout with the library inside it, elsewhere with the installed one.

TEDS_LINK=installed takes the installed library in a checkout too. TEDS_BUILD names a folder in
which to keep the library's objects.
"""

import glob
import os
import pathlib
import shlex
import subprocess
import sys
import tempfile

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

TOP = pathlib.Path(__file__).resolve().parent.parent.parent


def words_of(command, advice):
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    try:
        return shlex.split(subprocess.check_output(command, env=environment, text=True))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{error}\n{advice}")


def link_installed(extension):
    query = [os.environ.get("PKG_CONFIG", "pkg-config"), "libteds"]
    advice = "Install libteds-dev and pkg-config, or build from a checkout of libteds."
    extension.extra_compile_args += words_of([*query, "--cflags"], advice)
    extension.extra_link_args += words_of([*query, "--libs"], advice)


def link_checkout(extension, folder):
    make = ["make", "-s", "--no-print-directory", "-C", TOP, f"BUILD={folder}"]
    advice = "The library needs make, pkg-config and the packages of tools/packages.d/build."
    words_of([*make, f"-j{os.cpu_count() or 1}", f"{folder}/libteds.a"], advice)
    extension.include_dirs.append(str(TOP / "lib/include"))
    extension.extra_link_args += words_of([*make, "python-link-flags"], advice)
    # A wheel cannot know whether tedsctl will come from "make install" or from a package.
    if "PREFIX" not in os.environ:
        extension.define_macros.append(("FURTHER_TEMPLATES", '"/usr/share/teds/templates"'))


class BuildWithLibrary(build_ext):
    def build_extension(self, extension):
        if os.environ.get("TEDS_LINK") == "installed" or not (TOP / "lib/lib.mk").exists():
            link_installed(extension)
        else:
            link_checkout(extension, os.path.abspath(os.environ.get("TEDS_BUILD", scratch)))
        super().build_extension(extension)


# setuptools would leave its files in the checkout. Only an sdist needs them there.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        ext_modules=[Extension("teds._native", sorted(glob.glob("native/*.c")),
                               extra_compile_args=["-fvisibility=hidden"])],
        cmdclass={"build_ext": BuildWithLibrary},
        options={} if "sdist" in sys.argv else {"build": {"build_base": scratch},
                                                "egg_info": {"egg_base": scratch}},
    )
