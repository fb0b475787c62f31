"""Each study's default run, made once for all the tests and all the workers that read it."""

import pickle
from dataclasses import replace
from functools import cache

import pytest
from filelock import FileLock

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
        study, kept = studies.find(name), shared_folder / f"{name}.pickle"
        with FileLock(kept.with_suffix(".lock")):
            if not kept.exists():
                kept.write_bytes(pickle.dumps(_picklable(run_study(study, study.assumptions()))))
        return replace(pickle.loads(kept.read_bytes()), study=study)

    return outcome_of


def _picklable(outcome):
    tables = {
        key: replace(data, columns={column: outcome.tables[key][column] for column in data.columns})
        for key, data in outcome.results.tables.items()
    }
    results = replace(outcome.results, tables=tables, calibrated=set(outcome.results.calibrated))
    return replace(outcome, study=None, results=results)
