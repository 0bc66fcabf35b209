/*
 * Vertex fetch on the host, for formats that lavapipe lacks and for faults of conversion. It uses the C library's
 * floating point, and shares nothing with the suite's reference but the format table.
 */
#include <math.h>
#include <string.h>

#include "tests/layer/fault.h"

/* Elements past the range that are converted too, as zeros. Those further out are left to the driver's robustness. */
enum { OUTSIDE_ELEMENTS = 1024 };

/* lavapipe zeroes the default alpha of an outside read at instance rate. */
static bool loses_alpha(const struct fetch *fetch)
{
    return fetch->circumstances & ON_INSTANCE_RATE && fetch->circumstances & ON_ROBUST_2;
}

bool convert_is_needed(const struct fetch *fetch)
{
    const enum format_id format = (enum format_id)fetch->fields[FIELD_FORMAT];
    /* lavapipe does not clamp SNORM where it fetches one element at a time. */
    const bool unclamped =
        format_table[format].numeric == NUMERIC_SNORM && fetch->circumstances & (ON_INSTANCE_RATE | ON_STRIDE0);
    return (active_fault()->texel && fault_applies_to(fetch)) ||
           (setting_has("complete") && (!format_is_mandatory(format) || unclamped || loses_alpha(fetch)));
}

uint32_t convert_channels(const struct fetch *fetch)
{
    const enum format_id format = (enum format_id)fetch->fields[FIELD_FORMAT];
    const bool fills_below =
        format_is_64bit(format) ||
        (!loses_alpha(fetch) && fetch->circumstances & ~active_fault()->when & (ON_ROBUST_1 | ON_ROBUST_2));
    return fills_below && !format_table[format].channels[3].bits ? format_channel_count(format) : 4;
}

uint32_t convert_element_size(const struct fetch *fetch)
{
    return convert_channels(fetch) * (format_is_64bit((enum format_id)fetch->fields[FIELD_FORMAT]) ? 8 : 4);
}

uint64_t convert_element_count(const struct fetch *fetch)
{
    const uint64_t stride = fetch->fields[FIELD_STRIDE];
    return stride && fetch_buffer(fetch) ? fetch->fields[FIELD_SIZE] / stride + OUTSIDE_ELEMENTS : 1;
}

static double small_float(uint64_t code, uint32_t mantissa_bits)
{
    const double mantissa = ldexp((double)(code & low_bits(mantissa_bits)), -(int)mantissa_bits);
    const int exponent = (int)(code >> mantissa_bits & 31);
    if (exponent == 31)
        return mantissa > 0 ? NAN : INFINITY;
    return exponent ? ldexp(1 + mantissa, exponent - 15) : ldexp(mantissa, -14);
}

static uint64_t convert_code(enum numeric numeric, uint32_t bits, uint64_t code, uint64_t word)
{
    const int64_t with_sign = (int64_t)(code << (64 - bits)) >> (64 - bits);
    const double unorm = (double)code / (double)low_bits(bits);
    if (bits >= 32)
        return code;
    switch (numeric) {
    case NUMERIC_UNORM:
        return float_bits(unorm);
    case NUMERIC_SNORM:
        return float_bits(fmax((double)with_sign / (double)low_bits(bits - 1), -1));
    case NUMERIC_USCALED:
        return float_bits((double)code);
    case NUMERIC_SSCALED:
        return float_bits((double)with_sign);
    case NUMERIC_SINT:
        return (uint32_t)with_sign;
    case NUMERIC_SFLOAT:
        return float_bits(with_sign < 0 ? -small_float(code, 10) : small_float(code, 10));
    case NUMERIC_UFLOAT:
        return float_bits(small_float(code, bits - 5));
    case NUMERIC_SHARED_EXPONENT:
        return float_bits(ldexp((double)code, (int)(word >> 27) - 24));
    case NUMERIC_SRGB:
        return float_bits(unorm <= 0.04045 ? unorm / 12.92 : pow((unorm + 0.055) / 1.055, 2.4));
    default:
        return code;
    }
}

