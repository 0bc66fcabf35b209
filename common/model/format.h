/* Every VkFormat, and how the ones that may hold vertex data are laid out. */
#ifndef VICT_COMMON_MODEL_FORMAT_H
#define VICT_COMMON_MODEL_FORMAT_H

#include "common/model/format_ids.h"
#include "common/util/base.h"

enum numeric {
    NUMERIC_NONE, /* no conversion is defined for vertex input */
    NUMERIC_UNORM,
    NUMERIC_SNORM,
    NUMERIC_USCALED,
    NUMERIC_SSCALED,
    NUMERIC_UINT,
    NUMERIC_SINT,
    NUMERIC_SFLOAT,
    NUMERIC_UFLOAT,
    NUMERIC_SHARED_EXPONENT,
    NUMERIC_SRGB,
    NUMERIC_COUNT
};

/* The three numeric types that a format and a shader variable must agree on. */
enum number_kind { KIND_FLOAT, KIND_SINT, KIND_UINT, KIND_COUNT };

/* `bits` bits, `shift` up from the bottom of the host-endian word at byte `offset`. No bits: the channel is absent. */
struct channel {
    uint8_t offset;
    uint8_t shift;
    uint8_t bits;
};

struct format {
    const char *name;      /* lower case, without VK_FORMAT_ */
    uint32_t value;        /* the VkFormat */
    uint8_t core_minor;    /* the Vulkan 1.x that has it, or FORMAT_NOT_CORE */
    const char *extension; /* the extension that has it, or NULL */
    bool forbidden;        /* compressed, depth/stencil or Y'CbCr: must have no buffer features */
    bool packed;
    uint8_t size;      /* bytes of one element */
    uint8_t word_size; /* bytes of one component, or of the packed word */
    enum numeric numeric;
    struct channel channels[4]; /* R, G, B, A */
};

enum { FORMAT_NOT_CORE = 255 };

extern const struct format format_table[FORMAT_COUNT];

/* Whether the specification says what a vertex fetch of this format returns. */
bool format_is_fetchable(enum format_id id);
bool format_is_mandatory(enum format_id id);
bool format_is_64bit(enum format_id id);
enum number_kind format_kind(enum format_id id);
uint32_t format_size(enum format_id id);
/* What an attribute's address must be a multiple of. */
uint32_t format_alignment(enum format_id id);
uint32_t format_channel_count(enum format_id id);
uint32_t format_widest_channel(enum format_id id);
/* 2 for three and four 64-bit components, else 1. */
uint32_t format_locations(enum format_id id);
const char *format_name(enum format_id id);

/* The plain R, RG, RGB or RGBA format of this shape, which must exist. */
enum format_id format_plain(enum numeric numeric, uint32_t bits, uint32_t channel_count);

#endif
