#include "suite/cross/numbers.h"

#include "common/coverage/classes.h"

enum { MAX_ADDRESSES = 320, MAX_SHAPES = 48 };

static const enum factor format_factors[] = {FACTOR_FORMAT, FACTOR_KIND, FACTOR_CHANNELS};
static const enum factor input_factors[] = {FACTOR_READS, FACTOR_SHAPE};
static const enum factor address_factors[] = {FACTOR_ALIGNMENT, FACTOR_FIT, FACTOR_STRIDE, FACTOR_OFFSET, FACTOR_START};

/* A byte for each factor of a list. In `mask`, it is all ones where the sample has a factor value. */
struct key {
    uint64_t values;
    uint64_t mask;
};

#define KEY(factors, chosen) key_of(factors, chosen, COUNT_OF(chosen))

static struct key key_of(const struct factors *factors, const enum factor *chosen, uint32_t count)
{
    struct key key = {0};
    for (uint32_t i = 0; i < count; i++) {
        key.values = key.values << 8 | factors->values[chosen[i]];
        key.mask = key.mask << 8 | (factors->values[chosen[i]] ? 0xff : 0);
    }
    return key;
}

static bool matches(uint64_t values, struct key wanted)
{
    return (values & wanted.mask) == wanted.values;
}

/* For formats of one size and alignment, the first address that was tried with each set of factor values. */
struct addresses {
    uint32_t size;
    uint32_t alignment;
    uint32_t count;
    struct address {
        uint64_t values;
        uint32_t start;
        uint32_t offset;
        uint32_t stride;
    } items[MAX_ADDRESSES];
};

static void offer_address(struct addresses *addresses, enum format_id format, struct address address)
{
    struct factors factors = {0};
    if (address.offset > 2047)
        return;
    classify_address(&factors, format, address.start, address.offset, address.stride);
    address.values = KEY(&factors, address_factors).values;
    for (uint32_t i = addresses->count; i-- > 0;)
        if (addresses->items[i].values == address.values)
            return;
    if (addresses->count == MAX_ADDRESSES)
        fatal("a format has more than %d classes of address", MAX_ADDRESSES);
    addresses->items[addresses->count++] = address;
}

static const struct addresses *addresses_of(enum format_id format)
{
    static const uint32_t starts[] = {16, 0, 20, 24, 28, 18, 17, 19, 30, 31, 65552};
    static const uint32_t strides[] = {48, 56, 52, 50, 49, 0, 16, 8, 4, 2, 1, 272, 280, 276, 274, 273, 2048};
    static struct addresses shapes[MAX_SHAPES];
    const uint32_t size = format_size(format);
    const uint32_t alignment = format_alignment(format);
    struct addresses *addresses = shapes;
    while (addresses->size && (addresses->size != size || addresses->alignment != alignment))
        addresses++;
    for (uint32_t i = 0; !addresses->size && i < COUNT_OF(starts) * COUNT_OF(strides); i++) {
        const uint32_t stride = strides[i % COUNT_OF(strides)];
        const uint32_t offsets[] = {16,
                                    8,
                                    4,
                                    2,
                                    1,
                                    3,
                                    0,
                                    256,
                                    264,
                                    260,
                                    258,
                                    257,
                                    stride - size,
                                    stride - size + alignment,
                                    stride - 1,
                                    stride,
                                    stride + 8};
        for (uint32_t j = 0; j < COUNT_OF(offsets); j++)
            offer_address(addresses, format, (struct address){0, starts[i / COUNT_OF(strides)], offsets[j], stride});
        offer_address(addresses, format, (struct address){0, starts[i / COUNT_OF(strides)], 0, size});
    }
    addresses->size = size;
    addresses->alignment = alignment;
    return addresses;
}

/* VUID-VkVertexInputBindingDescription-stride-04456 and -vertexAttributeAccessBeyondStride-04457 */
static bool is_allowed(const struct profile *profile, const struct address *address, uint32_t size)
{
    return (!profile->stride_alignment || (address->stride && address->stride % profile->stride_alignment == 0)) &&
           (profile_has(profile, CAP_BEYOND_STRIDE) || address->offset + size <= address->stride);
}

static bool find_address(const struct profile *profile, const struct factors *wanted, struct numbers *numbers)
{
    const struct addresses *addresses = addresses_of(numbers->format);
    const struct key key = KEY(wanted, address_factors);
    const bool may_misalign = factors_have(wanted, FV_MISALIGNED);
    for (const struct address *address = addresses->items; address < addresses->items + addresses->count; address++) {
        if (matches(address->values, key) && is_allowed(profile, address, addresses->size) &&
            (may_misalign || ((address->start + address->offset) | address->stride) % addresses->alignment == 0)) {
            numbers->start = address->start;
            numbers->offset = address->offset;
            numbers->stride = address->stride;
            return true;
        }
    }
    return false;
}

static bool find_input(const struct factors *wanted, struct numbers *numbers)
{
    const enum format_id format = numbers->format;
    const bool wide = format_is_64bit(format);
    const struct key key = KEY(wanted, input_factors);
    for (enum factor_value shape = FV_VECTOR; shape <= FV_MATRIX; shape++) {
        for (uint32_t top = wide || shape == FV_MATRIX ? format_channel_count(format) : 4; top; top--) {
            struct factors factors = {0};
            const uint32_t skipped = shape == FV_COMPONENT;
            numbers->input = (struct input){.type = scalar_for_format(format),
                                            .rows = top - skipped,
                                            .component = skipped << wide,
                                            .length = shape == FV_ARRAY ? 2 : 0,
                                            .columns = shape == FV_MATRIX ? 2 : 0};
            const bool valid = shape == FV_MATRIX ? top > 1 && format_kind(format) == KIND_FLOAT
                                                  : !skipped || (top > 1 && (!wide || top == 2));
            classify_input(&factors, format, &numbers->input, top);
            if (valid && matches(KEY(&factors, input_factors).values, key))
                return true;
        }
    }
    return false;
}

struct members {
    uint32_t count;
    enum format_id formats[32];
    uint64_t values[32];
};

static const struct members *members_of(enum factor_value format_class)
{
    static struct members classes[FV_WIDE_DOUBLE + 1];
    for (enum format_id format = classes[FV_NONE].count ? FORMAT_COUNT : 0; format < FORMAT_COUNT; format++) {
        struct members *members = &classes[class_of_format(format)];
        struct factors factors = {0};
        if (members != &classes[FV_NONE]) {
            classify_format(&factors, format);
            members->formats[members->count] = format;
            members->values[members->count] = KEY(&factors, format_factors).values;
        }
        members->count++;
    }
    return &classes[format_class];
}

bool numbers_find(const struct profile *profile, const struct factors *wanted, uint32_t turn, struct numbers *numbers)
{
    const struct members *members =
        members_of(wanted->values[FACTOR_FORMAT] ? wanted->values[FACTOR_FORMAT] : FV_32_BIT);
    const struct key key = KEY(wanted, format_factors);
    for (uint32_t i = 0; i < members->count; i++) {
        numbers->format = members->formats[(turn + i) % members->count];
        const bool is_open =
            profile->formats[numbers->format] == SUPPORT_VERTEX || format_is_mandatory(numbers->format);
        if (is_open && matches(members->values[(turn + i) % members->count], key) && find_input(wanted, numbers) &&
            find_address(profile, wanted, numbers))
            return true;
    }
    return false;
}
