cmake_minimum_required(VERSION 3.20)
project(vict VERSION 0.1.0 LANGUAGES C DESCRIPTION "Vulkan vertex input conformance tests")

option(VICT_TESTS "Build the tests, the test layer and the tools" OFF)
option(VICT_WERROR "Treat warnings in the source as errors" OFF)
option(VICT_FUZZERS "Link the fuzz targets with libFuzzer; needs clang" OFF)
set(VICT_SANITIZE "" CACHE STRING "Value of -fsanitize=, such as address,undefined")
set(VICT_NATIVE_COMPILER cc CACHE STRING "In a cross build, the compiler for the machine that builds")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)
include(scripts/dependencies.cmake)

if(VICT_SANITIZE)
    add_compile_options(-fsanitize=${VICT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${VICT_SANITIZE})
endif()
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
set(warnings -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers $<$<BOOL:${VICT_WERROR}>:-Werror>)

add_library(volk STATIC ${VOLK_INCLUDE_DIR}/volk.c)
target_include_directories(volk SYSTEM PUBLIC ${VULKAN_INCLUDE_DIR} ${VOLK_INCLUDE_DIR})
target_compile_definitions(volk PUBLIC VK_ENABLE_BETA_EXTENSIONS)
target_link_libraries(volk PUBLIC ${CMAKE_DL_LIBS})

add_custom_target(version BYPRODUCTS version.c VERBATIM
    COMMAND ${CMAKE_COMMAND} -DRELEASE=${PROJECT_VERSION} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=version.c
            -P ${PROJECT_SOURCE_DIR}/scripts/version.cmake)
function(embed name file)
    add_custom_command(OUTPUT ${name}.c DEPENDS ${file} scripts/embed.cmake VERBATIM
        COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DINPUT=${PROJECT_SOURCE_DIR}/${file} -DOUTPUT=${name}.c
                -P ${PROJECT_SOURCE_DIR}/scripts/embed.cmake)
endfunction()
embed(report_page runner/report/report_page.html)
embed(program_support runner/program/support.c.in)
embed(program_newer runner/gpu/newer.h)

file(GLOB_RECURSE case_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} common/*.c generators/*.c suite/*.c)
list(FILTER case_sources EXCLUDE REGEX "generators/(format|call)_table/|index_tool|no_index")
add_library(vict_cases OBJECT ${case_sources})
target_include_directories(vict_cases PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(vict_cases SYSTEM PUBLIC ${SPIRV_INCLUDE_DIR})
target_compile_options(vict_cases PRIVATE ${warnings})

# A cross build takes these from a native build of its own, so that the catalog is the same everywhere.
set(tables catalog_index.c call_table.c)
if(CMAKE_CROSSCOMPILING)
    include(ExternalProject)
    list(TRANSFORM tables PREPEND ${PROJECT_BINARY_DIR}/native/)
    ExternalProject_Add(native SOURCE_DIR ${PROJECT_SOURCE_DIR} BINARY_DIR native
        CMAKE_ARGS -DVICT_SDK=${VICT_SDK} -DCMAKE_C_COMPILER=${VICT_NATIVE_COMPILER} -DCMAKE_C_FLAGS= -DCMAKE_EXE_LINKER_FLAGS=
        BUILD_COMMAND ${CMAKE_COMMAND} --build . --target tables BUILD_ALWAYS ON BUILD_BYPRODUCTS ${tables} INSTALL_COMMAND "")
else()
    include(scripts/tables.cmake)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} expected/*.c runner/*.c)
list(FILTER sources EXCLUDE REGEX "runner/cli/main.c|runner/os/")
if(WIN32)
    file(GLOB system_sources CONFIGURE_DEPENDS runner/os/windows_*.c)
else()
    file(GLOB system_sources CONFIGURE_DEPENDS runner/os/posix_*.c)
    set_source_files_properties(${system_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
endif()
add_library(vict_library STATIC ${sources} ${system_sources} $<TARGET_OBJECTS:vict_cases> ${tables} version.c report_page.c
            program_support.c program_newer.c)
target_include_directories(vict_library PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(vict_library SYSTEM PUBLIC ${SPIRV_INCLUDE_DIR} ${JANSSON_INCLUDE_DIR} ${PCRE2_INCLUDE_DIR})
target_link_libraries(vict_library PUBLIC volk ${JANSSON_LIBRARY} ${PCRE2_LIBRARY})
target_compile_options(vict_library PRIVATE ${warnings})

add_executable(vict runner/cli/main.c)
target_link_libraries(vict PRIVATE vict_library)
target_compile_options(vict PRIVATE ${warnings})
# --baseline auto looks beside the program.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/expected/drivers ${PROJECT_BINARY_DIR}/baselines SYMBOLIC)

install(TARGETS vict)
install(DIRECTORY expected/drivers/ DESTINATION share/vict/baselines)
install(FILES docs/vict.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES scripts/completion.bash DESTINATION share/bash-completion/completions RENAME vict)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN vict.1 EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The vict maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Checks, bit for bit, what a Vulkan driver hands to the vertex shader.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6, libjansson4, libvulkan1")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS vulkan-validationlayers)
include(CPack)

if(VICT_TESTS)
    file(WRITE ${PROJECT_BINARY_DIR}/registry-path ${VULKAN_REGISTRY})
    add_executable(format_table_tool generators/format_table/format_table_tool.c common/util/base.c common/util/text.c)
    target_include_directories(format_table_tool PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(format_table_tool PRIVATE EXPAT::EXPAT)
    target_compile_options(format_table_tool PRIVATE ${warnings})
    add_subdirectory(tests)
endif()
