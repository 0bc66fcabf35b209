/* Writes the arguments of a call as C. Structures nest, and so these functions call each other. */
#ifndef VICT_RUNNER_GPU_TRACE_PRINTER_H
#define VICT_RUNNER_GPU_TRACE_PRINTER_H

#include "runner/gpu/trace/call_table.h"
#include "runner/gpu/trace/symbols.h"

/* Starts zeroed, but for `symbols`. */
struct printer {
    struct symbols *symbols;
    struct text line;
    bool overwrites_arguments; /* a call's arguments are overwritten once it returns */
    /* Of the last such calls. */
    char requirements[128];
    VkMemoryRequirements required;
    char file[64];
    size_t template_bytes;
    const VkPhysicalDeviceMemoryProperties *memory;
    VkMemoryPropertyFlags wanted_memory[VK_MAX_MEMORY_TYPES]; /* what each type was last chosen for */
    uint32_t queue_family;
    /* An array of handles inside a structure, for the driver to fill. */
    char inner_handles[64];
};

uint64_t printer_number(const void *value, size_t size);
const void *printer_pointer(const struct call_member *member, const void *parent);
size_t printer_length(const struct call_member *member, const void *parent);
/* Around each item of a list. One that makes its line too long moves to the next. */
size_t printer_begin_item(struct printer *printer, bool is_first, bool on_new_line, uint32_t depth);
void printer_end_item(struct printer *printer, size_t start, uint32_t depth);
/* Appends the member's value as a C expression or initializer. */
void printer_print(struct printer *printer, const struct call_member *member, const struct call_member *siblings,
                   const void *parent, uint32_t depth);
void printer_print_structure(struct printer *printer, const struct call_type *type, const void *value, uint32_t depth);

#endif
