"""The site itself: settings, URLs, accounts, translations and the installed command."""
