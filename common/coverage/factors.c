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

const struct facet_row facet_rows[FACET_COUNT] = {
    [FACET_32_BIT] = {FACTOR_FORMAT, "32_bit"},
    [FACET_UNORM] = {FACTOR_FORMAT, "unorm", "unorm"},
    [FACET_SNORM] = {FACTOR_FORMAT, "snorm", "snorm"},
    [FACET_SMALL_INT] = {FACTOR_FORMAT, "small_int", "small_int"},
    [FACET_HALF] = {FACTOR_FORMAT, "half", "half"},
    [FACET_BGRA] = {FACTOR_FORMAT, "bgra", "bgra"},
    [FACET_PACKED_10] = {FACTOR_FORMAT, "packed_10", "packed_10"},
    [FACET_THREE_NARROW] = {FACTOR_FORMAT, "three_narrow", "three_narrow"},
    [FACET_SCALED] = {FACTOR_FORMAT, "scaled", "scaled"},
    [FACET_SIGNED_PACKED] = {FACTOR_FORMAT, "signed_packed", "signed_packed"},
    [FACET_SMALL_FLOAT] = {FACTOR_FORMAT, "small_float", "small_float"},
    [FACET_UINT64] = {FACTOR_FORMAT, "uint64", "uint64", .needs = {CAP_INT64}},
    [FACET_DOUBLE] = {FACTOR_FORMAT, "double", "double", .needs = {CAP_FLOAT64}},
    [FACET_WIDE_DOUBLE] = {FACTOR_FORMAT, "wide_double", "wide_double", .needs = {CAP_FLOAT64}},

    [FACET_BY_16] = {FACTOR_ALIGNMENT, "by_16"},
    [FACET_BY_4] = {FACTOR_ALIGNMENT, "by_4"},
    [FACET_ODD_START] = {FACTOR_ALIGNMENT, "odd_start"},
    [FACET_ODD_STRIDE] = {FACTOR_ALIGNMENT, "odd_stride"},
    [FACET_MISALIGNED] = {FACTOR_ALIGNMENT, "misaligned", "misaligned", .needs = {CAP_LEGACY, CAP_DYNAMIC_INPUT}},

    [FACET_INSIDE] = {FACTOR_FIT, "inside"},
    [FACET_AT_END] = {FACTOR_FIT, "at_end"},
    [FACET_STRADDLES] = {FACTOR_FIT, "straddles"},
    [FACET_OVERLAPS] = {FACTOR_FIT, "overlaps"},
    [FACET_BEYOND] = {FACTOR_FIT, "beyond"},
    [FACET_STRIDE_0] = {FACTOR_FIT, "stride_0"},

    [FACET_VERTEX] = {FACTOR_RATE, "vertex"},
    [FACET_INSTANCE] = {FACTOR_RATE, "instance"},
    [FACET_POWER_DIVISOR] = {FACTOR_RATE, "power_of_two", "divided", .needs = {CAP_DIVISOR}},
    [FACET_OTHER_DIVISOR] = {FACTOR_RATE, "other_divisor", "divided", .needs = {CAP_DIVISOR}},
    [FACET_HUGE_DIVISOR] = {FACTOR_RATE, "huge_divisor", "divided", .needs = {CAP_DIVISOR}},
    [FACET_DIVISOR_0] = {FACTOR_RATE, "divisor_0", "divisor_0", .needs = {CAP_DIVISOR, CAP_DIVISOR_ZERO}},
    [FACET_LATE_DIVISOR] = {FACTOR_RATE,
                            "late_divisor",
                            "late_divisor",
                            {CAP_DIVISOR_FIRST_INSTANCE, CAP_INDIRECT_FIRST_INSTANCE},
                            ROW(binding, "divisor", 2)},
    [FACET_LATE_DIVISOR_0] = {FACTOR_RATE,
                              "late_divisor_0",
                              "late_divisor_0",
                              {CAP_DIVISOR_FIRST_INSTANCE, CAP_INDIRECT_FIRST_INSTANCE, CAP_DIVISOR_ZERO},
                              ROW(binding, "divisor", 0)},

    [FACET_STATIC] = {FACTOR_PATH, "static"},
    [FACET_STRIDE] = {FACTOR_PATH, "stride", "stride", ROW(pipeline, "dynamicStride", true)},
    [FACET_DYNAMIC] = {FACTOR_PATH, "dynamic", "dynamic", ROW(pipeline, "dynamicInput", true)},
    [FACET_FAST_LINKED] = {FACTOR_PATH, "fast_linked", "library", ROW(pipeline, "build", BUILD_FAST_LINKED)},
    [FACET_OPTIMIZED] = {FACTOR_PATH, "optimized", "library", ROW(pipeline, "build", BUILD_OPTIMIZED_LINK)},
    [FACET_OBJECT] = {FACTOR_PATH, "object", "object", ROW(pipeline, "build", BUILD_OBJECTS)},

    [FACET_DIRECT] = {FACTOR_DRAW, "direct", .value = DRAW_DIRECT},
    [FACET_INDEXED] = {FACTOR_DRAW, "indexed", .value = DRAW_DIRECT, .indexed = true},
    [FACET_INDIRECT] = {FACTOR_DRAW, "indirect", .value = DRAW_INDIRECT},
    [FACET_INDEXED_INDIRECT] = {FACTOR_DRAW, "indexed_indirect", .value = DRAW_INDIRECT, .indexed = true},
    [FACET_COUNTED] = {FACTOR_DRAW, "counted", "counted", .value = DRAW_INDIRECT_COUNT},
    [FACET_INDEXED_COUNTED] = {FACTOR_DRAW, "indexed_counted", "counted", .value = DRAW_INDIRECT_COUNT,
                               .indexed = true},
    [FACET_MULTI] = {FACTOR_DRAW, "multi", "multi", .value = DRAW_MULTI},
    [FACET_INDEXED_MULTI] = {FACTOR_DRAW, "indexed_multi", "multi", .value = DRAW_MULTI, .indexed = true},
    [FACET_GENERATED] = {FACTOR_DRAW, "generated", "generated", .value = DRAW_GENERATED},
    [FACET_INDEXED_GENERATED] = {FACTOR_DRAW, "indexed_generated", "generated", .value = DRAW_GENERATED,
                                 .indexed = true},
    [FACET_BYTE_COUNT] = {FACTOR_DRAW, "byte_count", "byte_count", .value = DRAW_BYTE_COUNT},

    [FACET_NO_STAGE] = {FACTOR_STAGE, "none", ROW(shader, "stage", STAGE_NONE)},
    [FACET_GEOMETRY] = {FACTOR_STAGE, "geometry", "geometry", ROW(shader, "stage", STAGE_GEOMETRY)},
    [FACET_TESSELLATION] = {FACTOR_STAGE, "tessellation", "tessellation", ROW(shader, "stage", STAGE_TESSELLATION)},

    [FACET_NO_CHANGE] = {FACTOR_CHANGE, "unchanged"},
    [FACET_NEW_ARGUMENTS] = {FACTOR_CHANGE, "new_arguments"},
    [FACET_NEW_SHADER] = {FACTOR_CHANGE, "new_shader"},
    [FACET_NEW_NEIGHBOUR] = {FACTOR_CHANGE, "new_neighbour"},
    [FACET_NEW_ATTRIBUTE] = {FACTOR_CHANGE, "new_attribute"},
    [FACET_NEW_FORMAT] = {FACTOR_CHANGE, "new_format"},
    [FACET_NEW_OFFSET] = {FACTOR_CHANGE, "new_offset"},
    [FACET_NEW_NUMBER] = {FACTOR_CHANGE, "new_number"},
    [FACET_NEW_STRIDE] = {FACTOR_CHANGE, "new_stride"},
    [FACET_NEW_RATE] = {FACTOR_CHANGE, "new_rate"},
    [FACET_NEW_BUFFER] = {FACTOR_CHANGE, "new_buffer"},
    [FACET_NEW_RANGE] = {FACTOR_CHANGE, "new_range"},
    [FACET_SEVERAL_CHANGES] = {FACTOR_CHANGE, "several_changes"},

    [FACET_NO_EVENT] = {FACTOR_EVENT, "no_event"},
    [FACET_AFTER_REPETITION] = {FACTOR_EVENT, "repetition"},
    [FACET_AFTER_DETOUR] = {FACTOR_EVENT, "detour"},
    [FACET_AFTER_INDIRECT_DRAW] = {FACTOR_EVENT, "indirect_draw"},
    [FACET_AFTER_EMPTY_DRAW] = {FACTOR_EVENT, "empty_draw"},
    [FACET_AFTER_NEW_PASS] = {FACTOR_EVENT, "new_pass"},
    [FACET_AFTER_CLEAR_ATTACHMENT] = {FACTOR_EVENT, "clear_attachment"},
    [FACET_AFTER_CLEAR_IMAGE] = {FACTOR_EVENT, "clear_image"},
    [FACET_AFTER_BLIT] = {FACTOR_EVENT, "blit"},
    [FACET_AFTER_COPY_IMAGE] = {FACTOR_EVENT, "copy_image"},
    [FACET_AFTER_COPY_BUFFER] = {FACTOR_EVENT, "copy_buffer"},
    [FACET_AFTER_DISPATCH] = {FACTOR_EVENT, "dispatch"},
    [FACET_AFTER_CONSTANTS] = {FACTOR_EVENT, "constants"},
    [FACET_AFTER_DESCRIPTORS] = {FACTOR_EVENT, "descriptors"},
    [FACET_AFTER_CHORE] = {FACTOR_EVENT, "chore"},
    [FACET_AFTER_SECONDARY] = {FACTOR_EVENT, "secondary"},
    [FACET_IN_SECONDARY] = {FACTOR_EVENT, "in_secondary"},
    [FACET_AFTER_SUBMISSION] = {FACTOR_EVENT, "submission"},

    [FACET_FLOAT] = {FACTOR_KIND, "float"},
    [FACET_SINT] = {FACTOR_KIND, "sint"},
    [FACET_UINT] = {FACTOR_KIND, "uint"},

    [FACET_1_CHANNEL] = {FACTOR_CHANNELS, "1"},
    [FACET_2_CHANNELS] = {FACTOR_CHANNELS, "2"},
    [FACET_3_CHANNELS] = {FACTOR_CHANNELS, "3"},
    [FACET_4_CHANNELS] = {FACTOR_CHANNELS, "4"},

    [FACET_READS_MORE] = {FACTOR_READS, "more"},
    [FACET_READS_STORED] = {FACTOR_READS, "stored"},
    [FACET_READS_FEWER] = {FACTOR_READS, "fewer"},

    [FACET_VECTOR] = {FACTOR_SHAPE, "vector"},
    [FACET_COMPONENT] = {FACTOR_SHAPE, "component"},
    [FACET_ARRAY] = {FACTOR_SHAPE, "array"},
    [FACET_MATRIX] = {FACTOR_SHAPE, "matrix"},

    [FACET_MIDDLE_LOCATION] = {FACTOR_LOCATION, "middle"},
    [FACET_LOCATION_0] = {FACTOR_LOCATION, "0"},
    [FACET_HIGH_LOCATION] = {FACTOR_LOCATION, "high"},

    [FACET_MIDDLE_NUMBER] = {FACTOR_NUMBER, "middle"},
    [FACET_NUMBER_0] = {FACTOR_NUMBER, "0"},
    [FACET_HIGH_NUMBER] = {FACTOR_NUMBER, "high"},

    [FACET_SHORT_STRIDE] = {FACTOR_STRIDE, "short"},
    [FACET_LONG_STRIDE] = {FACTOR_STRIDE, "long"},
    [FACET_LONGEST_STRIDE] = {FACTOR_STRIDE, "longest"},

    [FACET_NEAR_OFFSET] = {FACTOR_OFFSET, "near"},
    [FACET_OFFSET_0] = {FACTOR_OFFSET, "0"},
    [FACET_FAR_OFFSET] = {FACTOR_OFFSET, "far"},

    [FACET_NEAR_START] = {FACTOR_START, "near"},
    [FACET_START_0] = {FACTOR_START, "0"},
    [FACET_UNEVEN_START] = {FACTOR_START, "uneven"},
    [FACET_FAR_START] = {FACTOR_START, "far"},

    [FACET_UNSIZED] = {FACTOR_RANGE, "unsized"},
    [FACET_SIZED] = {FACTOR_RANGE, "sized", "sized", .needs = {CAP_BIND2}},
    [FACET_EXACT] = {FACTOR_RANGE, "exact", "sized", .needs = {CAP_BIND2}},
    [FACET_WHOLE_SIZE] = {FACTOR_RANGE, "whole_size", "whole_size", .needs = {CAP_BIND2, CAP_MAINTENANCE5}},
    [FACET_CUT_SHORT] = {FACTOR_RANGE, "cut_short", "cut_short", .needs = {CAP_BIND2, CAP_ROBUST2}},
    [FACET_OUTSIDE] = {FACTOR_RANGE, "outside", "cut_short", .needs = {CAP_BIND2, CAP_ROBUST2}},
    [FACET_NULL] = {FACTOR_RANGE, "null", "null", .needs = {CAP_NULL_BUFFER}},

    [FACET_ALONE] = {FACTOR_SHARING, "alone"},
    [FACET_SAME_BUFFER] = {FACTOR_SHARING, "same_buffer"},
    [FACET_INTERLEAVED] = {FACTOR_SHARING, "interleaved"},
    [FACET_ALIASED] = {FACTOR_SHARING, "aliased"},

    [FACET_BEHIND_ALIKE] = {FACTOR_NEIGHBOUR, "alike"},
    [FACET_BEHIND_NOTHING] = {FACTOR_NEIGHBOUR, "none"},
    [FACET_BEHIND_UNREAD] = {FACTOR_NEIGHBOUR, "unread"},
    [FACET_BEHIND_OTHER_RATE] = {FACTOR_NEIGHBOUR, "other_rate"},
    [FACET_BEHIND_OTHER_KIND] = {FACTOR_NEIGHBOUR, "other_kind"},
    [FACET_BEHIND_WIDE] = {FACTOR_NEIGHBOUR, "wide", "behind_wide", .needs = {CAP_FLOAT64}},

    [FACET_INDEX_16] = {FACTOR_INDEX_TYPE, "16", ROW(index_list, "indexType", 16)},
    [FACET_INDEX_32] = {FACTOR_INDEX_TYPE, "32", ROW(index_list, "indexType", 32)},
    [FACET_INDEX_8] = {FACTOR_INDEX_TYPE, "8", "index_8", ROW(index_list, "indexType", 8)},

    [FACET_INDICES_FURTHER_ON] = {FACTOR_INDEX_START, "positive"},
    [FACET_INDICES_AT_0] = {FACTOR_INDEX_START, "0"},

    [FACET_POSITIVE_BASE] = {FACTOR_BASE, "positive"},
    [FACET_BASE_0] = {FACTOR_BASE, "0"},
    [FACET_BASE_MINUS_1] = {FACTOR_BASE, "minus_1"},
    [FACET_NEGATIVE_BASE] = {FACTOR_BASE, "negative"},
    [FACET_ALL_ONES_INDEX] = {FACTOR_BASE, "all_ones_index"},

    [FACET_INSTANCE_0] = {FACTOR_FIRST_INSTANCE, "0"},
    [FACET_LATER_INSTANCE] = {FACTOR_FIRST_INSTANCE, "positive", "first_instance"},

    [FACET_INSTANCES] = {FACTOR_INSTANCES, "several"},
    [FACET_ONE_INSTANCE] = {FACTOR_INSTANCES, "one"},

    [FACET_ONE_RECORD] = {FACTOR_RECORDS, "one"},
    [FACET_RECORDS] = {FACTOR_RECORDS, "several", "records", .needs = {CAP_MULTI_INDIRECT}},

    [FACET_POINTS] = {FACTOR_TOPOLOGY, "points", ROW(pipeline, "topology", TOPOLOGY_POINTS)},
    [FACET_STRIP] = {FACTOR_TOPOLOGY, "strip", ROW(pipeline, "topology", TOPOLOGY_TRIANGLE_STRIP)},
    [FACET_LIST] = {FACTOR_TOPOLOGY, "list", ROW(pipeline, "topology", TOPOLOGY_LINES)},

    [FACET_NO_RESTART] = {FACTOR_RESTART, "off"},
    [FACET_RESTART] = {FACTOR_RESTART, "on", "restart"},

    [FACET_NOT_ROBUST] = {FACTOR_ROBUSTNESS, "off"},
    [FACET_ROBUST] = {FACTOR_ROBUSTNESS, "1", "robust"},
    [FACET_ROBUST_2] = {FACTOR_ROBUSTNESS, "2", "robust_2", .needs = {CAP_ROBUST2}},
    [FACET_ROBUST_PIPELINE] = {FACTOR_ROBUSTNESS, "pipeline", "robust_pipeline",
                               ROW(pipeline, "robustness", ROBUSTNESS_2)},

    [FACET_DESCRIBED_STRIDES] = {FACTOR_STRIDES, "described"},
    [FACET_BOUND_STRIDES] = {FACTOR_STRIDES, "bound", "bound_strides", .needs = {CAP_BIND2}},

    [FACET_NO_BUILTINS] = {FACTOR_BUILTINS, "none"},
    [FACET_INDICES] = {FACTOR_BUILTINS, "indices"},
    [FACET_DRAW_PARAMETERS] = {FACTOR_BUILTINS, "draw_parameters", "draw_parameters",
                               ROW(shader, "readsBaseVertex", true)},

    [FACET_RENDER_PASS] = {FACTOR_RENDERING, "render_pass"},
    [FACET_RENDERING] = {FACTOR_RENDERING, "dynamic", "rendering", ROW(options, "dynamicRendering", true)},

    [FACET_ONE_VIEW] = {FACTOR_VIEWS, "one"},
    [FACET_MULTIVIEW] = {FACTOR_VIEWS, "several", "multiview", ROW(options, "viewMask", 5)},

    [FACET_XFB] = {FACTOR_READBACK, "xfb", ROW(options, "prefer", READBACK_XFB)},
    [FACET_STORAGE] = {FACTOR_READBACK, "storage", "storage", ROW(options, "prefer", READBACK_STORAGE)},
    [FACET_COLOR] = {FACTOR_READBACK, "color", "color", ROW(options, "prefer", READBACK_COLOR)},
    [FACET_POSITION] = {FACTOR_READBACK, "position", "position", ROW(options, "prefer", READBACK_POSITION)},
};

enum facet factor_first(enum factor factor)
{
    enum facet facet = NO_FACET + 1;
    while (facet < FACET_COUNT && factor_of(facet) < factor)
        facet++;
    return facet;
}

struct caps facet_needs(enum facet facet)
{
    const struct facet_row *row = &facet_rows[facet];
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
