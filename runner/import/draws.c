#include "runner/import/draws.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/util/hash.h"
#include "generators/readback/plan.h"
#include "runner/import/bounds.h"
#include "runner/import/builder.h"

enum { MAX_OUTCOMES = 1 << 18, PLAIN_VERTICES = 12, PLAIN_INSTANCES = 3 };

/* The validator may also object to what vict has added: its shaders, its indices and the sizes of its buffers. */
static bool is_applications_fault(const struct violation *violation)
{
    static const char *const of_own_parts[] = {"-02721", "-08798", "-03358",  "-00626", "-03357",
                                               "-00912", "-08782", "-Input-", "Spirv"};
    for (uint32_t i = 0; i < COUNT_OF(of_own_parts); i++)
        if (strstr(violation->rule, of_own_parts[i]))
            return false;
    return string_starts_with(violation->rule, "VUID");
}

static uint64_t outcome_of_note(const struct draws *draws, const struct import_note *note)
{
    return MAX_IMPORTED_CASES + (uint64_t)(note - draws->import->notes);
}

static uint64_t note_violation(const struct draws *draws, const struct violation *violation, bool is_invalid,
                               const char *where)
{
    struct import_note *note =
        import_note(draws->import, is_invalid ? violation->rule : "draws that no case can express", "%s: %s", where,
                    violation->message);
    note->is_invalid |= is_invalid;
    return outcome_of_note(draws, note);
}

/* What is tried, from the most faithful to the plainest. Only the plainest can blame the application. */
static uint64_t make_case(struct draws *draws, struct build_request request, const char *where, bool names_calls)
{
    struct violation violation;
    struct text calls = {0};
    struct text origin = {0};
    bool is_valid = false;
    draws->c = draws->c ? draws->c : case_create();
    for (uint32_t attempt = 0; !is_valid && attempt < 4; attempt++) {
        request.has_restarts = attempt % 2 == 0;
        request.has_earlier_draw = attempt < 2;
        is_valid = builder_make(&request, draws->c, &calls, &violation);
    }
    if (is_valid && !readback_is_possible(draws->c))
        is_valid = violate(&violation, SUITE_RULE, "no readback can capture it");
    text_printf(&origin,
                names_calls ? "# Its steps come from the calls %s.\n"
                            : "# It is a plain draw, for the pipeline of %s.\n",
                names_calls ? text_string(&calls) : where);
    const uint32_t index = is_valid ? import_add_case(draws->import, draws->c, origin.bytes) : NONE;
    text_free(&calls);
    text_free(&origin);
    if (!is_valid)
        return note_violation(draws, &violation, is_applications_fault(&violation), where);
    return index != NONE ? index
                         : outcome_of_note(
                               draws, import_note(draws->import, "draws past the limit of 20,000 cases", "%s", where));
}

static const char *find_obstacle(const struct import *import, const struct sequence *sequence)
{
    const struct app_step *bound = sequence_last(sequence, STEP_PIPELINE, sequence->count);
    if (sequence->obstacle)
        return sequence->obstacle;
    return bound ? import->pipelines[bound->step.pipeline].obstacle : "no pipeline that the input shows to be bound";
}

static void count_draw(struct draws *draws, const struct sequence *sequence)
{
    struct import *import = draws->import;
    const char *obstacle = find_obstacle(import, sequence);
    struct violation violation;
    char where[48];
    char subject[sizeof import->notes->subject];
    print_to(where, sizeof where, "call %" PRIu64, sequence->steps[sequence->count - 1]->call);
    if (obstacle) {
        print_to(subject, sizeof subject, "draws with %s", obstacle);
        import_note(import, subject, "%s", where);
        return;
    }
    const enum bounds bounds = bounds_check(sequence, import, &violation);
    if (bounds == BOUNDS_INVALID) {
        note_violation(draws, &violation, true, where);
        return;
    }
    const uint64_t hash = hash_pair(sequence_hash(sequence), import->enabled * 2 + (bounds == BOUNDS_ROBUST)) | 1;
    uint64_t outcome = id_map_get(&draws->outcomes, hash, NONE);
    if (outcome == NONE && (import->case_count == MAX_IMPORTED_CASES || draws->outcomes.count == MAX_OUTCOMES)) {
        import_note(import, "draws past the limit of 20,000 cases", "%s", where);
        return;
    }
    if (outcome == NONE) {
        outcome = make_case(draws, (struct build_request){import, sequence, .keeps_sizes = bounds == BOUNDS_ROBUST},
                            where, true);
        id_map_set(&draws->outcomes, hash, outcome);
    } else if (outcome >= MAX_IMPORTED_CASES) {
        import->notes[outcome - MAX_IMPORTED_CASES].count++;
    }
    if (outcome < MAX_IMPORTED_CASES)
        import->cases[outcome].draws++;
}

