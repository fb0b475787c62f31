import json
from importlib.resources import files

import numpy as np

from nenkin.studies.printed_values import leaves


def assert_is_shipped(fit):
    """Scalars come from an optimiser, whose last steps differ from one processor to another."""
    shipped = dict(leaves(json.loads((files("nenkin") / fit.file).read_text(encoding="utf-8"))))
    made = dict(leaves(fit.parameters))
    assert made.keys() == shipped.keys()
    for path, value in made.items():
        np.testing.assert_allclose(value, shipped[path], atol=5e-3 if "scalars" in path else 5e-5, err_msg=str(path))
