"""Usage: package.py FILE FORMULA [METHOD]. Prints the seconds of the second call."""

import sys
import time

import pandas as pd

import panelkit

data = pd.read_csv(sys.argv[1])
panelkit.fit(sys.argv[2], data, "id", "t", sys.argv[3:])
start = time.perf_counter()
panelkit.fit(sys.argv[2], data, "id", "t", sys.argv[3:])
print(time.perf_counter() - start)
