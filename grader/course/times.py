"""Times are entered and shown in the course's zone, and kept in UTC."""

import difflib
import re
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo, available_timezones

from grader.course.errors import CourseError

END_OF_DAY = time(23, 59)


def utc_now() -> datetime:
    return datetime.now(UTC)


def find_zone(name: str) -> ZoneInfo:
    """The zone with this name, in any letter case."""
    zones = {zone.lower(): zone for zone in available_timezones() - {"localtime"}}
    wanted = name.strip().lower().replace(" ", "_")
    if wanted in zones:
        return ZoneInfo(zones[wanted])
    nearest = [zone for zone in sorted(zones) if zone.endswith(f"/{wanted}")]
    nearest += difflib.get_close_matches(wanted, zones)
    advice = f"Did you mean {zones[nearest[0]]}?" if nearest else "Use a name such as Europe/Berlin."
    raise CourseError(f"There is no time zone named {name!r}. {advice}")


def to_utc(value: str | date | datetime, zone: ZoneInfo, *, day_at: time = END_OF_DAY) -> datetime:
    """The minute that was meant. Without an offset it is in `zone`; a bare date means `day_at`."""
    moment = _parse(value) if isinstance(value, str) else value
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, day_at)
    if not 1970 < moment.year < 3000:
        raise CourseError(f"The year of {value} cannot be right.")
    if moment.tzinfo is None:
        first, second = moment.replace(tzinfo=zone, fold=0), moment.replace(tzinfo=zone, fold=1)
        if first.utcoffset() != second.utcoffset():
            skipped = first.timestamp() > second.timestamp()
            cause = "does not exist" if skipped else "happens twice"
            raise CourseError(
                f"{moment:%Y-%m-%d %H:%M} {cause} in {zone.key}, because the clocks change. "
                f"Choose another time, or give the offset: {second.isoformat(' ', 'minutes')}."
            )
        moment = first
    return moment.astimezone(UTC).replace(second=0, microsecond=0)


def show_time(moment: datetime, zone: ZoneInfo) -> str:
    """Such as `Fri 5 Mar 2027, 23:59 CET`."""
    local = moment.astimezone(zone)
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M %Z}"


def _parse(text: str) -> date | datetime:
    text = re.sub(r"[ T](\d:)", r" 0\1", " ".join(text.split()))
    try:
        return date.fromisoformat(text) if len(text) <= len("2027-03-05") else datetime.fromisoformat(text)
    except ValueError:
        raise CourseError(
            f"{text!r} is not a time that can be read. Write year-month-day, as in 2027-03-05 23:59."
        ) from None
