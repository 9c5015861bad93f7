find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED DOC "toml++'s headers, from libtomlplusplus-dev")
onetree_add_module(project)
# Headers only, so the installed library does not depend on it.
target_include_directories(onetree_project SYSTEM PRIVATE ${TOML_INCLUDE_DIR})
