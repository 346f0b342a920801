"""The optimisation: numpy arrays in, frozen dataclasses out.

Nothing here imports QGIS or Qt. QGIS imports these modules for their dataclasses, so anything
beyond numpy is loaded inside functions, through `optional.require`.
"""
