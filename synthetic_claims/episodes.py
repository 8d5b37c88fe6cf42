"""Measures that count events: find people with room for each story, until the goals are met."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from synthetic_claims.arrays import Ints, Mask, total_before, total_by
from synthetic_claims.members import deal, ending
from synthetic_claims.people import People
from synthetic_claims.stories import Pin, Story
from synthetic_claims.targets import Target
from synthetic_claims.world import World

MOST_ROUNDS = 25
UNUSUAL_SHARE = 0.006  # of a measure's events, for each unusual story
FEWEST_UNUSUAL = 2


@dataclass
class Goal:
    """How many more events of one outcome each group needs, and what one adds to each measure."""

    left: Ints
    adds: dict[str, tuple[int, int]]


Goals = dict[str, Goal]


@dataclass(frozen=True)
class Episodes:
    """One year of a measure. Day ranges are relative to a story's index date."""

    year: int
    intake: tuple[int, int]
    enrolled: tuple[int, int]  # the days that must be covered
    quiet: tuple[int, int]  # the days that no other story may touch
    hosts: Mask
    usual: list[Story]  # make up the numbers; each counts toward its first outcome
    unusual: list[Story]  # a few of each, wherever the goals have room; `who` replaces `hosts`
    once_a_year: bool = False
    rounds: int = 1  # the events are spread over these, so the sickest can be drawn again


def pass_or_fail(measure: str, target: Target, met: str, missed: str) -> Goals:
    numerators = target.numerators()
    return {
        met: Goal(numerators, {measure: (1, 1)}),
        missed: Goal(target.denominator - numerators, {measure: (0, 1)}),
    }


def per_month(world: World, measure: str, year: int, target: Target, who: Mask) -> Ints:
    """Record the member months of `who`, and return the events that the rate gives each group."""
    world.credit_months(measure, year, who)
    return target.numerators(target.months(world.people, who, year))


def two_steps(targets: dict[str, Target], both: str, first: str, neither: str) -> Goals:
    """Goals for two measures, where whoever meets the second also meets the first."""
    (wide, wide_target), (narrow, narrow_target) = targets.items()
    some = wide_target.numerators()
    few = np.minimum(narrow_target.numerators(), some)
    return {
        both: Goal(few, {wide: (1, 1), narrow: (1, 1)}),
        first: Goal(some - few, {wide: (1, 1), narrow: (0, 1)}),
        neither: Goal(wide_target.denominator - some, {wide: (0, 1), narrow: (0, 1)}),
    }


def tell_episodes(world: World, episodes: Episodes, target: Target, goals: Goals) -> None:
    """Outcomes that `goals` does not name belong to measures that this contract lacks."""
    casting = _Casting(world, episodes, target.groups(world.people), goals)
    outcomes = list(dict.fromkeys(story.outcomes[0] for story in episodes.usual))
    share = UNUSUAL_SHARE * sum(goals[outcome].left.sum() for outcome in outcomes)
    for story in episodes.unusual:
        casting.tell_unusual(story, max(FEWEST_UNUSUAL, round(share * story.weight)))
    for number in range(MOST_ROUNDS):
        for outcome in outcomes:
            casting.tell_usual(outcome, max(episodes.rounds - number, 1))


def _pinned(pin: Pin, people: People, intake: tuple[int, int]) -> Ints:
    edge, days = pin
    if edge in ("first", "last"):
        return np.full(len(people), intake[edge == "last"] + days)
    if edge == "joins":
        return people.start + days
    return (people.end if edge == "leaves" else people.event_day) - days


class _Casting:
    def __init__(self, world: World, episodes: Episodes, groups: Ints, goals: Goals) -> None:
        self.world, self.episodes, self.groups, self.goals = world, episodes, groups, goals
        people, year = world.people, episodes.year
        self.available = people.present(year) | people.present(year - 1)

    def tell_unusual(self, story: Story, count: int) -> None:
        people, rng = self.world.people, self.world.rng
        hosts = story.who(people, self.episodes.year) if story.who else self.episodes.hosts
        if story.pin and story.pin[0] not in ("first", "last"):
            pinned = _pinned(story.pin, people, self.episodes.intake)
            hosts = (
                hosts & (pinned >= self.episodes.intake[0]) & (pinned <= self.episodes.intake[1])
            )
        rows = np.flatnonzero(hosts & self.available)
        rows, index = self._with_room(rng.choice(rows, min(len(rows), 20 * count), False), story)
        place = total_before(self.groups[rows], np.arange(len(rows), dtype=float)) + 1
        fits = np.ones(len(rows), bool)
        for outcome, times in Counter(story.outcomes).items():
            if outcome in self.goals:
                fits &= place * times <= self.goals[outcome].left[self.groups[rows]]
        self._tell(story, rows[fits][:count], index[fits][:count])

    def tell_usual(self, outcome: str, rounds_left: int) -> None:
        wanted = -(-self.goals[outcome].left // rounds_left)
        if wanted.max() <= 0:
            return
        stories = ending(self.episodes.usual, outcome)
        widest = replace(
            stories[0],
            care=tuple(care for story in stories for care in story.care),
            length=max(story.length for story in stories),
        )
        rows = np.flatnonzero(self.episodes.hosts & self.available & (wanted[self.groups] > 0))
        rows, index = self._with_room(rows, widest)
        need = 0.05 + self.world.people.lot[rows] ** 4
        priority = self.world.rng.exponential(1 / need)
        chosen = total_before(self.groups[rows], priority) < wanted[self.groups[rows]]
        rows, index = rows[chosen], index[chosen]
        dealt = deal(self.world, stories, len(rows))
        for number, story in enumerate(stories):
            self._tell(story, rows[dealt == number], index[dealt == number])

    def _with_room(self, rows: Ints, story: Story) -> tuple[Ints, Ints]:
        """Draw an index date for each person, and keep those enrolled and free around it."""
        cast, (before, after) = self.world.people.take(rows), self.episodes.enrolled
        after += story.length
        first = np.maximum(cast.start - before, self.episodes.intake[0])
        last = np.minimum(cast.last_day() - after, self.episodes.intake[1] - story.length)
        if story.pin:
            index = _pinned(story.pin, cast, self.episodes.intake)
            possible = np.ones(len(rows), bool)
        else:
            index = self.world.rng.integers(first, np.maximum(first, last) + 1)
            possible = first <= last
        edge = story.pin[0] if story.pin else None
        possible &= (index <= cast.last_day()) & cast.covered(
            cast.start if edge == "joins" else index + before,
            cast.end if edge == "leaves" else index + after,
        )
        possible &= self.world.diary.free(rows, *self._quiet(story, index))
        return rows[possible], index[possible]

    def _quiet(self, story: Story, index: Ints) -> tuple[Ints, Ints]:
        before, after = self.episodes.quiet
        reaches = [(before, after + story.length), *(care.reach() for care in story.care)]
        return index + min(r[0] for r in reaches), index + max(r[1] for r in reaches)

    def _tell(self, story: Story, rows: Ints, index: Ints) -> None:
        if not len(rows):
            return
        self.world.tell(story, self.episodes.year, rows, index)
        self.world.diary.take(rows, *self._quiet(story, index))
        if self.episodes.once_a_year:
            self.available[rows] = False
        for goal in (self.goals[outcome] for outcome in story.outcomes if outcome in self.goals):
            goal.left = goal.left - total_by(self.groups[rows], len(goal.left))
            for measure, (numerator, denominator) in goal.adds.items():
                self.world.credit(measure, self.episodes.year, rows, numerator, denominator)
