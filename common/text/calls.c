#include "common/text/calls.h"

#include <string.h>

enum { MAX_ARGUMENTS = 8 };

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
/* An argument that says nothing new, and one that repeats the length of the list behind it. */
#define IGNORED "-"
#define LENGTH "#"

static const struct signature {
    const char *word;
    const char *keys[MAX_ARGUMENTS];
} signatures[] = {
    {"binding", {"binding", "stride", "inputRate"}},
    {"attribute", {"location", "binding", "format", "offset"}},
    {"vkCmdBindPipeline", {IGNORED, IGNORED, "pipeline"}},
    {"vkCmdBindVertexBuffers", {IGNORED, "firstBinding", LENGTH, "buffers", "offsets"}},
    {"vkCmdBindVertexBuffers2", {IGNORED, "firstBinding", LENGTH, "buffers", "offsets", "sizes", "strides"}},
    {"vkCmdBindVertexBuffers2EXT", {IGNORED, "firstBinding", LENGTH, "buffers", "offsets", "sizes", "strides"}},
    {"vkCmdBindIndexBuffer", {IGNORED, "indices", "offset", "indexType"}},
    {"vkCmdBindIndexBuffer2", {IGNORED, "indices", "offset", "size", "indexType"}},
    {"vkCmdSetPrimitiveTopology", {IGNORED, "primitiveTopology"}},
    {"vkCmdSetPrimitiveRestartEnable", {IGNORED, "primitiveRestartEnable"}},
    {"vkCmdSetPatchControlPointsEXT", {IGNORED, "patchControlPoints"}},
    {"vkCmdDraw", {IGNORED, "vertexCount", "instanceCount", "firstVertex", "firstInstance"}},
    {"vkCmdDrawIndexed", {IGNORED, "indexCount", "instanceCount", "firstIndex", "vertexOffset", "firstInstance"}},
};

/* Leaves out spaces, casts, braces and ampersands, so `(VkBuffer[]){0, 1}` gives `0,1`. Returns the argument's end. */
static const char *read_argument(const char *at, struct text *value)
{
    uint32_t depth = 0;
    text_clear(value);
    for (; *at && (depth || !strchr(",)}", *at)); at++) {
        if (*at == '(' && strchr(at, ')'))
            at = strchr(at, ')');
        else if (*at == '{' || *at == '}')
            depth += *at == '{' ? 1 : UINT32_MAX;
        else if (*at != ' ' && *at != '&')
            text_append_bytes(value, at, 1);
    }
    return at;
}

static uint32_t count_commas(const char *text)
{
    uint32_t count = 0;
    for (; *text; text++)
        count += *text == ',';
    return count;
}

static void add_keys(const char *const *keys, const struct text *values, uint32_t count, struct text *keyed,
                     struct text *problem)
{
    for (uint32_t i = 0; i < count; i++) {
        const char *value = text_string(&values[i]);
        uint64_t length = 0;
        if (strcmp(keys[i], LENGTH) == 0 &&
            (!string_to_number(value, &length) || length != count_commas(text_string(&values[i + 1])) + 1))
            text_append(problem, "bindingCount is not the number of buffers");
        if (strchr(LETTERS, *keys[i]) && strcmp(value, "NULL") != 0 && strcmp(value, "nullptr") != 0)
            text_printf(keyed, " %s=%s", keys[i], value);
    }
}

bool calls_add_keys(const char *line, struct text *keyed, struct text *problem)
{
    const size_t length = strspn(line, LETTERS);
    const char *at = line + length + strspn(line + length, " ");
    const struct signature *signature = signatures;
    while (signature < signatures + COUNT_OF(signatures) &&
           (strlen(signature->word) != length || !string_starts_with_any_case(line, signature->word)))
        signature++;
    if (signature == signatures + COUNT_OF(signatures) || (*at != '(' && *at != '{') || strchr(at, '='))
        return false;
    struct text values[MAX_ARGUMENTS + 1] = {{0}};
    uint32_t count = 0;
    uint32_t wanted = 0;
    while (wanted < MAX_ARGUMENTS && signature->keys[wanted])
        wanted++;
    do
        at = read_argument(at + 1, &values[count++]);
    while (*at == ',' && count <= MAX_ARGUMENTS);
    /* The command buffer may be left out. One argument alone needs no key. */
    const uint32_t skipped = count + 1 == wanted && strcmp(*signature->keys, IGNORED) == 0;
    if (count > 1 && (count + skipped != wanted || !*at || at[1 + strspn(at + 1, " ,;")]))
        text_printf(problem, "%s takes %u arguments between its brackets, and nothing behind them", signature->word,
                    wanted);
    if (count > 1 && !problem->length) {
        text_append(keyed, signature->word);
        add_keys(signature->keys + skipped, values, count, keyed, problem);
    }
    for (uint32_t i = 0; i < count; i++)
        text_free(&values[i]);
    return count > 1 && !problem->length;
}
