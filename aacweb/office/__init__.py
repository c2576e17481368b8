"""The office itself: its details, its audit trail, and the lock that orders its writes."""
