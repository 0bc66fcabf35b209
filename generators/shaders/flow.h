/* Branches, loops and further functions. */
#ifndef VICT_GENERATORS_SHADERS_FLOW_H
#define VICT_GENERATORS_SHADERS_FLOW_H

#include "generators/shaders/spirv_writer.h"

/* Returns what flow_end_if() takes. */
uint32_t flow_begin_if(struct writer *writer, uint32_t condition);
void flow_end_if(struct writer *writer, uint32_t merge);
void flow_kill_if(struct writer *writer, uint32_t condition);

struct loop {
    uint32_t counter; /* from 0 */
    uint32_t next;
    uint32_t header;
    uint32_t latch;
    uint32_t merge;
};

struct loop flow_begin_loop(struct writer *writer, uint32_t count);
void flow_end_loop(struct writer *writer, struct loop loop);

struct function {
    uint32_t id;
    uint32_t parameter;
    struct spirv caller;
    uint32_t caller_label;
};

/* Instructions go into the function until it ends. A parameter type or result of 0 stands for none. */
struct function flow_begin_function(struct writer *writer, uint32_t type, uint32_t parameter_type);
void flow_end_function(struct writer *writer, struct function function, uint32_t result);

#endif
