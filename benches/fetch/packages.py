"""Pinned packages, unpacked into a scratch directory."""

import json
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from functools import cache
from pathlib import Path

SCRATCH = tempfile.TemporaryDirectory()


def run(directory, *command):
    done = subprocess.run(command, cwd=directory, check=True, stdout=subprocess.PIPE, text=True)
    return done.stdout


def new_directory():
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


@cache
def crate(name, version):
    directory = new_directory()
    run(directory, "cargo", "init", "--quiet", "--vcs=none", "--name=fetch")
    run(directory, "cargo", "add", "--quiet", f"{name}@={version}")
    metadata = json.loads(run(directory, "cargo", "metadata", "--quiet", "--format-version=1"))
    manifest = next(p["manifest_path"] for p in metadata["packages"] if p["name"] == name)
    return Path(manifest).parent


@cache
def npm(name, version):
    directory = new_directory()
    archive = run(directory, "npm", "pack", "--silent", f"{name}@{version}").strip()
    with tarfile.open(directory / archive) as tar:
        tar.extractall(directory, filter="data")
    return directory / "package"


@cache
def debian(name, version):
    directory = new_directory()
    run(directory, "apt-get", "download", "-qq", f"{name}={version}")
    run(directory, "dpkg-deb", "--extract", next(directory.glob("*.deb")), "package")
    return directory / "package"


@cache
def pypi(name, version):
    directory = new_directory()
    run(directory, sys.executable, "-m", "pip", "download", "-qq", "--no-deps", "--only-binary=:all:", f"{name}=={version}")
    with zipfile.ZipFile(next(directory.glob("*.whl"))) as wheel:
        wheel.extractall(directory / "package")
    return directory / "package"


def join(directory, *patterns):
    paths = [path for pattern in patterns for path in sorted(directory.glob(pattern))]
    return b"".join(path.read_bytes() for path in paths)
