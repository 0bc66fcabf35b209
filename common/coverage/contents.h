/*
 * The one account of what a case contains. It is a list of facts, in the words of case files. --where selects by them,
 * and the order of the cases is worked out from them.
 */
#ifndef VICT_COMMON_COVERAGE_CONTENTS_H
#define VICT_COMMON_COVERAGE_CONTENTS_H

#include "common/model/field.h"

enum { MAX_FACTS = 128 };

enum fact_source {
    FACT_LINE,      /* the line itself, with no key and no value */
    FACT_FIELD,     /* a key and its value */
    FACT_REFERENCE, /* a field whose number only names another part */
    FACT_DETAIL,    /* follows from one field, as the channels do from a format */
    FACT_FACTOR,    /* the value of a factor, or something else that follows from several fields */
};

/* Its strings last as long as the program. */
struct fact {
    enum fact_source source;
    const char *line;
    const char *key;
    const char *word; /* NULL if the value is a number */
    int64_t number;
    bool is_default;    /* a case file would leave it out */
    const char *prefix; /* of Vulkan's own name for the word, or NULL */
};

struct facts {
    uint32_t count;
    struct fact items[MAX_FACTS];
};

/* The facts of one line, or of one buffer of a bind command. */
typedef void line_visitor(const struct facts *line, void *user);

/* One attribute that a draw fetches and has checked. */
struct fetch_facts {
    const struct step *step;
    uint32_t location;
    enum path path;
    const struct facts *draw; /* the lines in effect for all attributes: options, pipeline, shader and draw */
    const struct facts *own;  /* its input, attribute, binding and buffer, and the values of the factors */
};

typedef void fetch_visitor(const struct fetch_facts *fetch, void *user);

/* The case must be valid. Fetches come in the order of their draws. */
void contents_of_lines(const struct test_case *c, line_visitor *visit, void *user);
void contents_of_fetches(const struct test_case *c, fetch_visitor *visit, void *user);

/* Every line and field that some case could have, with each value that is a word, and 0 for a field of numbers. */
void contents_of_any_case(line_visitor *visit, void *user);

#endif
