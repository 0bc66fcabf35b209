#include "suite/catalog/properties.h"

#include <stdlib.h>
#include <string.h>

#include "common/coverage/contents.h"
#include "common/model/part_rows.h"
#include "common/model/step_rows.h"
#include "common/util/hash.h"

enum {
    MAX_ATOMS = 768,
    ATOM_WORDS = MAX_ATOMS / 64,
    ATOM_SLOTS = 4 * MAX_ATOMS,
    STRING_SLOTS = 1 << 14,
    MAX_CLASSES = 40,
    /* A driver that forgets one change is saved by any other that comes with it. */
    MAX_CHANGES = 4,
};

/* An atom is a fact with its number reduced to a coarse class. Pairs are made of atoms. */
struct atom_set {
    uint64_t words[ATOM_WORDS];
};

/* The facts of one fetch or draw that a later one is compared with. */
struct snapshot {
    const struct step *step;
    uint32_t count;
    struct setting {
        uint64_t subject;
        uint64_t value;
        bool is_number;
    } settings[MAX_FACTS];
};

struct change {
    struct setting from;
    struct setting to;
};

/* The distinct subjects that differ between two draws. `count` goes on past the array's end. */
struct changes {
    uint32_t count;
    struct change items[MAX_CHANGES];
};

struct property_finder {
    property_visitor *visit;
    void *user;
    struct {
        const char *string;
        uint64_t hash;
    } strings[STRING_SLOTS];
    uint32_t atom_count;
    uint64_t atom_keys[MAX_ATOMS];
    uint32_t atom_cases[MAX_ATOMS];
    uint16_t atom_slots[ATOM_SLOTS]; /* an atom's number, plus 1 */

    /* Of the current case. */
    const struct test_case *c;
    enum path path;
    struct atom_set partners[MAX_ATOMS];
    const struct step *step; /* the current draw */
    const struct step *previous_step;
    struct atom_set draw_atoms;
    struct snapshot draw;
    struct snapshot fetches[MAX_LOCATIONS];
    struct changes draw_changes;
    struct changes fetch_changes;
};

struct property_finder *property_finder_create(property_visitor *visit, void *user)
{
    struct property_finder *finder = allocate(1, sizeof *finder);
    finder->visit = visit;
    finder->user = user;
    return finder;
}

void property_finder_destroy(struct property_finder *finder)
{
    free(finder);
}

static void found(const struct property_finder *finder, enum property_kind kind, uint64_t key)
{
    finder->visit((struct property){kind, hash_pair(key, kind)}, finder->user);
}

static void found_on_path(const struct property_finder *finder, enum property_kind kind, uint64_t key)
{
    found(finder, kind, key);
    found(finder, kind == PROPERTY_SETTING || kind == PROPERTY_NUMBER ? PROPERTY_VALUE_ON_PATH : kind,
          hash_pair(key, finder->path));
}

/* The strings of facts never move, so each is hashed only once. */
static uint64_t hash_of(struct property_finder *finder, const char *string)
{
    const uint64_t slot = hash_mix((uintptr_t)string) % STRING_SLOTS;
    if (finder->strings[slot].string != string) {
        finder->strings[slot].string = string;
        finder->strings[slot].hash = hash_string(string);
    }
    return finder->strings[slot].hash;
}

static uint64_t subject_of(struct property_finder *finder, const struct fact *fact)
{
    return hash_of(finder, fact->line) * 3 + hash_of(finder, fact->key);
}

/* The classes of a number. A field that is too narrow fails for every number past its end, so sizes are cumulative. */
enum number_class {
    CLASS_ANY,
    CLASS_ZERO,
    CLASS_NEGATIVE,
    CLASS_NOT_BY_4,
    CLASS_ODD,
    CLASS_ONE,
    CLASS_POWER_OF_TWO,                       /* plus a quarter of the exponent */
    CLASS_ALL_ONES = CLASS_POWER_OF_TWO + 16, /* plus the number of bits */
    CLASS_AT_LEAST = CLASS_ALL_ONES + 64      /* plus the exponent */
};

