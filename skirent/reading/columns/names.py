"""What a column's name suggests. Every word that the reader looks for in a header is here."""

import re
from enum import IntEnum
from functools import lru_cache


def _any_of(words: str, whole_names: str = "(?!)") -> re.Pattern[str]:
    """Match one of ``words`` in a name such as ``wait_ms`` or ``WaitTime``, or a whole name."""
    hump, word = r"(?-i:(?<=[a-z])(?=[A-Z]))", "|".join(words.split())
    return re.compile(rf"((?<![a-z])|{hump})({word})s?((?![a-z])|{hump})|^({whole_names})$", re.I)


LENGTH = _any_of(
    "[a-z]*(duration|elapsed|runtime|walltime|dauer)[a-z]* dur[ée]e duraci[oó]n durata took "
    "latency wait idle gap delay rtt uptime time.?to end.?to.?end cold.?start",
    "used|actual|spent",
)
_UNIT = _any_of("[nµum]s (?<=[_(])s sec (milli|micro|nano)?second min minute hour day week")
_VAGUE = _any_of("time value step token length", "second|minute|hour|day|week|min")
_LIMIT = _any_of("[a-z]*limit timeout deadline budget quota allowed allotted")
QUALIFIER = _any_of("max(imum)?(time)? planned estimated? expected requested sla")
_DERIVED = _any_of("per of count num pct percent rate reason type")  # as in day_of_week
_OTHER = _any_of("size bytes distance height width depth mem(ory)? core cpus nodes retries "
                 "attempts status code port comment note remark")  # fmt: skip
IDENTIFIER = _any_of("(?!)", r"(.*[ _])?(id|index|year|timestamp|date)|#|no\.?|.*(?-i:[a-z]I[Dd])"
                     "|(job|user|task|p)id|rank|place")  # fmt: skip
MOMENT = _any_of("ts epoch unix(time)? start(ed)? end(ed)? begin submit created arriv[a-z]+ at "
                 "when date [a-z]*timestamp (start|end|date)time", "time")  # fmt: skip
START = _any_of("(start|beg[aiu]n)[a-z]*")
END = _any_of("end(ed|time)? (finish|stop|complet)[a-z]*")
WEIGHT = _any_of("(?!)", "weights?|prob(abilit(y|ies))?|proportion|p|pmf|mass|counts?|freq(uency)?")


class Rank(IntEnum):
    """How strongly a name says that its column holds durations."""

    SOMETHING_ELSE = 0
    UNKNOWN = 1
    VAGUE = 2
    DURATION = 3


@lru_cache(4096)
def rank_of(name: str) -> Rank:
    """Rank a name.

    >>> [rank_of(name).name for name in ("time_limit", "x", "time", "max_wait", "WaitTime")]
    ['SOMETHING_ELSE', 'UNKNOWN', 'VAGUE', 'VAGUE', 'DURATION']
    """
    if _LIMIT.search(name) or IDENTIFIER.search(name):
        return Rank.SOMETHING_ELSE
    is_moment = MOMENT.search(name) and name.lower() != "time" and not LENGTH.search(name)
    if LENGTH.search(name) or (_UNIT.search(name) and not _VAGUE.fullmatch(name)):
        is_mixed = is_moment or any(words.search(name) for words in (QUALIFIER, _DERIVED, _OTHER))
        return Rank.VAGUE if is_mixed else Rank.DURATION
    if is_moment or QUALIFIER.search(name):
        return Rank.SOMETHING_ELSE
    if _VAGUE.search(name):
        return Rank.VAGUE
    return Rank.SOMETHING_ELSE if _OTHER.search(name) else Rank.UNKNOWN
