"""Learning from data: the paper's section 7, and the loop of a real laboratory.

block_model, scm                    random graphs, and linear Gaussian systems on them
covariance, skeleton, laboratory    Fisher's z-test, and a laboratory that answers with it
regression, lean, methods           the learners, on such a laboratory
metrics, study                      the simulation
measurements, checks                a table of real measurements, and whether a model fits it
pooled/                             one model for any experiments
"""
