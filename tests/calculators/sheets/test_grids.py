from calculators.catalogue import sheets
from calculators.sheets.grids import grids


def test_a_list_too_long_for_a_cell_is_exported_whole():
    times = [100.125 + n for n in range(5000)]
    solution = sheets()["moments-fit"].solve({"times": times, "law": "normal", "at": 500})
    _title, (_header, *rows) = next(grids(solution))
    assert [time for (time,) in rows] == times
