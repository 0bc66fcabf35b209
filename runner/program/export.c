#include "runner/program/export.h"

#include "common/text/case_write.h"
#include "runner/program/source.h"

bool export_program(struct crew *crew, uint32_t seat, const struct test_case *c, struct text *out)
{
    struct text text = {0};
    struct result result = {0};
    case_write(c, &text);
    const enum crew_event event =
        crew_run(crew, seat, (struct request){c->name, text_string(&text), .wants_program = true}, &result);
    const struct program *program = crew_program(crew, seat);
    const bool has_calls = event == CREW_RESULT && result.verdict != VERDICT_SKIP && result.verdict != VERDICT_ERROR &&
                           program->parts[PROGRAM_CALLS].length;
    if (has_calls)
        source_write(program, c, &crew_device(crew)->identity, out);
    else
        text_append(out, event == CREW_RESULT   ? result.reason
                         : event == CREW_BROKEN ? crew_error(crew)
                                                : "interrupted");
    result_clear(&result);
    text_free(&text);
    return has_calls;
}
