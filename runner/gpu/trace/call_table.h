/* The layout of every call that the executor can make. The build generates it from vk.xml. */
#ifndef VICT_RUNNER_GPU_TRACE_CALL_TABLE_H
#define VICT_RUNNER_GPU_TRACE_CALL_TABLE_H

#include "common/util/base.h"
#include "runner/gpu/vulkan.h"

enum { MAX_COMMANDS = 400 };

enum call_kind {
    CALL_VOID,
    CALL_CHARACTER,
    CALL_UNSIGNED,
    CALL_SIGNED,
    CALL_FLOAT,
    CALL_BOOLEAN,
    CALL_ADDRESS,
    CALL_ENUMERATION,
    CALL_FLAGS,
    CALL_HANDLE,
    CALL_STRUCTURE,
    CALL_UNION
};

struct call_value {
    const char *name;
    uint64_t value;
};

/* Of a structure, or of the structure that a command's arguments make. */
struct call_member {
    const char *name;
    uint32_t type;
    size_t offset;
    uint32_t stars;
    bool is_const;
    size_t count; /* of an array with a fixed length, else 0 */
    /* From the parent: the length of what a pointer points at, or which member of a union is in use. May be NULL. */
    size_t (*measure)(const void *parent);
    const char *length; /* as the registry writes it */
};

struct call_type {
    const char *name;
    size_t size;
    enum call_kind kind;
    const struct call_member *members;
    const struct call_value *values;
    struct call_value own_type; /* its sType, if it has one */
};

struct call_command {
    const char *name;
    const char *result;
    const struct call_member *parameters;
    PFN_vkVoidFunction wrapper;
};

/* A wrapper calls the driver only if `before` returns true. */
extern struct call_hooks {
    bool (*before)(uint32_t command, const void *arguments);
    void (*after)(uint32_t command, const void *arguments, uint64_t result);
    PFN_vkVoidFunction real[MAX_COMMANDS];
} call_hooks;

/* These, and the lists in them, end with a NULL name. */
extern const struct call_type call_types[];
extern const struct call_type *const call_result_type; /* VkResult */
extern const struct call_command call_commands[];

#endif
