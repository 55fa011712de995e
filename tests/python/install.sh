#!/bin/sh
# SPDX-License-Identifier: MIT
# "pip install" in each way, from a clone of the last commit, whose library is compiled only once.
# shellcheck source=tests/harness.sh
. "$TOP/tests/harness.sh"

shared=$(mktemp -d)
trap 'rm -rf "$shared"' EXIT
clone="$shared/a clone"
unset BUILD PREFIX PYTHONPATH
export CFLAGS=-O0 TEDS_BUILD="$shared/objects"

pip() {
	command=$1
	shift
	"$shared/venv/bin/python" -m pip -q --disable-pip-version-check --no-cache-dir "$command" \
		--no-index --no-build-isolation "$@"
}

set_up() {
	[ -e "$TOP/.git" ] || skip "this is not a git checkout"
	[ -d "$clone" ] || git clone -q "file://$TOP" "$clone"
	"$PYTHON" -m venv --system-site-packages --without-pip "$shared/venv"
	# Newer than any checkout that pip makes.
	if [ -d "$TEDS_BUILD" ]; then find "$TEDS_BUILD" -exec touch -d tomorrow {} +; fi
}

# assert_works LIBRARIES: the package in site/ does, and needs so many shared libteds.
assert_works() {
	mv "$clone" "$shared/away"
	run env PYTHONPATH=site "$PYTHON" -S "$TOP/tests/python/use-installed.py"
	mv "$shared/away" "$clone"
	assert_equal "$out$err" 100.0
	assert_equal "$(readelf -d site/teds/_native*.so | grep -c libteds.so)" "$1"
	assert_equal "$(nm -D --defined-only site/teds/_native*.so | cut -d ' ' -f 3)" PyInit__native
}

test_from_the_folder_which_stays_clean() {
	pip install --target site "$clone/lib/python"
	assert_works 0
	assert_equal "$(git -C "$clone" status --porcelain --ignored)" ''
}

test_from_a_git_url() {
	ln -s "$clone" repository
	pip install --target site "git+file://$PWD/repository#subdirectory=lib/python"
	assert_works 0
}

test_from_a_wheel_which_finds_the_templates_of_any_tedsctl() {
	pip wheel "$clone/lib/python"
	pip install --target site teds-*.whl
	assert_works 0
	cat >names.py <<-'END'
		import teds
		print(*(teds.new(25).set(manufacturer_id=n).basic.manufacturer for n in (17, 18, 19)))
	END
	# shellcheck disable=SC2016 # for the script
	run "$TOP/tests/packages/in-scratch-root" 'id=16
		for folder in /etc /usr/local/share /usr/share; do
			mkdir -p $folder/teds/templates
			printf "0x%04x, %s\n" $((id += 1)) $folder >$folder/teds/templates/makers.xdl
		done
		PYTHONPATH=site /usr/bin/python3 names.py'
	[ "$status" -ne 77 ] || skip "this needs root, and an overlay in a mount namespace"
	assert_equal "$out$err" '/etc /usr/local/share /usr/share'
}

test_from_an_sdist_with_the_installed_library() {
	cp -R "$clone/lib/python" source
	(cd source && "$PYTHON" -c 'import setuptools.build_meta as b; b.build_sdist("..")')
	run env PKG_CONFIG_LIBDIR=/nowhere "$PYTHON" source/setup.py build
	assert_contains "$err" 'Install libteds-dev'
	printf 'Name: libteds\nDescription:\nVersion: 0\nCflags: -I%s\nLibs: -L%s -lteds\n' \
		"$TOP/lib/include" "$LIBRARY" >libteds.pc
	export PKG_CONFIG_PATH="$PWD" LD_LIBRARY_PATH="$LIBRARY"
	pip install --target site teds-*.tar.gz
	assert_works 1
}

run_tests
