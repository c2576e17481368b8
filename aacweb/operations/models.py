from django.db import models


class SecretKey(models.Model):
    """One row, for machines that share a database and no disk."""

    value = models.TextField()

    def __str__(self) -> str:
        return "The secret key"
