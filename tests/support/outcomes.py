"""Each study's default run, made once for all the tests and all the workers that read it."""

import pickle
from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest
from filelock import FileLock, Timeout

from nenkin import studies
from nenkin.studies.outcome import run_study


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory, worker_id):
    """One folder for the whole test run."""
    own = tmp_path_factory.getbasetemp()
    return own if worker_id == "master" else own.parent


@pytest.fixture(scope="session")
def default_outcome(shared_folder):
    @cache
    def outcome_of(name):
        # While another worker runs this study, there is time to run the others.
        for other in studies.NAMES:
            with suppress(Timeout):
                _kept(shared_folder, name, timeout=0)
                break
            with suppress(Timeout):
                _kept(shared_folder, other, timeout=0)
        return replace(pickle.loads(_kept(shared_folder, name).read_bytes()), study=studies.find(name))

    return outcome_of


def _kept(folder, name, timeout=-1):
    study, path = studies.find(name), folder / f"{name}.pickle"
    with FileLock(path.with_suffix(".lock"), timeout):
        if not path.exists():
            path.write_bytes(pickle.dumps(_picklable(run_study(study, study.assumptions()))))
    return path


def _picklable(outcome):
    tables = {
        key: replace(data, columns={column: outcome.tables[key][column] for column in data.columns})
        for key, data in outcome.results.tables.items()
    }
    results = replace(outcome.results, tables=tables, calibrated=set(outcome.results.calibrated))
    return replace(outcome, study=None, results=results)
