"""The tables in force for other tools: as a DuckDB connection, a database file, Parquet or a workbook."""
