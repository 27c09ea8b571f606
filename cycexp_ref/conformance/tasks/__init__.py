"""The tasks, by name."""

from cycexp_ref.conformance.task import Task
from cycexp_ref.conformance.tasks import (
    equivalence,
    learners,
    mixed,
    separation,
    separators,
    structure,
    systems,
)
from cycexp_ref.spec.arguments import Rule, check_rule
from cycexp_ref.spec.errors import InputError

TASKS: dict[str, type[Task]] = {
    task.name: task
    for task in (
        separation.Separation,
        structure.Acyclification,
        structure.Skeleton,
        equivalence.Equivalence,
        equivalence.InterventionalEquivalence,
        systems.ColoredSystem,
        systems.SeparatingSystem,
        systems.LiftedSystem,
        systems.BoundedLiftedSystem,
        learners.Learner,
        learners.BoundedLearner,
        mixed.MixedSeparation,
        separators.MinimalSeparator,
        separators.Adjustment,
    )
}


def task_named(name: str, rule: Rule | None) -> Task:
    if not isinstance(name, str) or name not in TASKS:
        raise InputError(f"{name!r} is not a task; the tasks are {', '.join(TASKS)}")
    if rule is not None:
        check_rule(rule)
    elif TASKS[name].has_rule:
        raise InputError(f"the task {name} needs a rule: --rule d or --rule sigma (rule= in Python)")
    if name == "acyclification" and rule == "d":
        raise InputError("acyclification is defined for σ only: leave the rule out")
    return TASKS[name](rule or "sigma")
