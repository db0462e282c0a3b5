"""A second thin-wire solver, which shares nothing with NEC: triangle currents, pulse charges, and gaps at the nodes."""

import numpy as np
from scipy.linalg import block_diag

LIGHT, Z0 = 299_792_458, 376.730313


class Wires:
    """Each path is an array of corners, closed if it ends where it starts. The unknowns are the currents at corners."""

    def __init__(self, paths, radius, k):
        self.k, blocks = k, []
        for path in paths:
            leaving, arriving = np.eye(len(path) - 1), np.roll(np.eye(len(path) - 1), 1, axis=0)
            nodes = slice(0 if np.allclose(path[0], path[-1]) else 1, None)
            blocks.append(((leaving + arriving)[nodes] / 2, (leaving - arriving)[nodes], path[:-1][nodes]))
        means, inflows, nodes = zip(*blocks, strict=True)
        self.mean, self.inflow, self.nodes = block_diag(*means), block_diag(*inflows), np.vstack(nodes)
        self.steps = np.vstack([np.diff(path, axis=0) for path in paths])
        self.centres = np.vstack([(path[1:] + path[:-1]) / 2 for path in paths])

        # The Green's function at each centre, averaged over each segment; its static part exactly
        length, between = np.linalg.norm(self.steps, axis=1), self.centres[:, None] - self.centres
        R = np.sqrt((between**2).sum(axis=2) + radius**2)
        along = (between * self.steps).sum(axis=2) / length
        aside = np.sqrt(R**2 - along**2)
        static = (np.arcsinh((along + length / 2) / aside) - np.arcsinh((along - length / 2) / aside)) / length
        G = (static + np.expm1(-1j * k * R) / R) / (4 * np.pi)
        inductive, capacitive = (
            self.mean @ (self.steps @ self.steps.T * G) @ self.mean.T,
            self.inflow @ G @ self.inflow.T,
        )
        self.Z = 1j * Z0 * (k * inductive - capacitive / k)

    def solve(self, gaps, voltages, loads=0):
        """The currents in the gaps, p, m, and the efficiency in per cent."""
        ports = [np.linalg.norm(self.nodes - gap, axis=1).argmin() for gap in gaps]
        V, Z = np.zeros((2, len(self.nodes)), complex)
        V[ports], Z[ports] = voltages, loads
        I = np.linalg.solve(self.Z + np.diag(Z), V)
        charges, elements = (I @ self.inflow) / (1j * self.k * LIGHT), (I @ self.mean)[:, None] * self.steps
        efficiency = 100 * np.vdot(I, self.Z.real @ I).real / np.vdot(I, V).real
        return I[ports], charges @ self.centres, np.cross(self.centres, elements).sum(axis=0) / 2, efficiency
