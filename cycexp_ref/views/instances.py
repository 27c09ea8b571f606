"""A claim's values and instances, as plain text."""

from collections.abc import Mapping
from string import Formatter

from cycexp_ref.claims.instances import Instance
from cycexp_ref.claims.model import Claim
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.terminal import RULE_SYMBOL, graph_text, set_text


def value_text(value: object) -> str:
    """One value of a case."""
    if isinstance(value, DG | DMG):
        return graph_text(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, set | frozenset):
        return set_text(value)
    if isinstance(value, Mapping):
        return ", ".join(f"{printable(key)}: {value_text(value[key])}" for key in in_order(value))
    if isinstance(value, list | tuple):
        return ", ".join(map(value_text, value)) or "none"
    return printable(value)


def instance_text(claim: Claim, instance: Instance) -> str:
    """The instance in the words of the claim's worked one, or as a list of values."""
    values = instance.values
    if not claim.worked:
        return "; ".join(f"{printable(name)} = {value_text(value)}" for name, value in values.items())
    setting = [f"in {value_text(values['graph'])}"] if "graph" in values else []
    setting += [f"under {RULE_SYMBOL[instance.rule]}"] if instance.rule else []
    told = _Teller().vformat(claim.worked.told, (), getattr(instance.member, "_asdict", dict)() | values)
    opening = ", ".join(setting)
    return f"{opening[0].upper()}{opening[1:]}: {told}" if setting else told


class _Teller(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        return format_spec.split("|")[not value] if format_spec else value_text(value)
