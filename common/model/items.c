#include "common/model/items.h"

#include "common/model/part_rows.h"
#include "common/model/step_rows.h"

void items_of_shader(const struct shader *shader, item_visitor *visit, void *user)
{
    visit(item_of(&shader_table, shader, NULL), user);
    for (uint32_t i = 0; i < shader->input_count; i++)
        visit(item_of(&input_table, &shader->inputs[i], NULL), user);
}

void items_of_layout(const struct layout *layout, item_visitor *visit, void *user)
{
    for (uint32_t i = 0; i < layout->attribute_count; i++)
        visit(item_of(&attribute_table, &layout->attributes[i], NULL), user);
    for (uint32_t i = 0; i < layout->binding_count; i++)
        visit(item_of(&binding_table, &layout->bindings[i], NULL), user);
}

void items_of_step(const struct step *step, item_visitor *visit, void *user)
{
    visit(step_item(step), user);
    for (uint32_t i = 0; step->kind == STEP_BIND && i < step->bind.count; i++)
        visit(item_of(&bound_buffer_table, &step->bind.buffers[i], step), user);
    for (uint32_t i = 0; step->kind == STEP_DRAW && i < step->draw.record_count; i++)
        visit(item_of(&record_table, &step->draw.records[i], step), user);
}

void items_of_case(const struct test_case *c, item_visitor *visit, void *user)
{
    for (uint32_t i = 0; i < c->step_count; i++)
        items_of_step(&c->steps[i], visit, user);
    visit(item_of(&options_table, c, NULL), user);
    for (uint32_t i = 0; i < c->index_list_count; i++)
        visit(item_of(&index_list_table, &c->index_lists[i], NULL), user);
    for (uint32_t i = 0; i < c->pipeline_count; i++)
        visit(item_of(&pipeline_table, &c->pipelines[i], NULL), user);
    for (uint32_t i = 0; i < c->shader_count; i++)
        items_of_shader(&c->shaders[i], visit, user);
    for (uint32_t i = 0; i < c->layout_count; i++)
        items_of_layout(&c->layouts[i], visit, user);
    for (const struct buffer *buffer = c->buffers; buffer < c->buffers + c->buffer_count; buffer++) {
        for (uint32_t i = 0; i < buffer->fill_count; i++)
            visit(item_of(&fill_table, &buffer->fills[i], NULL), user);
        visit(item_of(&buffer_table, buffer, NULL), user);
    }
}

struct collection {
    bool (*wanted)(struct slot slot);
    struct slot *slots;
    uint32_t count;
};

static void collect(struct item item, void *user)
{
    struct collection *collection = user;
    for (const struct field *field = NULL; (field = item_next_field(&item, field));) {
        if (!collection->wanted((struct slot){field, item}))
            continue;
        collection->slots = grow(collection->slots, collection->count, sizeof *collection->slots);
        collection->slots[collection->count++] = (struct slot){field, item};
    }
}

struct slot *slots_of_case(const struct test_case *c, bool (*wanted)(struct slot slot), uint32_t *count)
{
    struct collection collection = {.wanted = wanted};
    items_of_case(c, collect, &collection);
    *count = collection.count;
    return collection.slots;
}
