/* SPDX-License-Identifier: GPL-2.0-only */
/* An episode's steps and its fault. They follow from the seed and the geometry alone. */
#ifndef EPISODES_PLAN_H
#define EPISODES_PLAN_H

#include "faults.h"
#include "files.h"
#include "images.h"

#define BASE_FILES	5
#define MAX_STEPS	16
#define MAX_ITEMS	(BASE_FILES + MAX_STEPS + 1)

enum action { PUT, REMOVE, GET, CHURN, RESTART };
static const char * const action_names[] = { "put", "remove", "get", "churn", "restart" };

struct step {
	enum action action;
	unsigned int item;
	struct content content;
};

/* @held is what each item holds if all goes well; without a size, nothing. */
struct plan {
	const struct store *store;
	struct step steps[MAX_STEPS], afterwards;
	unsigned int count, faulty_step, items, rotting_item;
	struct content held[MAX_ITEMS];
	struct fault fault;
};

static struct content draw_content(const struct plan *plan, bool large)
{
	struct content content = { below(INT_MAX), IMAGE_BYTES };

	if (!plan->store->slots)
		content.size = MIN_BYTES + below(large ? 20 * chip.unit : chip.unit / 4);
	return content;
}

/* What the chip holds as each episode begins. */
static void plan_base(struct plan *plan, const struct store *store)
{
	unsigned int i;

	*plan = (struct plan){ .store = store, .items = store->slots ?: BASE_FILES };
	random_state = store->partition;
	for (i = 0; i < plan->items; i++)
		plan->held[i] = draw_content(plan, i % 2);
}

static unsigned int held_items(const struct plan *plan)
{
	unsigned int i, count = 0;

	for (i = 0; i < plan->items; i++)
		count += !!plan->held[i].size;
	return count;
}

/* The latest ones are the most likely if @recent. */
static unsigned int draw_held_item(const struct plan *plan, bool recent)
{
	unsigned int item = plan->items - (recent ? up_to(plan->items) : 1 + below(plan->items));

	while (!plan->held[item].size)
		item = (item + 1) % plan->items;
	return item;
}

static struct step draw_step(struct plan *plan, enum action action, bool large)
{
	struct step step = { .content = draw_content(plan, large) };

	if ((action == REMOVE && held_items(plan) == 1) || (action == CHURN && !plan->store->churn))
		action = PUT;

	step.action = action;
	if (action == PUT) {
		step.item = plan->store->slots ? below(plan->items) : plan->items++;
		plan->held[step.item] = step.content;
	} else {
		step.item = draw_held_item(plan, false);
		if (action == REMOVE)
			plan->held[step.item].size = 0;
	}
	return step;
}

static const struct step *add_step(struct plan *plan, enum action action, bool large)
{
	plan->steps[plan->count] = draw_step(plan, action, large);
	return &plan->steps[plan->count++];
}

static void add_quiet_steps(struct plan *plan, unsigned int count)
{
	while (count--)
		add_step(plan, one_of(PUT, PUT, PUT, REMOVE, REMOVE, GET), !below(5));
}

/* Returns about how often the step does the work that the fault waits for. */
static unsigned int add_faulty_step(struct plan *plan)
{
	bool on_ubi = plan->store == &ubifs;
	unsigned int program_bytes = chip.family == NOR ? 2 : chip.unit;
	const struct step *step;

	plan->faulty_step = plan->count;
	switch (plan->fault.work) {
	case READ:
		add_step(plan, one_of(GET, GET, RESTART), false);
		return 1;
	case ERASE:
		add_step(plan, CHURN, false);
		return chip.family == NOR ? 1 : 3;
	case PROGRAM:
		step = add_step(plan, on_ubi && !below(4) ? CHURN : PUT,
				below(3) && !plan->fault.small_write);
		if (step->action == CHURN)
			return step->content.seed & 1 ? chip.block / chip.unit : 8;
		return step->content.size / program_bytes + 1;
	default:
		add_step(plan, GET, false);
		return 1;
	}
}

/*
 * On a NAND, any kernel's JFFS2 can crash when a write fails: if no block is free, if the
 * next write fails too, or if it then reads junk for the start of a node. So no fault
 * fails two writes. An SPI-NAND that a dip has locked would, and gets no further one.
 * A fault that can leave the chip busy, or a page spoilt, gets a write within one page.
 * Only erases take the small partition, which comes to them soon.
 */
static const struct store *spare_jffs2(struct fault *fault)
{
	if (fault->kind == DIP && chip.family == SPI_NAND) {
		fault->work = fault->work == ERASE ? PROGRAM : fault->work;
		fault->small_write = true;
		fault->ends_writes = true;
	}
	if (fault->kind == LASTS && fault->work == PROGRAM)
		fault->work = one_of(READ, ERASE);

	fault->by_opcode = fault->work == ERASE && fault->kind == LASTS;
	if (fault->work == PROGRAM && fault->kind == PASSING) {
		fault->once = true;
		fault->small_write = below(2);
		fault->by_opcode = !fault->small_write;
		fault->unsent = !fault->small_write;
	}
	return fault->work == ERASE ? &jffs2 : &roomy_jffs2;
}

static void draw_plan(struct plan *plan, const struct store *store, enum kind kind,
		      unsigned int seed)
{
	struct fault fault;

	random_state = mix(seed);
	draw_kind(&fault, kind);
	if (store == &jffs2 && chip.family != NOR)
		store = spare_jffs2(&fault);

	plan_base(plan, store);
	plan->fault = fault;
	random_state = mix(~seed);
	add_quiet_steps(plan, store->slots ? below(2) : 2 + below(8));
	plan->rotting_item = draw_held_item(plan, true);
	draw_details(&plan->fault, add_faulty_step(plan));
	/*
	 * A kernel that drops errors would get by with a file in one page, if the bus
	 * failed for good only after that page's data.
	 */
	if (kind == LASTS && !store->slots && plan->steps[plan->faulty_step].action == GET)
		plan->fault.nth = 0;
	if (kind != ROT && !fault.ends_writes)
		add_quiet_steps(plan, store->slots ? 0 : below(4));

	/* Is it still writable, and is it after the next probe? */
	add_step(plan, store->slots || fault.ends_writes ? GET : PUT, false);
	plan->afterwards = draw_step(plan, PUT, false);
}

#endif
