/*
 * One GPU for all processes that have the setting gpu=FILE. Its memory and its devices are limited, and a hang stalls
 * every submission, then resets it: every device is lost, and for a while no new one can be made.
 * Without the setting, none of this does anything.
 */
#ifndef VICT_TESTS_LAYER_SHARED_GPU_H
#define VICT_TESTS_LAYER_SHARED_GPU_H

#include "tests/layer/layer.h"

void gpu_start_hang(void);
/* On success, `resets` is what gpu_submit() takes for this device. */
VkResult gpu_open_device(uint32_t *resets);
void gpu_close_device(void);
VkResult gpu_submit(uint32_t resets);
bool gpu_take_memory(uint64_t bytes);
void gpu_return_memory(uint64_t bytes);

#endif
