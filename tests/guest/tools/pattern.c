// SPDX-License-Identifier: GPL-2.0-only
/* pattern SEED LENGTH: writes bytes that look random and that SEED repeats. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
	unsigned long left, len;
	long buf[1024];
	unsigned int i;

	if (argc != 3) {
		fputs("usage: pattern SEED LENGTH\n", stderr);
		return 2;
	}

	srand48(strtol(argv[1], NULL, 0));
	for (left = strtoul(argv[2], NULL, 0); left; left -= len) {
		len = left < sizeof(buf) ? left : sizeof(buf);
		for (i = 0; i * sizeof(*buf) < len; i++)
			buf[i] = mrand48();
		if (fwrite(buf, len, 1, stdout) != 1)
			return 1;
	}

	return fflush(stdout) != 0;
}
