import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

pytestmark = pytest.mark.django_db
SAMPLE = Path(__file__).parents[2] / "data" / "schedules" / "semicolons.csv"


def test_it_prints_one_element_a_line(capsys):
    call_command("read_schedule", str(SAMPLE))
    printed = capsys.readouterr()
    assert [json.loads(line)["name"] for line in printed.out.splitlines()] == ["R1", "R2 Süd", "F1", "W1"]
    assert "row 1 was skipped as a title" in printed.err


def test_bad_input_is_named_and_can_be_corrected(tmp_path, capsys):
    (file := tmp_path / "hall.csv").write_bytes(SAMPLE.read_bytes().replace(b"Finishes", b"Ausbau"))
    with pytest.raises(CommandError, match=r"hall\.csv: row 3, column L \(Ausbau\): is not understood") as refusal:
        call_command("read_schedule", str(file))
    assert (refusal.value.returncode, capsys.readouterr().out) == (2, "")
    call_command("read_schedule", str(file), "--column", "L=permanent_kn_m2", "--encoding", "cp1252")
    assert '{"name": "Ausbau", "action": "permanent", "value_kn_m2": 0.2}' in capsys.readouterr().out
