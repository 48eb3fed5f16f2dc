import math
from types import SimpleNamespace

import pytest

from fiberplan.core.base.control import Limits, Request, Watch
from fiberplan.core.base.errors import CancelledError


def asking(request):
    return Watch(60, SimpleNamespace(request=lambda: request))


def test_overtime_outlasts_a_stop_but_not_a_cancel():
    assert asking(Request.KEEP_BEST).part(60).expired()
    assert not asking(Request.KEEP_BEST).overtime(60).expired()
    assert not Watch(0).overtime(60).expired()
    with pytest.raises(CancelledError):
        asking(Request.CANCEL).overtime(60).expired()


def test_stopping_a_part_leaves_the_whole_running():
    whole = Watch(60)
    part = whole.part()
    part.stop()
    assert (part.expired(), whole.expired()) == (True, False)


def test_time_that_ends_a_part_is_noted_on_the_whole_but_a_stop_is_not():
    whole = Watch(60)
    stopped = whole.part()
    stopped.stop()
    whole.part(0).check_cancel()
    assert stopped.expired() and not whole.is_cut_short
    assert whole.share(0).expired() and whole.is_cut_short


def test_with_an_effort_only_the_whole_time_counts():
    whole = Watch.of(Limits(60, seed=7, effort=3))
    part = whole.share(0)
    assert (part.seed, list(part.steps()), len(list(part.steps(each=4)))) == (7, [0, 1, 2], 12)
    assert list(part.countdown(4)) == [1, 0.75, 0.5, 0.25]
    assert part.has_time_for(1e6) and not whole.overtime(0).expired()
    assert not whole.is_cut_short
    late = Watch.of(Limits(0, effort=3))
    assert list(late.part().steps()) == [] and late.is_cut_short


def test_a_countdown_that_would_outlast_its_time_hurries_and_says_so():
    watch = Watch(0.05)
    shares = list(watch.countdown(math.inf))
    assert shares == sorted(shares, reverse=True) and watch.is_cut_short
