"""The paper, literally: one function per definition, on the standard library alone.

Read the modules in the paper's order:

    graph, separation, equivalence      section 2
    skeleton, acyclification            section 3
    lower_bound                         section 4
    coloring, systems, laboratory,
    algorithms, bounds                  sections 5 and 6
    figures                             the graphs that the paper draws

`vertices`, `arguments`, `errors` and `search` hold no mathematics.
"""
