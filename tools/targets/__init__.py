"""How near each study is meant to come to published figures: a module for each study that has any."""

import importlib

from nenkin import studies
from tools.targets.aims import ChartTarget, Target

TARGETS: dict[str, tuple[Target | ChartTarget, ...]] = {
    name: importlib.import_module(f"{__name__}.{name.replace('-', '_')}").TARGETS
    for name in studies.NAMES
    if studies.find(name).printed
}
