"""Writes scipy-vectors.txt: the input, then a line for each filter with its settings and SciPy's output."""
import numpy as np
from scipy import signal

x = np.round(np.random.default_rng(1).normal(size=120) * 20 - 160000, 2)
cases = [
    ("HIGH_PASS", 4, 0.3, 0, 500, signal.butter(4, 0.3, "high", fs=500, output="sos")),
    ("HIGH_PASS", 1, 0.3, 0, 100, signal.butter(1, 0.3, "high", fs=100, output="sos")),
    ("LOW_PASS", 2, 0, 30, 256, signal.butter(2, 30, fs=256, output="sos")),
    ("BAND_PASS", 4, 4, 30, 500, signal.butter(4, [4, 30], "band", fs=500, output="sos")),
    ("BAND_PASS", 3, 1, 30, 250, signal.butter(3, [1, 30], "band", fs=250, output="sos")),
    ("NOTCH", 2, 50, 0, 250, signal.tf2sos(*signal.iirnotch(50, 10, fs=250))),
    ("NOTCH", 2, 60, 0, 1000, signal.tf2sos(*signal.iirnotch(60, 10, fs=1000))),
]
with open("scipy-vectors.txt", "w") as out:
    print(*x, file=out)
    for *settings, sos in cases:
        y, _ = signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])
        print(*settings, *np.round(y, 5), file=out)
