find_package(PkgConfig REQUIRED)
pkg_check_modules(DRM REQUIRED libdrm)
add_library(i915_shim MODULE i915_shim.c)
target_include_directories(i915_shim SYSTEM PRIVATE ${DRM_INCLUDE_DIRS})
