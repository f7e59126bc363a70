# python3 expected.py > expected.txt
from collections import Counter
import numpy as np, pywt
from numpy.lib.stride_tricks import sliding_window_view as runs
from scipy import signal, special, stats

def features(x, rate):
    a = abs(x)
    out = dict(mean_absolute_deviation=abs(x - x.mean()).mean(), rms=np.sqrt((x * x).mean()), minimum=x.min(),
               maximum=x.max(), mean=x.mean(), variance=x.var(), skewness=stats.skew(x), kurtosis=stats.kurtosis(x),
               average_amplitude_change=abs(np.diff(x)).mean(), shannon_entropy=special.entr(x * x).sum(),
               log_energy_entropy=np.log(x[a > 0] ** 2).sum(), threshold_entropy=(a > .2).sum(),
               sure_entropy=len(x) - (a <= 3).sum() + np.minimum(x * x, 9).sum(), norm_entropy=(a ** 1.1).sum())
    f, p = signal.periodogram(x, rate, 'hann')
    for band, low, high in ('delta', 1, 4), ('theta', 4, 8), ('alpha', 8, 13), ('beta', 13, 30), ('gamma', 30, 70):
        m0, m2, m4 = ((p * f ** k)[(f >= low) & (f < high)].sum() * f[1] for k in (0, 2, 4))
        out[band + '_power_db'] = 10 * np.log10(m0)
        if band in ('alpha', 'beta'):
            out.update({band + '_activity': m0, band + '_mobility_hz': (m2 / m0) ** .5,
                        band + '_complexity': (m4 / m2) ** .5 / (m2 / m0) ** .5})
    out['peak_frequency_hz'] = f[np.argmax(p * (f >= 1) * (f < 70))]
    energies = [(c * c).sum() for c in pywt.wavedec(x, 'db2', level=4)]
    out.update(zip(['wavelet_' + n for n in 'a4 d4 d3 d2 d1 sd'.split()], energies + [np.std(energies)]))
    patterns = Counter(map(tuple, np.argsort(runs(x, 3), kind='stable')))
    out['permutation_entropy'] = stats.entropy(list(patterns.values()), base=6)
    two, three = (abs(runs(x, m)[:, None] - runs(x, m)).max(2) <= .2 * x.std() for m in (2, 3))
    out['approximate_entropy'] = np.log(two.mean(1)).mean() - np.log(three.mean(1)).mean()
    out['sample_entropy'] = -np.log(np.triu(three, 1).sum() / np.triu(two[:-1, :-1], 1).sum())
    return out

x = np.round(2 + 12 * np.sin(np.arange(250) * .26) + 5 * np.random.default_rng(1).normal(size=250), 1)
print('signal', *x)
cycle, window = features(x[:100], 100 / 1.13), features(x, 250)
for name in cycle:
    print(name, cycle[name], window[name])
tied, blocks = np.floor(x / 8), np.arange(250) // 13
z = lambda inside: stats.norm.isf(stats.mannwhitneyu(tied[inside], tied[~inside], use_continuity=False).pvalue / 2)
print('mann_whitney', *(max(z(blocks % k == c) for c in range(k)) for k in (2, 3)))
