/* Lines, tag expressions, case lists, baselines and patterns. */
#include <regex.h>

#include "common/util/hash.h"
#include "runner/results/baseline.h"
#include "runner/select/case_list.h"
#include "runner/select/patterns.h"
#include "runner/select/tag_expression.h"
#include "tests/unit/unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void add_name(const char *name, const struct lines *where, void *user)
{
    text_printf(user, "%s@%u ", name, where->number);
}

static const struct {
    const char *bytes;
    size_t size;
    const char *outcome; /* the names with their lines, then any error */
} lists[] = {
    {BYTES("a\nb\xc3\xa9\n"), "a@1 b\xc3\xa9@2 "},
    {BYTES("\xef\xbb\xbf"
           "a\r\nb\xc3\xa9"),
     "a@1 b\xc3\xa9@2 "},
    {BYTES("a\rb\xc3\xa9\r"), "a@1 b\xc3\xa9@2 "},
    {BYTES("\xff\xfe"
           "a\0\r\0\n\0b\0\xe9\0"),
     "a@1 b\xc3\xa9@2 "},
    {BYTES("\xfe\xff\0a\0\n\0b\0\xe9"), "a@1 b\xc3\xa9@2 "},
    {BYTES("a\0\n\0\x3d\xd8\x00\xde"), "a@1 \xf0\x9f\x98\x80@2 "},
    {BYTES("# comment.txt\n\n \t a\xc2\xa0 # why\n\"b\",Fail,0.1\nTEST: c\nGROUP: d\n"), "a@3 b@4 c@5 "},
    {BYTES("{a{b,c{d,e}},f}\r\n"), "a.b@1 a.c.d@1 a.c.e@1 f@1 "},
    {BYTES("{a{b}"), "a.b@1 list:1: a { of the trie is not closed"},
    {BYTES("{a,,b}"), "a@1 list:1: the trie is malformed or over 64 levels deep, at ','"},
    {BYTES("ab\ncd\0e"), "ab@1 list:2: the line holds a NUL byte; this is not a text file"},
    {BYTES("\xff\xfe"
           "a\0\x00\xdc"),
     "list:1: the line is not valid UTF-16"},
    {BYTES("a\nmissing.txt\n"), "a@1 list:2: missing.txt: cannot open: No such file or directory"},
};

START_TEST(case_lists)
{
    struct lines lines;
    struct text outcome = {0};
    lines_open_memory(&lines, "list", lists[_i].bytes, lists[_i].size, &outcome);
    case_list_read(&lines, add_name, &outcome);
    ck_assert_str_eq(text_string(&outcome), lists[_i].outcome);
    text_free(&outcome);
}
END_TEST

START_TEST(line_length_has_a_limit)
{
    static char bytes[MAX_LINE_BYTES + 1];
    struct lines lines;
    struct text error = {0};
    memset(bytes, 'x', sizeof bytes);
    lines_open_memory(&lines, "list", bytes, MAX_LINE_BYTES, &error);
    ck_assert(lines_next(&lines));
    lines_open_memory(&lines, "list", bytes, sizeof bytes, &error);
    ck_assert(!lines_next(&lines));
    ck_assert_str_eq(text_string(&error), "list:1: the line is longer than the limit of 4096 bytes");
    text_free(&error);
}
END_TEST

/* Bit n of the table is the value when n's bits 0, 1 and 2 say whether a case is packed, indexed and static. */
static const struct {
    const char *source;
    uint32_t truth_table;
    const char *error;
} expressions[] = {
    {"packed", 0xaa, ""},
    {" PACKED&!Indexed ", 0x22, ""},
    {"packed | indexed & static", 0xea, ""},
    {"(packed || indexed) && static", 0xe0, ""},
    {"!(packed | indexed) | !!static", 0xf1, ""},
    {"pakced", 0, "column 1: unknown tag 'pakced'; did you mean 'packed'?"},
    {"packed indexed", 0, "column 8: expected & (and) or | (or)"},
    {"packed &", 0, "column 9: expected a tag"},
    {"(packed", 0, "not closed"},
    {"packed)", 0, "has no ("},
    {"", 0, "expected a tag"},
};

