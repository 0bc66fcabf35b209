/*
 * A property is something that a driver's bug could depend on: one fact of a case's contents, or a few that come
 * together. No property names a driver, a known bug or a fault of the test layer.
 */
#ifndef VICT_SUITE_CATALOG_PROPERTIES_H
#define VICT_SUITE_CATALOG_PROPERTIES_H

#include "common/model/tags.h"

enum property_kind {
    PROPERTY_SETTING,       /* a command, a choice or a flag */
    PROPERTY_NUMBER,        /* a number, by its class */
    PROPERTY_VALUE_ON_PATH, /* either, with the way that vertex input reaches the driver */
    PROPERTY_NAME,          /* a tag, or one or two parts of the name, which say what the family meant to test */
    PROPERTY_LINE_PAIR,     /* two facts of one line */
    PROPERTY_FETCH_PAIR,    /* two facts that hold for one fetch */
    PROPERTY_CHANGE,        /* the few things that differ between two draws */
    PROPERTY_COMMANDS,      /* a run of two or three commands */
    PROPERTY_KIND_COUNT
};

struct property {
    enum property_kind kind;
    uint64_t key;      /* a hash that is the same on every machine */
    uint16_t atoms[2]; /* the two facts of a PROPERTY_FETCH_PAIR */
};

/* A property may come more than once. */
typedef void property_visitor(struct property property, void *user);

struct property_finder *property_finder_create(property_visitor *visit, void *user);
void property_finder_destroy(struct property_finder *finder);
void properties_find(struct property_finder *finder, const struct test_case *c, const struct tag_set *tags);
/* How many of the cases so far have this half of a pair. */
uint32_t properties_count_atom(const struct property_finder *finder, uint32_t atom);

#endif
