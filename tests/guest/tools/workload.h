/* SPDX-License-Identifier: GPL-2.0-only */
/* What the workloads share. They run on mtd0, on the chip named "flash". */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MTD_SYSFS	"/sys/class/mtd/mtd0"

/* Where the workload stands, for the message of a failure. */
static char context[80];
static unsigned int random_state;

static inline void require(bool condition, const char *format, ...)
{
	char message[200];
	va_list args;

	if (condition)
		return;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	fprintf(stderr, "FAILED: %s: %s\n", context, message);
	exit(1);
}

/* For a call that returns a negative number and sets errno when it fails. */
static inline long must(long result, const char *what)
{
	require(result >= 0, "%s: %m", what);
	return result;
}

static inline unsigned int mix(unsigned int x)
{
	x = (x ^ x >> 16) * 0x7feb352d;
	x = (x ^ x >> 15) * 0x846ca68b;
	return x ^ x >> 16;
}

static inline unsigned int below(unsigned int limit)
{
	return mix(random_state += 0x9e3779b9) % limit;
}

/* From 1 to @most, with small numbers the most likely. */
static inline unsigned int up_to(unsigned int most)
{
	return 1 + below(1 + below(most));
}

/* The first @len bytes of the endless stream that @seed names. */
static inline void fill(unsigned char *buf, size_t len, unsigned int seed)
{
	unsigned int word;
	size_t i;

	for (seed = mix(seed), i = 0; i < len; i += sizeof(word)) {
		word = mix(seed + i);
		if (len - i >= sizeof(word))
			memcpy(buf + i, &word, sizeof(word));
		else
			memcpy(buf + i, &word, len - i);
	}
}

static inline void put_text(const char *path, const char *text)
{
	int fd = must(open(path, O_WRONLY), path);

	must(write(fd, text, strlen(text)), path);
	close(fd);
}

/* The text is good until the next call. */
static inline const char *get_text(const char *path)
{
	int fd = must(open(path, O_RDONLY), path);
	static char text[4096];

	text[must(read(fd, text, sizeof(text) - 1), path)] = '\0';
	close(fd);
	return text;
}

/* The name of the device behind mtd0, which must exist at the first call. */
static inline const char *device_name(void)
{
	static char device[PATH_MAX];

	require(*device || realpath(MTD_SYSFS "/device", device), "there is no mtd0");
	return strrchr(device, '/') + 1;
}

/* The same for the path of the "bind" or "unbind" file of its driver. */
static inline const char *driver_file(const char *file)
{
	static char driver[PATH_MAX], path[PATH_MAX + 16];

	require(*driver || realpath(MTD_SYSFS "/device/driver", driver), "mtd0 has no driver");
	snprintf(path, sizeof(path), "%s/%s", driver, file);
	return path;
}

static inline void control_driver(const char *file)
{
	put_text(driver_file(file), device_name());
}

#endif
