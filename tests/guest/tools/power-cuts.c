// SPDX-License-Identifier: GPL-2.0-only
/*
 * power-cuts ubifs|jffs2 SEED CUTS LARGEST-FILE [BOOT-SCRIPT]
 *
 * Changes files on the empty filesystem on mtd0 until the chip loses power, then
 * starts as a board would: probes anew, mounts, and compares every file with what
 * was synced. The processor outlives the cut, so a sync counts only if the chip
 * still has power after it.
 *
 * With a script, the unmodified kernel does each recovery. The script gets "stock"
 * or "patched", and powers the chip up under that kernel.
 */
#include <mtd/ubi-user.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "workload.h"

#define CHIP	"/sys/kernel/debug/flashsim/flash/"
#define FILES	8
#define BOOT_US	10000

/* The first @size bytes of the stream @seed. Without a seed, there is no file. */
struct content {
	unsigned int seed;
	unsigned int size;
};

/* @next differs from @synced while a change is under way. */
static struct file {
	char path[16];
	struct content synced;
	struct content next;
} files[FILES];

static unsigned char *wanted, *found;
static unsigned int largest, changes;
static const char *fs, *boot_script;
static bool on_ubi;

static bool powered(void)
{
	return strstr(get_text(CHIP "counters"), "powered 1");
}

/* False once the power has gone. Until then, nothing may fail. */
static bool survives(long result, const char *what)
{
	int error = errno;

	if (!powered())
		return false;
	errno = error;
	must(result, what);
	return true;
}

static int ubi_control(unsigned long request, void *argument)
{
	int fd = must(open("/dev/ubi_ctrl", O_RDONLY), "ubi_ctrl");
	int result = ioctl(fd, request, argument);

	close(fd);
	return result;
}

static bool start(void)
{
	struct ubi_attach_req attach = { .ubi_num = 0, .mtd_num = 0, .max_beb_per1024 = 1 };
	struct statvfs status;

	if (on_ubi && !survives(ubi_control(UBI_IOCATT, &attach), "attaching"))
		return false;
	if (!survives(mount(on_ubi ? "ubi0:data" : "mtd0", "/mnt", fs, MS_NOATIME, NULL),
		      "mounting"))
		return false;

	must(statvfs("/mnt", &status), "statvfs");
	require(!(status.f_flag & ST_RDONLY) || !powered(), "mounted read-only");
	return true;
}

static void power_cycle(const char *kernel)
{
	char command[80];
	int ubi_num = 0;

	require(!umount("/mnt") || errno == EINVAL, "unmounting: %m");
	require(!on_ubi || !ubi_control(UBI_IOCDET, &ubi_num) || errno == ENODEV,
		"detaching: %m");
	if (boot_script) {
		snprintf(command, sizeof(command), "sh -eu %s %s", boot_script, kernel);
		require(!system(command), "starting the %s kernel", kernel);
		return;
	}

	control_driver("unbind");
	put_text(CHIP "control", "power-on");
	usleep(BOOT_US);
	control_driver("bind");
}

/* Writes @file->next from @offset on, to @path, and syncs it. */
static int store(const struct file *file, const char *path, int flags, unsigned int offset)
{
	int fd = open(path, O_WRONLY | flags, 0600), result = 0;
	ssize_t done = 0;

	if (fd < 0)
		return fd;

	fill(wanted, file->next.size, file->next.seed);
	for (; done >= 0 && offset < file->next.size; offset += done)
		done = pwrite(fd, wanted + offset, file->next.size - offset, offset);
	if (done < 0 || fsync(fd))
		result = -1;
	close(fd);
	return result;
}

static int sync_folder(void)
{
	int fd = open("/mnt", O_RDONLY), result = fsync(fd);

	close(fd);
	return result;
}

/*
 * Appends to, removes or replaces one file. JFFS2 on a NOR cannot be held to a
 * removal: after a rename that was cut short, the older entry of that name stays
 * valid on the flash, and comes back once the newer one is gone.
 */
