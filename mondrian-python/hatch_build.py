"""Gives the package the jar and the version of the checkout that it is built in."""

import os
import shutil
import subprocess
from email.parser import HeaderParser
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent

# Only a source distribution has this. It has the jar too, and no checkout around it.
METADATA = HERE / "PKG-INFO"


class VersionHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        if METADATA.exists():
            metadata["version"] = HeaderParser().parsestr(METADATA.read_text("utf-8"))["Version"]
        else:
            version = ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version", "")
            metadata["version"] = version.replace("-SNAPSHOT", ".dev0")


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not METADATA.exists():
            # The launcher builds the jar if it is missing or stale.
            launcher = CHECKOUT / ("mondrian.cmd" if os.name == "nt" else "mondrian")
            subprocess.run([launcher, "--version"], check=True)
            jar = CHECKOUT / "mondrian-cli" / "target" / "mondrian.jar"
            shutil.copy(jar, HERE / "src" / "mondrian_forest")
