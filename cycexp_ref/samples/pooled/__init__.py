"""One linear cyclic model, fitted to every row of any experiments.

pool           the experiments, boiled down to means and scatter matrices
likelihood     the fit of one graph, and what a change of one edge would do to it
instruments    what the targets alone show: LLC's estimate, and the edges that they confirm
search         the best graph, and its rivals
planning       the experiments that would settle the rest
method         all of these in turn
"""
