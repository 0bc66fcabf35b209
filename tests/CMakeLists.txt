add_compile_options(-Wall)
add_compile_definitions(_GNU_SOURCE)
add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(layer)
add_subdirectory(unit)

add_executable(random_usage random_usage.c)
target_link_libraries(random_usage PRIVATE vict_library)
