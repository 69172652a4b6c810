import gc
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from django.db import OperationalError, transaction
from waitress.server import create_server

from calculators import workers
from practicals.services.demonstration import create_demonstration
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name, create_account
from reliability_site.database.locking import maintenance_lock
from reliability_site.threads import Threads

_THREADS = 2


def _proxy_options() -> dict[str, Any]:
    """Only the last address in X-Forwarded-For counts: the proxy wrote it, not the visitor."""
    if not settings.PROXY:
        return {}
    return {
        "trusted_proxy": settings.PROXY,
        "trusted_proxy_count": 1,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }


class Command(BaseCommand):
    help = "Migrate the database, set up an empty one, and serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument("--no-demo", action="store_true", help="add no demonstration course")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        threads = Threads(_THREADS)
        # The port is taken first, so that a failed start never uses up the printed passwords.
        try:
            server = create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                connection_limit=500,
                _dispatcher=threads,
                max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
                **_proxy_options(),
            )
        except (OSError, ValueError, OverflowError) as error:
            message = f"Cannot listen on {host}:{port} ({error}). Choose another with --port."
            raise CommandError(message) from error
        workers.start(while_waiting=threads.standing_aside)
        try:
            call_command("migrate", verbosity=0, interactive=False)
            with maintenance_lock():
                if not User.objects.exists():
                    self._first_start(settings.DEMONSTRATION and not options["no_demo"])
        except OperationalError as error:
            raise CommandError(f"Cannot use the database: {error}") from error
        gc.freeze()  # What has been imported stays, so the collector need not pause to go over it.
        self.stdout.write(f"\nData folder: {settings.DATA_DIR}")
        self.stdout.write(f"Serving on http://{host}:{port}/ (Ctrl+C stops)")
        self.stdout.flush()
        server.run()

    @transaction.atomic
    def _first_start(self, with_demonstration: bool) -> None:
        sign_ins = create_demonstration() if with_demonstration else []
        name = Name("Administrator", "")
        sign_ins.append(
            create_account(name=name, username="admin", is_instructor=True, is_superuser=True)
        )
        if with_demonstration:
            self.stdout.write("A demonstration course with invented people was added.")
        self.stdout.write("These sign-ins are shown only this once:\n\n")
        for sign_in in sign_ins:
            self.stdout.write(f"  {sign_in.user.username:<12}{sign_in.password}  {sign_in.user}")
