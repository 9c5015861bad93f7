# Also a project of its own, against an installed onetree: cmake -S examples -B examples-build
cmake_minimum_required(VERSION 3.25)
project(onetree_examples LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(onetree REQUIRED)
  enable_testing()
endif()

foreach(name IN ITEMS first_tree plan_town plan_project)
  add_executable(example_${name} cpp/${name}.cpp)
  target_link_libraries(example_${name} PRIVATE onetree::onetree)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()
set_tests_properties(example_first_tree PROPERTIES PASS_REGULAR_EXPRESSION "cost of c: 4\n")
set_tests_properties(example_plan_project PROPERTIES PASS_REGULAR_EXPRESSION "take-up of 20 to 60%")
