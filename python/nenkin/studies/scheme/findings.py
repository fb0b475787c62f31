"""The results in a few sentences."""

import math
from collections.abc import Mapping
from typing import Any

from nenkin.studies.declare import TableData
from nenkin.studies.finances.drivers import DRIVERS
from nenkin.studies.scheme.readings import PAPER_ROW, STATUTE_ROW
from nenkin.text import Text, listed

_METHODS = {
    "paper": Text(
        "These results follow the paper's equations, not the Act. Its equation 9 spares future service from the slide, "
        "so each shock needs a deeper cut, and later earnings-related pensions are higher than the rate shown implies.",
        "以上は法律ではなく論文の式による結果です。論文の(9)式では将来の加入期間に調整が及ばないため、同じ変動に対して"
        "より深い調整が必要になり、後の世代の報酬比例部分は表示の所得代替率が示す水準を上回ります。",
    ),
    "statute": Text(
        "These results follow the statute's method, not the paper's equations.",
        "以上は論文の式ではなく、法律どおりの方式による結果です。",
    ),
}


def findings(method: str, computed: Mapping[str, float], tables: Mapping[str, TableData]) -> list[Text]:
    def column(table: str, key: str) -> list[Any]:
        return list(tables[table].columns.get(key, ()))

    end = computed["scheme.official.end_year"]
    ending = (
        Text("the slide ends in {end:.0f}", "マクロ経済スライドは{end:.0f}年度に終了し").format(end=end)
        if math.isfinite(end)
        else Text("the slide never restores balance", "マクロ経済スライドを続けても財政は均衡せず")
    )
    sentences = [
        Text(
            "If every assumption comes true, {ending} and the replacement rate reaches {rate:.1%}.",
            "前提どおりに推移した場合、{ending}、最終的な所得代替率は{rate:.1%}となります。",
        ).format(ending=ending, rate=computed["scheme.official.replacement"]),
        Text(
            "Across the paths the final rate averages {mean:.1%}, and nine in ten lie between {p5:.1%} and {p95:.1%}. "
            "It ends below 50% on {lt50:.0%} of them. With a rolling horizon the mean is {rolling:.1%}.",
            "シミュレーションでは最終水準の平均は{mean:.1%}で、9割のパスが{p5:.1%}～{p95:.1%}に収まります。"
            "50%を下回る確率は{lt50:.0%}です。ロールオーバーありの場合の平均は{rolling:.1%}です。",
        ).format(
            rolling=computed["scheme.rolling.replacement.2050.mean"],
            **{name: computed[f"scheme.fixed.replacement.2050.{name}"] for name in ("mean", "p5", "p95", "lt50")},
        ),
    ]
    statute, paper = (column("readings", "final_mean")[row] for row in (STATUTE_ROW, PAPER_ROW))
    statute_sd, paper_sd = (column("readings", "final_sd")[row] for row in (STATUTE_ROW, PAPER_ROW))
    sentences.append(
        _METHODS[method]
        + Text(
            " On the paths of the readings, the paper's equations give a mean of {paper:.1%} and a standard deviation "
            "of {paper_sd:.1%}, and the statute {statute:.1%} and {statute_sd:.1%}.",
            "解釈の比較に用いたパスでは、論文の式で平均{paper:.1%}、標準偏差{paper_sd:.1%}、法律どおりの方式で"
            "平均{statute:.1%}、標準偏差{statute_sd:.1%}です。",
        ).format(paper=paper, paper_sd=paper_sd, statute=statute, statute_sd=statute_sd)
    )
    if (unfinished := computed["scheme.fixed.end_year.never"]) >= 0.01:
        sentences.append(
            Text(
                "On {share:.0%} of paths the slide is still going in 2050, so their final rate is lower than shown.",
                "{share:.0%}のパスでは2050年度にも調整が続いており、その最終水準は表示より低くなります。",
            ).format(share=unfinished)
        )
    reserves = zip(column("projection", "year"), column("projection", "reserve"), strict=True)
    if exhausted := next((year for year, reserve in reserves if reserve < 0), None):
        sentences.append(
            Text(
                "Even if every assumption comes true, the reserve runs out in {year}. The model then borrows at the "
                "assumed return.",
                "前提どおりに推移しても積立金は{year}年度に枯渇します。以後は運用利回りと同率で借り入れる計算です。",
            ).format(year=exhausted)
        )
    share, driver = max(zip(column("drivers", "share"), DRIVERS, strict=False), key=lambda pair: pair[0])
    # Above 1, the drivers interact too much for a share to mean anything.
    if share <= 1 + 1e-9:
        largest = Text(
            "{driver} is the largest risk: it gives {share:.0%} of the variance.",
            "最大のリスク要因は{driver}で、分散の{share:.0%}を占めます。",
        )
        sentences.append(largest.format(driver=driver, share=share))
    needs = zip(*(column("later_remedies", key) for key in ("remedy", "median", "unit")), strict=True)
    rises = [
        Text("the {name} by {size:.2f} {unit}", "{name}なら{size:.2f}{unit}").format(
            name=Text(name.en.lower(), name.ja), size=size, unit=unit
        )
        for name, size, unit in needs
        if math.isfinite(size)
    ]
    if rises:
        later = Text(
            "At the start of {year}, a valuation foresees a rate below {target:.1%} on {share:.0%} of paths. On the "
            "median one of them, any one of these rises restores it: {rises}.",
            "{year}年度初の検証で{target:.1%}を下回る見通しとなるパスは{share:.0%}です。"
            "これを回復するための引上げ幅の中央値は、{rises}です。",
        )
        sentences.append(
            later.format(rises=listed(rises), **{key: column("trouble", key)[0] for key in ("year", "target", "share")})
        )
    return sentences
