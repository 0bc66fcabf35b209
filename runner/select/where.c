#include "runner/select/where.h"

#include <stdlib.h>
#include <string.h>

#include "common/coverage/contents.h"

#define SPACES " \t\r\n"
#define WORD_ENDS SPACES "&|!()=<>,"

enum { MAX_TERMS = 64, MAX_TERM_WORD = 100 };

/* The outcomes of a comparison that make a term true. A bare word has none. */
enum { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4 };

static const struct comparison {
    const char *sign;
    uint32_t outcomes;
} comparisons[] = {{"==", IF_EQUAL},
                   {"!=", IF_LESS | IF_GREATER},
                   {"<=", IF_LESS | IF_EQUAL},
                   {">=", IF_GREATER | IF_EQUAL},
                   {"=", IF_EQUAL},
                   {"<", IF_LESS},
                   {">", IF_GREATER}};

/* [LINE.]KEY, a comparison and a value; or a bare word, which is in `key`. Each word may be a glob. */
struct term {
    char line[MAX_TERM_WORD + 1];
    char key[MAX_TERM_WORD + 1];
    uint32_t outcomes;
    char value[MAX_TERM_WORD + 1];
    bool is_number;
    int64_t number;
};

struct where {
    struct expression expression;
    uint32_t term_count;
    struct term terms[MAX_TERMS];
};

/* Vulkan's own names end with the word of the case file, as VK_FORMAT_R8_UINT does. */
static bool names_value(const char *glob, const struct fact *fact)
{
    const size_t length = fact->prefix ? strlen(fact->prefix) : 0;
    return string_matches_glob(fact->word, glob) || (length && string_starts_with_any_case(glob, fact->prefix) &&
                                                     string_matches_glob(fact->word, glob + length));
}

static bool is_on_line(const struct term *term, const struct fact *fact)
{
    return !*term->line || string_matches_glob(fact->line, term->line);
}

static bool has_key(const struct term *term, const struct fact *fact)
{
    return fact->source != FACT_LINE && is_on_line(term, fact) && string_matches_glob(fact->key, term->key);
}

static bool is_named_by_bare_word(const struct term *term, const struct fact *fact)
{
    if (fact->source == FACT_LINE)
        return !*term->line && string_matches_glob(fact->line, term->key);
    return !fact->is_default &&
           (has_key(term, fact) || (fact->word && is_on_line(term, fact) && names_value(term->key, fact)));
}

static bool has_value(const struct term *term, const struct fact *fact)
{
    /* A case file may have 0 and 1 for a flag. */
    const bool is_flag = strcmp(fact->word, "true") == 0 || strcmp(fact->word, "false") == 0;
    return is_flag && term->is_number ? term->number == (*fact->word == 't') : names_value(term->value, fact);
}

static bool holds_for(const struct term *term, const struct fact *fact)
{
    if (!term->outcomes)
        return is_named_by_bare_word(term, fact);
    if (!has_key(term, fact))
        return false;
    if (!fact->word && term->is_number)
        return term->outcomes & (fact->number < term->number   ? IF_LESS
                                 : fact->number > term->number ? IF_GREATER
                                                               : IF_EQUAL);
    /* Words have no order. */
    if (fact->word && has_value(term, fact))
        return term->outcomes & IF_EQUAL;
    return term->outcomes == (IF_LESS | IF_GREATER);
}

/* Holds a term against all that a case could contain. */
struct lookup {
    const struct term *term;
    bool has_key;
    bool has_numbers;
    bool has_value;
    struct nearest nearest_key;
    struct nearest nearest_value;
};

static void look_up(const struct facts *line, void *user)
{
    struct lookup *lookup = user;
    const struct term *term = lookup->term;
    const struct fact *fact = line->items;
    nearest_offer(&lookup->nearest_key, fact->source == FACT_LINE && !term->outcomes ? fact->line : fact->key);
    if (!term->outcomes) {
        lookup->has_key |= is_named_by_bare_word(term, fact);
        nearest_offer(&lookup->nearest_key, fact->word ? fact->word : fact->key);
    } else if (has_key(term, fact)) {
        lookup->has_key = true;
        lookup->has_numbers |= !fact->word;
        lookup->has_value |= fact->word && has_value(term, fact);
        if (fact->word)
            nearest_offer(&lookup->nearest_value, fact->word);
    }
}

