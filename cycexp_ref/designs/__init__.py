"""Experiment designs: the paper's, and those that improve on it."""
