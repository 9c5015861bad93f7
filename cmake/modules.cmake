# Lets a target see the internal headers under src/.
function(onetree_use_internals target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${target} PRIVATE TBB::tbb fmt::fmt)
endfunction()

# Compiles the current folder's sources as onetree_<name>, a part of the library. Further arguments are the
# libraries that it needs. 
function(onetree_add_module name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  # That folder is a module of its own.
  list(FILTER sources EXCLUDE REGEX "/gdal/[^/]*$")
  add_library(onetree_${name} OBJECT ${sources})
  onetree_use_internals(onetree_${name})
  target_link_libraries(onetree_${name} PRIVATE ${ARGN})
  target_sources(onetree PRIVATE $<TARGET_OBJECTS:onetree_${name}>)
  target_link_libraries(onetree PRIVATE TBB::tbb fmt::fmt ${ARGN})
endfunction()
