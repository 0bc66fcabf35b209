#include "runner/workers/protocol.h"

#include <string.h>

#include "runner/os.h"
#include "runner/results/json.h"
#include "runner/version.h"

/* These never vary, and are not worth parsing. */
#define LEAVES_DRIVER_LINE "{\"clock\":false}"
#define ENTERS_DRIVER_LINE "{\"clock\":true}"
#define FATAL_LINE "{\"fatal\":true}"
#define OUT_OF_MEMORY_LINE "{\"fatal\":true,\"memory\":false}"

static FILE *last_words;

static void report_fatal_error(bool is_out_of_memory)
{
    if (fputs(is_out_of_memory ? OUT_OF_MEMORY_LINE "\n" : FATAL_LINE "\n", last_words) >= 0)
        (void)fflush(last_words);
}

static bool reply(FILE *replies, json_t *message)
{
    struct text line = {0};
    json_append_to(&line, message);
    text_append(&line, "\n");
    const bool sent = fputs(text_string(&line), replies) >= 0 && fflush(replies) == 0;
    text_free(&line);
    return sent;
}

/* Both ends are the same program, so the profile goes as its bytes. */
static json_t *make_greeting(enum exit_code code, const struct tester *tester, const struct gpu_news *news)
{
    json_t *greeting = json_object();
    json_put_text(greeting, "version", vict_version);
    json_put_number(greeting, "code", code);
    json_put_text(greeting, "news", text_string(&news->text));
    json_put_number(greeting, "setback", news->transient);
    if (code != EXIT_EXPECTED)
        return greeting;
    const struct device_description *device = gpu_description(tester->gpu);
    json_t *bytes = json_array();
    for (size_t i = 0; i < sizeof device->profile; i++)
        json_push(bytes, json_integer(((const uint8_t *)&device->profile)[i]));
    json_put(greeting, "profile", bytes);
    json_put(greeting, "device", json_from_identity(&device->identity));
    return greeting;
}

enum exit_code protocol_read_greeting(const char *line, struct device_description *device, struct gpu_news *news)
{
    json_t *greeting = json_loads(line, 0, NULL);
    enum exit_code code = (enum exit_code)json_get_number(greeting, "code");
    const json_t *bytes = json_object_get(greeting, "profile");
    text_append(&news->text, json_get_text(greeting, "news"));
    news->transient = (enum transient)(json_get_number(greeting, "setback") % TRANSIENT_COUNT);
    if (strcmp(json_get_text(greeting, "version"), vict_version) != 0) {
        text_append(&news->text, "a worker is not this version of vict; was the program replaced during the run?");
        code = EXIT_ERROR;
    }
    for (size_t i = 0; i < sizeof device->profile; i++)
        ((uint8_t *)&device->profile)[i] = (uint8_t)json_integer_value(json_array_get(bytes, i));
    *device->obstacle = '\0';
    json_to_identity(json_object_get(greeting, "device"), &device->identity);
    json_decref(greeting);
    return code;
}

static json_t *json_from_minimal(const struct minimal *minimal)
{
    json_t *object = json_object();
    json_t *extra = json_array();
    for (enum capability capability = 0; capability < CAP_COUNT; capability++)
        if (caps_have(minimal->extra, capability))
            json_push(extra, json_integer(capability));
    json_put(object, "extra", extra);
    json_put_number(object, "own_version", minimal->has_own_version);
    json_put_number(object, "teardown", minimal->has_teardown);
    return object;
}

static struct minimal json_to_minimal(const json_t *object)
{
    const json_t *extra = json_object_get(object, "extra");
    struct minimal minimal = {object != NULL, json_get_number(object, "own_version"),
                              json_get_number(object, "teardown")};
    for (size_t i = 0; i < json_array_size(extra); i++)
        caps_set(&minimal.extra, (enum capability)(json_integer_value(json_array_get(extra, i)) % CAP_COUNT), true);
    return minimal;
}

void protocol_write_request(struct request request, struct text *line)
{
    json_t *message = json_object();
    json_put_text(message, "name", request.name);
    json_put_text(message, "text", request.text);
    if (request.wants_program)
        json_put(message, "program", json_true());
    if (request.minimal.is_on)
        json_put(message, "minimal", json_from_minimal(&request.minimal));
    json_append_to(line, message);
    text_append(line, "\n");
}

