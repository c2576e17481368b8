import gc
import os
from contextlib import suppress
from importlib import import_module

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "aacweb.settings")
application = get_wsgi_application()

# Loaded once, before gunicorn forks, so that no request waits for them and the collector never visits them.
import_module("aacweb.urls")
with suppress(OSError):  # without Pango everything but the reports still works
    import_module("weasyprint")
gc.freeze()
