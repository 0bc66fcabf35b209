/* [fxvertex-attrib-matrix] and the rule for arrays: each column and element is an attribute of its own. */
#include "suite/catalog/families.h"
#include "suite/scene/declare.h"

static const struct input_source varied_source = {.source = SOURCE_SPREAD, .format = VARIED_FORMATS};

static struct input matrix_of(struct matrix_shape shape)
{
    return (struct input){.type = F32, .rows = shape.rows, .columns = shape.columns};
}

static struct input_source plain_source(enum source source, enum scalar type, uint32_t channels)
{
    static const enum numeric numerics[KIND_COUNT] = {NUMERIC_SFLOAT, NUMERIC_SINT, NUMERIC_UINT};
    return (struct input_source){.source = source, .format = format_plain(numerics[scalar_kind(type)], 32, channels)};
}

static void matrix_in_one_binding(struct scene *scene, struct input matrix, enum source source)
{
    case_describe(scene->c, "A matrix whose columns lie one after another at %s rate, with an attribute right behind.",
                  source_names[source]);
    /* One rate starts at location 0, and the other at an odd one. */
    if (source == SOURCE_INSTANCE)
        declare_neighbour(scene, SOURCE_VERTEX, 0);
    declare_followed(scene, plain_source(source, F32, matrix.rows), matrix);
    declare_draw(scene);
}

static void matrix_from_many_bindings(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "Each column of a matrix has its own binding and format, and their rates alternate.");
    matrix.location = matrix.rows + matrix.columns - 4;
    declare_variable(scene, varied_source, matrix);
    declare_draw(scene);
}

static void matrix_reversed(struct scene *scene, struct input matrix)
{
    struct input_source from = plain_source(SOURCE_VERTEX, F32, 4);
    from.descending = true;
    case_describe(scene->c, "The columns of a matrix are described and stored last to first, with four components.");
    declare_variable(scene, from, matrix);
    declare_draw(scene);
}

static void matrix_runtime_index(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "The columns of a matrix are chosen at run time, and an attribute lies right behind.");
    matrix.dynamic_index = true;
    declare_followed(scene, plain_source(SOURCE_SPREAD, F32, matrix.rows), matrix);
    declare_draw(scene);
}

static void matrix_last(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "A matrix ends at the last location of the device.");
    declare_ending_at(scene, plain_source(SOURCE_SPREAD, F32, matrix.rows), matrix,
                      scene_limit(scene, LIMIT_ATTRIBUTES));
    declare_draw(scene);
}

static void matrix_array(struct scene *scene, struct input matrix)
{
    case_describe(scene->c, "An array of matrices takes its locations element by element, then column by column.");
    /* Never as many elements as columns, which would hide a swap of the two. */
    matrix.length = matrix.columns == 2 ? 3 : 2;
    matrix.dynamic_index = matrix.rows == 3;
    declare_followed(scene, plain_source(SOURCE_SPREAD, F32, matrix.rows), matrix);
    declare_draw(scene);
}

/* The "o" components of the matrix table. */
static void matrix_sharing(struct scene *scene, struct input matrix, bool defaults)
{
    static const char *const beside_two_rows[] = {"..AA", "...A", "..AB", "..A."};
    struct input_source from = plain_source(SOURCE_SPREAD, F32, defaults ? matrix.rows : 4);
    case_describe(scene->c, "Variables in the free components of a matrix's locations get %s.",
                  defaults ? "defaults" : "the rest of each attribute");
    if (defaults)
        declare_variable(scene, from, matrix);
    for (uint32_t column = 0; column < matrix.columns; column++)
        declare_pattern(scene, from, (struct input){.type = F32, .location = column},
                        matrix.rows == 2 ? beside_two_rows[column] : "...A");
    if (!defaults)
        declare_variable(scene, from, matrix);
    declare_draw(scene);
}

/* Every proper subset of the vectors, the empty one too. Unread vectors keep their locations. */
static void subsets(struct scene *scene, struct input input, uint32_t least_rows)
{
    const uint32_t count = input_vector_count(&input);
    case_describe(scene->c, "Inputs of %u %s, of which each loads another subset.", count,
                  input.columns ? "columns" : "elements");
    for (uint32_t skipped = 1; skipped < 1U << count; skipped++) {
        input.rows = least_rows + skipped % (5 - least_rows);
        input.skipped_vectors = skipped;
        if (skipped + 2 < 1U << count) {
            input.location = declare_room(scene, count);
            declare_variable(scene, plain_source(SOURCE_SPREAD, input.type, input.rows), input);
        } else {
            declare_followed(scene, plain_source(SOURCE_SPREAD, input.type, input.rows), input);
        }
    }
    declare_draw(scene);
}

