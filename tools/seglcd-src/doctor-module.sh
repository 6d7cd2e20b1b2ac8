# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd doctor: why the module is not loaded.

# module_of RELEASE: the file that modprobe would load on that kernel
module_of() {
	get "$MODULES/$1/modules.dep" | cut -d : -f 1 |
		grep -E "(^|/)$DRIVER\.ko" | sed "s|^[^/]|$MODULES/$1/&|; q"
}

# module_strings FILE: one a line, or nothing if it cannot be unpacked
module_strings() {
	case $1 in
	*.gz) zcat "$1" ;;
	*.xz) xzcat "$1" ;;
	*.zst) zstdcat "$1" ;;
	*) cat "$1" ;;
	esac 2>/dev/null | tr -c ' -~' '\n' |
		grep -e vermagic= -e 'Module signature appended'
}

# logged PATTERN: the kernel's latest line that matches
logged() { dmesg 2>/dev/null | grep -E "$1" | tail -n 1; }

wants_signature() {
	[ "$(get /sys/module/module/parameters/sig_enforce)" = Y ] ||
		get /sys/kernel/security/lockdown | grep -q '\[[ic]'
}

advise_build() {
	detail "Install the headers of Linux $release, and run: dkms autoinstall"
	detail "Without DKMS, build the module against them and install it."
}

report_no_module() {
	stray=$(find "$MODULES/$release/" -name "$DRIVER.ko*" 2>/dev/null)
	others=$(for folder in "$MODULES"/*; do
		[ ! -f "$(module_of "${folder##*/}")" ] || printf ' %s' "${folder##*/}"
	done)
	if [ -n "$stray" ]; then
		say "$path: module not loaded: modprobe's index lacks it"
		detail "Run: depmod && modprobe $DRIVER"
	elif [ -n "$others" ]; then
		say "$path: module not loaded: built for another kernel"
		detail "It is installed for$others, but this is $release."
		advise_build
	else
		say "$path: module not loaded: not installed"
		detail "Install the package bu9xlcd-dkms, or in the source run:" \
			"make dkms-install"
		detail "Either names the kernel's headers, if they are missing."
	fi
}

# report_signature REASON
report_signature() {
	say "$path: module not loaded: the kernel refuses its signature"
	detail "$1 Installing it again does not help."
	if [ -d /sys/firmware/efi ]; then
		certificate=/var/lib/shim-signed/mok/MOK.der
		[ -e $certificate ] || certificate=/var/lib/dkms/mok.pub
		detail "With Secure Boot, enrol the key that DKMS signs with:"
		detail "mokutil --import $certificate, then reboot and confirm."
	fi
	detail "To sign it with a key that this kernel was built to trust, set"
	detail "mok_signing_key and mok_certificate in /etc/dkms/framework.conf"
	detail "and rebuild it, or use the kernel's scripts/sign-file."
}

# This does not try to load the module. It checks the signature before the
# kernel release, as the kernel does.
report_module() {
	release=$(uname -r)
	module=$(module_of "$release")
	[ -f "$module" ] || { report_no_module; return; }
	marks=$(module_strings "$module")
	built=$(say "$marks" | sed -n 's/.*vermagic=\([^ ]*\).*/\1/p')
	# The kernel does not say which module these are about.
	rejected=$(logged 'Loading of .*module.* is rejected|unsigned module loading')
	mismatch=$(logged "$DRIVER: (version magic|disagrees about|Unknown symbol)")
	if [ -n "$built" ] && { [ -n "$rejected" ] || wants_signature; } &&
		! say "$marks" | grep -q signature; then
		report_signature "$module is not signed."
	elif [ -n "$rejected" ] && [ -z "$mismatch" ]; then
		report_signature "The kernel does not trust the key of $module."
	elif [ "${built:-$release}" != "$release" ] || [ -n "$mismatch" ]; then
		say "$path: module not loaded: built for another kernel"
		detail "${mismatch:-$module is for $built, but this is $release.}"
		version=$(dkms status -m "$DRIVER" 2>/dev/null | sed 's/[,:].*//; q')
		detail "Remove it${version:+: dkms remove $version -k $release}"
		advise_build
	else
		say "$path: module not loaded"
		detail "Run: modprobe $DRIVER. If that fails, ask the doctor again."
	fi
}