void draws_take(struct draws *draws, struct sequence *sequence)
{
    const struct app_step *bound = sequence_last(sequence, STEP_PIPELINE, sequence->count);
    draws->import->draw_count++;
    count_draw(draws, sequence);
    if (bound)
        draws->import->pipelines[bound->step.pipeline].is_drawn = true;
    sequence_forget(sequence);
}

/* A pipeline with dynamic strides does not say what they were, so its elements are packed. */
static void add_plain_binds(struct sequence *sequence, const struct pipeline *pipeline, const struct layout *layout)
{
    for (const struct binding *binding = layout->bindings; binding < layout->bindings + layout->binding_count;
         binding++) {
        const uint32_t packed = (uint32_t)MIN(round_up(layout_extent(layout, binding->number), 8), UINT16_MAX);
        sequence_add(sequence, STEP_BIND, 0)->step.bind =
            (struct bind){pipeline->dynamic_stride ? BIND_2 : BIND_1,
                          binding->number,
                          1,
                          {{binding->number, .stride = pipeline->dynamic_stride ? MAX(binding->stride, packed) : 0,
                            .strided = pipeline->dynamic_stride}}};
    }
    if (pipeline->dynamic_stride && !layout->binding_count)
        sequence_add(sequence, STEP_BIND, 0)->step.bind = (struct bind){BIND_2, 0, 1, {{.stride = 4, .strided = true}}};
}

static void make_plain_sequence(const struct import *import, uint32_t index, struct sequence *sequence)
{
    const struct app_pipeline *own = &import->pipelines[index];
    const struct pipeline *pipeline = &own->pipeline;
    sequence_add(sequence, STEP_PIPELINE, 0)->step.pipeline = index;
    if (pipeline->dynamic_topology && own->stage != STAGE_TESSELLATION)
        sequence_add(sequence, STEP_TOPOLOGY, 0)->step.topology = pipeline->topology;
    if (pipeline->dynamic_restart)
        sequence_add(sequence, STEP_RESTART, 0);
    if (pipeline->dynamic_patch_points)
        sequence_add(sequence, STEP_PATCH_POINTS, 0)->step.patch_points = 3;
    add_plain_binds(sequence, pipeline, import->layouts[pipeline->layout]);
    sequence_add(sequence, STEP_DRAW, 0)->step.draw = (struct draw){
        .record_count = 1, .records = {{MAX(PLAIN_VERTICES, pipeline->more_patch_points + 1), PLAIN_INSTANCES}}};
}

void draws_add_plain(struct draws *draws, bool is_archive)
{
    struct import *import = draws->import;
    for (uint32_t i = 0; i < import->pipeline_count; i++) {
        const struct app_pipeline *own = &import->pipelines[i];
        struct sequence sequence = {0};
        char where[48];
        char subject[sizeof import->notes->subject];
        if (own->is_drawn || own->is_library || own->pipeline.build == BUILD_OBJECTS)
            continue;
        print_to(where, sizeof where, is_archive ? "hash %016" PRIx64 : "call %" PRIu64, own->call);
        print_to(subject, sizeof subject, "pipelines with %s",
                 own->obstacle ? own->obstacle : "dynamic vertex input, and no draw to show it");
        if (own->obstacle || own->pipeline.layout == NONE) {
            import_note(import, subject, "%s", where)->count += import->pipeline_uses[i] - 1;
            continue;
        }
        make_plain_sequence(import, i, &sequence);
        const uint64_t outcome = make_case(draws, (struct build_request){import, &sequence}, where, false);
        if (outcome < MAX_IMPORTED_CASES)
            import->cases[outcome].pipelines += import->pipeline_uses[i];
        sequence_clear(&sequence);
    }
}

void draws_free(struct draws *draws)
{
    id_map_free(&draws->outcomes);
    free(draws->c);
}
