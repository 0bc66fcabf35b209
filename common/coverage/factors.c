#include "common/coverage/factors.h"

#include <string.h>

#include "common/model/part_rows.h"
#include "common/model/step_rows.h"

const char *const factor_names[FACTOR_COUNT] = {
    "format",     "alignment",    "fit",         "rate",           "path",      "draw",    "stage",
    "change",     "event",        "kind",        "channels",       "reads",     "input",   "location",
    "binding",    "stride",       "offset",      "buffer_offset",  "range",     "sharing", "neighbour",
    "index_type", "index_offset", "base_vertex", "first_instance", "instances", "records", "topology",
    "restart",    "robustness",   "strides",     "built_ins",      "rendering", "views",   "readback"};

#define ROW(of, field, choice) .table = &of##_table, .key = (field), .value = (choice)

const struct factor_value_row factor_values[FV_COUNT] = {
    [FV_32_BIT] = {FACTOR_FORMAT, "32_bit"},
    [FV_UNORM] = {FACTOR_FORMAT, "unorm", "unorm"},
    [FV_SNORM] = {FACTOR_FORMAT, "snorm", "snorm"},
    [FV_SMALL_INT] = {FACTOR_FORMAT, "small_int", "small_int"},
    [FV_HALF] = {FACTOR_FORMAT, "half", "half"},
    [FV_BGRA] = {FACTOR_FORMAT, "bgra", "bgra"},
    [FV_PACKED_10] = {FACTOR_FORMAT, "packed_10", "packed_10"},
    [FV_THREE_NARROW] = {FACTOR_FORMAT, "three_narrow", "three_narrow"},
    [FV_SCALED] = {FACTOR_FORMAT, "scaled", "scaled"},
    [FV_SIGNED_PACKED] = {FACTOR_FORMAT, "signed_packed", "signed_packed"},
    [FV_SMALL_FLOAT] = {FACTOR_FORMAT, "small_float", "small_float"},
    [FV_UINT64] = {FACTOR_FORMAT, "uint64", "uint64", .needs = {CAP_INT64}},
    [FV_DOUBLE] = {FACTOR_FORMAT, "double", "double", .needs = {CAP_FLOAT64}},
    [FV_WIDE_DOUBLE] = {FACTOR_FORMAT, "wide_double", "wide_double", .needs = {CAP_FLOAT64}},

    [FV_BY_16] = {FACTOR_ALIGNMENT, "by_16"},
    [FV_BY_4] = {FACTOR_ALIGNMENT, "by_4"},
    [FV_ODD_START] = {FACTOR_ALIGNMENT, "odd_start"},
    [FV_ODD_STRIDE] = {FACTOR_ALIGNMENT, "odd_stride"},
    [FV_MISALIGNED] = {FACTOR_ALIGNMENT, "misaligned", "misaligned", .needs = {CAP_LEGACY, CAP_DYNAMIC_INPUT}},

    [FV_INSIDE] = {FACTOR_FIT, "inside"},
    [FV_AT_END] = {FACTOR_FIT, "at_end"},
    [FV_STRADDLES] = {FACTOR_FIT, "straddles"},
    [FV_OVERLAPS] = {FACTOR_FIT, "overlaps"},
    [FV_BEYOND] = {FACTOR_FIT, "beyond"},
    [FV_STRIDE_0] = {FACTOR_FIT, "stride_0"},

    [FV_VERTEX] = {FACTOR_RATE, "vertex"},
    [FV_INSTANCE] = {FACTOR_RATE, "instance"},
    [FV_POWER_DIVISOR] = {FACTOR_RATE, "power_of_two", "divided", .needs = {CAP_DIVISOR}},
    [FV_OTHER_DIVISOR] = {FACTOR_RATE, "other_divisor", "divided", .needs = {CAP_DIVISOR}},
    [FV_HUGE_DIVISOR] = {FACTOR_RATE, "huge_divisor", "divided", .needs = {CAP_DIVISOR}},
    [FV_DIVISOR_0] = {FACTOR_RATE, "divisor_0", "divisor_0", .needs = {CAP_DIVISOR, CAP_DIVISOR_ZERO}},
    [FV_LATE_DIVISOR] = {FACTOR_RATE,
                         "late_divisor",
                         "late_divisor",
                         {CAP_DIVISOR_FIRST_INSTANCE, CAP_INDIRECT_FIRST_INSTANCE},
                         ROW(binding, "divisor", 2)},
    [FV_LATE_DIVISOR_0] = {FACTOR_RATE,
                           "late_divisor_0",
                           "late_divisor_0",
                           {CAP_DIVISOR_FIRST_INSTANCE, CAP_INDIRECT_FIRST_INSTANCE, CAP_DIVISOR_ZERO},
                           ROW(binding, "divisor", 0)},

    [FV_STATIC] = {FACTOR_PATH, "static"},
    [FV_STRIDE] = {FACTOR_PATH, "stride", "stride", ROW(pipeline, "dynamicStride", true)},
    [FV_DYNAMIC] = {FACTOR_PATH, "dynamic", "dynamic", ROW(pipeline, "dynamicInput", true)},
    [FV_FAST_LINKED] = {FACTOR_PATH, "fast_linked", "library", ROW(pipeline, "build", BUILD_FAST_LINKED)},
    [FV_OPTIMIZED] = {FACTOR_PATH, "optimized", "library", ROW(pipeline, "build", BUILD_OPTIMIZED_LINK)},
    [FV_OBJECT] = {FACTOR_PATH, "object", "object", ROW(pipeline, "build", BUILD_OBJECTS)},

    [FV_DIRECT] = {FACTOR_DRAW, "direct", .value = DRAW_DIRECT},
    [FV_INDEXED] = {FACTOR_DRAW, "indexed", .value = DRAW_DIRECT, .indexed = true},
    [FV_INDIRECT] = {FACTOR_DRAW, "indirect", .value = DRAW_INDIRECT},
    [FV_INDEXED_INDIRECT] = {FACTOR_DRAW, "indexed_indirect", .value = DRAW_INDIRECT, .indexed = true},
    [FV_COUNTED] = {FACTOR_DRAW, "counted", "counted", .value = DRAW_INDIRECT_COUNT},
    [FV_INDEXED_COUNTED] = {FACTOR_DRAW, "indexed_counted", "counted", .value = DRAW_INDIRECT_COUNT, .indexed = true},
    [FV_MULTI] = {FACTOR_DRAW, "multi", "multi", .value = DRAW_MULTI},
    [FV_INDEXED_MULTI] = {FACTOR_DRAW, "indexed_multi", "multi", .value = DRAW_MULTI, .indexed = true},
    [FV_DGC] = {FACTOR_DRAW, "generated", "generated", .value = DRAW_DGC},
    [FV_INDEXED_DGC] = {FACTOR_DRAW, "indexed_generated", "generated", .value = DRAW_DGC, .indexed = true},
    [FV_BYTE_COUNT] = {FACTOR_DRAW, "byte_count", "byte_count", .value = DRAW_BYTE_COUNT},

    [FV_NO_STAGE] = {FACTOR_STAGE, "none", ROW(shader, "stage", STAGE_NONE)},
    [FV_GEOMETRY] = {FACTOR_STAGE, "geometry", "geometry", ROW(shader, "stage", STAGE_GEOMETRY)},
    [FV_TESSELLATION] = {FACTOR_STAGE, "tessellation", "tessellation", ROW(shader, "stage", STAGE_TESSELLATION)},

    [FV_NO_CHANGE] = {FACTOR_CHANGE, "unchanged"},
    [FV_NEW_ARGUMENTS] = {FACTOR_CHANGE, "new_arguments"},
    [FV_NEW_SHADER] = {FACTOR_CHANGE, "new_shader"},
    [FV_NEW_NEIGHBOUR] = {FACTOR_CHANGE, "new_neighbour"},
    [FV_NEW_ATTRIBUTE] = {FACTOR_CHANGE, "new_attribute"},
    [FV_NEW_FORMAT] = {FACTOR_CHANGE, "new_format"},
    [FV_NEW_OFFSET] = {FACTOR_CHANGE, "new_offset"},
    [FV_NEW_NUMBER] = {FACTOR_CHANGE, "new_number"},
    [FV_NEW_STRIDE] = {FACTOR_CHANGE, "new_stride"},
    [FV_NEW_RATE] = {FACTOR_CHANGE, "new_rate"},
    [FV_NEW_BUFFER] = {FACTOR_CHANGE, "new_buffer"},
    [FV_NEW_RANGE] = {FACTOR_CHANGE, "new_range"},
    [FV_SEVERAL_CHANGES] = {FACTOR_CHANGE, "several_changes"},

    [FV_NO_EVENT] = {FACTOR_EVENT, "no_event"},
    [FV_AFTER_REPETITION] = {FACTOR_EVENT, "repetition"},
    [FV_AFTER_DETOUR] = {FACTOR_EVENT, "detour"},
    [FV_AFTER_INDIRECT_DRAW] = {FACTOR_EVENT, "indirect_draw"},
    [FV_AFTER_EMPTY_DRAW] = {FACTOR_EVENT, "empty_draw"},
    [FV_AFTER_NEW_PASS] = {FACTOR_EVENT, "new_pass"},
    [FV_AFTER_CLEAR_ATTACHMENT] = {FACTOR_EVENT, "clear_attachment"},
    [FV_AFTER_CLEAR_IMAGE] = {FACTOR_EVENT, "clear_image"},
    [FV_AFTER_BLIT] = {FACTOR_EVENT, "blit"},
    [FV_AFTER_COPY_IMAGE] = {FACTOR_EVENT, "copy_image"},
    [FV_AFTER_COPY_BUFFER] = {FACTOR_EVENT, "copy_buffer"},
    [FV_AFTER_DISPATCH] = {FACTOR_EVENT, "dispatch"},
    [FV_AFTER_CONSTANTS] = {FACTOR_EVENT, "constants"},
    [FV_AFTER_DESCRIPTORS] = {FACTOR_EVENT, "descriptors"},
    [FV_AFTER_META] = {FACTOR_EVENT, "chore"},
    [FV_AFTER_SECONDARY] = {FACTOR_EVENT, "secondary"},
    [FV_IN_SECONDARY] = {FACTOR_EVENT, "in_secondary"},
    [FV_AFTER_SUBMISSION] = {FACTOR_EVENT, "submission"},

    [FV_FLOAT] = {FACTOR_KIND, "float"},
    [FV_SINT] = {FACTOR_KIND, "sint"},
    [FV_UINT] = {FACTOR_KIND, "uint"},

    [FV_1_CHANNEL] = {FACTOR_CHANNELS, "1"},
    [FV_2_CHANNELS] = {FACTOR_CHANNELS, "2"},
    [FV_3_CHANNELS] = {FACTOR_CHANNELS, "3"},
    [FV_4_CHANNELS] = {FACTOR_CHANNELS, "4"},

    [FV_READS_MORE] = {FACTOR_READS, "more"},
    [FV_READS_STORED] = {FACTOR_READS, "stored"},
    [FV_READS_FEWER] = {FACTOR_READS, "fewer"},

    [FV_VECTOR] = {FACTOR_SHAPE, "vector"},
    [FV_COMPONENT] = {FACTOR_SHAPE, "component"},
    [FV_ARRAY] = {FACTOR_SHAPE, "array"},
    [FV_MATRIX] = {FACTOR_SHAPE, "matrix"},

    [FV_MIDDLE_LOCATION] = {FACTOR_LOCATION, "middle"},
    [FV_LOCATION_0] = {FACTOR_LOCATION, "0"},
    [FV_HIGH_LOCATION] = {FACTOR_LOCATION, "high"},

    [FV_MIDDLE_NUMBER] = {FACTOR_NUMBER, "middle"},
    [FV_NUMBER_0] = {FACTOR_NUMBER, "0"},
    [FV_HIGH_NUMBER] = {FACTOR_NUMBER, "high"},

    [FV_SHORT_STRIDE] = {FACTOR_STRIDE, "short"},
    [FV_LONG_STRIDE] = {FACTOR_STRIDE, "long"},
    [FV_LONGEST_STRIDE] = {FACTOR_STRIDE, "longest"},

    [FV_NEAR_OFFSET] = {FACTOR_OFFSET, "near"},
    [FV_OFFSET_0] = {FACTOR_OFFSET, "0"},
    [FV_FAR_OFFSET] = {FACTOR_OFFSET, "far"},

    [FV_NEAR_START] = {FACTOR_START, "near"},
    [FV_START_0] = {FACTOR_START, "0"},
    [FV_UNEVEN_START] = {FACTOR_START, "uneven"},
    [FV_FAR_START] = {FACTOR_START, "far"},

    [FV_UNSIZED] = {FACTOR_RANGE, "unsized"},
    [FV_SIZED] = {FACTOR_RANGE, "sized", "sized", .needs = {CAP_BIND2}},
    [FV_EXACT] = {FACTOR_RANGE, "exact", "sized", .needs = {CAP_BIND2}},
    [FV_WHOLE_SIZE] = {FACTOR_RANGE, "whole_size", "whole_size", .needs = {CAP_BIND2, CAP_MAINTENANCE5}},
    [FV_CUT_SHORT] = {FACTOR_RANGE, "cut_short", "cut_short", .needs = {CAP_BIND2, CAP_ROBUST2}},
    [FV_OUTSIDE] = {FACTOR_RANGE, "outside", "cut_short", .needs = {CAP_BIND2, CAP_ROBUST2}},
    [FV_NULL] = {FACTOR_RANGE, "null", "null", .needs = {CAP_NULL_BUFFER}},

    [FV_ALONE] = {FACTOR_SHARING, "alone"},
    [FV_SAME_BUFFER] = {FACTOR_SHARING, "same_buffer"},
    [FV_INTERLEAVED] = {FACTOR_SHARING, "interleaved"},
    [FV_ALIASED] = {FACTOR_SHARING, "aliased"},

    [FV_BEHIND_ALIKE] = {FACTOR_NEIGHBOUR, "alike"},
    [FV_BEHIND_NOTHING] = {FACTOR_NEIGHBOUR, "none"},
    [FV_BEHIND_UNREAD] = {FACTOR_NEIGHBOUR, "unread"},
    [FV_BEHIND_OTHER_RATE] = {FACTOR_NEIGHBOUR, "other_rate"},
    [FV_BEHIND_OTHER_KIND] = {FACTOR_NEIGHBOUR, "other_kind"},
    [FV_BEHIND_WIDE] = {FACTOR_NEIGHBOUR, "wide", "behind_wide", .needs = {CAP_FLOAT64}},

    [FV_INDEX_16] = {FACTOR_INDEX_TYPE, "16", ROW(index_list, "indexType", 16)},
    [FV_INDEX_32] = {FACTOR_INDEX_TYPE, "32", ROW(index_list, "indexType", 32)},
    [FV_INDEX_8] = {FACTOR_INDEX_TYPE, "8", "index_8", ROW(index_list, "indexType", 8)},

    [FV_INDICES_FURTHER_ON] = {FACTOR_INDEX_START, "positive"},
    [FV_INDICES_AT_0] = {FACTOR_INDEX_START, "0"},

    [FV_POSITIVE_BASE] = {FACTOR_BASE, "positive"},
    [FV_BASE_0] = {FACTOR_BASE, "0"},
    [FV_BASE_MINUS_1] = {FACTOR_BASE, "minus_1"},
    [FV_NEGATIVE_BASE] = {FACTOR_BASE, "negative"},
    [FV_ALL_ONES_INDEX] = {FACTOR_BASE, "all_ones_index"},

    [FV_INSTANCE_0] = {FACTOR_FIRST_INSTANCE, "0"},
    [FV_LATER_INSTANCE] = {FACTOR_FIRST_INSTANCE, "positive", "first_instance"},

    [FV_INSTANCES] = {FACTOR_INSTANCES, "several"},
    [FV_ONE_INSTANCE] = {FACTOR_INSTANCES, "one"},

    [FV_ONE_RECORD] = {FACTOR_RECORDS, "one"},
    [FV_RECORDS] = {FACTOR_RECORDS, "several", "records", .needs = {CAP_MULTI_INDIRECT}},

    [FV_POINTS] = {FACTOR_TOPOLOGY, "points", ROW(pipeline, "topology", TOPOLOGY_POINTS)},
    [FV_STRIP] = {FACTOR_TOPOLOGY, "strip", ROW(pipeline, "topology", TOPOLOGY_TRIANGLE_STRIP)},
    [FV_LIST] = {FACTOR_TOPOLOGY, "list", ROW(pipeline, "topology", TOPOLOGY_LINES)},

    [FV_NO_RESTART] = {FACTOR_RESTART, "off"},
    [FV_RESTART] = {FACTOR_RESTART, "on", "restart"},

    [FV_NOT_ROBUST] = {FACTOR_ROBUSTNESS, "off"},
    [FV_ROBUST] = {FACTOR_ROBUSTNESS, "1", "robust"},
    [FV_ROBUST_2] = {FACTOR_ROBUSTNESS, "2", "robust_2", .needs = {CAP_ROBUST2}},
    [FV_ROBUST_PIPELINE] = {FACTOR_ROBUSTNESS, "pipeline", "robust_pipeline",
                            ROW(pipeline, "robustness", ROBUSTNESS_2)},

    [FV_DESCRIBED_STRIDES] = {FACTOR_STRIDES, "described"},
    [FV_BOUND_STRIDES] = {FACTOR_STRIDES, "bound", "bound_strides", .needs = {CAP_BIND2}},

    [FV_NO_BUILTINS] = {FACTOR_BUILTINS, "none"},
    [FV_INDICES] = {FACTOR_BUILTINS, "indices"},
    [FV_DRAW_PARAMETERS] = {FACTOR_BUILTINS, "draw_parameters", "draw_parameters",
                            ROW(shader, "readsBaseVertex", true)},

    [FV_RENDER_PASS] = {FACTOR_RENDERING, "render_pass"},
    [FV_RENDERING] = {FACTOR_RENDERING, "dynamic", "rendering", ROW(options, "dynamicRendering", true)},

    [FV_ONE_VIEW] = {FACTOR_VIEWS, "one"},
    [FV_MULTIVIEW] = {FACTOR_VIEWS, "several", "multiview", ROW(options, "viewMask", 5)},

    [FV_XFB] = {FACTOR_READBACK, "xfb", ROW(options, "prefer", READBACK_XFB)},
    [FV_STORAGE] = {FACTOR_READBACK, "storage", "storage", ROW(options, "prefer", READBACK_STORAGE)},
    [FV_COLOR] = {FACTOR_READBACK, "color", "color", ROW(options, "prefer", READBACK_COLOR)},
    [FV_POSITION] = {FACTOR_READBACK, "position", "position", ROW(options, "prefer", READBACK_POSITION)},
};

enum factor_value factor_first(enum factor factor)
{
    enum factor_value value = FV_NONE + 1;
    while (value < FV_COUNT && factor_of(value) < factor)
        value++;
    return value;
}

struct caps factor_value_needs(enum factor_value value)
{
    const struct factor_value_row *row = &factor_values[value];
    struct caps needs = {0};
    caps_add(&needs, row->needs);
    for (uint32_t i = 0; row->table && i < row->table->count; i++) {
        const struct field *field = &row->table->fields[i];
        if (strcmp(field->key, row->key) != 0)
            continue;
        caps_add(&needs, field->needs);
        if (field->choices)
            caps_add(&needs, field->choices[row->value].needs);
    }
    for (uint32_t i = 0; row->factor == FACTOR_DRAW && i < step_row_count; i++)
        if (step_rows[i].kind == STEP_DRAW && step_rows[i].command == row->value)
            caps_add(&needs, step_rows[i].needs);
    return needs;
}
