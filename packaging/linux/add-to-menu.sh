#!/bin/sh
# Adds Palier to this user's menu, and lets a double-click open .palier files. Run it again after moving the folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/palier.xml" "$data/mime/packages/"
cp "$here/palier.svg" "$data/icons/hicolor/scalable/apps/"
{
    grep -v '^Exec=' "$here/palier.desktop"
    printf 'Exec="%s/palier" %%f\n' "$here"
} > "$data/applications/palier.desktop"
if command -v update-mime-database > /dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$data/applications"; fi
echo "Palier is in the menu."
