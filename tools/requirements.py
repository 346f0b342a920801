"""Prints the solver packages as pip takes them, to fill a folder of wheels."""

from ..runtime.packages import PACKAGES

if __name__ == "__main__":
    print(*(package.requirement for package in PACKAGES))
