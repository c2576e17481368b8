from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models


class Role(models.TextChoices):
    """Each may do all that those before it may."""

    VIEWER = "viewer"
    DESIGNER = "designer"
    APPROVER = "approver"
    ADMINISTRATOR = "administrator"


class Users(BaseUserManager["User"]):
    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        fields.pop("email", None)
        user = self.model(username=username, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(username, password, role=Role.ADMINISTRATOR, **fields)


class User(AbstractBaseUser):
    username = models.CharField(max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    full_name = models.CharField(max_length=150, help_text="As it is printed in reports.")
    role = models.CharField(max_length=20, choices=Role.choices, default=Role.VIEWER)
    is_active = models.BooleanField("active", default=True, help_text="Accounts are deactivated, never deleted.")
    registration = models.CharField("professional registration", max_length=150, blank=True)
    stamp = models.BinaryField(default=b"")

    objects: ClassVar[Users] = Users()
    USERNAME_FIELD = "username"

    class Meta:
        verbose_name = "account"
        ordering = ["username"]

    def __str__(self) -> str:
        return self.full_name or self.username

    @property
    def topic(self) -> str:
        return f"account:{self.pk}"

    def has_role(self, role: Role) -> bool:
        return self.is_active and Role.values.index(self.role) >= Role.values.index(role)

    @property
    def may_design(self) -> bool:
        return self.has_role(Role.DESIGNER)

    @property
    def may_approve(self) -> bool:
        return self.has_role(Role.APPROVER)

    @property
    def is_staff(self) -> bool:
        return self.has_role(Role.ADMINISTRATOR)

    def has_perm(self, perm: str, obj: Any = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff
