"""Opens any layer, table or workbook, and locates its features."""
