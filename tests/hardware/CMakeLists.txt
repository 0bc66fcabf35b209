find_package(PkgConfig REQUIRED)
pkg_check_modules(DRM REQUIRED libdrm)
add_library(i915_shim MODULE i915_shim.c)
target_include_directories(i915_shim SYSTEM PRIVATE ${DRM_INCLUDE_DIRS})

add_library(VkLayer_vict_dma_buf MODULE dma_buf_layer.c)
target_include_directories(VkLayer_vict_dma_buf SYSTEM PRIVATE ${VULKAN_INCLUDE_DIR})
configure_file(VkLayer_vict_dma_buf.json VkLayer_vict_dma_buf.json COPYONLY)
