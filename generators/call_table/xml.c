#include "generators/call_table/xml.h"

#include <expat.h>
#include <stdio.h>
#include <string.h>

static struct xml *add_child(struct xml *parent)
{
    struct xml *child = allocate(1, sizeof *child);
    child->parent = parent;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    return child;
}

static void XMLCALL enter(void *user, const XML_Char *name, const XML_Char **attributes)
{
    struct xml **current = user;
    size_t count = 0;
    while (attributes[count])
        count++;
    *current = add_child(*current);
    (*current)->name = duplicate(name);
    (*current)->attributes = allocate(count + 1, sizeof(char *));
    for (size_t i = 0; i < count; i++)
        (*current)->attributes[i] = duplicate(attributes[i]);
}

static void XMLCALL leave(void *user, const XML_Char *name)
{
    struct xml **current = user;
    (void)name;
    *current = (*current)->parent;
}

static void XMLCALL take_text(void *user, const XML_Char *bytes, int length)
{
    struct xml *parent = *(struct xml **)user;
    struct xml *node = parent->last && parent->last->text ? parent->last : add_child(parent);
    const size_t before = node->text ? strlen(node->text) : 0;
    node->text = reallocate(node->text, before + (size_t)length + 1, 1);
    memcpy(node->text + before, bytes, (size_t)length);
    node->text[before + (size_t)length] = '\0';
}

void xml_read_file(const char *path, struct text *text)
{
    char block[65536];
    FILE *file = fopen(path, "rb");
    for (size_t got = 0; file && (got = fread(block, 1, sizeof block, file));)
        text_append_bytes(text, block, got);
    if (!file || ferror(file) || fclose(file) != 0)
        fatal("cannot read %s", path);
}

const struct xml *xml_read(const char *path)
{
    static struct xml documents;
    struct xml *current = &documents;
    struct text text = {0};
    XML_Parser parser = XML_ParserCreate(NULL);
    if (!parser)
        fatal_out_of_memory();
    xml_read_file(path, &text);
    XML_SetUserData(parser, (void *)&current);
    XML_SetElementHandler(parser, enter, leave);
    XML_SetCharacterDataHandler(parser, take_text);
    if (XML_Parse(parser, text_string(&text), (int)text.length, XML_TRUE) != XML_STATUS_OK)
        fatal("%s:%lu: %s", path, (unsigned long)XML_GetCurrentLineNumber(parser),
              XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    text_free(&text);
    return documents.last;
}

const char *xml_attribute(const struct xml *element, const char *key)
{
    for (char **pair = element->attributes; pair && *pair; pair += 2)
        if (strcmp(*pair, key) == 0)
            return pair[1];
    return NULL;
}

/* The registry has some things twice, once for Vulkan SC. */
bool xml_is(const struct xml *node, const char *name)
{
    const char *api = xml_attribute(node, "api");
    return node->name && strcmp(node->name, name) == 0 && (!api || strcmp(api, "vulkansc") != 0);
}

const struct xml *xml_child(const struct xml *element, const char *name)
{
    const struct xml *child = element->first;
    while (child && !xml_is(child, name))
        child = child->next;
    return child;
}

const char *xml_word(const struct xml *element, const char *name)
{
    const struct xml *child = xml_child(element, name);
    return child && child->first ? child->first->text : xml_attribute(element, name);
}

void xml_append_text(const struct xml *element, struct text *text)
{
    for (const struct xml *child = element->first; child; child = child->next) {
        const struct xml *piece = child->text || xml_is(child, "comment") ? child : child->first;
        text_append(text, piece && piece->text ? piece->text : "");
    }
}
