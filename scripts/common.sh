# shellcheck shell=bash
# Shared by the project's scripts: installing packages, building, and the Python environment.
# Everything here prints to stderr, so that a program's result is alone on stdout.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
preset=${UNIGA_PRESET:-release}
if [[ $preset == release ]]; then build_dir=$root/build; else build_dir=$root/build-$preset; fi
venv=$root/.venv
not_installed=()
cmake_flags=()

say() { printf '%s\n' "$*" >&2; }

die() {
  say "$*"
  if ((${#not_installed[@]})); then say "These packages may be what is missing: ${not_installed[*]}"; fi
  exit 1
}

# nproc would obey OpenMP's variables, which say nothing about processes.
cores() { env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc; }

# A job a core, but no more than one per GiB of free memory.
build_jobs() {
  awk -v cores="$(cores)" '/^MemAvailable:/ { fit = int($2 / 1048576) }
    END { print (fit < 1 ? 1 : fit < cores ? fit : cores) }' /proc/meminfo
}

as_root() {
  if (($(id -u) == 0)); then
    "$@"
  elif ! command -v sudo >/dev/null; then
    return 1
  elif [[ -t 2 ]]; then
    sudo "$@"
  else
    sudo --non-interactive "$@"
  fi
}

is_installed() { [[ $(dpkg-query -W -f ' ${db:Status-Status}' "$1" 2>/dev/null) == *" installed"* ]]; }

apt_install() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  # One unreachable source fails the update, though the others may have all that is needed.
  as_root "${apt[@]}" update || true
  as_root "${apt[@]}" install --no-install-recommends "$@"
}

# Installs the missing packages of the named groups in packages.txt. Where it cannot, it names them and
# returns all the same: on a cluster, modules or a user's prefix often provide them.
need_packages() {
  local group package missing=()
  while read -r group package _; do
    [[ " $* " == *" $group "* ]] || continue
    is_installed "$package" || missing+=("$package")
  done <"$root/scripts/packages.txt"
  ((${#missing[@]})) || return 0

  if ! command -v apt-get >/dev/null; then
    not_installed+=("${missing[@]}")
    return 0
  fi
  say "Missing packages: ${missing[*]}"
  if [[ -n ${UNIGA_NO_INSTALL:-} ]] || ! apt_install "${missing[@]}" </dev/null >&2; then
    not_installed+=("${missing[@]}")
    say "Going on without them. An administrator can install them with:"
    say "  apt-get install ${missing[*]}"
  fi
}

# Configures the preset and builds the given targets.
build() {
  command -v cmake >/dev/null || die "CMake 3.21 or later is needed."
  local generator=()
  if [[ ! -e $build_dir/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  # Configuring every time finds packages installed since; its output matters only when it fails.
  local log
  log=$(cmake -S "$root" --preset "$preset" "${generator[@]}" "${cmake_flags[@]}" 2>&1 </dev/null) || die "$log"
  grep -F 'Building without' <<<"$log" >&2 || true
  cmake --build "$build_dir" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(build_jobs)}" --target "$@" \
    </dev/null >&2 || die "The build failed."
}

# Installs a requirements file into the project's virtual environment.
need_python_packages() {
  need_packages venv
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv" >&2 || die "Cannot make the virtual environment $venv."
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$1" >&2 ||
    die "Cannot install the Python packages in $1."
}

# Makes the next build include the Python package, for the virtual environment. Fails without its tools.
with_python_package() {
  need_packages python
  (need_python_packages "$root/tests/requirements.txt") || return
  cmake_flags+=(-DUNIGA_BUILD_PYTHON=ON "-DPython_EXECUTABLE=$venv/bin/python")
}

# Settings for ranks that share one machine, which may be a container. Variables, unlike flags, do no harm to an
# MPI that does not know them.
use_local_mpi() {
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  # Probing for network fabrics would double the start-up time.
  export OMPI_MCA_pml=${OMPI_MCA_pml:-ob1}
  # Where the network is unusual, Open MPI 5 complains of it once for every pair of ranks. Open MPI 4's
  # libfabric transport sleeps for a second as it closes.
  [[ -n ${SLURM_JOB_ID:-} ]] || export OMPI_MCA_btl=${OMPI_MCA_btl:-^tcp,ofi}
  # Each of these is for Open MPI 4, then 5. Containers forbid reading another process's memory.
  export OMPI_MCA_btl_vader_single_copy_mechanism=${OMPI_MCA_btl_vader_single_copy_mechanism:-none}
  export OMPI_MCA_smsc=${OMPI_MCA_smsc:-^cma}
  # Open MPI counts cores where nproc counts hardware threads.
  export OMPI_MCA_rmaps_base_oversubscribe=1
  export PRTE_MCA_rmaps_default_mapping_policy=${PRTE_MCA_rmaps_default_mapping_policy:-:oversubscribe}
}

# The launcher of the MPI that the build found.
built_mpiexec() { sed -n 's/^MPIEXEC_EXECUTABLE:FILEPATH=//p' "$build_dir/CMakeCache.txt"; }
