/* A driver skips work when it believes that state has not changed. Every short sequence of commands tries that belief.
 */
#include "common/util/hash.h"
#include "suite/catalog/families.h"
#include "suite/history/kinds.h"
#include "suite/history/scopes.h"
#include "suite/history/walk.h"

enum { LENGTH = 3, SEQUENCES_OF_A_CASE = 1000, LONG_SEQUENCES = 300, LONGEST = 9, LONG_CASES = 2 };

/* These need a feature or a compile, so a case has few of them. The rarest come last. */
static const enum move costly[] = {MOVE_BIND_STRIDE,   MOVE_INPUT_FORMAT,   MOVE_INPUT_OFFSET,
                                   MOVE_INPUT_BINDING, MOVE_INPUT_LOCATION, MOVE_INPUT_STRIDE,
                                   MOVE_INPUT_RATE,    MOVE_INPUT_DIVISOR,  MOVE_CONDITION};

static uint32_t costly_bit(enum move move)
{
    for (uint32_t i = 0; i < COUNT_OF(costly); i++)
        if (costly[i] == move)
            return 1U << i;
    return 0;
}

/* The moves of the path that are cheap, or in this set of costly ones. */
static uint32_t find_moves(enum path path, uint32_t set, enum move *moves)
{
    uint32_t count = 0;
    for (enum move move = 0; move < MOVE_COUNT; move++)
        if (move_is_on_path(move, path) && !(costly_bit(move) & ~set))
            moves[count++] = move;
    return count;
}

/* Makes one case's share of the sequences, which come in the order of their sets of costly moves. */
static void walk(enum path path, uint32_t first, struct history *history)
{
    uint32_t number = 0;
    for (uint32_t set = 0; set < 1U << COUNT_OF(costly); set++) {
        enum move moves[MOVE_COUNT];
        uint32_t bits[MOVE_COUNT];
        uint32_t members = 0;
        for (uint32_t rest = set; rest; rest &= rest - 1)
            members++;
        const uint32_t count = members <= LENGTH ? find_moves(path, set, moves) : 0;
        for (uint32_t i = 0; i < count; i++)
            bits[i] = costly_bit(moves[i]);
        for (uint32_t i = 0; i < count * count * count; i++) {
            const uint32_t run[LENGTH] = {i / count / count, i / count % count, i % count};
            if ((bits[run[0]] | bits[run[1]] | bits[run[2]]) != set || number++ - first >= SEQUENCES_OF_A_CASE)
                continue;
            for (uint32_t j = 0; j < LENGTH; j++)
                history_move(history, moves[run[j]]);
            history_draw(history);
        }
    }
}

static void three_commands(struct scene *scene, uint32_t first)
{
    case_describe(scene->c, "Sequences of three state commands between two draws, from number %u of this path's.",
                  first);
    struct history history = history_open(scene);
    walk(scene->path, first, &history);
    history_close(&history);
}

static void longer(struct scene *scene)
{
    struct rng rng = scene_rng(scene);
    enum move moves[MOVE_COUNT];
    const uint32_t set = 1U | 2U << rng_below(&rng, 3) | 16U << rng_below(&rng, 3);
    const uint32_t count = find_moves(scene->path, set, moves);
    case_describe(scene->c, "Random sequences of 4 to %d state commands between two draws.", LONGEST);
    struct history history = history_open(scene);
    for (uint32_t i = 0; i < LONG_SEQUENCES; i++) {
        for (uint32_t length = LENGTH + 1 + rng_below(&rng, LONGEST - LENGTH); length > 0; length--)
            history_move(&history, moves[rng_below(&rng, count)]);
        history_draw(&history);
    }
    history_close(&history);
}

void family_history(struct suite *suite)
{
    struct scene *scene = NULL;
    history_offer_scopes(suite);
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        enum move moves[MOVE_COUNT];
        const uint32_t count = find_moves(path, UINT32_MAX, moves);
        for (uint32_t first = 0; first < count * count * count; first += SEQUENCES_OF_A_CASE)
            if ((scene = suite_case(suite, path, "three.%02u", first / SEQUENCES_OF_A_CASE)))
                three_commands(scene, first);
        for (uint32_t i = 0; i < LONG_CASES; i++)
            if ((scene = suite_case(suite, path, "longer.%u", i)))
                longer(scene);
    }
    history_offer_kinds(suite);
}
