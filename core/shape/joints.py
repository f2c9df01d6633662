"""The joints that pass a torque to the shaft: those of the hubs, and that of a coupling."""

from typing import NamedTuple

from palier.core.plumbing.i18n import _
from palier.core.shape import standard
from palier.core.shape.brief import MountedWheel
from palier.core.shape.demands import Demands, Worst
from palier.core.shape.hubs import KeySeat
from palier.core.shape.plan import Plan
from palier.core.shape.pressed import SLIP_SAFETY, slip_force


class Joint(NamedTuple):
    """`wheel` is None for the coupling. The torque is in N·mm, and the thrust in N."""

    wheel: MountedWheel | None
    seat: KeySeat
    torque: Worst
    thrust: float = 0.0

    @property
    def name(self) -> str:
        return self.wheel.name if self.wheel else _("Coupling")

    @property
    def slip_force(self) -> float:
        return slip_force(self.torque.value, self.thrust, self.seat.d)

    @property
    def usage(self) -> float:
        """How much of what it may carry it does: above 1 it is overloaded."""
        if self.seat.pressed:
            return SLIP_SAFETY * self.slip_force / max(self.seat.pressed.grip_N, 1.0)
        key = self.seat.key
        return key.pressure(self.torque.value, self.seat.d) / standard.KEY_PRESSURE_MPA if key else 0.0


def joints_of(plan: Plan, demands: Demands) -> list[Joint]:
    joints = [
        Joint(
            hub.wheel,
            hub.seat,
            demands.wheel_torque.get(hub.wheel.index, Worst()),
            demands.wheel_thrust.get(hub.wheel.index, Worst()).value,
        )
        for hub in plan.hubs
        if hub.seat
    ]
    return [*joints, Joint(None, plan.coupling, demands.coupling[1])] if plan.coupling and demands.coupling else joints
