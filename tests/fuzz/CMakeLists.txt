# CONTRIBUTING.md says how to build and run these.
foreach(name IN ITEMS graph companion map geojson project)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp)
  onetree_use_internals(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE onetree)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_compile_options(onetree_gis PRIVATE -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignored.txt)
