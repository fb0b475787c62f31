"""When should this household claim? Current law, for a real client."""

from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.choice_sheets import CHOICE_SHEETS, HEADLINE
from nenkin.studies.claim_plan.future_sheets import FUTURE_SHEETS
from nenkin.studies.claim_plan.run import run
from nenkin.studies.declare import Study
from nenkin.text import Text

STUDY = Study(
    name="claim-plan",
    title=Text("When should this household claim?", "年金の受給開始年齢の試算"),
    about=(
        Text(
            "At what ages, to the month, should a single person or a couple claim the basic and the earnings-related "
            "pensions? Fill in the household's figures from each ねんきん定期便; the settings below them can stay.",
            "単身の方やご夫婦が、老齢基礎年金と老齢厚生年金をそれぞれ何歳何か月で請求するのがよいかを試算します。"
            "ねんきん定期便を見ながら世帯の欄を入力してください。その下の設定はそのままでも使えます。",
        ),
        Text(
            "Plans are ranked by shortfall risk: the discounted amount by which savings are below zero, averaged over "
            "the years and over simulated lifetimes, returns and medical costs. A tie goes to the higher expected "
            "take-home income. The measure is Shibahara and Hibiki's (2019).",
            "寿命・運用成績・医療費をシミュレーションし、不足リスク（貯蓄残高がマイナスになる額の割引後の平均。"
            "柴原・枇々木（2019）の指標）の小さい順に案を並べます。同順位なら期待手取り額の多い案を選びます。",
        ),
        Text(
            "The law is FY2026's: early and deferred claims, the special pension of the early sixties, the spouse's "
            "addition, cuts for work, the survivor's pension, a death during deferral, income and resident tax, health "
            "and care premiums, and medical co-payments. Tax bands and premiums are taken to keep pace with prices.",
            "制度は2026年度のものです。繰上げ・繰下げ、特別支給の老齢厚生年金、加給年金、在職老齢年金、遺族厚生年金、"
            "繰下げ待機中の死亡、所得税・住民税、国民健康保険・後期高齢者医療・介護保険の保険料、医療費の自己負担を"
            "反映します。税・保険料の基準額は物価に連動するものとします。",
        ),
        Text(
            "Two changes enacted for April 2028 are included: a smaller spouse's addition, and deferral after a "
            "bereavement. Not modelled: other changes after FY2026; 振替加算 and additions for children; disability "
            "pensions; a survivor's pension already in payment; 年金生活者支援給付金; company and private pensions; "
            "nursing-care bills; unemployment benefits; and changing the plan as events unfold.",
            "2028年4月施行の改正のうち、配偶者加給年金の縮小と死別後の繰下げは反映しています。反映していないもの："
            "2027年度以降のその他の改正、振替加算・子の加算、障害年金、受給中の遺族年金、年金生活者支援給付金、"
            "企業年金・個人年金、介護費用、雇用保険の給付との調整、状況に応じた途中での計画変更。",
        ),
    ),
    assumptions=ClaimPlanAssumptions,
    sheets=(*CHOICE_SHEETS, *FUTURE_SHEETS),
    run=run,
    headline=HEADLINE,
)
