"""Six models of mortality fitted to the user's deaths and exposure, and tested against what happened."""

from nenkin.studies.declare import Column, Study
from nenkin.studies.mortality.assumptions import SEXES, MortalityAssumptions
from nenkin.studies.mortality.run import run
from nenkin.studies.mortality.sheets import SHEETS
from nenkin.text import Text

STUDY = Study(
    name="mortality",
    title=Text("Mortality forecasts, tested against the past", "死亡率の将来推計とバックテスト"),
    about=(
        Text(
            "Which model of mortality should a valuation rest on, how far out has it been in the past, and does a "
            "plan's own experience differ from the standard table?",
            "年金の評価にどの死亡率モデルを使うべきか、そのモデルは過去にどれだけ外れたか、制度の実績は標準の死亡率と"
            "異なるかを調べます。",
        ),
        Text(
            "Lee-Carter, CBD, age-period-cohort (APC), Renshaw-Haberman, M7 and Plat are fitted by maximum likelihood, "
            "as Villegas, Kaishev and Millossovich define them in the vignette of StMoMo. Period indexes follow a "
            "random walk with drift, and cohort effects an autoregression. Above the last fitted age the logit of q "
            "runs on in a straight line, to close at 120.",
            "Lee-Carter、CBD、年齢・時代・コーホート（APC）、Renshaw-Haberman、M7、Plat の各モデルを、Villegas, "
            "Kaishev, Millossovich による StMoMo の解説の定義に従って最尤法で推定します。時代の指数はドリフト付き"
            "ランダムウォーク、コーホート効果は自己回帰で延長します。推定した最終年齢より上は q のロジットを直線で"
            "延長し、120歳で閉じます。",
        ),
        Text(
            "Give deaths and exposure by single age and year, such as the Japanese Mortality Database's Deaths_1x1.txt "
            "and Exposures_1x1.txt. Without them the models are fitted to the built-in table for Japan, which is "
            "already smoothed, so there is no backtest.",
            "各歳・各年の死亡数とエクスポージャー（日本版死亡データベースの Deaths_1x1.txt と Exposures_1x1.txt など）"
            "を指定してください。指定がなければ組み込みの日本の死亡率に当てはめますが、平滑化済みのためバックテストは"
            "行いません。",
        ),
        Text(
            "A backtest covers one history, and its forecasts overlap, so it is evidence and not proof. No interval "
            "allows for the model itself being wrong.",
            "バックテストは1つの歴史に基づき、予測期間も互いに重なるため、判断材料の1つにとどまります。区間には"
            "モデル自体の誤りは含まれません。",
        ),
    ),
    assumptions=MortalityAssumptions,
    sheets=SHEETS,
    run=run,
    headline=tuple(
        Column(f"{sex}_{key}", label + Text(", ", "・") + who)
        for sex, who in SEXES.items()
        for key, label in (
            ("annuity", Text("Annuity", "年金現価")),
            ("expectancy", Text("Life expectancy", "平均余命")),
        )
    ),
)
