/* The parts of the robustness family, and the groups of formats that it shares with the legacy family. */
#ifndef VICT_SUITE_ROBUSTNESS_H
#define VICT_SUITE_ROBUSTNESS_H

#include "suite/draw.h"

/* Where the protection of vertex input comes from: the device's features, and the pipeline, which overrides them. */
struct level {
    const char *name;
    enum robustness device;
    enum robustness pipeline;
};

/* The mandatory formats, in groups that one shader can read together with one attribute more. */
enum format_group { GROUP_8_BIT, GROUP_16_BIT, GROUP_32_BIT, GROUP_PACKED, GROUP_COUNT };

extern const char *const group_words[GROUP_COUNT];

bool group_has(enum format_group group, enum format_id format);
/* Appends the group's formats to the binding, at the next free locations. */
void append_group(struct scene *scene, uint32_t binding, enum format_group group);

/*
 * The format itself at vertex rate; at instance rate, four components that take no more bytes. The filling of absent
 * components at instance rate has its own cases, so that a driver that gets it wrong does not fail all the others.
 */
enum format_id format_for_rate(enum format_id format, enum rate rate);

void level_apply(struct scene *scene, const struct level *level);

void offer_range_ends(struct suite *suite, const struct level *level, enum path path);
void offer_robust_formats(struct suite *suite, const struct level *level, enum path path);
void offer_null_buffers(struct suite *suite, enum path path);
void offer_protected_null_buffers(struct suite *suite, const struct level *level, enum path path);
void offer_undescribed(struct suite *suite);

#endif
