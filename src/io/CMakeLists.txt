find_package(Boost REQUIRED)
find_package(EXPAT REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)

set(ONETREE_ARCHIVE_NEEDS "" CACHE STRING "The libraries that a static libarchive needs")
onetree_add_module(io EXPAT::EXPAT LibArchive::LibArchive ${ONETREE_ARCHIVE_NEEDS} ZLIB::ZLIB)
# Headers only, so the installed library does not depend on them.
target_link_libraries(onetree_io PRIVATE Boost::headers nlohmann_json::nlohmann_json)
target_compile_definitions(onetree_io PRIVATE ZLIB_CONST)
