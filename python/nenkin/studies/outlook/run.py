"""Runs the study."""

from collections.abc import Iterator

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.risk import BLOCK, in_blocks
from nenkin.studies.declare import Progress, Results, TableData
from nenkin.studies.finances.drivers import driver_shares
from nenkin.studies.outlook import official, sheets
from nenkin.studies.outlook.assumptions import OutlookAssumptions
from nenkin.studies.outlook.findings import findings
from nenkin.studies.outlook.outcomes import Outcomes
from nenkin.studies.outlook.projection import projection_tables
from nenkin.studies.outlook.simulation import headline, simulation_tables
from nenkin.text import Text

SOURCE = Text(
    "The 2024 basis: age profiles fitted to the IPSS 2023 projection and the valuation's counts of the insured, and 8 "
    "scalars fitted to the high-growth case. Volatilities are estimated from the outcomes of 2001 to 2023.",
    "2024年基準：年齢別の基礎率は令和5年将来推計人口と財政検証の被保険者数から推定し、8個のスカラーを高成長実現ケースに"
    "合わせています。ボラティリティは2001～2023年の実績から推定しています。",
)


def run(given: OutlookAssumptions, progress: Progress) -> Results:
    progress(0.0, Text("Projecting the four cases", "4ケースの見通しを計算中"))
    basis = given.basis()
    expected = Outcomes.expected(basis)
    tables = official.official_tables() | projection_tables(expected)

    paths = Outcomes.simulated(basis, _reported(given, progress))
    tables |= simulation_tables(expected, paths)

    progress(0.45, Text("Trying the levers", "措置の効果を計算中"))
    shocks = np.concatenate(list(given.shocks(min(given.paths, given.analysis_paths))), axis=-1)
    tables["levers"] = _levers(given, shocks)
    progress(0.65, Text("Sharing out the risk", "リスクの要因を分解中"))
    tables["drivers"] = driver_shares(
        lambda drawn: Outcomes.simulated(basis, in_blocks(drawn)).replacement[-1],
        shocks,
        paths.replacement[-1, : given.analysis_paths],
    )

    return Results(
        tables,
        {"findings": findings(given, expected, paths, tables)},
        official.computed(),
        official.CALIBRATED,
        [SOURCE],
        headline(expected, paths),
    )


def _reported(given: OutlookAssumptions, progress: Progress) -> Iterator[Floats]:
    for done, block in enumerate(given.shocks(given.paths)):
        progress(0.05 + 0.4 * done * BLOCK / given.paths, Text("Simulating", "シミュレーションを実行中"))
        yield block


def _levers(given: OutlookAssumptions, shocks: Floats) -> TableData:
    bases = [given.basis(), *(given.basis(**{name: rise}) for name, (rise, _) in sheets.LEVERS.items())]
    records = [headline(Outcomes.expected(basis), Outcomes.simulated(basis, in_blocks(shocks))) for basis in bases]
    labels = [sheets.AS_ASSUMED, *(label for _, label in sheets.LEVERS.values())]
    note = Text("From {year}, on the first {paths:,} paths.", "{year}年度から実施、先頭の{paths:,}パスによる。")
    return TableData(
        {"lever": labels} | {name: [record[name] for record in records] for name in records[0]},
        note=note.format(year=given.reform_year, paths=shocks.shape[-1]),
    )
