"""What a user's method, whose points may run either way, tells an obec."""

from dataclasses import replace

import pytest

from pipeline.finance.scales import Band, Scale
from pipeline.query.analysis import GradeRule, YearsDetail
from pipeline.query.records import Grade, Method, Rating
from pipeline.wording.grades import Grading
from pipeline.wording.texts import texts
from tests.seeds import built_in_scales

RISK = [(None, 0, "green"), (30, 50, "amber"), (90, 100, "red")]
MERIT = [(None, 100, "green"), (30, 50, "amber"), (90, 0, "red")]
UNLIT = [(start, points, None) for start, points, _ in MERIT]


def told(bands, grades, value):
    """Bands are a start, points and a light, and grades a start, a name and a light. Both go from the lowest."""
    ends = [start for start, _, _ in bands[1:]] + [None]
    made = [
        Band("m", "x", str(points), light, light, points, start, True, end, False, False, "", "")
        for (start, points, light), end in zip(bands, ends, strict=True)
    ]
    scale = Scale(replace(built_in_scales()[0].indicator, name_en="X", unit="%"), made)
    band = [one for one in made if one.is_reached_by(value)][-1]
    earned = [name for start, name, _ in grades if (start or 0) <= band.points]
    grading = Grading(
        method=Method("m", "", "", None, None, None, "weighted_mean", 1, bool(grades), True),
        grades=[Grade("m", name, light, name, name, None, None) for _, name, light in grades[::-1]],
        rules=[GradeRule("m", name, "score", ">=", start) for start, name, _ in grades if start],
        rating=Rating(2025, "m", band.points, earned[-1] if earned else None, "ok", 1),
        statement=None,
        marks=[(scale, YearsDetail("m", "x", value, band.grade, band.points, 1, "ok", 2025, None, None))],
        t=texts("en"),
    )
    return " ".join([*grading.sentences, *grading.weak_points])


@pytest.mark.parametrize(("bands", "better"), [(RISK, 0), (MERIT, 100), (UNLIT, 100)])
def test_the_next_band_is_the_better_one_whichever_way_the_points_run(bands, better):
    assert f"The next band ({better} points) takes < 30 %." in told(bands, [], 50)
    assert "next band" not in told(bands, [], 10)


def test_grades_that_share_a_light_are_taken_in_their_order():
    grades = [(None, "AAA", "green"), (20, "AA", "green"), (60, "B", "red")]
    assert 'The next grade, "AA", needs: score < 60 (now 100).' in told(RISK, grades, 95)
    assert 'The next grade, "AAA", needs: score < 20 (now 50).' in told(RISK, grades, 50)
    assert "That is the best grade." in told(RISK, grades, 10)


def test_nothing_is_advised_where_the_lights_disagree():
    grades = [(None, "no", "red"), (60, "yes", "green")]
    assert told(RISK, grades, 50) == 'For 2025 the grade is "no", with a score of 50.'
