from datetime import datetime

from django import template
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from practicals.models import Assignment, Course

register = template.Library()

_COURSE_PAGES = {
    "course": _("Assignments"),
    "students": _("Students"),
    "gradebook": _("Gradebook"),
    "edit-course": _("Settings"),
}
_ASSIGNMENT_PAGES = {
    "assignment": _("Class"),
    "queue": _("Queue"),
    "insight": _("Mistakes"),
    "variants": _("Variants"),
    "extensions": _("Extensions"),
    "weights": _("Weights"),
    "regrade": _("Regrading"),
    "export": _("Export"),
    "edit-assignment": _("Settings"),
}


@register.filter
def on_clock(moment: datetime, course: Course) -> str:
    """The date and time on the course's clock, with its zone."""
    local = moment.astimezone(course.zone)
    offset = f"{local:%z}"
    zone = f"UTC{offset[0]}{int(offset[1:3])}" + (f":{offset[3:5]}" if offset[3:5] != "00" else "")
    return f"{date_format(local, 'j E Y')}, {local:%H:%M}\u00a0({zone})"


@register.inclusion_tag("practicals/tabs.html", takes_context=True)
def tabs(context: template.Context, owner: Course | Assignment) -> dict[str, object]:
    """Links to the pages of a course or an assignment, with the present one marked."""
    pages = _COURSE_PAGES if isinstance(owner, Course) else _ASSIGNMENT_PAGES
    links = [(reverse(route, args=[owner.pk]), label) for route, label in pages.items()]
    path = context["request"].path
    current = max((url for url, _label in links if path.startswith(url)), key=len)
    return {"links": links, "current": current}
