# find_package(onetree) defines onetree::onetree. The library is static, so its users link what it needs.
include(CMakeFindDependencyMacro)
find_dependency(EXPAT)
find_dependency(fmt)
find_dependency(Iconv)
find_dependency(LibArchive)
find_dependency(TBB)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/onetree-targets.cmake)
