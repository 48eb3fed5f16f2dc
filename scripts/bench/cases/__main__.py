"""Takes one measurement in this process, so that the peak memory is its own.

Usage: python -m bench.cases FUNCTION JSON-ARGUMENTS. The last line printed is the row, as JSON.
"""

import json
import os
import resource
import sys

from . import designs, ftth, paper

if __name__ == "__main__":
    case = (vars(designs) | vars(ftth) | vars(paper))[sys.argv[1]]
    row = case(*json.loads(sys.argv[2]))
    peaks = (
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    print(json.dumps(row | {"megabytes": sum(peaks) / 1024}), flush=True)
    os._exit(0)  # QGIS's own clean-up is no part of the measurement
