"""The dialog, one module a panel."""
