# The two tables that are worked out when vict is built, and the tools that do it.
set(smoke_list ${PROJECT_SOURCE_DIR}/suite/catalog/smoke.txt)
add_executable(index_tool suite/catalog/index_tool.c suite/catalog/no_index.c)
target_link_libraries(index_tool PRIVATE vict_cases)
target_compile_options(index_tool PRIVATE ${warnings})
add_custom_command(OUTPUT catalog_index.c COMMAND index_tool index ${smoke_list} catalog_index.c
                   DEPENDS index_tool ${smoke_list} VERBATIM)

file(GLOB call_table_sources CONFIGURE_DEPENDS generators/call_table/*.c)
file(GLOB executor CONFIGURE_DEPENDS runner/gpu/*.c)
add_executable(call_table_tool ${call_table_sources} common/util/base.c common/util/name_map.c common/util/text.c)
target_include_directories(call_table_tool PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(call_table_tool PRIVATE EXPAT::EXPAT)
target_compile_options(call_table_tool PRIVATE ${warnings})
set(inputs ${VULKAN_INCLUDE_DIR}/vulkan/vulkan_core.h ${PROJECT_SOURCE_DIR}/runner/gpu/newer.h ${VULKAN_REGISTRY}
           ${PROJECT_SOURCE_DIR}/runner/gpu/newer.xml ${executor})
add_custom_command(OUTPUT call_table.c COMMAND call_table_tool call_table.c ${inputs} DEPENDS call_table_tool ${inputs} VERBATIM)

add_custom_target(tables DEPENDS ${PROJECT_BINARY_DIR}/catalog_index.c ${PROJECT_BINARY_DIR}/call_table.c)
