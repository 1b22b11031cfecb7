// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's side of a pipelined ECC engine: it learns of each request
 * from the NAND layer. It stores no parity and corrects nothing.
 */
#include <linux/device.h>

#include "engine.h"

static int init_ctx(struct nand_device *nand)
{
	nand->ecc.ctx.conf = nand->ecc.requirements;
	nand->ecc.ctx.conf.engine_type = NAND_ECC_ENGINE_TYPE_ON_HOST;
	nand->ecc.ctx.total = 128;
	mtd_set_ooblayout(nanddev_to_mtd(nand), nand_get_large_page_ooblayout());
	return 0;
}

static int prepare_io_req(struct nand_device *nand, struct nand_page_io_req *req)
{
	struct page_engine *engine = container_of(nand->ecc.engine, struct page_engine, base);

	/* ecc-mxic would wait here for ever. */
	WARN(engine->prepared, "the previous request was not finished\n");
	engine->prepared = true;
	return 0;
}

static int finish_io_req(struct nand_device *nand, struct nand_page_io_req *req)
{
	container_of(nand->ecc.engine, struct page_engine, base)->prepared = false;
	return 0;
}

static struct nand_ecc_engine_ops engine_ops = {
	.init_ctx = init_ctx,
	.prepare_io_req = prepare_io_req,
	.finish_io_req = finish_io_req,
};

static void unregister(void *engine)
{
	nand_ecc_unregister_on_host_hw_engine(engine);
}

int page_engine_register(struct device *dev, struct page_engine *engine)
{
	int ret;

	engine->base.dev = dev;
	engine->base.ops = &engine_ops;
	engine->base.integration = NAND_ECC_ENGINE_INTEGRATION_PIPELINED;
	ret = nand_ecc_register_on_host_hw_engine(&engine->base);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, unregister, &engine->base);
}
