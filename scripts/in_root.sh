#!/usr/bin/env bash
# Runs a command on this checkout inside another system's root. The mounts end with the command.
set -euo pipefail
root=${1:?usage: in_root.sh ROOT COMMAND...}
shift
checkout=$(cd "$(dirname "$0")/.." && pwd)
if [ -z "${IN_OWN_MOUNTS:-}" ]; then
  IN_OWN_MOUNTS=1 exec unshare --mount "$0" "$root" "$@"
fi

bind() {
  mkdir -p "$root$2"
  mount --rbind "$1" "$root$2"
}
bind /dev /dev
bind /proc /proc
bind "$checkout" /project/checkout
[ ! -d "$checkout/../shared" ] || bind "$checkout/../shared" /project/shared
bind /etc/ssl/certs /etc/ssl/certs # pip must trust what this machine trusts
exec chroot "$root" env -C /project/checkout LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "$@"
