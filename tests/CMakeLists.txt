find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
onetree_use_internals(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC onetree GTest::gmock GTest::gtest_main)
target_compile_definitions(test_support PRIVATE ONETREE_SHARED_DATA="${PROJECT_SOURCE_DIR}/../shared/data")

# One program for each folder of src/.
foreach(module IN ITEMS graph problem generate paper steiner bounds demand business construct io options gis project report released)
  file(GLOB sources CONFIGURE_DEPENDS ${module}/*.cpp)
  if(sources)
    add_executable(test_${module} ${sources})
    onetree_use_internals(test_${module})
    target_link_libraries(test_${module} PRIVATE test_support)
    target_compile_definitions(test_${module} PRIVATE ONETREE_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/${module}/samples")
    # Test bodies are not worth the optimiser's time.
    target_compile_options(test_${module} PRIVATE -O0)
    add_test(NAME ${module} COMMAND test_${module})
  endif()
endforeach()

# The fuzzers need Clang to link. This target only gives the linter their compile commands.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
if(fuzzers)
  add_library(fuzzer_objects OBJECT EXCLUDE_FROM_ALL ${fuzzers})
  set_target_properties(fuzzer_objects PROPERTIES UNITY_BUILD OFF)
  onetree_use_internals(fuzzer_objects)
endif()
