find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The Python package holds these too. They see only the public headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main.cpp$")
add_library(onetree_commands STATIC ${sources})
target_include_directories(onetree_commands INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(onetree_commands PRIVATE onetree fmt::fmt CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(onetree_commands PRIVATE ONETREE_VERSION="${PROJECT_VERSION}")
# No hot loop is here, and the option and JSON libraries are slow to optimise.
target_compile_options(onetree_commands PRIVATE $<$<CONFIG:Release>:-O1>)

if(ONETREE_BUILD_APP)
  add_executable(onetree_app main.cpp)
  set_target_properties(onetree_app PROPERTIES OUTPUT_NAME onetree)
  target_link_libraries(onetree_app PRIVATE onetree_commands)
endif()
