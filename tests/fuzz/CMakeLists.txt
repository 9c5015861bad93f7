# docs/formats.md says how to build and run these.
foreach(name IN ITEMS graph companion map)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp)
  onetree_use_internals(fuzz_${name})
  # Only the parsers are worth building with instrumentation.
  target_link_libraries(fuzz_${name} PRIVATE onetree_graph onetree_io)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_link_libraries(fuzz_map PRIVATE onetree_gis)
target_compile_options(onetree_gis PRIVATE -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignored.txt)
