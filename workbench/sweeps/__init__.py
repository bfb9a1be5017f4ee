"""Sweeps: properties of every case of a family, computed in parallel and written as they come."""

from workbench.sweeps.families import Family
from workbench.sweeps.running import records, sweep
from workbench.sweeps.summary import Summary

__all__ = ["Family", "Summary", "records", "sweep"]
