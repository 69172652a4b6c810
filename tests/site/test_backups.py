import json
import stat
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse

from practicals.models import Course, Submission
from practicals.services import attachments, submitting
from reliability_site.database import backups
from tests.helpers import decide, pdf_text

pytestmark = pytest.mark.django_db(transaction=True)

PHOTO = b"\xff\xd8\xff" + bytes(range(256)) * 100


def everything():
    return {
        model._meta.label_lower: repr(list(model._base_manager.order_by("pk").values_list()))
        for model in apps.get_models(include_auto_created=True)
    }


@pytest.fixture
def backup(school, tmp_path):
    call_command("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


def altered(path, name, change):
    copy = path.with_name("altered.zip")
    with ZipFile(path) as old, ZipFile(copy, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return copy


def test_every_row_of_every_model_comes_back(worked, practical, instructor, tmp_path, capsys):
    attachments.attach(work=worked, name="page.jpg", content=PHOTO)
    submission = submitting.submit(work=worked, revision=str(worked.revision))
    decide(instructor, submission, comment="Хорошо\u2028\n")
    pdf = reverse("report-pdf", args=[submission.pk])
    before, report = everything(), pdf_text(instructor.get(pdf).getvalue())

    call_command("backup", tmp_path)
    path = Path(capsys.readouterr().out.strip())
    with ZipFile(path) as archive:
        assert json.loads(archive.read("manifest.json"))["tables"].keys() == before.keys()
        assert archive.read("files/practicals.attachment/1") == PHOTO
    assert sys.platform == "win32" or stat.S_IMODE(path.stat().st_mode) == 0o600

    Course.objects.update(title="Changed since")
    call_command("restore", path, "--replace")
    assert everything() == before
    assert pdf_text(instructor.get(pdf).getvalue()) == report
    newest = max(Course.objects.values_list("pk", flat=True))
    assert Course.objects.create(title="New").pk > newest

    with ZipFile(capsys.readouterr().out.split("\n")[0].partition(" is in ")[2]) as set_aside:
        assert b"Changed since" in set_aside.read("tables/practicals.course.jsonl")


def test_a_backup_is_of_one_moment_and_holds_up_no_submission(worked, tmp_path, monkeypatch):
    def hand_in():
        submitting.submit(work=worked, revision=str(worked.revision))
        connection.close()

    def write_table(*arguments, write=backups.write_table):
        with ThreadPoolExecutor(1) as another_connection:
            another_connection.submit(hand_in).result()
        monkeypatch.undo()
        return write(*arguments)

    monkeypatch.setattr(backups, "write_table", write_table)
    manifest = backups.back_up(tmp_path / "site.zip")

    assert (Submission.objects.count(), manifest.tables["practicals.submission"].rows) == (1, 0)
    with ZipFile(tmp_path / "site.zip") as archive:
        assert b',"draft",' in archive.read("tables/practicals.work.jsonl")


def test_a_backup_that_fails_leaves_the_earlier_one(backup, monkeypatch):
    def fail(*_arguments):
        raise OSError(28, "No space left on device")

    earlier = backup.read_bytes()
    monkeypatch.setattr(backups, "write_table", fail)
    with pytest.raises(CommandError, match="No space left"):
        call_command("backup", backup)
    assert (list(backup.parent.iterdir()), backup.read_bytes()) == ([backup], earlier)


def test_a_backup_overwrites_no_other_kind_of_file(tmp_path):
    (tmp_path / "site.sqlite3").write_text("precious")
    with pytest.raises(CommandError, match="is not a backup"):
        call_command("backup", tmp_path / "site.sqlite3")


def test_a_database_in_use_is_not_replaced_unasked(backup):
    with pytest.raises(CommandError, match="add --replace"):
        call_command("restore", backup)


def test_a_bad_file_is_named_and_changes_nothing(backup, tmp_path):
    def refused(path, message):
        with pytest.raises(CommandError, match=message):
            call_command("restore", path, "--replace")
        assert everything() == before

    before, whole, other = everything(), backup.read_bytes(), tmp_path / "other"
    refused(other, "cannot be read")
    rows = whole.index(b"tables/accounts.user.jsonl") + 80
    flipped = whole[:rows] + bytes([whole[rows] ^ 1]) + whole[rows + 1 :]
    for content in (b"", b"SQLite format 3\0", whole[:-100], flipped):
        other.write_bytes(content)
        refused(other, "is not a backup, or is damaged")
    for old, new in ((b'"format": 1', b'"format": 2'), (b"0001_initial", b"0999_future")):
        newer = altered(backup, "manifest.json", lambda text, a=old, b=new: text.replace(a, b))
        refused(newer, "newer version")
    refused(altered(backup, "tables/accounts.user.jsonl", lambda _: b""), "Nothing was restored")
