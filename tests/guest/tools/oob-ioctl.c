// SPDX-License-Identifier: GPL-2.0-only
/*
 * oob-ioctl DEVICE REQUEST OFFSET LENGTH [MODE]: one ioctl, with arguments that mtd-utils
 * would not send. MEMWRITE and MEMREAD move data in MODE; MEMWRITEOOB64 and MEMREADOOB64
 * move OOB bytes. What is written is zeros.
 */
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

static char buf[8192];

static int bad_arguments(void)
{
	fputs("usage: oob-ioctl DEVICE REQUEST OFFSET LENGTH [MODE]\n", stderr);
	return 2;
}

int main(int argc, char **argv)
{
	unsigned long start, len, mode;
	uintptr_t data = (uintptr_t)buf;
	int fd, ret;

	if (argc != 5 && argc != 6)
		return bad_arguments();

	start = strtoul(argv[3], NULL, 0);
	len = strtoul(argv[4], NULL, 0);
	mode = argc == 6 ? strtoul(argv[5], NULL, 0) : MTD_OPS_PLACE_OOB;
	if (len > sizeof(buf))
		return bad_arguments();

	fd = open(argv[1], O_RDWR);
	if (fd < 0) {
		perror(argv[1]);
		return 1;
	}

	if (!strcmp(argv[2], "MEMWRITE"))
		ret = ioctl(fd, MEMWRITE, &(struct mtd_write_req){
			    .start = start, .len = len, .usr_data = data, .mode = mode });
	else if (!strcmp(argv[2], "MEMREAD"))
		ret = ioctl(fd, MEMREAD, &(struct mtd_read_req){
			    .start = start, .len = len, .usr_data = data, .mode = mode });
	else if (!strcmp(argv[2], "MEMWRITEOOB64"))
		ret = ioctl(fd, MEMWRITEOOB64, &(struct mtd_oob_buf64){
			    .start = start, .length = len, .usr_ptr = data });
	else if (!strcmp(argv[2], "MEMREADOOB64"))
		ret = ioctl(fd, MEMREADOOB64, &(struct mtd_oob_buf64){
			    .start = start, .length = len, .usr_ptr = data });
	else
		return bad_arguments();

	if (ret)
		perror(argv[2]);
	return !!ret;
}
