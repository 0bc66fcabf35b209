# The two tables that are worked out when vict is built, and the tools that do it.
set(smoke_list ${PROJECT_SOURCE_DIR}/suite/catalog/smoke.txt)
add_executable(index_tool suite/catalog/index_tool.c suite/catalog/no_index.c)
target_link_libraries(index_tool PRIVATE vict_cases)
target_compile_options(index_tool PRIVATE ${warnings})
add_custom_command(OUTPUT catalog_index.c COMMAND index_tool index ${smoke_list} catalog_index.c
                   DEPENDS index_tool ${smoke_list} VERBATIM)

file(GLOB_RECURSE executor CONFIGURE_DEPENDS runner/gpu/*.c)
list(FILTER executor EXCLUDE REGEX /trace/)
add_library(registry_code OBJECT generators/call_table/registry.c generators/call_table/xml.c common/util/base.c common/util/name_map.c
            common/util/text.c)
target_include_directories(registry_code PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(registry_code PUBLIC EXPAT::EXPAT)
target_compile_options(registry_code PUBLIC ${warnings})
foreach(tool call_table_tool newer_tool)
    add_executable(${tool} generators/call_table/${tool}.c)
    target_link_libraries(${tool} PRIVATE registry_code)
endforeach()
set(inputs ${VULKAN_INCLUDE_DIR}/vulkan/vulkan_core.h ${PROJECT_SOURCE_DIR}/runner/gpu/newer.h ${VULKAN_REGISTRY}
           ${PROJECT_SOURCE_DIR}/runner/gpu/newer.xml ${executor})
add_custom_command(OUTPUT call_table.c COMMAND call_table_tool call_table.c ${inputs} DEPENDS call_table_tool ${inputs} VERBATIM)

add_custom_target(tables DEPENDS ${PROJECT_BINARY_DIR}/catalog_index.c ${PROJECT_BINARY_DIR}/call_table.c)
