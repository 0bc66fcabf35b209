/* From records to a verdict, its counts, its text and its theory. */
#include "common/util/hash.h"
#include "expected/compare.h"
#include "tests/unit/unit.h"

#define CASE(input, binding, attribute, steps)                                                                         \
    "input " input " location=0\nbinding 0 " binding "\nattribute location=0 " attribute                               \
    "\npipeline dynamicStride=true\n"                                                                                  \
    "buffer size=60000\nbuffer size=60000\nvkCmdBindPipeline\n" steps
#define DRAW(bind) "vkCmdBindVertexBuffers2 " bind "\nvkCmdDraw vertexCount=700 instanceCount=2 firstInstance=1\n"
#define PLAIN(input, format) CASE(input, "stride=0", "format=" format, DRAW("buffers=0 strides=32"))

START_TEST(one_flipped_bit_of_an_exact_value_fails)
{
    static const char *const cases[] = {PLAIN("uvec4", "R8G8_UINT"),          PLAIN("vec4", "R32G32B32_SFLOAT"),
                                        PLAIN("vec4", "R16G16B16A16_SFLOAT"), PLAIN("ivec4", "A2B10G10R10_SINT_PACK32"),
                                        PLAIN("dvec2", "R64G64_SFLOAT"),      PLAIN("vec4", "R8G8B8A8_SSCALED")};
    struct test_case *c = parse_case(cases[_i]);
    struct observation *observation = observe_ideal(c, profile_generic());
    struct rng rng = {(uint64_t)_i};
    for (uint32_t bit = 0; bit < 32; bit++) {
        uint32_t *word = &observation->draws[0].words[rng_below(&rng, 1400 * 4)];
        struct result result = {0};
        *word ^= 1U << bit;
        compare_case(c, profile_generic(), observation, false, &result);
        ck_assert_int_eq(result.verdict, VERDICT_FAIL);
        ck_assert_uint_eq(result.wrong, 1);
        *word ^= 1U << bit;
        result_clear(&result);
    }
    struct result result = {0};
    compare_case(c, profile_generic(), observation, true, &result);
    ck_assert_int_eq(result.verdict, VERDICT_PASS);
    ck_assert_uint_eq(result.ideal, _i == 4 ? 2800 : 5600);
    observation_free(c, observation);
    free(c);
}
END_TEST

#define ONE_UNORM                                                                                                      \
    "input vec2 location=0\nbinding 0 stride=2\nattribute location=0 format=R8G8_UNORM offset=1\npipeline\n"           \
    "buffer size=9\nfill bytes offset=7 hex=80ff\nvkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0 offsets=2\n"     \
    "vkCmdDraw vertexCount=1 firstVertex=2 firstInstance=5\n"

START_TEST(one_ulp_passes_unless_strict)
{
    struct result result = judge_with_word(ONE_UNORM, 0, 0x3f008080, false);
    ck_assert_int_eq(result.verdict, VERDICT_PASS);
    ck_assert(result.checked == 2 && result.ideal == 1 && result.max_ulp == 1);
    result = judge_with_word(ONE_UNORM, 0, 0x3f008080, true);
    ck_assert_int_eq(result.verdict, VERDICT_FAIL);
    result_clear(&result);
}
END_TEST

START_TEST(a_failure_says_where_and_what)
{
    struct result result = judge_with_word(ONE_UNORM, 1, 0x3f000000, false);
    static const char *const parts[] = {"step 3, vertex 2, instance 5, location 0, component 1",
                                        "address  7 = bind offset 2 + element 2 * stride 2 + offset 1",
                                        "bytes    80 ff",
                                        "expected 0x3f800000 (1)",
                                        "actual   0x3f000000 (0.5)",
                                        "[fundamentals-fixedfpconv]"};
    for (uint32_t i = 0; i < COUNT_OF(parts); i++)
        ck_assert_msg(strstr(result.details, parts[i]), "no '%s' in %s", parts[i], result.details);
    ck_assert(string_starts_with(result.reason, "1 of 2 values wrong"));
    result_clear(&result);
}
END_TEST

