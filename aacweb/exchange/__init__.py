"""Exchanges schedules and drawings with other tools."""
