#!/bin/sh
# Installs what a job needs and the machine lacks, through the system's package manager.
# Usage: install-packages.sh build|python|slurm|peers
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] && return
    for library in /usr/lib/llvm*/lib*/libclang*.so* /usr/lib*/libclang*.so* /usr/lib/*/libclang*.so* \
        /Library/Developer/CommandLineTools/usr/lib/libclang.dylib /opt/homebrew/opt/llvm/lib/libclang.dylib; do
        case $library in *libclang-cpp*) ;; *) [ -e "$library" ] && return ;; esac
    done
    return 1
}

manager=
for candidate in apt-get dnf pacman zypper apk brew; do
    if has $candidate; then manager=$candidate && break; fi
done

missing=
need() { missing="$missing $*"; }

case ${1:-} in
build)
    has cargo || { echo "Rust is missing: install it from https://rustup.rs" >&2 && exit 1; }
    has cmake || need cmake
    has c++ || case $manager in dnf | zypper) need gcc-c++ ;; pacman | brew) need gcc ;; *) need g++ ;; esac
    has_libclang || case $manager in
        dnf | zypper) need clang-devel ;; pacman) need clang ;; apk) need clang-dev ;; brew) need llvm ;;
        *) need libclang-dev ;;
        esac
    ;;
python) python3 -c 'import ensurepip' 2>/dev/null || need python3-venv ;;
slurm) { has sbatch && has slurmctld && has slurmd; } || need slurmctld slurmd slurm-client ;;
peers)
    has pkg-config || need pkg-config
    pkg-config --exists igraph 2>/dev/null || need libigraph-dev
    ;;
*) echo "usage: $0 build|python|slurm|peers" >&2 && exit 2 ;;
esac

[ -n "$missing" ] || exit 0
# Only the packages for building are known by their names beyond Debian.
if [ -z "$manager" ] || { [ "$1" != build ] && [ "$manager" != apt-get ]; }; then
    echo "Please install what Debian calls:$missing" >&2
    exit 1
fi

echo "Installing with $manager:$missing"
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
# shellcheck disable=SC2086 # each package is a word of its own
case $manager in
apt-get)
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
    ;;
dnf | zypper) as_root $manager install -y $missing ;;
pacman) as_root pacman -S --needed --noconfirm $missing ;;
apk) as_root apk add $missing ;;
brew) brew install $missing ;;
esac
