"""The time that the mounting adds to an edit."""

from collections.abc import Iterator

from measuring import Figure, example, median_ms

from palier.core import analyse
from palier.core.checks.findings import Findings
from palier.core.checks.mounting import check_mounting
from palier.core.mounting.assess import mount
from palier.core.shape.plan import Plan, plan_of
from palier.core.shape.section import geometry_of


def mounting() -> Iterator[Figure]:
    found = analyse(example("life-gear-shaft")).inner
    assert found is not None

    def check() -> Plan:
        mounted = mount(found.state, found.diagrams, found.methods.values())
        check_mounting(mounted.plan, mounted.demands, Findings())
        return mounted.plan

    def afresh() -> Plan:
        plan_of.cache_clear()
        return check()

    yield Figure("Mounting of a shaft with two gears, after a small change of load", median_ms(check), "ms", most=2)
    yield Figure("The same, proposed afresh", median_ms(afresh), "ms")
    yield Figure("The same, with its section", median_ms(lambda: geometry_of(afresh())), "ms")
