find_package(nlohmann_json REQUIRED)
onetree_add_module(report)
target_link_libraries(onetree_report PRIVATE nlohmann_json::nlohmann_json)

# The page's files become string literals. The scripts share one scope, in this order.
set(page_html page/page.html)
set(page_style page/style.css)
set(page_script page/model.js page/scenario.js page/paint.js page/map.js page/chart.js page/roll_out.js
  page/areas.js page/figures.js page/paper.js page/controls.js)
foreach(part IN ITEMS html style script)
  set(${part} "")
  foreach(name IN LISTS page_${part})
    file(READ ${name} text)
    string(APPEND ${part} "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name})
  endforeach()
endforeach()
configure_file(page_files.hpp.in page_files.hpp @ONLY)
target_include_directories(onetree_report SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
