/* Generated from vk.xml by generators/format_table/format_table_tool.c: run `make registry`. */
#include "common/model/format.h"

/* clang-format off */
const struct format format_table[FORMAT_COUNT] = {
    [FORMAT_R4G4_UNORM_PACK8] = {
        .name = "r4g4_unorm_pack8", .value = 1,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 4, 4}, [1] = {0, 0, 4}}},
    [FORMAT_R4G4B4A4_UNORM_PACK16] = {
        .name = "r4g4b4a4_unorm_pack16", .value = 2,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 12, 4}, [1] = {0, 8, 4}, [2] = {0, 4, 4}, [3] = {0, 0, 4}}},
    [FORMAT_B4G4R4A4_UNORM_PACK16] = {
        .name = "b4g4r4a4_unorm_pack16", .value = 3,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[2] = {0, 12, 4}, [1] = {0, 8, 4}, [0] = {0, 4, 4}, [3] = {0, 0, 4}}},
    [FORMAT_R5G6B5_UNORM_PACK16] = {
        .name = "r5g6b5_unorm_pack16", .value = 4,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 11, 5}, [1] = {0, 5, 6}, [2] = {0, 0, 5}}},
    [FORMAT_B5G6R5_UNORM_PACK16] = {
        .name = "b5g6r5_unorm_pack16", .value = 5,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[2] = {0, 11, 5}, [1] = {0, 5, 6}, [0] = {0, 0, 5}}},
    [FORMAT_R5G5B5A1_UNORM_PACK16] = {
        .name = "r5g5b5a1_unorm_pack16", .value = 6,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 11, 5}, [1] = {0, 6, 5}, [2] = {0, 1, 5}, [3] = {0, 0, 1}}},
    [FORMAT_B5G5R5A1_UNORM_PACK16] = {
        .name = "b5g5r5a1_unorm_pack16", .value = 7,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[2] = {0, 11, 5}, [1] = {0, 6, 5}, [0] = {0, 1, 5}, [3] = {0, 0, 1}}},
    [FORMAT_A1R5G5B5_UNORM_PACK16] = {
        .name = "a1r5g5b5_unorm_pack16", .value = 8,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[3] = {0, 15, 1}, [0] = {0, 10, 5}, [1] = {0, 5, 5}, [2] = {0, 0, 5}}},
    [FORMAT_A1B5G5R5_UNORM_PACK16] = {
        .name = "a1b5g5r5_unorm_pack16", .value = 1000470000, .core_minor = 4,
        .extension = "VK_KHR_maintenance5",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[3] = {0, 15, 1}, [2] = {0, 10, 5}, [1] = {0, 5, 5}, [0] = {0, 0, 5}}},
    [FORMAT_A8_UNORM] = {
        .name = "a8_unorm", .value = 1000470001, .core_minor = 4,
        .extension = "VK_KHR_maintenance5",
        .numeric = NUMERIC_UNORM, .size = 1, .word_size = 1,
        .channels = {[3] = {0, 0, 8}}},
    [FORMAT_R8_UNORM] = {
        .name = "r8_unorm", .value = 9,
        .numeric = NUMERIC_UNORM, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_SNORM] = {
        .name = "r8_snorm", .value = 10,
        .numeric = NUMERIC_SNORM, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_USCALED] = {
        .name = "r8_uscaled", .value = 11,
        .numeric = NUMERIC_USCALED, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_SSCALED] = {
        .name = "r8_sscaled", .value = 12,
        .numeric = NUMERIC_SSCALED, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_UINT] = {
        .name = "r8_uint", .value = 13,
        .numeric = NUMERIC_UINT, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_SINT] = {
        .name = "r8_sint", .value = 14,
        .numeric = NUMERIC_SINT, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8_SRGB] = {
        .name = "r8_srgb", .value = 15,
        .numeric = NUMERIC_SRGB, .size = 1, .word_size = 1,
        .channels = {[0] = {0, 0, 8}}},
    [FORMAT_R8G8_UNORM] = {
        .name = "r8g8_unorm", .value = 16,
        .numeric = NUMERIC_UNORM, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_SNORM] = {
        .name = "r8g8_snorm", .value = 17,
        .numeric = NUMERIC_SNORM, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_USCALED] = {
        .name = "r8g8_uscaled", .value = 18,
        .numeric = NUMERIC_USCALED, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_SSCALED] = {
        .name = "r8g8_sscaled", .value = 19,
        .numeric = NUMERIC_SSCALED, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_UINT] = {
        .name = "r8g8_uint", .value = 20,
        .numeric = NUMERIC_UINT, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_SINT] = {
        .name = "r8g8_sint", .value = 21,
        .numeric = NUMERIC_SINT, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8_SRGB] = {
        .name = "r8g8_srgb", .value = 22,
        .numeric = NUMERIC_SRGB, .size = 2, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}}},
    [FORMAT_R8G8B8_UNORM] = {
        .name = "r8g8b8_unorm", .value = 23,
        .numeric = NUMERIC_UNORM, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_SNORM] = {
        .name = "r8g8b8_snorm", .value = 24,
        .numeric = NUMERIC_SNORM, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_USCALED] = {
        .name = "r8g8b8_uscaled", .value = 25,
        .numeric = NUMERIC_USCALED, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_SSCALED] = {
        .name = "r8g8b8_sscaled", .value = 26,
        .numeric = NUMERIC_SSCALED, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_UINT] = {
        .name = "r8g8b8_uint", .value = 27,
        .numeric = NUMERIC_UINT, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_SINT] = {
        .name = "r8g8b8_sint", .value = 28,
        .numeric = NUMERIC_SINT, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_R8G8B8_SRGB] = {
        .name = "r8g8b8_srgb", .value = 29,
        .numeric = NUMERIC_SRGB, .size = 3, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}}},
    [FORMAT_B8G8R8_UNORM] = {
        .name = "b8g8r8_unorm", .value = 30,
        .numeric = NUMERIC_UNORM, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_SNORM] = {
        .name = "b8g8r8_snorm", .value = 31,
        .numeric = NUMERIC_SNORM, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_USCALED] = {
        .name = "b8g8r8_uscaled", .value = 32,
        .numeric = NUMERIC_USCALED, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_SSCALED] = {
        .name = "b8g8r8_sscaled", .value = 33,
        .numeric = NUMERIC_SSCALED, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_UINT] = {
        .name = "b8g8r8_uint", .value = 34,
        .numeric = NUMERIC_UINT, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_SINT] = {
        .name = "b8g8r8_sint", .value = 35,
        .numeric = NUMERIC_SINT, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_B8G8R8_SRGB] = {
        .name = "b8g8r8_srgb", .value = 36,
        .numeric = NUMERIC_SRGB, .size = 3, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}}},
    [FORMAT_R8G8B8A8_UNORM] = {
        .name = "r8g8b8a8_unorm", .value = 37,
        .numeric = NUMERIC_UNORM, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_SNORM] = {
        .name = "r8g8b8a8_snorm", .value = 38,
        .numeric = NUMERIC_SNORM, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_USCALED] = {
        .name = "r8g8b8a8_uscaled", .value = 39,
        .numeric = NUMERIC_USCALED, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_SSCALED] = {
        .name = "r8g8b8a8_sscaled", .value = 40,
        .numeric = NUMERIC_SSCALED, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_UINT] = {
        .name = "r8g8b8a8_uint", .value = 41,
        .numeric = NUMERIC_UINT, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_SINT] = {
        .name = "r8g8b8a8_sint", .value = 42,
        .numeric = NUMERIC_SINT, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_R8G8B8A8_SRGB] = {
        .name = "r8g8b8a8_srgb", .value = 43,
        .numeric = NUMERIC_SRGB, .size = 4, .word_size = 1,
        .channels = {[0] = {0, 0, 8}, [1] = {1, 0, 8}, [2] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_UNORM] = {
        .name = "b8g8r8a8_unorm", .value = 44,
        .numeric = NUMERIC_UNORM, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_SNORM] = {
        .name = "b8g8r8a8_snorm", .value = 45,
        .numeric = NUMERIC_SNORM, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_USCALED] = {
        .name = "b8g8r8a8_uscaled", .value = 46,
        .numeric = NUMERIC_USCALED, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_SSCALED] = {
        .name = "b8g8r8a8_sscaled", .value = 47,
        .numeric = NUMERIC_SSCALED, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_UINT] = {
        .name = "b8g8r8a8_uint", .value = 48,
        .numeric = NUMERIC_UINT, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_SINT] = {
        .name = "b8g8r8a8_sint", .value = 49,
        .numeric = NUMERIC_SINT, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_B8G8R8A8_SRGB] = {
        .name = "b8g8r8a8_srgb", .value = 50,
        .numeric = NUMERIC_SRGB, .size = 4, .word_size = 1,
        .channels = {[2] = {0, 0, 8}, [1] = {1, 0, 8}, [0] = {2, 0, 8}, [3] = {3, 0, 8}}},
    [FORMAT_A8B8G8R8_UNORM_PACK32] = {
        .name = "a8b8g8r8_unorm_pack32", .value = 51,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_SNORM_PACK32] = {
        .name = "a8b8g8r8_snorm_pack32", .value = 52,
        .numeric = NUMERIC_SNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_USCALED_PACK32] = {
        .name = "a8b8g8r8_uscaled_pack32", .value = 53,
        .numeric = NUMERIC_USCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_SSCALED_PACK32] = {
        .name = "a8b8g8r8_sscaled_pack32", .value = 54,
        .numeric = NUMERIC_SSCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_UINT_PACK32] = {
        .name = "a8b8g8r8_uint_pack32", .value = 55,
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_SINT_PACK32] = {
        .name = "a8b8g8r8_sint_pack32", .value = 56,
        .numeric = NUMERIC_SINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A8B8G8R8_SRGB_PACK32] = {
        .name = "a8b8g8r8_srgb_pack32", .value = 57,
        .numeric = NUMERIC_SRGB, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 24, 8}, [2] = {0, 16, 8}, [1] = {0, 8, 8}, [0] = {0, 0, 8}}},
    [FORMAT_A2R10G10B10_UNORM_PACK32] = {
        .name = "a2r10g10b10_unorm_pack32", .value = 58,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2R10G10B10_SNORM_PACK32] = {
        .name = "a2r10g10b10_snorm_pack32", .value = 59,
        .numeric = NUMERIC_SNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2R10G10B10_USCALED_PACK32] = {
        .name = "a2r10g10b10_uscaled_pack32", .value = 60,
        .numeric = NUMERIC_USCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2R10G10B10_SSCALED_PACK32] = {
        .name = "a2r10g10b10_sscaled_pack32", .value = 61,
        .numeric = NUMERIC_SSCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2R10G10B10_UINT_PACK32] = {
        .name = "a2r10g10b10_uint_pack32", .value = 62,
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2R10G10B10_SINT_PACK32] = {
        .name = "a2r10g10b10_sint_pack32", .value = 63,
        .numeric = NUMERIC_SINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [0] = {0, 20, 10}, [1] = {0, 10, 10}, [2] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_UNORM_PACK32] = {
        .name = "a2b10g10r10_unorm_pack32", .value = 64,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_SNORM_PACK32] = {
        .name = "a2b10g10r10_snorm_pack32", .value = 65,
        .numeric = NUMERIC_SNORM, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_USCALED_PACK32] = {
        .name = "a2b10g10r10_uscaled_pack32", .value = 66,
        .numeric = NUMERIC_USCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_SSCALED_PACK32] = {
        .name = "a2b10g10r10_sscaled_pack32", .value = 67,
        .numeric = NUMERIC_SSCALED, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_UINT_PACK32] = {
        .name = "a2b10g10r10_uint_pack32", .value = 68,
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_A2B10G10R10_SINT_PACK32] = {
        .name = "a2b10g10r10_sint_pack32", .value = 69,
        .numeric = NUMERIC_SINT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[3] = {0, 30, 2}, [2] = {0, 20, 10}, [1] = {0, 10, 10}, [0] = {0, 0, 10}}},
    [FORMAT_R16_UNORM] = {
        .name = "r16_unorm", .value = 70,
        .numeric = NUMERIC_UNORM, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_SNORM] = {
        .name = "r16_snorm", .value = 71,
        .numeric = NUMERIC_SNORM, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_USCALED] = {
        .name = "r16_uscaled", .value = 72,
        .numeric = NUMERIC_USCALED, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_SSCALED] = {
        .name = "r16_sscaled", .value = 73,
        .numeric = NUMERIC_SSCALED, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_UINT] = {
        .name = "r16_uint", .value = 74,
        .numeric = NUMERIC_UINT, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_SINT] = {
        .name = "r16_sint", .value = 75,
        .numeric = NUMERIC_SINT, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16_SFLOAT] = {
        .name = "r16_sfloat", .value = 76,
        .numeric = NUMERIC_SFLOAT, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 0, 16}}},
    [FORMAT_R16G16_UNORM] = {
        .name = "r16g16_unorm", .value = 77,
        .numeric = NUMERIC_UNORM, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_SNORM] = {
        .name = "r16g16_snorm", .value = 78,
        .numeric = NUMERIC_SNORM, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_USCALED] = {
        .name = "r16g16_uscaled", .value = 79,
        .numeric = NUMERIC_USCALED, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_SSCALED] = {
        .name = "r16g16_sscaled", .value = 80,
        .numeric = NUMERIC_SSCALED, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_UINT] = {
        .name = "r16g16_uint", .value = 81,
        .numeric = NUMERIC_UINT, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_SINT] = {
        .name = "r16g16_sint", .value = 82,
        .numeric = NUMERIC_SINT, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16_SFLOAT] = {
        .name = "r16g16_sfloat", .value = 83,
        .numeric = NUMERIC_SFLOAT, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}}},
    [FORMAT_R16G16B16_UNORM] = {
        .name = "r16g16b16_unorm", .value = 84,
        .numeric = NUMERIC_UNORM, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_SNORM] = {
        .name = "r16g16b16_snorm", .value = 85,
        .numeric = NUMERIC_SNORM, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_USCALED] = {
        .name = "r16g16b16_uscaled", .value = 86,
        .numeric = NUMERIC_USCALED, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_SSCALED] = {
        .name = "r16g16b16_sscaled", .value = 87,
        .numeric = NUMERIC_SSCALED, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_UINT] = {
        .name = "r16g16b16_uint", .value = 88,
        .numeric = NUMERIC_UINT, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_SINT] = {
        .name = "r16g16b16_sint", .value = 89,
        .numeric = NUMERIC_SINT, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16_SFLOAT] = {
        .name = "r16g16b16_sfloat", .value = 90,
        .numeric = NUMERIC_SFLOAT, .size = 6, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}}},
    [FORMAT_R16G16B16A16_UNORM] = {
        .name = "r16g16b16a16_unorm", .value = 91,
        .numeric = NUMERIC_UNORM, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_SNORM] = {
        .name = "r16g16b16a16_snorm", .value = 92,
        .numeric = NUMERIC_SNORM, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_USCALED] = {
        .name = "r16g16b16a16_uscaled", .value = 93,
        .numeric = NUMERIC_USCALED, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_SSCALED] = {
        .name = "r16g16b16a16_sscaled", .value = 94,
        .numeric = NUMERIC_SSCALED, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_UINT] = {
        .name = "r16g16b16a16_uint", .value = 95,
        .numeric = NUMERIC_UINT, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_SINT] = {
        .name = "r16g16b16a16_sint", .value = 96,
        .numeric = NUMERIC_SINT, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R16G16B16A16_SFLOAT] = {
        .name = "r16g16b16a16_sfloat", .value = 97,
        .numeric = NUMERIC_SFLOAT, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 0, 16}, [1] = {2, 0, 16}, [2] = {4, 0, 16}, [3] = {6, 0, 16}}},
    [FORMAT_R32_UINT] = {
        .name = "r32_uint", .value = 98,
        .numeric = NUMERIC_UINT, .size = 4, .word_size = 4,
        .channels = {[0] = {0, 0, 32}}},
    [FORMAT_R32_SINT] = {
        .name = "r32_sint", .value = 99,
        .numeric = NUMERIC_SINT, .size = 4, .word_size = 4,
        .channels = {[0] = {0, 0, 32}}},
    [FORMAT_R32_SFLOAT] = {
        .name = "r32_sfloat", .value = 100,
        .numeric = NUMERIC_SFLOAT, .size = 4, .word_size = 4,
        .channels = {[0] = {0, 0, 32}}},
    [FORMAT_R32G32_UINT] = {
        .name = "r32g32_uint", .value = 101,
        .numeric = NUMERIC_UINT, .size = 8, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}}},
    [FORMAT_R32G32_SINT] = {
        .name = "r32g32_sint", .value = 102,
        .numeric = NUMERIC_SINT, .size = 8, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}}},
    [FORMAT_R32G32_SFLOAT] = {
        .name = "r32g32_sfloat", .value = 103,
        .numeric = NUMERIC_SFLOAT, .size = 8, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}}},
    [FORMAT_R32G32B32_UINT] = {
        .name = "r32g32b32_uint", .value = 104,
        .numeric = NUMERIC_UINT, .size = 12, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}}},
    [FORMAT_R32G32B32_SINT] = {
        .name = "r32g32b32_sint", .value = 105,
        .numeric = NUMERIC_SINT, .size = 12, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}}},
    [FORMAT_R32G32B32_SFLOAT] = {
        .name = "r32g32b32_sfloat", .value = 106,
        .numeric = NUMERIC_SFLOAT, .size = 12, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}}},
    [FORMAT_R32G32B32A32_UINT] = {
        .name = "r32g32b32a32_uint", .value = 107,
        .numeric = NUMERIC_UINT, .size = 16, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}, [3] = {12, 0, 32}}},
    [FORMAT_R32G32B32A32_SINT] = {
        .name = "r32g32b32a32_sint", .value = 108,
        .numeric = NUMERIC_SINT, .size = 16, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}, [3] = {12, 0, 32}}},
    [FORMAT_R32G32B32A32_SFLOAT] = {
        .name = "r32g32b32a32_sfloat", .value = 109,
        .numeric = NUMERIC_SFLOAT, .size = 16, .word_size = 4,
        .channels = {[0] = {0, 0, 32}, [1] = {4, 0, 32}, [2] = {8, 0, 32}, [3] = {12, 0, 32}}},
    [FORMAT_R64_UINT] = {
        .name = "r64_uint", .value = 110,
        .numeric = NUMERIC_UINT, .size = 8, .word_size = 8,
        .channels = {[0] = {0, 0, 64}}},
    [FORMAT_R64_SINT] = {
        .name = "r64_sint", .value = 111,
        .numeric = NUMERIC_SINT, .size = 8, .word_size = 8,
        .channels = {[0] = {0, 0, 64}}},
    [FORMAT_R64_SFLOAT] = {
        .name = "r64_sfloat", .value = 112,
        .numeric = NUMERIC_SFLOAT, .size = 8, .word_size = 8,
        .channels = {[0] = {0, 0, 64}}},
    [FORMAT_R64G64_UINT] = {
        .name = "r64g64_uint", .value = 113,
        .numeric = NUMERIC_UINT, .size = 16, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}}},
    [FORMAT_R64G64_SINT] = {
        .name = "r64g64_sint", .value = 114,
        .numeric = NUMERIC_SINT, .size = 16, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}}},
    [FORMAT_R64G64_SFLOAT] = {
        .name = "r64g64_sfloat", .value = 115,
        .numeric = NUMERIC_SFLOAT, .size = 16, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}}},
    [FORMAT_R64G64B64_UINT] = {
        .name = "r64g64b64_uint", .value = 116,
        .numeric = NUMERIC_UINT, .size = 24, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}}},
    [FORMAT_R64G64B64_SINT] = {
        .name = "r64g64b64_sint", .value = 117,
        .numeric = NUMERIC_SINT, .size = 24, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}}},
    [FORMAT_R64G64B64_SFLOAT] = {
        .name = "r64g64b64_sfloat", .value = 118,
        .numeric = NUMERIC_SFLOAT, .size = 24, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}}},
    [FORMAT_R64G64B64A64_UINT] = {
        .name = "r64g64b64a64_uint", .value = 119,
        .numeric = NUMERIC_UINT, .size = 32, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}, [3] = {24, 0, 64}}},
    [FORMAT_R64G64B64A64_SINT] = {
        .name = "r64g64b64a64_sint", .value = 120,
        .numeric = NUMERIC_SINT, .size = 32, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}, [3] = {24, 0, 64}}},
    [FORMAT_R64G64B64A64_SFLOAT] = {
        .name = "r64g64b64a64_sfloat", .value = 121,
        .numeric = NUMERIC_SFLOAT, .size = 32, .word_size = 8,
        .channels = {[0] = {0, 0, 64}, [1] = {8, 0, 64}, [2] = {16, 0, 64}, [3] = {24, 0, 64}}},
    [FORMAT_B10G11R11_UFLOAT_PACK32] = {
        .name = "b10g11r11_ufloat_pack32", .value = 122,
        .numeric = NUMERIC_UFLOAT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[2] = {0, 22, 10}, [1] = {0, 11, 11}, [0] = {0, 0, 11}}},
    [FORMAT_E5B9G9R9_UFLOAT_PACK32] = {
        .name = "e5b9g9r9_ufloat_pack32", .value = 123,
        .numeric = NUMERIC_SHARED_EXPONENT, .packed = true, .size = 4, .word_size = 4,
        .channels = {[2] = {0, 18, 9}, [1] = {0, 9, 9}, [0] = {0, 0, 9}}},
    [FORMAT_D16_UNORM] = {
        .name = "d16_unorm", .value = 124, .forbidden = true},
    [FORMAT_X8_D24_UNORM_PACK32] = {
        .name = "x8_d24_unorm_pack32", .value = 125, .forbidden = true},
    [FORMAT_D32_SFLOAT] = {
        .name = "d32_sfloat", .value = 126, .forbidden = true},
    [FORMAT_S8_UINT] = {
        .name = "s8_uint", .value = 127, .forbidden = true},
    [FORMAT_D16_UNORM_S8_UINT] = {
        .name = "d16_unorm_s8_uint", .value = 128, .forbidden = true},
    [FORMAT_D24_UNORM_S8_UINT] = {
        .name = "d24_unorm_s8_uint", .value = 129, .forbidden = true},
    [FORMAT_D32_SFLOAT_S8_UINT] = {
        .name = "d32_sfloat_s8_uint", .value = 130, .forbidden = true},
    [FORMAT_BC1_RGB_UNORM_BLOCK] = {
        .name = "bc1_rgb_unorm_block", .value = 131, .forbidden = true},
    [FORMAT_BC1_RGB_SRGB_BLOCK] = {
        .name = "bc1_rgb_srgb_block", .value = 132, .forbidden = true},
    [FORMAT_BC1_RGBA_UNORM_BLOCK] = {
        .name = "bc1_rgba_unorm_block", .value = 133, .forbidden = true},
    [FORMAT_BC1_RGBA_SRGB_BLOCK] = {
        .name = "bc1_rgba_srgb_block", .value = 134, .forbidden = true},
    [FORMAT_BC2_UNORM_BLOCK] = {
        .name = "bc2_unorm_block", .value = 135, .forbidden = true},
    [FORMAT_BC2_SRGB_BLOCK] = {
        .name = "bc2_srgb_block", .value = 136, .forbidden = true},
    [FORMAT_BC3_UNORM_BLOCK] = {
        .name = "bc3_unorm_block", .value = 137, .forbidden = true},
    [FORMAT_BC3_SRGB_BLOCK] = {
        .name = "bc3_srgb_block", .value = 138, .forbidden = true},
    [FORMAT_BC4_UNORM_BLOCK] = {
        .name = "bc4_unorm_block", .value = 139, .forbidden = true},
    [FORMAT_BC4_SNORM_BLOCK] = {
        .name = "bc4_snorm_block", .value = 140, .forbidden = true},
    [FORMAT_BC5_UNORM_BLOCK] = {
        .name = "bc5_unorm_block", .value = 141, .forbidden = true},
    [FORMAT_BC5_SNORM_BLOCK] = {
        .name = "bc5_snorm_block", .value = 142, .forbidden = true},
    [FORMAT_BC6H_UFLOAT_BLOCK] = {
        .name = "bc6h_ufloat_block", .value = 143, .forbidden = true},
    [FORMAT_BC6H_SFLOAT_BLOCK] = {
        .name = "bc6h_sfloat_block", .value = 144, .forbidden = true},
    [FORMAT_BC7_UNORM_BLOCK] = {
        .name = "bc7_unorm_block", .value = 145, .forbidden = true},
    [FORMAT_BC7_SRGB_BLOCK] = {
        .name = "bc7_srgb_block", .value = 146, .forbidden = true},
    [FORMAT_ETC2_R8G8B8_UNORM_BLOCK] = {
        .name = "etc2_r8g8b8_unorm_block", .value = 147, .forbidden = true},
    [FORMAT_ETC2_R8G8B8_SRGB_BLOCK] = {
        .name = "etc2_r8g8b8_srgb_block", .value = 148, .forbidden = true},
    [FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK] = {
        .name = "etc2_r8g8b8a1_unorm_block", .value = 149, .forbidden = true},
    [FORMAT_ETC2_R8G8B8A1_SRGB_BLOCK] = {
        .name = "etc2_r8g8b8a1_srgb_block", .value = 150, .forbidden = true},
    [FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK] = {
        .name = "etc2_r8g8b8a8_unorm_block", .value = 151, .forbidden = true},
    [FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK] = {
        .name = "etc2_r8g8b8a8_srgb_block", .value = 152, .forbidden = true},
    [FORMAT_EAC_R11_UNORM_BLOCK] = {
        .name = "eac_r11_unorm_block", .value = 153, .forbidden = true},
    [FORMAT_EAC_R11_SNORM_BLOCK] = {
        .name = "eac_r11_snorm_block", .value = 154, .forbidden = true},
    [FORMAT_EAC_R11G11_UNORM_BLOCK] = {
        .name = "eac_r11g11_unorm_block", .value = 155, .forbidden = true},
    [FORMAT_EAC_R11G11_SNORM_BLOCK] = {
        .name = "eac_r11g11_snorm_block", .value = 156, .forbidden = true},
    [FORMAT_ASTC_4X4_UNORM_BLOCK] = {
        .name = "astc_4x4_unorm_block", .value = 157, .forbidden = true},
    [FORMAT_ASTC_4X4_SRGB_BLOCK] = {
        .name = "astc_4x4_srgb_block", .value = 158, .forbidden = true},
    [FORMAT_ASTC_5X4_UNORM_BLOCK] = {
        .name = "astc_5x4_unorm_block", .value = 159, .forbidden = true},
    [FORMAT_ASTC_5X4_SRGB_BLOCK] = {
        .name = "astc_5x4_srgb_block", .value = 160, .forbidden = true},
    [FORMAT_ASTC_5X5_UNORM_BLOCK] = {
        .name = "astc_5x5_unorm_block", .value = 161, .forbidden = true},
    [FORMAT_ASTC_5X5_SRGB_BLOCK] = {
        .name = "astc_5x5_srgb_block", .value = 162, .forbidden = true},
    [FORMAT_ASTC_6X5_UNORM_BLOCK] = {
        .name = "astc_6x5_unorm_block", .value = 163, .forbidden = true},
    [FORMAT_ASTC_6X5_SRGB_BLOCK] = {
        .name = "astc_6x5_srgb_block", .value = 164, .forbidden = true},
    [FORMAT_ASTC_6X6_UNORM_BLOCK] = {
        .name = "astc_6x6_unorm_block", .value = 165, .forbidden = true},
    [FORMAT_ASTC_6X6_SRGB_BLOCK] = {
        .name = "astc_6x6_srgb_block", .value = 166, .forbidden = true},
    [FORMAT_ASTC_8X5_UNORM_BLOCK] = {
        .name = "astc_8x5_unorm_block", .value = 167, .forbidden = true},
    [FORMAT_ASTC_8X5_SRGB_BLOCK] = {
        .name = "astc_8x5_srgb_block", .value = 168, .forbidden = true},
    [FORMAT_ASTC_8X6_UNORM_BLOCK] = {
        .name = "astc_8x6_unorm_block", .value = 169, .forbidden = true},
    [FORMAT_ASTC_8X6_SRGB_BLOCK] = {
        .name = "astc_8x6_srgb_block", .value = 170, .forbidden = true},
    [FORMAT_ASTC_8X8_UNORM_BLOCK] = {
        .name = "astc_8x8_unorm_block", .value = 171, .forbidden = true},
    [FORMAT_ASTC_8X8_SRGB_BLOCK] = {
        .name = "astc_8x8_srgb_block", .value = 172, .forbidden = true},
    [FORMAT_ASTC_10X5_UNORM_BLOCK] = {
        .name = "astc_10x5_unorm_block", .value = 173, .forbidden = true},
    [FORMAT_ASTC_10X5_SRGB_BLOCK] = {
        .name = "astc_10x5_srgb_block", .value = 174, .forbidden = true},
    [FORMAT_ASTC_10X6_UNORM_BLOCK] = {
        .name = "astc_10x6_unorm_block", .value = 175, .forbidden = true},
    [FORMAT_ASTC_10X6_SRGB_BLOCK] = {
        .name = "astc_10x6_srgb_block", .value = 176, .forbidden = true},
    [FORMAT_ASTC_10X8_UNORM_BLOCK] = {
        .name = "astc_10x8_unorm_block", .value = 177, .forbidden = true},
    [FORMAT_ASTC_10X8_SRGB_BLOCK] = {
        .name = "astc_10x8_srgb_block", .value = 178, .forbidden = true},
    [FORMAT_ASTC_10X10_UNORM_BLOCK] = {
        .name = "astc_10x10_unorm_block", .value = 179, .forbidden = true},
    [FORMAT_ASTC_10X10_SRGB_BLOCK] = {
        .name = "astc_10x10_srgb_block", .value = 180, .forbidden = true},
    [FORMAT_ASTC_12X10_UNORM_BLOCK] = {
        .name = "astc_12x10_unorm_block", .value = 181, .forbidden = true},
    [FORMAT_ASTC_12X10_SRGB_BLOCK] = {
        .name = "astc_12x10_srgb_block", .value = 182, .forbidden = true},
    [FORMAT_ASTC_12X12_UNORM_BLOCK] = {
        .name = "astc_12x12_unorm_block", .value = 183, .forbidden = true},
    [FORMAT_ASTC_12X12_SRGB_BLOCK] = {
        .name = "astc_12x12_srgb_block", .value = 184, .forbidden = true},
    [FORMAT_G8B8G8R8_422_UNORM] = {
        .name = "g8b8g8r8_422_unorm", .value = 1000156000, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_B8G8R8G8_422_UNORM] = {
        .name = "b8g8r8g8_422_unorm", .value = 1000156001, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G8_B8_R8_3PLANE_420_UNORM] = {
        .name = "g8_b8_r8_3plane_420_unorm", .value = 1000156002, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G8_B8R8_2PLANE_420_UNORM] = {
        .name = "g8_b8r8_2plane_420_unorm", .value = 1000156003, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G8_B8_R8_3PLANE_422_UNORM] = {
        .name = "g8_b8_r8_3plane_422_unorm", .value = 1000156004, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G8_B8R8_2PLANE_422_UNORM] = {
        .name = "g8_b8r8_2plane_422_unorm", .value = 1000156005, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G8_B8_R8_3PLANE_444_UNORM] = {
        .name = "g8_b8_r8_3plane_444_unorm", .value = 1000156006, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_R10X6_UNORM_PACK16] = {
        .name = "r10x6_unorm_pack16", .value = 1000156007, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 6, 10}}},
    [FORMAT_R10X6G10X6_UNORM_2PACK16] = {
        .name = "r10x6g10x6_unorm_2pack16", .value = 1000156008, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 6, 10}, [1] = {2, 6, 10}}},
    [FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16] = {
        .name = "r10x6g10x6b10x6a10x6_unorm_4pack16", .value = 1000156009, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 6, 10}, [1] = {2, 6, 10}, [2] = {4, 6, 10}, [3] = {6, 6, 10}}},
    [FORMAT_G10X6B10X6G10X6R10X6_422_UNORM_4PACK16] = {
        .name = "g10x6b10x6g10x6r10x6_422_unorm_4pack16", .value = 1000156010, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_B10X6G10X6R10X6G10X6_422_UNORM_4PACK16] = {
        .name = "b10x6g10x6r10x6g10x6_422_unorm_4pack16", .value = 1000156011, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G10X6_B10X6_R10X6_3PLANE_420_UNORM_3PACK16] = {
        .name = "g10x6_b10x6_r10x6_3plane_420_unorm_3pack16", .value = 1000156012, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16] = {
        .name = "g10x6_b10x6r10x6_2plane_420_unorm_3pack16", .value = 1000156013, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G10X6_B10X6_R10X6_3PLANE_422_UNORM_3PACK16] = {
        .name = "g10x6_b10x6_r10x6_3plane_422_unorm_3pack16", .value = 1000156014, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G10X6_B10X6R10X6_2PLANE_422_UNORM_3PACK16] = {
        .name = "g10x6_b10x6r10x6_2plane_422_unorm_3pack16", .value = 1000156015, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G10X6_B10X6_R10X6_3PLANE_444_UNORM_3PACK16] = {
        .name = "g10x6_b10x6_r10x6_3plane_444_unorm_3pack16", .value = 1000156016, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_R12X4_UNORM_PACK16] = {
        .name = "r12x4_unorm_pack16", .value = 1000156017, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 4, 12}}},
    [FORMAT_R12X4G12X4_UNORM_2PACK16] = {
        .name = "r12x4g12x4_unorm_2pack16", .value = 1000156018, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 4, 12}, [1] = {2, 4, 12}}},
    [FORMAT_R12X4G12X4B12X4A12X4_UNORM_4PACK16] = {
        .name = "r12x4g12x4b12x4a12x4_unorm_4pack16", .value = 1000156019, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true,
        .numeric = NUMERIC_UNORM, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 4, 12}, [1] = {2, 4, 12}, [2] = {4, 4, 12}, [3] = {6, 4, 12}}},
    [FORMAT_G12X4B12X4G12X4R12X4_422_UNORM_4PACK16] = {
        .name = "g12x4b12x4g12x4r12x4_422_unorm_4pack16", .value = 1000156020, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_B12X4G12X4R12X4G12X4_422_UNORM_4PACK16] = {
        .name = "b12x4g12x4r12x4g12x4_422_unorm_4pack16", .value = 1000156021, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G12X4_B12X4_R12X4_3PLANE_420_UNORM_3PACK16] = {
        .name = "g12x4_b12x4_r12x4_3plane_420_unorm_3pack16", .value = 1000156022, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G12X4_B12X4R12X4_2PLANE_420_UNORM_3PACK16] = {
        .name = "g12x4_b12x4r12x4_2plane_420_unorm_3pack16", .value = 1000156023, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G12X4_B12X4_R12X4_3PLANE_422_UNORM_3PACK16] = {
        .name = "g12x4_b12x4_r12x4_3plane_422_unorm_3pack16", .value = 1000156024, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G12X4_B12X4R12X4_2PLANE_422_UNORM_3PACK16] = {
        .name = "g12x4_b12x4r12x4_2plane_422_unorm_3pack16", .value = 1000156025, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G12X4_B12X4_R12X4_3PLANE_444_UNORM_3PACK16] = {
        .name = "g12x4_b12x4_r12x4_3plane_444_unorm_3pack16", .value = 1000156026, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16B16G16R16_422_UNORM] = {
        .name = "g16b16g16r16_422_unorm", .value = 1000156027, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_B16G16R16G16_422_UNORM] = {
        .name = "b16g16r16g16_422_unorm", .value = 1000156028, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16_B16_R16_3PLANE_420_UNORM] = {
        .name = "g16_b16_r16_3plane_420_unorm", .value = 1000156029, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16_B16R16_2PLANE_420_UNORM] = {
        .name = "g16_b16r16_2plane_420_unorm", .value = 1000156030, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16_B16_R16_3PLANE_422_UNORM] = {
        .name = "g16_b16_r16_3plane_422_unorm", .value = 1000156031, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16_B16R16_2PLANE_422_UNORM] = {
        .name = "g16_b16r16_2plane_422_unorm", .value = 1000156032, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_G16_B16_R16_3PLANE_444_UNORM] = {
        .name = "g16_b16_r16_3plane_444_unorm", .value = 1000156033, .core_minor = 1,
        .extension = "VK_KHR_sampler_ycbcr_conversion", .forbidden = true},
    [FORMAT_PVRTC1_2BPP_UNORM_BLOCK_IMG] = {
        .name = "pvrtc1_2bpp_unorm_block_img", .value = 1000054000, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC1_4BPP_UNORM_BLOCK_IMG] = {
        .name = "pvrtc1_4bpp_unorm_block_img", .value = 1000054001, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC2_2BPP_UNORM_BLOCK_IMG] = {
        .name = "pvrtc2_2bpp_unorm_block_img", .value = 1000054002, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC2_4BPP_UNORM_BLOCK_IMG] = {
        .name = "pvrtc2_4bpp_unorm_block_img", .value = 1000054003, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC1_2BPP_SRGB_BLOCK_IMG] = {
        .name = "pvrtc1_2bpp_srgb_block_img", .value = 1000054004, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC1_4BPP_SRGB_BLOCK_IMG] = {
        .name = "pvrtc1_4bpp_srgb_block_img", .value = 1000054005, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC2_2BPP_SRGB_BLOCK_IMG] = {
        .name = "pvrtc2_2bpp_srgb_block_img", .value = 1000054006, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_PVRTC2_4BPP_SRGB_BLOCK_IMG] = {
        .name = "pvrtc2_4bpp_srgb_block_img", .value = 1000054007, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_IMG_format_pvrtc", .forbidden = true},
    [FORMAT_ASTC_4X4_SFLOAT_BLOCK] = {
        .name = "astc_4x4_sfloat_block", .value = 1000066000, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_5X4_SFLOAT_BLOCK] = {
        .name = "astc_5x4_sfloat_block", .value = 1000066001, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_5X5_SFLOAT_BLOCK] = {
        .name = "astc_5x5_sfloat_block", .value = 1000066002, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_6X5_SFLOAT_BLOCK] = {
        .name = "astc_6x5_sfloat_block", .value = 1000066003, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_6X6_SFLOAT_BLOCK] = {
        .name = "astc_6x6_sfloat_block", .value = 1000066004, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_8X5_SFLOAT_BLOCK] = {
        .name = "astc_8x5_sfloat_block", .value = 1000066005, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_8X6_SFLOAT_BLOCK] = {
        .name = "astc_8x6_sfloat_block", .value = 1000066006, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_8X8_SFLOAT_BLOCK] = {
        .name = "astc_8x8_sfloat_block", .value = 1000066007, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_10X5_SFLOAT_BLOCK] = {
        .name = "astc_10x5_sfloat_block", .value = 1000066008, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_10X6_SFLOAT_BLOCK] = {
        .name = "astc_10x6_sfloat_block", .value = 1000066009, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_10X8_SFLOAT_BLOCK] = {
        .name = "astc_10x8_sfloat_block", .value = 1000066010, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_10X10_SFLOAT_BLOCK] = {
        .name = "astc_10x10_sfloat_block", .value = 1000066011, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_12X10_SFLOAT_BLOCK] = {
        .name = "astc_12x10_sfloat_block", .value = 1000066012, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_12X12_SFLOAT_BLOCK] = {
        .name = "astc_12x12_sfloat_block", .value = 1000066013, .core_minor = 3,
        .extension = "VK_EXT_texture_compression_astc_hdr", .forbidden = true},
    [FORMAT_ASTC_3X3X3_UNORM_BLOCK_EXT] = {
        .name = "astc_3x3x3_unorm_block_ext", .value = 1000288000, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_3X3X3_SRGB_BLOCK_EXT] = {
        .name = "astc_3x3x3_srgb_block_ext", .value = 1000288001, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_3X3X3_SFLOAT_BLOCK_EXT] = {
        .name = "astc_3x3x3_sfloat_block_ext", .value = 1000288002, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X3X3_UNORM_BLOCK_EXT] = {
        .name = "astc_4x3x3_unorm_block_ext", .value = 1000288003, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X3X3_SRGB_BLOCK_EXT] = {
        .name = "astc_4x3x3_srgb_block_ext", .value = 1000288004, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X3X3_SFLOAT_BLOCK_EXT] = {
        .name = "astc_4x3x3_sfloat_block_ext", .value = 1000288005, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X3_UNORM_BLOCK_EXT] = {
        .name = "astc_4x4x3_unorm_block_ext", .value = 1000288006, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X3_SRGB_BLOCK_EXT] = {
        .name = "astc_4x4x3_srgb_block_ext", .value = 1000288007, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X3_SFLOAT_BLOCK_EXT] = {
        .name = "astc_4x4x3_sfloat_block_ext", .value = 1000288008, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X4_UNORM_BLOCK_EXT] = {
        .name = "astc_4x4x4_unorm_block_ext", .value = 1000288009, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X4_SRGB_BLOCK_EXT] = {
        .name = "astc_4x4x4_srgb_block_ext", .value = 1000288010, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_4X4X4_SFLOAT_BLOCK_EXT] = {
        .name = "astc_4x4x4_sfloat_block_ext", .value = 1000288011, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X4X4_UNORM_BLOCK_EXT] = {
        .name = "astc_5x4x4_unorm_block_ext", .value = 1000288012, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X4X4_SRGB_BLOCK_EXT] = {
        .name = "astc_5x4x4_srgb_block_ext", .value = 1000288013, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X4X4_SFLOAT_BLOCK_EXT] = {
        .name = "astc_5x4x4_sfloat_block_ext", .value = 1000288014, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X4_UNORM_BLOCK_EXT] = {
        .name = "astc_5x5x4_unorm_block_ext", .value = 1000288015, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X4_SRGB_BLOCK_EXT] = {
        .name = "astc_5x5x4_srgb_block_ext", .value = 1000288016, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X4_SFLOAT_BLOCK_EXT] = {
        .name = "astc_5x5x4_sfloat_block_ext", .value = 1000288017, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X5_UNORM_BLOCK_EXT] = {
        .name = "astc_5x5x5_unorm_block_ext", .value = 1000288018, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X5_SRGB_BLOCK_EXT] = {
        .name = "astc_5x5x5_srgb_block_ext", .value = 1000288019, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_5X5X5_SFLOAT_BLOCK_EXT] = {
        .name = "astc_5x5x5_sfloat_block_ext", .value = 1000288020, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X5X5_UNORM_BLOCK_EXT] = {
        .name = "astc_6x5x5_unorm_block_ext", .value = 1000288021, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X5X5_SRGB_BLOCK_EXT] = {
        .name = "astc_6x5x5_srgb_block_ext", .value = 1000288022, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X5X5_SFLOAT_BLOCK_EXT] = {
        .name = "astc_6x5x5_sfloat_block_ext", .value = 1000288023, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X5_UNORM_BLOCK_EXT] = {
        .name = "astc_6x6x5_unorm_block_ext", .value = 1000288024, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X5_SRGB_BLOCK_EXT] = {
        .name = "astc_6x6x5_srgb_block_ext", .value = 1000288025, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X5_SFLOAT_BLOCK_EXT] = {
        .name = "astc_6x6x5_sfloat_block_ext", .value = 1000288026, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X6_UNORM_BLOCK_EXT] = {
        .name = "astc_6x6x6_unorm_block_ext", .value = 1000288027, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X6_SRGB_BLOCK_EXT] = {
        .name = "astc_6x6x6_srgb_block_ext", .value = 1000288028, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_ASTC_6X6X6_SFLOAT_BLOCK_EXT] = {
        .name = "astc_6x6x6_sfloat_block_ext", .value = 1000288029, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_EXT_texture_compression_astc_3d", .forbidden = true},
    [FORMAT_G8_B8R8_2PLANE_444_UNORM] = {
        .name = "g8_b8r8_2plane_444_unorm", .value = 1000330000, .core_minor = 3,
        .extension = "VK_EXT_ycbcr_2plane_444_formats", .forbidden = true},
    [FORMAT_G10X6_B10X6R10X6_2PLANE_444_UNORM_3PACK16] = {
        .name = "g10x6_b10x6r10x6_2plane_444_unorm_3pack16", .value = 1000330001, .core_minor = 3,
        .extension = "VK_EXT_ycbcr_2plane_444_formats", .forbidden = true},
    [FORMAT_G12X4_B12X4R12X4_2PLANE_444_UNORM_3PACK16] = {
        .name = "g12x4_b12x4r12x4_2plane_444_unorm_3pack16", .value = 1000330002, .core_minor = 3,
        .extension = "VK_EXT_ycbcr_2plane_444_formats", .forbidden = true},
    [FORMAT_G16_B16R16_2PLANE_444_UNORM] = {
        .name = "g16_b16r16_2plane_444_unorm", .value = 1000330003, .core_minor = 3,
        .extension = "VK_EXT_ycbcr_2plane_444_formats", .forbidden = true},
    [FORMAT_A4R4G4B4_UNORM_PACK16] = {
        .name = "a4r4g4b4_unorm_pack16", .value = 1000340000, .core_minor = 3,
        .extension = "VK_EXT_4444_formats",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[3] = {0, 12, 4}, [0] = {0, 8, 4}, [1] = {0, 4, 4}, [2] = {0, 0, 4}}},
    [FORMAT_A4B4G4R4_UNORM_PACK16] = {
        .name = "a4b4g4r4_unorm_pack16", .value = 1000340001, .core_minor = 3,
        .extension = "VK_EXT_4444_formats",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[3] = {0, 12, 4}, [2] = {0, 8, 4}, [1] = {0, 4, 4}, [0] = {0, 0, 4}}},
    [FORMAT_R16G16_SFIXED5_NV] = {
        .name = "r16g16_sfixed5_nv", .value = 1000464000, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_NV_optical_flow"},
    [FORMAT_R10X6_UINT_PACK16_ARM] = {
        .name = "r10x6_uint_pack16_arm", .value = 1000609000, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 6, 10}}},
    [FORMAT_R10X6G10X6_UINT_2PACK16_ARM] = {
        .name = "r10x6g10x6_uint_2pack16_arm", .value = 1000609001, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 6, 10}, [1] = {2, 6, 10}}},
    [FORMAT_R10X6G10X6B10X6A10X6_UINT_4PACK16_ARM] = {
        .name = "r10x6g10x6b10x6a10x6_uint_4pack16_arm", .value = 1000609002, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 6, 10}, [1] = {2, 6, 10}, [2] = {4, 6, 10}, [3] = {6, 6, 10}}},
    [FORMAT_R12X4_UINT_PACK16_ARM] = {
        .name = "r12x4_uint_pack16_arm", .value = 1000609003, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 4, 12}}},
    [FORMAT_R12X4G12X4_UINT_2PACK16_ARM] = {
        .name = "r12x4g12x4_uint_2pack16_arm", .value = 1000609004, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 4, 12}, [1] = {2, 4, 12}}},
    [FORMAT_R12X4G12X4B12X4A12X4_UINT_4PACK16_ARM] = {
        .name = "r12x4g12x4b12x4a12x4_uint_4pack16_arm", .value = 1000609005, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 4, 12}, [1] = {2, 4, 12}, [2] = {4, 4, 12}, [3] = {6, 4, 12}}},
    [FORMAT_R14X2_UINT_PACK16_ARM] = {
        .name = "r14x2_uint_pack16_arm", .value = 1000609006, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 2, 14}}},
    [FORMAT_R14X2G14X2_UINT_2PACK16_ARM] = {
        .name = "r14x2g14x2_uint_2pack16_arm", .value = 1000609007, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 2, 14}, [1] = {2, 2, 14}}},
    [FORMAT_R14X2G14X2B14X2A14X2_UINT_4PACK16_ARM] = {
        .name = "r14x2g14x2b14x2a14x2_uint_4pack16_arm", .value = 1000609008, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UINT, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 2, 14}, [1] = {2, 2, 14}, [2] = {4, 2, 14}, [3] = {6, 2, 14}}},
    [FORMAT_R14X2_UNORM_PACK16_ARM] = {
        .name = "r14x2_unorm_pack16_arm", .value = 1000609009, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 2, .word_size = 2,
        .channels = {[0] = {0, 2, 14}}},
    [FORMAT_R14X2G14X2_UNORM_2PACK16_ARM] = {
        .name = "r14x2g14x2_unorm_2pack16_arm", .value = 1000609010, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 4, .word_size = 2,
        .channels = {[0] = {0, 2, 14}, [1] = {2, 2, 14}}},
    [FORMAT_R14X2G14X2B14X2A14X2_UNORM_4PACK16_ARM] = {
        .name = "r14x2g14x2b14x2a14x2_unorm_4pack16_arm", .value = 1000609011, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack",
        .numeric = NUMERIC_UNORM, .packed = true, .size = 8, .word_size = 2,
        .channels = {[0] = {0, 2, 14}, [1] = {2, 2, 14}, [2] = {4, 2, 14}, [3] = {6, 2, 14}}},
    [FORMAT_G14X2_B14X2R14X2_2PLANE_420_UNORM_3PACK16_ARM] = {
        .name = "g14x2_b14x2r14x2_2plane_420_unorm_3pack16_arm", .value = 1000609012, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack", .forbidden = true},
    [FORMAT_G14X2_B14X2R14X2_2PLANE_422_UNORM_3PACK16_ARM] = {
        .name = "g14x2_b14x2r14x2_2plane_422_unorm_3pack16_arm", .value = 1000609013, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_format_pack", .forbidden = true},
    [FORMAT_R8_BOOL_ARM] = {
        .name = "r8_bool_arm", .value = 1000460000, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_tensors"},
    [FORMAT_R16_SFLOAT_FPENCODING_BFLOAT16_ARM] = {
        .name = "r16_sfloat_fpencoding_bfloat16_arm", .value = 1000460001, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_tensors"},
    [FORMAT_R8_SFLOAT_FPENCODING_FLOAT8E4M3_ARM] = {
        .name = "r8_sfloat_fpencoding_float8e4m3_arm", .value = 1000460002, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_tensors"},
    [FORMAT_R8_SFLOAT_FPENCODING_FLOAT8E5M2_ARM] = {
        .name = "r8_sfloat_fpencoding_float8e5m2_arm", .value = 1000460003, .core_minor = FORMAT_NOT_CORE,
        .extension = "VK_ARM_tensors"},
};
