find_package(Boost 1.74 REQUIRED)
onetree_add_module(gis ${CMAKE_DL_LIBS})
target_include_directories(onetree_gis SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
file(RELATIVE_PATH module_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/onetree)
target_compile_definitions(onetree_gis PRIVATE
  BOOST_ALLOW_DEPRECATED_HEADERS
  ONETREE_MODULE_FROM_PROGRAM="${module_from_program}"
  ONETREE_MODULE_INSTALLED="${CMAKE_INSTALL_FULL_LIBDIR}/onetree")

# GDAL brings a hundred libraries with it, so it sits in a module that is loaded only for a GIS file.
find_package(GDAL 3.4)
if(GDAL_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS gdal/*.cpp)
  add_library(onetree_gdal MODULE ${sources})
  set_target_properties(onetree_gdal PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  onetree_use_internals(onetree_gdal)
  target_link_libraries(onetree_gdal PRIVATE GDAL::GDAL)
  add_dependencies(onetree onetree_gdal)
else()
  message(STATUS "Building without GDAL: GIS files cannot be read or written")
endif()
