/* The groups of formats that the robustness and legacy families share. */
#ifndef VICT_SUITE_SCENE_FORMAT_GROUPS_H
#define VICT_SUITE_SCENE_FORMAT_GROUPS_H

#include "suite/scene/scene.h"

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

#endif
