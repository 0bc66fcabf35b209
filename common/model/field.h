/*
 * A field of the case model is one row. Its text form, needs, tags, random choices, simplifications and facts
 * all follow from that row; part_rows.c and step_rows.c hold the rows.
 */
#ifndef VICT_COMMON_MODEL_FIELD_H
#define VICT_COMMON_MODEL_FIELD_H

#include "common/model/case.h"

/* Where a value lies in its structure. A size of 0 stands for none. */
struct member {
    uint32_t offset;
    uint32_t size;
};

/* clang-format off */
#define AT(type, name) {offsetof(struct type, name), sizeof(((struct type *)0)->name)}
#define CHOICES(array) .choices = (array), .choice_count = COUNT_OF(array)
/* clang-format on */

enum field_type {
    TYPE_FLAG,
    TYPE_CHOICE,
    TYPE_NUMBER,
    TYPE_SIGNED,
    TYPE_REFERENCE, /* the index of a part, or NONE */
    TYPE_FORMAT,
    TYPE_LIMIT,
    TYPE_FEATURE,
    TYPE_SHAPE, /* an input's type, rows, columns and length */
    TYPE_BYTES  /* those of a fill */
};

enum presence {
    OPTIONAL,   /* left out of the text when it has its default */
    WHEN_GIVEN, /* counts, and is written, only if its `given` member says so */
    SHOWN,      /* always written, but may be left out */
    REQUIRED
};

/* One value of a TYPE_CHOICE, at its own index. A gap has no word. */
struct choice {
    const char *word;
    enum capability needs[MAX_NEEDS];
    uint32_t traits; /* bits whose meaning belongs to that table */
};

/* The device's limit that a number must stay within. */
struct ceiling {
    enum limit limit;
    const char *rule;         /* NULL if the number has none */
    const char *dynamic_rule; /* in a layout that is set dynamically */
    bool exclusive;
};

struct item;

struct field {
    const char *key;
    enum field_type type;
    struct member at;
    enum presence presence;
    uint64_t initial;                         /* the default */
    bool (*applies)(const struct item *item); /* NULL if every item of the table has the field */
    bool bare;                                /* written without its key */

    struct member given; /* set to `given_value`, or to true, when the text has the field */
    uint32_t given_value;
    const struct choice *choices;
    uint32_t choice_count;
    const char *prefix;  /* of Vulkan's own names for the choices, which may be left out */
    enum part part;      /* of a reference */
    bool may_be_implied; /* a file may leave this required field out; see implied.h */
    bool may_be_null;
    bool may_be_whole; /* the number may be VK_WHOLE_SIZE */
    bool is_name;      /* the number must match one elsewhere, so it is not changed alone */
    bool is_count;     /* 0 is a special case, which is not reached by varying or shrinking another number */

    /* These hold when the field is given, or differs from its default. */
    enum capability needs[MAX_NEEDS];
    uint64_t tags;
    struct ceiling ceiling;

    /* For a field of a pipeline: the LIBRARY_ parts that do not depend on it, so that pipelines can share them. */
    uint32_t ignored_by;
};

static inline bool field_is_always_written(const struct field *field)
{
    return field->presence == SHOWN || field->presence == REQUIRED;
}

/* The fields of one kind of line, in the order in which they are written. */
struct table {
    const char *word;
    const struct field *fields;
    uint32_t count;
};

/* One structure of a case, with its table. */
struct item {
    const struct table *table;
    void *data;
    const struct step *step; /* that it is or belongs to, if any */
};

/* An item made from a constant structure must only be read. */
static inline struct item item_of(const struct table *table, const void *data, const struct step *step)
{
    return (struct item){table, (void *)data, step};
}

uint64_t member_get(struct member member, const void *data);
void member_set(struct member member, void *data, uint64_t value);

/* Returns the next field that applies to the item, or NULL at the end. Start with `after` set to NULL. */
const struct field *item_next_field(const struct item *item, const struct field *after);
bool items_equal(struct item a, struct item b);
/* Gives every field its default, whether it applies or not. */
void item_set_defaults(struct item item);
void item_add_needs(struct item item, struct caps *needs);
uint64_t item_tags(struct item item);

/* Not for a shape or bytes. A signed number comes as its 32 bits. */
uint64_t field_get(const struct field *field, struct item item);
/* Also marks the field as given. */
void field_set(const struct field *field, struct item item, uint64_t value);
/* Whether it is given, or differs from its default. */
bool field_is_set(const struct field *field, struct item item);
/* False only for a WHEN_GIVEN field that is not given. */
bool field_counts(const struct field *field, struct item item);
void field_reset(const struct field *field, struct item item);

/* 0 unless the field's values are words. A value with no word gives NULL. */
uint32_t field_word_count(const struct field *field);
const char *field_word(const struct field *field, uint32_t value);
/* What Vulkan's own names have before those words, or NULL. */
const char *field_prefix(const struct field *field);
/* The word for a value of the table's field with this key. */
const char *table_word(const struct table *table, const char *key, uint32_t value);

#endif
