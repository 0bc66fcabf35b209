/*
 * VK_LAYER_VICT_test: a Vulkan layer over lavapipe that knows nothing of the suite's cases.
 *
 * It keeps the vertex input state itself, as a driver would, and hands it down afresh before each draw. That lets it
 * imitate a driver's bug, and offer formats and features that lavapipe lacks. docs/testing.md lists its settings.
 * Several threads may create pipelines and record commands at once, and one does all else.
 */
#ifndef VICT_TESTS_LAYER_LAYER_H
#define VICT_TESTS_LAYER_LAYER_H

#include "common/model/format.h"
#include "runner/gpu/vulkan.h"
#include "tests/layer/situation.h"

enum { SLOTS = 32 }; /* lavapipe's attributes and bindings */
enum { MAX_STAGES = 8 };

/* settings.c: the comma-separated words of $VICT_LAYER. */
bool setting_has(const char *word);
/* The value of the word KEY=VALUE, or NULL. */
const char *setting_value(const char *key);
uint32_t setting_number(const char *key, uint32_t fallback);
bool setting_hides(const char *name);
/* Whether it is hidden, or absent from the pose. A pose names only what vict asks about. */
bool setting_lacks(const char *name);

/* entry.c */
struct hook {
    const char *name;
    PFN_vkVoidFunction function;
};

#define HOOK(name, function)                                                                                           \
    {                                                                                                                  \
        "vk" #name, (PFN_vkVoidFunction)(function)                                                                     \
    }

/* Each ends with a NULL name. */
extern const struct hook disguise_hooks[], memory_hooks[], pipeline_hooks[], shader_hooks[], state_hooks[],
    index_hooks[], work_hooks[], pass_hooks[], dgc_hooks[], draw_hooks[], queue_hooks[], sync_hooks[];

/* One driver is below, so one table serves all instances and devices. */
extern struct instance_functions {
    PFN_vkGetInstanceProcAddr vkGetInstanceProcAddr;
    PFN_vkGetDeviceProcAddr vkGetDeviceProcAddr;
    PFN_vkEnumerateDeviceExtensionProperties vkEnumerateDeviceExtensionProperties;
    PFN_vkEnumeratePhysicalDevices vkEnumeratePhysicalDevices;
    PFN_vkGetPhysicalDeviceQueueFamilyProperties vkGetPhysicalDeviceQueueFamilyProperties;
    PFN_vkGetPhysicalDeviceFeatures2 vkGetPhysicalDeviceFeatures2;
    PFN_vkGetPhysicalDeviceProperties vkGetPhysicalDeviceProperties;
    PFN_vkGetPhysicalDeviceProperties2 vkGetPhysicalDeviceProperties2;
    PFN_vkGetPhysicalDeviceFormatProperties vkGetPhysicalDeviceFormatProperties;
    PFN_vkGetPhysicalDeviceMemoryProperties vkGetPhysicalDeviceMemoryProperties;
} below;

struct layer_device {
    VkDevice handle;
    struct VolkDeviceTable vk;
    uint32_t robustness; /* 0, 1 or 2 */
    uint32_t resets;     /* of the shared GPU, when the device was made */
    bool linearizes;     /* maintenance10 */
    VkQueue queue;       /* the only one that the driver has */
    void *other_queue;   /* what the handle of the second family's queue points to: the loader's dispatch table */
};

/* Of a device, queue or command buffer. */
struct layer_device *device_of(const void *dispatchable);
struct layer_device *unused_device(void);
const void *find_in_chain(const void *chain, VkStructureType type);
void check_below(VkResult result);

/* The layer's notes on live objects, by handle. */
void *note_add(const void *handle, size_t size);
void *note_find(const void *handle);
void note_remove(const void *handle);

extern uint32_t submission_count;
/* Around a change of what threads share. */
void layer_lock(void);
void layer_unlock(void);
/* 0 on the thread that called it first. */
uint32_t layer_thread(void);

/* disguise.c */
/* False if the device must be refused. Otherwise `extensions` is what the driver below gets. */
bool disguise_check_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const char **extensions,
                           uint32_t *count);

/* memory.c */
struct buffer_note {
    VkBuffer handle;
    uint64_t size;
    uint8_t *bytes; /* NULL for a sparse one */
    uint64_t situations;
    uint32_t birth; /* the submissions before it */
    bool holds_arguments;
    VkDeviceAddress address;
    struct buffer_note *next_with_address;
};

/* A buffer of the layer's own. */
struct own_buffer {
    struct buffer_note note;
    VkDeviceMemory memory;
};

struct buffer_note *buffer_at_address(VkDeviceAddress address);
struct own_buffer *own_buffer_create(struct layer_device *device, uint64_t size);
void own_buffer_destroy(struct layer_device *device, struct own_buffer *buffer);

