#!/usr/bin/env bash
# Builds a Debian 13 root with QGIS 3.44 from its backports, for `make test-3.44`. Run as root.
set -euo pipefail
root=${1:?usage: make_qgis_344_root.sh FOLDER}
[ -e "$root/.ready" ] && exit 0
export DEBIAN_FRONTEND=noninteractive

if ! command -v debootstrap >/dev/null; then
  apt-get update
  apt-get install -y --no-install-recommends debootstrap debian-archive-keyring
fi
[ -x "$root/usr/bin/apt-get" ] || debootstrap --variant=minbase trixie "$root"
sed 's/ trixie / trixie-backports /' "$root/etc/apt/sources.list" \
  >"$root/etc/apt/sources.list.d/backports.list"
chroot "$root" apt-get update
chroot "$root" apt-get install -y --no-install-recommends \
  make git ca-certificates python3-scipy python3-pyproj python3-gdal python3-venv \
  xvfb xauth fonts-dejavu-core
chroot "$root" apt-get install -y --no-install-recommends -t trixie-backports qgis python3-qgis
touch "$root/.ready"
