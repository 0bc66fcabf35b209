#include "runner/program/checks.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/model/tags.h"
#include "common/model/unroll.h"
#include "common/util/hash.h"
#include "expected/disputed.h"
#include "expected/ranges.h"
#include "expected/reference.h"
#include "generators/readback/cells.h"
#include "generators/readback/plan.h"
#include "runner/program/listing.h"

enum { PIXEL_WORDS = 4, ROW_WORDS = PIXEL_WORDS * COLOR_WIDTH, LONG_SPAN = 16 };

/* Where a value's ranges lie in their table. A value that must be exact has none. */
struct span {
    uint32_t first;
    uint32_t count;
    uint64_t hash;
};

struct tables {
    const struct checks_request *request;
    const struct observation *observation;
    struct readback_plan plan;
    uint32_t first_records[MAX_UNROLLED_STEPS]; /* by observed draw */
    uint32_t record_count;
    uint32_t word_count;
    uint32_t range_count;
    uint32_t place_count;
    uint32_t move_count;
    uint32_t long_span_count;
    struct span *long_spans;
    struct text records, values, ranges, windows, places, moves;
};

static bool make_plan(const struct checks_request *request, struct readback_plan *plan)
{
    char reason[256];
    return request->c->pipeline_count &&
           readback_plan(request->c, request->profile, request->readback, plan, reason, sizeof reason);
}

bool checks_can_be_written(const struct checks_request *request, char *reason, size_t size)
{
    struct readback_plan *plan = readback_plan_create();
    uint64_t words = 0;
    for (uint32_t i = make_plan(request, plan) ? 0 : NONE; i < request->c->step_count; i++)
        if (request->c->steps[i].kind == STEP_DRAW)
            words += plan->draws[i].invocations * plan->draws[i].record_words;
    free(plan);
    print_to(reason, size, "needs %" PRIu64 " values, and the limit of a program is %d; shrink the case first", words,
             MAX_PROGRAM_VALUES);
    return words <= MAX_PROGRAM_VALUES;
}

/* Many values outside their range may be any of the same thousands, so each set of ranges is written once. */
static struct span add_ranges(struct tables *tables, const struct fetch *fetch, struct invocation invocation)
{
    struct ranges ranges = {0};
    ranges_find(&ranges, fetch, invocation, tables->request->strict);
    struct span span = {tables->range_count,
                        ranges.count != 1 || ranges.items->low != ranges.items->high ? ranges.count : 0};
    for (uint32_t i = 0; i < span.count; i++)
        span.hash = hash_pair(hash_pair(span.hash, ranges.items[i].low), ranges.items[i].high);
    const struct span *known = tables->long_spans;
    while (known < tables->long_spans + tables->long_span_count && known->hash != span.hash)
        known++;
    const bool is_new = known == tables->long_spans + tables->long_span_count;
    span = is_new ? span : *known;
    for (const struct range *range = ranges.items; is_new && range < ranges.items + span.count; range++) {
        text_printf(&tables->ranges, "%s{0x%" PRIx64, tables->range_count++ % 6 ? "" : "\n    ", range->low);
        text_printf(&tables->ranges, ",%" PRIu64 "},", range->high - range->low);
    }
    if (is_new && span.count >= LONG_SPAN) {
        tables->long_spans = grow(tables->long_spans, tables->long_span_count, sizeof span);
        tables->long_spans[tables->long_span_count++] = span;
    }
    free(ranges.items);
    return span;
}

static void add_value(struct tables *tables, const struct value *value, uint64_t expected, struct span span)
{
    text_printf(&tables->values, "    {%u, \"", tables->record_count);
    if (value->source == VALUE_INPUT)
        text_printf(&tables->values, "location %u.%c", value->location, "xyzw"[value->channel]);
    else
        text_append(&tables->values, value_sources[value->source].name);
    text_printf(&tables->values, "\", %u, %u, 0x%" PRIx64 ", %u, %u},\n", value->word,
                scalar_bits(value->type) == 64 ? 2 : 1, expected, span.count ? span.first : 0, span.count);
}