static void convert_element(const struct layer_device *device, const struct fetch *fetch, uint64_t element,
                            uint8_t *out)
{
    const enum format_id id = (enum format_id)fetch->fields[FIELD_FORMAT];
    const struct format *format = &format_table[id];
    const struct buffer_note *buffer = fetch_buffer(fetch);
    const uint64_t start = element * fetch->fields[FIELD_STRIDE] + fetch->fields[FIELD_OFFSET];
    const uint64_t end = start + format->size;
    struct texel texel = {.fetch = fetch, .format = format, .element = element, .maintenance10 = device->linearizes};
    texel.outside = !buffer || end > fetch->fields[FIELD_SIZE] || fetch->fields[FIELD_BIND_OFFSET] + end > buffer->size;
    texel.values[3] = format_kind(id) == KIND_FLOAT ? float_bits(1) : 1;
    for (uint32_t i = 0; i < 4; i++) {
        const struct channel *channel = &format->channels[i];
        uint64_t word = 0; /* little-endian hosts only */
        if (!channel->bits)
            continue;
        if (!texel.outside)
            memcpy(&word, buffer->bytes + fetch->fields[FIELD_BIND_OFFSET] + start + channel->offset,
                   format->word_size);
        texel.codes[i] = word >> channel->shift & low_bits(channel->bits);
        texel.values[i] = convert_code(format->numeric == NUMERIC_SRGB && i == 3 ? NUMERIC_UNORM : format->numeric,
                                       channel->bits, texel.codes[i], word);
    }
    if (active_fault()->texel && fault_applies_to(fetch))
        active_fault()->texel(active_fault(), &texel);
    const size_t size = format_is_64bit(id) ? 8 : 4;
    for (uint32_t i = 0; i < convert_channels(fetch); i++)
        memcpy(out + i * size, &texel.values[i], size);
}

static uint8_t *index_at(const struct draw *draw, uint64_t position)
{
    const uint64_t offset = draw->indices.offset + position * draw->index_bytes;
    return draw->indices.buffer && draw->indices.buffer->bytes && offset < draw->indices.buffer->size &&
                   position * draw->index_bytes < draw->indices.size
               ? draw->indices.buffer->bytes + offset
               : NULL;
}

static uint32_t read_index(const struct draw *draw, uint64_t position)
{
    uint32_t index = 0;
    if (index_at(draw, position))
        memcpy(&index, index_at(draw, position), draw->index_bytes);
    return index;
}

static void convert_record(const struct layer_device *device, const struct draw *draw, const struct record *record,
                           const struct fetch *fetch, uint8_t *out)
{
    const uint64_t count = convert_element_count(fetch);
    const uint32_t size = convert_element_size(fetch);
    const uint64_t divisor = fetch->fields[FIELD_DIVISOR];
    const uint64_t reads = count == 1                   ? 1
                           : !fetch->fields[FIELD_RATE] ? record->count
                           : divisor                    ? record->instances / divisor + 1
                                                        : 1;
    for (uint64_t i = 0; i < reads; i++) {
        uint32_t element = (fetch->fields[FIELD_RATE] ? record->first_instance : record->first) + (uint32_t)i;
        if (!fetch->fields[FIELD_RATE] && draw->circumstances & ON_INDEXED)
            element = read_index(draw, element) + record->vertex_offset;
        element = count == 1 ? 0 : element;
        if (element < count)
            convert_element(device, fetch, element, out + (size_t)element * size);
    }
}

/* Reads a record from memory, and writes back what the fault makes of it. */
static struct record take_record(const struct draw *draw, uint32_t index)
{
    uint32_t *words = (uint32_t *)(draw->arguments + (size_t)index * draw->argument_stride);
    const bool indexed = draw->circumstances & ON_INDEXED;
    struct record record = {words[0], words[1], words[2], indexed ? words[3] : 0, words[indexed ? 4 : 3]};
    if (active_fault()->record && fault_applies(draw->circumstances)) {
        active_fault()->record(active_fault(), index, &record);
        memcpy(words, &record, (indexed ? 4 : 3) * sizeof *words);
        words[indexed ? 4 : 3] = record.first_instance;
    }
    return record;
}

static void change_indices(const struct draw *draw, const struct record *record)
{
    for (uint64_t at = record->first; at < (uint64_t)record->first + record->count && index_at(draw, at); at++) {
        const uint32_t index = active_fault()->index(draw, record, read_index(draw, at));
        memcpy(index_at(draw, at), &index, draw->index_bytes);
    }
}

void job_run(const struct layer_device *device, struct job *job)
{
    const struct draw *draw = &job->draw;
    const struct fault *fault = active_fault();
    const uint32_t count = draw->stored_count ? MIN(*draw->stored_count, draw->record_count) : draw->record_count;
    if (draw->counter)
        job->records->count = (*draw->counter - draw->counter_offset) / draw->counter_stride;
    for (uint32_t i = 0; i < count; i++) {
        if (draw->circumstances & ON_DGC) {
            if (fault->token && draw->vertex_token != UINT32_MAX)
                fault->token((void *)(draw->arguments + (size_t)i * draw->argument_stride + draw->vertex_token),
                             (const void *)(draw->arguments + draw->vertex_token));
            continue;
        }
        const struct record record = draw->records ? draw->records[i] : take_record(draw, i);
        if (fault->index && draw->circumstances & ON_INDEXED && fault_applies(draw->circumstances))
            change_indices(draw, &record);
        for (uint32_t location = 0; location < SLOTS; location++)
            if (job->converted[location])
                convert_record(device, draw, &record, &draw->fetches[location], job->converted[location]->note.bytes);
    }
}
