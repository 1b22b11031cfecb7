/* SPDX-License-Identifier: GPL-2.0-only */
/* Files on JFFS2, and on UBIFS beside a plain volume. Each is written once, and synced. */
#ifndef EPISODES_FILES_H
#define EPISODES_FILES_H

#include <mtd/ubi-user.h>
#include <sys/ioctl.h>
#include <sys/mount.h>

#include "store.h"

#define FIRST_LOG	1000
#define VOLUME		"/dev/ubi0_1"

static bool mounted;
static unsigned int removed_logs;
/*
 * JFFS2's fsync() collects garbage to fill the page, and on any kernel a write that
 * fails there can end in a BUG(). Its syncfs() pads the page.
 */
static int (*sync_call)(int fd);

/* A user who cannot have the files for writing still wants to read them. */
static bool mount_files(const char *source, const char *type)
{
	mounted = !mount(source, "/mnt", type, MS_NOATIME, "compr=none");
	if (mounted)
		return true;

	mounted = !mount(source, "/mnt", type, MS_RDONLY, "compr=none");
	return false;
}

static void unmount_files(void)
{
	if (mounted)
		must(umount("/mnt"), "unmounting");
	mounted = false;
}

static bool sync_and_close(int fd, bool good)
{
	good = good && !sync_call(fd);
	close(fd);
	return good;
}

static bool sync_folder(void)
{
	return sync_and_close(open("/mnt", O_RDONLY), true);
}

static bool files_put(unsigned int item, struct content content)
{
	int fd = mounted ? open(text_of("/mnt/%u", item), O_WRONLY | O_CREAT | O_TRUNC, 0600) : -1;

	fill(wanted, content.size, content.seed);
	return fd >= 0 &&
	       sync_and_close(fd, write(fd, wanted, content.size) == (ssize_t)content.size) &&
	       sync_folder();
}

static bool files_remove(unsigned int item, unsigned int seed)
{
	(void)seed;
	return mounted && !unlink(text_of("/mnt/%u", item)) && sync_folder();
}

static enum answer files_get(unsigned int item, struct content content)
{
	size_t size = 0;
	ssize_t done;
	int fd;

	if (!mounted)
		return REFUSED;
	fd = open(text_of("/mnt/%u", item), O_RDONLY);
	if (fd < 0)
		return errno == ENOENT ? ABSENT : REFUSED;

	posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
	while ((done = read(fd, found + size, sizeof(found) - size)) > 0)
		size += done;
	close(fd);
	if (done < 0)
		return REFUSED;

	fill(wanted, content.size, content.seed);
	return size == content.size && !memcmp(found, wanted, size) ? RIGHT : WRONG;
}

static bool jffs2_start(void)
{
	sync_call = syncfs;
	return mount_files(text_of("mtd%u", partition.number), "jffs2");
}

/*
 * Rotates logs until garbage collection has gone round the partition. A NOR takes too
 * long for more than two blocks.
 */
static bool jffs2_churn(unsigned int seed)
{
	struct content content = { seed, chip.block / 2 };
	unsigned int logs = chip.family == NOR ? 4 : partition.size / chip.block * 3, i;

	for (i = 0; i <= logs && powered(); i++, content.seed++) {
		if ((i < logs && !files_put(FIRST_LOG + i, content)) ||
		    (i && !files_remove(FIRST_LOG + i - 1, 0)))
			return false;
		if (powered())
			removed_logs = i;
		settle();
	}
	return true;
}

static unsigned int returned_logs(void)
{
	unsigned int i, count = 0;

	for (i = 0; mounted && i < removed_logs; i++)
		count += !access(text_of("/mnt/%u", FIRST_LOG + i), F_OK);
	return count;
}

static const struct store jffs2 = {
	.name = "jffs2", .partition = 2,
	.start = jffs2_start, .stop = unmount_files,
	.put = files_put, .remove = files_remove, .get = files_get, .churn = jffs2_churn,
};

static const struct store roomy_jffs2 = {
	.name = "jffs2", .partition = 4,
	.start = jffs2_start, .stop = unmount_files,
	.put = files_put, .remove = files_remove, .get = files_get,
};

static int ubi_control(unsigned long request, void *argument)
{
	int fd = must(open("/dev/ubi_ctrl", O_RDONLY), "ubi_ctrl");
	int result = ioctl(fd, request, argument);

	close(fd);
	return result;
}

static bool ubifs_start(void)
{
	struct ubi_attach_req attach = { .mtd_num = partition.number, .max_beb_per1024 = 1 };

	if (ubi_control(UBI_IOCATT, &attach) < 0)
		return false;
	settle();
	sync_call = fsync;
	return mount_files("ubi0:data", "ubifs");
}

static void ubifs_stop(void)
{
	int number = 0;

	unmount_files();
	settle();
	require(!ubi_control(UBI_IOCDET, &number) || errno == EINVAL, "detaching: %m");
}

/* An update of the plain volume, which may fill its block to the last page. Then a commit. */
static bool ubifs_churn(unsigned int seed)
{
	int fd = mounted ? open(VOLUME, O_WRONLY) : -1;
	long long size;
	bool good;

	if (fd < 0)
		return false;

	size = seed & 1 ? lseek(fd, 0, SEEK_END) : 3 * chip.unit;
	fill(wanted, size, seed);
	good = !ioctl(fd, UBI_IOCVOLUP, &size) && write(fd, wanted, size) == size;
	close(fd);
	settle();

	fd = open("/mnt", O_RDONLY);
	good &= !syncfs(fd);
	close(fd);
	return good;
}

static const struct store ubifs = {
	.name = "ubifs", .partition = 3,
	.start = ubifs_start, .stop = ubifs_stop,
	.put = files_put, .remove = files_remove, .get = files_get, .churn = ubifs_churn,
};

#endif
