from types import SimpleNamespace

import pytest

from fiberplan.core.base.control import Request, Watch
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
