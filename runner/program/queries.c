#include "runner/program/queries.h"

#include "expected/support.h"

/* Where each feature that can be mandatory is reported. The other capabilities follow from the version. */
static const char *const features[CAP_COUNT] = {
    [CAP_ROBUST] = "features().features.robustBufferAccess",
    [CAP_FULL_INDEX] = "features().features.fullDrawIndexUint32",
    [CAP_INDIRECT_FIRST_INSTANCE] = "features().features.drawIndirectFirstInstance",
    [CAP_DEVICE_ADDRESS] = "FEATURE(BufferDeviceAddress, BUFFER_DEVICE_ADDRESS, bufferDeviceAddress)",
    [CAP_DYNAMIC_RENDERING] = "FEATURE(DynamicRendering, DYNAMIC_RENDERING, dynamicRendering)",
    [CAP_DIVISOR] = "FEATURE(VertexAttributeDivisor, VERTEX_ATTRIBUTE_DIVISOR, vertexAttributeInstanceRateDivisor)",
    [CAP_INDEX8] = "FEATURE(IndexTypeUint8, INDEX_TYPE_UINT8, indexTypeUint8)",
    [CAP_MAINTENANCE5] = "FEATURE(Maintenance5, MAINTENANCE_5, maintenance5)",
    [CAP_PIPELINE_ROBUSTNESS] = "FEATURE(PipelineRobustness, PIPELINE_ROBUSTNESS, pipelineRobustness)"};

void queries_write(const struct test_case *c, const struct profile *profile, struct text *out)
{
    char reason[400];
    for (const struct step *step = c->steps; step < c->steps + c->step_count; step++) {
        const uint32_t subject = step->check.subject;
        if (step->kind != STEP_CHECK || support_judge(&step->check, profile, reason, sizeof reason) == VERDICT_SKIP)
            continue;
        if (step->check.kind == CHECK_FORMAT)
            text_printf(out, "    EXPECT(%sis_vertex_format((VkFormat)%u /* %s */));\n",
                        format_is_mandatory(subject) ? "" : "!", format_table[subject].value, format_name(subject));
        else if (step->check.kind == CHECK_LIMIT && subject == LIMIT_DIVISOR)
            text_printf(out, "    EXPECT(largest_divisor() >= %uU);\n", profile_required_limit(profile, subject));
        else if (step->check.kind == CHECK_LIMIT)
            text_printf(out, "    EXPECT(properties().limits.%s >= %uU);\n", limit_names[subject],
                        profile_required_limit(profile, subject));
        else if (features[subject])
            text_printf(out, "    EXPECT(%s);\n", features[subject]);
    }
}
