#!/bin/sh
# Runs a command on a copy of the checkout, in a Debian 13 folder that has QGIS 3.44.
# Usage: qgis_ltr.sh FOLDER DATA COMMAND...   Its build/ comes back as build/qgis-ltr.
set -eu

checkout=$(cd "$(dirname "$0")/../.." && pwd)
if [ "$(id -u)" != 0 ]; then
    exec sudo --preserve-env sh "$0" "$@"
fi
# Mounts then end with this script, however it ends.
if [ -z "${IN_OWN_MOUNTS:-}" ]; then
    exec env IN_OWN_MOUNTS=1 unshare --mount --propagation private sh "$0" "$@"
fi
root=$1 data=$2
shift 2

inside() {
    # The host's own Pythons and QGIS settings must not leak in. Proxies and indexes may.
    env -u PYTHONPATH -u PYTHONHOME -u VIRTUAL_ENV -u WASTE_PLANNER_SOLVERS -u PIP_FIND_LINKS \
        -u MAKEFLAGS -u MAKELEVEL -u TMPDIR -u XDG_RUNTIME_DIR \
        HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
        chroot "$root" "$@"
}

if [ ! -e "$root/.bootstrapped" ]; then
    sh "$checkout/tools/systems/apt_install.sh" debootstrap debian-archive-keyring
    rm -rf --one-file-system "$root"
    mkdir -p "$root"
    debootstrap --variant=minbase --include=ca-certificates,make trixie "$root" >"$root.log"
    touch "$root/.bootstrapped"
fi
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"

if [ ! -e "$root/.has_qgis" ]; then
    sed -n 's/ trixie / trixie-backports /p' "$root/etc/apt/sources.list" \
        >"$root/etc/apt/sources.list.d/backports.list"
    inside apt-get update -qq
    inside apt-get install -y -qq --no-install-recommends -t trixie-backports \
        qgis qgis-providers python3-qgis >>"$root.log"
    touch "$root/.has_qgis"
fi
# pip then trusts what the host trusts, such as an office's proxy.
cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs/"

mkdir -p "$root/work"
mount -t tmpfs tmpfs "$root/work"
copy="$root/work/checkout"
mkdir "$copy" "$root/work/shared"
(cd "$checkout" && git -c safe.directory='*' ls-files -z --cached --others --exclude-standard |
    tar -c --null --files-from - --ignore-failed-read 2>/dev/null) | tar -x -C "$copy"
if [ -d "$data" ]; then
    mount --bind -o ro "$data" "$root/work/shared"
fi

inside env -C /work/checkout VENV=/opt/venv "$@"
if [ -d "$copy/build" ]; then
    mkdir -p "$checkout/build/qgis-ltr"
    cp -r "$copy/build/." "$checkout/build/qgis-ltr"
    chown -R --reference="$checkout" "$checkout/build"
fi