static uint32_t classify(int64_t number, bool is_coarse, uint32_t classes[MAX_CLASSES])
{
    static const uint32_t fine[] = {1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 20, 24, 28, 31, 32};
    static const uint32_t coarse[] = {4, 8, 16};
    const uint64_t size = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    const uint32_t *exponents = is_coarse ? coarse : fine;
    uint32_t count = 0;
    classes[count++] = !number ? CLASS_ZERO : number < 0 ? CLASS_NEGATIVE : CLASS_ANY;
    for (uint32_t i = 0; i < (is_coarse ? COUNT_OF(coarse) : COUNT_OF(fine)) && size >> exponents[i]; i++)
        classes[count++] = CLASS_AT_LEAST + exponents[i] + (number < 0 ? 64 : 0);
    if (is_coarse || !number)
        return count;
    if (size % 4)
        classes[count++] = size % 2 ? CLASS_ODD : CLASS_NOT_BY_4;
    if (!(size & (size - 1)))
        classes[count++] = size == 1 ? CLASS_ONE : CLASS_POWER_OF_TWO + (bit_length(size) - 1) / 4;
    else if (!(size & (size + 1)))
        classes[count++] = CLASS_ALL_ONES + bit_length(size) % 64;
    return count;
}

/* Returns how many keys the fact has: one for a word, and one for each class of a number. */
static uint32_t keys_of(struct property_finder *finder, const struct fact *fact, bool is_coarse,
                        uint64_t keys[MAX_CLASSES])
{
    uint32_t classes[MAX_CLASSES];
    if (fact->is_default || (fact->source == FACT_REFERENCE && !fact->word))
        return 0;
    const uint64_t subject = subject_of(finder, fact);
    if (fact->word) {
        *keys = hash_pair(subject, hash_of(finder, fact->word));
        return 1;
    }
    const uint32_t count = classify(fact->number, is_coarse, classes);
    for (uint32_t i = 0; i < count; i++)
        keys[i] = hash_pair(subject, classes[i]);
    return count;
}

/* A format or a type is one of hundreds, so its details stand for it in pairs. */
static bool has_details(const struct fact *fact)
{
    return fact->source == FACT_FIELD && (strcmp(fact->key, "format") == 0 || strcmp(fact->key, "type") == 0);
}

static void find_values(struct property_finder *finder, const struct facts *facts)
{
    uint64_t keys[MAX_CLASSES];
    for (const struct fact *fact = facts->items; fact < facts->items + facts->count; fact++)
        for (uint32_t i = keys_of(finder, fact, false, keys); i-- > 0;)
            found_on_path(finder, fact->word && !has_details(fact) ? PROPERTY_SETTING : PROPERTY_NUMBER, keys[i]);
}

/* These lines only make the bytes that are fetched. */
static bool is_data(const char *line)
{
    return line == fill_table.word || line == buffer_table.word;
}

/* What these lines say counts only where a draw fetches through it. */
static bool is_seen_in_fetches(const char *line)
{
    return line == options_table.word || line == pipeline_table.word || line == binding_table.word ||
           line == attribute_table.word;
}

static void find_in_line(const struct facts *line, void *user)
{
    struct property_finder *finder = user;
    uint64_t keys[MAX_FACTS + MAX_CLASSES];
    uint32_t count = 0;
    if (!line->count || is_data(line->items->line))
        return;
    if (!is_seen_in_fetches(line->items->line))
        find_values(finder, line);
    for (const struct fact *fact = line->items; fact < line->items + line->count && count < MAX_FACTS; fact++) {
        const uint32_t earlier = count;
        count += fact->source == FACT_LINE ? 0 : keys_of(finder, fact, true, keys + count);
        for (uint32_t a = 0; a < earlier; a++)
            for (uint32_t b = earlier; b < count; b++)
                found(finder, PROPERTY_LINE_PAIR, keys[a] + keys[b]);
    }
}

static void add_atom(struct property_finder *finder, uint64_t key, struct atom_set *set)
{
    uint64_t slot = key % ATOM_SLOTS;
    while (finder->atom_slots[slot] && finder->atom_keys[finder->atom_slots[slot] - 1] != key)
        slot = (slot + 1) % ATOM_SLOTS;
    if (!finder->atom_slots[slot]) {
        if (finder->atom_count == MAX_ATOMS)
            fatal("the cases have more than %d atoms", MAX_ATOMS);
        finder->atom_keys[finder->atom_count++] = key;
        finder->atom_slots[slot] = (uint16_t)finder->atom_count;
    }
    const uint32_t atom = finder->atom_slots[slot] - 1U;
    set->words[atom / 64] |= UINT64_C(1) << atom % 64;
}

/* The factors have classes for the numbers that matter in pairs. */
static bool is_atom(const struct fact *fact)
{
    return !fact->is_default && !has_details(fact) &&
           (fact->word || (fact->source == FACT_FACTOR && fact->number >= 16));
}

