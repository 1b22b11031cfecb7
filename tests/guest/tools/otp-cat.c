// SPDX-License-Identifier: GPL-2.0-only
/* Copies a device's user OTP to standard output. flash_otp_dump takes a read for every 16 bytes. */
#include <err.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int fd = open(argv[argc - 1], O_RDONLY), mode = MTD_OTP_USER;
	static char buf[1 << 16];
	ssize_t len;

	if (fd < 0 || ioctl(fd, OTPSELECT, &mode))
		err(1, "%s", argv[argc - 1]);

	len = read(fd, buf, sizeof(buf));
	if (len < 0 || write(STDOUT_FILENO, buf, len) != len)
		err(1, "%s", argv[argc - 1]);

	return 0;
}
