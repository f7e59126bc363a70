"""Writes the sample files beside it with SciPy and h5py, and C3D by its specification. All numbers are made up."""
import struct

import h5py
import numpy as np
from scipy.io import savemat


def put(group, name, value):
    """Lays a value out as MATLAB's -v7.3 does. A list is a struct array."""
    if isinstance(value, (dict, list)):
        node, kind = group.create_group(name), "struct"
        for key in value if isinstance(value, dict) else value[0]:
            if isinstance(value, dict):
                put(node, key, value[key])
            else:
                refs = group.file.require_group("#refs#")
                node[key] = np.array([[put(refs, str(len(refs)), v[key]).ref] for v in value], h5py.ref_dtype)
    elif isinstance(value, str):
        data = np.array([[ord(c)] for c in value], "u2") if value else np.zeros(2, "u8")
        node, kind = group.create_dataset(name, data=data), "char"
        if not value:
            node.attrs["MATLAB_empty"] = np.uint8(1)
    else:
        data = np.atleast_2d(value).T
        tiles = dict(chunks=(12, 12), compression="gzip") if min(data.shape) > 12 else {}
        node, kind = group.create_dataset(name, data=data, **tiles), "single" if data.dtype == "f4" else "double"
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def v73(path, variables):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            put(file, name, value)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def v5(path, variables, packed=False):
    def plain(v):
        if isinstance(v, list):
            return np.array([tuple(e.values()) for e in v], [(key, object) for key in v[0]])
        return {key: plain(e) for key, e in v.items()} if isinstance(v, dict) else v
    savemat(path, plain(variables), appendmat=False, do_compression=packed)


# Channel c has the value 100 c + n / 2 at sample n, both from 0.
ramps = 100.0 * np.arange(16)[:, None] + np.arange(30) / 2
eeg = dict(nbchan=3.0, pnts=30.0, trials=1.0, srate=500.0, data=ramps[:3].astype("f4"),
           chanlocs=[dict(labels="Fz", type=""), dict(labels="Cz", type="EEG"), dict(labels="Lid", type="EOG")],
           event=[dict(type="slip", latency=6.0), dict(type=7.0, latency=11.5)])
ramps[:3].T.astype("<f4").tofile("pair.fdt")
v5("pair.set", dict(EEG={**eeg, "data": "pair.fdt"}))
v5("inside.set", dict(EEG=eeg), packed=True)
v5("top.set", eeg)
v5("epochs.set", {**eeg, "trials": 2.0, "pnts": 15.0, "data": eeg["data"].reshape(3, 15, 2)})
v73("inside73.set", dict(EEG=eeg))
v73("top73.set", {**eeg, "data": "pair.fdt"})

rows = np.vstack([3 + np.arange(30) / 500, ramps, np.zeros(30), np.isin(np.arange(30), [5, 6, 7, 20])])
v5("rows.mat", dict(y=rows, subject="p1"))
v5("columns.mat", dict(y=rows.T), packed=True)
v5("untimed.mat", dict(y=rows[::-1]), packed=True)
v73("rows73.mat", dict(y=rows))
v73("columns73.mat", dict(y=rows.T))


def c3d(path, processor, floats, unsigned=False, plate=2):
    """Frames 11 to 15 at 100 Hz, of one point and two analog samples. Channel c stores offset + 10 c - n."""
    order = ">" if processor == 86 else "<"

    def words(*values):
        return b"".join(struct.pack(order + "H", v & 0xffff) for v in values)

    def reals(*values):
        packed = [struct.pack(order + "f", 4 * v if processor == 85 else v) for v in values]
        return b"".join(p[2:] + p[:2] if processor == 85 else p for p in packed)

    def texts(*values):
        return -1, [12, len(values)], b"".join(v.ljust(12).encode() for v in values)

    offset = 32768 if unsigned else -5
    groups = dict(
        POINT=dict(UNITS=(-1, [2], b"mm")),
        ANALOG=dict(USED=(2, [], words(7)), GEN_SCALE=(4, [], reals(0.5)), SCALE=(4, [7], reals(*[-3] * 7)),
                    OFFSET=(2, [7], words(*[offset] * 7)), FORMAT=texts("UNSIGNED" if unsigned else "SIGNED"),
                    LABELS=texts("Soleus", "F1X", "F1Y", "Fz", "M1X", "M1Y", "M1Z"), UNITS=texts(*"VNNV", "Nm")),
        FORCE_PLATFORM=dict(USED=(2, [], words(1)), TYPE=(2, [1], words(plate)),
                            CHANNEL=(2, [6, 1], words(*range(2, 8))),
                            CAL_MATRIX=(4, [6, 6, 1], reals(*(np.eye(6) + 2 * np.eye(6, k=1)).flatten("F")))),
        EVENT=dict(USED=(2, [], words(2)), TIMES=(4, [2, 2], reals(0, 0.12, 0, 0.13)),
                   LABELS=texts("Foot Strike", "slip"), CONTEXTS=texts("Left", "General")))
    section = bytes([1, 80, 2, processor])
    for number, (group, parameters) in enumerate(groups.items(), 1):
        section += struct.pack("bb", len(group), -number) + group.encode() + words(3) + b"\0"
        for name, (kind, sizes, data) in parameters.items():
            body = struct.pack("bB", kind, len(sizes)) + bytes(sizes) + data + b"\0"
            section += struct.pack("bb", len(name), number) + name.encode() + words(len(body) + 2) + body
    header = b"\2\x50" + words(1, 14, 11, 15, 0) + reals(-1 if floats else 1) + words(4, 2) + reals(100)
    header = (header.ljust(298, b"\0") + words(12345, 1, 0) + reals(0.14)).ljust(396, b"\0") + b"RTO "
    data = b"".join((reals if floats else words)(9, 9, 9, 9, *[offset + 10 * c - n for n in (2 * f, 2 * f + 1)
                                                               for c in range(7)]) for f in range(5))
    with open(path, "wb") as file:
        file.write(header.ljust(512, b"\0") + section.ljust(1024, b"\0") + data.ljust(512, b"\0"))


for name, code in dict(intel=84, dec=85, mips=86).items():
    c3d(name + "-int.c3d", code, False)
    c3d(name + "-float.c3d", code, True)
c3d("unsigned.c3d", 84, False, unsigned=True)
c3d("matrix.c3d", 84, True, plate=4)
