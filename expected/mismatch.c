#include "expected/mismatch.h"

#include <inttypes.h>

void mismatch_print_number(struct text *text, enum scalar type, uint64_t bits)
{
    const uint32_t word = (uint32_t)bits;
    float single = 0;
    double wide = 0;
    memcpy(&single, &word, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    text_printf(text, "0x%0*" PRIx64 " (", scalar_bits(type) == 64 ? 16 : 8, bits);
    /* C libraries spell a NaN in different ways. */
    if (scalar_kind(type) == KIND_FLOAT && (type == F64 ? bits << 1 > UINT64_C(0x7ff) << 53 : word << 1 > 0xffU << 24))
        text_append(text, "nan)");
    else if (type == F64)
        text_printf(text, "%.17g)", wide);
    else if (scalar_kind(type) == KIND_FLOAT)
        text_printf(text, "%.9g)", (double)single);
    else if (scalar_kind(type) == KIND_SINT)
        text_printf(text, "%" PRId64 ")", type == I64 ? (int64_t)bits : (int32_t)word);
    else
        text_printf(text, "%" PRIu64 ")", bits);
}

struct wrong_bits mismatch_bits(const struct mismatch *mismatch)
{
    const struct value *value = &mismatch->value;
    struct wrong_bits bits = {.step = mismatch->origin + 1,
                              .location = value->source == VALUE_INPUT ? value->location : NONE,
                              .vertex = mismatch->invocation.vertex,
                              .instance = mismatch->invocation.instance,
                              .width = scalar_bits(value->type) == 64 ? 64 : 32,
                              .expected = mismatch->expected,
                              .actual = mismatch->actual};
    char what[48];
    if (value->source == VALUE_INPUT)
        print_to(what, sizeof what, "location %u, component %u (%c)", value->location, value->channel,
                 "xyzw"[value->channel]);
    else
        print_to(what, sizeof what, "%s", value_sources[value->source].name);
    print_to(bits.where, sizeof bits.where, "step %s, vertex %u, instance %u, %s", mismatch->label.text,
             mismatch->invocation.vertex, mismatch->invocation.instance, what);
    return bits;
}

static void print_source(struct text *text, const struct mismatch *mismatch)
{
    const struct fetch *fetch = &mismatch->fetch;
    if (fetch->origin == ORIGIN_UNDESCRIBED)
        text_append(text, "  source   no attribute description\n");
    if (fetch->origin == ORIGIN_NULL)
        text_printf(text, "  source   %s, binding %u, null buffer\n", format_name(fetch->attribute.format),
                    fetch->attribute.binding);
    if (fetch->origin != ORIGIN_BUFFER)
        return;
    text_printf(text, "  source   %s, binding %u, buffer %u\n", format_name(fetch->attribute.format),
                fetch->attribute.binding, fetch->buffer);
    text_printf(text, "  address  %" PRIu64 " = bind offset %" PRIu64 " + element %" PRIu64 " * stride %u + offset %u",
                fetch->bind_offset + fetch_offset(fetch, mismatch->invocation), fetch->bind_offset,
                fetch_element(fetch, mismatch->invocation), fetch->stride, fetch->attribute.offset);
    if (fetch->rate == RATE_VERTEX)
        text_append(text, ", at vertex rate\n");
    else
        text_printf(text, ", at instance rate with divisor %u from firstInstance %u\n", fetch->divisor,
                    mismatch->invocation.first_instance);
    text_append(text, "  bytes   ");
    for (uint32_t i = 0; mismatch->has_bytes && i < format_size(fetch->attribute.format); i++)
        text_printf(text, " %02x", mismatch->bytes[i]);
    if (!mismatch->has_bytes)
        text_printf(text, " none: the bound range ends at %" PRIu64, fetch->bind_offset + fetch->range);
    text_append(text, "\n");
}

void mismatch_print(struct text *text, const struct mismatch *mismatch, const char *label)
{
    text_printf(text, "%s\n", mismatch_bits(mismatch).where);
    print_source(text, mismatch);
    text_append(text, "  expected ");
    mismatch_print_number(text, mismatch->value.type, mismatch->expected);
    text_append(text, "\n  actual   ");
    mismatch_print_number(text, mismatch->value.type, mismatch->actual);
    text_append(text, "\n");
    if (label)
        text_printf(text, "  %-8s %s\n", label, rule_table[mismatch->rule].text);
}
