add_subdirectory(layer)
