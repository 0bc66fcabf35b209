file(GLOB_RECURSE layer_sources CONFIGURE_DEPENDS *.c)
list(FILTER layer_sources EXCLUDE REGEX list_faults)
set(common_for_layer util/base.c util/text.c model/format.c model/format_table.c)
list(TRANSFORM common_for_layer PREPEND ${PROJECT_SOURCE_DIR}/common/)
add_library(layer_code OBJECT ${layer_sources} ${common_for_layer} ${PROJECT_SOURCE_DIR}/runner/gpu/device/feature_table.c
            ${VOLK_INCLUDE_DIR}/volk.c)
set_target_properties(layer_code PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(layer_code PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(layer_code SYSTEM PUBLIC ${VULKAN_INCLUDE_DIR} ${VOLK_INCLUDE_DIR} ${SPIRV_INCLUDE_DIR})
target_compile_definitions(layer_code PUBLIC VK_ENABLE_BETA_EXTENSIONS POSE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/poses")
target_link_libraries(layer_code PUBLIC m ${CMAKE_DL_LIBS})

add_library(VkLayer_vict_test MODULE)
target_link_libraries(VkLayer_vict_test PRIVATE layer_code)
configure_file(VkLayer_vict_test.json.in VkLayer_vict_test.json COPYONLY)

add_executable(list_faults tools/list_faults.c)
target_link_libraries(list_faults PRIVATE layer_code)
