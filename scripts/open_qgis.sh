#!/bin/sh
# Opens QGIS with this checkout as its plugin, in a profile of its own under build/.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
profile="$root/build/qgis/profiles/default"
mkdir -p "$profile/python/plugins/fiberplan" "$profile/QGIS"
for part in __init__.py plugin.py metadata.txt core gis ui resources docs; do
    ln -sfn "$root/$part" "$profile/python/plugins/fiberplan/$part"
done
[ -f "$profile/QGIS/QGIS3.ini" ] || printf '[PythonPlugins]\nfiberplan=true\n' >"$profile/QGIS/QGIS3.ini"
PYTHONPATH=$("$root/.venv/bin/python" -c "import site; print(site.getsitepackages()[0])")
export PYTHONPATH
exec qgis --profiles-path "$root/build/qgis" --noversioncheck "$@"
