#include "suite/command/submissions.h"

#include "suite/scene/setup.h"

static const char *const submission_words[SUBMISSION_COUNT] = {
    [SUBMISSION_USUAL] = "usual",        [SUBMISSION_2] = "version2",        [SUBMISSION_BATCHES] = "batches",
    [SUBMISSION_GROUP] = "device_group", [SUBMISSION_TIMELINE] = "timeline", [SUBMISSION_SEMAPHORES] = "semaphores"};
static const char *const usage_words[COMMANDS_USAGE_COUNT] = {
    [COMMANDS_USUAL] = "usual", [COMMANDS_ONE_TIME] = "one_time", [COMMANDS_SIMULTANEOUS] = "simultaneous"};
static const char *const recycling_words[RECYCLE_COUNT] = {
    [RECYCLE_RESET] = "reset",        [RECYCLE_RELEASE] = "release",           [RECYCLE_BEGIN] = "begin",
    [RECYCLE_POOL] = "pool",          [RECYCLE_POOL_RELEASE] = "pool_release", [RECYCLE_FREE] = "free",
    [RECYCLE_ABANDONED] = "abandoned"};

/* Each command buffer starts with what the one before it ended with, which a driver may take for still set. */
static void several(struct scene *scene, enum submission submission, enum command_usage usage, enum recycling recycling)
{
    struct sequence sequence;
    struct test_case *c = scene->c;
    struct setup setups[2] = {sequence_open(&sequence, scene, &routes[scene->path], SLOTS)};
    case_describe(c, "Three submissions, each of two command buffers and a secondary.");
    c->submission = submission;
    c->command_usage = usage;
    c->recycling = recycling;
    setups[0].indexed = true;
    setups[1] = setup_with_other_vertices(&sequence, &setups[0]);
    setups[1].index_list = sequence_add_index_list(&sequence);
    for (uint32_t i = 0; i < 3; i++) {
        sequence_draw(&sequence, &setups[i % 2]);
        case_add_step(c, STEP_NEXT_BUFFER);
        case_add_step(c, STEP_BEGIN_SECONDARY);
        sequence_draw(&sequence, &setups[i / 2]);
        case_add_step(c, STEP_END_SECONDARY);
        sequence_draw(&sequence, &setups[i % 2]);
        sequence_draw(&sequence, &setups[1 - i % 2]);
        case_add_step(c, i == 1 && usage != COMMANDS_ONE_TIME ? STEP_SUBMIT_TWICE : STEP_SUBMIT);
    }
}

void command_offer_submissions(struct suite *suite)
{
    struct scene *scene = NULL;
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (enum recycling recycling = 0; recycling < RECYCLE_COUNT; recycling++) {
            const enum submission submission = (enum submission)(((uint32_t)path + recycling) % SUBMISSION_COUNT);
            const enum command_usage usage = (enum command_usage)((path + 2 * recycling) % COMMANDS_USAGE_COUNT);
            if ((scene = suite_case(suite, path, "submit.%s.%s.%s", submission_words[submission], usage_words[usage],
                                    recycling_words[recycling])))
                several(scene, submission, usage, recycling);
        }
    }
}
