from datetime import datetime

from django import template
from django.utils.formats import date_format

from practicals.models import Course

register = template.Library()


@register.filter
def on_clock(moment: datetime, course: Course) -> str:
    """The date and time on the course's clock, with its zone."""
    local = moment.astimezone(course.zone)
    offset = f"{local:%z}"
    zone = f"UTC{offset[0]}{int(offset[1:3])}" + (f":{offset[3:5]}" if offset[3:5] != "00" else "")
    return f"{date_format(local, 'j E Y')}, {local:%H:%M}\u00a0({zone})"
