/* Tags, and how they follow from a case's data. */
#ifndef VICT_COMMON_MODEL_TAGS_H
#define VICT_COMMON_MODEL_TAGS_H

#include "common/model/case.h"

enum { MAX_TAGS = 192 };

enum {
    /* The catalog gives these three, because no single case's data holds them. */
    TAG_SMOKE,
    TAG_EXHAUSTIVE,
    TAG_MAXIMUM,
    TAG_FIRST_PATH,
    TAG_64BIT = TAG_FIRST_PATH + PATH_COUNT + 1,
    TAG_PACKED,
    TAG_SRGB,
    TAG_MATRIX,
    TAG_ARRAY,
    TAG_SECOND_LOCATION,
    TAG_BESIDE_MATRIX,
    TAG_STRIDE0,
    TAG_INSTANCED,
    TAG_INDEXED,
    TAG_INDIRECT,
    TAG_RESTART,
    TAG_SIZES,
    TAG_SEQUENCE,
    TAG_SECONDARY,
    TAG_COPY,
    TAG_QUERY,
    TAG_RASTERIZED,
    TAG_DECORATION_GROUP,
    TAG_MULTIVIEW,
    FIXED_TAGS
};

_Static_assert(FIXED_TAGS <= 64, "the rows of fields and steps give their tags as the bits of one word");

#define TAG_BIT(tag) (UINT64_C(1) << (tag))

/* Starts zeroed. */
struct tag_set {
    uint64_t words[MAX_TAGS / 64];
};

static inline void tag_set_add(struct tag_set *set, uint32_t tag)
{
    set->words[tag / 64] |= UINT64_C(1) << tag % 64;
}

static inline bool tag_set_has(const struct tag_set *set, uint32_t tag)
{
    return tag < MAX_TAGS && set->words[tag / 64] >> tag % 64 & 1;
}

uint32_t tag_count(void);
const char *tag_name(uint32_t tag);
const char *tag_meaning(uint32_t tag);
bool tag_is_family(uint32_t tag);
/* Whether it says where a case stands in the catalog, and does not follow from what the case contains. */
bool tag_is_of_catalog(uint32_t tag);
/* In any letter case; NONE if there is no such tag. */
uint32_t tag_find(const char *name);
/* Adds a tag of a stored journal, unless it is known. Returns NONE when there is no room. */
uint32_t tag_register(const char *name);
void tag_register_family(const char *name, const char *meaning);

/* The case must be valid. */
void tags_derive(const struct test_case *c, struct tag_set *set);

/* The rule that the case rests on, if the specification contradicts itself about it; else NULL. */
const char *tags_disputed_rule(const struct tag_set *set);
bool case_is_disputed(const struct test_case *c);

#endif
