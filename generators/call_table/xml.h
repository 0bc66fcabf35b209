#ifndef VICT_GENERATORS_CALL_TABLE_XML_H
#define VICT_GENERATORS_CALL_TABLE_XML_H

#include "common/util/text.h"

/* An element, or with no name a piece of text. They last as long as the process. */
struct xml {
    char *name;
    char *text;
    char **attributes; /* keys and values in turn, then NULL */
    struct xml *parent;
    struct xml *first;
    struct xml *last;
    struct xml *next;
};

/* Ends the process on an error. */
const struct xml *xml_read(const char *path);
/* NULL if there is none. */
const char *xml_attribute(const struct xml *element, const char *key);
const struct xml *xml_child(const struct xml *element, const char *name);
bool xml_is(const struct xml *node, const char *name);
/* The text of that child, or else the attribute of that name, or else NULL. */
const char *xml_word(const struct xml *element, const char *name);
/* All text but that of comments. */
void xml_append_text(const struct xml *element, struct text *text);
/* Ends the process on an error. */
void xml_read_file(const char *path, struct text *text);

#endif
