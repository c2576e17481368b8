from typing import Any

from django import forms
from django.contrib.auth.forms import BaseUserCreationForm, PasswordChangeForm, SetPasswordForm

from aacweb.accounts.models import User
from aacweb.office.images import PictureField
from aacweb.office.writing import log, writing


class SetupForm(BaseUserCreationForm[User]):
    office = forms.CharField(label="Name of the office", max_length=200)
    field_order = ["office", "full_name", "registration", "username"]

    class Meta:
        model = User
        fields = ["username", "full_name", "registration"]


class ProfileForm(forms.ModelForm[User]):
    new_stamp = PictureField(label="Stamp image")
    remove_stamp = forms.BooleanField(required=False, label="Remove the stamp image")

    class Meta:
        model = User
        fields = ["full_name", "registration"]


class NewPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    def save(self, commit: bool = True) -> Any:
        """Only the password, so that it cannot undo an administrator's change to the account."""
        user = super().save(commit=False)
        with writing():
            user.save(update_fields=["password"])
            log(user, "chose a password for", user)
        return user


class ChangePasswordForm(NewPasswordForm, PasswordChangeForm):
    pass