static void matrix_rows(struct scene *scene, uint32_t rows)
{
    case_describe(scene->c, "Matrices of %u rows, of which each has only one row loaded.", rows);
    for (uint32_t row = 0; row < rows; row++) {
        struct input matrix = matrix_of((struct matrix_shape){2, rows});
        matrix.location = declare_room(scene, matrix.columns);
        matrix.skipped_rows = (uint32_t)low_bits(rows) & ~(1U << row);
        matrix.dynamic_index = row % 2;
        declare_variable(scene, plain_source(SOURCE_SPREAD, F32, rows), matrix);
    }
    declare_draw(scene);
}

/* All elements have the same Component. */
static void array_table(struct scene *scene, enum scalar type, bool dynamic_index)
{
    case_describe(scene->c, "An array for every row of the component table, indexed by %s.",
                  dynamic_index ? "run-time values" : "constants");
    for (uint32_t row = 0; row < TABLE_ROWS; row++)
        declare_patterns(scene, plain_source((row + type + dynamic_index) % 3, type, 4),
                         (struct input){.type = type, .length = 2 + (row % 3 == type), .dynamic_index = dynamic_index},
                         &table_rows[row], 1);
    declare_draw(scene);
}

static void array_of_one(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "Arrays of one element take one location each.");
    declare_followed(scene, varied_source, (struct input){.type = type, .rows = 4, .length = 1});
    declare_followed(scene, varied_source, (struct input){.type = type, .rows = 1, .length = 1, .component = 1});
    declare_draw(scene);
}

static void array_varied(struct scene *scene, enum scalar type)
{
    struct input_source from = varied_source;
    from.descending = true;
    case_describe(scene->c, "The elements of an array differ in binding, rate and format, and some get defaults.");
    declare_followed(scene, from, (struct input){.type = type, .rows = 4, .length = 9});
    declare_draw(scene);
}

/* Scalars are not packed four to a location, as those of a clip distance array are. */
static void array_of_scalars(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "Five tightly stored scalars take five locations, and an attribute lies right behind.");
    declare_followed(scene, plain_source(SOURCE_VERTEX, type, 1), (struct input){.type = type, .rows = 1, .length = 5});
    declare_draw(scene);
}

static void array_last(struct scene *scene, enum scalar type)
{
    case_describe(scene->c, "An array with a Component ends at the last location of the device.");
    declare_ending_at(scene, plain_source(SOURCE_SPREAD, type, 4),
                      (struct input){.type = type, .rows = 1 + type, .length = 3, .component = 3 - type},
                      scene_limit(scene, LIMIT_ATTRIBUTES));
    declare_draw(scene);
}

static void arrays_side_by_side(struct scene *scene, enum scalar type)
{
    struct input_source from = plain_source(SOURCE_SPREAD, type, 4);
    case_describe(scene->c, "Every way for several arrays to fill the same locations.");
    for (uint32_t i = 0; i < FULL_SPLITS; i++) {
        from.descending = (i + type) % 2;
        declare_patterns(scene, from, (struct input){.type = type, .length = 2, .dynamic_index = i % 3 == type},
                         &full_splits[i], 1);
    }
    declare_draw(scene);
}

static void arrays_staggered(struct scene *scene, enum scalar type, bool dynamic_index)
{
    static const struct input inputs[] = {
        {.rows = 1, .length = 4, .location = 0, .component = 1},
        {.rows = 2, .length = 3, .location = 2, .component = 2},
        {.rows = 1, .length = 5, .location = 1},
        {.rows = 2, .location = 1, .component = 2},
        {.rows = 3, .location = 5, .component = 1},
    };
    case_describe(scene->c, "Arrays of different starts and lengths share locations with each other and with vectors.");
    for (uint32_t i = 0; i < COUNT_OF(inputs); i++) {
        struct input input = inputs[i];
        input.type = type;
        input.dynamic_index = dynamic_index && input.length;
        declare_variable(scene, plain_source(SOURCE_SPREAD, type, 4), input);
    }
    declare_draw(scene);
}

static void array_beside_matrix(struct scene *scene, uint32_t rows)
{
    const struct input_source from = plain_source(SOURCE_SPREAD, F32, 4);
    case_describe(scene->c, "An array takes the free components of a matrix's locations.");
    declare_variable(scene, from, matrix_of((struct matrix_shape){3, rows}));
    declare_variable(scene, from, (struct input){.type = F32, .rows = 4 - rows, .length = 3, .component = rows});
    declare_draw(scene);
}

