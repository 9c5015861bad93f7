cmake_minimum_required(VERSION 3.25)
project(onetree VERSION 0.4.0 DESCRIPTION "Universal Steiner trees with certified bounds" LANGUAGES CXX)

option(ONETREE_BUILD_APP "Build the command line" ON)
option(ONETREE_BUILD_TESTS "Build the tests" OFF)
option(ONETREE_BUILD_BENCH "Build the benchmarks" OFF)
option(ONETREE_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(ONETREE_BUILD_PYTHON "Build the Python extension" OFF)
option(ONETREE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ONETREE_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/toolchain.cmake)
include(cmake/modules.cmake)

# A static TBB needs it, and does not say so.
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)

add_library(onetree STATIC)
add_library(onetree::onetree ALIAS onetree)
target_compile_features(onetree PUBLIC cxx_std_20)
target_include_directories(onetree PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

foreach(module IN ITEMS system graph problem generate paper steiner bounds demand business construct io options gis project report released)
  add_subdirectory(src/${module})
endforeach()

if(ONETREE_BUILD_APP OR ONETREE_BUILD_PYTHON)
  add_subdirectory(app)
endif()
if(ONETREE_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(ONETREE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(ONETREE_BUILD_BENCH)
  add_subdirectory(bench)
endif()
if(ONETREE_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()

include(cmake/install.cmake)
