"""Words that several parts of the study share."""

from nenkin.studies.declare import Number, fitted, units
from nenkin.text import Text

CLAIM_AGES = range(65, 71)
PRESENT_VALUE_AGES = range(65, 76)
SURVIVAL_YEARS = 45
DISTRIBUTION_STEPS = 50
PURCHASES = ("husband_annuity", "wife_annuity", "husband_insurance", "wife_insurance")
STATISTICS = {
    "mean": Text("Mean", "平均"),
    "median": Text("Median", "中央値"),
    "sd": Text("Standard deviation", "標準偏差"),
    "skew": Text("Skewness", "歪度"),
    "min": Text("Lowest", "最小値"),
    "max": Text("Highest", "最大値"),
}
CASES = {
    "base": Text("Base case", "基本分析"),
    "deposits": Text("Mostly deposits", "預貯金中心の資産配分"),
    "survivor_reform": Text("Survivor's pension reformed", "遺族年金の制度変更後"),
    "untaxed_increment": Text("Increment on the net pension", "手取り額に増額率を適用"),
    "death_ends_deferral": Text("A death ends deferral", "待機中の死亡で支給開始"),
}
PAYMENTS = {
    "yearly": Text("yearly in advance", "年1回前払い"),
    "statutory": Text("two-monthly in arrears", "隔月後払い"),
}
REFORM = {"current": Text("Current rule", "現行制度"), "reformed": Text("Reformed", "制度変更後")}
SEX_NAMES = {"male": Text("Men", "男性"), "female": Text("Women", "女性")}
SPOUSES = (Text("Husband", "夫"), Text("Wife", "妻"))
FITTED_TO_TABLES = fitted(
    "to tables 9 and 10; the paper does not state it", "論文に記載がないため、表9・表10に合わせて推定"
)
SHARE = Number(units.SHARE, 0, 1)


def paper(en: str, ja: str) -> Text:
    return Text(f"Shibahara and Hibiki (2019), {en}", f"柴原・枇々木（2019）{ja}")


def section(number: str) -> Text:
    return paper(f"section {number}", f"{number}節")


def table(number: int) -> Text:
    return paper(f"table {number}", f"表{number}")


def equation(number: int) -> Text:
    return paper(f"equation {number}", f"({number})式")


def claiming_at(age: int) -> Text:
    return Text(f"Claim at {age}", f"{age}歳開始")


def with_claim_age(what: Text, age: int) -> Text:
    return what + Text(f", claim at {age}", f"（{age}歳開始）")


def annuity_name(claim_age: int) -> Text:
    """The private annuity that goes with a claiming age."""
    years = claim_age - CLAIM_AGES[0]
    return Text(f"{years}-year", f"{years}年満期") if years else Text("For life", "終身年金")
