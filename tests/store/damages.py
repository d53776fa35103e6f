"""What disks, editors, sync tools and people do to a store. Each kind is given a file of observations."""

import re
import shutil


def _inventory(path, name):
    return path.parent.parent / "inventory" / f"{name}.json"


def _edit(path, change):
    path.write_bytes(change(path.read_bytes()))


def _set_back(path, last_week):
    if last_week.get(path, path.read_bytes()) == path.read_bytes():
        return False
    return path.write_bytes(last_week[path])


def _change_a_figure(content, chance):
    figure = chance.choice(list(re.finditer(rb'"(TT|EE|GG)":([0-9]+)', content)))
    return b"%s%d%s" % (content[: figure.start(2)], int(figure[2]) + 20, content[figure.end(2) :])


def _double_an_id(content):
    ids = re.findall(rb'"[0-9]+":\{', content)
    if len(ids) > 1:
        return content.replace(ids[1], ids[0])
    return content[:-2] + b"," + content[content.index(ids[0]) :]


def _flip_a_bit(content, chance):
    place = chance.randrange(len(content))
    return content[:place] + bytes([content[place] ^ 1 << chance.randrange(8)]) + content[place + 1 :]


DAMAGES = {
    "lost": lambda path, last_week, chance: path.unlink(),
    "folder lost": lambda path, last_week, chance: shutil.rmtree(path.parent),
    "cut short": lambda path, last_week, chance: _edit(path, lambda old: old[: chance.randrange(len(old))]),
    "bit flipped": lambda path, last_week, chance: _edit(path, lambda old: _flip_a_bit(old, chance)),
    "changed figure": lambda path, last_week, chance: _edit(path, lambda old: _change_a_figure(old, chance)),
    "doubled id": lambda path, last_week, chance: _edit(path, _double_an_id),
    "last week's copy": lambda path, last_week, chance: _set_back(path, last_week),
    "under another year": lambda path, last_week, chance: shutil.copy(
        path, path.with_name(f"1987{path.name[4:]}")
    ),
    "conflicted copy": lambda path, last_week, chance: shutil.copy(
        path, path.with_stem(f"{path.stem} (conflicted copy)")
    ),
    "inventory lost": lambda path, last_week, chance: shutil.rmtree(_inventory(path, "").parent),
    "year's list lost": lambda path, last_week, chance: _inventory(path, path.name[:4]).unlink(),
    "last week's summary": lambda path, last_week, chance: _set_back(_inventory(path, "summary"), last_week),
}


def inflict(kind, path, last_week, chance):
    """False if it cannot be done, since last week's file is the same. `last_week` has contents by path."""
    return DAMAGES[kind](path, last_week, chance) is not False
