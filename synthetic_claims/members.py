"""Measures that count members: choose who meets them, then give each person a story to match."""

from dataclasses import dataclass

import numpy as np

from synthetic_claims.arrays import Ints, Mask, draw, total_before, total_by
from synthetic_claims.dates import day, year_end
from synthetic_claims.stories import MET, MISSED, Story
from synthetic_claims.targets import Target
from synthetic_claims.world import World


@dataclass(frozen=True)
class Roll:
    """One year's members of a measure."""

    counted: Mask  # the denominator
    nearby: Mask  # get the same care, so that a rule which wrongly lets them in is noticed
    excused: Mask | None = None  # leave the denominator if they miss the numerator


def choose(world: World, target: Target, roll: Roll, already: Mask | None = None) -> Mask:
    """Who meets the measure: in the denominator the target's exact share, outside it by chance."""
    size, groups = len(target.rate), target.groups(world.people)
    already = np.zeros(len(groups), bool) if already is None else already
    wanted = target.numerators(total_by(groups[roll.counted], size))
    wanted -= total_by(groups[roll.counted & already], size)
    luck = world.rng.random(len(groups))
    met = already | (roll.nearby & (luck < target.rate[groups]))
    rows = np.flatnonzero(roll.counted & ~already)
    met[rows] = total_before(groups[rows], luck[rows]) < wanted[groups[rows]]
    return met


def deal(world: World, stories: list[Story], size: int) -> Ints:
    """A story for each of `size` people, by weight, and every story at least twice."""
    dealt = draw(world.rng, [story.weight for story in stories], size)
    sure = min(size, 2 * len(stories))
    dealt[:sure] = np.arange(sure) % len(stories)
    return world.rng.permutation(dealt)


def tell_each(
    world: World,
    stories: list[Story],
    year: int,
    who: Mask,
    counted: Mask,
    earliest: Ints | int = 0,
) -> Ints:
    """Tell everyone in `who` one of the stories, the first if theirs does not suit them.

    The index date is a day of the year on which they were a member. Returns the number of each
    person's story, or -1.
    """
    people, told = world.people, np.full(len(world.people), -1)
    first = np.maximum(np.maximum(people.start, day(year)), earliest)
    last = np.minimum(people.last_day(), year_end(year))
    for counts in (True, False):
        rows = np.flatnonzero(who & (counted == counts))
        told[rows] = _suitable(world, stories, year, rows)
        for number in np.unique(told[rows]):
            story, cast = stories[number], rows[told[rows] == number]
            latest = np.maximum(first[cast], last[cast] - story.length)
            index = world.rng.integers(first[cast], latest + 1)
            world.tell(story, year, cast, np.minimum(index, year_end(year) - story.length), counts)
    return told


def _suitable(world: World, stories: list[Story], year: int, rows: Ints) -> Ints:
    dealt = deal(world, stories, len(rows))
    for number, story in enumerate(stories):
        if story.who:
            theirs = np.flatnonzero(dealt == number)
            dealt[theirs[~story.who(world.people.take(rows[theirs]), year)]] = 0
    return dealt


def having(outcome: str, stories: list[Story], told: Ints) -> Mask:
    """Those whose story, as numbered by `tell_each`, has the outcome."""
    return np.array([*(outcome in story.outcomes for story in stories), False])[told]


def ending(stories: list[Story], outcome: str) -> list[Story]:
    return [story for story in stories if story.outcomes[:1] == (outcome,)]


def tell_members(
    world: World,
    measure: str,
    year: int,
    target: Target,
    roll: Roll,
    stories: list[Story],
    *,
    met_until: Ints | None = None,
    earliest: Ints | int = 0,
) -> None:
    """Tell and record one year of a measure.

    `met_until` holds the last year that each person's earlier screenings cover, and is updated.
    """
    already = np.zeros(len(world.people), bool) if met_until is None else met_until >= year
    met = choose(world, target, roll, already)
    untold = (roll.counted | roll.nearby) & ~already
    passing = ending(stories, MET)
    told = tell_each(world, passing, year, untold & met, roll.counted, earliest)
    tell_each(world, ending(stories, MISSED), year, untold & ~met, roll.counted, earliest)
    if met_until is not None:
        lasts_until = np.array([*(year + story.lasts for story in passing), 0])[told]
        np.maximum(met_until, lasts_until, out=met_until)
    credit(world, measure, year, roll, met)


def credit(world: World, measure: str, year: int, roll: Roll, met: Mask) -> None:
    counted = roll.counted if roll.excused is None else roll.counted & (met | ~roll.excused)
    world.credit(measure, year, np.flatnonzero(counted), met[counted])
