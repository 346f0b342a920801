"""The layer, tables and words of a ranking."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...core.language import marked, tr
from ...core.ranking.problem import Leeway, Method, Ranking, RankingProblem
from ...core.wording import amount, counted, figures, listing, per_cent
from ...study.run import Run
from ...study.table import Table
from ..layers.output import Output, extended_fields
from ..look import ranks
from ..outcome import Listing, Outcome, Summary

_METHODS = marked("the weighted sum"), marked("PROMETHEE II"), marked("ELECTRE III")
_FIRM = 0.75  # of the first places; a winner with fewer is in doubt
_FEW_TRIALS = 200
_MOST_SHOWN, _MOST_LISTED = 10, 100  # sites at the head of the report, and further down


def ranking_outcome(
    run: Run, sites: Table, problem: RankingProblem, ranking: Ranking, kept: int, name_field: str
) -> Outcome:
    """The layer holds the sites up to the rank `kept`, in the order of the input."""
    order, names = np.argsort(ranking.rank, kind="stable"), sites.labels(range(len(sites)))
    winners, method = np.flatnonzero(ranking.rank == 1), tr(_METHODS[problem.method])
    among, who = counted(len(sites), "site"), listing(names[site] for site in winners)
    if len(winners) == 1:
        decision = tr("{} ranks first of {} by {}.", who, among, method)
    else:
        decision = tr("{} tie for the first rank of {} by {}.", who, among, method)
    run.finding(decision)
    _describe_firmness(run, names, problem, ranking)
    _describe_leeway(run, names, problem, ranking)
    layer = _layer(run, sites, ranking, kept, name_field)
    if len(layer.features) < len(sites):
        run.finding(tr("The layer keeps the best {} of {}.", amount(len(layer.features)), among))
    run.assume(
        tr(
            "The ranking rests on the criteria, weights and thresholds that were given. Adding or "
            "removing a candidate can change the order of the others."
        )
    )
    share = 100 * float(ranking.first[winners].sum()) if ranking.trials else None
    key = [(names[winners[0]], tr("Ranks first"))] * (len(winners) == 1)
    if share is not None:
        key.append((ranks.chance(share / 100), tr("First when the weights shift")))
    return Outcome(
        [layer],
        {"FIRST_PCT": share},
        ranks.charts(names, problem.criteria, ranking),
        summary=[_leaders(names, ranking, order[:_MOST_SHOWN])],
        details=[_criteria(names, problem, ranking), _values(names, problem, ranking, order)],
        decision=decision,
        figures=[*key, (amount(len(sites)), tr("Sites compared"))],
    )


def _layer(run: Run, sites: Table, ranking: Ranking, kept: int, name_field: str) -> Output:
    added = {
        "score": ranking.score,
        "rank": ranking.rank,
        "first_pct": 100 * ranking.first,
        "best_rank": ranking.best,
        "worst_rank": ranking.worst,
    }
    if ranking.distilled is not None:
        added.update(rank_down=ranking.distilled[0], rank_up=ranking.distilled[1])
    source = sites.source
    fields = extended_fields(run, source, [(own, int if "rank" in own else float) for own in added])
    layer = Output("OUTPUT", fields, source.geometry_type, source.crs)
    for row in np.flatnonzero(ranking.rank <= kept):
        feature = sites.features[row]
        layer.add(
            feature.geometry(), [*feature.attributes(), *(own[row] for own in added.values())]
        )
    named = fields.at(source.index(name_field)).name() if name_field else ""
    layer.style = partial(ranks.style_ranked, name_field=named)
    return layer


def _describe_firmness(
    run: Run, names: tuple[str, ...], problem: RankingProblem, ranking: Ranking
) -> None:
    winner, first = int(ranking.rank.argmin()), ranking.first
    if ranking.distilled is not None:
        top, bottom = ranking.distilled - ranking.distilled[:, [winner]]
        if unsettled := listing(names[site] for site in np.flatnonzero(top * bottom < 0)):
            text = tr(
                "ELECTRE III finds {} neither better nor worse than {}: its two orders disagree, "
                "and the rank takes their mean.",
                names[winner],
                unsettled,
            )
            run.quality(text, doubt=True)
    if ranking.trials < _FEW_TRIALS:
        text = tr(
            "There was time for only {}. Raise the time limit.", counted(ranking.trials, "trial")
        )
        run.quality(text, doubt=True)
    if not ranking.trials:
        return
    text = tr(
        "In {}, each weight was shifted at random by up to {} of itself. The first places went to "
        "{}.",
        counted(ranking.trials, "trial"),
        per_cent(100 * problem.shift),
        listing(
            f"{names[site]} ({ranks.chance(first[site])})"
            for site in np.argsort(-first, kind="stable")
            if first[site]
        ),
    )
    run.quality(text)
    if first[winner] < _FIRM and (ranking.rank == 1).sum() == 1:
        text = tr("The lead of {} is not firm: it depends on the exact weights.", names[winner])
        run.quality(text, doubt=True)


def _describe_leeway(
    run: Run, names: tuple[str, ...], problem: RankingProblem, ranking: Ranking
) -> None:
    criteria, winner = problem.criteria, names[int(ranking.rank.argmin())]
    changes = [
        (abs(own.weight - weight), name, weight, own.weight, own.rival)
        for name, weight, both in zip(criteria.names, criteria.weight, ranking.leeway)
        for own in both
        if own.rival is not None
    ]
    if changes:
        _, name, weight, limit, rival = min(changes)
        text = tr(
            "The least change of one weight that puts another site first is that of “{}”, from {} "
            "to {}. Then {} wins.",
            name,
            per_cent(100 * weight),
            per_cent(100 * limit),
            names[rival],
        )
        run.quality(text)
    elif ranking.leeway:
        run.quality(tr("{} stays first however far any one weight is moved.", winner))
    elif len(criteria.names) > 1 and (ranking.rank == 1).sum() == 1:
        text = tr("There was no time to find how far each weight can move. Raise the time limit.")
        run.quality(text, doubt=True)


def _leaders(names: tuple[str, ...], ranking: Ranking, sites: np.ndarray) -> Summary:
    rows = [
        (
            names[site],
            amount(ranking.rank[site]),
            figures(ranking.score[site], ".3f"),
            ranks.chance(ranking.first[site]) if ranking.trials else None,
            "–".join(dict.fromkeys(map(amount, (ranking.best[site], ranking.worst[site])))),
        )
        for site in sites
    ]
    headings = tr("Site"), tr("Rank"), tr("Score"), tr("Comes first"), tr("Ranks in the trials")
    return Summary(tr("The best sites"), headings, rows, summed=False)


def _criteria(names: tuple[str, ...], problem: RankingProblem, ranking: Ranking) -> Listing:
    def change(own: Leeway) -> str | None:
        return None if own.rival is None else f"{per_cent(100 * own.weight)}: {names[own.rival]}"

    criteria, rows = problem.criteria, []
    used = {Method.WEIGHTED_SUM: 0, Method.PROMETHEE: 2, Method.ELECTRE: 3}[problem.method]
    thresholds = (criteria.indifference, criteria.preference, criteria.veto)[:used]
    for index, name in enumerate(criteria.names):
        aim = tr("More") if criteria.more_is_better[index] else tr("Less")
        limits = [amount(own[index]) if 0 < own[index] < np.inf else None for own in thresholds]
        changes = map(change, ranking.leeway[index]) if ranking.leeway else (None, None)
        rows.append([name, aim, per_cent(100 * criteria.weight[index]), *limits, *changes])
    headings = [tr("Criterion"), tr("Better"), tr("Weight")]
    headings += (tr("Indifference"), tr("Preference"), tr("Veto"))[:used]
    return Listing(tr("Criteria"), [*headings, tr("Winner below"), tr("Winner above")], rows)


def _values(
    names: tuple[str, ...], problem: RankingProblem, ranking: Ranking, order: np.ndarray
) -> Listing:
    rows = [
        [names[site], int(ranking.rank[site]), *map(float, problem.values[site])]
        for site in order[:_MOST_LISTED]
    ]
    title = tr("The values of the best {}", counted(len(rows), "site"))
    title = title if len(rows) < len(order) else tr("The sites' values")
    return Listing(title, [tr("Site"), tr("Rank"), *problem.criteria.names], rows)
