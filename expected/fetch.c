#include "expected/fetch.h"

/* About a second of searching, for all values of a case. A search that has begun is finished. */
enum { MAX_PROBES = 1 << 25 };

static bool shares_location_with_array(const struct shader *shader, const struct value *value)
{
    const struct input *own = &shader->inputs[value->input];
    for (const struct input *other = shader->inputs; other < shader->inputs + shader->input_count; other++)
        if ((own->length || own->columns || other->length || other->columns) && inputs_share_location(own, other))
            return true;
    return false;
}

static void mark_if_open(const struct fetch_context *context, const struct shader *shader, const struct value *value,
                         struct fetch *fetch)
{
    fetch->open = true;
    if (format_kind(fetch->attribute.format) != scalar_kind(value->type))
        fetch->open_rule = RULE_LEGACY;
    else if (fetch->attribute.location != value->location)
        fetch->open_rule = RULE_SECOND_LOCATION;
    else if (context->profile->conformance_version < CONFORMANCE_VERSION(1, 4, 6, 0) &&
             shares_location_with_array(shader, value))
        fetch->open_rule = RULE_ARRAY_SHARING;
    else
        fetch->open = false;
}

static void resolve_undescribed(const struct fetch_context *context, const struct value *value, struct fetch *fetch)
{
    const bool reported = case_has_enabled(context->c, CAP_MAINTENANCE9);
    fetch->origin = ORIGIN_UNDESCRIBED;
    fetch->attribute.location = value->location;
    fetch->channel = value->channel;
    fetch->any_default_alpha = !reported;
    if (value->channel == 3 && (!reported || context->profile->default_alpha_is_one))
        fetch->decoder.fill = scalar_kind(value->type) == KIND_FLOAT ? FLOAT_ONE : 1;
}

/* [interfaces-builtin-variables]. A group has one device. */
static uint32_t other_value(const struct fetch_context *context, const struct state *state, enum value_source source)
{
    const struct draw_args *record = &context->arguments;
    switch (source) {
    case VALUE_BASE_VERTEX:
        return context->draw->indexed ? (uint32_t)record->vertex_offset : record->first;
    case VALUE_BASE_INSTANCE:
        return record->first_instance;
    case VALUE_DRAW_INDEX:
        return context->draw->empty_records + context->record;
    case VALUE_VIEW_INDEX:
        return context->c->view_mask ? context->c->view : 0;
    case VALUE_SUBGROUP:
    case VALUE_SUBGROUP_MASKS:
        return 1;
    default:
        return value_sources[source].kind == READS_DESCRIPTOR ? descriptor_word(state->descriptor_set, source) : 0;
    }
}

bool fetch_resolve(const struct fetch_context *context, const struct state *state, const struct shader *shader,
                   const struct value *value, struct fetch *fetch)
{
    const struct test_case *c = context->c;
    *fetch =
        (struct fetch){.origin = ORIGIN_OTHER, .type = value->type, .source = value->source, .search = context->search};
    if (value->source != VALUE_INPUT) {
        fetch->constant = other_value(context, state, value->source);
        return true;
    }
    const struct layout *layout = state_layout(state, c);
    const struct attribute *attribute = layout_attribute_covering(layout, value->location);
    if (!attribute) {
        resolve_undescribed(context, value, fetch);
        return true;
    }
    const struct binding *binding = layout_binding(layout, attribute->binding);
    const struct bound_buffer *range = &state->bindings[binding->number].range;
    fetch->attribute = *attribute;
    fetch->channel = value->channel + 2 * (value->location - attribute->location);
    if (!state->bindings[binding->number].bound || !state_stride(state, c, binding, &fetch->stride) ||
        fetch->channel > 3)
        return false;
    fetch->origin = range->buffer == NONE ? ORIGIN_NULL : ORIGIN_BUFFER;
    fetch->decoder = decoder_for(attribute->format, fetch->channel);
    fetch->buffer = range->buffer;
    if (range->buffer != NONE)
        fetch->memory = context->buffers[range->buffer];
    fetch->bind_offset = range->offset;
    fetch->range = case_bound_size(c, range);
    fetch->extent = layout_extent(layout, binding->number);
    fetch->rate = binding->rate;
    fetch->divisor = binding_divisor(binding);
    fetch->robustness = case_robustness(c, &c->pipelines[state->pipeline]);
    fetch->leeway = (struct leeway){case_has_enabled(c, CAP_MAINTENANCE10), context->keeps_signed_zero};
    mark_if_open(context, shader, value, fetch);
    return true;
}

