/* The pairs and triples of factors that the suite reaches. */
#include "common/coverage/rules.h"
#include "common/coverage/tally.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"

/* A combination that a valid case reaches shows its rule to be wrong. */
static void check_any(struct combination combination, void *tally)
{
    struct text words = {0};
    const char *rule = rule_against(combination);
    if (((struct tally *)tally)->reached[combination_key(combination)] == !rule)
        return;
    combination_print(combination, &words);
    ck_abort_msg("%s: %s", words.bytes, rule ? rule : "not reached");
}

static void add_case(uint32_t index, const struct test_case *c, bool for_device, void *tally)
{
    (void)index;
    (void)for_device;
    if (string_starts_with(c->name, "vict.cross."))
        tally_add_case(tally, c, READBACK_AUTO);
}

START_TEST(cross_reaches_every_valid_combination)
{
    static struct tally tally;
    struct catalog catalog;
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), add_case, &tally);
    combinations_visit_all(check_any, &tally);
    catalog_close(&catalog);
}
END_TEST

#define INSTANCED(options, draw)                                                                                       \
    options                                                                                                            \
        "\ninput vec2 location=0\nbinding 0 stride=16 inputRate=INSTANCE\nattribute location=0 format=R16G16_SFLOAT\n" \
        "pipeline\nbuffer size=256\nvkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\nvkCmdDraw " draw

static bool reaches_instanced_half(const char *lines)
{
    struct test_case *c = parse_case(lines);
    struct tally *tally = allocate(1, sizeof *tally);
    tally_add_case(tally, c, READBACK_AUTO);
    const bool reached = tally->reached[combination_key((struct combination){{FV_HALF, FV_INSTANCE}})];
    free(tally);
    free(c);
    return reached;
}

START_TEST(a_combination_counts_only_where_it_could_go_wrong_and_is_not_skipped)
{
    ck_assert(reaches_instanced_half(INSTANCED("", "vertexCount=3 instanceCount=3")));
    ck_assert(!reaches_instanced_half(INSTANCED("", "vertexCount=1 instanceCount=1")));
    ck_assert(!reaches_instanced_half(INSTANCED("options dynamicRendering=true", "vertexCount=3 instanceCount=3")));
}
END_TEST

void add_coverage_tests(TCase *tests)
{
    tcase_add_test(tests, cross_reaches_every_valid_combination);
    tcase_add_test(tests, a_combination_counts_only_where_it_could_go_wrong_and_is_not_skipped);
}
