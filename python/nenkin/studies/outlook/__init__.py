"""The 2024 valuation of Japan's public pension, with probabilities."""

from nenkin.studies.declare import Study
from nenkin.studies.outlook.assumptions import OutlookAssumptions
from nenkin.studies.outlook.official import PRINTED
from nenkin.studies.outlook.run import run
from nenkin.studies.outlook.sheets import HEADLINE, SHEETS
from nenkin.text import Text

STUDY = Study(
    name="outlook",
    title=Text("The 2024 valuation, with probabilities", "2024年財政検証の確率的な見通し"),
    about=(
        Text(
            "The 2024 valuation (財政検証) gives four scenarios, but no odds. Around any one of them, how widely could "
            "the replacement rate vary, how likely is it to fall below 50%, and what would each lever do?",
            "2024年の財政検証は4つのケースを示していますが、確率は示していません。各ケースの周りで所得代替率がどの程度"
            "ばらつくか、50%を下回る確率はどの程度か、各措置にどの程度の効果があるかを調べます。",
        ),
        Text(
            "A cohort model by single age and sex projects the National Pension and the unified Employees' Pension to "
            "2120, with carry-over and the wage rule of 2021. The basic slide ends when the National Pension balances, "
            "and the earnings-related one when the Employees' Pension does, allowing for the basic slide.",
            "性・年齢各歳別のコーホートモデルで、国民年金と一元化後の厚生年金を2120年度まで推計します（キャリーオーバーと"
            "2021年度からの賃金スライドの徹底を含む）。基礎年金の調整は国民年金の財政が均衡した年度に、報酬比例の調整は"
            "それを前提に厚生年金の財政が均衡した年度に終了します。",
        ),
        Text(
            "As in Kitamura and Nakashima's 2004年厚生年金改革案のリスク分析, prices, real wages, fertility, mortality "
            "and returns vary at random. Every year, each path is valued from where it stands, on the case's own "
            "assumptions for the future.",
            "北村・中嶋「2004年厚生年金改革案のリスク分析」と同様に、物価、実質賃金、出生率、死亡率、運用利回りを"
            "確率変動させます。各パスで毎年度、それまでの実績とケースの将来前提により財政均衡を判定します。",
        ),
        Text(
            "This is not the ministry's model. The law and data are those of July 2024, without the Act of 2025 or "
            "later outcomes. The slide is not stopped at 50% or restarted once it has ended. If the National "
            "Pension's reserve runs out first, the basic pension turns pay-as-you-go. "
            "Survivors' and disability pensions are simplified.",
            "厚生労働省のモデルではありません。制度とデータは2024年7月時点のもので、2025年の改正法とその後の実績は"
            "含みません。50%での調整停止や終了後の調整再開は行わず、"
            "調整終了前に国民年金の積立金が枯渇した場合は完全な賦課方式に移行するものとします。"
            "遺族年金と障害年金は簡略化しています。",
        ),
    ),
    assumptions=OutlookAssumptions,
    sheets=SHEETS,
    run=run,
    headline=HEADLINE,
    printed=PRINTED,
    comparison_note=Text(
        "These are the four official cases with no shocks, whatever the assumptions. The basis was fitted to the "
        "high-growth case, and fixed before the others were run. In the two weaker cases the model is kinder to the "
        "National Pension than the valuation is.",
        "前提の設定にかかわらず、公表の4ケースを決定論で計算した値です。基礎率は高成長実現ケースに合わせ、他のケースを"
        "計算する前に固定しました。低成長の2ケースでは、本モデルの国民年金財政は財政検証より楽観的です。",
    ),
)
