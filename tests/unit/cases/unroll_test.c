/* Case files store only the numbers of a repeat, so what they unroll to is part of the released format. */
#include "common/coverage/moves.h"
#include "common/model/unroll.h"
#include "suite/catalog/catalog.h"
#include "tests/unit/unit.h"

#define PARTS                                                                                                          \
    "input vec4 location=0\nbinding 0 stride=16\nattribute location=0 format=R32_SFLOAT\npipeline\n"                   \
    "buffer size=1024 seed=5\n"

START_TEST(each_turn_takes_the_next_variant_and_then_comes_back)
{
    struct test_case *c = parse_case(PARTS "repeat count=7 pipelines=2 buffers=3 offsets=4 vertices=5\n"
                                           "vkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\n"
                                           "vkCmdDraw vertexCount=2 firstVertex=1\nendRepeat\n");
    const struct test_case *all = unroll(c);
    ck_assert_uint_eq(all->step_count, 21);
    for (uint32_t turn = 0; turn < 7; turn++) {
        const struct step *steps = &all->steps[(size_t)3 * turn];
        ck_assert_uint_eq(steps[0].pipeline, turn % 2);
        ck_assert_uint_eq(steps[1].bind.buffers[0].buffer, turn % 3);
        ck_assert_uint_eq(steps[1].bind.buffers[0].offset, (uint64_t)(turn % 4) * 8);
        ck_assert_uint_eq(steps[2].draw.records[0].first, 1 + turn % 5);
    }
    const struct attribute *varied = all->layouts[all->pipelines[1].layout].attributes;
    ck_assert(varied->offset == 8 && varied->format == FORMAT_R32G32_SFLOAT);
    ck_assert_uint_eq(all->buffers[2].seed, 2000011);
    const struct step_label label = unroll_label(all, 20);
    ck_assert_str_eq(label.text, "4 in turn 7");
    unroll_release(c, all);
    free(c);
}
END_TEST

START_TEST(an_inner_repeat_goes_on_counting)
{
    struct test_case *c =
        parse_case(PARTS "vkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\nrepeat count=3\n"
                         "repeat count=2 vertices=5\nvkCmdDraw vertexCount=1\nendRepeat\nendRepeat\n");
    const struct test_case *all = unroll(c);
    ck_assert_uint_eq(all->step_count, 8);
    for (uint32_t turn = 0; turn < 6; turn++)
        ck_assert_uint_eq(all->steps[2 + turn].draw.records[0].first, turn % 5);
    unroll_release(c, all);
    free(c);
}
END_TEST

static void add_moves(uint32_t index, const struct test_case *c, bool for_device, void *user)
{
    (void)index;
    (void)for_device;
    if (string_starts_with(c->name, "vict.history."))
        moves_add_case(user, c);
}

START_TEST(the_history_family_has_every_sequence_of_three_commands)
{
    struct move_tally *tally = allocate(1, sizeof *tally);
    struct catalog catalog;
    uint32_t reached = 0;
    uint32_t valid = 0;
    moves_count(tally, &reached, &valid);
    ck_assert(reached == 0 && valid > 50000);
    catalog_open(&catalog);
    catalog_visit(&catalog, profile_generic(), add_moves, tally);
    moves_count(tally, &reached, &valid);
    ck_assert_uint_eq(reached, valid);
    catalog_close(&catalog);
    free(tally);
}
END_TEST

void add_unroll_tests(TCase *tests)
{
    tcase_add_test(tests, each_turn_takes_the_next_variant_and_then_comes_back);
    tcase_add_test(tests, an_inner_repeat_goes_on_counting);
    tcase_add_test(tests, the_history_family_has_every_sequence_of_three_commands);
}