static const uint8_t *bytes_at(const struct fetch *fetch, uint64_t offset)
{
    const bool inside = offset <= fetch->range && format_size(fetch->attribute.format) <= fetch->range - offset;
    return fetch->origin == ORIGIN_BUFFER && inside ? fetch->memory.bytes + fetch->bind_offset + offset : NULL;
}

const uint8_t *fetch_bytes(const struct fetch *fetch, struct invocation invocation)
{
    return bytes_at(fetch, fetch_offset(fetch, invocation));
}

uint64_t fetch_expected(const struct fetch *fetch, struct invocation invocation)
{
    if (fetch->origin == ORIGIN_OTHER)
        return fetch->source == VALUE_VERTEX_INDEX     ? invocation.vertex
               : fetch->source == VALUE_INSTANCE_INDEX ? invocation.instance
                                                       : fetch->constant;
    const uint8_t *bytes = fetch_bytes(fetch, invocation);
    return allowed_expected(&fetch->decoder, bytes ? decoder_code(&fetch->decoder, bytes) : 0, fetch->type);
}

static struct judgement judge_code(const struct fetch *fetch, uint64_t code, uint64_t actual)
{
    /* With a legacy type mismatch, the 32 bits that the format gives are what is compared. */
    const bool mismatched = fetch->open && fetch->open_rule == RULE_LEGACY;
    const enum scalar type = mismatched ? scalar_for_format(fetch->attribute.format) : fetch->type;
    return allowed_judge(&fetch->decoder, code, type, fetch->leeway, actual);
}

/* How the value would be judged if it came from these bytes, which may be NULL. */
static struct judgement judge_bytes(const struct fetch *fetch, const uint8_t *bytes, uint64_t actual)
{
    return bytes ? judge_code(fetch, decoder_code(&fetch->decoder, bytes), actual)
                 : (struct judgement){.grade = GRADE_FAIL};
}

static struct judgement better(struct judgement a, struct judgement b)
{
    return b.grade < a.grade ? b : a;
}

static bool could_be_zeros(const struct fetch *fetch, uint64_t actual)
{
    return judge_code(fetch, 0, actual).grade != GRADE_FAIL;
}

static bool is_robust_constant(const struct fetch *fetch, uint64_t actual)
{
    const uint32_t is_signed = scalar_kind(fetch->type) == KIND_SINT;
    if (actual == 0 || could_be_zeros(fetch, actual))
        return true;
    if (fetch->channel != 3)
        return false;
    if (scalar_kind(fetch->type) == KIND_FLOAT)
        return actual == (fetch->type == F64 ? UINT64_C(0x3ff) << 52 : FLOAT_ONE);
    return actual == 1 || actual == low_bits(scalar_bits(fetch->type) - is_signed) ||
           actual == low_bits(format_widest_channel(fetch->attribute.format) - is_signed) ||
           (fetch->decoder.bits && actual == low_bits(fetch->decoder.bits - is_signed));
}

/* A value that would only warn, such as a lost NaN, is no match: it would match anything. */
static bool is_match(struct judgement judgement)
{
    return judgement.grade <= GRADE_UNJUDGED || judgement.rule == RULE_SRGB_SHOULD;
}

