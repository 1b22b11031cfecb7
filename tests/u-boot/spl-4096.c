// SPDX-License-Identifier: GPL-2.0-only
#define PAGE		4096
#define OOB		256
#define BLOCK		262144
#define STEP		512
#define STEP_BYTES	13
#define COMMAND		spl4096

#include "spl.h"
