# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Sourced by the scripts beside it, which run from the top of the project.

# What DKMS needs to build the module.
MODULE_SOURCE='dkms.conf Makefile Kbuild drivers include tools/packaging/check-headers'

# Keep the calling make's variables from reaching the makes that these scripts run.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR KVER KERNEL_SRC O KBUILD_OUTPUT
PATH=$PATH:/usr/sbin:/sbin
umask 022

die() {
	echo "bu9xlcd: $*" >&2
	exit 1
}

# need_root GOAL
need_root() {
	[ "$(id -u)" = 0 ] || die "this needs root. Run: sudo make $1"
}

refuse_package() {
	if dpkg-query -S '/usr/src/bu9xlcd-*/dkms.conf' >/dev/null 2>&1; then
		die "the driver came from a package. Run: sudo apt remove bu9xlcd-dkms"
	fi
}

version() {
	sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' dkms.conf
}

# copy_source TARGET [PATH...] copies the module's source and the paths, without
# what a build left among them, and without the checkout's owner and modes.
copy_source() (
	target=$1
	shift
	# shellcheck disable=SC2086
	files=$(find $MODULE_SOURCE "$@" -name __pycache__ -prune -o -type f \
		! -name '.*' ! -name '*.o' ! -name '*.ko' ! -name '*.mod' \
		! -name '*.mod.c' ! -name '*.gcno' ! -name '*.dtbo' \
		! -name modules.order ! -name Module.symvers -print)
	echo "$files" | while IFS= read -r file; do
		mode=644
		[ "$(head -c 2 "$file")" != '#!' ] || mode=755
		install -D -m $mode "$file" "$target/$file"
	done
)
