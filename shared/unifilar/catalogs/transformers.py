"""The distribution transformer catalogue."""

from dataclasses import dataclass
from functools import cache

from unifilar.catalogs import catalog_data

HIGHEST_PRIMARY_KV = 25


@dataclass(frozen=True)
class TransformerRating:
    rating_kva: float
    load_loss_w: float
    impedance_pct: float
    resistance_pct: float
    reactance_pct: float


@cache
def transformer_ratings() -> tuple[TransformerRating, ...]:
    """From small to large."""
    rows = catalog_data("transformers")["inen_2115"]["ratings"]
    return tuple(TransformerRating(**row) for row in rows)


def nearest_rating(rating_kva: float) -> TransformerRating:
    """The row of nearest rating, and the smaller on a tie."""
    return min(transformer_ratings(), key=lambda row: abs(row.rating_kva - rating_kva))
