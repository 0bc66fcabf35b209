/* Whatever reads as a valid case must make the round trip, and survive all that is derived from it. */
#include <stdlib.h>
#include <string.h>

#include "common/model/tags.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "expected/reference.h"
#include "generators/data/data.h"
#include "generators/readback/plan.h"
#include "generators/shaders/shaders.h"

enum { INTERPRETED_BYTES = 1 << 16, INTERPRETED_INVOCATIONS = 64 };

static void judge_some(const struct batch *batch, void *user)
{
    (void)user;
    for (uint64_t i = 0; i < MIN(batch_size(batch), INTERPRETED_INVOCATIONS); i++) {
        const struct invocation invocation = batch_invocation(batch, i % 2 ? i : batch_size(batch) - 1 - i);
        for (const struct fetch *fetch = batch->fetches; fetch < batch->fetches + batch->layout->value_count; fetch++)
            if (fetch_judge(fetch, invocation, fetch_expected(fetch, invocation)).grade == GRADE_FAIL)
                abort();
    }
}

static void interpret(const struct test_case *c)
{
    static struct observation observation;
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < c->buffer_count; i++)
        bytes += c->buffers[i].size;
    if (bytes > INTERPRETED_BYTES)
        return;
    for (uint32_t i = 0; i < c->buffer_count; i++) {
        observation.buffers[i] = (struct memory){allocate(c->buffers[i].size, 1), c->buffers[i].size};
        data_write_buffer(&c->buffers[i], observation.buffers[i].bytes, c->buffers[i].size);
    }
    reference_run(c, profile_generic(), &observation, judge_some, NULL);
    for (uint32_t i = 0; i < c->buffer_count; i++)
        free(observation.buffers[i].bytes);
}

static void derive(const struct test_case *c, enum readback readback)
{
    static struct readback_plan plan;
    struct tag_set tags;
    char reason[256];
    tags_derive(c, &tags);
    if (readback_plan(c, profile_generic(), readback, &plan, reason, sizeof reason))
        for (uint32_t i = 0; i < c->pipeline_count; i++)
            free(shaders_generate(&c->shaders[c->pipelines[i].shader], &plan.captures[i], SHADER_VERTEX).words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct test_case *c;
    c = c ? c : case_create();
    struct lines lines;
    struct text first = {0};
    struct text second = {0};
    lines_open_memory(&lines, "input", data, size, &first);
    if (case_read(&lines, c)) {
        derive(c, (enum readback)(size % READBACK_COUNT));
        interpret(c);
        case_write(c, &first);
        if (!case_read_string(text_string(&first), c, &second))
            abort();
        case_write(c, &second);
        if (strcmp(text_string(&first), text_string(&second)) != 0)
            abort();
    }
    text_free(&first);
    text_free(&second);
    return 0;
}
