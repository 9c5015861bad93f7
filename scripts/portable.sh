# What the builds for other machines share: static libraries from Debian's source packages, and their licences.
# Source it after setup.sh. All that it makes stays in build/portable, and is made only once.
portable=$PWD/build/portable
sources=$portable/sources
source_packages=(bzip2 expat fmtlib libarchive libzstd onetbb sqlite3 xz-utils)
header_packages=(libboost-dev libcli11-dev libosmium2-dev libprotozero-dev libtomlplusplus-dev nlohmann-json3-dev)
version=$(sed -n 's/^project(onetree VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)

require_micromamba() {
  command -v micromamba >/dev/null && return
  echo "error: this needs micromamba, to get a compiler for older systems and the Pythons from conda-forge." \
    "Install it and put it on the path. 'pip install .' and scripts/demo work without it." >&2
  exit 2
}

# conda_environment NAME PACKAGE...: makes build/portable/NAME.
conda_environment() {
  local folder=$portable/$1
  shift
  [[ $(cat "$folder/wanted" 2>/dev/null) == "$*" ]] && return
  require_micromamba
  announce "Installing from conda-forge into ${folder#"$PWD"/}: $*"
  rm -rf "$folder"
  quietly micromamba create --yes --prefix "$folder" --override-channels --channel conda-forge "$@"
  echo "$*" >"$folder/wanted"
}

# From the system's own Debian mirror, with lists of its own, so that the system's settings stay as they are.
fetch_sources() {
  [[ -f $sources/fetched ]] && return
  announce "Fetching Debian's source packages: ${source_packages[*]}"
  rm -rf "$sources"
  mkdir -p "$sources"/apt/{lists/partial,none}
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Component: main' |
    grep -E " $(source /etc/os-release && echo "$VERSION_CODENAME")(-security|-updates)? " | sort -u >"$sources/apt/list"
  local package each lists=(-o "Dir::Etc::SourceList=$sources/apt/list" -o "Dir::Etc::SourceParts=$sources/apt/none"
    -o "Dir::State::Lists=$sources/apt/lists" -o "Dir::Cache=$sources/apt")
  quietly apt-get "${lists[@]}" update
  for package in "${source_packages[@]}"; do
    # A mirror may list a version whose source it does not have yet.
    for each in $(apt-cache "${lists[@]}" showsrc --only-source "$package" | sed -n 's/^Version: //p' | sort -rV); do
      (cd "$sources/apt" && apt-get "${lists[@]}" source --download-only --only-source "$package=$each" &>/dev/null) && break
      echo "warning: the mirror lacks the source of $package $each" >&2
      rm -f "$sources/apt/${package}_"*
    done
    quietly dpkg-source --extract "$sources/apt/${package}_"*.dsc "$sources/$package"
  done
  (cd "$sources/sqlite3" && unset CC CXX LDFLAGS && quietly ./configure --disable-tcl && quietly make sqlite3.c)
  # Debian's patches test this one's value, and CMake would give it none.
  sed -i 's/^#cmakedefine XML_DTD$/& 1/' "$sources/expat/expat/expat_config.h.cmake"
  touch "$sources/fetched"
}

# Each of these two sets `target`, the compilers, and `cmake_options` for that system.
aim_at_windows() {
  target=$portable/windows
  install_packages g++-mingw-w64-x86-64-posix libz-mingw-w64-dev lld
  export CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix
  cmake_options=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=x86_64)
  prepare_target /usr/x86_64-w64-mingw32
}

aim_at_old_linux() {
  target=$portable/linux
  conda_environment compiler gxx_impl_linux-64=12 sysroot_linux-64=2.28 zlib
  export CC=$portable/compiler/bin/x86_64-conda-linux-gnu-gcc CXX=$portable/compiler/bin/x86_64-conda-linux-gnu-g++
  export LDFLAGS="-static-libstdc++ -static-libgcc -s"
  cmake_options=()
  prepare_target "$portable/compiler"
}

# The argument is a folder with zlib, which both toolchains have ready.
prepare_target() {
  install_packages g++ make cmake ninja-build dpkg-dev tcl python3 "${header_packages[@]}"
  # No library of this system may be found in place of these.
  export PKG_CONFIG_LIBDIR=$target/lib/pkgconfig
  cmake_options+=(-DCMAKE_BUILD_TYPE=Release -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_DISABLE_FIND_PACKAGE_GDAL=ON
    "-DCMAKE_PREFIX_PATH=$target" "-DCMAKE_IGNORE_PREFIX_PATH=/usr;/usr/local;/"
    "-DONETREE_ARCHIVE_NEEDS=$target/lib/liblzma.a;$target/lib/libbz2.a;$target/lib/libzstd.a")
  [[ -f $target/built ]] && return
  fetch_sources
  announce "Building the static libraries in ${target#"$PWD"/}, which takes a few minutes once"
  mkdir -p "$target"/{include,lib,share/cmake,work}
  cp "$1"/include/{zlib,zconf}.h "$target/include"
  cp "$1/lib/libz.a" "$target/lib"
  build_libraries
  link_headers
  touch "$target/built"
}

