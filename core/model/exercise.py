"""What makes a project an exercise: the inputs that vary, and the figures that are asked for."""

from typing import Annotated

import msgspec

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input


class Vary(Input, frozen=True, kw_only=True):
    key: Annotated[
        str, Field(N_("Varied input"), help=N_("Its path in the file, counted from 1, such as load[1].force_N[2]."))
    ]
    start: Annotated[float, Field(N_("From"))] = msgspec.field(name="from")
    to: Annotated[float, Field(N_("To"))]
    step: Annotated[float, Field(N_("In steps of"), positive=True)]

    def _check_together(self) -> None:
        if self.to < self.start:
            raise InputError(_("The range ends before it starts. Put the smaller number first."), "to")


class Ask(Input, frozen=True, kw_only=True):
    figure: Annotated[
        str, Field(N_("Figure asked for"), help=N_("Its path in the results' JSON, such as supports.A.L10h_h."))
    ]
    tolerance_pct: Annotated[
        float, Field(N_("Tolerance"), "", "%", N_("How far a right answer may be from the figure."), low=0.01, high=50)
    ] = 3.0


class Exercise(Input, frozen=True, kw_only=True):
    text: Annotated[
        str, Field(N_("Introduction"), help=N_("A sentence or two about the machine, at the top of the statement."))
    ] = ""
    practice: Annotated[
        bool, Field(N_("Opens to practise"), help=N_("The window opens the file with its results hidden."))
    ] = False
    vary: Annotated[tuple[Vary, ...], Field(N_("Inputs that vary"), most=40)] = ()
    ask: Annotated[tuple[Ask, ...], Field(N_("Figures asked for"), most=40)] = ()
