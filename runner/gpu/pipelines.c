#include "runner/gpu/pipelines.h"

#include <stdlib.h>

#include "runner/gpu/fixed_state.h"
#include "runner/gpu/objects.h"
#include "runner/gpu/shader_objects.h"
#include "runner/gpu/stored.h"

enum { MOST_VARIANTS = MAX_PIPELINES * MAX_SUBPASSES };

/* The parts of each library. Those that are left go into the link. */
static const VkGraphicsPipelineLibraryFlagsEXT groupings[GROUPING_COUNT][MOST_LIBRARIES] = {
    [GROUPING_FOUR] = {PART_INPUT, PART_VERTEX, PART_FRAGMENT, PART_OUTPUT},
    [GROUPING_INPUT_WITH_VERTEX] = {PART_INPUT | PART_VERTEX, PART_FRAGMENT, PART_OUTPUT},
    [GROUPING_SHADERS_TOGETHER] = {PART_INPUT, PART_VERTEX | PART_FRAGMENT, PART_OUTPUT},
    [GROUPING_INPUT_AT_LINK] = {PART_VERTEX, PART_FRAGMENT, PART_OUTPUT},
    [GROUPING_SHADERS_AT_LINK] = {PART_INPUT, PART_OUTPUT},
    [GROUPING_NESTED] = {PART_INPUT, PART_VERTEX, PART_FRAGMENT, PART_OUTPUT},
    [GROUPING_ALL_BUT_OUTPUT] = {PART_INPUT | PART_VERTEX | PART_FRAGMENT, PART_OUTPUT},
};

struct library {
    struct recipe recipe;
    VkPipeline handle;
};

/* What one round of creation shares. */
struct workshop {
    struct execution *run;
    bool wanted[MAX_PIPELINES][MAX_SUBPASSES];
    VkPipelineCache cache;
    bool lends_cache;
    bool by_identifiers; /* in a second round, which replaces what it finds */
    struct modules modules;
    VkPipeline base;
    uint32_t library_count;
    struct library *libraries;
};

/* For one call. */
static bool find_cache(struct workshop *shop, VkPipelineCache *cache)
{
    struct execution *run = shop->run;
    const uint32_t first = run->object_count;
    *cache = shop->cache;
    if (!shop->lends_cache)
        return true;
    const bool made = run->c->source == FROM_SHARED_CACHE || !shop->cache
                          ? stored_create_cache(run, cache)
                          : stored_copy_cache(run, shop->cache, true, cache);
    objects_lend_from(run, first);
    return made;
}

static void derive(struct description *description, VkPipeline base, int32_t base_index)
{
    description_set_flag(description, VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT, true);
    description_set_flag(description, VK_PIPELINE_CREATE_DERIVATIVE_BIT, base || base_index >= 0);
    description->info.basePipelineHandle = base;
    description->info.basePipelineIndex = base_index;
}

static bool create_described(struct workshop *shop, struct description *description, bool monolithic,
                             VkPipeline *pipeline)
{
    struct execution *run = shop->run;
    const enum pipeline_source source = run->c->source;
    VkPipelineCache cache = VK_NULL_HANDLE;
    if (!find_cache(shop, &cache))
        return false;
    if (source == FROM_PROBE)
        return stored_create_by_probe(run, cache, description, pipeline);
    if (shop->by_identifiers)
        return stored_create_by_identifiers(run, cache, description, pipeline);
    if (source == FROM_BINARIES && monolithic)
        return stored_create_by_binaries(run, description, pipeline);
    if (source == FROM_BASE && monolithic)
        derive(description, shop->base, -1);
    const bool made = stored_create_pipelines(run, cache, 1, &description->info, pipeline);
    if (monolithic)
        shop->base = *pipeline;
    return made;
}

