find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module
             OPTIONAL_COMPONENTS ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_STRIP_TRAILING_WHITESPACE OUTPUT_VARIABLE nanobind_ROOT)
find_package(nanobind CONFIG REQUIRED)

# nanobind's own sources are built here too, and are not held to this project's warnings.
get_directory_property(options COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "^-W")
set_directory_properties(PROPERTIES COMPILE_OPTIONS "${options}")

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
# nanobind has the stable ABI from Python 3.12 on.
nanobind_add_module(onetree_python STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(onetree_python PRIVATE onetree_commands onetree)
target_compile_definitions(onetree_python PRIVATE ONETREE_VERSION="${PROJECT_VERSION}")
target_compile_options(onetree_python PRIVATE ${onetree_warnings})
# Another extension in the same process must not bind to this copy of the library.
target_link_options(onetree_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

# The build folder's python/ is importable as it stands.
set(package ${CMAKE_CURRENT_BINARY_DIR}/onetree)
set_target_properties(onetree_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/onetree onetree/*.py onetree/py.typed)
file(GLOB old_links ${package}/*.py)
file(REMOVE ${old_links} ${package}/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/onetree/${module} ${package}/${module} SYMBOLIC)
endforeach()

nanobind_add_stub(python_stub MODULE _core OUTPUT ${package}/_core.pyi PYTHON_PATH ${package} DEPENDS onetree_python)
install(FILES ${package}/_core.pyi DESTINATION onetree COMPONENT python EXCLUDE_FROM_ALL)

add_custom_target(python_package)
add_dependencies(python_package onetree_python python_stub)
install(TARGETS onetree_python LIBRARY DESTINATION onetree COMPONENT python EXCLUDE_FROM_ALL)
if(TARGET onetree_gdal)
  add_dependencies(python_package onetree_gdal)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/onetree_gdal.so ${package}/onetree_gdal.so SYMBOLIC)
  install(TARGETS onetree_gdal LIBRARY DESTINATION onetree COMPONENT python EXCLUDE_FROM_ALL)
endif()