/* A NaN that is lost would only warn, and an outside read allows much. Neither excuses a vertex that was not shaded. */
START_TEST(an_unwritten_record_fails)
{
    struct result result =
        judge_with_word("input float location=0\nbinding 0 stride=0\nattribute location=0 format=R32_SFLOAT\n"
                        "pipeline\nbuffer size=4\nfill bytes hex=0000c07f\nvkCmdBindPipeline\n"
                        "vkCmdBindVertexBuffers buffers=0\nvkCmdDraw vertexCount=1\n",
                        0, POISON, false);
    ck_assert_int_eq(result.verdict, VERDICT_FAIL);
    ck_assert_int_eq(result.cause, CAUSE_NOTHING_WRITTEN);
    ck_assert_uint_eq(result.shown_count, 0);
    result_clear(&result);
    result = judge_with_word(PLAIN("uint", "R32_UINT"), 7, POISON, false);
    ck_assert_str_eq(result.reason, "vertex not shaded: nothing was written for 1 of 1400 vertices");
    ck_assert_uint_eq(result.shown_count, 0);
    result_clear(&result);
}
END_TEST

/* The second draw has a count of 0, so no value of it is compared. */
START_TEST(records_beside_the_compared_ones_fail)
{
    struct test_case *c =
        parse_case("shader readsIndices=true\nlayout\npipeline\nvkCmdBindPipeline\nvkCmdDraw vertexCount=1\n"
                   "vkCmdDrawIndirectCount count=0\nrecord vertexCount=1\n");
    struct observation *observation = observe_ideal(c, profile_generic());
    struct result result = {0};
    observation->draws[1].overran = _i == 0;
    observation->draws[0].copies_differ = _i == 1;
    compare_case(c, profile_generic(), observation, false, &result);
    ck_assert_int_eq(result.verdict, VERDICT_FAIL);
    ck_assert_str_eq(result.kind, _i ? "copies differ" : "extra vertices");
    result_clear(&result);
    observation_free(c, observation);
    free(c);
}
END_TEST

START_TEST(comparing_nothing_is_an_error)
{
    struct test_case *c =
        parse_case("shader readsIndices=true\nlayout\npipeline\nvkCmdBindPipeline\nvkCmdDraw vertexCount=0\n");
    struct observation *observation = observe_ideal(c, profile_generic());
    struct result result = {0};
    compare_case(c, profile_generic(), observation, false, &result);
    ck_assert_int_eq(result.verdict, VERDICT_ERROR);
    observation_free(c, observation);
    free(c);
}
END_TEST

/* The second case is what a faulty driver makes of the first. */
static const struct {
    const char *asked;
    const char *done;
    const char *theory;
} theories[] = {
    {PLAIN("vec4", "B8G8R8A8_UNORM"), PLAIN("vec4", "R8G8B8A8_UNORM"), "two channels are swapped: R and B"},
    {PLAIN("ivec4", "R16G16_SINT"), PLAIN("uvec4", "R16G16_UINT"), "no sign extension"},
    {PLAIN("vec4", "R16G16_UNORM"), PLAIN("vec4", "R16G16_USCALED"), "read as r16g16_uscaled"},
    {PLAIN("uint", "R32_UINT"), CASE("uint", "stride=0", "format=R32_UINT", DRAW("buffers=0 strides=20")),
     "another stride was used: 20"},
    {PLAIN("uint", "R32_UINT"), CASE("uint", "stride=0", "format=R32_UINT", DRAW("buffers=0 offsets=96 strides=32")),
     "distance +3"},
    {PLAIN("uint", "R32_UINT"), CASE("uint", "stride=0", "format=R32_UINT", DRAW("buffers=1 strides=32")),
     "from buffer 1"},
    {PLAIN("uint", "R32_UINT"),
     CASE("uint", "stride=0 inputRate=INSTANCE", "format=R32_UINT", DRAW("buffers=0 strides=32")), "other input rate"},
    {PLAIN("uint", "R32_UINT") DRAW("buffers=0 strides=8"), PLAIN("uint", "R32_UINT") DRAW("buffers=0 strides=32"),
     "previous draw's stride"},
    {PLAIN("uint", "R32_UINT"), CASE("uint", "stride=0", "format=R32_UINT", DRAW("buffers=null strides=32")),
     "nothing was fetched"},
};