static bool create(struct workshop *shop, const struct recipe *recipe, VkPipeline *pipeline)
{
    const uint32_t first = shop->run->object_count;
    /* Identifiers need not find a library. */
    for (uint32_t i = 0; i < recipe->library_count; i++)
        if (!recipe->libraries[i])
            return true;
    struct description *description = description_lend(shop->run, recipe, &shop->modules);
    const bool made = description && create_described(shop, description, recipe->parts == ALL_PARTS, pipeline);
    objects_end_loans(shop->run, first);
    return made;
}

static bool create_library(struct workshop *shop, const struct recipe *recipe, VkPipeline *library)
{
    for (uint32_t i = 0; shop->run->c->shared_libraries && i < shop->library_count; i++) {
        if (recipes_equal(shop->run, &shop->libraries[i].recipe, recipe)) {
            *library = shop->libraries[i].handle;
            return true;
        }
    }
    *library = VK_NULL_HANDLE;
    if (!create(shop, recipe, library))
        return false;
    shop->libraries = grow(shop->libraries, shop->library_count, sizeof *shop->libraries);
    shop->libraries[shop->library_count++] = (struct library){*recipe, *library};
    return true;
}

static bool link_libraries(struct workshop *shop, uint32_t index, uint32_t subpass)
{
    const enum grouping grouping = shop->run->c->pipelines[index].grouping;
    struct recipe link = {index, subpass, ALL_PARTS};
    for (uint32_t i = 0; i < MOST_LIBRARIES && groupings[grouping][i]; i++) {
        if (!create_library(shop, &(struct recipe){index, subpass, groupings[grouping][i], true},
                            &link.libraries[link.library_count++]))
            return false;
        link.parts &= ~groupings[grouping][i];
        if (grouping != GROUPING_NESTED || i != 1)
            continue;
        const struct recipe both = {index, subpass, 0, true, 2, {link.libraries[0], link.libraries[1]}};
        link.library_count = 0;
        if (!create_library(shop, &both, &link.libraries[link.library_count++]))
            return false;
    }
    return create(shop, &link, &shop->run->pipelines[index].handles[subpass]);
}

static bool is_in_batch(const struct test_case *c, uint32_t pipeline)
{
    return c->source >= FROM_BATCH && c->pipelines[pipeline].build == BUILD_MONOLITHIC;
}

static bool create_batch(struct workshop *shop)
{
    struct execution *run = shop->run;
    const uint32_t first = run->object_count;
    VkGraphicsPipelineCreateInfo *infos = objects_lend_bytes(run, MOST_VARIANTS * sizeof *infos);
    VkPipeline *places[MOST_VARIANTS];
    VkPipeline made[MOST_VARIANTS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < run->c->pipeline_count * MAX_SUBPASSES; i++) {
        const struct recipe recipe = {i / MAX_SUBPASSES, i % MAX_SUBPASSES, ALL_PARTS};
        if (!shop->wanted[recipe.pipeline][recipe.subpass] || !is_in_batch(run->c, recipe.pipeline))
            continue;
        struct description *description = description_lend(run, &recipe, &shop->modules);
        if (!description)
            return false;
        if (run->c->source == FROM_BASE_IN_BATCH)
            derive(description, VK_NULL_HANDLE, (int32_t)count - 1);
        infos[count] = description->info;
        places[count++] = &run->pipelines[recipe.pipeline].handles[recipe.subpass];
    }
    VkPipelineCache cache = VK_NULL_HANDLE;
    if (count && (!find_cache(shop, &cache) || !stored_create_pipelines(run, cache, count, infos, made)))
        return false;
    for (uint32_t i = 0; i < count; i++)
        *places[i] = made[i];
    objects_end_loans(run, first);
    return true;
}

static bool create_all(struct workshop *shop)
{
    struct execution *run = shop->run;
    bool created = run->c->source < FROM_BATCH || create_batch(shop);
    for (uint32_t i = 0; created && i < run->c->pipeline_count * MAX_SUBPASSES; i++) {
        const struct recipe whole = {i / MAX_SUBPASSES, i % MAX_SUBPASSES, ALL_PARTS};
        const enum build build = run->c->pipelines[whole.pipeline].build;
        if (!shop->wanted[whole.pipeline][whole.subpass] || is_in_batch(run->c, whole.pipeline))
            continue;
        if (build == BUILD_OBJECTS)
            created = shader_objects_create(run, whole.pipeline);
        else if (build == BUILD_MONOLITHIC)
            created = create(shop, &whole, &run->pipelines[whole.pipeline].handles[whole.subpass]);
        else
            created = link_libraries(shop, whole.pipeline, whole.subpass);
    }
    return created;
}

