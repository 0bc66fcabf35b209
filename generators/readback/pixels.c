#include "generators/readback/pixels.h"

#include <stdlib.h>
#include <string.h>

#include "generators/readback/cells.h"

/* A pixel that holds a depth cannot be taken for poison, so it is known when such a point is lost. */
enum { PIXEL_WORDS = 4, LOST = 1 << BANKS };

/* The pixels of one slot. */
struct sighting {
    bool written;
    const uint32_t *words; /* of the last that was written */
    uint8_t banks;         /* a bit for each that has the point */
    bool differ;
};

static bool look_at(const struct pixels *pixels, uint32_t x, uint32_t y, struct sighting *sighting)
{
    const uint32_t *words = pixels->words + ((size_t)y * COLOR_WIDTH + x) * PIXEL_WORDS;
    const uint32_t poison = pixels->poison;
    if (words[0] == poison && words[1] == poison && words[2] == poison && words[3] == poison)
        return false;
    sighting->differ |= sighting->words && memcmp(sighting->words, words, PIXEL_WORDS * sizeof *words) != 0;
    sighting->written = true;
    sighting->words = words;
    return true;
}

static void look_in_cell(const struct pixels *pixels, uint32_t slot, enum half half, struct sighting *sighting)
{
    const struct cell cell = cells_find(pixels->plan, pixels->constants.arrangement, slot);
    const uint32_t left = cell.column * CELL_SIZE + (half == HALF_RIGHT ? COLOR_WIDTH / 2 : 0);
    for (uint32_t i = 0; i < CELL_SIZE * CELL_SIZE; i++)
        look_at(pixels, left + i % CELL_SIZE, cell.row * CELL_SIZE + i / CELL_SIZE, sighting);
}

static struct sighting look_for(const struct pixels *pixels, uint32_t slot)
{
    const enum raster raster = pixels->plan->capture->raster;
    struct sighting sighting = {0};
    const uint32_t pixel = pixels->constants.column + slot;
    if (raster == RASTER_POINTS) {
        look_at(pixels, pixel % COLOR_WIDTH, pixel / COLOR_WIDTH, &sighting);
    } else if (raster == RASTER_BANKS) {
        for (uint32_t bank = 0; bank < BANKS; bank++)
            if (look_at(pixels, bank * BANK_WIDTH + pixel % BANK_WIDTH, pixel / BANK_WIDTH, &sighting))
                sighting.banks |= (uint8_t)(1U << bank);
    } else {
        look_in_cell(pixels, slot, HALF_LEFT, &sighting);
    }
    return sighting;
}

static void take_window(const struct pixels *pixels, const struct routes *routes, const uint32_t *words,
                        uint32_t *record)
{
    const uint32_t window = pixels->constants.window;
    const uint32_t width = pixels->plan->capture->window_words;
    for (uint32_t i = 0; i < width && window * width + i < routes->passed_count; i++)
        record[routes->passed[window * width + i]] = words[i];
    if (window / DEPTH_PIECES < routes->carried_count) {
        uint32_t *word = &record[routes->carried[window / DEPTH_PIECES]];
        *word = (window % DEPTH_PIECES ? *word : 0) | words[3] << window % DEPTH_PIECES * DEPTH_BITS;
    }
}

/* Until the last window, a point's mark holds the banks that it was seen in. Afterwards it is 0: no point may hide. */
static void judge_banks(const struct pixels *pixels, const struct routes *routes, struct observed_draw *observed)
{
    uint32_t *record = observed->words;
    uint8_t *mark = observed->may_be_hidden;
    for (struct walk walk = {pixels->plan}; walk_next(&walk);) {
        for (uint32_t i = 0; i < walk.vertices.count; i++, record += routes->words, *mark++ = 0) {
            for (uint32_t word = 0; *mark & LOST && word < routes->words; word++)
                record[word] = pixels->poison;
            if (!(*mark & LOST) && *mark & ~routes_allowed_banks(routes, record) && !observed->misplaced++) {
                observed->misplaced_vertex = walk.vertices.indices[i];
                observed->misplaced_instance = walk.instance;
            }
        }
    }
}

