# Set-up that the scripts share. Source it from bash; it moves to the checkout's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

jobs=$(nproc)
venv=$PWD/build/venv
build_packages=(g++ make cmake libtbb-dev libfmt-dev libcli11-dev nlohmann-json3-dev libexpat1-dev
  libarchive-dev zlib1g-dev libboost-dev libosmium2-dev libsqlite3-dev libtomlplusplus-dev)
python_packages=(python3-dev python3-venv git)

announce() { printf '\n== %s\n' "$*"; }

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { tail -n 40 <<<"$output" >&2 && return 1; }
}

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    announce "This is not Debian, so nothing is installed. The equivalents of these are needed: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "error: packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  announce "Installing Debian packages${as_root:+ with sudo}: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Makes build/venv from the system's Python, which is the one whose headers python3-dev holds.
install_python_tools() {
  cmp -s scripts/requirements.txt "$venv/requirements.txt" && return
  announce "Installing the Python packages of scripts/requirements.txt into build/venv"
  /usr/bin/python3 -m venv "$venv"
  pip_install -r scripts/requirements.txt
  cp scripts/requirements.txt "$venv/"
}

pip_install() { "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile "$@"; }

# Configures and builds a CMake preset.
build_preset() {
  cmake --preset "$1" --log-level WARNING >/dev/null
  cmake --build --preset "$1" --parallel "$jobs"
}

# Sets `steps` to the arguments after the first, which lists the known ones; to all of those by default.
choose_steps() {
  local known=$1 step
  shift
  read -ra steps <<<"${*:-$known}"
  for step in "${steps[@]}"; do
    if [[ " $known " != *" $step "* ]]; then
      echo "usage: $0 [${known// /|}]..." >&2
      exit 2
    fi
  done
}

# Runs the function PREFIX_STEP under a heading, and times it.
run_step() {
  announce "$2"
  local TIMEFORMAT="$2 took %0R s (CPU: %0U s user, %0S s system)"
  time "$1_$2"
}

# Runs the chosen steps, and stops at the first that fails.
run_steps() {
  local step
  for step in "${steps[@]}"; do run_step "$1" "$step"; done
  announce_passed
}

announce_passed() { announce "Passed in $SECONDS s: ${steps[*]}"; }
