from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode

from aacweb.printing import subscripts
from aacweb.recordform.texts import write_value
from aacweb.tables import editing
from aacweb.tables.forms import heading, row_form
from aacweb.tables.models import PROXIES, TableRow
from design.inputs.rules import Rule
from design.tables import TABLES, Row
from design.tables.actions import ParameterSet


class RowAdmin(admin.ModelAdmin[TableRow]):
    row_type: type[Row]
    change_list_template = "tables/admin_list.html"
    list_filter = ["confirmed", "retired"]
    search_fields = ["key"]
    actions = ["confirm", "retire", "restore"]
    readonly_fields = ["deleting"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[TableRow]:
        return super().get_queryset(request).filter(table=self.row_type.table)

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        return queryset.filter(Q(key__icontains=search_term) | Q(values__icontains=search_term)), False

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        return {name: action for name, action in super().get_actions(request).items() if name != "delete_selected"}

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        table = self.row_type.table
        deleted = TableRow.with_deleted.filter(table=table, deleted=True, shipped__isnull=False).count()
        return super().changelist_view(request, {"title": self.row_type.title, "table": table, "deleted": deleted})

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return redirect(f"{reverse('audit')}?{urlencode({'topic': f'table:{self.row_type.table}/{object_id}'})}")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return not self.row_type.fixed and self.row_type is not ParameterSet

    def has_delete_permission(self, request: HttpRequest, obj: TableRow | None = None) -> bool:
        return obj is None or not editing.why_not_deletable(obj)

    def save_model(self, request: HttpRequest, obj: TableRow, form: Any, change: bool) -> None:
        obj.pk = editing.put_rows([form.row], request.user)[0].pk
        obj.refresh_from_db()

    def delete_model(self, request: HttpRequest, obj: TableRow) -> None:
        editing.delete_row(obj, request.user)

    def deleting(self, stored: TableRow) -> str:
        return (stored.pk and editing.why_not_deletable(stored)) or "Nothing uses this row."

    @admin.display(description="Value")
    def origin(self, stored: TableRow) -> str:
        return "the office's" if stored.shipped is None else "shipped" if stored.shipped == stored.values else "changed"

    @admin.action(description="Confirm against the office's copy of the standard")
    def confirm(self, request: HttpRequest, chosen: QuerySet[TableRow]) -> None:
        rows = editing.put_rows((replace(stored.as_row(), confirmed=True) for stored in chosen), request.user)
        self.message_user(request, f"Rows confirmed: {len(rows)}.")

    @admin.action(description="Retire")
    def retire(self, request: HttpRequest, chosen: QuerySet[TableRow]) -> None:
        rows = editing.put_rows((replace(stored.as_row(), retired=True) for stored in chosen), request.user)
        self.message_user(request, f"Rows retired: {len(rows)}.")

    @admin.action(description="Go back to the shipped value")
    def restore(self, request: HttpRequest, chosen: QuerySet[TableRow]) -> None:
        self.message_user(request, f"Rows restored: {editing.restore_shipped(chosen, request.user)}.")


def _column(name: str, rule: Rule) -> Callable[[TableRow], str]:
    def column(stored: TableRow) -> str:
        return write_value(stored.values.get(name))

    column.__name__ = name
    return admin.display(description=subscripts(heading(name, rule)))(column)


for _table, _row_type in TABLES.items():
    admin.site.register(
        PROXIES[_table],
        RowAdmin,
        row_type=_row_type,
        form=row_form(_row_type),
        fields=[*_row_type.columns(), "source", "confirmed", "retired", "deleting"],
        list_display=[*(_column(*item) for item in _row_type.columns().items()), "origin", "confirmed", "source"],
    )
