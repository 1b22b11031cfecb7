// SPDX-License-Identifier: GPL-2.0-only
/*
 * episodes FAMILY SPARE WORDS fill
 * episodes FAMILY SPARE WORDS SEED FIRST LAST
 *
 * Runs episodes FIRST to LAST of a seeded schedule, and prints what each has lost. An
 * episode starts from the saved cells, makes a few requests, of which one meets a
 * fault, probes the chip anew and looks at all that was stored. If there is only one,
 * the kernel's log goes to standard error, with each step and its result.
 *
 * FAMILY is nand, spi_nand or nor. SPARE is the chip's spare area, of which a kernel may
 * know only a part. WORDS names the stores that take turns: raw (on mtd1), jffs2 (mtd2,
 * and on a NAND mtd4) and ubifs (mtd3). It may name kinds of fault too. "fill" writes
 * what the saved cells must hold.
 */
#include "episodes/plan.h"

/* So many failed steps, and the user reboots. */
#define PATIENCE	2

static const enum kind turns[] = {
	WEAR, PASSING, ROT, DIP, LASTS, STALL, SUSPEND, PASSING, WEAR, ROT, DIP,
};

#define TURNS	(sizeof(turns) / sizeof(*turns))

/* What the user has been told about an item. */
enum promise { NOTHING, STORED, REMOVED, STORED_OR_REMOVED };

static struct {
	enum promise promise;
	struct content content;
} items[MAX_ITEMS];

/* tests/guest/lib/compare-faults.sh says what these mean. */
static struct {
	unsigned int probe, warned, wrong, back, gone, refused, unwritable, failed, blocks;
} lost;

static const char * const answer_names[] = { "right", "wrong", "absent", "refused" };

static bool locate(struct content content, struct place *place)
{
	fill(wanted, MIN_BYTES, content.seed);
	return find_in_cells(wanted, place);
}

/* A mounted JFFS2 erases what it has refused, as soon as chance has it collect that block. */
static bool is_kept(const struct store *store, struct content content)
{
	struct place place;

	return !(store->start == jffs2_start && mounted) && locate(content, &place);
}

/* With @for_good, no fault is left that a second try could get past. */
static void check_item(const struct store *store, unsigned int item, bool for_good)
{
	enum promise promise = items[item].promise;
	enum answer answer;

	if (promise == NOTHING) {
		lost.failed += !for_good;
		return;
	}

	further_pages = 0;
	answer = store->get(item, items[item].content);
	trace("item %u is %s\n", item, answer_names[answer]);
	if (promise == REMOVED) {
		lost.back += answer == RIGHT || answer == WRONG;
	} else if (promise == STORED_OR_REMOVED) {
		lost.failed += !for_good;
	} else if (answer == WRONG || answer == ABSENT) {
		lost.wrong++;
		lost.gone += for_good;
	} else if (answer == REFUSED && !for_good) {
		lost.failed += 1 + further_pages;
	} else if (answer == REFUSED && is_kept(store, items[item].content)) {
		lost.refused++;
	} else if (answer == REFUSED) {
		lost.gone++;
	}
}

static void count_blocks(unsigned int before)
{
	if (is_probed() && attribute("bad_blocks") > before + lost.blocks)
		lost.blocks = attribute("bad_blocks") - before;
}

static bool restart(const struct store *store)
{
	switch_off();
	return probe() && store->start();
}

/* The processor outlives a power cut, so a success counts only if the chip has power. */
static void run_step(const struct store *store, const struct step *step)
{
	enum promise *promise = &items[step->item].promise;
	bool good = true;

	trace("step: %s, item %u\n", action_names[step->action], step->item);
	switch (step->action) {
	case PUT:
		good = store->put(step->item, step->content);
		items[step->item].content = step->content;
		*promise = good && powered() ? STORED : NOTHING;
		break;
	case REMOVE:
		good = store->remove(step->item, step->content.seed);
		*promise = good && powered() ? REMOVED : STORED_OR_REMOVED;
		break;
	case GET:
		check_item(store, step->item, false);
		break;
	case CHURN:
		good = store->churn(step->content.seed);
		break;
	case RESTART:
		good = restart(store);
		break;
	}

	if (!good)
		trace("the step failed: %m\n");
	lost.failed += !good && powered();
	settle();
}

static void run_faulty_step(const struct plan *plan, const struct step *step)
{
	const struct fault *fault = &plan->fault;
	unsigned int failed = lost.failed;
	struct place place = {};

	if (step->action == RESTART)
		plan->store->stop();
	if (fault->work == READ)
		locate(items[step->item].content, &place);

	trace("fault: %s\n", fault->command);
	arm(fault, place.page);
	read_without_ecc = step->action == GET && chip.family != NOR && fault->seed % 4 == 0;
	if (powered())
		run_step(plan->store, step);
	read_without_ecc = false;
	disarm();

	/*
	 * A board that does not come up is tried again. So is one that has lost its bus,
	 * where a mount that succeeds has only dropped the errors.
	 */
	if (step->action == RESTART && (lost.failed != failed || fault->kind == LASTS)) {
		if (fault->kind == LASTS)
			lost.failed = failed;
		plan->store->stop();
		run_step(plan->store, step);
	}
}

static void begin(const struct store *store)
{
	struct plan base;
	unsigned int i;

	switch_off();
	sim("heal");
	sim("restore");
	power_on();
	require(probe(), "no probe of the saved cells");
	use_partition(store->partition);
	require(store->start(), "cannot start on the saved cells: %m");
	settle();

	memset(&lost, 0, sizeof(lost));
	removed_logs = 0;
	memset(items, 0, sizeof(items));
	plan_base(&base, store);
	for (i = 0; i < base.items; i++) {
		items[i].promise = STORED;
		items[i].content = base.held[i];
	}
}

