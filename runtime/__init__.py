"""The solver process and the solver installer. Nothing here imports QGIS or Qt."""