START_TEST(tag_expressions)
{
    static const char *const names[] = {"packed", "indexed", "static"};
    struct tag_expression expression;
    struct text error = {0};
    const bool good = tag_expression_parse(expressions[_i].source, &expression, &error);
    ck_assert_msg(good == !*expressions[_i].error && strstr(text_string(&error), expressions[_i].error), "got '%s'",
                  text_string(&error));
    for (uint32_t row = 0; good && row < 8; row++) {
        struct tag_set tags = {0};
        for (uint32_t bit = 0; bit < COUNT_OF(names); bit++)
            if (row >> bit & 1)
                tag_set_add(&tags, tag_find(names[bit]));
        ck_assert_int_eq(tag_expression_matches(&expression, &tags), expressions[_i].truth_table >> row & 1);
    }
    text_free(&error);
}
END_TEST

START_TEST(expression_depth_has_a_limit)
{
    const uint32_t depth = MAX_EXPRESSION_DEPTH + (uint32_t)_i;
    struct tag_expression expression;
    struct text source = {0};
    struct text error = {0};
    for (uint32_t i = 0; i < 2 * depth + 1; i++)
        text_append(&source, i < depth ? "packed|static&(" : i == depth ? "packed|static&static" : ")");
    ck_assert_int_eq(tag_expression_parse(text_string(&source), &expression, &error), _i == 0);
    ck_assert(_i ? strstr(text_string(&error), "limit") != NULL
                 : !tag_expression_matches(&expression, &(struct tag_set){0}));
    text_free(&source);
    text_free(&error);
}
END_TEST

static struct jobs select_jobs(const char *glob)
{
    struct catalog catalog;
    struct jobs jobs;
    struct text messages = {0};
    catalog_open(&catalog);
    ck_assert(
        selection_resolve(&(struct selection){.patterns = {1, &glob}}, &catalog, NULL, &jobs, &messages, &messages));
    catalog_close(&catalog);
    return jobs;
}

static const struct {
    const char *text;
    const char *error;
} baselines[] = {
    {"# why\n\nspec@other suite@*,Crash\n vict.format.r8_unorm.sweep.static , fail ,Fail # note", ""},
    {"name,Status\nvict.format.r8_unorm.sweep.static,Fail\n", ""},
    {"\"vict.format.r8_unorm.sweep.static\";\"Fail\";0,031\n", ""},
    {"vict.format.r8_unorm.sweep.static\tFail\t\n", ""},
    {"spec@foo (a, b),Fail\ndEQP-VK.a,Fail\ndEQP-VK.a,Fail\nvict.format.r8_unorm.sweep.static,Fail\n", ""},
    {"vict.a,Fail\nvict.b\n", "file:2: expected NAME,STATUS"},
    {"vict.a,Fial\n", "file:1: unknown status 'Fial'; did you mean Fail?"},
    {"vict.format.r8_unorm.sweep.stride,Pass\n\nvict.format.r8_unorm.sweep.stride,Crash\n",
     "file:3: 'vict.format.r8_unorm.sweep.stride' is on line 1 already"},
};

START_TEST(baseline_lines)
{
    struct jobs jobs = select_jobs("vict.format.r8_unorm.sweep.*");
    struct lines lines;
    struct text error = {0};
    struct text warnings = {0};
    const bool is_good = !*baselines[_i].error;
    lines_open_memory(&lines, "file", baselines[_i].text, strlen(baselines[_i].text), &error);
    ck_assert_int_eq(baseline_read(&lines, &(struct catalog){0}, &jobs, &warnings), is_good);
    ck_assert_msg(string_starts_with(text_string(&error), baselines[_i].error), "got '%s'", text_string(&error));
    ck_assert(jobs.items[0].baseline == (is_good ? STATUS_FAIL : STATUS_PASS) && jobs.items[1].baseline == STATUS_PASS);
    text_free(&warnings);
    text_free(&error);
    jobs_free(&jobs);
}
END_TEST

