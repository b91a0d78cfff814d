#!/bin/sh
# Copies Petals into ~/.local, or into the folder given, with its menu entry, manual pages and completions.
# Petals also runs without this, as bin/petals.
set -eu
mkdir -p "${1:-$HOME/.local}"
prefix=$(cd "${1:-$HOME/.local}" && pwd)
cd "$(dirname "$0")"
cp -Rf bin share "$prefix"

# A desktop may not have ~/.local/bin on its path.
entry=share/applications/petals.desktop
{
    grep -v '^Exec=' "$entry"
    printf 'Exec="%s/bin/petals" %%f\n' "$prefix"
} >"$prefix/$entry"
if command -v update-mime-database >/dev/null; then
    update-mime-database "$prefix/share/mime"
fi
if command -v update-desktop-database >/dev/null; then
    update-desktop-database "$prefix/share/applications"
fi
echo "Installed $prefix/bin/petals."
