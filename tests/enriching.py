"""A project with more features at once."""

from palier.core import DutyStep, Fit, Lubrication


def enriched(project, seed):
    """The same with the options that bring further lines of working."""
    if not project.support:
        return project
    operation = project.operation.replace(
        required_life_h=9000,
        required_life_Mrev=None,
        reliability_pct=97,
        load_factor=1.2,
        temperature_difference_K=8,
        oscillation_deg=40 if seed % 3 else None,
    )
    duty = (
        (DutyStep(time_share=1, scale=1.5), DutyStep(time_share=3, speed_rpm=300, scale=0.5))
        if seed % 2
        else project.duty
    )
    supports = tuple(s.replace(fit=Fit(shaft_bore_mm=1, housing_mm=900)) for s in project.support)
    return project.replace(
        operation=operation,
        lubrication=Lubrication(grade_VG=68, temperature_C=75, cleanliness="slight"),
        duty=duty,
        support=supports,
    )
