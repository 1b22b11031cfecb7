// SPDX-License-Identifier: GPL-2.0-only
#define PAGE		2048
#define OOB		64
#define BLOCK		131072
#define STEP		256
#define STEP_BYTES	3
#define COMMAND		spl2048

#include "spl.h"
