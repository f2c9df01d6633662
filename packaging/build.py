"""Build Palier for the system that this runs on, check the build, and pack it in dist/."""

import platform
import shutil
import subprocess
import sys

from contents import PROGRAMS, VERSION
from licences import write_licences
from tree import ROOT

DIST, HERE = ROOT / "dist", ROOT / "packaging"
MOST_LINUX_MB = 90


def main() -> int:
    shutil.rmtree(DIST, ignore_errors=True)
    freeze = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level", "WARN"]
    subprocess.check_call([*freeze, HERE / "palier.spec"], cwd=ROOT)
    folder = programs = DIST / "Palier"
    if sys.platform == "darwin":
        shutil.rmtree(folder)
        folder.mkdir()
        programs = (DIST / "Palier.app").rename(folder / "Palier.app") / "Contents" / "MacOS"
    if sys.platform == "linux":
        shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
        shutil.copy(ROOT / "resources" / "icons" / "palier.svg", folder)
        # A USB stick's file system has no links, and the libraries are found without these.
        for link in [path for path in folder.rglob("*") if path.is_symlink()]:
            link.unlink()
    write_licences(folder / "licences", folder)
    console = next(name for name, has_console in PROGRAMS.items() if has_console)
    subprocess.check_call([programs / console, "self-check"])
    name = f"Palier-{VERSION}-{platform.system().replace('Darwin', 'macOS')}-{platform.machine()}".lower()
    packed = DIST / shutil.make_archive(str(DIST / name), "zip" if sys.platform == "win32" else "xztar", DIST, "Palier")
    megabytes = packed.stat().st_size / 1e6
    print(f"{packed.name}: {megabytes:.1f} MB")
    return int(sys.platform == "linux" and megabytes > MOST_LINUX_MB)


if __name__ == "__main__":
    sys.exit(main())
