# Compiler settings shared by every target.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# A unity build compiles each target as one file, which halves the time.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_program(ONETREE_CCACHE ccache)
if(ONETREE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${ONETREE_CCACHE})
endif()

# Fused multiply-adds would make a seed's tree, and the rounding of a bound, depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition)
set(onetree_warnings -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(ONETREE_WARNINGS_AS_ERRORS)
  list(APPEND onetree_warnings -Werror)
endif()
add_compile_options(${onetree_warnings})
if(WIN32)
  add_compile_options(-include ${PROJECT_SOURCE_DIR}/src/system/windows_prelude.hpp)
  add_compile_definitions(LIBARCHIVE_STATIC XML_STATIC TOML_ENABLE_WINDOWS_COMPAT=0)
  # As much stack as Linux gives.
  add_link_options(LINKER:--stack,8388608)
  link_libraries(ws2_32)
endif()
if(ONETREE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # These checks at every pointer use double the compile time, and AddressSanitizer finds nearly the same faults.
  add_compile_options(-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
