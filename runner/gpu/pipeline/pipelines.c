#include "runner/gpu/pipeline/pipelines.h"

#include <stdlib.h>
#include <string.h>

#include "runner/gpu/pipeline/caches.h"
#include "runner/gpu/pipeline/fixed_state.h"
#include "runner/gpu/pipeline/private.h"
#include "runner/gpu/pipeline/shader_objects.h"
#include "runner/gpu/resource/cleanup.h"
#include "runner/gpu/resource/threads.h"

/* The parts of each library. Those that are left go into the link. */
static const VkGraphicsPipelineLibraryFlagsEXT groupings[GROUPING_COUNT][MAX_LIBRARIES] = {
    [GROUPING_FOUR] = {LIBRARY_INPUT, LIBRARY_VERTEX, LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
    [GROUPING_INPUT_WITH_VERTEX] = {LIBRARY_INPUT | LIBRARY_VERTEX, LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
    [GROUPING_SHADERS_TOGETHER] = {LIBRARY_INPUT, LIBRARY_VERTEX | LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
    [GROUPING_INPUT_AT_LINK] = {LIBRARY_VERTEX, LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
    [GROUPING_SHADERS_AT_LINK] = {LIBRARY_INPUT, LIBRARY_OUTPUT},
    [GROUPING_NESTED] = {LIBRARY_INPUT, LIBRARY_VERTEX, LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
    [GROUPING_ALL_BUT_OUTPUT] = {LIBRARY_INPUT | LIBRARY_VERTEX | LIBRARY_FRAGMENT, LIBRARY_OUTPUT},
};

struct library {
    struct library_key key;
    VkPipeline handle;
};

/* What one round of creation shares. */
struct builder {
    struct execution *run;
    bool wanted[MAX_PIPELINES][MAX_SUBPASSES];
    VkPipelineCache cache;
    bool has_cache_per_call;
    bool by_identifiers; /* in a second round, which replaces what it finds */
    struct modules modules;
    VkPipeline base;
    uint32_t library_count;
    struct library *libraries;
};

/* For one call. */
static bool find_cache(struct builder *builder, VkPipelineCache *cache)
{
    struct execution *run = builder->run;
    const uint32_t first = cleanup_depth(run);
    *cache = builder->cache;
    if (!builder->has_cache_per_call)
        return true;
    const bool made = run->c->source == FROM_SHARED_CACHE || !builder->cache
                          ? cache_create(run, cache)
                          : cache_copy(run, builder->cache, true, cache);
    scoped_mark_from(run, first);
    return made;
}

static void derive(struct create_info *create_info, VkPipeline base, int32_t base_index)
{
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT, true);
    create_info_set_flag(create_info, VK_PIPELINE_CREATE_DERIVATIVE_BIT, base || base_index >= 0);
    create_info->info.basePipelineHandle = base;
    create_info->info.basePipelineIndex = base_index;
}

static bool create_from_info(struct builder *builder, struct create_info *create_info, bool monolithic,
                             VkPipeline *pipeline)
{
    struct execution *run = builder->run;
    const enum pipeline_source source = run->c->source;
    VkPipelineCache cache = VK_NULL_HANDLE;
    if (!find_cache(builder, &cache))
        return false;
    if (source == FROM_PROBE)
        return cache_create_by_probe(run, cache, create_info, pipeline);
    if (builder->by_identifiers)
        return cache_create_by_identifiers(run, cache, create_info, pipeline);
    if (source == FROM_BINARIES && monolithic)
        return cache_create_by_binaries(run, create_info, pipeline);
    if (source == FROM_BASE && monolithic)
        derive(create_info, builder->base, -1);
    const bool made = cache_create_pipelines(run, cache, 1, &create_info->info, pipeline);
    if (monolithic)
        builder->base = *pipeline;
    return made;
}

static bool create(struct builder *builder, const struct library_key *key, VkPipeline *pipeline)
{
    const uint32_t first = cleanup_depth(builder->run);
    /* Identifiers need not find a library. */
    for (uint32_t i = 0; i < key->library_count; i++)
        if (!key->libraries[i])
            return true;
    struct create_info *create_info = create_info_make(builder->run, key, &builder->modules);
    const bool made = create_info && create_from_info(builder, create_info, key->parts == LIBRARY_ALL, pipeline);
    scoped_end(builder->run, first);
    return made;
}

static bool create_library(struct builder *builder, const struct library_key *key, VkPipeline *library)
{
    for (uint32_t i = 0; builder->run->c->shared_libraries && i < builder->library_count; i++) {
        if (library_keys_equal(builder->run, &builder->libraries[i].key, key)) {
            *library = builder->libraries[i].handle;
            return true;
        }
    }
    *library = VK_NULL_HANDLE;
    if (!create(builder, key, library))
        return false;
    builder->libraries = grow(builder->libraries, builder->library_count, sizeof *builder->libraries);
    builder->libraries[builder->library_count++] = (struct library){*key, *library};
    return true;
}

static bool link_libraries(struct builder *builder, uint32_t index, uint32_t subpass)
{
    const enum grouping grouping = builder->run->c->pipelines[index].grouping;
    struct library_key link = {index, subpass, LIBRARY_ALL};
    for (uint32_t i = 0; i < MAX_LIBRARIES && groupings[grouping][i]; i++) {
        if (!create_library(builder, &(struct library_key){index, subpass, groupings[grouping][i], true},
                            &link.libraries[link.library_count++]))
            return false;
        link.parts &= ~groupings[grouping][i];
        if (grouping != GROUPING_NESTED || i != 1)
            continue;
        const struct library_key both = {index, subpass, 0, true, 2, {link.libraries[0], link.libraries[1]}};
        link.library_count = 0;
        if (!create_library(builder, &both, &link.libraries[link.library_count++]))
            return false;
    }
    return create(builder, &link, &builder->run->pipelines->built[index].handles[subpass]);
}

static bool is_in_batch(const struct test_case *c, uint32_t pipeline)
{
    return source_is_batch(c->source) && c->pipelines[pipeline].build == BUILD_MONOLITHIC;
}

static bool create_batch(struct builder *builder)
{
    struct execution *run = builder->run;
    const uint32_t first = cleanup_depth(run);
    const uint32_t most = run->c->pipeline_count * MAX_SUBPASSES;
    VkGraphicsPipelineCreateInfo *infos = scoped_bytes(run, most * sizeof *infos);
    VkPipeline **places = cleanup_create_bytes(run, most * sizeof(VkPipeline *));
    VkPipeline *made = cleanup_create_bytes(run, most * sizeof(VkPipeline));
    uint32_t count = 0;
    for (uint32_t i = 0; i < run->c->pipeline_count * MAX_SUBPASSES; i++) {
        const struct library_key key = {i / MAX_SUBPASSES, i % MAX_SUBPASSES, LIBRARY_ALL};
        if (!builder->wanted[key.pipeline][key.subpass] || !is_in_batch(run->c, key.pipeline))
            continue;
        struct create_info *create_info = create_info_make(run, &key, &builder->modules);
        if (!create_info)
            return false;
        if (run->c->source == FROM_BASE_IN_BATCH)
            derive(create_info, VK_NULL_HANDLE, (int32_t)count - 1);
        infos[count] = create_info->info;
        places[count++] = &run->pipelines->built[key.pipeline].handles[key.subpass];
    }
    VkPipelineCache cache = VK_NULL_HANDLE;
    if (count && (!find_cache(builder, &cache) || !cache_create_pipelines(run, cache, count, infos, made)))
        return false;
    for (uint32_t i = 0; i < count; i++)
        *places[i] = made[i];
    scoped_end(run, first);
    return true;
}

static bool create_all(struct builder *builder)
{
    struct execution *run = builder->run;
    bool created = !source_is_batch(run->c->source) || create_batch(builder);
    for (uint32_t i = 0; created && i < run->c->pipeline_count * MAX_SUBPASSES; i++) {
        const struct library_key whole = {i / MAX_SUBPASSES, i % MAX_SUBPASSES, LIBRARY_ALL};
        const enum build build = run->c->pipelines[whole.pipeline].build;
        if (!builder->wanted[whole.pipeline][whole.subpass] || is_in_batch(run->c, whole.pipeline))
            continue;
        cleanup_set_subject(run, "pipeline", whole.pipeline);
        if (build == BUILD_OBJECTS)
            created = shader_objects_create(run, whole.pipeline);
        else if (build == BUILD_MONOLITHIC)
            created = create(builder, &whole, &run->pipelines->built[whole.pipeline].handles[whole.subpass]);
        else
            created = link_libraries(builder, whole.pipeline, whole.subpass);
    }
    cleanup_set_subject(run, "", NONE);
    return created;
}

/* The pipelines that filled the cache are destroyed before it is copied, so that the driver can find them only in the
 * copy. */
static bool fill_cache(struct builder *builder)
{
    struct execution *run = builder->run;
    const uint32_t kept = cleanup_depth(run);
    const bool filled = create_all(builder);
    cleanup_unwind(run, kept);
    builder->modules = (struct modules){0};
    builder->library_count = 0;
    return filled && cache_copy(run, builder->cache, run->c->source == FROM_MERGED_CACHE, &builder->cache);
}

static bool prepare_cache(struct builder *builder)
{
    const enum pipeline_source source = builder->run->c->source;
    builder->cache = source == FROM_SHARED_CACHE ? builder->run->device->pipeline_cache : VK_NULL_HANDLE;
    if (source == FROM_SHARED_CACHE || source == FROM_NO_CACHE)
        return true;
    return cache_create(builder->run, &builder->cache) &&
           ((source != FROM_RELOADED_CACHE && source != FROM_MERGED_CACHE) || fill_cache(builder));
}

static bool create_mesh_pipeline(struct builder *builder, uint32_t subpass)
{
    struct execution *run = builder->run;
    const struct create_info *create_info =
        create_info_make(run, &(struct library_key){NONE, subpass, LIBRARY_ALL & ~LIBRARY_INPUT}, NULL);
    return create_info &&
           cache_create_pipelines(run, VK_NULL_HANDLE, 1, &create_info->info, &run->pipelines->mesh_pipelines[subpass]);
}

/* The threads share the pipeline cache, and each makes its own modules. */
static void create_share(struct execution *run, uint32_t thread, void *user)
{
    struct builder *builder = memcpy(allocate(1, sizeof *builder), user, sizeof *builder);
    builder->run = run;
    for (uint32_t i = 0; i < run->c->pipeline_count; i++)
        if (i % run->c->threads != thread)
            memset(builder->wanted[i], 0, sizeof builder->wanted[i]);
    create_all(builder);
    free(builder->libraries);
    free(builder);
}

bool pipelines_create(struct execution *run, uint32_t first, uint32_t end)
{
    const struct test_case *c = run->c;
    struct builder builder = {run};
    bool bound[MAX_PIPELINES] = {false};
    bool meshes[MAX_SUBPASSES] = {false};
    struct pass pass = {PASS_NONE};
    for (const struct step *step = c->steps + first; step < c->steps + end; step++) {
        pass = pass_after(c, pass, step);
        meshes[pass.subpass] |= step_draws_mesh(step);
        if (step->kind == STEP_PIPELINE || step->kind == STEP_EXECUTION_SET)
            bound[step->pipeline] = builder.wanted[step->pipeline][pass.subpass] = true;
    }
    for (uint32_t i = 0; end - first == c->step_count && i < c->pipeline_count; i++)
        builder.wanted[i][0] |= !bound[i];
    bool created = prepare_cache(&builder);
    builder.has_cache_per_call = c->lifetime == LIFETIME_CACHE;
    created = created && (c->threads ? threads_run(run, create_share, &builder) : create_all(&builder));
    if (created && c->source == FROM_IDENTIFIERS) {
        builder.by_identifiers = true;
        builder.library_count = 0;
        created = create_all(&builder);
    }
    for (uint32_t i = 0; created && i < MAX_SUBPASSES; i++)
        created = !meshes[i] || create_mesh_pipeline(&builder, i);
    free(builder.libraries);
    return created;
}

bool pipelines_prepare(struct execution *run)
{
    run->pipelines = cleanup_create_bytes(run, sizeof *run->pipelines);
    return render_pass_prepare(run) && device_prepare_cache(run->device) &&
           (run->c->lifetime == LIFETIME_PIPELINES || pipelines_create(run, 0, run->c->step_count));
}

const struct built_pipeline *pipelines_built(const struct execution *run, uint32_t pipeline)
{
    return &run->pipelines->built[pipeline];
}

VkPipeline pipelines_mesh(const struct execution *run, uint32_t subpass)
{
    return run->pipelines->mesh_pipelines[subpass];
}

void pipelines_record_bind(struct execution *run, VkCommandBuffer commands, uint32_t pipeline, uint32_t subpass)
{
    const struct pipeline *bound = &run->c->pipelines[pipeline];
    const struct fixed_state state = fixed_state_of(run, pipeline);
    const bool objects = bound->build == BUILD_OBJECTS;
    if (objects)
        shader_objects_record_bind(run, commands, pipeline, &state);
    else
        run->vk->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                   pipelines_built(run, pipeline)->handles[subpass]);
    /* No step can set the topology to patches, so the bind does it. */
    if (bound->dynamic_topology ? fixed_state_has_patches(&state) : objects)
        run->vk->vkCmdSetPrimitiveTopology(commands, state.assembly.topology);
    if (objects || bound->dynamic_rest)
        fixed_state_record_core(run, commands, &state);
}
