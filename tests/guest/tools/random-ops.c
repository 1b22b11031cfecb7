// SPDX-License-Identifier: GPL-2.0-only
/*
 * random-ops SEED OPERATIONS LOCKABLE-BYTES [SUSPENDS]
 *
 * Several processes each make that many random MTD calls on their own share of
 * mtd0, and compare the results with a copy in memory of what the flash must
 * hold. At the end the chip is probed anew and all of it is compared.
 *
 * LOCKABLE-BYTES is the size of a range at the start of the chip that it can
 * lock, or 0 if it must refuse to lock. With SUSPENDS, the board is suspended
 * that often, and the processes go on until it has been.
 */
#include <mtd/mtd-user.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "workload.h"

#define PROCESSES	3
#define MAX_OOB		512
#define MAX_PAGES	12
#define MAX_NOR_WRITE	120
#define MAX_NOR_READ	4096

struct block {
	unsigned int next_page;
	bool bad;
};

/*
 * @flip: one more than the number of a data bit that was written wrong, or 0
 * @raw_known: the page was read raw since it was written, and @raw_oob is its OOB
 */
struct page {
	unsigned int flip;
	bool raw_known;
	unsigned char free_oob[MAX_OOB];
	unsigned char raw_oob[MAX_OOB];
};

/* The reference, which all processes share. A NOR has no pages. */
static unsigned char *data;
static struct block *blocks;
static struct page *pages;

static struct mtd_info_user mtd;
static unsigned int block_pages, free_bytes, lockable;
static unsigned char *buf, oob[MAX_PAGES * MAX_OOB];
static bool nand, locked;
static int fd;

/* Shared too. */
static unsigned int *suspends_left;

/* This process's share. */
static unsigned int first_block, end_block;

static void *shared(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	require(memory != MAP_FAILED, "mmap: %m");
	return memory;
}

static void expect(long result, int error, const char *what, unsigned int offset)
{
	int got = result < 0 ? errno : 0;

	require(got == error, "%s at %#x: %s, wanted %s", what, offset, strerror(got),
		strerror(error));
}

static void compare(const void *got, const void *wanted, size_t len, const char *what,
		    unsigned int offset)
{
	require(!memcmp(got, wanted, len), "%s of %zu bytes at %#x: wrong data", what, len, offset);
}

static int write_error(unsigned int offset)
{
	return locked && offset < lockable ? EROFS : 0;
}

static unsigned int good_block(void)
{
	unsigned int block;

	do
		block = first_block + below(end_block - first_block);
	while (blocks[block].bad);
	return block;
}

/* Where the run of this process's good blocks that holds @block ends. */
static unsigned int run_end(unsigned int block)
{
	while (block < end_block && !blocks[block].bad)
		block++;
	return block;
}

static unsigned int least(unsigned int a, unsigned int b)
{
	return a < b ? a : b;
}

/* A page near those that were written, or near the end of its block. */
static unsigned int some_page(void)
{
	unsigned int block = good_block();

	if (below(4))
		return block * block_pages + below(least(blocks[block].next_page + 1, block_pages));
	return (block + 1) * block_pages - up_to(4);
}

/* How many pages from @page on can be read in one call. */
static unsigned int readable(unsigned int page)
{
	return least(run_end(page / block_pages) * block_pages - page, MAX_PAGES);
}

static void erase(unsigned int block, unsigned int count)
{
	struct erase_info_user range = { block * mtd.erasesize, count * mtd.erasesize };
	unsigned int i;

	expect(ioctl(fd, MEMERASE, &range), write_error(range.start), "erase", range.start);
	if (write_error(range.start))
		return;

	memset(data + range.start, 0xff, range.length);
	for (i = block; i < block + count; i++)
		blocks[i].next_page = 0;
	for (i = block * block_pages; i < (block + count) * block_pages; i++) {
		memset(&pages[i], 0xff, sizeof(pages[i]));
		pages[i].flip = 0;
		pages[i].raw_known = true;
	}
}

static void op_erase(void)
{
	unsigned int block = good_block();

	erase(block, up_to(run_end(block) - block));
}

static void read_range(unsigned int offset, unsigned int len)
{
	require(pread(fd, buf, len, offset) == (ssize_t)len, "read at %#x: %m", offset);
	compare(buf, data + offset, len, "read", offset);
}

static void op_read(void)
{
	unsigned int page = some_page(), column = below(2) ? below(mtd.writesize) : 0;

	read_range(page * mtd.writesize + column, up_to(readable(page) * mtd.writesize - column));
}

/* For a kernel without MEMREAD. The processes share their files, and so their modes. */
static int raw_fd;

