/* Reads the vertex input of a VkGraphicsPipelineCreateInfo, as gfxrecon-convert or Fossilize writes it. */
#ifndef VICT_RUNNER_IMPORT_PIPELINES_H
#define VICT_RUNNER_IMPORT_PIPELINES_H

#include "runner/import/import.h"
#include "runner/import/values.h"

/* A create info before its libraries have been linked in. */
struct read_pipeline {
    struct app_pipeline own;
    uint32_t library_count;
    uint64_t libraries[4];
};

/* The arrays of a vertex input state, or of vkCmdSetVertexInputEXT. Returns NULL, or why they cannot be imported. */
const char *pipelines_read_layout(struct import *import, const json_t *state, uint32_t *layout);
void pipelines_read(struct import *import, const json_t *info, struct read_pipeline *read);
/* `known` leads from handles or hashes to the import's pipelines. Returns the new one's index, or NONE. */
uint32_t pipelines_link(struct import *import, struct read_pipeline read, const struct id_map *known);

#endif
