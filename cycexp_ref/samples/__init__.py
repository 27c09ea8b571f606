"""Learning from data: the paper's section 7, and the loop of a real laboratory.

block_model, scm                    random graphs, and linear Gaussian systems on them
covariance, skeleton, laboratory    Fisher's z-test, and a laboratory that answers with it
regression, lean, methods           the learners, on such a laboratory
metrics, study                      the simulation
measurements                        a table of real measurements
"""
