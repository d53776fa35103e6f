from msgspec.structs import replace

from halokey.doubt import Judge
from halokey.doubt.fit import fit
from halokey.doubt.model import Model
from halokey.halo import fields
from halokey.halo.observer import Observers
from halokey.store import Store
from tests.doubt.made_up import doubt_of, usual, usual_year


def test_the_table_learns_what_the_slips_make():
    pairs = [(record, replace(record, low_clouds=2)) for record in usual_year()[:60]]
    table = fit(usual_year(2023), Observers(), [pairs])
    assert max(table.weights, key=table.weights.get) == "low clouds"
    assert doubt_of(Judge(Store(), model=Model(table)), usual(low_clouds=2)).field is fields.LOW_CLOUDS
    assert doubt_of(Judge(Store()), usual(low_clouds=2)) is None