enum message_kind protocol_read_message(const char *line, struct result *result, struct program *program,
                                        uint64_t *claim)
{
    static const struct {
        const char *line;
        enum message_kind kind;
    } fixed[] = {{LEAVES_DRIVER_LINE, MESSAGE_LEAVES_DRIVER},
                 {ENTERS_DRIVER_LINE, MESSAGE_ENTERS_DRIVER},
                 {FATAL_LINE, MESSAGE_FATAL},
                 {OUT_OF_MEMORY_LINE, MESSAGE_OUT_OF_MEMORY}};
    for (uint32_t i = 0; i < COUNT_OF(fixed); i++)
        if (strcmp(line, fixed[i].line) == 0)
            return fixed[i].kind;
    json_t *message = json_loads(line, 0, NULL);
    enum message_kind kind = MESSAGE_GARBLED;
    if (json_object_get(message, "claim")) {
        *claim = json_get_number(message, "claim");
        kind = MESSAGE_CLAIMS_MEMORY;
    } else if (json_object_get(message, "part")) {
        text_append(&program->parts[json_get_number(message, "part") % PROGRAM_PART_COUNT],
                    json_get_text(message, "code"));
        kind = MESSAGE_PROGRAM_PART;
    } else if (json_get_result(message, result)) {
        result->transient = (enum transient)(json_get_number(message, "setback") % TRANSIENT_COUNT);
        kind = MESSAGE_RESULT;
    }
    json_decref(message);
    return kind;
}

static void set_clock(bool driver_is_at_work, void *replies)
{
    if (fputs(driver_is_at_work ? ENTERS_DRIVER_LINE "\n" : LEAVES_DRIVER_LINE "\n", replies) < 0 ||
        fflush(replies) != 0)
        fatal("the runner is gone");
}

static void claim_memory(uint64_t bytes, void *replies)
{
    json_t *claim = json_object();
    json_put_number(claim, "claim", bytes);
    json_t *grant = reply(replies, claim) ? json_loadf(stdin, JSON_DISABLE_EOF_CHECK, NULL) : NULL;
    if (!grant)
        fatal("the runner is gone");
    json_decref(grant);
}

static void send_program(enum program_part part, const char *text, void *replies)
{
    json_t *message = json_object();
    json_put_number(message, "part", part);
    json_put_text(message, "code", text);
    if (!reply(replies, message))
        fatal("the runner is gone");
}

static bool serve(struct tester *tester, FILE *replies)
{
    bool good = true;
    last_words = replies;
    fatal_set_listener(report_fatal_error);
    tester->watcher = (struct tester_watcher){set_clock, claim_memory, send_program, replies};
    for (json_t *request = NULL; good && (request = json_loadf(stdin, JSON_DISABLE_EOF_CHECK, NULL));) {
        const char *text = json_get_text(request, "text");
        struct result result;
        tester_run(tester,
                   (struct request){json_get_text(request, "name"), *text ? text : NULL,
                                    .wants_program = json_is_true(json_object_get(request, "program")),
                                    .minimal = json_to_minimal(json_object_get(request, "minimal"))},
                   &result);
        json_t *answer = json_object();
        json_put_result(answer, &result);
        json_put_number(answer, "setback", result.transient);
        /* What the driver has printed belongs to this case. */
        good = fflush(stdout) == 0;
        good &= reply(replies, answer);
        result_clear(&result);
        json_decref(request);
    }
    fatal_set_listener(NULL);
    return good;
}

enum exit_code protocol_serve(const struct tester_settings *settings)
{
    FILE *replies = os_become_worker();
    if (!replies || fputs(WORKER_ALIVE "\n", replies) < 0 || fflush(replies) != 0)
        return EXIT_ERROR;
    os_report_crashes(replies, WORKER_THREAD_CRASHED "\n");
    struct catalog catalog;
    struct tester tester;
    struct gpu_news news = {0};
    catalog_open(&catalog);
    enum exit_code code = tester_open(&tester, settings, &catalog, &news);
    if (!reply(replies, make_greeting(code, &tester, &news)) || (code == EXIT_EXPECTED && !serve(&tester, replies)))
        code = EXIT_ERROR;
    tester_close(&tester);
    catalog_close(&catalog);
    text_free(&news.text);
    return fclose(replies) == 0 ? code : EXIT_ERROR;
}
