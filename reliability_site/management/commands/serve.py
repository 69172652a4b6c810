from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from practicals.services.demonstration import create_demonstration
from reliability_site.accounts.models import User


class Command(BaseCommand):
    help = "Migrate the database, add a demonstration course to an empty one, and serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        # The port is taken first, so that a failed start never uses up the printed passwords.
        try:
            server = create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                connection_limit=500,
                max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            )
        except (OSError, ValueError, OverflowError) as error:
            message = f"Cannot listen on {host}:{port} ({error}). Choose another with --port."
            raise CommandError(message) from error
        call_command("migrate", verbosity=0, interactive=False)
        if not User.objects.exists():
            self.stdout.write("A demonstration course with invented people was added.")
            self.stdout.write("Its sign-ins are shown only this once:\n\n")
            for sign_in in create_demonstration():
                user = sign_in.user
                self.stdout.write(f"  {user.username:<12}{sign_in.password}  {user}")
        self.stdout.write(f"\nData folder: {settings.DATA_DIR}")
        self.stdout.write(f"Serving on http://{host}:{port}/ (Ctrl+C stops)")
        self.stdout.flush()
        server.run()