static bool is_known(const struct term *term, struct text *problem)
{
    struct lookup lookup = {term, .nearest_key = {.word = term->key}, .nearest_value = {.word = term->value}};
    contents_of_any_case(look_up, &lookup);
    const bool compares_size = term->outcomes != IF_EQUAL && term->outcomes != (IF_LESS | IF_GREATER);
    if (!lookup.has_key && *term->line)
        text_printf(problem, "no line '%s' of a case file has '%s'", term->line, term->key);
    else if (!lookup.has_key)
        text_printf(problem, "case files have no %s '%s'%s", term->outcomes ? "field" : "word", term->key,
                    nearest_hint(&lookup.nearest_key, "'", "'"));
    else if (!term->outcomes || (term->is_number && lookup.has_numbers))
        return true;
    else if (compares_size)
        text_printf(problem, "only numbers can be compared with < and >, and '%s' is none",
                    lookup.has_numbers ? term->value : term->key);
    else if (!lookup.has_value)
        text_printf(problem, "'%s' is no value of %s%s", term->value, term->key,
                    lookup.has_numbers ? ", which takes a number" : nearest_hint(&lookup.nearest_value, "'", "'"));
    return !problem->length;
}

/* Returns the end of the word, or NULL. */
static const char *read_word(const char *text, const char *expected, char word[MAX_TERM_WORD + 1], struct text *problem)
{
    const size_t length = strcspn(text, WORD_ENDS);
    print_to(word, MAX_TERM_WORD + 1, "%.*s", (int)MIN(length, MAX_TERM_WORD), text);
    if (!length)
        text_printf(problem, "expected %s", expected);
    else if (length > MAX_TERM_WORD)
        text_printf(problem, "the limit is %d bytes in a word", MAX_TERM_WORD);
    return problem->length ? NULL : text + length;
}

static const char *read_comparison(const char *text, struct term *term, struct text *problem)
{
    const char *at = text + strspn(text, SPACES);
    const struct comparison *comparison = comparisons;
    while (comparison < comparisons + COUNT_OF(comparisons) && !string_starts_with(at, comparison->sign))
        comparison++;
    if (comparison == comparisons + COUNT_OF(comparisons))
        return text;
    term->outcomes = comparison->outcomes;
    at += strlen(comparison->sign);
    const char *end = read_word(at + strspn(at, SPACES), "a value after the comparison", term->value, problem);
    const bool is_negative = *term->value == '-';
    uint64_t size = 0;
    term->is_number = string_to_number(term->value + is_negative, &size);
    term->number = (is_negative ? -1 : 1) * (int64_t)MIN(size, INT64_MAX);
    return end;
}

static size_t read_term(const char *text, uint16_t *operand, struct text *problem, void *user)
{
    struct where *where = user;
    char word[MAX_TERM_WORD + 1];
    if (where->term_count == MAX_TERMS) {
        text_printf(problem, "the limit is %d terms", MAX_TERMS);
        return 0;
    }
    *operand = (uint16_t)where->term_count;
    struct term *term = &where->terms[where->term_count++];
    const char *end = read_word(text, "a word of a case file, ! or (", word, problem);
    /* The dot of a version of SPIR-V follows a digit. */
    const char *dot = *word > '9' ? strchr(word, '.') : NULL;
    print_to(term->line, sizeof term->line, "%.*s", dot ? (int)(dot - word) : 0, word);
    print_to(term->key, sizeof term->key, "%s", dot ? dot + 1 : word);
    end = end ? read_comparison(end, term, problem) : NULL;
    return end && is_known(term, problem) ? (size_t)(end - text) : 0;
}

struct where *where_parse(const char *source, struct text *error)
{
    static const struct grammar grammar = {"--where", read_term};
    struct where *where = allocate(1, sizeof *where);
    if (expression_parse(source, &grammar, where, &where->expression, error))
        return where;
    where_free(where);
    return NULL;
}

void where_free(struct where *where)
{
    free(where);
}

struct search {
    const struct where *where;
    uint64_t found; /* a bit for each term */
};

_Static_assert(MAX_TERMS <= 64, "the terms are the bits of one word");

static void search_line(const struct facts *line, void *user)
{
    struct search *search = user;
    for (uint32_t term = 0; term < search->where->term_count; term++)
        for (uint32_t i = 0; i < line->count && !(search->found >> term & 1); i++)
            search->found |= (uint64_t)holds_for(&search->where->terms[term], &line->items[i]) << term;
}

bool where_matches(const struct where *where, const struct test_case *c)
{
    struct search search = {where};
    contents_of_lines(c, search_line, &search);
    return expression_holds(&where->expression, &search.found);
}
