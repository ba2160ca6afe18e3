/* The one program that the benchmark runs on every library.
 *
 *   host edit STEP...   does the steps, then reads lines from the terminal up to "quit"
 *   host call STEP...   does the steps; those after "time" are timed
 *
 * The steps are in `run_step`. The report goes to descriptor 3, a "name value" pair to a line, and
 * holds what the driver needs to check the work. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { REPORT_DESCRIPTOR = 3 };

static unsigned long candidates, generated;
static int keeps_lines;
/* What the last walk saw. */
static unsigned long walked_entries, walked_bytes;

static void fail(const char *what) {
    fprintf(stderr, "host: %s failed\n", what);
    exit(1);
}

static double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Distinct words, in no order, that have only "column_" in common. */
static char *generate(const char *text, int state) {
    static const char DIGITS[] = "0123456789abcdef";
    char word[] = "column_00000000";
    (void)text;
    if (state == 0) generated = 0;
    if (generated == candidates) return NULL;
    unsigned scrambled = (unsigned)generated++ * 0x9e3779b1u;
    for (char *digit = strchr(word, '_') + 1; *digit; digit++, scrambled <<= 4)
        *digit = DIGITS[scrambled >> 28];
    return strdup(word);
}

static void visit(const HIST_ENTRY *entry) {
    if (!entry) fail("a walk");
    walked_entries++;
    walked_bytes += strlen(entry->line);
}

static void walk_by_number(void) {
    walked_entries = walked_bytes = 0;
    for (int index = 0; index < history_length; index++) visit(history_get(history_base + index));
}

static void walk_list(void) {
    walked_entries = walked_bytes = 0;
    for (HIST_ENTRY **entry = history_list(); entry && *entry; entry++) visit(*entry);
}

/* Python does this for every line that it reads. */
static void ask_length(void) {
    HISTORY_STATE *state = history_get_history_state();
    if (state->length != history_length) fail("history_get_history_state");
    free(state);
}

static void add_lines(long count) {
    while (count-- > 0) add_history("make check");
}

static void append_as_another_process(const char *path) {
    FILE *file = fopen(path, "a");
    if (!file || fputs("elsewhere\n", file) == EOF || fclose(file) != 0) fail("appending");
}

/* bash's `history -a; history -n`, while another shell adds a line between the two. */
static void share_with_another_shell(const char *path) {
    add_lines(1);
    if (append_history(1, path) != 0) fail("append_history");
    append_as_another_process(path);
    if (read_history_range(path, history_length, -1) != 0) fail("read_history_range");
}

/* A step is a word, or NAME=VALUE. */
static void run_step(char *step) {
    char *value = strchrnul(step, '=');
    if (*value) *value++ = '\0';

    if (strcmp(step, "read") == 0) {
        if (read_history(value) != 0) fail("read_history");
    } else if (strcmp(step, "write") == 0) {
        if (write_history(value) != 0) fail("write_history");
    } else if (strcmp(step, "intrude") == 0) {
        append_as_another_process(value);
    } else if (strcmp(step, "share") == 0) {
        share_with_another_shell(value);
    } else if (strcmp(step, "stifle") == 0) {
        stifle_history(atoi(value));
    } else if (strcmp(step, "add") == 0) {
        add_lines(atol(value));
    } else if (strcmp(step, "keep") == 0) {
        keeps_lines = 1;
    } else if (strcmp(step, "get") == 0) {
        walk_by_number();
    } else if (strcmp(step, "list") == 0) {
        walk_list();
    } else if (strcmp(step, "state") == 0) {
        ask_length();
    } else if (strcmp(step, "candidates") == 0) {
        candidates = strtoul(value, NULL, 10);
        rl_completion_entry_function = generate;
    } else {
        fail(step);
    }
}

/* The lines are reported only at the end, so that reporting is no part of what is measured. */
static void edit(FILE *report) {
    char **lines = NULL;
    size_t count = 0, capacity = 0;
    for (char *line; (line = readline("bench> ")) && strcmp(line, "quit") != 0;) {
        if (count == capacity) {
            capacity = 2 * capacity + 64;
            if (!(lines = realloc(lines, capacity * sizeof *lines))) fail("realloc");
        }
        lines[count++] = line;
        if (keeps_lines) add_history(line);
    }
    for (size_t index = 0; index < count; index++) fprintf(report, "line %s\n", lines[index]);
    fprintf(report, "generated %lu\n", generated);
}

static void report_history(FILE *report) {
    fprintf(report, "walked %lu %lu\n", walked_entries, walked_bytes);
    fprintf(report, "length %d\n", history_length);
    HIST_ENTRY *newest = history_get(history_base + history_length - 1);
    fprintf(report, "newest %s\n", newest ? newest->line : "");
}

int main(int argc, char **argv) {
    FILE *report = fdopen(REPORT_DESCRIPTOR, "w");
    if (argc < 2 || !report) fail("starting without the driver");
    setlocale(LC_ALL, "");
    using_history();

    double start = 0;
    for (char **step = argv + 2; *step; step++) {
        if (strcmp(*step, "time") == 0) start = cpu_seconds();
        else run_step(*step);
    }
    if (strcmp(argv[1], "edit") == 0) {
        edit(report);
    } else {
        fprintf(report, "seconds %.9f\n", cpu_seconds() - start);
        report_history(report);
    }

    Dl_info library;
    if (!dladdr(dlsym(RTLD_DEFAULT, "readline"), &library)) fail("dladdr");
    fprintf(report, "library %s\n", library.dli_fname);
    return fclose(report) != 0;
}