static const struct spanning_array {
    const char *name;
    struct input input;
    bool last_only;
} spanning_arrays[] = {
    {"vec2", {.type = F32, .rows = 2}, false},
    {"uint_runtime_index", {.type = U32, .rows = 1, .dynamic_index = true}, false},
    {"ivec4_last_element", {.type = I32, .rows = 4}, true},
    {"mat4x2", {.type = F32, .rows = 2, .columns = 4}, false},
};

static void spanning(struct scene *scene, const struct spanning_array *array)
{
    const uint32_t limit = scene_limit(scene, LIMIT_ATTRIBUTES);
    struct input input = array->input;
    input.length = limit / MAX(input.columns, 1);
    input.skipped_vectors = array->last_only ? low_bits(input.length - 1) : 0;
    case_describe(scene->c, "One array is as long as the device's locations allow.");
    declare_ending_at(scene, plain_source(SOURCE_SPREAD, input.type, input.rows), input, limit);
    declare_draw(scene);
}

static void offer_matrix(struct suite *suite, enum path path, struct matrix_shape shape)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, struct input matrix);
    } kinds[] = {{"spread", matrix_from_many_bindings},
                 {"reversed", matrix_reversed},
                 {"runtime_index", matrix_runtime_index},
                 {"last_location", matrix_last},
                 {"array", matrix_array}};
    const struct input matrix = matrix_of(shape);
    struct scene *scene = NULL;
    for (enum source source = SOURCE_VERTEX; source <= SOURCE_INSTANCE; source++)
        if ((scene = suite_case(suite, path, "mat%ux%u.%s", shape.columns, shape.rows, source_names[source])))
            matrix_in_one_binding(scene, matrix, source);
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if ((scene = suite_case(suite, path, "mat%ux%u.%s", shape.columns, shape.rows, kinds[i].name)))
            kinds[i].build(scene, matrix);
    for (uint32_t defaults = 0; shape.rows < 4 && defaults < 2; defaults++)
        if ((scene = suite_case(suite, path, "mat%ux%u.free_components.%s", shape.columns, shape.rows,
                                defaults ? "defaults" : "data")))
            matrix_sharing(scene, matrix, defaults);
}

static void offer_arrays(struct suite *suite, enum path path, enum scalar type)
{
    static const struct {
        const char *name;
        void (*build)(struct scene *scene, enum scalar type);
    } kinds[] = {{"one_element", array_of_one},
                 {"varied_formats", array_varied},
                 {"scalars", array_of_scalars},
                 {"last_location", array_last},
                 {"shared.side_by_side", arrays_side_by_side}};
    const char *name = scalar_names[type];
    struct scene *scene = NULL;
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++)
        if ((scene = suite_case(suite, path, "array.%s.%s", name, kinds[i].name)))
            kinds[i].build(scene, type);
    for (uint32_t runtime = 0; runtime < 2; runtime++) {
        const char *index = runtime ? "runtime_index" : "constant_index";
        if ((scene = suite_case(suite, path, "array.%s.table.%s", name, index)))
            array_table(scene, type, runtime);
        if ((scene = suite_case(suite, path, "array.%s.shared.staggered.%s", name, index)))
            arrays_staggered(scene, type, runtime);
    }
    if ((scene = suite_case(suite, path, "array.%s.some_elements", name)))
        subsets(scene, (struct input){.type = type, .length = 3, .dynamic_index = type == I32}, 1);
}

static void offer_sizes(struct suite *suite, enum path path)
{
    struct scene *scene = NULL;
    for (uint32_t size = 2; size <= 4; size++) {
        if ((scene = suite_case(suite, path, "some_columns.of%u", size)))
            subsets(scene, (struct input){.type = F32, .columns = size}, 2);
        if ((scene = suite_case(suite, path, "one_row.of%u", size)))
            matrix_rows(scene, size);
        if (size < 4 && (scene = suite_case(suite, path, "array.float.shared.mat3x%u", size)))
            array_beside_matrix(scene, size);
    }
    for (uint32_t i = 0; i < COUNT_OF(spanning_arrays); i++)
        if ((scene = suite_case(suite, path, "every_location.%s", spanning_arrays[i].name)))
            spanning(scene, &spanning_arrays[i]);
}

void family_aggregate(struct suite *suite)
{
    for (enum path path = PATH_STATIC; path < PATH_MIXED; path++) {
        for (uint32_t i = 0; i < MATRIX_SHAPES; i++)
            offer_matrix(suite, path, matrix_shapes[i]);
        for (enum scalar type = F32; type <= U32; type++)
            offer_arrays(suite, path, type);
        offer_sizes(suite, path);
    }
}
