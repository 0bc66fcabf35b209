/* Private to runner/gpu/meta: clears, copies, blits and resolves of scratch images. */
#ifndef VICT_RUNNER_GPU_META_IMAGE_OPS_H
#define VICT_RUNNER_GPU_META_IMAGE_OPS_H

#include "runner/gpu/meta/private.h"

void meta_clear_image(const struct meta_call *call);
void meta_blit_image(const struct meta_call *call);
void meta_copy_image(const struct meta_call *call);
void meta_clear_depth(const struct meta_call *call);
void meta_upload_depth(const struct meta_call *call);
void meta_resolve(const struct meta_call *call);
void meta_transition(const struct meta_call *call);
void meta_copy_image_2(const struct meta_call *call);
void meta_blit_2(const struct meta_call *call);
void meta_resolve_2(const struct meta_call *call);
void meta_upload_2(const struct meta_call *call);
void meta_download_2(const struct meta_call *call);

#endif
