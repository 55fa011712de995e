# SPDX-License-Identifier: MIT
# shellcheck shell=sh
# The cache of unpacked Debian packages that every checkout shares. It has apt lists of its own,
# so it needs no root and works whatever the state of the machine's lists.

cache=${XDG_CACHE_HOME:-${HOME:-$(getent passwd "$(id -u)" | cut -d : -f 6)}/.cache}/libteds
PATH=$PATH:/usr/sbin:/sbin
suite=

die() {
	echo "$(basename "$0"): $*" >&2
	exit 1
}

# cached NAME FUNCTION: print the directory of entry NAME. If there is none, FUNCTION fills the
# current directory, which then becomes the entry; $downloads is its scratch space.
cached() {
	entry=$cache/$1 downloads=$cache/$1.downloads
	if [ ! -d "$entry" ]; then
		mkdir -p "$cache"
		(
			flock 9
			[ ! -d "$entry" ] || exit 0
			rm -rf "$entry.new" "$downloads"
			mkdir "$entry.new" "$downloads"
			cd "$entry.new" || exit
			"$2" >&2
			rm -rf "$downloads"
			mv "$entry.new" "$entry"
		) 9>"$entry.lock"
	fi
	echo "$entry"
}

# apt_for ARCH apt-get|apt-cache ARGUMENT...
apt_for() (
	state=$downloads/apt-$1${suite:+-$suite}
	options="-o APT::Architecture=$1 -o APT::Architectures::=$1"
	tool=$2
	shift 2
	# shellcheck disable=SC2086 # $options is a list of words
	private() {
		"$@" $options ${suite:+-c "$downloads/apt.conf"} -qq \
			-o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" \
			-o Dir::State::status=/dev/null -o Dir::Cache::pkgcache=pkgcache.bin \
			-o APT::Sandbox::User=root -o Acquire::Languages=none -o Acquire::Retries=3
	}
	if [ ! -d "$state" ]; then
		mkdir -p "$state/lists/partial" "$state/archives/partial"
		# An unrelated source may be out of reach; a package that is missing is reported later.
		private apt-get update >"$state/log" 2>&1 || cat "$state/log" >&2
	fi
	private "$tool" "$@"
)

# use_suite SUITE: take further packages from another Debian release, or from its backports, on
# the mirror that this machine uses.
use_suite() {
	# shellcheck disable=SC2016 # apt expands it
	mirror=$(apt_for "$(dpkg --print-architecture)" apt-get indextargets --format '$(REPO_URI)' \
		'Label: Debian' | grep -m 1 .) || die "none of apt's sources is a Debian mirror"
	suite=$1
	for each in $(printf '%s\n' "$suite" "${suite%-backports}" | uniq); do
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $each main"
	done >"$downloads/sources.list"
	cat >"$downloads/apt.conf" <<-EOF
		Dir::Etc { SourceList "$downloads/sources.list"; SourceParts "/dev/null"; };
		APT::Default-Release "$suite";
	EOF
}

# dependency ARCH PACKAGE PREFIX: the package's first dependency whose name starts with PREFIX.
dependency() {
	apt_for "$1" apt-cache depends "$2" | grep -o -m 1 "Depends: <\?$3[^>]*" | sed 's/.*[ <]//' |
		grep . || die "apt knows no $2 for $1 in ${suite:-its sources, which must be those of Debian 12}"
}

# unpack ARCH PACKAGE DIRECTORY [PATTERN...]
unpack() (
	arch=$1 package=$2 directory=$3
	shift 3
	(cd "$downloads" && apt_for "$arch" apt-get download "$package")
	mkdir -p "$directory"
	dpkg-deb --fsys-tarfile "$downloads/$package"_*.deb |
		tar -x -C "$directory" --no-same-owner --wildcards "$@"
	rm "$downloads/$package"_*.deb
)
