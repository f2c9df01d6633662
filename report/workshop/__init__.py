"""The drawings for the workshop: the assembly, the shaft and the housing. The command line reads this without Qt."""

from palier.core.plumbing.i18n import N_, _
from palier.core.shape.geometry import Item

VIEWS = {"assembly": N_("Assembly drawing"), "shaft": N_("Shaft"), "housing": N_("Housing seats")}


def item_headings() -> tuple[str, ...]:
    """Of the parts list."""
    return _("Item"), _("Qty"), _("Part"), _("To order, or to make"), _("Material")


def item_cells(item: Item) -> tuple[float | str, ...]:
    return item.number, item.quantity, item.name, item.order, item.material