static void add_batch(const struct batch *batch, void *user)
{
    struct tables *tables = user;
    const struct draw_plan *plan = &tables->plan.draws[batch->step];
    const uint8_t *hidden = tables->observation->draws[batch->draw].may_be_hidden;
    struct span shared[MAX_VALUES] = {0};
    struct routes routes;
    capture_routes(plan->capture, plan->shader, &routes);
    if (!batch->first_invocation)
        tables->first_records[batch->draw] = tables->record_count;
    for (uint64_t i = 0; i < batch_size(batch); i++, tables->record_count++, tables->word_count += routes.words) {
        const struct invocation invocation = batch_invocation(batch, i);
        uint32_t record[2 * MAX_VALUES] = {0};
        for (uint32_t j = 0; j < batch->layout->value_count; j++) {
            const struct value *value = &batch->layout->values[j];
            const uint64_t expected = fetch_expected(&batch->fetches[j], invocation);
            const bool is_shared = ranges_are_shared(&batch->fetches[j], invocation);
            const struct span span =
                is_shared && shared[j].count ? shared[j] : add_ranges(tables, &batch->fetches[j], invocation);
            shared[j] = is_shared ? span : shared[j];
            add_value(tables, value, expected, span);
            memcpy(&record[value->word], &expected, scalar_bits(value->type) == 64 ? 8 : 4);
        }
        text_printf(&tables->records, "    {%u, %u, %u, %u, %u, %d, 0x%x},\n",
                    unroll_origin(tables->request->c, batch->step) + 1, invocation.vertex, invocation.instance,
                    tables->word_count, routes.words, hidden && hidden[batch->first_invocation + i],
                    plan->capture->raster == RASTER_BANKS ? routes_allowed_banks(&routes, record) : 0xffff);
    }
}

static uint32_t place_of(const struct draw_plan *plan, const struct draw_constants *constants, uint32_t slot,
                         uint32_t invocation)
{
    const uint32_t words = capture_words(plan->capture, plan->record_words);
    const uint32_t pixel = constants->column + slot;
    switch (plan->capture->raster) {
    case RASTER_POINTS:
        return pixel * PIXEL_WORDS;
    case RASTER_BANKS:
        return pixel / BANK_WIDTH * ROW_WORDS + pixel % BANK_WIDTH * PIXEL_WORDS;
    case RASTER_CELLS: {
        const struct cell cell = cells_find(plan, constants->arrangement, slot);
        return CELL_SIZE * (cell.row * ROW_WORDS + cell.column * PIXEL_WORDS);
    }
    default:
        return capture_is_in_order(plan->capture) ? invocation * words
                                                  : (plan->capture->keyed ? 0 : constants->base) + slot * words;
    }
}

static void add_places(struct tables *tables, const struct draw_plan *plan, const struct draw_constants *constants)
{
    uint32_t invocation = 0;
    for (struct walk walk = {plan}; walk_next(&walk);) {
        for (uint32_t i = 0; i < walk.vertices.count; i++, invocation++) {
            const uint32_t slot =
                capture_is_in_order(plan->capture) ? 0 : slot_of(plan, walk.vertices.indices[i], walk.instance);
            text_printf(&tables->places, "%s%u,", tables->place_count++ % 12 ? " " : "\n    ",
                        place_of(plan, constants, slot, invocation));
        }
    }
}

static void add_move(struct tables *tables, uint32_t from, uint32_t to, uint32_t shift)
{
    text_printf(&tables->moves, "%s{%u, %u, %u},", tables->move_count++ % 8 ? " " : "\n    ", from, to, shift);
}

static void add_moves(struct tables *tables, const struct draw_plan *plan, uint32_t window)
{
    const uint32_t width = capture_words(plan->capture, plan->record_words);
    struct routes routes;
    capture_routes(plan->capture, plan->shader, &routes);
    for (uint32_t i = 0; i < width && window * width + i < routes.passed_count; i++)
        add_move(tables, i, routes.passed[window * width + i], 0);
    if (window / DEPTH_PIECES < routes.carried_count)
        add_move(tables, PIXEL_WORDS - 1, routes.carried[window / DEPTH_PIECES], window % DEPTH_PIECES * DEPTH_BITS);
}

