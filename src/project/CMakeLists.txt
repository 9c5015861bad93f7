find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED DOC "toml++'s headers, from libtomlplusplus-dev")
onetree_add_module(project)
# Headers only, so the installed library does not depend on it.
target_include_directories(onetree_project SYSTEM PRIVATE ${TOML_INCLUDE_DIR})

# The examples' files become string literals, so that the program alone can write them.
foreach(name IN ITEMS projects/heat.toml projects/fibre.toml projects/graph.toml catalogues/heat.csv
                      catalogues/cables.csv catalogues/cabinets.csv)
  string(REGEX REPLACE "(.*)/(.*)\\..*" "\\1_\\2" variable ${name})
  file(READ ${PROJECT_SOURCE_DIR}/examples/${name} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/${name})
endforeach()
configure_file(example_files.hpp.in example_files.hpp @ONLY)
target_include_directories(onetree_project SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
