"""Creating accounts and handing out passwords."""

import re
import secrets
import unicodedata
from dataclasses import dataclass
from itertools import count
from typing import Any

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from reliability_site.accounts.models import User

# No 0/o or 1/l/i: passwords and codes are read from paper.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"
# A random 59-bit password needs little stretching, so the first start is not held up.
# Django rehashes it at full strength on the first sign-in.
_ITERATIONS = 20_000

_LATIN = str.maketrans(
    dict(zip("абвгдеёзийклмнопрстуфыэ", "abvgdeeziiklmnoprstufye", strict=True))
    | {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"}
)


@dataclass(frozen=True)
class Name:
    last: str
    first: str
    middle: str = ""


@dataclass(frozen=True)
class SignIn:
    """A password in the clear, to be shown once."""

    user: User
    password: str


def random_code(groups: int = 3) -> str:
    return "-".join("".join(secrets.choice(_ALPHABET) for _ in range(4)) for _ in range(groups))


def new_user(*, name: Name, username: str = "", **fields: Any) -> User:
    """An account that nobody can sign in to yet."""
    user = User(
        username=username or _free_username(name),
        last_name=name.last,
        first_name=name.first,
        middle_name=name.middle,
        **fields,
    )
    user.set_unusable_password()
    user.save()
    return user


def create_account(*, name: Name, username: str = "", **fields: Any) -> SignIn:
    """An account with a random password, for commands that can print it."""
    user, password = new_user(name=name, username=username, **fields), random_code()
    hasher = PBKDF2PasswordHasher()
    user.password = hasher.encode(password, hasher.salt(), _ITERATIONS)
    user.save()
    return SignIn(user, password)


def _free_username(name: Name) -> str:
    """Иванова Анна Петровна becomes ivanova.ap, then ivanova.ap2 and so on."""
    initials = _ascii(name.first)[:1] + _ascii(name.middle)[:1]
    stem = ".".join(filter(None, (_ascii(name.last)[:40], initials))) or "student"
    taken = set(User.objects.filter(username__startswith=stem).values_list("username", flat=True))
    candidates = (stem + (str(number) if number > 1 else "") for number in count(1))
    return next(candidate for candidate in candidates if candidate not in taken)


def _ascii(word: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFKD", word.lower().translate(_LATIN)))
