/* Results and devices as JSON, for the journal and between the runner and its workers. */
#ifndef VICT_RUNNER_RESULTS_JSON_H
#define VICT_RUNNER_RESULTS_JSON_H

#include <jansson.h>

#include "runner/gpu/gpu.h"

/* These end the process when memory runs out. Empty strings are left out, and any other is made valid UTF-8. */
void json_put(json_t *object, const char *key, json_t *value);
void json_put_text(json_t *object, const char *key, const char *text);
void json_put_number(json_t *object, const char *key, uint64_t number);
void json_push(json_t *array, json_t *value);
/* Appends the value, on one line without its end, and releases it. */
void json_append_to(struct text *text, json_t *value);

/* What is absent reads as "" or 0. */
const char *json_get_text(const json_t *object, const char *key);
uint64_t json_get_number(const json_t *object, const char *key);
/* NONE if the text is not one of the words. */
uint32_t json_get_word(const json_t *object, const char *key, const char *const *words, uint32_t count);

void json_put_result(json_t *object, const struct result *result);
bool json_get_result(const json_t *object, struct result *result);
json_t *json_from_identity(const struct device_identity *identity);
void json_to_identity(const json_t *object, struct device_identity *identity);

#endif