/* Any byte offset of the buffer's memory will do, and each component is matched alone. */
static bool is_in_memory(const struct fetch *fetch, uint64_t actual)
{
    struct decoder anywhere = fetch->decoder;
    if (!anywhere.bits || fetch->memory.size < anywhere.word_size)
        return false;
    anywhere.offset = 0;
    /* A driver that clamps or wraps its addresses is found at or just past the last hit. */
    uint64_t *last_hit = &fetch->search->last_hits[fetch->attribute.location][fetch->channel];
    const uint64_t places = fetch->memory.size - anywhere.word_size + 1;
    for (uint64_t tried = 0, at = *last_hit % places; tried < places; tried++, at = at + 1 < places ? at + 1 : 0) {
        fetch->search->probes++;
        if (is_match(judge_code(fetch, decoder_code(&anywhere, fetch->memory.bytes + at), actual))) {
            *last_hit = at;
            return true;
        }
    }
    return false;
}

/* [shaders-robust-buffer-access] */
static struct judgement judge_level_1(const struct fetch *fetch, uint64_t offset, uint64_t actual)
{
    const struct judgement allowed = {.grade = GRADE_FREE};
    if (is_robust_constant(fetch, actual))
        return allowed;
    const uint64_t room = fetch->memory.size - MIN(fetch->bind_offset, fetch->memory.size);
    struct judgement unchecked = {.grade = GRADE_FAIL};
    if (offset < room && format_size(fetch->attribute.format) <= room - offset)
        unchecked = judge_bytes(fetch, fetch->memory.bytes + fetch->bind_offset + offset, actual);
    if (is_match(unchecked))
        return allowed;
    /* The bytes at the value's own address may be converted as badly outside the range as inside it. */
    if (unchecked.grade == GRADE_WARN)
        return unchecked;
    if (fetch->decoder.bits && fetch->search->probes > MAX_PROBES)
        return (struct judgement){.grade = GRADE_UNJUDGED};
    return is_in_memory(fetch, actual) ? allowed : (struct judgement){.grade = GRADE_FAIL, .rule = RULE_ROBUST};
}

/* No width is given for the product or the sums, so any of them may wrap at 32 bits. */
static struct judgement judge_wrapped(const struct fetch *fetch, uint64_t offset, uint64_t actual)
{
    const uint64_t product = offset - fetch->attribute.offset;
    const struct judgement judgement =
        better(judge_bytes(fetch, bytes_at(fetch, (uint32_t)offset), actual),
               judge_bytes(fetch, bytes_at(fetch, (uint64_t)(uint32_t)product + fetch->attribute.offset), actual));
    return judgement.grade < GRADE_WARN ? (struct judgement){.grade = GRADE_FREE} : judgement;
}

/* What a driver returns that checks each byte or component of a straddling attribute alone. */
static bool could_be_partly_zeroed(const struct fetch *fetch, uint64_t offset, uint64_t actual)
{
    uint8_t element[LARGEST_ELEMENT] = {0};
    if (!fetch->memory.bytes || offset >= fetch->range)
        return false;
    memcpy(element, fetch->memory.bytes + fetch->bind_offset + offset, (size_t)(fetch->range - offset));
    return judge_bytes(fetch, element, actual).grade != GRADE_FAIL;
}

/* [shaders-robust-buffer-access2] */
static struct judgement judge_level_2(const struct fetch *fetch, uint64_t offset, uint64_t actual)
{
    const struct judgement zeros = judge_code(fetch, 0, actual);
    if (zeros.grade != GRADE_FAIL)
        return zeros;
    if (could_be_partly_zeroed(fetch, offset, actual))
        return (struct judgement){.grade = GRADE_WARN, .rule = RULE_ROBUST2_IMPLIED};
    const struct judgement failed = {.grade = GRADE_FAIL, .rule = RULE_ROBUST2};
    return offset > UINT32_MAX ? better(failed, judge_wrapped(fetch, offset, actual)) : failed;
}

