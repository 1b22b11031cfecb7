/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Raw images in two slots, with the calls that flash_erase, nandwrite -m and nanddump
 * make. An image has two blocks, each with a run of pages at its start and at its end.
 */
#ifndef EPISODES_IMAGES_H
#define EPISODES_IMAGES_H

#include <mtd/mtd-user.h>
#include <sys/ioctl.h>

#include "store.h"

#define SLOTS		2
#define IMAGE_BLOCKS	2
#define HEAD_PAGES	8
#define TAIL_PAGES	2
#define BLOCK_SHARE	((HEAD_PAGES + TAIL_PAGES) * chip.unit)
#define IMAGE_BYTES	(IMAGE_BLOCKS * BLOCK_SHARE)

/* Bits of a seed */
#define ERASE_AT_ONCE	1
#define PAGE_BY_PAGE	2

static int raw_device = -1;
/* Reads go around the ECC. */
static bool read_without_ecc;

static bool images_start(void)
{
	raw_device = open(text_of("/dev/mtd%u", partition.number), O_RDWR);
	return raw_device >= 0;
}

static void images_stop(void)
{
	close(raw_device);
	raw_device = -1;
}

static unsigned int slot_start(unsigned int slot)
{
	return slot * (partition.size / SLOTS);
}

/* Moves @at to a good block of the slot. */
static bool skip_bad_blocks(unsigned int slot, unsigned int *at)
{
	long long offset;
	int bad;

	for (; *at < slot_start(slot + 1); *at += chip.block) {
		offset = *at;
		bad = ioctl(raw_device, MEMGETBADBLOCK, &offset);
		if (bad <= 0)
			return !bad;
	}
	return false;
}

static bool erase(unsigned int at, unsigned int len)
{
	return !ioctl(raw_device, MEMERASE, &(struct erase_info_user){ at, len });
}

/* Returns how many requests failed. */
static unsigned int erase_slot(unsigned int slot, bool at_once)
{
	unsigned int at = slot_start(slot), end = slot_start(slot + 1), failures = 0;

	if (at_once && !attribute("bad_blocks"))
		return !erase(at, end - at);

	for (; skip_bad_blocks(slot, &at); at += chip.block)
		failures += !erase(at, chip.block);
	return failures + (at < end);
}

static bool write_run(const unsigned char *data, unsigned int at, unsigned int pages, bool singly)
{
	unsigned int len = pages * chip.unit, piece = singly ? chip.unit : len, done;

	for (done = 0; done < len; done += piece)
		if (pwrite(raw_device, data + done, piece, at + done) != (ssize_t)piece)
			return false;
	return true;
}

static bool write_block(const unsigned char *data, unsigned int at, bool singly)
{
	return write_run(data, at, HEAD_PAGES, singly) &&
	       write_run(data + HEAD_PAGES * chip.unit, at + chip.block - TAIL_PAGES * chip.unit,
			 TAIL_PAGES, singly);
}

static bool retire(unsigned int at)
{
	long long offset = at;

	return (erase(at, chip.block) || errno == EIO) &&
	       !ioctl(raw_device, MEMSETBADBLOCK, &offset);
}

static bool images_put(unsigned int slot, struct content content)
{
	bool at_once = content.seed & ERASE_AT_ONCE;
	unsigned int at = slot_start(slot), done = 0;

	/* Block by block, flash_erase exits with 0 whatever happened. */
	if (raw_device < 0 || (erase_slot(slot, at_once) && at_once))
		return false;

	fill(wanted, IMAGE_BYTES, content.seed);
	for (; done < IMAGE_BYTES && skip_bad_blocks(slot, &at); at += chip.block) {
		if (write_block(wanted + done, at, content.seed & PAGE_BY_PAGE))
			done += BLOCK_SHARE;
		else if (errno != EIO || !retire(at))
			return false;
	}
	return done == IMAGE_BYTES;
}

static bool images_remove(unsigned int slot, unsigned int seed)
{
	return raw_device >= 0 && !erase_slot(slot, seed & ERASE_AT_ONCE);
}

static bool read_run(unsigned char *data, unsigned int at, unsigned int pages)
{
	return pread(raw_device, data, pages * chip.unit, at) == (ssize_t)(pages * chip.unit);
}

static bool read_image(unsigned int slot)
{
	unsigned int at = slot_start(slot), done;

	for (done = 0; done < IMAGE_BYTES; done += BLOCK_SHARE, at += chip.block)
		if (!skip_bad_blocks(slot, &at) || !read_run(found + done, at, HEAD_PAGES) ||
		    !read_run(found + done + HEAD_PAGES * chip.unit,
			      at + chip.block - TAIL_PAGES * chip.unit, TAIL_PAGES))
			return false;
	return true;
}

static enum answer images_get(unsigned int slot, struct content content)
{
	unsigned int failures, spoilt = 0, at;
	bool complete;

	if (raw_device < 0)
		return REFUSED;

	failures = attribute("ecc_failures");
	if (read_without_ecc)
		must(ioctl(raw_device, MTDFILEMODE, MTD_FILE_MODE_RAW), "MTDFILEMODE");
	complete = read_image(slot);
	must(ioctl(raw_device, MTDFILEMODE, MTD_FILE_MODE_NORMAL), "MTDFILEMODE");
	if (!complete)
		return REFUSED;

	fill(wanted, IMAGE_BYTES, content.seed);
	for (at = 0; at < IMAGE_BYTES; at += chip.unit)
		spoilt += !!memcmp(found + at, wanted + at, chip.unit);

	if (attribute("ecc_failures") != failures) {
		further_pages = spoilt ? spoilt - 1 : 0;
		return REFUSED;
	}
	return !spoilt ? RIGHT : is_blank(found, IMAGE_BYTES) ? ABSENT : WRONG;
}

static const struct store images = {
	.name = "raw", .partition = 1, .slots = SLOTS,
	.start = images_start, .stop = images_stop,
	.put = images_put, .remove = images_remove, .get = images_get,
};

#endif
