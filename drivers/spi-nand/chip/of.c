// SPDX-License-Identifier: GPL-2.0-only
/* Checks the chip's device-tree node, and reads the drive strength from it. */
#include <linux/bitfield.h>
#include <linux/of.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

static const char * const f50d_known_properties[] = {
	"esmt,continuous-read",
	"esmt,drive-strength-percent",
	"esmt,lock-tight",
	"esmt,lock-wp",
	"esmt,locked-range",
	"esmt,no-continuous-read",
	"nand-ecc-algo",
	"nand-ecc-engine",
	"nand-ecc-maximize",
	"nand-ecc-placement",
	"nand-ecc-step-size",
	"nand-ecc-strength",
	"nand-no-ecc-engine",
	"nand-use-soft-ecc-engine",
};

/* Returns why @prop has no effect, or NULL. @conf is what the NAND layer made of the node. */
static const char *f50d_why_ignored(const struct property *prop, const struct nand_ecc_props *conf)
{
	bool no_engine = conf->engine_type == NAND_ECC_ENGINE_TYPE_INVALID;
	bool on_die = no_engine || conf->engine_type == NAND_ECC_ENGINE_TYPE_ON_DIE;
	const char *name = prop->name;

	if (!strcmp(name, "nand-ecc-mode"))
		return "SPI-NAND takes nand-use-soft-ecc-engine and nand-ecc-algo instead";
	if (match_string(f50d_known_properties, ARRAY_SIZE(f50d_known_properties), name) < 0)
		return "there is no such property";
	if (!COMPAT_SPINAND_HAS_ENGINES && strstarts(name, "nand-"))
		return "this kernel has only the on-die ECC";

	if (!strcmp(name, "nand-ecc-algo") && conf->algo == NAND_ECC_ALGO_UNKNOWN)
		return "it takes \"bch\", \"hamming\" or \"rs\"";
	if (!strcmp(name, "nand-ecc-placement") && conf->placement == NAND_ECC_PLACEMENT_UNKNOWN)
		return "it takes \"oob\" or \"interleaved\"";
	if (!strcmp(name, "nand-ecc-engine") && no_engine)
		return "it points to no node";
	if ((!strcmp(name, "nand-ecc-strength") || !strcmp(name, "nand-ecc-step-size")) &&
	    prop->length < sizeof(u32))
		return "it takes a number";
	if ((!strcmp(name, "nand-ecc-algo") || !strcmp(name, "nand-ecc-maximize")) && on_die)
		return "the node chooses no engine other than the on-die ECC";

	return NULL;
}

static bool f50d_wants_other_engine(struct device_node *np)
{
	struct device_node *engine = of_parse_phandle(np, "nand-ecc-engine", 0);

	of_node_put(engine);
	if (engine)
		return engine != np;

	return of_property_read_bool(np, "nand-use-soft-ecc-engine") ||
	       of_property_read_bool(np, "nand-no-ecc-engine");
}

/* Mostly warns: the unmodified kernel accepts all of these, and a new format would lose data. */
int f50d_check_properties(struct f50d *chip)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	struct property *prop;
	const char *why;

	if (!chip->dev->of_node)
		return 0;

	/* A name stands for the same format on every kernel. */
	if (!COMPAT_SPINAND_HAS_ENGINES && chip->named &&
	    f50d_wants_other_engine(chip->dev->of_node))
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "this kernel has only the on-die ECC, and the node asks for another; use Linux 5.11 or later\n");

	/* The NAND layer does this later, and fails without a word on an unknown algorithm. */
	of_get_nand_ecc_user_config(nand);

	for_each_property_of_node(chip->dev->of_node, prop) {
		if (!strstarts(prop->name, "esmt,") &&
		    !(strstarts(prop->name, "nand-") && strstr(prop->name, "ecc")))
			continue;

		why = f50d_why_ignored(prop, &nand->ecc.user_conf);
		if (why)
			dev_warn(chip->dev, "ignoring %s: %s\n", prop->name, why);
	}

	return 0;
}

/**
 * f50d_otp_shadows_cells() - tell whether an OTP region must be kept from nvmem
 * @chip: the chip
 * @compatible: that of the child node that would describe the region
 *
 * The nvmem device of a region without a node gets the chip's node, and comes
 * before the array's. It would answer for the cells that lie in the array.
 *
 * Return: true if that would happen.
 */
bool f50d_otp_shadows_cells(struct f50d *chip, const char *compatible)
{
	struct device_node *np = chip->dev->of_node, *child;

	child = of_get_compatible_child(np, compatible);
	of_node_put(child);
	if (child)
		return false;

	child = of_get_child_by_name(np, "nvmem-layout");
	of_node_put(child);
	return child || of_device_is_compatible(np, "nvmem-cells");
}

int f50d_parse_drive_strength(struct f50d *chip)
{
	u32 percent = 100;
	int ret;

	ret = of_property_read_u32(chip->dev->of_node, "esmt,drive-strength-percent", &percent);
	if ((ret && of_find_property(chip->dev->of_node, "esmt,drive-strength-percent", NULL)) ||
	    !percent || percent > 100 || percent % 25) {
		dev_err(chip->dev, "esmt,drive-strength-percent must be 25, 50, 75 or 100\n");
		return -EINVAL;
	}

	chip->drive = FIELD_PREP(F50D_DS, (100 - percent) / 25);
	return 0;
}
