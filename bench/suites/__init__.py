"""The suites, in the order in which they run: later ones share the solves of the first."""

from . import (
    cold,
    endurance,
    growth,
    loops,
    methods,
    numbers,
    points,
    posed,
    problems,
    ranges,
    relink,
    rules,
    sevenths,
    shapes,
    small,
    tenfold,
    threads,
    undisturbing,
    warm,
)

SUITES = {
    suite.name: suite
    for suite in (
        posed.FIELD_SUITE,
        posed.AWKWARD_SUITE,
        loops.SUITE,
        growth.SUITE,
        cold.SUITE,
        methods.SUITE,
        sevenths.SUITE,
        shapes.SUITE,
        small.SUITE,
        warm.SUITE,
        relink.SUITE,
        undisturbing.SUITE,
        ranges.SUITE,
        threads.SUITE,
        endurance.SUITE,
        rules.SUITE,
        problems.ASSIGNMENT,
        problems.MAX_FLOW,
        numbers.SUITE,
        points.SUITE,
        points.GROWTH,
        tenfold.SUITE,
    )
}
