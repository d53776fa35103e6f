"""A diagnosis or a repair in words that the screen and the command share."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from halokey.halo.observation import Observation
from halokey.i18n import _, ngettext
from halokey.store import layout
from halokey.store.changes import Edit
from halokey.store.diagnosis import DamagedFile, DamagedPhoto, Diagnosis
from halokey.store.repair import Repair, unknown_lines_path


class Finding(NamedTuple):
    """One damaged thing."""

    path: Path
    subject: str
    """What it is to the user."""
    remedy: str
    """In two or three words."""
    sentences: list[str]
    is_harmless: bool
    """Whether it can be mended without the loss of anything that the user has entered."""
    differences: list[Edit[Any]]


def findings(diagnosis: Diagnosis, done: Repair | None = None) -> Iterator[Finding]:
    """What a repair would do, or what `done` has done. The worst come first."""
    for file in sorted(diagnosis.files, key=lambda file: (file.is_proven, not file.unknown)):
        yield _file_finding(file, done)
    for photo in diagnosis.photos:
        yield _photo_finding(photo, done)
    for path in diagnosis.bookkeeping:
        sentences = [_("It holds no records, and is made anew."), *_where_kept(path, done)]
        yield Finding(path, _("The store's own lists"), _("made anew"), sentences, True, [])
    if diagnosis.journal_files or not diagnosis.journal_is_whole:
        yield _journal_finding(diagnosis, done)


def _subject(path: Path) -> str:
    match = layout.YEAR_AND_OBSERVER.match(path.name)
    if path.parent == layout.OBSERVATIONS and match:
        return _("Observer {observer}, year {year}").format(observer=f"{int(match[2]):02}", year=match[1])
    return _("The list of observers") if path == layout.OBSERVERS else path.as_posix()


def _where_kept(path: Path, done: Repair | None) -> list[str]:
    kept = done.kept.get(path) if done else None
    return [_("The old file is kept as {name}.").format(name=kept.as_posix())] if kept else []


def _file_finding(file: DamagedFile, done: Repair | None) -> Finding:
    sentences, count = [_("What is wrong: {cause}.").format(cause=file.cause)], len(file.records)
    subject = _subject(file.path)
    if file.entry is None:
        subject, remedy = _("Stray file {name}").format(name=file.path.name), _("put aside")
        sentences.append(_("It does not belong to the store, and is put aside."))
    elif file.is_proven:
        remedy = _("from a backup") if file.backup else _("rebuilt")
        exact = ngettext(
            "Its {count} record comes back exactly as it was saved.",
            "All its {count} records come back exactly as they were saved.",
            count,
        )
        sentences.append(exact.format(count=count))
    else:
        remedy = _("not whole")
        sentences += _loss_in_words(file, done)
    if file.backup:
        sentences.append(_("Source: the backup {name}, and the changes since.").format(name=file.backup))
    sentences += _where_kept(file.path, done)
    if file.unknown:
        unknown = ngettext(
            "It has {count} record that the store never held, and that is not taken in.",
            "It has {count} records that the store never held, and that are not taken in.",
            len(file.unknown),
        )
        sentences.append(unknown.format(count=len(file.unknown)))
        if done and file.path in done.kept and isinstance(file.unknown[0], Observation):
            lines = unknown_lines_path(done.kept[file.path]).as_posix()
            sentences.append(_("To take such records in, import {name}.").format(name=lines))
    return Finding(
        file.path, subject, remedy, sentences, file.is_proven and not file.unknown, file.differences
    )


def _loss_in_words(file: DamagedFile, done: Repair | None) -> list[str]:
    assert file.entry is not None
    if file.entry.records is None:
        loss = _("Records found: {count}. Neither the journal nor a backup can tell whether these are all.")
    elif file.entry.records > len(file.records):
        loss = _("Only {count} of its {total} records can be found in it, the journal and the backups.")
    else:
        loss = _(
            "Records found: {count}; saved: {total}. At least one is not as it was saved, and neither the "
            "journal nor a backup can tell which."
        )
    sentences = [loss.format(count=len(file.records), total=file.entry.records)]
    if done:
        sentences.append(_("It goes on with these.") if done.accepted_loss else _("It is left as it is."))
    return sentences


def _photo_finding(photo: DamagedPhoto, done: Repair | None) -> Finding:
    value = photo.rows[0].value
    subject = _("Photo {name} of {day}").format(name=value.get("name"), day=value.get("day"))
    remedy = _("from a backup") if photo.backup else _("lost")
    if photo.backup:
        sentence = _("It comes back from the backup {name}.").format(name=photo.backup.name)
    elif done and done.accepted_loss:
        sentence = _("It is taken off its day. Attach it again if you still have it.")
    else:
        sentence = _("It is lost or damaged, and no backup has it.")
    return Finding(
        photo.path, subject, remedy, [sentence, *_where_kept(photo.path, done)], bool(photo.backup), []
    )


def _journal_finding(diagnosis: Diagnosis, done: Repair | None) -> Finding:
    sentences = [_("The journal lists all changes. Parts of it are lost or damaged.")]
    if count := len(diagnosis.journal_files):
        back = ngettext(
            "{count} change comes back from the backup {name}.",
            "{count} changes come back from the backup {name}.",
            count,
        )
        sentences.append(back.format(count=count, name=diagnosis.journal_backup))
    if diagnosis.journal_is_whole:
        return Finding(layout.JOURNAL, _("The journal"), _("from a backup"), sentences, True, [])
    if all(file.is_proven for file in diagnosis.files) or (done and done.accepted_loss):
        remedy = _("begun anew")
        outlook = _("A new journal begins with the records as they are. Lost changes cannot be undone.")
    else:
        remedy, outlook = _("not whole"), _("A new journal begins once all files of records are mended.")
    sentences.append(outlook)
    if diagnosis.is_unverified:
        sentences.append(
            _("Whether records were lost or altered cannot be told. Compare them with a backup.")
        )
    return Finding(layout.JOURNAL, _("The journal"), remedy, sentences, not diagnosis.has_lost_all_proof, [])