static void open_raw(void)
{
	raw_fd = must(open("/dev/mtd0", O_RDONLY), "/dev/mtd0");
	must(nand ? ioctl(raw_fd, MTDFILEMODE, MTD_FILE_MODE_RAW) : 0, "MTDFILEMODE");
}

static int read_pages_apart(unsigned int page, unsigned int count, bool with_data, int mode)
{
	int from = mode == MTD_OPS_RAW ? raw_fd : fd;
	size_t len = count * mtd.writesize;
	struct nand_ecclayout_user layout;
	const struct nand_oobfree *region;
	unsigned char whole[MAX_OOB], *to = oob;
	struct mtd_oob_buf64 part = { .length = mtd.oobsize, .usr_ptr = (unsigned long)whole };

	must(ioctl(fd, ECCGETLAYOUT, &layout), "ECCGETLAYOUT");
	if (mode == MTD_OPS_RAW) {
		memset(&layout, 0, sizeof(layout));
		layout.oobfree[0].length = mtd.oobsize;
	}

	part.start = page * mtd.writesize;
	if (with_data && pread(from, buf, len, part.start) != (ssize_t)len)
		return -1;
	for (; count--; part.start += mtd.writesize) {
		if (ioctl(from, MEMREADOOB64, &part))
			return -1;
		for (region = layout.oobfree; region->length; region++)
			to = mempcpy(to, whole + region->offset, region->length);
	}

	return 0;
}

static int read_pages(unsigned int page, unsigned int count, bool with_data, int mode)
{
	struct mtd_read_req request = {
		.start = page * mtd.writesize,
		.len = count * mtd.writesize,
		.ooblen = count * (mode == MTD_OPS_RAW ? mtd.oobsize : free_bytes),
		.usr_data = with_data ? (unsigned long)buf : 0,
		.usr_oob = (unsigned long)oob,
		.mode = mode,
	};
	int result = ioctl(fd, MEMREAD, &request);

	return result && errno == ENOTTY ? read_pages_apart(page, count, with_data, mode) : result;
}

static void read_with_oob(unsigned int page, unsigned int count, bool with_data)
{
	int result = read_pages(page, count, with_data, MTD_OPS_AUTO_OOB);
	unsigned int offset = page * mtd.writesize, i;
	bool flips = false;

	for (i = 0; i < count; i++)
		flips |= pages[page + i].flip;
	expect(result, flips && result && errno == EUCLEAN ? EUCLEAN : 0, "read with OOB", offset);

	if (with_data)
		compare(buf, data + offset, count * mtd.writesize, "read with OOB", offset);
	for (i = 0; i < count; i++)
		compare(oob + i * free_bytes, pages[page + i].free_oob, free_bytes, "OOB read",
			offset + i * mtd.writesize);
}

static void op_read_with_oob(void)
{
	unsigned int page = some_page();

	read_with_oob(page, up_to(readable(page)), below(2));
}

static void apply_flip(unsigned char *page_data, unsigned int flip)
{
	if (flip--)
		page_data[flip / 8] ^= 1 << flip % 8;
}

/* Leaves the data, without its flips, in buf, and the OOB in oob. */
static void read_raw(unsigned int page, unsigned int count)
{
	unsigned int offset = page * mtd.writesize, i;
	struct page *p = &pages[page];

	expect(read_pages(page, count, true, MTD_OPS_RAW), 0, "raw read", offset);
	for (i = 0; i < count; i++, p++) {
		apply_flip(buf + i * mtd.writesize, p->flip);
		if (!p->raw_known)
			memcpy(p->raw_oob, oob + i * mtd.oobsize, mtd.oobsize);
		p->raw_known = true;
		compare(oob + i * mtd.oobsize, p->raw_oob, mtd.oobsize, "raw OOB read",
			offset + i * mtd.writesize);
	}
	compare(buf, data + offset, count * mtd.writesize, "raw read", offset);
}

static void op_read_raw(void)
{
	unsigned int page = some_page(), column = below(mtd.oobsize);
	struct mtd_oob_buf64 part = {
		.start = page * mtd.writesize + column,
		.length = up_to(mtd.oobsize - column),
		.usr_ptr = (unsigned long)oob,
	};
	unsigned int len = part.length;

	read_raw(page, up_to(readable(page)));
	expect(ioctl(fd, MEMREADOOB64, &part), 0, "OOB read", part.start);
	compare(oob, pages[page].raw_oob + column, len, "OOB read", part.start);
}

/*
 * Finds up to *@count pages that may be programmed, in rising order and once
 * each. Skipping pages brings the ends of blocks into play.
 */
