"""Parsing and writing: tables, workbooks, station files and WKB."""
