# shellcheck shell=bash
# What the scripts share. Set-up talks on standard error, so that a command's results stay clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# packages_for STAGE...: their packages in packages.txt.
packages_for() {
  local stage
  for stage in "$@"; do
    awk -v stage="$stage" '$1 == stage { print $2 }' "$root/scripts/packages.txt"
  done
}

# install_missing STAGE...: what this system does not offer is left for CMake to name.
install_missing() {
  command -v apt-get >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n')
  for package in $(packages_for "$@"); do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing the missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  # One broken source fails the update, and need not fail the installation.
  "${as_root[@]}" apt-get update -q >&2 </dev/null || true
  mapfile -t missing < <(apt-cache pkgnames | grep -xFf <(printf '%s\n' "${missing[@]}"))
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qy --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER OPTION...: a folder that exists keeps its generator.
configure() {
  local folder=$1 generator=()
  shift
  if ! command -v cmake >/dev/null; then
    echo "farwave needs CMake 3.22 and a C++20 compiler. Install them, or let" \
      "\`scripts/conda run\` bring them from conda-forge: see docs/install.md." >&2
    return 1
  fi
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# build FOLDER OPTION...
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$jobs" "$@" >&2 </dev/null
}

# fetch_sources: unpacks the source packages that third_party/sources.cmake builds. Apt keeps its
# lists in that folder, so the system's own are not changed.
fetch_sources() {
  local folder=$root/build-sources release options
  local packages=(assimp fmtlib glfw3 icu imgui libpolyclipping libspng libuv1 muparser zlib)
  [[ ! -f $folder/complete || $(<"$folder/complete") != "${packages[*]}" ]] || return 0
  install_missing base run cross
  rm -rf "$folder"
  mkdir -p "$folder/lists/partial" "$folder/parts"
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  # shellcheck disable=SC2016 # apt fills these in
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    "Release: $release" 'Component: main' | sort -u >"$folder/sources.list"
  options=(-qq -o "Dir::Etc::SourceList=$folder/sources.list" -o "Dir::Etc::SourceParts=$folder/parts"
    -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder" -o APT::Sandbox::User=root)
  apt-get "${options[@]}" update >&2
  (cd "$folder" && apt-get "${options[@]}" source "${packages[@]}") >&2
  echo "${packages[*]}" >"$folder/complete"
}

# copy_notices FOLDER: the licences of all that a cross build compiles in.
copy_notices() {
  local package
  mkdir -p "$1"
  cp "$root/LICENSE" "$1/farwave.txt"
  for package in "$root"/build-sources/*/debian; do
    cp "$package/copyright" "$1/$(basename "${package%/debian}").txt"
  done
  for package in fonts-inter libboost-dev libcli11-dev libeigen3-dev libfast-float-dev libglm-dev \
    libhwy-dev libstb-dev libutfcpp-dev python3-glad rapidjson-dev; do
    [[ ! -f /usr/share/doc/$package/copyright ]] || cp "/usr/share/doc/$package/copyright" "$1/$package.txt"
  done
}