/* What a pipeline's shaders have, of which a fault may demand any. */
enum form {
    FORM_FRAGMENT_SHADER = 1 << 0,
    FORM_VERTEX_INDEX = 1 << 1,
    FORM_INSTANCE_INDEX = 1 << 2,
    FORM_BASE_INSTANCE = 1 << 3,
    FORM_DRAW_INDEX = 1 << 4,
    FORM_POSITION = 1 << 5,
    FORM_COPY_MEMORY = 1 << 6,
    FORM_WHOLE_LOAD = 1 << 7, /* of an array or matrix */
    FORM_CALL = 1 << 8,
    FORM_IN_BOUNDS = 1 << 9,
    FORM_LOOP = 1 << 10, /* its counter indexes an input */
    FORM_PRIVATE = 1 << 11,
    FORM_SHUFFLE = 1 << 12,
    FORM_GROUP = 1 << 13,
    FORM_SPEC_CONSTANT = 1 << 14,
    FORM_RELAXED = 1 << 15,
    FORM_SPIRV_1_4 = 1 << 16,
    FORM_TWO_ENTRY_POINTS = 1 << 17,
    FORM_ARRAY_LENGTH = 1 << 18,
    FORM_STORAGE_IMAGE = 1 << 19,
    FORM_POINT_SIZE = 1 << 20,
    FORM_XFB = 1 << 21,
    FORM_COMPONENT_LOAD = 1 << 22, /* of a vector input */
};

/* What the layer and its faults know of a vertex shader, by location. */
struct shader_note {
    struct location_note {
        uint32_t components; /* a bit for each 32-bit slot that an input takes */
        uint32_t bits;
        bool in_matrix;
        bool in_array;
        bool is_float;
        uint32_t rows; /* of the input that starts here */
        uint32_t columns;
        uint32_t starts; /* a bit for each Component at which an input starts */
    } locations[SLOTS + 1];
    uint32_t forms;
    uint32_t position_only; /* a bit for each location that reaches Position, and no other output */
    uint64_t situations;
};

/* spirv.c: returns a copy for the driver below, which the caller frees. */
uint32_t *spirv_rewrite(const uint32_t *code, size_t *bytes, struct shader_note *note);
/* spirv_flow.c: follows the inputs to the outputs, and lets a fault change what reaches Position alone. */
void spirv_follow(uint32_t *words, size_t count, struct shader_note *note);
/* spirv_spread.c: the same, for the last part of that work. */
uint32_t *spirv_spread(const uint32_t *code, size_t *bytes);

struct described_binding {
    uint32_t number;
    uint32_t stride;
    bool per_instance;
    uint32_t divisor;
};

struct described_attribute {
    uint32_t location;
    uint32_t binding;
    enum format_id format;
    uint32_t offset;
};

/* In the application's order. */
struct description {
    uint32_t binding_count;
    uint32_t attribute_count;
    struct described_binding bindings[SLOTS];
    struct described_attribute attributes[SLOTS];
    bool keeps_stride[SLOTS]; /* by binding number; only a fault sets it */
};

/* The circumstances of a draw or a fetch, of which a fault may demand any. */
enum circumstance {
    ON_STATIC = 1 << 0, /* neither the layout nor the strides are dynamic */
    ON_DYNAMIC_STRIDE = 1 << 1,
    ON_DYNAMIC_INPUT = 1 << 2,
    ON_FAST_LINK = 1 << 3,
    ON_OPTIMIZED_LINK = 1 << 4,
    ON_OBJECTS = 1 << 5,
    ON_GEOMETRY = 1 << 6,
    ON_TESSELLATION = 1 << 7,
    ON_ROBUST_1 = 1 << 8,
    ON_ROBUST_2 = 1 << 9,
    ON_PIPELINE_ROBUSTNESS = 1 << 10,
    ON_RESTART = 1 << 11,
    ON_NOT_POINTS = 1 << 12,
    ON_SECONDARY = 1 << 13,
    ON_INDEXED = 1 << 14,
    ON_INDEX8 = 1 << 15,
    ON_INDEX16 = 1 << 16,
    ON_INDIRECT = 1 << 17,
    ON_INDIRECT_COUNT = 1 << 18,
    ON_MULTI = 1 << 19,
    ON_DGC = 1 << 20,
    ON_VERTEX_RATE = 1 << 21,
    ON_INSTANCE_RATE = 1 << 22,
    ON_64BIT = 1 << 23,
    ON_PACKED = 1 << 24,
    ON_NULL = 1 << 25,
    ON_STRIDE0 = 1 << 26,
    ON_16BIT_INPUT = 1 << 27,
    ON_MATRIX = 1 << 28,
    ON_ARRAY = 1 << 29,
    ON_UNDESCRIBED = 1 << 30,
};

/* pipelines.c */
struct pipeline_note {
    uint32_t circumstances;
    uint32_t dynamic_assembly; /* of ON_RESTART and ON_NOT_POINTS, those that commands decide */
    uint64_t situations;
    uint32_t birth;
    uint32_t links; /* of a library */
    uint32_t thread;
    uint32_t rank;         /* the pipelines that were alive when it was made */
    const void *makers[4]; /* the vertex module, layout, render pass and cache, for as long as each lives */
    const VkVertexInputAttributeDescription *given_attributes; /* the application's own array */
    struct pipeline_note *next;
    bool has_fragment_shader;
    uint32_t robustness; /* VkPipelineRobustnessBufferBehavior */
    struct description description;
    struct shader_note shader;
};

extern struct pipeline_note *live_pipelines;

/* Tells the pipelines that were made with this object that it is gone. */
void pipelines_note_loss(const void *maker, enum situation situation);
/* shaders.c: the same code for the driver below, which the caller frees. */
VkShaderModuleCreateInfo shader_rewrite(const VkShaderModuleCreateInfo *info, struct shader_note *note);

enum format_id format_of(VkFormat format);

#endif
