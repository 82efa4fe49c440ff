#!/usr/bin/env bash
# Opens a project in a scratch QGIS profile that has this checkout as an enabled plugin.
set -euo pipefail
project=$(realpath "${1:?usage: open_demo.sh PROJECT}")
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
profile=$scratch/profiles/default
mkdir -p "$profile/python/plugins" "$profile/QGIS"
ln -s "$root" "$profile/python/plugins/datum_workbench"
printf '[PythonPlugins]\ndatum_workbench=true\n' | tee "$profile"/QGIS/QGIS{3,4}.ini >/dev/null
# QGIS takes its Python from PATH, and must find the system's.
PATH=/usr/bin:$PATH qgis --nologo --noversioncheck --profiles-path "$scratch" --project "$project"