/* What filled the cache is gone before the cache is copied, so that nothing of it can be found but there. */
static bool fill_cache(struct workshop *shop)
{
    struct execution *run = shop->run;
    const uint32_t kept = run->object_count;
    const bool filled = create_all(shop);
    objects_destroy_from(run, kept);
    shop->modules = (struct modules){0};
    shop->library_count = 0;
    return filled && stored_copy_cache(run, shop->cache, run->c->source == FROM_MERGED_CACHE, &shop->cache);
}

static bool prepare_cache(struct workshop *shop)
{
    const enum pipeline_source source = shop->run->c->source;
    shop->cache = source == FROM_SHARED_CACHE ? shop->run->device->pipeline_cache : VK_NULL_HANDLE;
    if (source == FROM_SHARED_CACHE || source == FROM_NO_CACHE)
        return true;
    return stored_create_cache(shop->run, &shop->cache) && (source > FROM_MERGED_CACHE || fill_cache(shop));
}

static bool create_mesh_pipeline(struct workshop *shop, uint32_t subpass)
{
    struct execution *run = shop->run;
    const struct description *description =
        description_lend(run, &(struct recipe){NONE, subpass, ALL_PARTS & ~PART_INPUT}, NULL);
    return description &&
           stored_create_pipelines(run, VK_NULL_HANDLE, 1, &description->info, &run->scratch.mesh_pipelines[subpass]);
}

bool pipelines_create(struct execution *run, uint32_t first, uint32_t end)
{
    const struct test_case *c = run->c;
    struct workshop shop = {run};
    bool bound[MAX_PIPELINES] = {false};
    bool meshes[MAX_SUBPASSES] = {false};
    struct pass pass = {PASS_NONE};
    for (const struct step *step = c->steps + first; step < c->steps + end; step++) {
        pass = pass_after(c, pass, step);
        meshes[pass.subpass] |= step_draws_mesh(step);
        if (step->kind == STEP_PIPELINE || step->kind == STEP_SELECT)
            bound[step->index] = shop.wanted[step->index][pass.subpass] = true;
    }
    for (uint32_t i = 0; end - first == c->step_count && i < c->pipeline_count; i++)
        shop.wanted[i][0] |= !bound[i];
    bool created = prepare_cache(&shop);
    shop.lends_cache = c->lifetime == LIFETIME_CACHE;
    created = created && create_all(&shop);
    if (created && c->source == FROM_IDENTIFIERS) {
        shop.by_identifiers = true;
        shop.library_count = 0;
        created = create_all(&shop);
    }
    for (uint32_t i = 0; created && i < MAX_SUBPASSES; i++)
        created = !meshes[i] || create_mesh_pipeline(&shop, i);
    free(shop.libraries);
    return created;
}

void pipelines_record_bind(struct execution *run, uint32_t pipeline)
{
    const struct pipeline *bound = &run->c->pipelines[pipeline];
    const bool objects = bound->build == BUILD_OBJECTS;
    run->recording.pipeline = pipeline;
    if (objects)
        shader_objects_record_bind(run, pipeline);
    else
        run->vk->vkCmdBindPipeline(run->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                   run->pipelines[pipeline].handles[run->recording.pass.subpass]);
    /* No step can name patches. */
    const VkPrimitiveTopology topology = fixed_topology(run->c, bound);
    if (bound->dynamic_topology ? topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : objects)
        run->vk->vkCmdSetPrimitiveTopology(run->commands, topology);
    if (objects || bound->dynamic_rest)
        fixed_record_rest(run);
}