static void start_records(const struct pixels *pixels, struct observed_draw *observed)
{
    const struct draw_plan *plan = pixels->plan;
    bool *sure = plan->capture->raster == RASTER_CELLS ? cells_sure_slots(plan) : NULL;
    uint8_t *mark = memset(observed->may_be_hidden, 0, (size_t)plan->invocations);
    for (uint64_t i = 0; i < plan->invocations * plan->record_words; i++)
        observed->words[i] = pixels->poison;
    for (struct walk walk = {plan}; sure && walk_next(&walk);)
        for (uint32_t i = 0; i < walk.vertices.count; i++)
            *mark++ = !sure[slot_of(plan, walk.vertices.indices[i], walk.instance)];
    free(sure);
}

/* By slot, from the records that the runs before have brought. */
static uint8_t *find_halves(const struct pixels *pixels, const struct routes *routes, const uint32_t *record)
{
    uint8_t *halves = memset(allocate(pixels->constants.stray + 1, 1), HALF_UNKNOWN, pixels->constants.stray + 1);
    for (struct walk walk = {pixels->plan}; walk_next(&walk);) {
        for (uint32_t i = 0, hash = 0; i < walk.vertices.count; i++, record += routes->words) {
            bool is_whole = true;
            for (uint32_t word = 0; word < routes->words; word++)
                is_whole &= record[word] != pixels->poison;
            if (is_whole && routes_hash(routes, record, &hash))
                halves[slot_of(pixels->plan, walk.vertices.indices[i], walk.instance)] =
                    hash & pixels->constants.steering ? HALF_RIGHT : HALF_LEFT;
        }
    }
    return halves;
}

/* Where triangles are culled or steered, it matters in which runs a vertex shows, and not only that it does. */
static void count_lost(const struct pixels *pixels, const uint8_t *halves, uint64_t *lost,
                       struct observed_draw *observed)
{
    bool *sure = cells_sure_in_run(pixels->plan, pixels->constants.arrangement, halves);
    for (struct walk walk = {pixels->plan}; walk_next(&walk);) {
        for (uint32_t i = 0; i < walk.vertices.count; i++) {
            const uint32_t slot = slot_of(pixels->plan, walk.vertices.indices[i], walk.instance);
            struct sighting sighting = {.written = !sure[slot]};
            if (sure[slot])
                look_in_cell(pixels, slot, halves ? (enum half)halves[slot] : HALF_LEFT, &sighting);
            sure[slot] = false;
            if (!sighting.written && !observed->misplaced && !observed->wrongly_culled) {
                observed->misplaced_vertex = walk.vertices.indices[i];
                observed->misplaced_instance = walk.instance;
            }
            *lost += !sighting.written;
        }
    }
    free(sure);
}

void pixels_judge_steered(const struct pixels *pixels, struct observed_draw *observed)
{
    struct routes routes;
    capture_routes(pixels->plan->capture, pixels->plan->shader, &routes);
    uint8_t *halves = find_halves(pixels, &routes, observed->words);
    count_lost(pixels, halves, &observed->misplaced, observed);
    free(halves);
}

void pixels_gather(const struct pixels *pixels, struct observed_draw *observed)
{
    const struct draw_plan *plan = pixels->plan;
    const bool banked = plan->capture->raster == RASTER_BANKS;
    struct routes routes;
    capture_routes(plan->capture, plan->shader, &routes);
    if (pixels->first_run)
        start_records(pixels, observed);
    bool *drawn = allocate(plan->constants.stray + 1, sizeof *drawn);
    size_t invocation = 0;
    for (struct walk walk = {plan}; walk_next(&walk);) {
        for (uint32_t i = 0; i < walk.vertices.count; i++, invocation++) {
            const uint32_t slot = slot_of(plan, walk.vertices.indices[i], walk.instance);
            const struct sighting sighting = look_for(pixels, slot);
            drawn[slot] = true;
            observed->copies_differ |= sighting.differ;
            if (sighting.written)
                take_window(pixels, &routes, sighting.words, observed->words + invocation * routes.words);
            if (banked)
                observed->may_be_hidden[invocation] |=
                    sighting.written || !plan->capture->carries ? sighting.banks : (uint8_t)LOST;
        }
    }
    for (uint32_t slot = 0; slot <= plan->constants.stray; slot++)
        observed->overran |= !drawn[slot] && look_for(pixels, slot).written;
    free(drawn);
    if (plan->capture->raster == RASTER_CELLS && plan->pipeline->cull_mode && !pixels->constants.window)
        count_lost(pixels, NULL, &observed->wrongly_culled, observed);
    if (banked && pixels->constants.window + 1 == plan->windows)
        judge_banks(pixels, &routes, observed);
}
