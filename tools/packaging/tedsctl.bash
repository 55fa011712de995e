# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Bash completion for tedsctl. Commands, options and choices come from its own help.

# Called only from _tedsctl, whose $word it sees.
_tedsctl_offer() {
	local candidate
	for candidate; do
		if [[ $candidate == "$word"* ]]; then COMPREPLY+=("$candidate"); fi
	done
}

# The names and labels of the ports, and the URNs of the nodes. Looking never switches a port.
_tedsctl_sources() {
	local device name label
	for device in /sys/class/mmi/mmi*; do
		[[ -e $device ]] || continue
		name=${device##*/}
		_tedsctl_offer "${name#*:}"
		if [[ -r $device/label ]] && read -r label <"$device/label" && [[ $label ]]; then
			_tedsctl_offer "$label"
		fi
	done
}

# The choices in an option's line of help: "text|csv", or at its end "usr (default), cal or id".
_tedsctl_choices() {
	sed -E 's/^.*--[a-z-]+ ([a-z0-9]+\|[a-z0-9|]+) .*/\1/; s/\|/, /g
		s/^.*--[a-z-]+ [A-Z]+ +//; s/^.*: //; s/ \([^)]*\)//g; s/ or /, /' <<<"$1" |
		grep -E '^[A-Za-z0-9-]+(, [A-Za-z0-9-]+)+$' | tr -d ,
}

_tedsctl() {
	local tool=$1 word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local command=${COMP_WORDS[1]} help line words=
	COMPREPLY=()

	if [[ $COMP_CWORD -eq 1 || $command == help ]]; then
		words="--help --version $("$tool" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
	else
		help=$("$tool" "$command" --help 2>/dev/null) || return 0
		if [[ $previous == -?* ]] &&
			line=$(grep -E -- "^ +(-., )?$previous(, --[a-z-]+)? [^ ]" <<<"$help"); then
			words=$(_tedsctl_choices "$line")
		elif [[ $word == -* ]]; then
			words=$(sed -n 's/^ *\(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
		elif [[ ${help%%$'\n'*} =~ SOURCE|DEVICE|PORT ]]; then
			_tedsctl_sources
			if [[ ${#COMPREPLY[@]} -gt 0 ]]; then
				compopt -o filenames 2>/dev/null
				mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
			fi
		elif [[ $command == template && $COMP_CWORD -eq 2 ]]; then
			words='list show check seal'
		fi
	fi
	# shellcheck disable=SC2086 # a list of words
	_tedsctl_offer $words
}

complete -o default -F _tedsctl tedsctl
