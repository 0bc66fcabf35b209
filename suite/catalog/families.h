/* The list of families. Each NAME has its function family_NAME() in suite/NAME.c or suite/NAME/NAME.c. */
#ifndef VICT_SUITE_CATALOG_FAMILIES_H
#define VICT_SUITE_CATALOG_FAMILIES_H

#include "suite/catalog/suite.h"

#define FAMILIES(FAMILY)                                                                                               \
    FAMILY(format, "every vertex format and every code; what the device must report")                                  \
    FAMILY(component, "the Component decoration, and inputs that share a location")                                    \
    FAMILY(aggregate, "matrices and arrays")                                                                           \
    FAMILY(wide, "64-bit inputs")                                                                                      \
    FAMILY(narrow, "16-bit inputs")                                                                                    \
    FAMILY(address, "strides, offsets and alignment")                                                                  \
    FAMILY(binding, "the numbering of bindings and locations, and their limits")                                       \
    FAMILY(divisor, "instance rate divisors")                                                                          \
    FAMILY(draw, "draw commands, indices, topologies and later stages")                                                \
    FAMILY(state, "what changes, and what must stay, between draws")                                                   \
    FAMILY(index, "index buffers: ranges, null buffers, rewritten indices and indices out of range")                   \
    FAMILY(assembly, "restart, topology and patch size as state; adjacency")                                           \
    FAMILY(command, "arguments written on the device, views, subpasses, secondaries, submissions and other work")      \
    FAMILY(creation, "every way to come by a pipeline or shader, with near twins")                                     \
    FAMILY(lifetime, "what may be destroyed or overwritten early")                                                     \
    FAMILY(memory, "each kind of memory and usage, and each way to write to it")                                       \
    FAMILY(robustness, "reads out of bounds, null buffers and undescribed locations")                                  \
    FAMILY(legacy, "VK_EXT_legacy_vertex_attributes")                                                                  \
    FAMILY(shader, "built-ins, descriptors, and each form of declaring, loading and using an input")                   \
    FAMILY(readback, "the same draws through each readback")                                                           \
    FAMILY(mesh, "indexed triangle meshes whose inputs steer them, with culling; tessellation's domains")              \
    FAMILY(frame, "long cases: tens of thousands of draws, hundreds of objects, and several threads")                  \
    FAMILY(history, "every sequence of three state commands between two draws; conditions and queries around them")    \
    FAMILY(sync, "every way to order a write and the draws before and after it")                                       \
    FAMILY(pairs, "every two switches of a pipeline, of a draw, and of neighbouring inputs")                           \
    FAMILY(rule, "the plainest case for each rule that vict rules lists")                                              \
    FAMILY(cross, "every valid pair and core triple of the factors that vict coverage counts")                         \
    FAMILY(random, "fixed seeds of the generator behind vict fuzz")

#define DECLARE_FAMILY(name, meaning) void family_##name(struct suite *suite);
FAMILIES(DECLARE_FAMILY)
#undef DECLARE_FAMILY

#endif
