#include "runner/harness/discovery.h"

#include <string.h>

#include "common/model/state.h"
#include "common/text/case_read.h"
#include "common/text/case_write.h"
#include "common/util/hash.h"
#include "generators/simplify/inputs.h"
#include "generators/simplify/simplify.h"

enum format_id failure_format(const struct test_case *c, const struct result *result)
{
    const struct wrong_bits *first = result->shown;
    if (!result->shown_count || !first->step || first->step > c->step_count)
        return FORMAT_COUNT;
    struct state state;
    state_reset(&state);
    for (uint32_t i = 0; i + 1 < first->step; i++)
        state_apply(&state, c, &c->steps[i]);
    const struct attribute *attribute = layout_attribute_covering(state_layout(&state, c), first->location);
    return attribute ? attribute->format : FORMAT_COUNT;
}

static bool starts_with_any(const char *string, const char *const *starts)
{
    while (*starts && !string_starts_with(string, *starts))
        starts++;
    return *starts != NULL;
}

/* Of a line of a case file, without its comment. Of a number it keeps at most whether it is more than the least. */
static uint64_t hash_shape(const char *line, bool keeps_addresses)
{
    static const char *const labels[] = {"buffer", "shader", "layout", NULL};
    static const char *const slots[] = {"binding", "firstBinding", "location", NULL};
    static const char *const addresses[] = {"offset", "stride", "size", "firstVertex", "firstInstance", NULL};
    uint64_t hash = 0;
    const char *field = line;
    for (const char *at = line; *at != '\n' && *at != '#';) {
        const size_t digits = at > line && strchr("=, -", at[-1]) ? strspn(at, "0123456789") : 0;
        const bool is_small = digits == 1 && *at < (starts_with_any(field, slots) ? '4' : '1');
        const bool is_plain = is_small || starts_with_any(field, labels) || field == line;
        if (*at != ' ' && (keeps_addresses || !starts_with_any(field, addresses)))
            hash = hash_pair(hash, digits ? is_plain : (uint8_t)*at);
        /* The number behind a line's first word belongs to that word. */
        field = *at == ' ' && !strchr("0123456789", at[1]) ? at + 1 : field;
        at += MAX(digits, 1);
    }
    return hash;
}

/* The same for failures whose cases differ only in name, data, the size of numbers and the order of lines. */
static uint64_t make_signature(const struct test_case *c, const struct result *result)
{
    /* Any of several numbers can take a read outside its range, and which one does is of no interest. */
    const bool keeps_addresses = !c->pipeline_count || case_robustness(c, c->pipelines) == ROBUSTNESS_DISABLED;
    static const char *const data[] = {"name", "buffer", "  fill", "  values", NULL};
    struct text text = {0};
    uint64_t signature = hash_pair(result->verdict, hash_string(*result->rule ? result->rule : result->kind));
    case_write(c, &text);
    for (const char *line = text_string(&text); *line; line += strcspn(line, "\n") + 1)
        if (!starts_with_any(line, data))
            signature += hash_shape(line, keeps_addresses);
    text_free(&text);
    return signature;
}

/* A mandatory format is never written off: too many cases rest on it. */
static bool is_plainest_draw(const struct test_case *c)
{
    const struct layout *layout = &c->layouts[0];
    return c->step_count == 3 && !c->enabled && c->buffer_count == 1 && case_path(c) == PATH_STATIC &&
           layout->attribute_count == 1 && !layout->attributes[0].offset && layout->bindings[0].rate == RATE_VERTEX &&
           c->buffers[0].size == format_size(layout->attributes[0].format) &&
           !format_is_mandatory(layout->attributes[0].format);
}

bool discoveries_add(struct discoveries *discoveries, const struct test_case *c, const struct result *result,
                     enum format_id original_format)
{
    const uint64_t signature = make_signature(c, result);
    uint32_t index = 0;
    while (index < discoveries->count && discoveries->items[index].signature != signature)
        index++;
    if (index == discoveries->count) {
        discoveries->items = grow(discoveries->items, discoveries->count++, sizeof *discoveries->items);
        struct discovery *discovery = &discoveries->items[index];
        *discovery = (struct discovery){.signature = signature};
        print_to(discovery->name, sizeof discovery->name, "%s", c->name);
        print_to(discovery->title, sizeof discovery->title, "%s%s%s", result->kind, *result->format ? ", " : "",
                 result->format);
    }
    if (original_format != FORMAT_COUNT && is_plainest_draw(c))
        discoveries->by_format[original_format] = discoveries->by_format[c->layouts[0].attributes[0].format] =
            index + 1;
    return discoveries->items[index].count++ == 0;
}

bool discoveries_remove_known(struct discoveries *discoveries, struct test_case *c, const struct result *result)
{
    const enum format_id format = failure_format(c, result);
    if (format == FORMAT_COUNT || !discoveries->by_format[format])
        return false;
    discoveries->items[discoveries->by_format[format] - 1].count++;
    uint64_t broken = 0;
    for (const struct layout *layout = c->layouts; layout < c->layouts + c->layout_count; layout++)
        for (const struct attribute *attribute = layout->attributes;
             attribute < layout->attributes + layout->attribute_count; attribute++)
            if (discoveries->by_format[attribute->format])
                broken |= low_bits(format_locations(attribute->format)) << attribute->location;
    simplify_keep_locations(c, ~broken, true);
    return true;
}
