"""The proofs for graphs of every size, in Coq.

    Definitions.v   the definitions, to be read beside `spec`
    Statements.v    every statement in full, under the journal's number
    proofs/         a file per result; begin with Walks.v and OpenWalks.v, on which the others rest

`sources` reads the statements without Coq, and `audit.formal` checks the proofs.
"""