static void add_atoms(struct property_finder *finder, const struct facts *facts, struct atom_set *set)
{
    uint64_t keys[MAX_CLASSES];
    for (const struct fact *fact = facts->items; fact < facts->items + facts->count; fact++)
        for (uint32_t i = !is_atom(fact) ? 0 : keys_of(finder, fact, true, keys); i-- > 0;)
            add_atom(finder, keys[i], set);
}

/* The next atom of the set from `atom` on, or MAX_ATOMS. */
static uint32_t next_atom(const struct atom_set *set, uint32_t atom)
{
    while (atom < MAX_ATOMS && !(set->words[atom / 64] >> atom % 64 & 1))
        atom = set->words[atom / 64] >> atom % 64 ? atom + 1 : (atom | 63) + 1;
    return atom;
}

static void note_change(struct changes *changes, struct setting from, struct setting to)
{
    for (uint32_t i = 0; i < MIN(changes->count, MAX_CHANGES); i++)
        if (changes->items[i].to.subject == to.subject)
            return;
    if (changes->count++ < MAX_CHANGES)
        changes->items[changes->count - 1] = (struct change){from, to};
}

/* A field that is not given has the value that no word and no number has. */
static struct setting find_setting(const struct snapshot *snapshot, uint32_t guess, uint64_t subject)
{
    for (uint32_t i = 0; i < snapshot->count; i++)
        if (snapshot->settings[(guess + i) % snapshot->count].subject == subject)
            return snapshot->settings[(guess + i) % snapshot->count];
    return (struct setting){subject, UINT64_MAX};
}

/* Replaces the snapshot with these facts, and notes how they differ from it. */
static void compare(struct property_finder *finder, const struct facts *facts, struct snapshot *old,
                    struct changes *changes)
{
    struct snapshot new;
    new.step = finder->step;
    new.count = 0;
    for (const struct fact *fact = facts->items; fact < facts->items + facts->count; fact++)
        if (fact->source != FACT_FACTOR && !has_details(fact))
            new.settings[new.count++] = (struct setting){
                subject_of(finder, fact),
                fact->word ? hash_of(finder, fact->word) + fact->is_default : (uint64_t)fact->number, !fact->word};
    const struct setting location = {hash_of(finder, "location"), 1};
    if (finder->previous_step && old->step != finder->previous_step)
        note_change(changes, (struct setting){location.subject}, location);
    const bool is_comparable = finder->previous_step && old->step == finder->previous_step && new.count && old->count;
    for (uint32_t i = 0; is_comparable && i < MAX(new.count, old->count); i++) {
        const uint64_t subjects[] = {new.settings[i % new.count].subject, old->settings[i % old->count].subject};
        for (uint32_t side = 0; side < (subjects[0] == subjects[1] ? 1U : 2U); side++) {
            const struct setting from = find_setting(old, i, subjects[side]);
            const struct setting to = find_setting(&new, i, subjects[side]);
            if (from.value != to.value)
                note_change(changes, from, to);
        }
    }
    old->step = new.step;
    old->count = new.count;
    memcpy(old->settings, new.settings, new.count * sizeof *new.settings);
}

/* Drivers have separate code for 0, 1, a power of two and any other number. */
static uint64_t class_of_setting(struct setting setting)
{
    return !setting.is_number || setting.value < 2 ? setting.value : setting.value & (setting.value - 1) ? 3 : 2;
}

static void find_in_changes(struct property_finder *finder)
{
    const struct changes *changes = finder->fetch_changes.count ? &finder->fetch_changes : &finder->draw_changes;
    uint64_t all = 0;
    uint64_t commands = 0;
    if (!finder->previous_step || changes->count > MAX_CHANGES)
        return;
    for (const struct change *change = changes->items; change < changes->items + changes->count; change++)
        all += change->to.subject;
    for (const struct step *step = finder->previous_step + 1; step < finder->step; step++)
        if (step->kind != step[-1].kind)
            commands = hash_pair(commands, hash_of(finder, step_row_of(step)->word));
    found_on_path(finder, PROPERTY_CHANGE, all);
    found(finder, PROPERTY_CHANGE, hash_pair(all, commands));
    for (const struct change *change = changes->items; change < changes->items + changes->count; change++) {
        const uint64_t which = hash_pair(all, change->to.subject);
        const uint64_t bits = change->from.value ^ change->to.value;
        found_on_path(finder, PROPERTY_CHANGE,
                      hash_pair(hash_pair(which, class_of_setting(change->from)), class_of_setting(change->to)));
        /* A cache that compares too few bits sees no change here. */
        for (uint32_t low = 8; change->to.is_number && low <= 16 && !(bits & low_bits(low)); low += 8)
            found_on_path(finder, PROPERTY_CHANGE, which + low);
    }
}

