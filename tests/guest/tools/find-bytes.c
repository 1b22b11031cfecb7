// SPDX-License-Identifier: GPL-2.0-only
/* find-bytes HEX: prints where standard input first has these eight bytes. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
	unsigned long long wanted, window = 0;
	unsigned long count = 0;
	int byte;

	if (argc != 2) {
		fputs("usage: find-bytes HEX\n", stderr);
		return 2;
	}

	wanted = strtoull(argv[1], NULL, 16);
	while ((byte = getchar_unlocked()) != EOF) {
		window = window << 8 | byte;
		if (++count >= sizeof(window) && window == wanted) {
			printf("%lu\n", count - sizeof(window));
			return 0;
		}
	}

	return 1;
}
