"""spopt's p-median, timed from the matrix to the answer: COSTS.npy P SECONDS."""

import json
import sys
import time

import numpy as np
import pulp
from spopt.locate import PMedian

if __name__ == "__main__":
    costs, started = np.load(sys.argv[1]), time.monotonic()
    model = PMedian.from_cost_matrix(costs, np.ones(len(costs)), p_facilities=int(sys.argv[2]))
    model.problem.solve(pulp.HiGHS(msg=False, timeLimit=float(sys.argv[3])))
    proven = model.problem.solverModel.getModelStatus().name == "kOptimal"
    print(json.dumps([proven, time.monotonic() - started]))
