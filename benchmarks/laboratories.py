"""Simulated laboratories for benchmarks/learning.py. Most break one assumption of `cycexp learn`."""

import numpy as np

from cycexp_ref import DG
from cycexp_ref.samples.block_model import block_model
from cycexp_ref.samples.covariance import Matrix
from cycexp_ref.spec.vertices import Experiment

SCENARIOS = (
    *("linear", "strong", "knockouts", "noisy-knockouts", "tanh"),
    *("confounders", "non-monotone", "measurement-noise", "batch-shifts", "plates", "partial"),
)


class Bench:
    """A random system with a cycle and about two edges per variable, whose weights are ±0.4 to 0.9."""

    def __init__(self, scenario: str, n: int, rng: np.random.Generator) -> None:
        self.scenario, self.n, self.rng = scenario, n, rng
        self.variables = tuple(f"x{i}" for i in range(n))
        while True:
            graph = block_model(n, 2 / (n - 1), n, rng)
            self.b = np.zeros((n, n))
            for x, y in sorted(graph.edges):
                size = rng.uniform(1, 1.5) if scenario == "strong" else rng.uniform(0.4, 0.9)
                self.b[y, x] = size * rng.choice([-1, 1])
            if not graph.is_acyclic:
                break
        if scenario in ("tanh", "non-monotone"):
            # A contraction has one equilibrium under every experiment.
            self.b *= min(1, 0.95 / np.abs(np.linalg.eigvals(np.abs(self.b))).max())
        self.graph = DG([(f"x{x}", f"x{y}") for x, y in graph.edges], self.variables)
        self.noise = rng.uniform(0.5**0.5, 1.5**0.5, n)
        self.intercepts = rng.normal(size=n) * (scenario not in ("tanh", "non-monotone"))
        self.bent = (rng.random((n, n)) < 0.3) * (scenario == "non-monotone")
        self.hidden = np.zeros((n // 4, n))
        if scenario == "confounders":
            for loadings in self.hidden:
                loadings[rng.choice(n, 2, replace=False)] = rng.uniform(0.6, 1, 2) * rng.choice([-1, 1], 2)

    def measure(self, do: Experiment, rows: int) -> Matrix:
        scenario, rng = self.scenario, self.rng
        targets = np.array([x in do for x in self.variables])
        inputs = self.intercepts + self.noise * rng.normal(size=(rows, self.n))
        inputs += rng.normal(size=(rows, len(self.hidden))) @ self.hidden
        inputs[:, targets] = 0 if "knockouts" in scenario else rng.normal(size=(rows, len(do)))
        b = self.b * np.where(targets, 0.5 if scenario == "partial" else 0, 1)[:, None]
        data = self._equilibrium(b, inputs)
        if scenario == "noisy-knockouts":
            data[:, targets] += 0.1 * rng.normal(size=(rows, len(do)))
        if scenario == "measurement-noise":
            data += 0.5 * rng.normal(size=data.shape)
        if scenario == "batch-shifts":
            data += 0.5 * rng.normal(size=self.n)
        if scenario == "plates":
            data += 0.5 * rng.normal(size=(4, self.n))[np.arange(rows) * 4 // rows]
        return data

    def _equilibrium(self, b: Matrix, inputs: Matrix) -> Matrix:
        if self.scenario not in ("tanh", "non-monotone"):
            return np.asarray(np.linalg.solve(np.eye(self.n) - b, inputs.T).T)
        data, last = inputs, np.zeros_like(inputs)
        while np.abs(data - last).max() > 1e-6:
            plain = np.tanh(data) if self.scenario == "tanh" else data
            data, last = inputs + plain @ (b * ~self.bent).T + np.abs(data) @ (b * self.bent).T, data
        return data
