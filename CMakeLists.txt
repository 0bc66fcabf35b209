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
add_custom_command(OUTPUT report_page.c DEPENDS runner/report/report_page.html scripts/embed.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DNAME=report_page -DINPUT=${PROJECT_SOURCE_DIR}/runner/report/report_page.html
            -DOUTPUT=report_page.c -P ${PROJECT_SOURCE_DIR}/scripts/embed.cmake)

file(GLOB_RECURSE case_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} common/*.c generators/*.c suite/*.c)
list(REMOVE_ITEM case_sources generators/format_table/format_table_tool.c suite/catalog/index_tool.c suite/catalog/no_index.c)
add_library(vict_cases OBJECT ${case_sources})
target_include_directories(vict_cases PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(vict_cases SYSTEM PUBLIC ${SPIRV_INCLUDE_DIR})
target_compile_options(vict_cases PRIVATE ${warnings})

# A cross build takes the catalog's index from a native build of its own, so that it is the same everywhere.
if(CMAKE_CROSSCOMPILING)
    include(ExternalProject)
    set(index ${PROJECT_BINARY_DIR}/native/catalog_index.c)
    ExternalProject_Add(native SOURCE_DIR ${PROJECT_SOURCE_DIR} BINARY_DIR native
        CMAKE_ARGS -DVICT_SDK=${VICT_SDK} -DCMAKE_C_COMPILER=${VICT_NATIVE_COMPILER}
        BUILD_COMMAND ${CMAKE_COMMAND} --build . --target catalog_index BUILD_ALWAYS ON BUILD_BYPRODUCTS ${index}
        INSTALL_COMMAND "")
else()
    set(index ${PROJECT_BINARY_DIR}/catalog_index.c)
    file(GLOB baselines CONFIGURE_DEPENDS expected/drivers/*-fails.txt)
    add_executable(index_tool suite/catalog/index_tool.c suite/catalog/no_index.c)
    target_link_libraries(index_tool PRIVATE vict_cases)
    target_compile_options(index_tool PRIVATE ${warnings})
    add_custom_command(OUTPUT ${index} COMMAND index_tool ${index} ${baselines} DEPENDS index_tool ${baselines} VERBATIM)
    add_custom_target(catalog_index DEPENDS ${index})
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} expected/*.c runner/*.c)
list(REMOVE_ITEM sources runner/cli/main.c)
add_library(vict_library STATIC ${sources} $<TARGET_OBJECTS:vict_cases> ${index} version.c report_page.c)
target_include_directories(vict_library PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(vict_library SYSTEM PUBLIC ${SPIRV_INCLUDE_DIR} ${JANSSON_INCLUDE_DIR})
target_link_libraries(vict_library PUBLIC volk ${JANSSON_LIBRARY})
target_compile_options(vict_library PRIVATE ${warnings})
set_source_files_properties(runner/os_posix.c PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)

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
    find_file(VULKAN_REGISTRY vk.xml REQUIRED NO_DEFAULT_PATH
              PATHS ${VULKAN_INCLUDE_DIR}/../share/vulkan/registry ${VULKAN_INCLUDE_DIR}/../registry)
    file(WRITE ${PROJECT_BINARY_DIR}/registry-path ${VULKAN_REGISTRY})
    find_package(EXPAT REQUIRED)
    add_executable(format_table_tool generators/format_table/format_table_tool.c common/util/base.c common/util/text.c)
    target_include_directories(format_table_tool PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(format_table_tool PRIVATE EXPAT::EXPAT)
    target_compile_options(format_table_tool PRIVATE ${warnings})
    add_subdirectory(tests)
endif()
