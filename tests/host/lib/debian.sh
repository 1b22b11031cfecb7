# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A private Debian system with Debian's own amd64 kernel, $release, in $root.

debian=$("$top/tests/board/debian.sh" "$LINUX")
release=$(ls "$debian/lib/modules")
root=$work/debian

# Installers replace files rather than write into them, so links will do.
cp -al "$debian" "$root" 2>/dev/null || { rm -rf "$root" && cp -a "$debian" "$root"; }
unpack_project "$root/root/project"

# The system takes its own kernel for the running one.
mkdir -p "$root/usr/local/bin"
cat >"$root/usr/local/bin/uname" <<EOF
#!/bin/sh
[ "\$*" = -r ] && echo $release || exec /bin/uname "\$@"
EOF
chmod +x "$root/usr/local/bin/uname"

# in_debian COMMANDS: runs them there as root, in the project's folder.
in_debian() {
	[ "$(id -u)" = 0 ] && _user= || _user=--map-root-user
	# shellcheck disable=SC2016
	unshare ${_user:+"$_user"} --mount sh -ec 'mount --rbind /dev "$0/dev"; mount --rbind /proc "$0/proc"
		exec chroot "$0" "$@"' "$root" env -i MAKEFLAGS="-j$jobs" HOME=/root \
		PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin sh -exc "cd /root/project; $1"
}

# debian_page HEADING [N]: runs commands of the installation page there. What
# they would fetch is in the system already.
debian_page() {
	step "installing.md: $1"
	quietly in_debian "$(page_commands installing "$@" | sed -e "s/source-6\.12/source-$LINUX/" \
		-e 's/^apt-get install \.\//dpkg -i /' -e 's/^apt-get purge/dpkg --purge/' \
		-e 's/^apt-get install "\(.*\)=\(.*\)"/dpkg --status \1 | grep -xF "Version: \2"/' \
		-e 's/^apt-get install/dpkg --status/')"
}

installed_modules() {
	modules_in "$root/lib/modules/$release/updates" 2>/dev/null
}

# Boots that kernel with the modules that are installed for it.
assert_debian_boots() {
	mkdir -p guest/bin guest/lib/modules guest/usr/sbin
	cp -r "$root/lib/modules/$release" guest/lib/modules
	cp "$root/bin/busybox" guest/bin
	cp "$root/usr/sbin/nandtest" guest/usr/sbin
	(cd "$root" && cp -L --parents lib/x86_64-linux-gnu/libc.so.6 "$work/guest")
	install -D "$root/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2" guest/lib64/ld-linux-x86-64.so.2
	cp "$top/tests/guest/lib/assert.sh" guest
	install "$top/tests/guest/scripts/debian.sh" guest/init
	archive guest >initrd

	assert_verdict qemu-system-x86_64 -m 512 -nodefaults -display none -serial stdio -no-reboot \
		-kernel "$root/boot/vmlinuz-$release" -initrd initrd \
		-append "console=ttyS0 quiet panic=-1 cryptomgr.notests no_timer_check"
}
