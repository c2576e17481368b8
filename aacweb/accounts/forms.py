from django import forms
from django.contrib.auth.forms import BaseUserCreationForm

from aacweb.accounts.models import User
from aacweb.office.images import PictureField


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
