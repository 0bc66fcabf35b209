#include "suite/command/passes.h"

#include "suite/scene/setup.h"

struct meshes {
    struct sequence sequence;
    struct setup setups[2];
    uint32_t drawn;
};

static void start(struct meshes *meshes, struct scene *scene)
{
    meshes->setups[0] = sequence_open(&meshes->sequence, scene, &routes[scene->path], SLOTS);
    meshes->setups[1] = setup_with_other_vertices(&meshes->sequence, &meshes->setups[0]);
    meshes->setups[1].index_list = sequence_add_index_list(&meshes->sequence);
    meshes->drawn = 0;
}

static void draw(struct meshes *meshes, uint32_t mesh)
{
    setup_set_draw_kind(&meshes->setups[mesh], ++meshes->drawn % DRAW_KIND_COUNT);
    sequence_draw(&meshes->sequence, &meshes->setups[mesh]);
}

/*
 * A script has a character for each step: a and b draw a mesh, and ( ) enclose a secondary. That may open with { for
 * its own rendering or [ for the framebuffer, and close with + to go with the next or * to run again. n and N go to the
 * next subpass, for commands or secondaries; r and R resume rendering, in this command buffer or the next; | begins a
 * pass.
 */
static const struct script {
    const char *name;
    const char *steps;
    bool needs_render_pass;
    bool needs_rendering;
    bool mixed;
    enum inheritance inherits;
} scripts[] = {
    {"subpass.state_stays", "anananb|bnb", true},
    {"subpass.first_empty", "|nabnb|a", true},
    {"subpass.secondaries", "aN(b)(a)nb|bN[a)", true},
    {"subpass.mixed", "a(b)an(a)b", true, .mixed = true},
    {"resume.state_stays", "ararbrb", .needs_rendering = true},
    {"resume.next_buffer", "aRaRbrbRa", .needs_rendering = true},
    {"resume.mixed", "ar(b)aR(a)b", .needs_rendering = true, .mixed = true},
    {"secondary.own_rendering", "a{b)a{ab){b)b", .needs_rendering = true},
    {"secondary.framebuffer", "[a)[b)a", true},
    {"secondary.one_command", "a(b+(a+(b)b"},
    {"secondary.again", "a(ba*a(b*"},
    {"secondary.inherits_condition", "a(ab)(ba)b", .inherits = INHERITS_CONDITION},
    {"secondary.inherits_query", "a(ab)(ba)b", .inherits = INHERITS_QUERY},
    {"secondary.empty", "a()a(+(b)b"},
    {"secondary.mixed", "a(b)a(a)(b)b", .mixed = true},
    {"secondary.nested", "a(a(b)a)a((b)(a))(b(b))"},
    {"secondary.nested_mixed", "a(b(a)b)a", .mixed = true},
};

static void play(struct meshes *meshes, char letter, enum inheritance inherits)
{
    struct test_case *c = meshes->sequence.c;
    if (letter == 'a' || letter == 'b')
        draw(meshes, letter == 'b');
    else if (letter == '(' || letter == '{' || letter == '[')
        case_add_step(c, STEP_BEGIN_SECONDARY)->secondary = (struct secondary){letter == '{', letter == '[', inherits};
    else if (letter == ')' || letter == '+' || letter == '*')
        case_add_step(c, STEP_END_SECONDARY)->form = letter == '+'   ? EXECUTE_WITH_NEXT
                                                     : letter == '*' ? EXECUTE_AGAIN
                                                                     : EXECUTE_ONCE;
    else if (letter == '|')
        case_add_step(c, STEP_BEGIN_PASS);
    else if (letter == 'n' || letter == 'N')
        case_add_step(c, STEP_NEXT_SUBPASS)->for_secondaries = letter == 'N';
    else
        case_add_step(c, STEP_RESUME)->in_next_buffer = letter == 'R';
}

/* PASS_STYLE_COUNT stands for dynamic rendering. */
static void run(struct scene *scene, const struct script *script, enum pass_style style)
{
    struct meshes meshes;
    case_describe(scene->c,
                  "Two meshes take turns, and only the state that the specification takes away is set again.");
    scene->c->dynamic_rendering = style == PASS_STYLE_COUNT;
    scene->c->pass_style = style == PASS_STYLE_COUNT ? PASS_STYLE_USUAL : style;
    scene->c->mixed_contents = script->mixed;
    start(&meshes, scene);
    for (const char *letter = script->steps; *letter; letter++)
        play(&meshes, *letter, script->inherits);
}

static bool suits(const struct script *script, enum pass_style style, enum path path)
{
    if (style == PASS_STYLE_COUNT)
        return !script->needs_render_pass;
    const uint32_t turn = (uint32_t)(script - scripts) + path;
    return !script->needs_rendering && path != PATH_OBJECT && (style == PASS_STYLE_USUAL || turn % 2 == style % 2);
}

void command_offer_passes(struct suite *suite)
{
    static const char *const style_words[PASS_STYLE_COUNT + 1] = {"render_pass", "render_pass2", "imageless",
                                                                  "rendering"};
    struct scene *scene = NULL;
    for (const struct script *script = scripts; script < scripts + COUNT_OF(scripts); script++)
        for (enum pass_style style = 0; style <= PASS_STYLE_COUNT; style++)
            for (enum path path = PATH_STATIC; path < PATH_MIXED; path++)
                if (suits(script, style, path) &&
                    (scene = suite_case(suite, path, "%s.%s", script->name, style_words[style])))
                    run(scene, script, style);
}
