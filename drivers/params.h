/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parameters disable= and markers=, which the modules have in common. A word
 * that is not known is logged and passed over: a slip must not cost the boot.
 */
#ifndef ESMT_HYNIX_PARAMS_H
#define ESMT_HYNIX_PARAMS_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

/**
 * struct word_param - a parameter that takes a comma-separated list of words
 * @words: those that it knows, with NULL after the last
 * @is_choice: only the last word counts. Otherwise "all" stands for every word.
 * @given: a bit for each of @words
 */
struct word_param {
	const char * const *words;
	bool is_choice;
	unsigned long given;
};

static inline int word_param_print(const struct word_param *param, unsigned long bits, char *buf,
				   size_t size)
{
	int i, len = 0;

	*buf = '\0';
	for (i = 0; param->words[i]; i++)
		if (bits & BIT(i))
			len += scnprintf(buf + len, size - len, "%s%s", len ? "," : "",
					 param->words[i]);

	return len;
}

static inline unsigned long word_param_find(const struct word_param *param, const char *word,
					    size_t len)
{
	int i;

	for (i = 0; param->words[i]; i++)
		if (strlen(param->words[i]) == len && !strncmp(word, param->words[i], len))
			return BIT(i);

	return !param->is_choice && len == strlen("all") && strstarts(word, "all") ? BIT(i) - 1 : 0;
}

static inline int word_param_set(const char *word, const struct kernel_param *kp)
{
	struct word_param *param = kp->arg;
	unsigned long bits;
	char known[96];
	size_t len;

	for (; *word; word += len + (word[len] == ',')) {
		len = strcspn(word, ",");
		bits = word_param_find(param, word, len);
		if (bits) {
			param->given = param->is_choice ? bits : param->given | bits;
		} else if (len) {
			word_param_print(param, ~0UL, known, sizeof(known));
			pr_warn(KBUILD_MODNAME ": %s: ignoring \"%.*s\"; it takes %s%s\n",
				kp->name, (int)len, word, known, param->is_choice ? "" : " or all");
		}
	}

	return 0;
}

static inline int word_param_get(char *buf, const struct kernel_param *kp)
{
	const struct word_param *param = kp->arg;
	int len = word_param_print(param, param->given, buf, PAGE_SIZE);

	return len + scnprintf(buf + len, PAGE_SIZE - len, "\n");
}

#define module_param_words(name, param)						\
	static const struct kernel_param_ops name##_ops = {			\
		.set = word_param_set,						\
		.get = word_param_get,						\
	};									\
	module_param_cb(name, &name##_ops, &(param), 0444)

/* The same list from a state file's writer, who can be told of a slip. Returns its bits. */
static inline long word_param_from_user(const struct word_param *param, const char __user *from,
					size_t len)
{
	char buf[96] = "", *next = buf, *word;
	unsigned long bits, all = 0;

	if (len >= sizeof(buf))
		return -EINVAL;
	if (copy_from_user(buf, from, len))
		return -EFAULT;

	while ((word = strsep(&next, ",\n"))) {
		bits = word_param_find(param, word, strlen(word));
		if (*word && !bits)
			return -EINVAL;
		all |= bits;
	}

	return all;
}

/* For name_show(), and name_write(), which pauses the fast paths in its list and no others */
#define DEFINE_STATE_FILE(name)							\
	static int name##_open(struct inode *inode, struct file *file)		\
	{									\
		return single_open(file, name##_show, inode->i_private);	\
	}									\
	static const struct file_operations name##_fops = {			\
		.owner = THIS_MODULE,						\
		.open = name##_open,						\
		.read = seq_read,						\
		.write = name##_write,						\
		.llseek = seq_lseek,						\
		.release = single_release,					\
	}

/*
 * What becomes of a marker that the unmodified kernel misses, on a chip that is bound
 * by ID. By default it counts unless the block holds data.
 */
#define MARKERS_GENERIC		BIT(0)
#define MARKERS_ALL		BIT(1)

#define MARKERS_PARAM								\
	{ .words = (const char * const []){ "generic", "all", NULL }, .is_choice = true }
#define MARKERS_PARAM_DESC							\
	"By ID, heed only the bad block markers that the unmodified kernel sees (generic), or all"

/* After "block N", once a chip, if the default view differs from either of those */
#define MARKERS_DIFFER								\
	"has a marker that the unmodified kernel misses, and counts as %s; markers=generic ignores all such markers, like an unmodified boot loader, and markers=all heeds them, like release 1.1.0\n"

static inline const char *markers_name(unsigned long given)
{
	return given & MARKERS_GENERIC ? "generic" : given & MARKERS_ALL ? "all" : "default";
}

#endif
