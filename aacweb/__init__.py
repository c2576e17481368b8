"""The web application: an app for each thing that the office talks about."""