static bool change(void)
{
	struct file *file = &files[below(FILES)];
	unsigned int size = file->synced.size, kind = below(8);
	int result;

	if (size && size < largest && kind < 3) {
		file->next.size += up_to(largest - size);
		result = store(file, file->path, 0, size);
	} else if (size && kind == 3 && on_ubi) {
		file->next = (struct content){};
		result = unlink(file->path) ?: sync_folder();
	} else {
		file->next = (struct content){ 1 + below(INT_MAX), up_to(largest) };
		/* A rename that is cut short on JFFS2 leaves both names to one file. */
		unlink("/mnt/new");
		result = store(file, "/mnt/new", O_CREAT | O_EXCL, 0) ?:
			 rename("/mnt/new", file->path) ?: sync_folder();
	}
	if (!survives(result, file->path))
		return false;

	file->synced = file->next;
	changes++;
	return true;
}

static bool holds(struct content content, ssize_t size)
{
	if (!content.seed || size != (ssize_t)content.size)
		return !content.seed && size < 0;

	fill(wanted, size, content.seed);
	return !memcmp(found, wanted, size);
}

static bool check(struct file *file)
{
	int fd = open(file->path, O_RDWR);
	ssize_t size = -1;
	bool alive;

	if (fd < 0) {
		alive = survives(errno == ENOENT ? 0 : -1, file->path);
	} else {
		size = read(fd, found, largest + 1);
		alive = survives(size, file->path);
	}

	/* An append that was cut short may leave anything after the synced part. */
	if (alive && file->next.seed == file->synced.seed && size > (ssize_t)file->synced.size &&
	    size <= (ssize_t)file->next.size) {
		size = file->synced.size;
		alive = survives(ftruncate(fd, size) ?: fsync(fd), file->path);
	}
	if (fd >= 0)
		close(fd);
	if (!alive)
		return false;

	if (holds(file->next, size))
		file->synced = file->next;
	require(holds(file->synced, size), "%s, synced with %u bytes, has %zd or wrong ones",
		file->path, file->synced.size, size);
	file->next = file->synced;
	return true;
}

static bool recover(void)
{
	unsigned int i;

	if (!start())
		return false;
	for (i = 0; i < FILES; i++)
		if (!check(&files[i]))
			return false;
	return true;
}

static void arm(const char *command, unsigned int operations)
{
	char line[48];

	snprintf(line, sizeof(line), "%s %u %u", command, operations, below(INT_MAX));
	put_text(CHIP "control", line);
}

/*
 * Erases are too rare to be hit by chance, and recovery is over too soon, so
 * some cuts aim at these. A NOR program is one word.
 */
static void run_until_cut(unsigned int cut)
{
	bool early = cut % 5 == 3;

	if (early)
		arm("cut", up_to(6));
	if (!recover())
		return;

	if (cut % 10 == 0)
		arm("cut-erase", 1);
	else if (!early)
		arm("cut", 1 + below(on_ubi ? 48 : largest));
	while (change())
		;
}

int main(int argc, char **argv)
{
	unsigned int seed, cuts, cut, bad_blocks, i;

	if (argc != 5 && argc != 6) {
		fputs("usage: power-cuts ubifs|jffs2 SEED CUTS LARGEST-FILE [BOOT-SCRIPT]\n",
		      stderr);
		return 2;
	}
	fs = argv[1];
	boot_script = argv[5];
	on_ubi = !strcmp(fs, "ubifs");
	seed = atoi(argv[2]);
	cuts = atoi(argv[3]);
	largest = atoi(argv[4]);

	random_state = mix(seed);
	wanted = malloc(largest);
	found = malloc(largest + 1);
	for (i = 0; i < FILES; i++)
		snprintf(files[i].path, sizeof(files[i].path), "/mnt/%u", i);
	bad_blocks = atoi(get_text(MTD_SYSFS "/bad_blocks"));

	for (cut = 1; cut <= cuts; cut++) {
		snprintf(context, sizeof(context), "seed %u, after %u cuts", seed, cut - 1);
		run_until_cut(cut);
		if (boot_script) {
			power_cycle("stock");
			require(recover(), "the chip has no power");
		}
		power_cycle("patched");
		require(bad_blocks == strtoul(get_text(MTD_SYSFS "/bad_blocks"), NULL, 10),
			"the next cut changed the count of bad blocks");
	}

	snprintf(context, sizeof(context), "seed %u, after all cuts", seed);
	require(recover() && change(), "the chip has no power");
	printf("%u cuts, %u synced changes\n", cuts, changes);
	return 0;
}
