# Writes OUTPUT, which defines vict_version, and leaves it alone if nothing changed.
execute_process(COMMAND git -C "${SOURCE}" describe --always --dirty --abbrev=10 --exclude=*
                OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit OR NOT EXISTS "${SOURCE}/.git")
    set(commit "unknown commit")
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT "const char vict_version[] = \"${RELEASE} (${commit})\";\n")