static void start_draw(struct property_finder *finder, const struct fetch_facts *fetch)
{
    find_in_changes(finder);
    finder->previous_step = finder->step;
    finder->step = fetch->step;
    finder->path = fetch->path;
    finder->draw_changes.count = finder->fetch_changes.count = 0;
    finder->draw_atoms = (struct atom_set){0};
    find_values(finder, fetch->draw);
    add_atoms(finder, fetch->draw, &finder->draw_atoms);
    compare(finder, fetch->draw, &finder->draw, &finder->draw_changes);
    /* What came since the last draw may have disturbed any of this one's state. */
    for (const struct step *step = finder->previous_step; step && ++step < fetch->step;)
        add_atom(finder, hash_of(finder, step_row_of(step)->word), &finder->draw_atoms);
}

static void find_in_fetch(const struct fetch_facts *fetch, void *user)
{
    struct property_finder *finder = user;
    if (fetch->step != finder->step)
        start_draw(finder, fetch);
    struct atom_set atoms = finder->draw_atoms;
    find_values(finder, fetch->own);
    add_atoms(finder, fetch->own, &atoms);
    compare(finder, fetch->own, &finder->fetches[fetch->location], &finder->fetch_changes);
    for (uint32_t atom = 0; (atom = next_atom(&atoms, atom)) < MAX_ATOMS; atom++)
        for (uint32_t word = atom / 64; word < ATOM_WORDS; word++)
            finder->partners[atom].words[word] |= atoms.words[word];
}

/* Also empties the table of partners for the next case. */
static void find_fetch_pairs(struct property_finder *finder)
{
    for (uint32_t a = 0; a < finder->atom_count; a++) {
        if (!(finder->partners[a].words[a / 64] >> a % 64 & 1))
            continue;
        finder->atom_cases[a]++;
        for (uint32_t b = a + 1; (b = next_atom(&finder->partners[a], b)) < MAX_ATOMS; b++)
            finder->visit((struct property){PROPERTY_FETCH_PAIR,
                                            finder->atom_keys[a] + finder->atom_keys[b],
                                            {(uint16_t)a, (uint16_t)b}},
                          finder->user);
        finder->partners[a] = (struct atom_set){0};
    }
}

static void find_in_name(const struct property_finder *finder, const char *name, const struct tag_set *tags)
{
    char part[MAX_NAME + 1];
    uint64_t family = 0;
    uint64_t before = 0;
    /* The first part is the same for all cases, and the last is the path. */
    for (const char *at = strchr(name, '.') + 1, *end = NULL; (end = strchr(at, '.')); at = end + 1) {
        print_to(part, sizeof part, "%.*s", (int)(end - at), at);
        const uint64_t own = hash_string(part);
        family = family ? family : own;
        found(finder, PROPERTY_NAME, hash_pair(family, own));
        if (before && before != family)
            found(finder, PROPERTY_NAME, hash_pair(hash_pair(family, before), own));
        before = own;
    }
    for (uint32_t tag = 0, count = tag_count(); tag < count; tag++)
        if (tag_set_has(tags, tag))
            found_on_path(finder, PROPERTY_SETTING, hash_string(tag_name(tag)));
}

static void find_in_commands(struct property_finder *finder)
{
    uint64_t last = 0;
    uint64_t last_two = 0;
    for (uint32_t i = 0; i < finder->c->step_count; i++) {
        const uint64_t own = hash_of(finder, step_word(finder->c, &finder->c->steps[i]));
        found_on_path(finder, PROPERTY_COMMANDS, hash_pair(last, own));
        found(finder, PROPERTY_COMMANDS, hash_pair(last_two, own));
        last_two = hash_pair(last, own);
        last = own;
    }
}

void properties_find(struct property_finder *finder, const struct test_case *c, const struct tag_set *tags)
{
    finder->c = c;
    finder->path = case_path(c);
    finder->step = finder->previous_step = NULL;
    for (uint32_t location = 0; location < MAX_LOCATIONS; location++)
        finder->fetches[location].step = NULL;
    find_in_name(finder, c->name, tags);
    find_in_commands(finder);
    contents_of_lines(c, find_in_line, finder);
    contents_of_fetches(c, find_in_fetch, finder);
    find_in_changes(finder);
    find_fetch_pairs(finder);
}

uint32_t properties_count_atom(const struct property_finder *finder, uint32_t atom)
{
    return finder->atom_cases[atom];
}
