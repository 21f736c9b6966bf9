"""The warehouse's formulas and scales, so that there is no second copy of either."""

from pipeline.finance.scales import Band, Indicator, Scale
from pipeline.query.tables import Tables


def read_scales(warehouse: Tables) -> list[Scale]:
    """Every indicator of every method, in their order."""
    indicators = warehouse.records(
        Indicator,
        """select used.*, indicator_group, codes, numerator, denominator, factor, zero_is_a_value
        from dim_method_indicator as used join dim_method using (method) left join dim_indicator using (indicator)
        order by dim_method.position, used.position""",
    )
    bands: dict[tuple[str, str], list[Band]] = {(one.method, one.indicator): [] for one in indicators}
    for band in warehouse.records(Band, "from dim_band order by position"):
        bands[band.method, band.indicator].append(band)
    return [Scale(one, bands[one.method, one.indicator]) for one in indicators]


def methods_with_lights(ministry_method: str) -> tuple[str, str]:
    return ministry_method, "msk"


def debt_scales(scales: list[Scale], ministry_method: str, also: tuple[str, ...] = ()) -> list[Scale]:
    """The Ministry's two debt limits, and the debt lights."""
    methods = methods_with_lights(ministry_method)
    judged = [scale for scale in scales if scale.indicator.method in methods and scale.can_limit_a_loan]
    return [scale for scale in judged if scale.indicator.indicator_group == "debt" or scale.indicator.indicator in also]
