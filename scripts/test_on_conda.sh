#!/bin/sh
# Runs pytest on conda-forge's QGIS 3.34 with Python 3.12, the pair that Ubuntu 24.04 ships:
#   sh scripts/test_on_conda.sh [arguments for pytest]
# Needs micromamba. The environment is made in CONDA_DIR, and is kept for the next run.
set -eu
cd "$(dirname "$0")/.."
prefix=${CONDA_DIR:-/var/tmp/fiberplan-conda}
qgis="qgis=3.34.*=py312*"
others="python=3.12 pip pulp scipy shapely"

conda_forge() {
    micromamba "$@" --override-channels --channel conda-forge
}

# One field of the newest build that fits, a value to a line.
field_of() {
    conda_forge search --json "$1" | python3 -c '
import json, sys
value = max(json.load(sys.stdin)["result"]["pkgs"], key=lambda b: b["timestamp"])[sys.argv[1]]
print(*value if isinstance(value, list) else [value], sep="\n")' "$2"
}

# A partial mirror may lack the old builds of three libraries, which QGIS needs for photos and
# passwords. Later builds of qca and qtkeychain serve, and so does the system's exiv2 0.27.
create_from_parts() {
    if ! /sbin/ldconfig -p | grep -q 'libexiv2\.so\.27'; then
        echo "The channel cannot give QGIS 3.34 whole. Install libexiv2-27, and try again." >&2
        exit 1
    fi
    echo "The channel cannot give QGIS 3.34 whole, so it is put together from its parts."
    parts=$(mktemp)
    field_of "$qgis" depends | grep -Ev '^(exiv2|qca|qtkeychain)( |$)' >"$parts"
    # shellcheck disable=SC2086
    conda_forge create --yes --prefix "$prefix" --file "$parts" $others
    # An explicit list is installed without what its packages depend on.
    echo @EXPLICIT >"$parts"
    for package in qca qtkeychain=0.14 "$qgis"; do
        echo "$(field_of "$package" url)#$(field_of "$package" md5)" >>"$parts"
    done
    conda_forge install --yes --prefix "$prefix" --file "$parts"
    rm "$parts"
}

if [ ! -x "$prefix/bin/qgis" ]; then
    # shellcheck disable=SC2086
    conda_forge create --yes --prefix "$prefix" "$qgis" $others || create_from_parts
fi
if ! cmp -s requirements-dev.txt "$prefix/requirements.txt"; then
    # QGIS's GDAL is built against its numpy, so pip must not replace that.
    numpy=$("$prefix/bin/python" -c "import numpy; print(numpy.__version__)")
    "$prefix/bin/python" -m pip install --quiet -r requirements-dev.txt "numpy==$numpy"
    cp requirements-dev.txt "$prefix/requirements.txt"
fi
# The environment turns on PROJ's download of datum grids, and no test is to use the network.
exec micromamba run --prefix "$prefix" \
    env QT_QPA_PLATFORM=offscreen PROJ_NETWORK=OFF python -m pytest "$@"
