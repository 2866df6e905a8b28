"""The contracts of the input datasets. Each scheme has a module here, and is found by that."""

import importlib
import pkgutil

from semsettle.contracts import Dataset

DATASETS: dict[str, Dataset] = {
    dataset.name: dataset
    for module in sorted(pkgutil.iter_modules(__path__), key=lambda found: (found.name != "common", found.name))
    for dataset in vars(importlib.import_module(f"{__name__}.{module.name}")).values()
    if isinstance(dataset, Dataset)
}
