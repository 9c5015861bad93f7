find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 3.29 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED DOC "libosmium's headers, from libosmium2-dev")
onetree_add_module(gis SQLite::SQLite3 Threads::Threads ZLIB::ZLIB)
# Headers only, so the installed library does not depend on them.
target_link_libraries(onetree_gis PRIVATE nlohmann_json::nlohmann_json)
target_include_directories(onetree_gis SYSTEM PRIVATE ${Boost_INCLUDE_DIRS} ${OSMIUM_INCLUDE_DIR})
# libosmium brings the system's headers, and on Windows their macros.
set_source_files_properties(read/osm_pbf.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(RELATIVE_PATH module_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/onetree)
target_compile_definitions(onetree_gis PRIVATE
  BOOST_ALLOW_DEPRECATED_HEADERS
  ONETREE_MODULE_FROM_PROGRAM="${module_from_program}"
  ONETREE_MODULE_INSTALLED="${CMAKE_INSTALL_FULL_LIBDIR}/onetree")

# GDAL brings a hundred libraries with it, so it sits in a module that is loaded only for a GIS file.
# FindBestMatch is the newest call used.
find_package(GDAL 3.6)
if(GDAL_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS gdal/*.cpp)
  add_library(onetree_gdal MODULE ${sources})
  set_target_properties(onetree_gdal PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  onetree_use_internals(onetree_gdal)
  target_link_libraries(onetree_gdal PRIVATE GDAL::GDAL)
  add_dependencies(onetree onetree_gdal)
else()
  message(STATUS "Building without GDAL: of GIS files, only OpenStreetMap, GeoJSON and CSV can be read")
endif()
