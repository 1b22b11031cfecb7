// SPDX-License-Identifier: GPL-2.0-only
/*
 * survey DEVICE: prints "bad DEVICE BLOCK" for each bad block, and "page DEVICE
 * PAGE HASH" for each page that reads without an ECC failure, of those whose
 * numbers start the lines of standard input. Neighbours are read in one request,
 * which takes a driver's fast paths.
 */
#include <mtd/mtd-user.h>
#include <sys/ioctl.h>

#include "workload.h"

#define MAX_RUN		64
#define MAX_PAGE_BYTES	4096

static struct mtd_info_user info;
static const char *device;
static int fd;

static void list_bad_blocks(void)
{
	long long offset;

	for (offset = 0; offset < info.size; offset += info.erasesize)
		if (must(ioctl(fd, MEMGETBADBLOCK, &offset), "MEMGETBADBLOCK"))
			printf("bad %s %lld\n", device, offset / info.erasesize);
}

/* read() hides ECC failures; only the counter shows them. */
static bool read_pages(unsigned int page, unsigned int count, void *buf)
{
	ssize_t len = count * info.writesize;
	struct mtd_ecc_stats before, after;

	must(ioctl(fd, ECCGETSTATS, &before), "ECCGETSTATS");
	if (pread(fd, buf, len, (off_t)page * info.writesize) != len)
		return false;
	must(ioctl(fd, ECCGETSTATS, &after), "ECCGETSTATS");
	return after.failed == before.failed;
}

static unsigned int hash(const unsigned int *words)
{
	unsigned int sum = 0, i;

	for (i = 0; i < info.writesize / sizeof(*words); i++)
		sum = mix(sum + words[i]);
	return sum;
}

/* A page that fails must not spoil the others of its request. */
static void list_run(unsigned int first, unsigned int count)
{
	static unsigned int run[MAX_RUN * MAX_PAGE_BYTES / sizeof(int)];
	static unsigned int alone[MAX_PAGE_BYTES / sizeof(int)];
	bool sound = read_pages(first, count, run);
	unsigned int i;

	for (i = 0; i < count; i++)
		if (sound || read_pages(first + i, 1, alone))
			printf("page %s %u %08x\n", device, first + i,
			       hash(run + i * info.writesize / sizeof(*run)));
}

int main(int argc, char **argv)
{
	unsigned int page, first = 0, count = 0;

	require(argc == 2, "usage: survey DEVICE <PAGES");
	device = argv[1];
	fd = must(open(device, O_RDONLY), device);
	must(ioctl(fd, MEMGETINFO, &info), "MEMGETINFO");
	require(info.writesize <= MAX_PAGE_BYTES, "the pages are too large");

	list_bad_blocks();
	while (scanf("%u%*[^\n]", &page) == 1) {
		if (count && (page != first + count || count == MAX_RUN)) {
			list_run(first, count);
			count = 0;
		}
		if (!count++)
			first = page;
	}
	if (count)
		list_run(first, count);

	return 0;
}