START_TEST(theory_names_the_fault)
{
    struct test_case *asked = parse_case(theories[_i].asked);
    struct test_case *done = parse_case(theories[_i].done);
    struct observation *observation = observe_ideal(done, profile_generic());
    struct result result = {0};
    compare_case(asked, profile_generic(), observation, false, &result);
    ck_assert_msg(strstr(result.reason, theories[_i].theory), "got '%s'", result.reason);
    result_clear(&result);
    observation_free(done, observation);
    free(asked);
    free(done);
}
END_TEST

/* What lavapipe 22 and 25 make of (5, 7). */
START_TEST(theory_names_clamped_and_paired_components)
{
    struct test_case *c =
        parse_case("input i64vec2 location=0\nbinding 0 stride=16\nattribute location=0 format=R64G64_SINT\n"
                   "pipeline\nbuffer size=16\nfill bytes hex=05000000000000000700000000000000\n"
                   "vkCmdBindPipeline\nvkCmdBindVertexBuffers buffers=0\nvkCmdDraw vertexCount=1\n");
    struct observation *observation = observe_ideal(c, profile_generic());
    struct result result = {0};
    memcpy(observation->draws[0].words, (uint32_t[]){5, 7, 0, 1}, 4 * sizeof(uint32_t));
    compare_case(c, profile_generic(), observation, false, &result);
    ck_assert_str_eq(result.kind, "clamped and paired");
    result_clear(&result);
    observation_free(c, observation);
    free(c);
}
END_TEST

#define OUTSIDE(bind, draw)                                                                                            \
    "enable robustBufferAccess2\ninput uint location=0\nbinding 0 stride=4\nattribute location=0 "                     \
    "format=R32_UINT\npipeline\n"                                                                                      \
    "buffer size=64\nindices indexType=UINT16\nvalues 1..4\nvkCmdBindPipeline\nvkCmdBindVertexBuffers "                \
    "buffers=0\n" bind "\nvkCmdDrawIndexed " draw

static const struct {
    const char *lines;
    enum verdict verdict;
} outside_indices[] = {
    {OUTSIDE("vkCmdBindIndexBuffer", "indexCount=2 firstIndex=4"), VERDICT_FAIL},
    {OUTSIDE("vkCmdBindIndexBuffer null", "indexCount=2"), VERDICT_FAIL},
    {OUTSIDE("vkCmdBindIndexBuffer", "indexCount=2 firstIndex=3"), VERDICT_WARN},
    {OUTSIDE("vkCmdBindIndexBuffer offset=2", "indexCount=2 firstIndex=4"), VERDICT_WARN},
    {OUTSIDE("vkCmdBindIndexBuffer2 size=4", "indexCount=2 firstIndex=2"), VERDICT_WARN},
    /* A later draw that is in doubt does not excuse the first. */
    {OUTSIDE("vkCmdBindIndexBuffer", "indexCount=2\nvkCmdDrawIndexed indexCount=2 firstIndex=3"), VERDICT_FAIL},
};

START_TEST(an_index_outside_its_range_fails_only_where_zeros_are_demanded)
{
    struct result result = judge_with_word(outside_indices[_i].lines, 1, 12345, false);
    ck_assert_int_eq(result.verdict, outside_indices[_i].verdict);
    result_clear(&result);
}
END_TEST

void add_compare_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_index_outside_its_range_fails_only_where_zeros_are_demanded, 0,
                        (int)COUNT_OF(outside_indices));
    tcase_add_loop_test(tests, one_flipped_bit_of_an_exact_value_fails, 0, 6);
    tcase_add_test(tests, one_ulp_passes_unless_strict);
    tcase_add_test(tests, a_failure_says_where_and_what);
    tcase_add_test(tests, an_unwritten_record_fails);
    tcase_add_loop_test(tests, records_beside_the_compared_ones_fail, 0, 2);
    tcase_add_test(tests, theory_names_clamped_and_paired_components);
    tcase_add_test(tests, comparing_nothing_is_an_error);
    tcase_add_loop_test(tests, theory_names_the_fault, 0, (int)COUNT_OF(theories));
}
