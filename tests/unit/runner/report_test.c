/* Statuses, findings, and text that must stay text. */
#include "runner/report/details.h"
#include "runner/report/findings.h"
#include "runner/report/report.h"
#include "runner/results/baseline.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"

/* deqp-runner's table: X is ExpectedFail, U an UnexpectedImprovement, and - the verdict itself. */
START_TEST(statuses_follow_deqp_runner)
{
    static const enum status baselines[] = {STATUS_PASS,    STATUS_FAIL,          STATUS_CRASH, STATUS_TIMEOUT,
                                            STATUS_MISSING, STATUS_EXPECTED_FAIL, STATUS_WARN};
    static const char *const rows[VERDICT_COUNT] = {
        [VERDICT_PASS] = "-UUUU--", [VERDICT_SKIP] = "-UUUU--",  [VERDICT_WARN] = "-UU---X",
        [VERDICT_FAIL] = "-XUU-X-", [VERDICT_CRASH] = "--X--X-", [VERDICT_TIMEOUT] = "---X---"};
    for (uint32_t i = 0; i < COUNT_OF(baselines); i++) {
        char wanted[64];
        print_to(wanted, sizeof wanted, rows[_i][i] == 'U' ? "UnexpectedImprovement(%s)" : "%s",
                 rows[_i][i] == 'X' ? "ExpectedFail" : verdict_names[_i]);
        ck_assert_str_eq(status_rows[status_of((enum verdict)_i, baselines[i])].name, wanted);
        ck_assert_int_eq(status_of(VERDICT_ERROR, baselines[i]), STATUS_FAIL);
    }
}
END_TEST

/* Of 100 cases, 10 fail with no theory in one family, 20 in another, and 30 with a theory in both. */
static struct entry make_entry(uint32_t number)
{
    const bool has_theory = number >= 30;
    char name[32];
    print_to(name, sizeof name, number == 30 ? "vict.random.%u" : "case.%u", number);
    struct entry entry = {.name = duplicate(name), .status = number < 60 ? STATUS_FAIL : STATUS_PASS};
    tag_set_add(&entry.tags, tag_find((has_theory ? number % 2 : number < 10) ? "draw" : "state"));
    if (number < 60) {
        result_set(&entry.result, VERDICT_FAIL, has_theory ? "zeros" : "wrong value", "wrong");
        print_to(entry.result.rule, sizeof entry.result.rule, "wrong value");
        entry.result.checked = entry.result.wrong = number;
    }
    return entry;
}

START_TEST(failures_are_split_by_what_failed_and_sorted_by_size)
{
    struct run_log log = {0};
    struct findings findings;
    struct catalog catalog;
    catalog_open(&catalog);
    for (uint32_t i = 0; i < 100; i++) {
        struct entry entry = make_entry(i);
        run_log_add(&log, &entry);
    }
    findings_group(&log, &findings);
    ck_assert_uint_eq(findings.count, 3);
    ck_assert(findings.items[0].count == 30 && strcmp(findings.items[0].title, "zeros") == 0);
    ck_assert_str_eq(log.entries[findings.items[0].example].name, "case.31");
    ck_assert(findings.items[1].count == 20 && strstr(findings.items[1].title, "tagged state"));
    ck_assert(findings.items[2].count == 10 && strstr(findings.items[2].title, "tagged draw"));
    findings_free(&findings);
    run_log_free(&log);
    catalog_close(&catalog);
}
END_TEST

START_TEST(text_stays_text)
{
    struct text text = {0};
    char cut[5];
    report_xml_text("<a b=\"c\">&'\x01\xff\xed\xa0\x80\xc3\xa9", &text);
    ck_assert_str_eq(
        text_string(&text),
        "&lt;a b=&quot;c&quot;&gt;&amp;&apos;\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\xc3\xa9");
    text_clear(&text);
    text_append_shell_word(&text, "it's $(here)");
    ck_assert_str_eq(text_string(&text), "'it'\\''s $(here)'");
    string_copy_printable(cut, sizeof cut, "a\nb\xc3\xa9");
    ck_assert_str_eq(cut, "a b");
    text_free(&text);
}
END_TEST

START_TEST(baselines_are_named_for_driver_and_version)
{
    char name[128];
    baseline_file_name(
        &(struct device_identity){.driver = "llvmpipe", .driver_info = "Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)"}, "fails",
        name, sizeof name);
    ck_assert_str_eq(name, "llvmpipe-25.0.7-fails.txt");
    baseline_file_name(&(struct device_identity){.driver = "Some/../driver", .driver_version = "5.0.0"}, "fails", name,
                       sizeof name);
    ck_assert_str_eq(name, "some-5.0.0-fails.txt");
}
END_TEST

void add_report_tests(TCase *tests)
{
    tcase_add_loop_test(tests, statuses_follow_deqp_runner, VERDICT_PASS, VERDICT_ERROR);
    tcase_add_test(tests, failures_are_split_by_what_failed_and_sorted_by_size);
    tcase_add_test(tests, text_stays_text);
    tcase_add_test(tests, baselines_are_named_for_driver_and_version);
}