static unsigned int writable(unsigned int *count)
{
	unsigned int block = good_block(), page = blocks[block].next_page, room;

	if (page == block_pages) {
		erase(block, 1);
		page = 0;
	} else if (!below(4)) {
		page = block_pages - up_to(least(block_pages - page, MAX_PAGES));
	}

	room = block_pages - page;
	if (block + 1 < run_end(block) && !blocks[block + 1].next_page)
		room += block_pages;
	*count = least(*count, room);
	return block * block_pages + page;
}

/* Writes buf, oob or both, and returns whether they are now on the flash. */
static bool write_pages(unsigned int page, unsigned int count, bool with_data, bool with_oob,
			int mode)
{
	struct mtd_write_req request = {
		.start = page * mtd.writesize,
		.len = count * mtd.writesize,
		.ooblen = count * (mode == MTD_OPS_RAW ? mtd.oobsize : free_bytes),
		.usr_data = with_data ? (unsigned long)buf : 0,
		.usr_oob = with_oob ? (unsigned long)oob : 0,
		.mode = mode,
	};

	expect(ioctl(fd, MEMWRITE, &request), write_error(request.start), "write", request.start);
	if (write_error(request.start))
		return false;

	for (; count--; page++) {
		blocks[page / block_pages].next_page = page % block_pages + 1;
		pages[page].raw_known = false;
	}
	return true;
}

static void op_write(void)
{
	bool with_data = below(8), with_oob = !with_data || below(2);
	unsigned int count = with_data ? up_to(MAX_PAGES) : 1, page = writable(&count), i;

	fill(buf, count * mtd.writesize, below(INT_MAX));
	fill(oob, count * free_bytes, below(INT_MAX));
	if (!write_pages(page, count, with_data, with_oob, MTD_OPS_AUTO_OOB))
		return;

	if (with_data)
		memcpy(data + page * mtd.writesize, buf, count * mtd.writesize);
	for (i = 0; with_oob && i < count; i++)
		memcpy(pages[page + i].free_oob, oob + i * free_bytes, free_bytes);
}

/* Copies a page with its ECC bytes, and perhaps with one bit wrong. */
static void op_write_raw(void)
{
	unsigned int count = 1, to = writable(&count), from = some_page();
	unsigned int flip = below(2) ? 1 + below(8 * mtd.writesize) : 0;

	read_raw(from, 1);
	apply_flip(buf, flip);
	if (!write_pages(to, 1, true, true, MTD_OPS_RAW))
		return;

	memmove(data + to * mtd.writesize, data + from * mtd.writesize, mtd.writesize);
	pages[to] = pages[from];
	pages[to].flip = flip;
}

static void op_erase_misaligned(void)
{
	unsigned int offset = some_page() * mtd.writesize + 1 + 2 * below(mtd.writesize / 2);
	struct erase_info_user range = { offset, mtd.erasesize };

	expect(ioctl(fd, MEMERASE, &range), EINVAL, "misaligned erase", offset);
}

static bool is_bad(unsigned int block)
{
	loff_t offset = block * mtd.erasesize;

	return must(ioctl(fd, MEMGETBADBLOCK, &offset), "looking for a bad block");
}

/* Leaves each process three good blocks, and the lockable range alone. */
static void op_mark_bad(void)
{
	unsigned int block = good_block(), good = 0, i;
	loff_t offset = block * mtd.erasesize;

	for (i = first_block; i < end_block; i++) {
		require(is_bad(i) == blocks[i].bad, "block %u has changed its state", i);
		good += !blocks[i].bad;
	}
	if (good <= 3 || offset < lockable)
		return;

	expect(ioctl(fd, MEMSETBADBLOCK, &offset), 0, "marking bad", offset);
	blocks[block].bad = true;
}

static void op_lock(void)
{
	struct erase_info_user range = { 0, lockable ?: mtd.erasesize };

	if (first_block)
		return;
	if (!lockable) {
		require(ioctl(fd, MEMLOCK, &range) < 0, "the chip claims to lock");
		return;
	}

	locked = !locked;
	expect(ioctl(fd, locked ? MEMLOCK : MEMUNLOCK, &range), 0, "lock or unlock", 0);
	require(ioctl(fd, MEMISLOCKED, &range) == locked, "the lock's state is wrong");
}

/* A range of up to @most bytes, most often close to a multiple of 8 KiB. */
static unsigned int nor_range(unsigned int most, unsigned int *len)
{
	unsigned int size = (end_block - first_block) * mtd.erasesize, at = below(size);

	if (below(4))
		at = (at / 8192 * 8192 + size - most + below(2 * most)) % size;
	*len = up_to(least(most, size - at));
	return first_block * mtd.erasesize + at;
}

static void op_nor_read(void)
{
	unsigned int len, offset = nor_range(below(2) ? MAX_NOR_READ : MAX_NOR_WRITE, &len);

	read_range(offset, len);
}

