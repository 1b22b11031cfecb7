# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "MTD drivers for ESMT and Hynix flash chips, as modules"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

PV = "${@bb.process.run(['sed', '-n', 's/^PACKAGE_VERSION=//p', \
    '${ESMT_HYNIX_MTD_DIR}/dkms.conf'])[0].strip()}"

FILESEXTRAPATHS:prepend = "${ESMT_HYNIX_MTD_DIR}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % path \
    for path in ('Kbuild', 'LICENSE', 'Makefile', 'drivers', 'patches', 'scripts'))}"

inherit module

# Without this, such a name resolves to the kernel's recipe.
RPROVIDES:${PN} += "${@' '.join('kernel-module-' + family \
    for family in (d.getVar('ESMT_HYNIX_MTD') or 'f50d4g41xb f49l800').split())}"
