"""What all code on QGIS needs: its versions, CRSs, threads, GDAL's errors and safe writing."""
