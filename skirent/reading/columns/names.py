"""What a column's name suggests. Every word that the reader looks for in a header is here."""

import re
from enum import IntEnum


def _any_of(words: str, whole_names: str = "(?!)") -> re.Pattern[str]:
    """Match one of ``words`` in a name such as ``wait_ms`` or ``WaitTime``, or a whole name."""
    hump, word = r"(?-i:(?<=[a-z])(?=[A-Z]))", "|".join(words.split())
    return re.compile(rf"((?<![a-z])|{hump})({word})s?((?![a-z])|{hump})|^({whole_names})$", re.I)


LENGTH = _any_of(
    "[a-z]*(duration|elapsed|runtime|walltime|dauer)[a-z]* dur[ée]e duraci[oó]n durata took "
    "latency wait idle gap delay rtt uptime time.?to end.?to.?end cold.?start",
    "used|actual|spent",
)
_UNIT = _any_of("[nµum]s (?<=[_(])s sec (milli|micro|nano)?second min minute hour day week length")
_VAGUE = _any_of("time value step token", "second|minute|hour|day|week|min")
_LIMIT = _any_of("[a-z]*limit timeout deadline budget quota sla ttl allowed allotted requested")
_QUALIFIER = _any_of("max(imum)?(time)? planned estimated? expected")
_OTHER = _any_of("size bytes distance height width depth mem(ory)? core cpus nodes retries "
                 "attempts status code port comment note remark")  # fmt: skip
IDENTIFIER = _any_of("(?!)", r"(.*[ _])?(id|index|year|timestamp|date)|#|no\.?|.*(?-i:[a-z]I[Dd])"
                     "|(job|user|task|p)id")  # fmt: skip
MOMENT = _any_of("ts epoch unix(time)? start(ed)? end(ed)? begin submit created arriv[a-z]+ at "
                 "when date [a-z]*timestamp (start|end|date)time", "time")  # fmt: skip
WEIGHT = re.compile(r"^(weights?|prob(abilit(y|ies))?|p|pmf|mass|counts?|freq(uency)?)$", re.I)
CURVE = _any_of("surv[a-z]* km kaplan sf [ce]?cdf cum(sum|ul[a-z]*)? at.?risk retention", r"s\(t\)")
RUNNING = _any_of("censor[a-z]* running ongoing active")
ENDED = _any_of("finished ended done completed? observed uncensored event returned reused closed "
                "resolved dead died death churn(ed)? discharged")  # fmt: skip
OUTCOME = _any_of("succe[a-z]+ ok passed fail[a-z]* error")
SOURCE = _any_of("(job|user|p)?id host user client customer session server node device sensor key")
MEASURE = _any_of("metric measure(ment)? variable unit", "stat|statistic|counter|series")


class Rank(IntEnum):
    """How strongly a name says that its column holds durations."""

    SOMETHING_ELSE = 0
    UNKNOWN = 1
    VAGUE = 2
    DURATION = 3


def rank_of(name: str) -> Rank:
    """Rank a name.

    >>> [rank_of(name).name for name in ("time_limit", "x", "time", "WaitTime")]
    ['SOMETHING_ELSE', 'UNKNOWN', 'VAGUE', 'DURATION']
    """
    if _LIMIT.search(name) or IDENTIFIER.search(name):
        return Rank.SOMETHING_ELSE
    if LENGTH.search(name):  # max_wait may be a limit or a measurement
        return Rank.UNKNOWN if _QUALIFIER.search(name) else Rank.DURATION
    if _QUALIFIER.search(name) or (MOMENT.search(name) and name.lower() != "time"):
        return Rank.SOMETHING_ELSE
    if _UNIT.search(name) and not _VAGUE.fullmatch(name):
        return Rank.DURATION
    if _VAGUE.search(name):
        return Rank.VAGUE
    return Rank.SOMETHING_ELSE if _OTHER.search(name) else Rank.UNKNOWN
