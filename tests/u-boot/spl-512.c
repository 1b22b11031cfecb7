// SPDX-License-Identifier: GPL-2.0-only
#define PAGE		512
#define OOB		16
#define BLOCK		16384
#define STEP		256
#define STEP_BYTES	3
#define COMMAND		spl512

#include "spl.h"