static struct judgement judge_outside(const struct fetch *fetch, uint64_t offset, uint64_t actual)
{
    /* Level 1 allows all that level 2 does. */
    if (fetch->robustness != ROBUSTNESS_2) {
        const struct judgement level_1 = judge_level_1(fetch, offset, actual);
        return level_1.grade < GRADE_WARN ? level_1 : better(level_1, judge_level_2(fetch, offset, actual));
    }
    const struct judgement level_2 = judge_level_2(fetch, offset, actual);
    if (level_2.grade != GRADE_FAIL || offset <= UINT32_MAX)
        return level_2;
    /* An address may overflow in other ways, but none leads out of the buffer's memory. */
    const struct judgement level_1 = judge_level_1(fetch, offset, actual);
    if (level_1.grade == GRADE_FAIL || level_1.grade == GRADE_UNJUDGED)
        return level_1.grade == GRADE_FAIL ? level_2 : level_1;
    return (struct judgement){.grade = GRADE_WARN, .rule = RULE_WRAP};
}

static uint64_t element_end(const struct fetch *fetch, uint64_t offset)
{
    return offset - fetch->attribute.offset + fetch->extent;
}

/* One outside read may spoil the whole binding, and the range may be cut to whole strides. */
bool fetch_may_be_spoilt(const struct fetch *fetch, struct invocation invocation)
{
    const uint64_t checked = fetch->stride ? fetch->range - fetch->range % fetch->stride : fetch->range;
    return fetch->robustness == ROBUSTNESS_1 && element_end(fetch, fetch_offset(fetch, invocation)) > checked;
}

static struct judgement judge_buffer(const struct fetch *fetch, struct invocation invocation, uint64_t actual)
{
    const uint64_t offset = fetch_offset(fetch, invocation);
    const uint8_t *bytes = bytes_at(fetch, offset);
    if (!bytes)
        return judge_outside(fetch, offset, actual);
    const struct judgement judgement = judge_code(fetch, decoder_code(&fetch->decoder, bytes), actual);
    if (judgement.grade < GRADE_WARN)
        return judgement;
    if (fetch_may_be_spoilt(fetch, invocation))
        return better(judgement, judge_level_1(fetch, offset, actual));
    if (fetch->robustness == ROBUSTNESS_2 && element_end(fetch, offset) > fetch->range && could_be_zeros(fetch, actual))
        return (struct judgement){.grade = GRADE_WARN, .rule = RULE_ROBUST2_IMPLIED};
    return judgement;
}

static enum rule rule_of_source(enum value_source source)
{
    static const enum rule rules[] = {[READS_INPUT] = RULE_INDEX,
                                      [READS_INDEX] = RULE_INDEX,
                                      [READS_DRAW_PARAMETER] = RULE_BUILTIN,
                                      [READS_OTHER_BUILTIN] = RULE_BUILTIN,
                                      [READS_DESCRIPTOR] = RULE_DESCRIPTOR};
    return rules[value_sources[source].kind];
}

struct judgement fetch_judge(const struct fetch *fetch, struct invocation invocation, uint64_t actual)
{
    if (fetch->origin == ORIGIN_OTHER)
        return (struct judgement){actual == fetch_expected(fetch, invocation) ? GRADE_IDEAL : GRADE_FAIL,
                                  rule_of_source(fetch->source), 0};
    if (fetch->origin == ORIGIN_UNDESCRIBED && fetch->any_default_alpha && fetch->channel == 3 && actual == 0)
        return (struct judgement){.grade = GRADE_FREE};
    struct judgement judgement =
        fetch->origin == ORIGIN_BUFFER ? judge_buffer(fetch, invocation, actual) : judge_code(fetch, 0, actual);
    if (judgement.grade == GRADE_FAIL && fetch->origin != ORIGIN_BUFFER)
        judgement.rule = fetch->origin == ORIGIN_NULL ? RULE_NULL : RULE_UNDESCRIBED;
    if (fetch->open && judgement.grade == GRADE_FAIL)
        return (struct judgement){.grade = GRADE_WARN, .rule = fetch->open_rule};
    if (fetch->open && judgement.grade == GRADE_ALLOWED)
        judgement.grade = GRADE_FREE;
    return judgement;
}
