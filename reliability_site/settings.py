"""The only settings file. docs/configuration.md explains each environment variable."""

import os
from datetime import timedelta
from pathlib import Path
from urllib.parse import unquote, urlsplit

import dj_database_url
import django_stubs_ext
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

from calculators import limits
from reliability_site import data_folder
from reliability_site.translations import compile_catalogues

django_stubs_ext.monkeypatch()  # Lets generic classes such as ModelForm[Course] be written.


def _setting(name: str, default: str, *, one_of: tuple[str, ...] = ()) -> str:
    value = os.environ.get(f"RELIABILITY_{name}", "").strip() or default
    if one_of and value not in one_of:
        raise ImproperlyConfigured(f"RELIABILITY_{name} must be one of: {', '.join(one_of)}")
    return value


def _whole_number(name: str, default: int) -> int:
    value = _setting(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"RELIABILITY_{name} must be a whole number")
    return int(value)


PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_INSTALLED = (PACKAGE_DIR / "templates").is_dir()
BASE_DIR = PACKAGE_DIR if _INSTALLED else PACKAGE_DIR.parent

_default_data = user_data_path("reliability-site", False) if _INSTALLED else BASE_DIR / "data"
DATA_DIR = Path(_setting("DATA_DIR", str(_default_data))).expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = _setting("DEBUG", "0", one_of=("0", "1")) == "1"
SECRET_KEY = _setting("SECRET_KEY", "") or data_folder.secret_key(DATA_DIR)
ALLOWED_HOSTS = _setting("ALLOWED_HOSTS", "127.0.0.1,localhost,[::1]").replace(",", " ").split()

HTTPS = _setting("HTTPS", "0", one_of=("0", "1")) == "1"
#: The one address whose X-Forwarded-For and X-Forwarded-Proto `serve` believes.
PROXY = _setting("PROXY", "127.0.0.1" if HTTPS else "")
if HTTPS:
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60

DEMONSTRATION = _setting("DEMO", "1", one_of=("0", "1")) == "1"
RATE_LIMIT = _whole_number("RATE_LIMIT", 600)
CALCULATOR_ACCESS = _setting("CALCULATORS", "public", one_of=("public", "signed-in", "instructors"))

INSTALLED_APPS = [
    "reliability_site",
    "reliability_site.accounts",
    "calculators",
    "practicals",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "crispy_forms",
    "crispy_bootstrap5",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "reliability_site.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "reliability_site.large_requests.lean_forms",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "reliability_site.database.outages.OutageMiddleware",
    "calculators.views.busy.BusyMiddleware",
]
ROOT_URLCONF = "reliability_site.urls"
WSGI_APPLICATION = "reliability_site.wsgi.application"
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.REQUEST_BYTES

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "reliability_site.large_requests.upload_limit",
            ]
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True  # Files are served from where they lie, with no collectstatic step.

if os.environ.get("DATABASE_URL"):
    DATABASES = {"default": dj_database_url.config()}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "site.sqlite3")}
    }
DATABASES["default"].update({"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True})
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # Readers never wait for a writer, and writers queue instead of failing midway.
    DATABASES["default"]["OPTIONS"] = {
        # A commit is on the disk before a receipt is shown, whatever SQLite was built with.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
elif DATABASES["default"]["ENGINE"].endswith("postgresql"):
    DATABASES["default"]["ENGINE"] = "reliability_site.database.postgresql"
    # A machine that drops off the network closes no connection, and TCP would wait for minutes.
    DATABASES["default"]["OPTIONS"] = {
        "connect_timeout": 3,
        "tcp_user_timeout": 10_000,
        "keepalives_idle": 5,
        "keepalives_interval": 2,
        **DATABASES["default"].get("OPTIONS", {}),
    }
# What several processes must share goes to the database. SQLite is served by one process, and its
# calculations must not queue for the one write lock.
RATE_LIMIT_IS_SHARED = _SHARED = not DATABASES["default"]["ENGINE"].endswith("sqlite3")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    },
    "kept-text": {
        "BACKEND": "django.core.cache.backends."
        + ("db.DatabaseCache" if _SHARED else "filebased.FileBasedCache"),
        "LOCATION": "kept_text" if _SHARED else DATA_DIR / "cache" / "kept-text",
        "TIMEOUT": 24 * 3600,
        "OPTIONS": {"MAX_ENTRIES": 100},
    },
}

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "home"

# One account at one address is locked, so a classroom behind that address carries on.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_USERNAME_CALLABLE = "reliability_site.accounts.views.attempted_username"
AXES_LOCKOUT_CALLABLE = "reliability_site.accounts.views.locked_out"

_mail = urlsplit(_setting("MAIL_URL", ""))
MAIL_IS_SET_UP = bool(_mail.hostname)
if MAIL_IS_SET_UP:
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"
    EMAIL_HOST = _mail.hostname
    EMAIL_PORT = _mail.port or (587 if EMAIL_USE_TLS else 465 if EMAIL_USE_SSL else 25)
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = (
        unquote(_mail.username or ""),
        unquote(_mail.password or ""),
    )
    EMAIL_TIMEOUT = 10
    DEFAULT_FROM_EMAIL = _setting("MAIL_FROM", f"reliability@{_mail.hostname}")

LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_CODE = _setting("LANGUAGE", "en", one_of=("en", "ru"))
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [compile_catalogues(DATA_DIR / "cache")]
TIME_ZONE = _setting("TIME_ZONE", "Europe/Moscow")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
