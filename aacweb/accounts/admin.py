from typing import Any

from axes.utils import reset as forget_failed_logins
from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html

from aacweb.accounts.links import password_path
from aacweb.accounts.models import Role, User
from aacweb.office.writing import log, writing


class AccountForm(forms.ModelForm[User]):
    def clean(self) -> None:
        super().clean()
        stays = self.cleaned_data.get("role") == Role.ADMINISTRATOR and self.cleaned_data.get("is_active")
        others = User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exclude(pk=self.instance.pk)
        if not stays and not others.exists():
            raise forms.ValidationError("The office needs at least one active administrator.")


@admin.register(User)
class AccountAdmin(admin.ModelAdmin[User]):
    """People choose their own password, through a link, and upload their own stamp."""

    form = AccountForm
    fields = ["username", "full_name", "registration", "role", "is_active"]
    list_display = ["username", "full_name", "role", "is_active", "last_login"]
    list_filter = ["role", "is_active"]
    search_fields = ["username", "full_name"]
    actions = ["reset_password"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        with writing():
            if not change:
                obj.set_unusable_password()
            obj.save()
            log(
                request.user,
                "changed" if change else "created",
                obj,
                f"{obj.role}, {'active' if obj.is_active else 'inactive'}",
            )
        if not change:
            self._show_link(request, obj)

    @admin.action(description="Reset the password, and show a link to choose a new one")
    def reset_password(self, request: HttpRequest, accounts: QuerySet[User]) -> None:
        for account in accounts:
            if account == request.user:
                self.message_user(request, "Change your own password in your profile.", "warning")
                continue
            with writing():
                account.set_unusable_password()
                account.save(update_fields=["password"])
                log(request.user, "reset the password of", account)
            forget_failed_logins(username=account.username)
            self._show_link(request, account)

    def _show_link(self, request: HttpRequest, account: User) -> None:
        link = request.build_absolute_uri(password_path(account))
        words = "Give {} this link to choose a password. It works once, within three days: <code>{}</code>"
        self.message_user(request, format_html(words, account, link))
