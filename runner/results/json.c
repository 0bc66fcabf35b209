#include "runner/results/json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/model/part_rows.h"

void json_put(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0)
        fatal_out_of_memory();
}

void json_put_text(json_t *object, const char *key, const char *text)
{
    if (!text || !*text)
        return;
    struct text printable = {0};
    text_append_printable(&printable, text, true);
    json_put(object, key, json_string(text_string(&printable)));
    text_free(&printable);
}

void json_put_number(json_t *object, const char *key, uint64_t number)
{
    json_put(object, key, json_integer((json_int_t)number));
}

void json_push(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) != 0)
        fatal_out_of_memory();
}

static int append_bytes(const char *bytes, size_t size, void *text)
{
    text_append_bytes(text, bytes, size);
    return 0;
}

void json_append_to(struct text *text, json_t *value)
{
    if (json_dump_callback(value, append_bytes, text, JSON_COMPACT | JSON_REAL_PRECISION(6)) != 0)
        fatal_out_of_memory();
    json_decref(value);
}

const char *json_get_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

uint64_t json_get_number(const json_t *object, const char *key)
{
    const json_int_t number = json_integer_value(json_object_get(object, key));
    return number > 0 ? (uint64_t)number : 0;
}

uint32_t json_get_word(const json_t *object, const char *key, const char *const *words, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(json_get_text(object, key), words[i]) == 0)
            return i;
    return NONE;
}

/* JSON's numbers do not hold 64 bits. */
static void put_hex(json_t *object, const char *key, uint32_t width, uint64_t bits)
{
    char hex[24];
    print_to(hex, sizeof hex, "0x%0*" PRIx64, (int)width / 4, bits);
    json_put_text(object, key, hex);
}

static void put_place(json_t *object, const struct wrong_bits *bits)
{
    json_put_number(object, "step", bits->step);
    json_put_number(object, "vertex", bits->vertex);
    json_put_number(object, "instance", bits->instance);
    if (bits->location != NONE)
        json_put_number(object, "location", bits->location);
}

static const char *const cause_words[CAUSE_COUNT] = {[CAUSE_OTHER] = "",
                                                     [CAUSE_SKIP_LIST] = "skip_list",
                                                     [CAUSE_NOT_COMPARED] = "not_compared",
                                                     [CAUSE_SHORTAGE] = "shortage",
                                                     [CAUSE_NOTHING_WRITTEN] = "nothing_written",
                                                     [CAUSE_SIGNAL] = "signal"};
static const char *const retry_words[RETRY_OUTCOME_COUNT] = {
    [RETRY_NONE] = "", [RETRY_REPEATED] = "repeated", [RETRY_FLAKE] = "flake", [RETRY_NEEDS_HISTORY] = "needs_history"};

/* Journals from before the keys `cause` and `retry` said the same in these fixed words. */
static void read_older_words(struct result *result)
{
    static const struct {
        enum verdict verdict;
        const char *kind_start;
        const char *reason_start;
        enum cause cause;
    } causes[] = {{VERDICT_SKIP, "", "on the skip list", CAUSE_SKIP_LIST},
                  {VERDICT_SKIP, "not compared", "", CAUSE_NOT_COMPARED},
                  {VERDICT_SKIP, "out of resources", "", CAUSE_SHORTAGE},
                  {VERDICT_FAIL, "nothing was written", "", CAUSE_NOTHING_WRITTEN}};
    for (uint32_t i = 0; !result->cause && i < COUNT_OF(causes); i++)
        if (result->verdict == causes[i].verdict && string_starts_with(result->kind, causes[i].kind_start) &&
            string_starts_with(result->reason, causes[i].reason_start))
            result->cause = causes[i].cause;
    /* Nor did they have `depends_on`, which for any other failure follows from its case. */
    if (result->verdict == VERDICT_FAIL && string_starts_with(result->reason, "lacks the mandatory") &&
        rule_set_is_empty(&result->rules))
        rule_set_add(&result->rules, strstr(result->reason, "vertex format") ? SPEC_SUPPORT_FORMATS
                                     : strstr(result->reason, ", has ")      ? SPEC_SUPPORT_LIMITS
                                                                             : SPEC_SUPPORT_FEATURES);
    if (!result->retry && string_starts_with(result->reason, "flake"))
        result->retry = RETRY_FLAKE;
}

static void put_rules(json_t *object, const struct rule_set *set)
{
    if (rule_set_is_empty(set))
        return;
    json_t *ids = json_array();
    for (enum spec_rule rule = 0; rule < SPEC_COUNT; rule++)
        if (rule_set_has(set, rule))
            json_push(ids, json_string(spec_rows[rule].id));
    json_put(object, "depends_on", ids);
}

static void get_rules(const json_t *object, struct result *result)
{
    const json_t *ids = json_object_get(object, "depends_on");
    const uint32_t symptom = json_get_word(object, "symptom", symptom_words, SYMPTOM_COUNT);
    result->symptom = symptom == NONE ? SYMPTOM_NONE : (enum symptom)symptom;
    for (size_t i = 0; i < json_array_size(ids); i++) {
        const char *id = json_string_value(json_array_get(ids, i));
        if (id && rule_find(id) != SPEC_COUNT)
            rule_set_add(&result->rules, rule_find(id));
    }
}

void json_put_result(json_t *object, const struct result *result)
{
    json_put_text(object, "verdict", verdict_names[result->verdict]);
    json_put(object, "seconds", json_real(result->seconds));
    json_put_number(object, "checked", result->checked);
    json_put_number(object, "ideal", result->ideal);
    json_put_number(object, "wrong", result->wrong);
    json_put_number(object, "max_ulp", result->max_ulp);
    if (result->readback != READBACK_AUTO)
        json_put_text(object, "readback", readback_name(result->readback));
    json_put_text(object, "reason", result->reason);
    json_put_text(object, "kind", result->kind);
    json_put_text(object, "rule", result->rule);
    json_put_text(object, "format", result->format);
    json_put_text(object, "cause", cause_words[result->cause]);
    json_put_text(object, "retry", retry_words[result->retry]);
    json_put_text(object, "symptom", symptom_words[result->symptom]);
    put_rules(object, &result->rules);
    json_put_text(object, "details", result->details);
    if (result->step)
        json_put_number(object, "step", result->step);
    if (!result->shown_count)
        return;
    json_t *values = json_array();
    for (const struct wrong_bits *bits = result->shown; bits < result->shown + result->shown_count; bits++) {
        json_t *value = json_object();
        json_put_text(value, "where", bits->where);
        if (bits->step)
            put_place(value, bits);
        put_hex(value, "expected", bits->width, bits->expected);
        put_hex(value, "actual", bits->width, bits->actual);
        json_push(values, value);
    }
    json_put(object, "values", values);
}

static void get_text(const json_t *object, const char *key, char *buffer, size_t size)
{
    const char *text = json_get_text(object, key);
    *buffer = '\0';
    if (*text)
        string_copy_printable(buffer, size, text);
}

static bool get_values(const json_t *values, struct result *result)
{
    result->shown_count = (uint32_t)MIN(json_array_size(values), MAX_SHOWN_VALUES);
    if (result->shown_count)
        result->shown = allocate(result->shown_count, sizeof *result->shown);
    for (uint32_t i = 0; i < result->shown_count; i++) {
        const json_t *value = json_array_get(values, i);
        struct wrong_bits *bits = &result->shown[i];
        get_text(value, "where", bits->where, sizeof bits->where);
        bits->step = (uint32_t)json_get_number(value, "step");
        bits->vertex = (uint32_t)json_get_number(value, "vertex");
        bits->instance = (uint32_t)json_get_number(value, "instance");
        bits->location = json_object_get(value, "location") ? (uint32_t)json_get_number(value, "location") : NONE;
        bits->width = strlen(json_get_text(value, "actual")) > strlen("0x12345678") ? 64 : 32;
        if (!string_to_number(json_get_text(value, "expected"), &bits->expected) ||
            !string_to_number(json_get_text(value, "actual"), &bits->actual))
            return false;
    }
    return true;
}

bool json_get_result(const json_t *object, struct result *result)
{
    const uint32_t verdict = json_get_word(object, "verdict", verdict_names, VERDICT_COUNT);
    const enum readback readback = readback_find(json_get_text(object, "readback"));
    *result = (struct result){.verdict = verdict == NONE ? VERDICT_NONE : (enum verdict)verdict,
                              .readback = readback == READBACK_COUNT ? READBACK_AUTO : readback,
                              .seconds = json_number_value(json_object_get(object, "seconds")),
                              .checked = json_get_number(object, "checked"),
                              .ideal = json_get_number(object, "ideal"),
                              .wrong = json_get_number(object, "wrong"),
                              .step = (uint32_t)json_get_number(object, "step"),
                              .max_ulp = json_get_number(object, "max_ulp")};
    get_text(object, "reason", result->reason, sizeof result->reason);
    get_text(object, "kind", result->kind, sizeof result->kind);
    get_text(object, "rule", result->rule, sizeof result->rule);
    get_text(object, "format", result->format, sizeof result->format);
    const uint32_t cause = json_get_word(object, "cause", cause_words, CAUSE_COUNT);
    const uint32_t retry = json_get_word(object, "retry", retry_words, RETRY_OUTCOME_COUNT);
    result->cause = cause == NONE ? CAUSE_OTHER : (enum cause)cause;
    result->retry = retry == NONE ? RETRY_NONE : (enum retry_outcome)retry;
    get_rules(object, result);
    read_older_words(result);
    result_add_details(result, json_get_text(object, "details"));
    if (get_values(json_object_get(object, "values"), result) && result->verdict != VERDICT_NONE)
        return true;
    result_clear(result);
    return false;
}

json_t *json_from_identity(const struct device_identity *identity)
{
    json_t *object = json_object();
    json_put_text(object, "name", identity->name);
    json_put_text(object, "type", identity->type);
    json_put_number(object, "vendor_id", identity->vendor_id);
    json_put_number(object, "device_id", identity->device_id);
    json_put_text(object, "api_version", identity->api_version);
    json_put_text(object, "driver", identity->driver);
    json_put_text(object, "driver_info", identity->driver_info);
    json_put_text(object, "driver_version", identity->driver_version);
    return object;
}

void json_to_identity(const json_t *object, struct device_identity *identity)
{
    *identity = (struct device_identity){.vendor_id = (uint32_t)json_get_number(object, "vendor_id"),
                                         .device_id = (uint32_t)json_get_number(object, "device_id")};
    get_text(object, "name", identity->name, sizeof identity->name);
    get_text(object, "type", identity->type, sizeof identity->type);
    get_text(object, "api_version", identity->api_version, sizeof identity->api_version);
    get_text(object, "driver", identity->driver, sizeof identity->driver);
    get_text(object, "driver_info", identity->driver_info, sizeof identity->driver_info);
    get_text(object, "driver_version", identity->driver_version, sizeof identity->driver_version);
}
