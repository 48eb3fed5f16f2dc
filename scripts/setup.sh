#!/bin/sh
# Installs whatever is missing: Debian's QGIS and CBC, then .venv on QGIS's own Python.
set -eu
cd "$(dirname "$0")/.."

packages="qgis python3-qgis qgis-providers coinor-cbc python3-pulp python3-scipy python3-shapely
python3-pyproj python3-venv fonts-dejavu-core poppler-utils ca-certificates git procps"

if command -v dpkg-query >/dev/null; then
    missing=""
    for package in $packages; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q "ok installed" ||
            missing="$missing $package"
    done
    if [ -n "$missing" ]; then
        as_root=""
        [ "$(id -u)" = 0 ] || as_root=sudo
        echo "Installing:$missing"
        $as_root apt-get update -qq
        # shellcheck disable=SC2086
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends $missing >/dev/null
    fi
fi

python=${QGIS_PYTHON:-/usr/bin/python3}
if ! cmp -s requirements-dev.txt .venv/requirements.txt; then
    "$python" -m venv --system-site-packages .venv
    # QGIS's scipy and GDAL are built against its numpy, so pip must not replace that.
    numpy=$("$python" -c "import numpy; print(numpy.__version__)")
    .venv/bin/python -m pip install --quiet -r requirements-dev.txt "numpy==$numpy"
    cp requirements-dev.txt .venv/requirements.txt
fi
