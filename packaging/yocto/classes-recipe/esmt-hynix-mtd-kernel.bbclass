# SPDX-License-Identifier: GPL-2.0-only
# Patches and configures any kernel recipe for the families in ESMT_HYNIX_MTD.

def esmt_hynix_mtd_if_built_in(d, option):
    return option if oe.types.boolean(d.getVar('ESMT_HYNIX_MTD_BUILT_IN')) else ''

esmt_hynix_mtd_patch() {
	# The script would keep the drivers of an earlier run.
	sh ${ESMT_HYNIX_MTD_DIR}/scripts/patch-kernel.sh --revert ${S}
	sh ${ESMT_HYNIX_MTD_DIR}/scripts/patch-kernel.sh \
		${@esmt_hynix_mtd_if_built_in(d, '--drivers')} \
		$(printf -- '--family %s ' ${ESMT_HYNIX_MTD}) ${S}
}
do_patch[postfuncs] += "esmt_hynix_mtd_patch"
do_patch[file-checksums] += "${@' '.join('${ESMT_HYNIX_MTD_DIR}/%s:True' % path \
    for path in ('Kconfig', 'drivers', 'patches', 'scripts'))}"

esmt_hynix_mtd_configure() {
	sh ${ESMT_HYNIX_MTD_DIR}/scripts/configure-kernel.sh "$@" \
		${@esmt_hynix_mtd_if_built_in(d, '--built-in')} ${B}/.config ${ESMT_HYNIX_MTD}
}

do_configure:append() {
	esmt_hynix_mtd_configure
	${KERNEL_CONFIG_COMMAND}
	esmt_hynix_mtd_configure --check
}
