// SPDX-License-Identifier: GPL-2.0-only
/* The parameters disable= and markers=. */
#include "f50d4g41xb.h"
#include "params.h"

const char * const f50d_fast_path_names[F50D_FAST_PATHS + 1] = {
	[F50D_CONTINUOUS_READ] = "continuous-read",
	[F50D_PAGE_REGISTER] = "page-register",
	[F50D_SHORT_READ] = "short-read",
	[F50D_WIDE_TRANSFERS] = "wide-transfers",
};

static struct word_param disable = { .words = f50d_fast_path_names };
module_param_words(disable, disable);
MODULE_PARM_DESC(disable,
		 "Fast paths to do without: continuous-read, page-register, short-read, wide-transfers or all");

static struct word_param markers = MARKERS_PARAM;
module_param_words(markers, markers);
MODULE_PARM_DESC(markers, MARKERS_PARAM_DESC);

bool f50d_disabled(enum f50d_fast_path path)
{
	return disable.given & BIT(path);
}

bool f50d_is_off(const struct f50d *chip, enum f50d_fast_path path)
{
	return (disable.given | chip->paused) & BIT(path);
}

/* Returns MARKERS_GENERIC, MARKERS_ALL, or 0 for the default. */
unsigned long f50d_markers(void)
{
	return markers.given;
}
