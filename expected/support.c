#include "expected/support.h"

static enum verdict judge_format(enum format_id format, const struct profile *profile, char *reason, size_t size)
{
    const bool advertised = profile->formats[format] == SUPPORT_VERTEX;
    const bool exempt = format_is_fetchable(format) && profile_has(profile, CAP_RGBA10X6);
    if (profile->formats[format] == SUPPORT_UNKNOWN) {
        print_to(reason, size, "needs %s", format_table[format].extension);
        return VERDICT_SKIP;
    }
    if (format_is_mandatory(format)) {
        print_to(reason, size, "%s must have VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT [features-required-format-support]",
                 format_name(format));
        return advertised ? VERDICT_PASS : VERDICT_FAIL;
    }
    if (format_table[format].forbidden && !exempt) {
        print_to(reason, size, "%s must have no buffer features, but is advertised for vertices [VkFormatProperties]",
                 format_name(format));
        return advertised ? VERDICT_FAIL : VERDICT_PASS;
    }
    print_to(reason, size, "needs a rule to judge by: the optional %s is %s", format_name(format),
             advertised ? "advertised" : "not advertised");
    return VERDICT_SKIP;
}

static enum verdict judge_limit(enum limit limit, const struct profile *profile, char *reason, size_t size)
{
    const uint32_t required = profile_required_limit(profile, limit);
    if (!required) {
        print_to(reason, size, "needs %s", capability_table[CAP_DIVISOR].name);
        return VERDICT_SKIP;
    }
    print_to(reason, size, "%s is %u, and must be at least %u [limits-required]", limit_names[limit],
             profile->limits[limit], required);
    if (profile->limits[limit] < required)
        return VERDICT_FAIL;
    if (limit != LIMIT_ATTRIBUTES || profile->limits[limit] >= profile->limits[LIMIT_BINDINGS])
        return VERDICT_PASS;
    print_to(reason, size,
             "%s is %u, and %s is %u; [fxvertex-attrib] says, with no must, that there are at least as many attributes "
             "as bindings",
             limit_names[limit], profile->limits[limit], limit_names[LIMIT_BINDINGS], profile->limits[LIMIT_BINDINGS]);
    return VERDICT_WARN;
}

static enum verdict judge_feature(enum capability capability, const struct profile *profile, char *reason, size_t size)
{
    const struct capability_info *info = &capability_table[capability];
    if (!profile_must_have(profile, capability)) {
        print_to(reason, size, "needs a device on which %s is mandatory", info->name);
        return VERDICT_SKIP;
    }
    print_to(reason, size,
             "%s is mandatory with this Vulkan 1.%u device's version and extensions [features-requirements]",
             info->name, profile->api_minor);
    return profile_has(profile, capability) ? VERDICT_PASS : VERDICT_FAIL;
}

enum verdict support_judge(const struct support_check *check, const struct profile *profile, char *reason, size_t size)
{
    if (check->kind == CHECK_FORMAT)
        return judge_format((enum format_id)check->subject, profile, reason, size);
    if (check->kind == CHECK_LIMIT)
        return judge_limit((enum limit)check->subject, profile, reason, size);
    return judge_feature((enum capability)check->subject, profile, reason, size);
}
