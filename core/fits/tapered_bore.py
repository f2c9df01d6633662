"""A tapered bore has no fit: it is driven up its seat or sleeve until the ring is tight."""

from palier.core import tables
from palier.core.fits import clearance as gap
from palier.core.fits.fitting import Seat
from palier.core.fits.iso286 import Range
from palier.core.layout.places import BearingSet
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import SILENT, Log


def drive_up(bearing_set: BearingSet, log: Log) -> tuple[Range | None, Seat]:
    """SKF's axial drive-up in mm on a solid steel shaft, and the interference that it stands for."""
    d, D, taper = bearing_set.ratings.d, bearing_set.ratings.D, bearing_set.bearing.taper
    row = tables.band(tables.rows_where("drive_up", type=bearing_set.family.key), d)
    if row is None or row[f"{taper}_min_mm"] is None:
        text = _("The tables give no drive-up for this tapered bore, so its operating clearance is left out.")
        log.info("table_gap", text)
        return None, Seat(None, None)
    travel = row[f"{taper}_min_mm"], row[f"{taper}_max_mm"]
    log.read(_("Axial drive-up"), "s", " … ".join(map(show, dict.fromkeys(travel))), "mm")
    label = _("Interference on the taper")
    if row["loss_min_um"] is None:
        least = most = log.step(
            label, "Delta_1", "1000 * s / 12", 1e3 * travel[0] / 12, "µm", source=_("estimate"), s=travel[0]
        )
    else:
        share, note = gap.inner_factor(d, D, 0.0, SILENT), _("from the loss of clearance that the maker asks for")
        least, most = (
            log.step(label, f"Delta_1{end}", "DeltaG / f_1", lost / share, "µm", note=note, DeltaG=lost, f_1=share)
            for end, lost in (("min", row["loss_min_um"]), ("max", row["loss_max_um"]))
        )
    return travel, Seat(None, None, (-most, -least), (-most, -least))
