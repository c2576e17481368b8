from django.conf import settings
from django.db import models
from django.urls import reverse


class Status(models.TextChoices):
    WAITING = "waiting"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (Status.WAITING, Status.RUNNING)


class Job(models.Model):
    title = models.CharField(max_length=300)
    function = models.CharField(max_length=200)
    arguments = models.JSONField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="jobs")
    back = models.CharField(max_length=200)  # the page that it was started from
    created_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=10, choices=Status.choices, default=Status.WAITING)
    task_id = models.CharField(max_length=64, blank=True)
    alive_at = models.DateTimeField(auto_now_add=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)

    summary = models.TextField(blank=True)  # what came of it, or why it failed
    outcome = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def unfinished(self) -> bool:
        return self.status in UNFINISHED


class Output(models.Model):
    """A file that a job made."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="outputs")
    stem = models.CharField(max_length=300)
    extension = models.CharField(max_length=10)
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.stem}.{self.extension}"