static void add_window(struct tables *tables, uint32_t run, uint32_t draw, struct execution_walk execution)
{
    const uint32_t step = execution.step;
    const struct draw_plan again = slots_plan_again(&tables->plan.draws[step]);
    const struct draw_plan *plan = execution.is_again ? &again : &tables->plan.draws[step];
    const struct draw_constants constants = readback_constants(&tables->plan, step, run);
    const enum raster raster = plan->capture->raster;
    const uint32_t first_move = tables->move_count;
    if (constants.window >= plan->windows || run / tables->plan.windows >= plan->arrangements)
        return;
    add_moves(tables, plan, constants.window);
    text_printf(&tables->windows,
                "    {.run = %u, .draw = %u, .step = %u, .first_record = %u, .records = %" PRIu64
                ", .first_place = %u, .first_move = %u, .moves = %u,\n",
                run, draw, unroll_origin(tables->request->c, step) + 1, tables->first_records[draw], plan->invocations,
                tables->place_count, first_move, tables->move_count - first_move);
    text_printf(&tables->windows,
                "     .start = %" PRIu64 ", .words = %" PRIu64
                ", .width = %u, .is_whole = %d, .across = %d, .down = %d, .apart = %d",
                plan->first_word, plan->words, raster ? PIXEL_WORDS : capture_words(plan->capture, plan->record_words),
                tables->plan.readback != READBACK_STORAGE && !plan->capture->is_packed,
                raster == RASTER_BANKS   ? BANKS
                : raster == RASTER_CELLS ? CELL_SIZE
                                         : 1,
                raster == RASTER_CELLS ? CELL_SIZE : 1,
                raster == RASTER_BANKS ? BANK_WIDTH * PIXEL_WORDS : PIXEL_WORDS);
    if (plan->capture->keyed)
        text_printf(&tables->windows, ",\n     .vertices = {%u, %u, %u}, .instances = {%u, %u, %u}",
                    constants.vertices.first, constants.vertices.span, constants.vertices.modulus,
                    constants.instances.first, constants.instances.span, constants.instances.modulus);
    text_append(&tables->windows, "},\n");
    add_places(tables, plan, &constants);
}

static void write_table(struct text *out, const char *comment, const char *declaration, struct text *rows,
                        const char *end)
{
    text_printf(out, "/* %s */\nstatic const %s[] = {%s%s%s    %s};\n", comment, declaration,
                *text_string(rows) == '\n' ? "" : "\n", text_string(rows), *text_string(rows) == '\n' ? "\n" : "", end);
    text_free(rows);
}

void checks_write(const struct checks_request *request, const struct observation *observation, struct text *out)
{
    const struct test_case *c = request->c;
    struct tables *tables = allocate(1, sizeof *tables);
    tables->request = request;
    tables->observation = observation;
    const bool draws = observation && observation->draw_count && make_plan(request, &tables->plan);
    if (draws && listing_write(c, request->profile, &tables->plan, observation, request->strict, out)) {
        free(tables);
        return;
    }
    if (draws)
        reference_run(c, request->profile, observation, add_batch, tables);
    for (uint32_t run = 0; draws && run < tables->plan.runs; run++) {
        uint32_t draw = 0;
        for (struct execution_walk walk = {0}; case_next_execution(c, &walk);)
            if (step_is_observed(&c->steps[walk.step]))
                add_window(tables, run, draw++, walk);
    }
    text_printf(
        out,
        CHECKS_TABLES
        " = %u, WORDS = %u, ROW_WORDS = %d, COPIES_MUST_AGREE = %d, IS_DISPUTED = %d };\n#define POISON 0x%xU\n",
        tables->record_count, tables->word_count, ROW_WORDS, !case_has_free_values(c), case_is_disputed(c), POISON);
    write_table(out, "step, vertex, instance, first word, words, whether it may be hidden, its banks",
                "struct record records", &tables->records, "{0}");
    write_table(out, "record, what, word, words, the ideal bits, and the ranges of all that are allowed",
                "struct value values", &tables->values, "{0}");
    write_table(out, "the lowest, and how many more there are", "struct range ranges", &tables->ranges, "{0}");
    write_table(out, "Each run of the case brings back some words of each record.", "struct window windows",
                &tables->windows, "{0}");
    write_table(out, "by window and record", "uint32_t places", &tables->places, "0");
    write_table(out, "from, to, shift", "struct move moves", &tables->moves, "{0}");
    struct text steps = {0};
    bool *is_undefined = allocate(c->step_count + 1, sizeof *is_undefined);
    for (uint32_t i = disputed_find_index_steps(c, is_undefined) ? 0 : NONE; i < c->step_count; i++)
        if (is_undefined[i])
            text_printf(&steps, "    %u,\n", unroll_origin(c, i) + 1);
    write_table(out, "Draws with an index outside its range, which need not read as 0.", "uint32_t doubtful_steps",
                &steps, "0");
    free(is_undefined);
    free(tables->long_spans);
    free(tables);
}
