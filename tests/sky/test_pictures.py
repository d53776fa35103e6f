"""The terminal's picture and SVG."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.halo.halo_types import HALO_TYPES
from halokey.sky.projection import best_view
from halokey.sky.scene import Scene, View
from halokey.sky.shapes import Halo
from halokey.sky.svg import Panel, svg
from halokey.sky.terminal import Role, as_text, picture

SCENE = Scene(20, (Halo(1, frozenset("cde")), Halo(2), Halo(8, upper_pillar=12)))


def cells(rows, role):
    roles = ([run.role for run in row for _character in run.text] for row in rows)
    return [(x, y) for y, row in enumerate(roles) for x, found in enumerate(row) if found is role]


@pytest.mark.parametrize("view", View)
@pytest.mark.parametrize("plain", [False, True])
def test_the_left_parhelion_is_left_of_the_sun_in_both_views(view, plain):
    rows = picture(Scene(20, (Halo(2),)), 60, 20, view, plain=plain)
    assert max(x for x, _y in cells(rows, Role.SPOT)) < min(x for x, _y in cells(rows, Role.SUN))
    assert max(y for _x, y in cells(rows, Role.SUN)) < max(y for _x, y in cells(rows, Role.HORIZON))


def test_labels_name_types_sketches_heights_sectors_and_sides():
    words = re.findall(r"[0-9a-z~°]+", as_text(picture(SCENE, 60, 20)))
    assert sorted(words) == sorted(["01", "02", "08~", "12°", "c", "d", "e", "left", "right"])


def test_the_plain_form_has_no_braille():
    assert as_text(picture(SCENE, 60, 20, plain=True)).replace("°", "").isascii()


def test_only_the_chosen_type_stands_out():
    rows = picture(SCENE._replace(chosen=2), 60, 20)
    assert max(x for x, _y in cells(rows, Role.CHOSEN)) < 25
    assert not cells(rows, Role.TINTED)


def test_the_view_widens_for_what_lies_behind():
    assert best_view(SCENE) is View.TOWARDS_SUN
    assert best_view(Scene(20, (Halo(1), Halo(17)))) is View.WHOLE_SKY
    assert best_view(Scene(20, (Halo(1), Halo(17)), chosen=1)) is View.TOWARDS_SUN


@settings(max_examples=25)
@given(
    st.sampled_from([-10, -1, 0, 0.5, 29.25, 60.75, 90]),
    st.sets(st.sampled_from(list(HALO_TYPES)), max_size=4),
    st.integers(1, 90),
    st.integers(1, 30),
    st.sampled_from(View),
)
def test_any_scene_fills_any_size_exactly(altitude, types, columns, rows, view):
    scene = Scene(altitude, tuple(Halo(number, upper_pillar=90) for number in types))
    assert [sum(len(run.text) for run in row) for row in picture(scene, columns, rows, view)] == [
        columns
    ] * rows
    assert "nan" not in svg([Panel(scene, "")])


def test_svg_draws_each_type_in_both_views_and_keeps_text_as_text():
    root = ElementTree.fromstring(svg([Panel(SCENE, "<script>&\x1b", ["</text>"])]))
    assert [group.get("data-type") for group in root.iterfind(".//*[@data-type]")] == ["01", "02", "08"] * 2
    assert {"<script>&␛", "</text>", "08~ 12°", "behind you"} <= set(root.itertext())


@pytest.mark.parametrize("rows", range(10, 20))
def test_no_label_covers_the_sun(rows):
    crowded = Scene(19, tuple(map(Halo, (1, 4, 5, 8, 9, 12, 13))))
    sun = cells(picture(crowded, 44, rows), Role.SUN)
    assert sun
    assert len(sun) == len({x for x, _y in sun}) * len({y for _x, y in sun})


def test_a_lone_spot_has_the_common_ring_as_its_measure():
    def dots_above_the_sun(*types):
        rows = picture(Scene(20, tuple(map(Halo, types))), 60, 20)
        return [y for _x, y in cells(rows, Role.GROUND) if y < cells(rows, Role.SUN)[0][1]]

    assert dots_above_the_sun(2)
    assert not dots_above_the_sun(1, 2)


def test_a_ring_fades_only_towards_its_unseen_sectors():
    def strengths(sectors):
        [(_halo, strokes)] = Scene(62, (Halo(7, frozenset(sectors)),)).shapes()
        return {point[:2]: point.strength for stroke in strokes if stroke.seen for point in stroke.line}

    whole = strengths("")
    assert strengths("abcdefgh") == whole
    assert {strength == whole[place] for place, strength in strengths("cde").items()} == {True, False}


def test_a_number_has_the_colour_of_its_halo():
    rows = picture(Scene(20, (Halo(1), Halo(11), Halo(13))), 60, 20)
    roles = {number: run.role for row in rows for run in row for number in re.findall(r"\d\d", run.text)}
    assert roles == {"01": Role.TINTED, "11": Role.SPECTRAL, "13": Role.WHITE}
