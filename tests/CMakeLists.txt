add_compile_options(-Wall)
add_compile_definitions(_GNU_SOURCE)
add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(hardware)
add_subdirectory(layer)
add_subdirectory(unit)

add_executable(random_cases random_cases.c)
target_link_libraries(random_cases PRIVATE vict_library)

add_executable(pose_coverage pose_coverage.c)
target_link_libraries(pose_coverage PRIVATE vict_library)

add_executable(step_sample step_sample.c)
target_link_libraries(step_sample PRIVATE vict_library)
file(WRITE ${PROJECT_BINARY_DIR}/headers-path ${VULKAN_INCLUDE_DIR})

add_executable(api_sweep api_sweep.c ${PROJECT_SOURCE_DIR}/common/util/base.c ${PROJECT_SOURCE_DIR}/common/util/text.c)
target_include_directories(api_sweep PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(api_sweep PRIVATE EXPAT::EXPAT)
