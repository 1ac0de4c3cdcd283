"""The guards on every upload, tried on archives made here."""

import io
import stat
import struct
import tracemalloc
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.services.imports.gis_support import (
    codes,
    entries,
    export,
    imported,
    line,
    refusal,
    zipped,
)
from unifilar.errors import ProblemsError
from unifilar.limits import MAX_BODY_BYTES, MAX_UNPACKED_BYTES, MIB
from unifilar_imports.upload import MAX_MEMBERS, Upload

FEEDER = export(lines=[line("a", (0, 0), (100, 0))])


def with_entry(name, data=b"text", **attributes):
    entry, buffer = zipfile.ZipInfo(name), io.BytesIO()
    for attribute, value in attributes.items():
        setattr(entry, attribute, value)
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(entry, data)
    return buffer.getvalue()


def patched(archive, offset, layout, value):
    """The archive with one field of its first directory entry changed."""
    data = bytearray(archive)
    struct.pack_into(layout, data, data.index(b"PK\x01\x02") + offset, value)
    return bytes(data)


@pytest.mark.parametrize("name", ["../a.dss", "x/../../a", "/a.dss", "C:/a", "..\\a", "\\\\h\\a"])
def test_a_path_that_leaves_the_archive_is_refused(name):
    assert codes(refusal(with_entry(name))) == ["imports.path_leaves"]


def test_a_link_is_refused():
    link = with_entry("lines.geojson", b"other", external_attr=(stat.S_IFLNK | 0o777) << 16)

    assert codes(refusal(link)) == ["imports.link"]


def test_too_many_members_are_over_the_limit_whatever_count_is_stated():
    archive = bytearray(zipped({str(number): "" for number in range(MAX_MEMBERS + 1)}))
    struct.pack_into("<HH", archive, archive.rindex(b"PK\x05\x06") + 8, 1, 1)

    error = refusal(bytes(archive))

    assert (codes(error), error.over_limit) == (["imports.too_many_members"], True)


def test_too_much_unpacked_data_is_refused_from_the_headers():
    error = refusal(patched(with_entry("a"), 24, "<I", MAX_UNPACKED_BYTES + 1))

    assert (codes(error), error.over_limit) == (["imports.unpacks_too_large"], True)


def test_a_member_larger_than_its_header_says_is_never_expanded():
    archive = patched(zipped({"a": bytes(16 * MIB)}), 24, "<I", 100)
    tracemalloc.start()
    with pytest.raises(ProblemsError, match=r"imports\.damaged_archive"):
        Upload.of(archive)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()

    assert peak < MIB


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "imports.empty"),
        (zipped({}), "imports.empty"),
        (FEEDER[:-30], "imports.damaged_archive"),
        (with_entry("a", compress_type=zipfile.ZIP_BZIP2), "imports.compression"),
        (patched(with_entry("a"), 8, "<H", 1), "imports.encrypted"),
        (zipped({"a/b": "1", "a\\b": "2"}), "imports.repeated_member"),
        (b"\x89PNG\r\n\x1a\n", "imports.unknown_format"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_upload_is_refused_with_its_cause(data, code):
    assert codes(refusal(data)) == [code]


def test_a_body_past_the_limit_is_over_the_limit():
    assert refusal(bytes(MAX_BODY_BYTES + 1)).over_limit


def test_desktop_litter_and_folders_are_no_members():
    litter = {"__MACOSX/a/._b.dss": "x", "a/.DS_Store": "x", "a/._b.dss": "x", "a/": ""}

    assert Upload.of(zipped({**litter, "a/b.dss": "text"})).members == {"a/b.dss": b"text"}


def test_members_are_found_whatever_their_case_and_only_inside_the_upload():
    upload = Upload.of(zipped({"Model/Main.dss": "a", "Codes.DSS": "b"}))

    assert upload.find("..\\codes.dss", beside="Model/Main.dss") == "Codes.DSS"
    assert upload.find("../../Codes.DSS", beside="Model/Main.dss") is None
    assert upload.find("/Codes.DSS") is None
    assert upload.ending_in(".dss") == ["Codes.DSS", "Model/Main.dss"]


def test_a_bare_file_is_one_member_without_its_folders():
    assert Upload.of(b"text", "C:\\models\\a.dss").members == {"a.dss": b"text"}


def test_a_member_that_is_not_text_is_named():
    with pytest.raises(ProblemsError, match=r"imports\.not_text"):
        Upload.of(b"ab\x00\x81", "a.dss").text("a.dss")


@given(st.integers(4, len(FEEDER) - 1), st.integers(0, 255))
def test_a_damaged_archive_opens_or_is_refused(position, value):
    data = FEEDER[:position] + bytes([value]) + FEEDER[position + 1 :]
    try:
        outcome = set(Upload.of(data).members)
    except ProblemsError as error:
        outcome = {found.message_id for found in error.problems}

    assert outcome


def test_a_misspelt_option_is_reported_and_a_bad_one_refused():
    (entry,) = entries(imported(FEEDER, demand_kv=100), "imports.unused_option")

    assert entry["figures"] == {"name": "demand_kv"}
    assert codes(refusal(FEEDER, demand_kw="1,5")) == ["imports.bad_option"]
    assert codes(refusal(FEEDER, demand_kw="nan")) == ["imports.bad_option"]
