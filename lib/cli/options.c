#include "cli/options.h"

#include "cli/limits.h"
#include "cli/message.h"
#include "input/parse.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define DEFAULT_SEED 1

static const char letters[] = ":a:e:f:hj:l:m:qr:s:t:vV";

static const struct option words[] = {
    {"algorithm", required_argument, NULL, 'a'}, {"emit", required_argument, NULL, 'e'},
    {"from", required_argument, NULL, 'f'},      {"help", no_argument, NULL, 'h'},
    {"threads", required_argument, NULL, 'j'},   {"max-edge", required_argument, NULL, 'l'},
    {"memory", required_argument, NULL, 'm'},    {"quiet", no_argument, NULL, 'q'},
    {"seed", required_argument, NULL, 'r'},      {"sites", required_argument, NULL, 's'},
    {"to", required_argument, NULL, 't'},        {"verbose", no_argument, NULL, 'v'},
    {"version", no_argument, NULL, 'V'},         {NULL, 0, NULL, 0},
};

static _Noreturn void reject(int letter, const char *expected)
{
    sws_die(SWS_BAD_USAGE, "-%c \"%s\": expected %s", letter, optarg, expected);
}

static uint64_t read_integer(int letter, uint64_t least, const char *expected)
{
    char *end;
    errno = 0;
    uint64_t value = strtoull(optarg, &end, 10);
    if (!isdigit((unsigned char)*optarg) || *end || errno || value < least)
        reject(letter, expected);
    return value;
}

/* 64M, 1.5g, 512MiB, or a count of bytes. */
static uint64_t read_size(int letter)
{
    static const char units[] = "KMGT";
    double size = -1;
    const char *rest = sws_parse_double(optarg, optarg + strlen(optarg), &size);
    const char *unit = rest && *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (unit) {
        size *= sws_power_of_two(10 * (int)(unit - units + 1));
        rest += strcmp(rest + 1, "iB") == 0 ? 3 : strcmp(rest + 1, "B") == 0 ? 2 : 1;
    }
    if (!rest || *rest || size < 0 || size >= 0x1p63)
        reject(letter, "a size such as 64M, with K, M, G or T");
    return (uint64_t)size;
}

static double read_length(int letter)
{
    double length;
    const char *end = optarg + strlen(optarg);
    if (sws_parse_double(optarg, end, &length) != end || length < 0 || isinf(length))
        reject(letter, "a length, which is not negative");
    return length;
}

static sws_emit read_emit(int letter)
{
    static const char *const names[] = {[SWS_EMIT_EDGES] = "edges",
                                        [SWS_EMIT_TRIANGLES] = "triangles",
                                        [SWS_EMIT_ADJACENCY] = "adjacency"};
    for (size_t i = 0; i < SWS_COUNT(names); i++)
        if (strcmp(optarg, names[i]) == 0)
            return (sws_emit)i;
    reject(letter, "edges, triangles or adjacency");
}

static const sws_engine *read_engine(int letter, const sws_tool *tool)
{
    char names[128] = "";
    for (const sws_engine *engine = tool->engines; engine->name; engine++) {
        if (strcmp(optarg, engine->name) == 0)
            return engine;
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? " or " : "", engine->name);
    }
    reject(letter, names);
}

static _Noreturn void finish_printing(void)
{
    if (fclose(stdout) != 0)
        sws_die(SWS_IO_ERROR, "standard output: %s", strerror(errno));
    exit(SWS_OK);
}

static void apply(sws_options *options, const sws_tool *tool, int letter)
{
    switch (letter) {
    case 'a':
        options->engine = read_engine(letter, tool);
        break;
    case 'e':
        options->sink.emit = read_emit(letter);
        break;
    case 'f':
        options->source.format = sws_format_named(optarg);
        if (!options->source.format)
            reject(letter, "text or f64");
        break;
    case 'j':
        options->budget.threads =
            (unsigned)sws_least(read_integer(letter, 1, "a count of threads, from 1"), 1024);
        break;
    case 'l':
        options->sink.max_edge = read_length(letter);
        break;
    case 'm':
        options->memory = read_size(letter);
        break;
    case 'q':
        options->quiet = true;
        break;
    case 'r':
        options->budget.seed = read_integer(letter, 0, "a whole number below 2^64");
        break;
    case 's':
        options->budget.sites = read_integer(letter, 1, "a count of sites, from 1");
        break;
    case 't':
        options->sink.printer = sws_printer_named(optarg);
        if (!options->sink.printer)
            reject(letter, "text or xy");
        break;
    case 'v':
        options->verbose = true;
        break;
    case 'h':
        fputs(tool->help, stdout);
        finish_printing();
    default:
        printf("%s %s\n", tool->name, SWS_VERSION);
        finish_printing();
    }
}

static _Noreturn void reject_option(int result, const char *word)
{
    if (result == ':')
        sws_die(SWS_BAD_USAGE, "option %s needs a value; see --help", word);
    if (optopt && strncmp(word, "--", 2) != 0)
        sws_die(SWS_BAD_USAGE, "unknown option -%c; see --help", optopt);
    sws_die(SWS_BAD_USAGE, "unknown option %s; see --help", word);
}

/* Which of two words a variable holds: 1 or 2, or 0 if it is unset or empty. */
static int read_variable(const char *name, const char *first, const char *second)
{
    const char *value = getenv(name);
    if (!value || !*value)
        return 0;
    if (strcmp(value, first) != 0 && strcmp(value, second) != 0)
        sws_die(SWS_BAD_USAGE, "%s=\"%s\": expected %s or %s", name, value, first, second);
    return strcmp(value, first) == 0 ? 1 : 2;
}

static void settle_budget(sws_options *options)
{
    uint64_t least = sws_least_memory(), sites = options->budget.sites;
    if (options->memory < least)
        sws_die(SWS_NO_ROOM, "-m is less than the least that works; run with -m %" PRIu64 "M",
                least / SWS_MIB);
    if (sites && sites < options->engine->least_sites)
        sws_die(SWS_NO_ROOM, "the %s engine needs more than -s %" PRIu64 "; run with -s %" PRIu64,
                options->engine->name, sites, options->engine->least_sites);
    options->budget.bytes = sws_workspace_within(options->memory);
}

sws_options sws_options_read(const sws_tool *tool, int argc, char **argv)
{
    sws_options options = {
        .memory = sws_default_memory(),
        .budget = {.threads = sws_default_threads(), .seed = DEFAULT_SEED},
        .engine = tool->engines,
        .sink = {STDOUT_FILENO, "standard output", SWS_EMIT_EDGES, &sws_text_printer, INFINITY},
    };
    for (int first = optind, result; (result = getopt_long(argc, argv, letters, words, NULL)) != -1;
         first = optind) {
        if (result == '?' || result == ':')
            reject_option(result, optind > first ? argv[optind - 1] : "");
        apply(&options, tool, result);
    }
    if (argc - optind > 1)
        sws_die(SWS_BAD_USAGE, "expected one file, but \"%s\" is a second", argv[optind + 1]);
    if (optind < argc && strcmp(argv[optind], "-") != 0)
        options.source.path = argv[optind];
    options.source.access = (sws_access)read_variable("SWS_ACCESS", "map", "copy");
    options.source.portable = read_variable("SWS_SCAN", "portable", "vector") == 1;
    settle_budget(&options);
    return options;
}