/* Bytes may be written again, as long as no bit has to rise. */
static void op_nor_write(void)
{
	unsigned int len, offset = nor_range(MAX_NOR_WRITE, &len), i;

	fill(buf, len, below(INT_MAX));
	for (i = 0; i < len; i++)
		data[offset + i] &= buf[i];
	require(pwrite(fd, data + offset, len, offset) == (ssize_t)len, "write at %#x: %m", offset);
}

/* Each list's chances add up to 100. */
struct operation {
	unsigned int chance;
	void (*run)(void);
};

static const struct operation nand_operations[] = {
	{ 22, op_read }, { 14, op_read_with_oob }, { 12, op_read_raw }, { 28, op_write },
	{ 10, op_write_raw }, { 7, op_erase }, { 2, op_erase_misaligned }, { 1, op_mark_bad },
	{ 4, op_lock },
};

static const struct operation nor_operations[] = {
	{ 54, op_nor_read }, { 40, op_nor_write }, { 4, op_erase }, { 2, op_lock },
};

static void work(unsigned int seed, unsigned int process, unsigned int operations)
{
	const struct operation *operation;
	unsigned int i, roll;

	first_block = mtd.size / mtd.erasesize * process / PROCESSES;
	end_block = mtd.size / mtd.erasesize * (process + 1) / PROCESSES;
	random_state = mix(seed * PROCESSES + process);

	for (i = 0; i < operations || *suspends_left; i++) {
		snprintf(context, sizeof(context), "seed %u, process %u, operation %u", seed,
			 process, i);
		operation = nand ? nand_operations : nor_operations;
		for (roll = below(100); roll >= operation->chance; operation++)
			roll -= operation->chance;
		operation->run();
		if (below(2))
			sched_yield();
	}
	exit(0);
}

static void prepare(void)
{
	unsigned int block;

	fd = must(open("/dev/mtd0", O_RDWR), "/dev/mtd0");
	must(ioctl(fd, MEMGETINFO, &mtd), "MEMGETINFO");
	nand = mtd_type_is_nand_user(&mtd);
	open_raw();
	block_pages = nand ? mtd.erasesize / mtd.writesize : 0;
	free_bytes = atoi(get_text(MTD_SYSFS "/oobavail"));
	require(mtd.oobsize <= MAX_OOB, "the OOB is too large");

	buf = malloc(mtd.erasesize);
	data = shared(mtd.size);
	blocks = shared(mtd.size / mtd.erasesize * sizeof(*blocks));
	if (nand)
		pages = shared(mtd.size / mtd.writesize * sizeof(*pages));

	for (block = 0; block < mtd.size / mtd.erasesize; block++) {
		blocks[block].bad = is_bad(block);
		if (!blocks[block].bad)
			erase(block, 1);
	}
}

static void compare_all(void)
{
	unsigned int block, page;

	close(fd);
	close(raw_fd);
	control_driver("unbind");
	control_driver("bind");
	open_raw();
	fd = must(open("/dev/mtd0", O_RDONLY), "/dev/mtd0");

	for (block = 0; block < mtd.size / mtd.erasesize; block++) {
		require(is_bad(block) == blocks[block].bad, "block %u has changed its state",
			block);
		if (blocks[block].bad)
			continue;
		read_range(block * mtd.erasesize, mtd.erasesize);
		for (page = 0; page < blocks[block].next_page; page++)
			read_with_oob(block * block_pages + page, 1, false);
	}
}

static void suspend_often(void)
{
	for (; *suspends_left; --*suspends_left) {
		usleep(below(20000));
		put_text("/sys/power/pm_test", "devices");
		put_text("/sys/power/state", "freeze");
	}
}

int main(int argc, char **argv)
{
	unsigned int seed, process;
	int status, failures = 0;

	if (argc != 4 && argc != 5) {
		fputs("usage: random-ops SEED OPERATIONS LOCKABLE-BYTES [SUSPENDS]\n", stderr);
		return 2;
	}
	seed = atoi(argv[1]);
	lockable = atoi(argv[3]);
	suspends_left = shared(sizeof(*suspends_left));
	*suspends_left = argc == 5 ? atoi(argv[4]) : 0;

	snprintf(context, sizeof(context), "seed %u, before the operations", seed);
	prepare();
	for (process = 0; process < PROCESSES; process++)
		if (!must(fork(), "fork"))
			work(seed, process, atoi(argv[2]));
	suspend_often();
	while (wait(&status) > 0)
		failures += !!status;

	snprintf(context, sizeof(context), "seed %u, after the operations", seed);
	require(!failures, "%d processes failed", failures);
	compare_all();
	return 0;
}
