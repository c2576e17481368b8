"""One-time links, which stand in for a mail server."""

from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from aacweb.accounts.models import User

_SIGNER_SALT = "first administrator"
_ONE_DAY = 24 * 3600


def setup_path() -> str | None:
    """Where the first administrator is created, while there is no account."""
    if User.objects.exists():
        return None
    return reverse("setup", args=[signing.dumps(None, salt=_SIGNER_SALT).replace(":", ".")])


def opens_setup(token: str) -> bool:
    try:
        signing.loads(token.replace(".", ":"), salt=_SIGNER_SALT, max_age=_ONE_DAY)
    except signing.BadSignature:
        return False
    return not User.objects.exists()


def password_path(user: User) -> str:
    return reverse(
        "set_password", args=[urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    )
