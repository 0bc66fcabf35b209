/* The catalogue of rules, and which of them a value depends on. */
#include "common/rules/dependence.h"
#include "common/util/lines.h"
#include "runner/rules/evidence.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"

static struct rule_set rules_in_any_readback(const struct catalog_entry *entry)
{
    struct rule_set rules = entry->rules;
    for (enum readback readback = 0; readback < READBACK_COUNT; readback++)
        rules_add_readback(&rules, readback);
    return rules;
}

static void check_witness(const struct catalog *catalog, enum spec_rule rule, const char *name)
{
    uint32_t index = 0;
    ck_assert_msg(name_map_find(&catalog->by_name, name, &index), "%s is no case", name);
    const struct rule_set rules = rules_in_any_readback(&catalog->entries[index]);
    ck_assert_msg(rule_set_has(&rules, rule), "%s does not depend on %s", name, spec_rows[rule].id);
    ck_assert_msg(tag_set_has(&catalog->entries[index].tags, TAG_SMOKE), "%s: run make smoke-list", name);
}

START_TEST(every_rule_has_witnesses_in_smoke)
{
    struct catalog catalog;
    char name[MAX_NAME + 1];
    catalog_open(&catalog);
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        uint32_t count = 0;
        for (; rule_witness(rule, count, name, sizeof name); count++)
            check_witness(&catalog, rule, name);
        ck_assert_msg(count, "%s has no witness", spec_rows[rule].id);
    }
    catalog_close(&catalog);
}
END_TEST

START_TEST(ids_are_unique_and_every_draw_rests_on_a_readback)
{
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++) {
        const char *id = spec_rows[rule].id;
        const struct rule_set presupposed = rule_presupposed(rule);
        const bool is_root = rule == SPEC_READBACK_WORKS || string_starts_with(id, "support.");
        ck_assert_msg(rule_find(id) == rule, "%s is doubled", id);
        ck_assert_msg(!rule_set_has(&presupposed, rule), "%s presupposes itself", id);
        ck_assert_msg(rule_set_has(&presupposed, SPEC_READBACK_WORKS) != is_root, "%s", id);
    }
}
END_TEST

START_TEST(every_rule_names_a_fault_that_breaks_it)
{
    struct lines lines;
    struct text error = {0};
    struct rule_set named = {0};
    lines_open(&lines, PROJECT_ROOT "/tests/layer/breakers.csv", &error);
    while (lines_next(&lines)) {
        lines.line[strcspn(lines.line, ",")] = '\0';
        ck_assert_msg(rule_find(lines.line) != SPEC_COUNT, "%s is no rule", lines.line);
        rule_set_add(&named, rule_find(lines.line));
    }
    ck_assert(lines_close(&lines));
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        ck_assert_msg(rule_set_has(&named, rule), "%s has no line in breakers.csv", spec_rows[rule].id);
}
END_TEST

START_TEST(a_value_depends_only_on_its_own_attribute)
{
    struct test_case *c = parse_case("binding 0 stride=4\nbinding 1 stride=4 INSTANCE divisor=2\n"
                                     "attribute location=0 format=R8G8B8A8_SNORM\n"
                                     "attribute location=1 binding=1 format=R32_UINT\n"
                                     "vkCmdDraw vertexCount=2 instanceCount=4\n");
    for (uint32_t location = 0; location < 2; location++) {
        const struct rule_set rules = rules_of_value(c, c->step_count - 1, location);
        ck_assert(rule_set_has(&rules, SPEC_FORMAT_SNORM) == (location == 0));
        ck_assert(rule_set_has(&rules, SPEC_DIVISOR_VALUE) == (location == 1));
        ck_assert(!rule_set_has(&rules, SPEC_DRAW_INDIRECT));
    }
    free(c);
}
END_TEST

START_TEST(an_empty_draw_does_not_take_up_new_state)
{
    struct test_case *c = parse_case("binding 0 stride=4\nattribute location=0 format=R32_UINT\nbuffer size=64\n"
                                     "vkCmdBindVertexBuffers buffers=0\nvkCmdDraw vertexCount=1\n"
                                     "vkCmdBindVertexBuffers buffers=0 offsets=8\nvkCmdDraw vertexCount=0\n"
                                     "vkCmdDraw vertexCount=1\n");
    const struct rule_set rules = rules_of_value(c, c->step_count - 1, 0);
    ck_assert(rule_set_has(&rules, SPEC_STATE_NEW_BUFFER));
    free(c);
}
END_TEST

static struct rule_set all_but(enum spec_rule missing)
{
    struct rule_set rules = {0};
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (rule != missing)
            rule_set_add(&rules, rule);
    return rules;
}

START_TEST(a_bug_breaks_the_rarest_rule_that_its_cures_point_to)
{
    static const enum spec_rule rules[] = {SPEC_ADDRESS_BIND_OFFSET, SPEC_DRAW_GENERATED, SPEC_FORMAT_SHARED_EXPONENT};
    struct rule_evidence evidence = {0};
    struct rule_set suspects = {0};
    uint32_t dependents[SPEC_COUNT] = {0};
    ck_assert_int_eq(rule_evidence_choose(&evidence, suspects, dependents, SYMPTOM_NONE), SPEC_COUNT);
    for (uint32_t i = 0; i < COUNT_OF(rules); i++) {
        rule_set_add(&suspects, rules[i]);
        dependents[rules[i]] = 10;
    }
    ck_assert_int_eq(rule_evidence_choose(&evidence, suspects, dependents, SYMPTOM_NONE), SPEC_FORMAT_SHARED_EXPONENT);

    rule_evidence_add_cure(&evidence, all_but(SPEC_ADDRESS_BIND_OFFSET));
    rule_evidence_add_cure(&evidence, all_but(SPEC_DRAW_GENERATED));
    ck_assert_int_eq(rule_evidence_choose(&evidence, suspects, dependents, SYMPTOM_BIND_OFFSET), SPEC_DRAW_GENERATED);

    dependents[SPEC_DRAW_GENERATED] = 2;
    ck_assert_int_eq(rule_evidence_choose(&evidence, suspects, dependents, SYMPTOM_NONE), SPEC_ADDRESS_BIND_OFFSET);

    rule_evidence_add_failure(&evidence, all_but(SPEC_ADDRESS_BIND_OFFSET));
    ck_assert_int_eq(rule_evidence_choose(&evidence, suspects, dependents, SYMPTOM_NONE), SPEC_DRAW_GENERATED);
}
END_TEST

void add_rules_tests(TCase *tests)
{
    tcase_add_test(tests, every_rule_has_witnesses_in_smoke);
    tcase_add_test(tests, ids_are_unique_and_every_draw_rests_on_a_readback);
    tcase_add_test(tests, every_rule_names_a_fault_that_breaks_it);
    tcase_add_test(tests, a_value_depends_only_on_its_own_attribute);
    tcase_add_test(tests, an_empty_draw_does_not_take_up_new_state);
    tcase_add_test(tests, a_bug_breaks_the_rarest_rule_that_its_cures_point_to);
}
