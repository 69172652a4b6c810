"""One-use sign-in codes: printed on slips, or mailed where mail is set up."""

import hashlib
import logging
import re
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from reliability_site.accounts.models import AccessCode, User
from reliability_site.accounts.services import random_code

SLIP_DAYS = 60

_REQUESTED_LIFE = timedelta(hours=1)
_MOST_OUTSTANDING = 4

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Slip:
    """A code in the clear, to be shown once."""

    user: User
    code: str


def normalised(code: str) -> str:
    return re.sub(r"[\W_]", "", code.lower())


def address(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("use-code"))


def holder(code: str) -> User | None:
    valid = AccessCode.objects.filter(digest=_digest(code), expires_at__gt=timezone.now())
    return User.objects.filter(access_codes__in=valid).first()


@transaction.atomic
def reset_access(*, user: User) -> Slip:
    """End the account's password, sessions and earlier codes, and give it a new code."""
    user.access_codes.all().delete()
    user.set_unusable_password()
    user.save(update_fields=["password"])
    return _issue(user, timedelta(days=SLIP_DAYS))


@transaction.atomic
def redeem(*, user: User, password: str) -> None:
    user.access_codes.all().delete()
    user.set_password(password)
    user.save(update_fields=["password"])


def mail(slip: Slip, address: str) -> bool:
    """Whether the code was sent. A mail server that is down must not stop the reset."""
    if not (settings.MAIL_IS_SET_UP and slip.user.email):
        return False
    text = _(
        "Your username is {username}. To choose a password, enter the code {code} at {address}"
    )
    body = text.format(username=slip.user.username, code=slip.code, address=address)
    try:
        return bool(send_mail(_("Sign-in code"), body, None, [slip.user.email]))
    except OSError:
        logger.exception("A sign-in code could not be mailed")
        return False


def mail_on_request(*, user: User, address: str) -> None:
    """Anyone can ask for this, so it leaves the password alone and cannot flood a mailbox."""
    outstanding = user.access_codes.filter(expires_at__gt=timezone.now()).count()
    if user.email and outstanding < _MOST_OUTSTANDING:
        mail(_issue(user, _REQUESTED_LIFE), address)


def _issue(user: User, life: timedelta) -> Slip:
    code = random_code()
    user.access_codes.create(digest=_digest(code), expires_at=timezone.now() + life)
    return Slip(user, code)


def _digest(code: str) -> str:
    return hashlib.sha256(normalised(code).encode(errors="replace")).hexdigest()