# by_hand NAME "HEADERS" ARGUMENT...: for a library that is only a few files of C.
by_hand() {
  local name=$1 headers=$2
  shift 2
  [[ -f $target/lib/lib$name.a ]] && return
  mkdir -p "$target/work/$name"
  (cd "$target/work/$name" && quietly "$CC" -O2 -fPIC -c "$@" && "$("$CC" -print-prog-name=ar)" rcs "$target/lib/lib$name.a" ./*.o)
  # shellcheck disable=SC2086
  cp $headers "$target/include"
}

by_cmake() {
  local work=$target/work/${1%%/*}
  quietly cmake -G Ninja -S "$sources/$1" -B "$work" "${cmake_options[@]}" "-DCMAKE_INSTALL_PREFIX=$target" \
    -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:2}"
  quietly cmake --build "$work" --target install
}

build_libraries() {
  local bz=$sources/bzip2 zstd=$sources/libzstd/lib
  {
    by_hand sqlite3 "$sources/sqlite3/sqlite3.h" -DSQLITE_ENABLE_MATH_FUNCTIONS -DSQLITE_OMIT_LOAD_EXTENSION \
      "$sources/sqlite3/sqlite3.c"
    by_cmake onetbb -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
  } &
  local others=$!
  by_hand bz2 "$bz/bzlib.h" "$bz"/{blocksort,bzlib,compress,crctable,decompress,huffman,randtable}.c
  by_hand zstd "$zstd/zstd.h $zstd/zstd_errors.h" -DZSTD_DISABLE_ASM "$zstd"/{common,decompress}/*.c
  by_cmake xz-utils -DCREATE_{LZMA,XZ}_SYMLINKS=OFF
  by_cmake expat/expat -DEXPAT_BUILD_{DOCS,EXAMPLES,TESTS,TOOLS}=OFF
  by_cmake fmtlib -DFMT_{DOC,TEST}=OFF
  by_cmake libarchive -DENABLE_{ACL,CAT,CNG,CPIO,EXPAT,ICONV,LIBB2,LIBXML2,LZ4,OPENSSL,PCREPOSIX,TAR,TEST,WERROR,XATTR,ZLIB}=OFF \
    -DCMAKE_C_FLAGS=-DLZMA_API_STATIC -DWINDOWS_VERSION=WIN7
  [[ ! -f $target/lib/libarchive_static.a ]] || mv "$target"/lib/libarchive{_static,}.a
  rm -f "$target"/lib/*.{so,so.*,dll.a}
  wait "$others"
}

# These are headers alone, and the same for every system.
link_headers() {
  ln -sf /usr/include/{CLI,boost,nlohmann,osmium,protozero,toml++} "$target/include"
  cp -r /usr/share/cmake/{CLI11,nlohmann_json} "$target/share/cmake"
}

# build_program [CMAKE OPTION...]: leaves the command in $target/onetree.
build_program() {
  announce "Building the command in ${target#"$PWD"/}"
  quietly cmake -G Ninja -S . -B "$target/onetree" "${cmake_options[@]}" -DCMAKE_UNITY_BUILD=ON "$@"
  cmake --build "$target/onetree" --parallel "$jobs" --target onetree_app
}

# add_licences FOLDER [PACKAGE...]: of all that is compiled into the program, and of these installed packages.
add_licences() {
  local folder=$1 package common
  shift
  mkdir -p "$folder"
  for package in "${source_packages[@]}"; do
    cat <(head -n 1 "$sources/$package/debian/changelog") "$sources/$package/debian/copyright" >"$folder/$package.txt"
  done
  for package in "${header_packages[@]}" zlib1g libstdc++6 "$@"; do
    cp "/usr/share/doc/$package/copyright" "$folder/$package.txt"
  done
  cp /usr/share/doc/"$(dpkg-query --search /usr/include/boost/version.hpp | cut -d: -f1)"/copyright "$folder/libboost-dev.txt"
  for common in $(cat "$folder"/*.txt | grep -oE '/usr/share/common-licenses/[[:alnum:].-]*[[:alnum:]]' | sort -u); do
    [[ ! -f $common ]] || cp "$common" "$folder"
  done
}