static bool mark_skips(struct jobs *jobs, const char *pattern, struct text *error)
{
    struct lines lines;
    for (uint32_t i = 0; i < jobs->count; i++)
        jobs->items[i].skipped = false;
    lines_open_memory(&lines, "file", pattern, strlen(pattern), error);
    return patterns_read(&lines, PATTERNS_SKIP, jobs);
}

/* The index of names must never hide a match. */
START_TEST(patterns_agree_with_a_plain_search)
{
    static const char *const pieces[] = {"unorm", "r8g8",  "sweep",   "static", "_u",    ".",      ".*",
                                         "\\.",   "s?",    "t+",      "x*",     "|",     "^",      "$",
                                         "()",    "[gb]8", "(b8|a8)", "p{0,1}", "[^.]*", "(norm)?"};
    struct jobs jobs = select_jobs("vict.format.r8*");
    struct rng rng = {1};
    uint32_t matched = 0;
    for (uint32_t round = 0; round < 400; round++) {
        struct text pattern = {0};
        struct text error = {0};
        for (uint32_t count = 1 + rng_below(&rng, 4); count > 0; count--)
            text_append(&pattern, pieces[rng_below(&rng, COUNT_OF(pieces))]);
        regex_t regex;
        ck_assert(regcomp(&regex, text_string(&pattern), REG_EXTENDED | REG_NOSUB) == 0 &&
                  mark_skips(&jobs, text_string(&pattern), &error));
        for (const struct job *job = jobs.items; job < jobs.items + jobs.count; job++) {
            if (job->skipped != (regexec(&regex, job->name, 0, NULL, 0) == 0))
                ck_abort_msg("%s against %s", text_string(&pattern), job->name);
            matched += job->skipped;
        }
        regfree(&regex);
        text_free(&pattern);
    }
    ck_assert(matched > 1000 && matched < 300 * jobs.count);
    jobs_free(&jobs);
}
END_TEST

START_TEST(bad_patterns)
{
    static const char *const patterns[][2] = {{"ok\n(a", "file:2: not a regular expression"},
                                              {"*.static", "write .*"},
                                              {"a,Fail", "baseline's line"},
                                              {"a{99}{99}{99}", "limit"},
                                              {"(a)\\1", "back-references"}};
    struct jobs jobs = select_jobs("vict.format.r8_unorm.sweep.static");
    struct text error = {0};
    ck_assert(!mark_skips(&jobs, patterns[_i][0], &error));
    ck_assert_msg(strstr(text_string(&error), patterns[_i][1]), "got '%s'", text_string(&error));
    ck_assert(mark_skips(&jobs, "r\\d_(?:u|s)\\w+", &error) && jobs.items[0].skipped);
    text_free(&error);
    jobs_free(&jobs);
}
END_TEST

/* Farms keep their shards' timings, so the assignment may never change. */
START_TEST(the_shard_hash_is_fixed)
{
    ck_assert_uint_eq(hash_string("vict.format.r8_unorm.sweep.static"), UINT64_C(6208756857536810460));
}
END_TEST

void add_input_tests(TCase *tests)
{
    tcase_add_loop_test(tests, case_lists, 0, (int)COUNT_OF(lists));
    tcase_add_test(tests, line_length_has_a_limit);
    tcase_add_loop_test(tests, tag_expressions, 0, (int)COUNT_OF(expressions));
    tcase_add_loop_test(tests, expression_depth_has_a_limit, 0, 2);
    tcase_add_loop_test(tests, baseline_lines, 0, (int)COUNT_OF(baselines));
    tcase_add_test(tests, patterns_agree_with_a_plain_search);
    tcase_add_loop_test(tests, bad_patterns, 0, 5);
    tcase_add_test(tests, the_shard_hash_is_fixed);
}
