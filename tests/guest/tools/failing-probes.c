// SPDX-License-Identifier: GPL-2.0-only
/*
 * failing-probes FILE
 *
 * Probes mtd0 again and again, with the first allocation failing, then the
 * second, and so on until a probe needs no more. Whenever there is an mtd0, it
 * must start with FILE. Prints how many probes gave up, and how many there were.
 */
#include "workload.h"

/*
 * The drivers' own allocations come first. The hundreds that follow are for the
 * MTD device's sysfs files, and a sample of those will do.
 */
#define EVERY_ONE_UP_TO	64
#define STRIDE		16

static char wanted[16384], found[sizeof(wanted)];

static ssize_t load(const char *path, char *buf, size_t len)
{
	int fd = must(open(path, O_RDONLY), path);

	len = must(read(fd, buf, len), path);
	close(fd);
	return len;
}

int main(int argc, char **argv)
{
	int control, bind, nth = 0, probes = 0, refused = 0;
	bool bound = true, injected;
	char count[16];
	ssize_t len;

	if (argc != 2) {
		fputs("usage: failing-probes FILE\n", stderr);
		return 2;
	}
	len = load(argv[1], wanted, sizeof(wanted));
	control = must(open("/proc/self/fail-nth", O_RDWR), "fail-nth");
	bind = must(open(driver_file("bind"), O_WRONLY), "bind");

	do {
		if (bound)
			control_driver("unbind");
		nth += nth < EVERY_ONE_UP_TO ? 1 : STRIDE;
		snprintf(context, sizeof(context), "allocation %d", nth);

		must(write(control, count, sprintf(count, "%d", nth)), "fail-nth");
		bound = write(bind, device_name(), strlen(device_name())) > 0;
		must(pread(control, count, sizeof(count), 0), "fail-nth");
		must(write(control, "0", 1), "fail-nth");
		injected = count[0] == '0';

		/* The MTD core does not tell the driver of a partition that it could not add. */
		if (bound && (!injected || !access("/dev/mtd0", F_OK)))
			require(load("/dev/mtd0", found, len) == len && !memcmp(found, wanted, len),
				"wrong data");
		probes++;
		refused += !bound;
	} while (injected);

	require(bound, "the probe failed although no allocation did");
	printf("%d %d\n", refused, probes);
	return 0;
}
