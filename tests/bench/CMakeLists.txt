file(GLOB bench_sources CONFIGURE_DEPENDS *.c)
add_executable(bench ${bench_sources})
target_link_libraries(bench PRIVATE vict_library)
target_link_options(bench PRIVATE LINKER:--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=volkLoadDeviceTable)
