"""Asks RDKit about molecules.

morgan TABLE EDGES prints the number of edges, and how their weights correlate with its Morgan similarities.
smiles SDF prints the SMILES of each molecule of a gzipped SDF.
"""

import gzip
import sys
from pathlib import Path

import numpy as np
from rdkit import Chem, DataStructs, RDLogger
from rdkit.Chem import rdFingerprintGenerator


def rows_of(path: str) -> list[list[str]]:
    return [line.split("\t") for line in Path(path).read_text().splitlines()[1:]]


RDLogger.DisableLog("rdApp.*")
if sys.argv[1] == "smiles":
    with gzip.open(sys.argv[2]) as file:
        for molecule in Chem.ForwardSDMolSupplier(file):
            print(Chem.MolToSmiles(molecule))
else:
    generator = rdFingerprintGenerator.GetMorganGenerator(radius=2, fpSize=2048)
    molecules = {row[1]: Chem.MolFromSmiles(row[0]) for row in rows_of(sys.argv[2])}
    prints = {name: generator.GetFingerprint(molecule) for name, molecule in molecules.items() if molecule}
    edges = [edge for edge in rows_of(sys.argv[3]) if edge[0] in prints and edge[1] in prints]
    theirs = [DataStructs.TanimotoSimilarity(prints[a], prints[b]) for a, b, _ in edges]
    print(len(edges), np.corrcoef(theirs, [float(weight) for _, _, weight in edges])[0, 1])
