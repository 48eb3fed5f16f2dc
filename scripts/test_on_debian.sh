#!/bin/sh
# Runs `make demo test` with the newest PuLP on a bare Debian release, in a chroot:
#   sh scripts/test_on_debian.sh forky [arguments for make]
# Needs root. The chroot is kept for the next run.
set -eu
release=${1:?Name a Debian release: bookworm has QGIS 3.22, trixie 3.40 and forky 3.44.}
shift
root=$(cd "$(dirname "$0")/.." && pwd)
jail=${CHROOT:-/var/tmp/fiberplan-$release}

if [ ! -x "$jail/usr/bin/apt-get" ]; then
    command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -y -qq debootstrap; }
    # An older debootstrap knows no newer release by name, and sid's script suits them all.
    debootstrap --variant=minbase "$release" "$jail" "" sid >/dev/null
fi
# The chroot reaches the network as this machine does, and trusts what it trusts.
cp /etc/resolv.conf "$jail/etc/"
cp /etc/ssl/certs/ca-certificates.crt "$jail/etc/host-certificates.crt"
# A testing release's index expires within a week, which a mirror may lag behind. Its signature
# is still checked.
echo 'Acquire::Check-Valid-Until "false";' >"$jail/etc/apt/apt.conf.d/lagging-mirror"
mkdir -p "$jail/src/fiberplan"
find "$jail/src/fiberplan" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -r {} +
(cd "$root" && git ls-files -co --exclude-standard | tar c -T -) | tar x -C "$jail/src/fiberplan"
[ ! -d "$root/../shared" ] || cp -rf "$root/../shared" "$jail/src/"

unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
    "$jail" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
    PIP_CERT=/etc/host-certificates.crt SSL_CERT_FILE=/etc/host-certificates.crt sh -c '
    set -e
    command -v make >/dev/null || { apt-get update -qq && apt-get install -y -qq make >/dev/null; }
    cd /src/fiberplan
    make demo
    .venv/bin/python -m pip install --quiet --upgrade pulp
    make "$@"' make "${@:-test}"