static void write_afterwards(const struct store *store, const struct step *step)
{
	enum answer answer = REFUSED;

	if (store->put(step->item, step->content)) {
		settle();
		answer = store->get(step->item, step->content);
		/* The write has claimed what is not so. */
		lost.wrong += answer != RIGHT;
	}
	trace("what was written afterwards is %s\n", answer_names[answer]);
	lost.unwritable |= answer != RIGHT;
}

static void boot_and_check(const struct plan *plan)
{
	const struct store *store = plan->store;
	unsigned int i;

	switch_off();
	sim("power-returns 0");
	power_on();
	if (plan->fault.kind == ROT)
		rot(&plan->fault, items[plan->rotting_item].content);

	trace("the next probe\n");
	lost.probe = !probe();
	lost.unwritable = lost.probe || !store->start();
	settle();
	for (i = 0; i < plan->items; i++)
		check_item(store, i, true);
	lost.back += returned_logs();
	write_afterwards(store, &plan->afterwards);
	store->stop();
}

static void run_episode(unsigned int number, const struct plan *plan)
{
	const struct fault *fault = &plan->fault;
	unsigned int struck = strikes(fault), bad_blocks, i;

	begin(plan->store);
	bad_blocks = attribute("bad_blocks");
	for (i = 0; i < plan->count && powered(); i++) {
		if (lost.failed >= PATIENCE)
			lost.failed++;
		else if (i == plan->faulty_step)
			run_faulty_step(plan, &plan->steps[i]);
		else
			run_step(plan->store, &plan->steps[i]);
		require(i >= plan->faulty_step || !(lost.failed || lost.wrong),
			"step %u failed without a fault", i);
	}
	plan->store->stop();
	struck = strikes(fault) != struck;
	/* What the processor does after a cut does not count. */
	if (powered())
		count_blocks(bad_blocks);
	lost.warned = kernel_warned() && powered();

	boot_and_check(plan);
	count_blocks(bad_blocks);
	lost.warned |= kernel_warned();
	/* The worn block is no loss. */
	lost.blocks -= fault->kind == WEAR && lost.blocks;

	printf("%u %s %s struck=%u", number, plan->store->name, kind_names[fault->kind], struck);
	printf(" probe=%u warned=%u wrong=%u back=%u gone=%u refused=%u",
	       lost.probe, lost.warned, lost.wrong, lost.back, lost.gone, lost.refused);
	printf(" unwritable=%u failed=%u blocks=%u", lost.unwritable, lost.failed, lost.blocks);
	printf(" : %s, %s %u: %s\n", action_names[plan->steps[plan->faulty_step].action],
	       work_names[fault->work], fault->nth, fault->command);
	fflush(stdout);
}

static void fill_store(const struct store *store)
{
	struct plan base;
	unsigned int i;

	plan_base(&base, store);
	use_partition(store->partition);
	require(store->start(), "starting: %m");
	for (i = 0; i < base.items; i++)
		require(store->put(i, base.held[i]), "storing: %m");
	settle();
	store->stop();

	if (store == &jffs2 && chip.family != NOR)
		fill_store(&roomy_jffs2);
}

/* The kinds take turns: those in @words, or else all. A NOR's bus reports no errors. */
static unsigned int list_kinds(enum kind *kinds, const char *words)
{
	unsigned int count = 0, i;
	bool any = false;

	for (i = 0; i < KINDS; i++)
		any |= !!strstr(words, kind_names[i]);
	for (i = 0; i < TURNS; i++)
		if ((!any || strstr(words, kind_names[turns[i]])) &&
		    (chip.family != NOR || (turns[i] != PASSING && turns[i] != LASTS)))
			kinds[count++] = turns[i];

	require(count, "this chip has no such fault");
	return count;
}

int main(int argc, char **argv)
{
	const struct store *known[] = { &images, &jffs2, &ubifs }, *stores[3];
	unsigned int count = 0, kind_count, seed, last, i;
	enum kind kinds[TURNS];
	struct plan plan;

	for (i = 0; argc >= 5 && i < 3; i++)
		if (strstr(argv[3], known[i]->name))
			stores[count++] = known[i];
	if (!count || (argc != 7 && (argc != 5 || strcmp(argv[4], "fill")))) {
		fputs("usage: episodes FAMILY SPARE WORDS fill|SEED FIRST LAST\n", stderr);
		return 2;
	}

	use_partition(images.partition);
	identify_chip(!strcmp(argv[1], "nor") ? NOR :
		      !strcmp(argv[1], "nand") ? RAW_NAND : SPI_NAND, atoi(argv[2]));
	for (i = 0; argc == 5 && i < count; i++)
		fill_store(stores[i]);
	if (argc == 5)
		return 0;

	kind_count = list_kinds(kinds, argv[3]);
	seed = atoi(argv[4]);
	i = atoi(argv[5]);
	last = atoi(argv[6]);
	verbose = i == last;
	for (; i <= last; i++) {
		snprintf(context, sizeof(context), "episode %u", i);
		draw_plan(&plan, stores[i % count], kinds[i / count % kind_count], mix(seed) + i);
		run_episode(i, &plan);
	}

	/* The caller gets a device back. */
	begin(&images);
	images.stop();
	return 0;
}
