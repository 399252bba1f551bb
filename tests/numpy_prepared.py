"""Prints a table of counts as numpy prepares it: the name and the values of each gene that is kept.

The arguments are the table, the sample to leave out, the least samples in which a gene is seen, and the number of
most variable genes.
"""

import gzip
import sys

import numpy as np

path, left_out, least, count = sys.argv[1:]
with gzip.open(path, "rt") as file:
    header, *rows = (line.rstrip("\n").split("\t") for line in file)
used = [column for column in range(2, len(header)) if header[column] != left_out]
names = np.array([row[0] for row in rows])
counts = np.array([[float(row[column]) for column in used] for row in rows])

seen = np.count_nonzero(counts, axis=1) >= int(least)
values = np.log2(1e6 * counts / counts.sum(axis=0) + 1)[seen]
for gene in np.argsort(-values.var(axis=1, ddof=1), kind="stable")[: int(count)]:
    print(names[seen][gene], *values[gene], sep="\t")
