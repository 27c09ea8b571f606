"""An adaptive design, round by round: what each experiment settled."""

from rich.text import Text

from cycexp_ref.designs.adaptive import Course
from cycexp_ref.views.comparison import edges_text
from cycexp_ref.views.design import experiment_text
from cycexp_ref.views.terminal import counted


def rounds_json(course: Course) -> dict[str, object]:
    """Observation comes first. What it shows to be impossible is most pairs, and is not listed."""
    rounds = [
        {"do": step.do, "certain": certain, "impossible": impossible, "undecided": step.undecided}
        for number, step in enumerate(course.rounds)
        for certain, impossible in [course.settled_in(number)]
    ]
    return {"rounds": rounds}


def rounds_text(course: Course) -> Text:
    lines, n = [], len(course.learned.vertices)
    for number, step in enumerate(course.rounds):
        certain, impossible = course.settled_in(number)
        if number:
            title, refuted = f"Round {number}: {experiment_text(step.do)}", edges_text(impossible)
        else:
            title, refuted = "Observation", counted(n * (n - 1) - len(certain) - step.undecided, "edge")
        rows = (
            f"certain:    {edges_text(certain)}",
            f"impossible: {refuted}",
            f"undecided:  {step.undecided:,}",
        )
        lines += [Text(title, "bold"), *(Text(f"   {row}") for row in rows), Text()]
    return Text("\n").join(lines)
