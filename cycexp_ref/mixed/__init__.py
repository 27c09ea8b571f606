"""Hidden confounders, literally, on the standard library alone. The paper assumes that there are none.

The ideas are Richardson's (m-separation), Forré and Mooij's (σ-separation), Verma and Pearl's (projection),
and van der Zander, Liśkiewicz and Textor's (separators and adjustment).
"""
