"""Projects and their elements, from the editor to the check by a second person."""
